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
        peaks.iter_mut().zip(orbit.end()).for_each(|(peak, value)| *peak = peak.max(value.abs()));
        let is_occupied = |index: &usize| orbit.states.iter().any(|state| state[*index] != 0.0);
        let members: Vec<usize> =
            (0..state.len()).filter(|index| dynamics.field.is_read[*index]).filter(is_occupied).collect();
        let is_within = |target: &[f64], share: f64| {
            members.iter().all(|index| (target[*index] - state[*index]).abs() <= share * state[*index].abs())
        };
        if is_within(orbit.end(), 1e-13) {
            return Ok(orbit);
        }

        let laws = laws(dynamics, &members, orbit.end(), period);
        let shot = Shot::new(dynamics, &orbit, &members, &laws);
        let leap = shot.and_then(|shot| {
            LEAPS.into_iter().find_map(|periods| Some((periods, shot.trusted_leap(periods, &peaks)?)))
        });
        let next = match leap {
            Some((f64::INFINITY, target)) if is_within(&target, CONVERGED) => return Ok(orbit),
            Some((_, target)) => target,
            None => orbit.end().to_vec(),
        };
        let change =
            |index: &usize| (next[*index] - state[*index]).abs() / peaks[*index].max(f64::MIN_POSITIVE);
        if let Some(index) = members.iter().copied().max_by(|a, b| change(a).total_cmp(&change(b))) {
            let has_soared = next[index].abs() > 1e6 * start[index].abs().max(1.0);
            restless = if has_soared { Unsettled::Grows(index) } else { Unsettled::Moves(index) };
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

    /// `None` if it would change a compartment too much, unless that one is dying out anyway.
    fn trusted_leap(&self, periods: f64, peaks: &[f64]) -> Option<Vec<f64>> {
        let mut target = self.leap(periods)?;
        for &index in self.balance.members {
            let (before, after, aimed) = (self.orbit.start()[index], self.orbit.end()[index], target[index]);
            let is_dwindling = before.abs() <= 1e-6 * peaks[index] && after.abs() < before.abs();
            if is_dwindling && periods.is_infinite() && after.abs().min(aimed.abs()) <= 1e-3 * before.abs() {
                // Zero is only ever approached. If something does feed it, the next period fills it again.
                target[index] = 0.0;
            } else if is_dwindling && aimed.abs() <= after.abs() {
                target[index] = aimed.abs().copysign(after);
            } else if (aimed - after).abs() > TRUSTED_CHANGE * after.abs()
                && !self.balance.dynamics.field.is_affine
            {
                return None;
            }
        }
        Some(target)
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
