//! One stretch of a run, with one method and one set of tolerances.

use std::cell::RefCell;

use diffsol::{
    NalgebraLU, NalgebraMat, NalgebraVec, OdeBuilder, OdeEquations, OdeSolverMethod, OdeSolverStopReason,
};
use nalgebra::DMatrix;

use super::{Accuracy, Observer, Progress, Step, StopKind};
use crate::field::Dynamics;

/// A compartment keeps its relative accuracy until it has fallen by this factor; then a new leg begins.
const FALL: f64 = 1e-5;
/// Below this a compartment is as good as empty, and above its inverse it has blown up.
pub(super) const TINY: f64 = 1e-280;
const STEPS_IN_A_LEG: usize = 5000;
const STEPS_BETWEEN_STIFFNESS_CHECKS: usize = 50;
const STEPS_BETWEEN_STALL_CHECKS: usize = 5000;

pub(super) struct Leg<'a> {
    pub dynamics: &'a Dynamics<'a>,
    pub accuracy: Accuracy,
    /// Rates are read only between these times, so a jump at either end is not seen.
    pub inside: (f64, f64),
    pub end: f64,
    pub run_end: f64,
}

pub(super) enum Ending {
    /// At the end, or ready for another leg.
    Paused,
    Interrupted,
    Failed,
    Stalled,
    Stopped(StopKind),
}

