//! Curves over time, in panels, so that 170 sick people do not vanish beside 430,000 well ones.

use ambang_model::{Model, Symbol};
use ambang_solver::Trajectory;
use plotly::{
    Scatter, Trace,
    common::{DashType, Line, Mode},
    layout::{Axis, AxisType, HoverMode},
};

use super::{Figure, Plotter, ticks};
use crate::compartment_colour;

/// A curve whose peak is this many times smaller than its panel's largest gets another panel.
const PANEL_REACH: f64 = 15.0;
/// A log axis shows at most this many powers of ten below the smallest peak.
const DECADES_BELOW_PEAK: i32 = 6;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Panel {
    pub group: usize,
    pub compartments: Vec<usize>,
}

fn peak(trajectory: &Trajectory, compartment: usize) -> f64 {
    trajectory
        .states
        .iter()
        .map(|state| state[compartment].abs())
        .filter(|size| size.is_finite())
        .fold(0.0, f64::max)
}

/// In each group the infected have their own panel, so the arrangement seldom changes as a slider moves.
pub fn panels(model: &Model, trajectory: &Trajectory, each: bool, log: bool) -> Vec<Panel> {
    let mut panels = Vec::new();
    for (group, members) in model.groups.iter().map(|group| &group.members).enumerate() {
        let (infected, others): (Vec<usize>, Vec<usize>) =
            members.iter().partition(|member| model.compartments[**member].infected);
        let sets = match (each, log) {
            (true, _) => members.iter().map(|member| vec![*member]).collect(),
            (false, true) => vec![members.clone()],
            (false, false) => [by_size(infected, trajectory), by_size(others, trajectory)].concat(),
        };
        panels.extend(sets.into_iter().map(|compartments| Panel { group, compartments }));
    }
    panels
}

fn by_size(mut members: Vec<usize>, trajectory: &Trajectory) -> Vec<Vec<usize>> {
    let mut sets = Vec::new();
    while !members.is_empty() {
        let largest = members.iter().map(|member| peak(trajectory, *member)).fold(0.0, f64::max);
        let is_readable = |member: &mut usize| {
            !(f64::MIN_POSITIVE..largest / PANEL_REACH).contains(&peak(trajectory, *member))
        };
        sets.push(members.extract_if(.., is_readable).collect::<Vec<_>>());
    }
    sets.sort();
    sets
}

impl Plotter<'_> {
    pub fn curves(self, trajectory: &Trajectory, until: f64, compartments: &[usize], log: bool) -> Figure {
        let series: Vec<Vec<f64>> =
            compartments.iter().map(|compartment| trajectory.series(*compartment)).collect();
        let colours: Vec<_> =
            compartments.iter().map(|compartment| compartment_colour(self.model, *compartment)).collect();
        let trace = |(position, values): (usize, &Vec<f64>)| -> Box<dyn Trace> {
            let repeats = colours[..position].iter().filter(|colour| **colour == colours[position]).count();
            let dash = [DashType::Solid, DashType::Dash, DashType::Dot][repeats % 3].clone();
            Scatter::new(trajectory.times.clone(), values.clone())
                .mode(Mode::Lines)
                .line(Line::new().color(colours[position]).width(2.4).dash(dash))
                .hover_template(format!(
                    "{} = %{{y:,.6~g}}<extra></extra>",
                    self.symbol(Symbol::Compartment(compartments[position]))
                ))
        };
        let traces: Vec<_> = series.iter().enumerate().map(trace).collect();
        let layout = self.layout().hover_mode(HoverMode::XUnified).x_axis(self.time_axis(until));
        Figure::new(&traces, &layout.y_axis(self.amount_axis(&series, log)))
    }

    pub(super) fn time_axis(self, until: f64) -> Axis {
        self.linear_axis([0.0, until])
            .hover_format(",.4~g")
            .title(self.title(self.words.time_axis(self.model.time_unit)))
    }

    pub(super) fn amount_axis(self, series: &[Vec<f64>], log: bool) -> Axis {
        let values = || series.iter().flatten().copied().filter(|value| value.is_finite());
        let highest = values().fold(0.0, f64::max);
        if log && highest > 0.0 {
            let peaks = series.iter().map(|values| values.iter().copied().fold(0.0, f64::max));
            let floor =
                peaks.filter(|peak| *peak > 0.0).fold(highest, f64::min) / 10_f64.powi(DECADES_BELOW_PEAK);
            let lowest = values().filter(|value| *value > 0.0).fold(highest, f64::min).max(floor);
            let range = [lowest / 1.5, highest * 1.5];
            return self
                .axis(
                    range.map(f64::log10),
                    ticks::logarithmic(range).into_iter().map(|value| (value, value)),
                )
                .type_(AxisType::Log);
        }
        let lowest = values().fold(0.0, f64::min);
        let height = if highest > lowest { highest - lowest } else { 1.0 };
        self.linear_axis([lowest - 0.02 * height, lowest + 1.06 * height])
    }
}
