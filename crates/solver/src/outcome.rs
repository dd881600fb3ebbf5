//! What an outbreak comes to: new infections, their running total, the peak and the endemic level.

use ambang_model::{Expr, Values};
use serde::{Deserialize, Serialize};

use crate::{Sampling, Stable, System, Trajectory, equilibrium::Effort};

const PEAK_POINTS: usize = 401;

/// A quantity of the host group. `until` is the end of the run that it is taken over.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Outcome {
    /// The infected at the endemic equilibrium, or their mean over the endemic cycle. Zero if there is none.
    EndemicLevel,
    Peak {
        until: f64,
    },
    TotalInfections {
        until: f64,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Peak {
    pub time: f64,
    pub value: f64,
}

/// Infections of those who were not infected, in one group. Moving on to a later stage is not a new one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Incidence {
    pub group: usize,
    pub rate: Vec<f64>,
    pub total: Vec<f64>,
}

impl Trajectory {
    /// The greatest sum of some compartments, on the parabola through the three points round it.
    pub fn peak(&self, compartments: &[usize]) -> Peak {
        let sum = |index: usize| {
            compartments.iter().map(|compartment| self.states[index][*compartment]).sum::<f64>()
        };
        let top = (0..self.times.len()).rev().max_by(|a, b| sum(*a).total_cmp(&sum(*b))).unwrap_or(0);
        let sampled = Peak { time: self.times[top], value: sum(top) };
        if top == 0 || top + 1 == self.times.len() {
            return sampled;
        }
        let [before, after] =
            [top - 1, top + 1].map(|index| (self.times[index] - sampled.time, sum(index) - sampled.value));
        let bend = (after.1 / after.0 - before.1 / before.0) / (after.0 - before.0);
        let slope = after.1 / after.0 - bend * after.0;
        let refined = Peak {
            time: sampled.time - slope / (2.0 * bend),
            value: sampled.value - slope * slope / (4.0 * bend),
        };
        // At a corner, such as an intervention, a parabola would overshoot.
        if refined.value <= sampled.value * 1.005 { refined } else { sampled }
    }
}

impl System {
    /// Each group that gets infections, and their rate.
    fn infection_rates(&self) -> (Vec<usize>, Vec<Expr>) {
        let model = self.model();
        let of_group = |group: usize| {
            let flows = model.flows.iter().zip(&self.transmission.standard);
            let arrivals = flows.filter(|(flow, is_new)| {
                **is_new && flow.to.is_some_and(|to| model.groups[group].members.contains(&to))
            });
            let rates: Vec<Expr> = arrivals.map(|(flow, _)| flow.rate.clone()).collect();
            (!rates.is_empty()).then(|| (group, Expr::sum(rates)))
        };
        (0..model.groups.len()).filter_map(of_group).unzip()
    }

    /// The run, and each group's infections along it. The totals are integrated with the model, not from samples.
    pub fn incidence(&self, values: &Values, until: f64, sampling: Sampling) -> (Trajectory, Vec<Incidence>) {
        let (groups, rates) = self.infection_rates();
        let counting = self.counting.get_or_init(|| Box::new(Self::new(self.model().with_counters(&rates))));
        let size = values.starts.len();
        let counted =
            Values { starts: [&values.starts[..], &vec![None; rates.len()]].concat(), ..values.clone() };
        let mut trajectory = counting.simulate(&counted, until, sampling);
        let observed = self.observe(values, &rates, &trajectory.times, &trajectory.states);
        let incidence = (size..)
            .zip(groups)
            .zip(observed)
            .map(|((counter, group), rate)| Incidence { group, rate, total: trajectory.series(counter) })
            .collect();
        trajectory.states.iter_mut().for_each(|state| state.truncate(size));
        trajectory.negative.take_if(|negative| negative.compartment >= size);
        if let Some(stop) = trajectory.stop.as_mut().filter(|stop| stop.compartment >= Some(size)) {
            stop.compartment = self.transmission.infected.first().copied();
        }
        (trajectory, incidence)
    }

    /// `None` where the run stops early, or an endemic state is due and none is found.
    pub fn outcome(&self, values: &Values, outcome: Outcome) -> Option<f64> {
        let hosts = self.model().hosts()?;
        match outcome {
            Outcome::EndemicLevel => self.endemic_level(values),
            Outcome::Peak { until } => {
                let trajectory = self.simulate(values, until, Sampling::ForDrawing(PEAK_POINTS));
                trajectory.stop.is_none().then(|| trajectory.peak(&self.model().infected_in(hosts)).value)
            }
            Outcome::TotalInfections { until } => {
                let (trajectory, incidence) = self.incidence(values, until, Sampling::Even(2));
                incidence
                    .iter()
                    .find(|incidence| incidence.group == hosts && trajectory.stop.is_none())?
                    .total
                    .last()
                    .copied()
            }
        }
    }

    fn endemic_level(&self, values: &Values) -> Option<f64> {
        let inputs = self.inputs(values);
        if let Some(period) = self.season(&inputs).ok()? {
            let level = self
                .endemic_orbit(values, period)
                .map(|orbit| orbit.mean(|_, state| vec![self.sick(state)])[0]);
            return level.or_else(|| (self.r0(values).ok()? <= 1.0).then_some(0.0));
        }
        let found = self.endemic_states(values, Effort::Quick).possible;
        let is_stable = |state: &&Vec<f64>| {
            found.len() == 1 || self.describe_endemic(&inputs, state).verdict() == Stable::Yes
        };
        let level = found
            .iter()
            .filter(is_stable)
            .map(|state| self.sick(state))
            .reduce(f64::max)
            .or(found.last().map(|state| self.sick(state)));
        // Where the recovered pile up for good, an outbreak burns out whatever R0 is.
        let burns_out = || {
            crate::settle::settle(&self.whole().bind(&inputs), &inputs.start)
                .is_ok_and(|state| self.sick(&state) == 0.0)
        };
        level.or_else(|| (self.r0(values).ok()? <= 1.0 || burns_out()).then_some(0.0))
    }
}