impl Leg<'_> {
    pub fn reading_time(&self, time: f64) -> f64 {
        time.max(self.inside.0).min(self.inside.1)
    }

    pub fn run(&self, progress: &mut Progress, observe: &mut Observer) -> Ending {
        // The solver's clock starts at zero, so that very short steps can still be told apart.
        let origin = progress.time;
        let start = progress.state.clone();
        let slopes = self.dynamics.derivatives(self.reading_time(origin), &start);
        if !slopes.iter().chain(&start).all(|value| value.is_finite()) {
            return Ending::Failed;
        }
        let floors = self.absolute_tolerances(progress);
        // diffsol asks for the Jacobian one column at a time.
        let latest = RefCell::new((f64::NAN, Vec::new(), DMatrix::zeros(0, 0)));
        let problem = OdeBuilder::<NalgebraMat<f64>>::new()
            .rtol(self.accuracy.tolerance)
            .atol(floors.clone())
            .rhs_implicit(
                |state, _, clock, out| {
                    self.dynamics.write_derivatives(self.reading_time(origin + clock), state, out)
                },
                |state, _, clock, direction, out| {
                    let (at_clock, at_state, matrix) = &mut *latest.borrow_mut();
                    if *at_clock != clock || at_state != state {
                        let exact = self.dynamics.jacobian(self.reading_time(origin + clock), state).net;
                        // BDF needs only a rough Jacobian, and √x has none at zero.
                        *matrix = exact.map(|slope| if slope.is_finite() { slope } else { 0.0 });
                        (*at_clock, *at_state) = (clock, state.to_vec());
                    }
                    out.fill(0.0);
                    for (column, weight) in
                        matrix.column_iter().zip(direction).filter(|(_, weight)| **weight != 0.0)
                    {
                        out.iter_mut().zip(column.iter()).for_each(|(sum, slope)| *sum += slope * weight);
                    }
                },
            )
            .init(|_, _, out| out.copy_from_slice(&start), start.len())
            .build();
        let Ok(mut problem) = problem else { return Ending::Failed };
        problem.ode_options.max_number_timesteps = usize::MAX;
        problem.ode_options.max_nonlinear_solver_failures = 40;
        problem.ode_options.max_error_test_failures = 100;
        problem.ode_options.min_timestep = f64::MIN_POSITIVE;
        let ending = if progress.is_stiff {
            problem
                .bdf::<NalgebraLU<f64>>()
                .map(|solver| self.step_through(solver, &floors, progress, observe))
        } else {
            problem.tsit45().map(|solver| self.step_through(solver, &floors, progress, observe))
        };
        ending.unwrap_or(Ending::Failed)
    }

    /// A small share of each compartment's size, but never less than rounding in its derivative can resolve.
    fn absolute_tolerances(&self, progress: &Progress) -> Vec<f64> {
        let (time, state) = (self.reading_time(progress.time), &progress.state);
        let jacobian = self.dynamics.jacobian(time, state);
        let term_sizes = self.dynamics.term_sizes(time, state, &jacobian);
        let smallest =
            state.iter().map(|value| value.abs()).filter(|value| *value > 1e-30).fold(1.0, f64::min);
        let share = self.accuracy.tolerance * FALL;
        let tolerance = |(index, value): (usize, &f64)| {
            let memory = (self.end - progress.time).min(1.0 / jacobian.net[(index, index)].abs());
            let rounding =
                Some(8.0 * f64::EPSILON * term_sizes[index] * memory).filter(|size| size.is_finite());
            let tolerance = (share * value.abs()).max(rounding.unwrap_or(0.0));
            if *value == 0.0 && tolerance == 0.0 { share * smallest } else { tolerance.max(TINY) }
        };
        state.iter().enumerate().map(tolerance).collect()
    }

    fn step_through<'a, Equations>(
        &self,
        mut solver: impl OdeSolverMethod<'a, Equations>,
        floors: &[f64],
        progress: &mut Progress,
        observe: &mut Observer,
    ) -> Ending
    where
        Equations: OdeEquations<T = f64, V = NalgebraVec<f64>> + 'a,
    {
        let origin = progress.time;
        let length = self.end - origin;
        let mut peaks: Vec<f64> = progress.state.iter().map(|value| value.abs()).collect();
        let (mut clock, mut needs_stop_time) = (0.0, true);
        for steps in 1..=STEPS_IN_A_LEG {
            if needs_stop_time {
                let is_last = clock + 1.5 * self.accuracy.longest_step >= length;
                if solver
                    .set_stop_time(if is_last { length } else { clock + self.accuracy.longest_step })
                    .is_err()
                {
                    return Ending::Failed;
                }
            }
            let Ok(reason) = solver.step() else { return Ending::Failed };
            needs_stop_time = matches!(reason, OdeSolverStopReason::TstopReached);
            let (reached, state) = (solver.state().t, solver.state().y.batch_as_slice(0));
            if !(reached >= clock && state.iter().all(|value| value.is_finite())) {
                return Ending::Failed;
            }
            let to = if reached >= length { self.end } else { (origin + reached).min(self.end) };
            let at = |time: f64| match solver.interpolate((time - origin).max(clock).min(reached)) {
                Ok(between) => between.batch_as_slice(0).to_vec(),
                Err(_) => state.to_vec(),
            };
            if observe(&Step { from: progress.time, to, state, at: &at }).is_break() {
                return Ending::Interrupted;
            }
            progress.state.copy_from_slice(state);
            (progress.time, progress.last_step, clock) = (to, reached - clock, reached);
            progress.steps += 1;

            if to == self.end {
                break;
            }
            if let Some(ending) = self.check_headway(progress) {
                return ending;
            }
            if !progress.is_stiff
                && steps % STEPS_BETWEEN_STIFFNESS_CHECKS == 0
                && self.has_turned_stiff(progress)
            {
                progress.is_stiff = true;
                break;
            }
            let mut has_fallen = false;
            for ((peak, value), floor) in peaks.iter_mut().zip(state).zip(floors) {
                *peak = peak.max(value.abs());
                has_fallen |= value.abs() < FALL * *peak
                    && value.abs() * self.accuracy.tolerance < *floor
                    && *floor > TINY;
            }
            if has_fallen {
                break;
            }
        }
        Ending::Paused
    }

    fn check_headway(&self, progress: &mut Progress) -> Option<Ending> {
        if progress.state.iter().any(|value| value.abs() > 1.0 / TINY) {
            return Some(Ending::Stopped(StopKind::BlowsUp));
        }
        if progress.steps >= self.accuracy.most_steps {
            return Some(Ending::Stopped(StopKind::TooManySteps));
        }
        if progress.steps.is_multiple_of(STEPS_BETWEEN_STALL_CHECKS) {
            let gained = progress.time - std::mem::replace(&mut progress.checked_time, progress.time);
            let steps_needed = STEPS_BETWEEN_STALL_CHECKS as f64 * (self.run_end - progress.time) / gained;
            let budgets_needed = steps_needed / self.accuracy.most_steps as f64;
            if budgets_needed > 1.0 && gained <= 5e-3 * progress.time {
                return Some(Ending::Stalled);
            } else if budgets_needed > 100.0 && gained <= 0.1 * progress.time {
                return Some(Ending::Stopped(StopKind::TooManySteps));
            }
        }
        None
    }

    /// The explicit step has reached the shortest stay in any compartment, with far still to go.
    fn has_turned_stiff(&self, progress: &Progress) -> bool {
        let steps_left = (self.run_end - progress.time) / progress.last_step;
        if steps_left < 2000.0 {
            return false;
        }
        let jacobian = self.dynamics.jacobian(self.reading_time(progress.time), &progress.state);
        let fastest = jacobian.net.diagonal().iter().fold(0.0, |fastest, slope| f64::max(fastest, -slope));
        fastest * progress.last_step > 0.5
            || (fastest * progress.last_step > 0.02 && steps_left > 1e5 && progress.steps > 20_000)
    }
}
