//! The value of one parameter at which R0 is 1, with the others as they are.
//!
//! Values are tried outwards from the current one, on both sides in turn, until R0 − 1 changes sign.

use ambang_model::{Limits, Values};

use crate::{System, root, threshold::Evaluator};

/// Powers of two by which the current value is multiplied and divided: up to 10¹⁵ each way.
const OCTAVES: [f64; 17] =
    [0.25, 0.5, 1.0, 1.5, 2.0, 3.0, 4.0, 6.0, 8.0, 11.0, 14.0, 18.0, 23.0, 28.0, 34.0, 42.0, 50.0];
/// A bounded parameter is also tried at this many even steps.
const EVEN_STEPS: u32 = 16;

impl System {
    /// The nearest such value within the parameter's limits, to a relative `tolerance`.
    pub fn critical_value(&self, values: &Values, parameter: usize, tolerance: f64) -> Option<f64> {
        let mut evaluator = Evaluator::default();
        let mut trial = values.clone();
        let mut excess = |value: f64| {
            trial.parameters[parameter] = value;
            // Bounded on both sides, and nearly ln R0 close to the threshold.
            evaluator.r0(self, &trial).ok().map(|r0| (r0 - 1.0) / (r0 + 1.0))
        };
        let current = values.parameters[parameter];
        let here = (current, excess(current)?);
        let sides = trial_values(current, self.model().parameters[parameter].limits);
        let mut reached = [Some(here); 2];
        for step in 0..sides[0].len().max(sides[1].len()) {
            for (side, reached) in sides.iter().zip(&mut reached) {
                let Some((near, value)) = reached.zip(side.get(step)) else { continue };
                *reached = excess(*value).map(|excess| (*value, excess));
                let far = reached.unwrap_or_else(|| last_with_value(&mut excess, near, *value));
                if near.1 * far.1 <= 0.0 {
                    let width = tolerance
                        * [near.0.abs(), far.0.abs()]
                            .into_iter()
                            .filter(|size| *size > 0.0)
                            .fold(f64::MAX, f64::min);
                    let critical = root::from_ends(&mut excess, [near, far], width)?;
                    // R0 can also jump past 1, as when a population stops being able to persist.
                    if excess(critical)?.abs() <= 1e3 * tolerance.max(1e-9) {
                        return Some(critical);
                    }
                }
            }
        }
        None
    }
}

/// Values below and above `current`, each in order of distance.
fn trial_values(current: f64, limits: Limits) -> [Vec<f64>; 2] {
    let size = if current == 0.0 { 1.0 } else { current.abs() };
    let mut values: Vec<f64> =
        OCTAVES.iter().flat_map(|octaves| [size * octaves.exp2(), size / octaves.exp2()]).collect();
    values.extend(values.clone().iter().map(|value| -value).chain([
        0.0,
        size,
        -size,
        limits.low,
        limits.high,
    ]));
    values.extend(
        (1..EVEN_STEPS)
            .map(|step| limits.low + (limits.high - limits.low) * f64::from(step) / f64::from(EVEN_STEPS)),
    );
    values.retain(|value| limits.contains(*value) && *value != current);
    values.sort_by(|a, b| {
        (a - current).abs().total_cmp(&(b - current).abs()).then(b.abs().total_cmp(&a.abs()))
    });
    values.dedup();
    let (below, above) = values.into_iter().partition(|value| *value < current);
    [below, above]
}

/// R0 may cross 1 just before it stops existing, so the edge is closed in on.
fn last_with_value(
    excess: &mut impl FnMut(f64) -> Option<f64>,
    start: (f64, f64),
    mut without: f64,
) -> (f64, f64) {
    let mut with = start;
    for _ in 0..12 {
        let middle = with.0.midpoint(without);
        match excess(middle) {
            Some(value) if value * start.1 <= 0.0 => return (middle, value),
            Some(value) => with = (middle, value),
            None => without = middle,
        }
    }
    with
}
