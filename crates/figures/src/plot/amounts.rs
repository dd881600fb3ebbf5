//! The upright axis of a figure of amounts.

use plotly::layout::{Axis, AxisType};

use super::{Plotter, ticks};

/// A log axis shows at most this many powers of ten below the smallest peak.
const DECADES_BELOW_PEAK: i32 = 6;

pub(super) struct Amounts {
    /// As powers of ten on a log axis.
    range: [f64; 2],
    pub ticks: Vec<f64>,
    is_log: bool,
}

impl Amounts {
    pub fn showing(series: &[Vec<f64>], log: bool) -> Self {
        let values = || series.iter().flatten().copied().filter(|value| value.is_finite());
        let highest = values().fold(0.0, f64::max);
        if log && highest > 0.0 {
            let peaks = series.iter().map(|values| values.iter().copied().fold(0.0, f64::max));
            let floor =
                peaks.filter(|peak| *peak > 0.0).fold(highest, f64::min) / 10_f64.powi(DECADES_BELOW_PEAK);
            let lowest = values().filter(|value| *value > 0.0).fold(highest, f64::min).max(floor);
            let range = [lowest / 1.5, highest * 1.5];
            return Self { range: range.map(f64::log10), ticks: ticks::logarithmic(range), is_log: true };
        }
        let lowest = values().fold(0.0, f64::min);
        let height = if highest > lowest { highest - lowest } else { 1.0 };
        let range = [lowest - 0.03 * height, lowest + 1.06 * height];
        Self { range, ticks: ticks::linear(range), is_log: false }
    }

    /// From 0 at the top to 1 at the foot.
    pub fn depth(&self, value: f64) -> f64 {
        let [low, high] = self.range;
        (high - if self.is_log { value.log10() } else { value }) / (high - low)
    }
}

impl Plotter<'_> {
    pub(super) fn amount_axis(self, series: &[Vec<f64>], log: bool) -> Axis {
        self.axis_of(&Amounts::showing(series, log))
    }

    pub(super) fn axis_of(self, Amounts { range, ticks, is_log }: &Amounts) -> Axis {
        let axis = self.axis(*range, ticks.iter().map(|value| (*value, *value)));
        if *is_log { axis.type_(AxisType::Log) } else { axis }
    }
}
