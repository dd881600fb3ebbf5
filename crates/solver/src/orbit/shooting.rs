//! The orbit that a seasonal system settles into: a fixed point of the map Φ over one period.
//!
//! Repeating Φ takes as long as the slowest compartment, often a lifetime. With M = Φ′ and r = Φ(x) − x,
//! the leap x ← Φ(x) + M (I/k + I − M)⁻¹ r stands for about k periods, and is Newton's method for k = ∞.
//! The longest leap that changes no compartment much is taken, so the run's own destination is the one found.

use nalgebra::{DMatrix, DVector};

use super::Orbit;
use crate::{
    conservation::{Law, laws, reduced},
    field::Dynamics,
    linear::eigenvalues,
    newton::Balance,
    settle::Unsettled,
};

const MOST_PERIODS: usize = 150;
const LEAPS: [f64; 8] = [f64::INFINITY, 16384.0, 4096.0, 1024.0, 256.0, 64.0, 16.0, 4.0];
/// The largest change that a leap may make, as a share of the compartment.
const TRUSTED_CHANGE: f64 = 0.4;
const CONVERGED: f64 = 1e-7;

/// Compartments that only count do not repeat; they run on from their starting values.
pub(crate) fn settle_into_orbit(dynamics: &Dynamics, start: &[f64], period: f64) -> Result<Orbit, Unsettled> {
    let mut state = start.to_vec();
    let mut peaks: Vec<f64> = start.iter().map(|value| value.abs()).collect();
    let mut restless = Unsettled::Moves(0);
    for _ in 0..MOST_PERIODS {
        let orbit = Orbit::trace(dynamics, &state, period)?;
        let is_occupied = |index: &usize| orbit.states.iter().any(|state| state[*index] != 0.0);
        let members: Vec<usize> =
            (0..state.len()).filter(|index| dynamics.field.is_read[*index]).filter(is_occupied).collect();
        let laws = laws(dynamics, &members, orbit.end(), period);
        let shot = Shot::new(dynamics, &orbit, &members, &laws);
        let mut next = orbit.end().to_vec();
        peaks.iter_mut().zip(&next).for_each(|(peak, value)| *peak = peak.max(value.abs()));

        let is_trusted = |leap: &Vec<f64>| {
            let is_gentle =
                |index: &usize| (leap[*index] - next[*index]).abs() <= TRUSTED_CHANGE * next[*index].abs();
            let is_dying = |index: &usize| {
                next[*index].abs().max(leap[*index].abs()) <= 1e-6 * peaks[*index]
                    && leap[*index].abs() <= next[*index].abs()
            };
            dynamics.field.is_affine || members.iter().all(|index| is_gentle(index) || is_dying(index))
        };
        let leap = LEAPS
            .iter()
            .find_map(|periods| Some((*periods, shot.as_ref()?.leap(*periods).filter(is_trusted)?)));
        let has_moved = |target: &[f64], share: f64| {
            members.iter().any(|index| (target[*index] - state[*index]).abs() > share * state[*index].abs())
        };
        match leap {
            _ if !has_moved(&next, 1e-13) => return Ok(orbit),
            Some((f64::INFINITY, target)) if !has_moved(&target, CONVERGED) => return Ok(orbit),
            Some((periods, target)) => {
                for &index in &members {
                    let is_extinct = periods.is_infinite()
                        && target[index].abs() <= 1e-3 * state[index].abs().min(1e-6 * peaks[index]);
                    let overshoots = target[index] * next[index] < 0.0 && !dynamics.field.is_affine;
                    next[index] = if is_extinct && state[index].abs() <= 1e-6 * peaks[index] {
                        0.0
                    } else if overshoots {
                        1e-3 * next[index]
                    } else {
                        target[index]
                    };
                }
            }
            None => {}
        }
        let change =
            |index: &usize| (next[*index] - state[*index]).abs() / peaks[*index].max(f64::MIN_POSITIVE);
        if let Some(index) = members.iter().copied().max_by(|a, b| change(a).total_cmp(&change(b))) {
            restless = if next[index].abs() > 1e6 * start[index].abs().max(1.0) {
                Unsettled::Grows(index)
            } else {
                Unsettled::Moves(index)
            };
        }
        state = next;
    }
    Err(restless)
}

/// One period, linearised.
struct Shot<'a> {
    balance: Balance<'a>,
    orbit: &'a Orbit,
    monodromy: DMatrix<f64>,
    largest_multiplier: f64,
}

impl<'a> Shot<'a> {
    fn new(
        dynamics: &'a Dynamics<'a>,
        orbit: &'a Orbit,
        members: &'a [usize],
        laws: &'a [Law],
    ) -> Option<Self> {
        let monodromy = orbit.monodromy(dynamics, members, 32)?;
        let multipliers = eigenvalues(&reduced(&monodromy, &(0..members.len()).collect::<Vec<_>>(), laws))?;
        let largest_multiplier = multipliers.iter().map(|value| value.re.hypot(value.im)).fold(0.0, f64::max);
        Some(Self {
            balance: Balance { dynamics, members, laws, reference: orbit.start() },
            orbit,
            monodromy,
            largest_multiplier,
        })
    }

    /// `None` where it would jump to an orbit that the run is moving away from.
    fn leap(&self, periods: f64) -> Option<Vec<f64>> {
        if self.largest_multiplier >= 1.0 + 0.5 / periods - 1e-9 {
            return None;
        }
        let (start, end, members) = (self.orbit.start(), self.orbit.end(), self.balance.members);
        let slopes = &self.monodromy
            - DMatrix::from_diagonal_element(members.len(), members.len(), 1.0 + 1.0 / periods);
        let change: DVector<f64> =
            self.balance.step(slopes, members.iter().map(|index| end[*index] - start[*index]), start, end)?;
        let mut target = end.to_vec();
        members
            .iter()
            .zip((&self.monodromy * change).iter())
            .for_each(|(index, change)| target[*index] += change);
        Some(target)
    }
}
