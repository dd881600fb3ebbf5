//! Integration, with no choice left to the user.
//!
//! A run starts with the explicit Tsit45 pair (Tsitouras 2011) and moves to diffsol's BDF once stability, not accuracy,
//! limits its steps. It restarts at every switch in time. Error is controlled relative to each compartment's
//! own size, however small that gets: the depth of a trough decides when the next outbreak comes.

mod explicit;
mod leg;
mod stiff;
mod stop;

use std::ops::ControlFlow;

use leg::{Ending, Leg};
pub use stop::{Stop, StopKind};

use crate::field::{Dynamics, Timing};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Accuracy {
    pub tolerance: f64,
    pub most_steps: usize,
    /// Applies only where rates change with time, so that a smooth pulse is not stepped over.
    pub longest_step: f64,
}

/// One accepted step.
pub(crate) struct Step<'a> {
    pub from: f64,
    pub to: f64,
    pub state: &'a [f64],
    /// The state at a time within the step.
    pub at: &'a dyn Fn(f64) -> Vec<f64>,
}

/// What is carried from one leg to the next.
struct Progress {
    time: f64,
    state: Vec<f64>,
    steps: usize,
    last_step: f64,
    is_stiff: bool,
    /// The time at the last check for a stall.
    checked_time: f64,
}

/// Sees every step, and may end the run there.
pub(crate) type Observer<'a> = dyn FnMut(&Step) -> ControlFlow<()> + 'a;

/// The state at `to`. What was reached before a [`Stop`] is not lost to `observe`.
pub(crate) fn integrate(
    dynamics: &Dynamics,
    (from, to): (f64, f64),
    start: &[f64],
    accuracy: Accuracy,
    observe: &mut Observer,
) -> Result<Vec<f64>, Stop> {
    let mut progress = Progress {
        time: from,
        state: start.to_vec(),
        steps: 0,
        last_step: 0.0,
        is_stiff: false,
        checked_time: from,
    };
    let timing = &dynamics.field.timing;
    let too_many = Stop { time: from, compartment: None, kind: StopKind::TooManySteps };
    let margin = Timing::MARGIN * to.abs();
    for edges in timing.edges(dynamics.inputs, from, to).ok_or(too_many)?.windows(2) {
        let inside = (edges[0] + margin, edges[1] - margin);
        let is_constant = timing.is_constant(dynamics.inputs, inside.0, inside.1);
        let longest_step = if is_constant { f64::INFINITY } else { accuracy.longest_step };
        let leg = Leg {
            dynamics,
            accuracy: Accuracy { longest_step, ..accuracy },
            inside,
            end: edges[1],
            run_end: to,
        };
        while progress.time < leg.end {
            let steps_before = progress.steps;
            match leg.run(&mut progress, observe) {
                Ending::Paused => {}
                Ending::Interrupted => return Ok(progress.state),
                // The solver's history may be at fault, so it gets a fresh start while it makes headway.
                Ending::Failed
                    if progress.steps > steps_before && progress.last_step > 1e-12 * progress.time => {}
                Ending::Failed | Ending::Stalled => return Err(stop::diagnose(&leg, &progress, to - from)),
                Ending::Stopped(kind) => {
                    return Err(Stop { kind, ..stop::diagnose(&leg, &progress, to - from) });
                }
            }
        }
    }
    Ok(progress.state)
}
