//! The distribution of R0 over uncertain values.

use ambang_exchange::{Cell, Table};
use plotly::{Bar, Trace, common::Marker, layout::BarMode};

use super::{Figure, Plotter};
use crate::palette::{DYING, GROWING};

const BINS: f64 = 24.0;

impl Plotter<'_> {
    /// `sorted` is not empty. No bin straddles 1.
    pub fn r0_histogram(self, sorted: &[f64]) -> Figure {
        let (least, most) = (sorted.first().copied().unwrap_or(0.0), sorted.last().copied().unwrap_or(0.0));
        let width = ((most - least) / BINS).max(1e-6 * most).max(1e-12);
        let bin = |r0: f64| ((r0 - 1.0) / width).ceil();
        let bins: Vec<[f64; 3]> = sorted
            .chunk_by(|a, b| bin(*a) == bin(*b))
            .map(|runs| [1.0 + (bin(runs[0]) - 1.0) * width, 1.0 + bin(runs[0]) * width, runs.len() as f64])
            .collect();
        let bars = |is_above: bool| -> Box<dyn Trace> {
            let side = bins.iter().filter(|[low, high, _]| (low.midpoint(*high) > 1.0) == is_above);
            let (middles, runs) = side.map(|[low, high, runs]| (low.midpoint(*high), *runs)).unzip();
            Bar::new(middles, runs)
                .width(0.92 * width)
                .marker(Marker::new().color(if is_above { GROWING } else { DYING }))
                .hover_template("R₀ ≈ %{x:,.4~g}: %{y}<extra></extra>")
        };
        let heights: Vec<f64> = bins.iter().map(|[.., runs]| *runs).collect();
        let traces = [bars(false), bars(true), self.guide([1.0; 2], [0.0, sorted.len() as f64])];
        let across =
            self.linear_axis([least - width, most + width]).title(self.title("<i>R</i><sub>0</sub>".into()));
        let up = self.amount_axis(&[heights], false).title(self.title(self.words.say("runs")));
        let table = Table {
            headings: vec![self.words.say("range-from"), self.words.say("range-to"), self.words.say("runs")],
            rows: bins.iter().map(|bin| bin.map(Cell::from).into()).collect(),
        };
        Figure::new(&traces, &self.layout().bar_mode(BarMode::Overlay).x_axis(across).y_axis(up), table)
    }
}
