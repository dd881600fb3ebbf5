//! Eigenvalues in the complex plane, and the bifurcation diagram.

use ambang_exchange::{Cell, Table};
use ambang_solver::{Bifurcation, BranchPoint, LandmarkKind};
use plotly::{
    Scatter, Trace,
    common::{DashType, Font, Line, Marker, MarkerSymbol, Mode},
    layout::{Annotation, HoverMode},
};

use super::{Figure, Plotter, text};
use crate::palette::{ACCENT, GROWING};

impl Plotter<'_> {
    pub fn eigenvalues(self, eigenvalues: &[[f64; 2]]) -> Figure {
        let reach =
            |part: usize, sign: f64| eigenvalues.iter().map(|value| sign * value[part]).fold(0.0, f64::max);
        let width = Some(reach(0, -1.0) + reach(0, 1.0)).filter(|width| *width > 0.0).unwrap_or(1.0);
        let height = Some(1.3 * reach(1, 1.0)).filter(|height| *height > 0.0).unwrap_or(0.3 * width);
        let mut traces = vec![self.guide([0.0; 2], [-height, height])];
        for (is_growing, colour, symbol) in
            [(false, ACCENT, MarkerSymbol::Circle), (true, GROWING, MarkerSymbol::Diamond)]
        {
            let values: Vec<_> = eigenvalues.iter().filter(|value| (value[0] > 0.0) == is_growing).collect();
            let marker = Marker::new()
                .size(10)
                .color(colour)
                .symbol(symbol)
                .line(Line::new().color(self.theme.paper()).width(1.0));
            let points = Scatter::new(
                values.iter().map(|value| value[0]).collect(),
                values.iter().map(|value| value[1]).collect(),
            );
            let names = values.iter().map(|value| self.words.complex(**value, 5)).collect();
            traces.push(
                points
                    .mode(Mode::Markers)
                    .marker(marker)
                    .text_array(names)
                    .hover_template("%{text}<extra></extra>"),
            );
        }
        let real = self
            .linear_axis([-reach(0, -1.0) - 0.08 * width, reach(0, 1.0) + 0.12 * width])
            .title(self.title("Re λ".into()));
        let imaginary = self.linear_axis([-height, height]).title(self.title("Im λ".into()));
        let rows = eigenvalues.iter().map(|value| value.map(Cell::from).into()).collect();
        let layout = self.layout().hover_mode(HoverMode::Closest).x_axis(real).y_axis(imaginary);
        Figure::new(&traces, &layout, Table { headings: vec!["Re λ".into(), "Im λ".into()], rows })
    }

    /// Stable branches are solid and unstable ones dashed. `current` is the parameter's value now.
    pub fn bifurcation(self, diagram: &Bifurcation, current: f64) -> Figure {
        let axis = diagram.axis;
        let name = self.symbol(ambang_model::Symbol::Parameter(axis.parameter));
        let mut traces: Vec<Box<dyn Trace>> = Vec::new();
        for stretch in diagram.branches.iter().flat_map(|branch| stretches(branch)) {
            let (colour, dash) =
                if stretch[0].is_stable { (ACCENT, DashType::Solid) } else { (GROWING, DashType::Dash) };
            let hover = stretch.iter().map(|point| {
                format!(
                    "{name} = {}<br>{}",
                    self.words.number(point.value, 4),
                    self.words.number(point.sick, 4)
                )
            });
            let line = Scatter::new(
                stretch.iter().map(|point| axis.share_of(point.value)).collect(),
                stretch.iter().map(|point| point.sick).collect(),
            );
            let line = line.mode(Mode::Lines).line(Line::new().color(colour).width(2.6).dash(dash));
            traces.push(line.text_array(hover.collect()).hover_template("%{text}<extra></extra>"));
        }
        let shown: Vec<f64> = diagram
            .branches
            .iter()
            .flatten()
            .filter(|point| (-0.01..1.01).contains(&axis.share_of(point.value)))
            .map(|point| point.sick)
            .collect();
        let top = Some(shown.iter().copied().fold(0.0, f64::max)).filter(|top| *top > 0.0).unwrap_or(1.0);
        traces.push(self.guide([axis.share_of(current); 2], [-top, 2.0 * top]));

        let mut labels = Vec::new();
        for (index, landmark) in diagram.landmarks.iter().enumerate() {
            let (x, y) = (axis.share_of(landmark.value), landmark.sick);
            let symbol =
                if landmark.kind == LandmarkKind::Hopf { MarkerSymbol::Square } else { MarkerSymbol::Circle };
            let marker = Marker::new()
                .size(10)
                .symbol(symbol)
                .color(self.theme.paper())
                .line(Line::new().color(self.theme.ink()).width(2.0));
            let place = format!("{name} = {}<extra></extra>", self.words.number(landmark.value, 5));
            traces.push(
                Scatter::new(vec![x], vec![y])
                    .mode(Mode::Markers)
                    .marker(marker)
                    .clip_on_axis(false)
                    .hover_template(place),
            );
            let label = Annotation::new()
                .x(x)
                .y(y)
                .text(text(&self.words.landmark(landmark.kind)))
                .font(Font::new().size(12).color(self.theme.ink()));
            let label = label
                .ax(if x > 0.5 { -36.0 } else { 36.0 })
                .ay((28.0 + 20.0 * (index % 3) as f64) * if y > 0.7 * top { 1.0 } else { -1.0 })
                .stand_off(6.0);
            labels.push(
                label
                    .arrow_head(0)
                    .arrow_width(1.0)
                    .arrow_color(self.theme.muted())
                    .background_color(self.theme.paper()),
            );
        }
        let sick = self.amount_axis(&[shown], false).title(self.title(self.sick()));
        Figure::new(
            &traces,
            &self
                .layout()
                .hover_mode(HoverMode::Closest)
                .x_axis(self.parameter_axis(axis))
                .y_axis(sick)
                .annotations(labels),
            self.branch_table(diagram),
        )
    }

    fn branch_table(self, diagram: &Bifurcation) -> Table {
        let parameter = self.heading(ambang_model::Symbol::Parameter(diagram.axis.parameter));
        let rows = (1..).zip(&diagram.branches).flat_map(|(number, branch)| {
            branch.iter().map(move |point| {
                [f64::from(number), point.value, point.sick, f64::from(point.is_stable)]
                    .map(Cell::from)
                    .into()
            })
        });
        let words = self.words;
        let headings =
            vec![words.say("branch-number"), parameter, words.say("infected"), words.say("column-stable")];
        Table { headings, rows: rows.collect() }
    }
}

/// Runs of points with the same stability, each with the first point of the next so that the line is unbroken.
fn stretches(branch: &[BranchPoint]) -> impl Iterator<Item = &[BranchPoint]> {
    let mut start = 0;
    branch.chunk_by(|a, b| a.is_stable == b.is_stable).map(move |run| {
        start += run.len();
        &branch[start - run.len()..branch.len().min(start + 1)]
    })
}
