//! A run with sudden changes: `at` and `when` lines.
//!
//! Each test is watched along every solver step. Where one turns true the moment is found by bisection, the run is
//! cut there, the changes are made and the run starts afresh. Changes at one moment read the values from before,
//! but `at` lines that change the same thing build on each other.

use std::ops::ControlFlow;

use ambang_model::{
    Model, Symbol, Trigger,
    numeric::{Graph, Machine, Node, Program},
};

use crate::{
    Stop, StopKind,
    field::{Field, Timing},
    integrate::{Accuracy, Step, integrate},
    order::Order,
    system::Inputs,
};

/// Over one run. More means that changes set each other off without end.
const MOST_FIRINGS: usize = 20_000;

pub(crate) struct Events {
    tests: Program,
    timing: Timing,
    /// Every event's new values, one after another.
    values: Program,
    effects: Vec<Effect>,
}

struct Effect {
    /// What it changes, each with the place of its new value.
    targets: Vec<(Symbol, usize)>,
    is_dated: bool,
}

/// What a run reports.
pub(crate) enum Progress<'a> {
    Step(&'a Step<'a>),
    /// The state and the parameters just after a change.
    Jump {
        time: f64,
        state: &'a [f64],
        parameters: &'a [f64],
    },
}

impl Events {
    pub fn new(model: &Model, graph: &mut Graph) -> Self {
        let tests: Vec<Node> =
            model.events.iter().map(|event| graph.lower_condition(&event.trigger.condition())).collect();
        let mut values = Vec::new();
        let mut effects = Vec::new();
        for event in &model.events {
            let targets = event.changes.iter().map(|(target, _)| *target).zip(values.len()..).collect();
            values.extend(event.changes.iter().map(|(_, value)| graph.lower(value)));
            effects.push(Effect { targets, is_dated: matches!(event.trigger, Trigger::At(_)) });
        }
        Self {
            timing: Timing::new(graph, &tests),
            tests: graph.compile(&tests),
            values: graph.compile(&values),
            effects,
        }
    }

    fn apply(&self, fired: impl Iterator<Item = usize>, time: f64, state: &mut [f64], inputs: &mut Inputs) {
        let read = |state: &[f64], inputs: &Inputs| {
            self.values.bind(&inputs.parameters, &inputs.start).values(time, state)
        };
        let before = read(state, inputs);
        let mut changed = Vec::new();
        for Effect { targets, is_dated } in fired.map(|event| &self.effects[event]) {
            let builds_on = *is_dated && targets.iter().any(|(target, _)| changed.contains(target));
            let values = if builds_on { &read(state, inputs) } else { &before };
            for &(target, place) in targets {
                match target {
                    Symbol::Compartment(index) => state[index] = values[place],
                    Symbol::Parameter(index) => inputs.parameters[index] = values[place],
                    _ => {}
                }
                changed.extend(is_dated.then_some(target));
            }
        }
    }

    pub fn run(
        &self,
        field: &Field,
        mut inputs: Inputs,
        until: f64,
        accuracy: Accuracy,
        report: &mut dyn FnMut(Progress),
    ) -> Result<(), Stop> {
        let (mut time, mut state) = (0.0, inputs.start.clone());
        // A test that already held before the start has not turned true.
        let mut held = self.tests.bind(&inputs.parameters, &inputs.start).values(-f64::MIN_POSITIVE, &state);
        let mut steps = 0;
        for _ in 0..MOST_FIRINGS {
            let mut tests = self.tests.bind(&inputs.parameters, &inputs.start);
            let now = tests.values(time, &state);
            let before = std::mem::replace(&mut held, now);
            if has_turned(&before, &held) {
                let fired = (0..held.len()).filter(|event| held[*event] == 1.0 && before[*event] != 1.0);
                self.apply(fired, time, &mut state, &mut inputs);
                report(Progress::Jump { time, state: &state, parameters: &inputs.parameters });
                continue;
            }
            if time >= until {
                return Ok(());
            }
            let too_many = Stop { time, compartment: None, kind: StopKind::TooManySteps };
            let moments = moments(self.timing.edges(&inputs, time, until).ok_or(too_many)?, until);
            let mut turn = None;
            let accuracy = Accuracy { most_steps: accuracy.most_steps.saturating_sub(steps), ..accuracy };
            integrate(&field.bind(&inputs), (time, until), &state, accuracy, &mut |step| {
                steps += 1;
                let Some(moment) = first_turn(&mut tests, &mut held, step, &moments) else {
                    report(Progress::Step(step));
                    return ControlFlow::Continue(());
                };
                let reached = (step.at)(moment);
                report(Progress::Step(&Step { to: moment.next_down(), state: &reached, ..*step }));
                turn = Some((moment, reached));
                ControlFlow::Break(())
            })?;
            let Some(next) = turn else { return Ok(()) };
            (time, state) = next;
        }
        Err(Stop { time, compartment: None, kind: StopKind::TooManySteps })
    }
}

fn has_turned(before: &[f64], after: &[f64]) -> bool {
    before.iter().zip(after).any(|(before, after)| *after == 1.0 && *before != 1.0)
}

/// Just before, exactly at, and just after each set time. A test such as t == 30 holds at no other.
fn moments(edges: Vec<f64>, until: f64) -> Vec<f64> {
    let margin = Timing::MARGIN * until;
    let mut moments: Vec<f64> = edges
        .iter()
        .flat_map(|edge| [edge - margin, format!("{edge:.10e}").parse().unwrap_or(*edge), edge + margin])
        .collect();
    moments.order_by(f64::total_cmp);
    moments
}

/// The first moment in a step at which a test turns true. `held` is brought up to just before it.
fn first_turn(tests: &mut Machine, held: &mut Vec<f64>, step: &Step, moments: &[f64]) -> Option<f64> {
    if held.is_empty() {
        return None;
    }
    let within = &moments[moments.partition_point(|time| *time <= step.from)
        ..moments.partition_point(|time| *time <= step.to)];
    let mut times: Vec<f64> = [0.25, 0.5, 0.75]
        .iter()
        .map(|part| step.from + part * (step.to - step.from))
        .chain(within.iter().copied())
        .chain([step.to])
        .collect();
    times.order_by(f64::total_cmp);
    let mut early = step.from;
    for mut late in times {
        let now = tests.values(late, &(step.at)(late));
        if has_turned(held, &now) {
            while let Some(middle) =
                Some(early.midpoint(late)).filter(|middle| early < *middle && *middle < late)
            {
                *if has_turned(held, &tests.values(middle, &(step.at)(middle))) {
                    &mut late
                } else {
                    &mut early
                } = middle;
            }
            return Some(late);
        }
        (*held, early) = (now, late);
    }
    None
}
