//! The disease-free state and R0, from the model alone.

mod effective;
pub(crate) mod next_generation;
mod periodic;
mod transmission;

use ambang_model::{Symbol, Values};
use serde::{Deserialize, Serialize};
pub(crate) use transmission::{Split, Transmission};

use crate::{
    System,
    orbit::{Orbit, settle_into_orbit},
    settle::{Unsettled, settle},
    system::Inputs,
};

/// Rates that are constant up to this time are constant.
const FOR_EVER: f64 = 1e15;
const MOST_PERIODS: usize = 150;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Threshold {
    pub disease_free: Result<DiseaseFree, NoR0>,
    pub reproduction: Result<Reproduction, NoR0>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum DiseaseFree {
    /// A compartment that only counts, and counts for ever, is infinite.
    Rest(Vec<f64>),
    /// The state at the start of each period, and each compartment's least and greatest value.
    Orbit { period: f64, start: Vec<f64>, low: Vec<f64>, high: Vec<f64> },
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Reproduction {
    pub r0: f64,
    pub convention: Convention,
    /// How many generations one round of transmission takes: 2 if both host and vector infections count.
    pub generations: usize,
    pub is_periodic: bool,
    /// The rates change on some date, and this is the value before that.
    pub is_before_changes: bool,
}

impl Reproduction {
    /// A bound on the relative error of `r0`.
    pub fn accuracy(&self) -> f64 {
        if self.is_periodic { 2e-5 } else { 1e-9 }
    }
}

/// Which flows count as new infections.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Convention {
    /// Every infection of someone uninfected, and nothing else.
    Standard,
    /// Another set, marked `=>` in the model.
    AsMarked,
}

/// Why there is no R0. A number is the compartment at fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum NoR0 {
    NoInfected,
    NoNewInfections,
    /// It is filled even when nobody is infected.
    Imported(usize),
    /// It carries the infection on, but is not listed as infected.
    Unlisted(usize),
    /// A flow of it jumps as soon as anyone is infected, so there is no linearisation.
    Jumps(usize),
    /// Without the disease it grows for ever.
    Unbounded(usize),
    /// Without the disease it keeps moving.
    Unsettled(usize),
    /// Without the disease it falls below zero.
    NegativeState(usize),
    /// A rate has no value at the disease-free state.
    Undefined(usize),
    /// V is singular.
    NeverLeft(usize),
    /// It grows by flows that are not counted as new infections.
    SelfSustaining(usize),
    /// A flow into it runs backwards, so F or V has the wrong signs.
    NegativeRate(usize),
    /// Rates change with time and the model has no `period`.
    NoPeriod,
    /// The period is not positive, or the rates do not repeat with it.
    WrongPeriod,
    NotConverged,
}

impl From<Unsettled> for NoR0 {
    fn from(unsettled: Unsettled) -> Self {
        match unsettled {
            Unsettled::Grows(index) => Self::Unbounded(index),
            Unsettled::Undefined(index) => Self::Undefined(index),
            Unsettled::Moves(index) => Self::Unsettled(index),
        }
    }
}

/// The disease-free solution that the infection is linearised about.
#[derive(Clone, Debug)]
pub(crate) enum Background {
    Rest(Vec<f64>),
    Orbit(Orbit),
}

/// Computes R0 for one set of values after another, keeping the disease-free state while it is unaffected.
#[derive(Default)]
pub(crate) struct Evaluator {
    latest: Option<(Vec<f64>, Result<Background, NoR0>)>,
    is_side_enough: bool,
}

impl System {
    pub fn threshold(&self, values: &Values) -> Threshold {
        let mut evaluator = Evaluator::default();
        let reproduction = evaluator.reproduction(self, values, &self.transmission.marked);
        let disease_free = evaluator.background(self, &self.inputs(values)).map(Background::summary);
        Threshold { disease_free, reproduction }
    }

    pub fn r0(&self, values: &Values) -> Result<f64, NoR0> {
        Evaluator::default().r0(self, values)
    }

    /// The period, if the rates do change with time for these values.
    pub(crate) fn season(&self, inputs: &Inputs) -> Result<Option<f64>, NoR0> {
        let timing = &self.transmission.timing;
        if timing.is_constant(inputs, 0.0, FOR_EVER) {
            return Ok(None);
        }
        let period = self.period(inputs).ok_or(NoR0::NoPeriod)?;
        if period > 0.0 && period.is_finite() && timing.repeats(inputs, period) {
            Ok(Some(period))
        } else {
            Err(NoR0::WrongPeriod)
        }
    }

