//! Round values to mark on an axis: at most six, so that they fit a phone.

use ambang_solver::{Axis, Scale};

const MOST: f64 = 5.0;

pub fn on(axis: Axis) -> Vec<f64> {
    match axis.scale {
        Scale::Linear => linear([axis.low, axis.high]),
        Scale::Log => logarithmic([axis.low, axis.high]),
    }
}

pub fn linear([low, high]: [f64; 2]) -> Vec<f64> {
    let power = 10_f64.powf(((high - low) / MOST).log10().floor());
    let step = [1.0, 2.0, 2.5, 5.0]
        .map(|digit| digit * power)
        .into_iter()
        .find(|step| (high - low) / step < MOST + 0.4)
        .unwrap_or(10.0 * power);
    let first = (low / step - 1e-9).ceil();
    (0..=MOST as u32)
        .map(|index| (first + f64::from(index)) * step + 0.0)
        .filter(|value| *value <= high + 1e-9 * step)
        .collect()
}

pub fn logarithmic([low, high]: [f64; 2]) -> Vec<f64> {
    let decades = high.log10() - low.log10();
    if decades < 0.8 {
        return linear([low, high]);
    }
    let digits: &[f64] = if decades < 2.0 { &[1.0, 2.0, 5.0] } else { &[1.0] };
    let stride = (decades / MOST).ceil() as i32;
    let exponents = (low.log10().floor().max(-320.0) as i32..=high.log10().ceil().min(310.0) as i32)
        .filter(|exponent| exponent % stride.max(1) == 0);
    let values = exponents.flat_map(|exponent| digits.iter().map(move |digit| digit * 10_f64.powi(exponent)));
    values.filter(|value| (low * (1.0 - 1e-9)..=high * (1.0 + 1e-9)).contains(value)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ticks_are_round_and_few() {
        assert_eq!(linear([0.0, 20.0]), [0.0, 5.0, 10.0, 15.0, 20.0]);
        assert_eq!(linear([-3.0, 3.0]), [-2.0, 0.0, 2.0]);
        assert_eq!(logarithmic([1.0, 1e9]), [1.0, 1e2, 1e4, 1e6, 1e8]);
        assert_eq!(logarithmic([1.0, 20.0]), [1.0, 2.0, 5.0, 10.0, 20.0]);
        assert!(linear([1.0, 1.0]).is_empty());
    }
}
