//! The infected compartments' equations, linearised and split as dx/dt = (F − V) x.
//!
//! F holds the arrivals by new infection. V holds everything else, the departures by new infection too.

use ambang_model::{
    Cure, Model, Symbol,
    numeric::{Graph, Machine, Node, Program, Rule},
};
use nalgebra::DMatrix;

use super::{Background, NoR0};
use crate::{
    field::{Ends, Slopes, Timing},
    system::Inputs,
};

pub(crate) struct Transmission {
    pub infected: Vec<usize>,
    /// For each flow, whether it is a new infection as the model marks them.
    pub marked: Vec<bool>,
    /// The same by the standard convention.
    pub standard: Vec<bool>,
    /// Of every rate, infected or not.
    pub timing: Timing,
    pub slopes: Slopes,
    /// No values could fill an infected compartment while all are empty.
    pub is_closed: bool,
    /// Each flow's ends, as positions in `infected`.
    pub ends: Vec<Ends>,
    /// What flows into each infected compartment when all are empty.
    imports: Program,
    rates: Program,
    possible_carriers: Vec<usize>,
}

pub(crate) struct Split {
    pub f: DMatrix<f64>,
    pub v: DMatrix<f64>,
}

pub(crate) struct Linearisation<'a> {
    pub transmission: &'a Transmission,
    pub inputs: &'a Inputs,
    /// Which flows go into F.
    is_new: &'a [bool],
    machine: Machine,
}

impl Transmission {
    pub fn new(model: &Model, graph: &mut Graph, rates: &[Node]) -> Self {
        let infected = model.infected();
        let position = |end: Option<usize>| infected.iter().position(|index| Some(*index) == end);
        let ends: Vec<_> = model
            .flows
            .iter()
            .map(|flow| Ends { from: position(flow.from), to: position(flow.to) })
            .collect();
        let relevant =
            |(rate, ends): (&Node, &Ends)| if ends.signed().count() > 0 { *rate } else { Node::ZERO };
        let relevant: Vec<Node> = rates.iter().zip(&ends).map(relevant).collect();
        let mut imports = vec![Node::ZERO; infected.len()];
        for (rate, ends) in graph.with_empty(&relevant, &infected).into_iter().zip(&ends) {
            if let Some(row) = ends.to {
                imports[row] = graph.add(imports[row], rate);
            }
        }
        Self {
            marked: model.flows.iter().map(|flow| flow.new_infection).collect(),
            standard: model.flows.iter().map(|flow| model.is_standard_infection(flow)).collect(),
            timing: Timing::new(graph, rates),
            slopes: per_capita(graph, &relevant, &ends, &infected),
            rates: graph.compile(&relevant),
            possible_carriers: possible_carriers(model),
            ends,
            is_closed: imports.iter().all(|import| *import == Node::ZERO),
            imports: graph.compile(&imports),
            infected,
        }
    }

    pub fn bind<'a>(&'a self, inputs: &'a Inputs, is_new: &'a [bool]) -> Linearisation<'a> {
        Linearisation {
            transmission: self,
            inputs,
            is_new,
            machine: self.slopes.program.bind(&inputs.parameters, &inputs.start),
        }
    }

    /// A state is disease-free only if it stays so. `start` is tried too, since infection from outside can
    /// drain a closed population, and then nobody is left for it to infect.
    pub fn check_closed(&self, inputs: &Inputs, start: &[f64], background: &Background) -> Result<(), NoR0> {
        let mut imports = self.imports.bind(&inputs.parameters, &inputs.start);
        let mut rates = self.rates.bind(&inputs.parameters, &inputs.start);
        let mut check = |time: f64, state: &[f64]| {
            let mut filled = |state: &[f64]| {
                imports
                    .values(time, state)
                    .iter()
                    .position(|rate| rate.abs() > 0.0)
                    .map(|row| self.infected[row])
            };
            let with = |compartments: &[usize], amount: f64| {
                let mut state = state.to_vec();
                compartments.iter().for_each(|index| state[*index] = amount);
                state
            };
            if let Some(index) = filled(state) {
                return Err(NoR0::Imported(index));
            }
            if let Some(carrier) = self
                .possible_carriers
                .iter()
                .find(|index| state[**index] == 0.0 && filled(&with(&[**index], 1.0)).is_some())
            {
                return Err(NoR0::Unlisted(*carrier));
            }
            if let Some(index) = filled(start) {
                return Err(NoR0::Imported(index));
            }
            let barely = rates.values(time, &with(&self.infected, 1e-250));
            let jumping =
                barely.iter().zip(&self.ends).find(|(rate, _)| (1e-30..f64::INFINITY).contains(&rate.abs()));
            jumping
                .and_then(|(_, ends)| ends.from.or(ends.to))
                .map_or(Ok(()), |row| Err(NoR0::Jumps(self.infected[row])))
        };
        match background {
            Background::Rest(state) => check(0.0, state),
            Background::Orbit(orbit) => {
                let edges = self.timing.edges(inputs, 0.0, orbit.period).ok_or(NoR0::NotConverged)?;
                let within =
                    |pair: &[f64]| [0.1, 0.3, 0.5, 0.7, 0.9].map(|part| pair[0] + part * (pair[1] - pair[0]));
                edges.windows(2).flat_map(within).try_for_each(|time| check(time, &orbit.at(time)))
            }
        }
    }
}

