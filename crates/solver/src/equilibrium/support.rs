//! Which compartments are occupied at an endemic equilibrium, and how large each could be.
//!
//! With several strains or unconnected patches, any of the transmission cycles may be absent. Each choice of
//! cycles, with all that they fill, is searched on its own, with and without what can only
//! multiply once the disease is there, such as immune cells or a predator of the sick.

use crate::{
    System,
    conservation::scatter,
    field::Dynamics,
    linear::{blocks, submatrix},
    system::Inputs,
    threshold::Split,
};

/// With more cycles than this, only each alone and all together are searched.
const MOST_COMBINED: usize = 5;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Support {
    pub members: Vec<usize>,
    /// The one cycle that it grows from, as positions among the infected, if it is just one.
    pub cycle: Option<Vec<usize>>,
}

/// For each compartment, the size of its population in `state`.
pub(crate) fn population_sizes(system: &System, state: &[f64]) -> Vec<f64> {
    let mut sizes = vec![1.0; state.len()];
    let total = |members: &[usize]| {
        members.iter().map(|index| state[*index].abs()).filter(|size| size.is_finite()).sum::<f64>()
    };
    for members in system.model().populations() {
        let size = Some(total(&members)).filter(|size| *size > 0.0).unwrap_or(1.0);
        members.iter().for_each(|index| sizes[*index] = size);
    }
    sizes
}

/// `base` is the state with no disease, and `split` is F and V there, if they exist.
pub(crate) fn supports(
    system: &System,
    inputs: &Inputs,
    base: &[f64],
    split: Option<&Split>,
) -> Vec<Support> {
    let infected = &system.transmission.infected;
    let cycles: Vec<Vec<usize>> = split.map_or_else(Vec::new, |Split { f, v }| {
        blocks(&(f.abs() + v.abs())).into_iter().filter(|block| submatrix(f, block).amax() > 0.0).collect()
    });
    let choices: Vec<Vec<usize>> = if cycles.len() <= MOST_COMBINED {
        (1..1_usize << cycles.len())
            .map(|mask| (0..cycles.len()).filter(|cycle| mask >> cycle & 1 == 1).collect())
            .collect()
    } else {
        (0..cycles.len()).map(|cycle| vec![cycle]).collect()
    };
    let seeds = choices.iter().map(|choice| {
        let positions: Vec<usize> = choice.iter().flat_map(|cycle| cycles[*cycle].clone()).collect();
        (
            positions.iter().map(|position| infected[*position]).collect(),
            (choice.len() == 1).then_some(positions),
        )
    });
    let dynamics = system.whole().bind(inputs);
    let sizes = population_sizes(system, base);
    let mut supports: Vec<Support> = Vec::new();
    for (seed, cycle) in seeds.chain([(infected.clone(), None)]).collect::<Vec<(Vec<usize>, _)>>() {
        let members = filled_from(&dynamics, base, &sizes, &seed);
        let dormant = dormant(&dynamics, &members, &sizes, infected);
        let awakened = dormant.iter().take(MOST_COMBINED).map(|index| vec![*index]).chain([dormant.clone()]);
        let larger =
            awakened.map(|woken| (filled_from(&dynamics, base, &sizes, &[&seed[..], &woken].concat()), None));
        for (members, cycle) in [(members, cycle)].into_iter().chain(larger) {
            match supports.iter_mut().find(|known| known.members == members) {
                Some(known) => known.cycle = known.cycle.take().or(cycle),
                None => supports.push(Support { members, cycle }),
            }
        }
    }
    supports
}

/// The uninfected compartments outside `members` that something flows into once they are not empty.
fn dormant(dynamics: &Dynamics, members: &[usize], sizes: &[f64], infected: &[usize]) -> Vec<usize> {
    let feeds_itself = |candidate: &usize| {
        let occupied = |index: usize| members.contains(&index) || index == *candidate;
        let state: Vec<f64> = (0..sizes.len())
            .map(|index| if occupied(index) { 0.1 * sizes[index] * (0.5 + scatter(index + 1)) } else { 0.0 })
            .collect();
        dynamics.has_inflow(*candidate, &state)
    };
    (0..sizes.len())
        .filter(|index| {
            dynamics.field.is_read[*index] && !members.contains(index) && !infected.contains(index)
        })
        .filter(feeds_itself)
        .collect()
}

fn filled_from(dynamics: &Dynamics, base: &[f64], sizes: &[f64], seed: &[usize]) -> Vec<usize> {
    let some_of = |index: usize| 0.01 * sizes[index] * (0.5 + scatter(index + 1));
    let mut state: Vec<f64> = (0..base.len())
        .map(|index| if seed.contains(&index) { some_of(index) } else { base[index] })
        .collect();
    loop {
        let derivatives = dynamics.derivatives(0.0, &state);
        let filling: Vec<usize> =
            (0..state.len()).filter(|index| state[*index] == 0.0 && derivatives[*index] != 0.0).collect();
        if filling.is_empty() {
            return (0..state.len())
                .filter(|index| state[*index] != 0.0 && dynamics.field.is_read[*index])
                .collect();
        }
        filling.into_iter().for_each(|index| state[index] = some_of(index).max(f64::MIN_POSITIVE));
    }
}
