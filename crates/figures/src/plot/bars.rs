//! Elasticities as bars.

use ambang_exchange::Table;
use ambang_model::Symbol;
use plotly::{
    Bar, Trace,
    common::{Marker, Orientation},
    layout::Axis,
};

use super::{Figure, Plotter, text};
use crate::palette::{ACCENT, GROWING};

impl Plotter<'_> {
    /// Each is a parameter and its elasticity, the first at the top.
    pub fn elasticities(self, elasticities: &[(usize, f64)]) -> Figure {
        let places: Vec<f64> = (0..elasticities.len()).map(|row| -(row as f64)).collect();
        let (symbols, values): (Vec<Symbol>, Vec<f64>) =
            elasticities.iter().map(|(parameter, value)| (Symbol::Parameter(*parameter), *value)).unzip();
        let colours = values.iter().map(|value| if *value > 0.0 { GROWING } else { ACCENT }).collect();
        let bars: Box<dyn Trace> = Bar::new(values.clone(), places.clone())
            .orientation(Orientation::Horizontal)
            .marker(Marker::new().color_array(colours));
        let reach = 1.1 * values.iter().fold(1e-9, |most: f64, value| most.max(value.abs()));
        let name = self.words.say("elasticity-of-r0");
        let names = Axis::new()
            .tick_values(places)
            .tick_text(symbols.iter().map(|symbol| self.symbol_with_meaning(*symbol)).collect())
            .auto_margin(true)
            .zero_line(false)
            .show_grid(false);
        let layout = self
            .layout()
            .height(100 + 26 * values.len())
            .x_axis(self.linear_axis([-reach, reach]).title(self.title(text(&name))))
            .y_axis(names);
        let rows = symbols
            .iter()
            .zip(values)
            .map(|(symbol, value)| vec![self.heading(*symbol).into(), value.into()]);
        Figure::new(
            &[bars],
            &layout,
            Table { headings: vec![self.words.say("parameter"), name], rows: rows.collect() },
        )
    }
}
