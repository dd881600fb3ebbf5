//! The starting population with nobody infected or recovered.
//!
//! Everyone who has met the disease goes back to the nearest susceptible compartment upstream, so each
//! population keeps its starting total.

use std::collections::BTreeSet;

use crate::{Model, infection::spread};

/// Where the members of each compartment go when the disease is taken away.
#[derive(Clone, Debug)]
pub struct Cure {
    /// A compartment that is emptied, and those that share its members. With none, as for bacteria in
    /// water, they are dropped.
    returns: Vec<(usize, Vec<usize>)>,
}

impl Cure {
    pub fn new(model: &Model) -> Self {
        let infected: BTreeSet<usize> = model.infected().into_iter().collect();
        let transfers: Vec<(usize, usize)> =
            model.flows.iter().filter_map(|flow| flow.from.zip(flow.to)).collect();
        let susceptible = susceptible(model, &infected, &transfers);
        let onward: Vec<_> = transfers.iter().copied().filter(|(_, to)| !susceptible.contains(to)).collect();
        let origins = |compartment: usize| {
            let nearest = nearest_upstream(compartment, &susceptible, &transfers);
            let named: Vec<usize> =
                nearest.iter().copied().filter(|index| is_named_s(model, *index)).collect();
            (compartment, if named.is_empty() { nearest } else { named })
        };
        Self { returns: spread(infected, &onward).into_iter().map(origins).collect() }
    }

    pub fn apply(&self, start: &[f64]) -> Vec<f64> {
        let mut state = start.to_vec();
        for (emptied, origins) in &self.returns {
            state[*emptied] = 0.0;
            let total: f64 = origins.iter().map(|origin| start[*origin]).sum();
            for origin in origins {
                let share = if total > 0.0 { start[*origin] / total } else { 1.0 / origins.len() as f64 };
                state[*origin] += share * start[*emptied];
            }
        }
        state
    }
}

fn is_named_s(model: &Model, compartment: usize) -> bool {
    model.compartments[compartment].name.starts_with(['S', 's'])
}

/// Compartments that can be infected, less the recovered ones that can be infected again.
///
/// Flows alone cannot tell those apart: SIRI and SIS with a vaccinated class have the same arrows. So a
/// compartment that the sick return to counts only if its name starts with S, or it is its population's first.
fn susceptible(model: &Model, infected: &BTreeSet<usize>, transfers: &[(usize, usize)]) -> BTreeSet<usize> {
    let after_infection = spread(infected.clone(), transfers);
    let can_be_infected = |index: &usize| {
        !infected.contains(index) && transfers.iter().any(|(from, to)| from == index && infected.contains(to))
    };
    let mut susceptible = BTreeSet::new();
    for population in model.populations() {
        let exposed: Vec<usize> = population.into_iter().filter(can_be_infected).collect();
        let clear = |index: &&usize| !after_infection.contains(index) || is_named_s(model, **index);
        let clear: Vec<usize> = exposed.iter().filter(clear).copied().collect();
        susceptible.extend(if clear.is_empty() { exposed.into_iter().take(1).collect() } else { clear });
    }
    susceptible
}

fn nearest_upstream(
    compartment: usize,
    wanted: &BTreeSet<usize>,
    transfers: &[(usize, usize)],
) -> Vec<usize> {
    let mut seen = BTreeSet::from([compartment]);
    loop {
        let next: BTreeSet<usize> = transfers
            .iter()
            .filter(|(from, to)| seen.contains(to) && !seen.contains(from))
            .map(|(from, _)| *from)
            .collect();
        let found: Vec<usize> = next.intersection(wanted).copied().collect();
        if next.is_empty() || !found.is_empty() {
            return found;
        }
        seen.extend(next);
    }
}