/// A flow out of an infected compartment counts per member of that one, even if others drive it, as in
/// reinfection. That changes nothing at the disease-free state, and keeps V's signs right away from it.
fn per_capita(graph: &mut Graph, rates: &[Node], ends: &[Ends], infected: &[usize]) -> Slopes {
    let variables: Vec<Symbol> = infected.iter().copied().map(Symbol::Compartment).collect();
    let mut entries = graph.jacobian(rates, &variables, Rule::PerCapita(infected));
    for (column, source) in infected.iter().enumerate() {
        let leaving: Vec<usize> = (0..rates.len()).filter(|flow| ends[*flow].from == Some(column)).collect();
        let own: Vec<Node> = leaving.iter().map(|flow| rates[*flow]).collect();
        let slopes = graph.jacobian(&own, &variables[column..=column], Rule::PerCapita(&[*source]));
        for ((flow, slope), _) in leaving
            .iter()
            .zip(slopes)
            .zip(graph.with_empty(&own, &[*source]))
            .filter(|(_, emptied)| *emptied == Node::ZERO)
        {
            (0..infected.len()).for_each(|other| {
                entries[other * rates.len() + flow] = if other == column { slope } else { Node::ZERO }
            });
        }
    }
    Slopes::of_entries(graph, entries, rates.len())
}

/// Compartments not listed as infected that only infection fills, such as a forgotten E or a relapsing R.
fn possible_carriers(model: &Model) -> Vec<usize> {
    let cured = Cure::new(model).apply(&vec![1.0; model.compartments.len()]);
    let is_driven = |rate| {
        model
            .inputs(rate)
            .iter()
            .any(|input| matches!(*input, Symbol::Compartment(index) if model.is_infected(Some(index))))
    };
    let is_reached = |index: usize| {
        model
            .flows
            .iter()
            .any(|flow| flow.to == Some(index) && !model.is_infected(flow.from) && is_driven(&flow.rate))
    };
    (0..cured.len())
        .filter(|index| !model.is_infected(Some(*index)) && (cured[*index] == 0.0 || is_reached(*index)))
        .collect()
}

impl Linearisation<'_> {
    pub fn at(&mut self, time: f64, state: &[f64]) -> Result<Split, NoR0> {
        let Transmission { infected, slopes, ends, .. } = self.transmission;
        let size = infected.len();
        let (mut f, mut v) = (DMatrix::zeros(size, size), DMatrix::zeros(size, size));
        for (&(flow, column), slope) in slopes.places.iter().zip(self.machine.values(time, state)) {
            for (row, sign) in ends[flow].signed() {
                if !slope.is_finite() {
                    let unbounded = state.iter().position(|value| value.is_infinite());
                    return Err(unbounded.map_or(NoR0::Undefined(infected[row]), NoR0::Unbounded));
                } else if self.is_new[flow] && sign > 0.0 {
                    f[(row, column)] += slope;
                } else {
                    v[(row, column)] -= sign * slope;
                }
            }
        }
        Ok(Split { f, v })
    }
}

impl Split {
    /// The theory needs F ≥ 0, and V ≤ 0 off its diagonal.
    pub fn check_signs(&self, infected: &[usize]) -> Result<(), NoR0> {
        let size = infected.len();
        let is_wrong = |row: usize, column: usize| {
            self.f[(row, column)] < 0.0 || (row != column && self.v[(row, column)] > 0.0)
        };
        match (0..size).find(|row| (0..size).any(|column| is_wrong(*row, column))) {
            Some(row) => Err(NoR0::NegativeRate(infected[row])),
            None => Ok(()),
        }
    }
}