    fn find_background(
        &self,
        inputs: &Inputs,
        start: &[f64],
        season: Option<f64>,
    ) -> Result<Background, NoR0> {
        if let Some(index) = start.iter().position(|value| !value.is_finite()) {
            return Err(NoR0::Undefined(index));
        }
        let dynamics = self.disease_free.bind(inputs);
        let background = match season {
            None => Background::Rest(settle(&dynamics, start)?),
            Some(period) if self.disease_free.timing.is_constant(inputs, 0.0, period) => {
                Background::Orbit(Orbit::at_rest(settle(&dynamics, start)?, period))
            }
            Some(period) => Background::Orbit(settle_into_orbit(&dynamics, start, period, MOST_PERIODS)?),
        };
        let (low, high) = background.extremes();
        match (0..start.len())
            .find(|index| start[*index] >= 0.0 && low[*index] < -1e-7 * high[*index].abs() - 1e-100)
        {
            Some(index) => Err(NoR0::NegativeState(index)),
            None => Ok(background),
        }
    }
}

impl Evaluator {
    /// For finding where R0 is 1: far from there, a seasonal R0 has fewer digits.
    pub fn for_crossings() -> Self {
        Self { latest: None, is_side_enough: true }
    }

    pub fn r0(&mut self, system: &System, values: &Values) -> Result<f64, NoR0> {
        self.reproduction(system, values, &system.transmission.marked).map(|reproduction| reproduction.r0)
    }

    /// With the flows in `is_new` as the new infections.
    pub fn reproduction(
        &mut self,
        system: &System,
        values: &Values,
        is_new: &[bool],
    ) -> Result<Reproduction, NoR0> {
        let (inputs, is_side_enough) = (system.inputs(values), self.is_side_enough);
        let background = self.background(system, &inputs)?;
        if !is_new.contains(&true) {
            return Err(NoR0::NoNewInfections);
        }
        let mut linearisation = system.transmission.bind(&inputs, is_new);
        let (r0, generations) = match background {
            Background::Rest(state) => {
                next_generation::r0(&linearisation.at(0.0, state)?, &system.transmission.infected)?
            }
            Background::Orbit(orbit) => periodic::r0(&mut linearisation, orbit, is_side_enough)?,
        };
        Ok(Reproduction {
            r0,
            generations,
            convention: if is_new == system.transmission.standard {
                Convention::Standard
            } else {
                Convention::AsMarked
            },
            is_periodic: matches!(background, Background::Orbit(_)),
            is_before_changes: system.has_dated_changes(),
        })
    }

    pub fn background(&mut self, system: &System, inputs: &Inputs) -> Result<&Background, NoR0> {
        if system.transmission.infected.is_empty() {
            return Err(NoR0::NoInfected);
        }
        let season = system.season(inputs)?;
        let start = system.cure.apply(&inputs.start);
        let constants = system.disease_free.constants.iter().map(|symbol| match *symbol {
            Symbol::Parameter(index) => inputs.parameters[index],
            Symbol::Start(index) => inputs.start[index],
            _ => 0.0,
        });
        let key: Vec<f64> = constants.chain(start.iter().copied()).chain(season).collect();
        let kept = self.latest.take().filter(|(latest, _)| *latest == key);
        let (_, background) =
            self.latest.insert(kept.unwrap_or_else(|| (key, system.find_background(inputs, &start, season))));
        let background = background.as_ref().map_err(|reason| *reason)?;
        system.transmission.check_closed(inputs, &start, background)?;
        Ok(background)
    }
}

impl Background {
    /// The state at t = 0.
    pub fn start(&self) -> &[f64] {
        match self {
            Self::Rest(state) => state,
            Self::Orbit(orbit) => orbit.start(),
        }
    }

    fn extremes(&self) -> (Vec<f64>, Vec<f64>) {
        match self {
            Self::Rest(state) => (state.clone(), state.clone()),
            Self::Orbit(orbit) => orbit.extremes(),
        }
    }

    fn summary(&self) -> DiseaseFree {
        match self {
            Self::Rest(state) => DiseaseFree::Rest(state.clone()),
            Self::Orbit(orbit) => {
                let (low, high) = self.extremes();
                DiseaseFree::Orbit { period: orbit.period, start: orbit.start().to_vec(), low, high }
            }
        }
    }
}
