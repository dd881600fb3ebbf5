//! One period of a seasonal run, and linear equations along it.

mod shooting;

use nalgebra::DMatrix;
pub(crate) use shooting::settle_into_orbit;

use crate::{
    Stop,
    field::Dynamics,
    integrate::{Accuracy, integrate},
    linear::{Propagator, balancing, rescaled, submatrix},
};

#[derive(Clone, Debug)]
pub(crate) struct Orbit {
    pub period: f64,
    /// 0, each switch, and the period.
    pub edges: Vec<f64>,
    /// Each solver step gives its middle and its end, so points 0, 2, 4, … are the ends.
    pub times: Vec<f64>,
    pub states: Vec<Vec<f64>>,
}

impl Orbit {
    pub fn trace(dynamics: &Dynamics, start: &[f64], period: f64) -> Result<Self, Stop> {
        let accuracy = Accuracy { tolerance: 1e-9, most_steps: 100_000, longest_step: period / 256.0 };
        let (mut times, mut states) = (vec![0.0], vec![start.to_vec()]);
        integrate(dynamics, (0.0, period), start, accuracy, &mut |step| {
            let middle = step.from.midpoint(step.to);
            times.extend([middle, step.to]);
            states.extend([(step.at)(middle), step.state.to_vec()]);
        })?;
        let edges =
            dynamics.field.timing.edges(dynamics.inputs, 0.0, period).unwrap_or_else(|| vec![0.0, period]);
        Ok(Self { period, edges, times, states })
    }

    pub fn at_rest(state: Vec<f64>, period: f64) -> Self {
        Self {
            period,
            edges: vec![0.0, period],
            times: vec![0.0, 0.5 * period, period],
            states: vec![state; 3],
        }
    }

    pub fn start(&self) -> &[f64] {
        &self.states[0]
    }

    pub fn end(&self) -> &[f64] {
        &self.states[self.states.len() - 1]
    }

    /// On the parabola through the ends and middle of the step that holds `time`.
    pub fn at(&self, time: f64) -> Vec<f64> {
        let after = self.times.partition_point(|known| *known < time).clamp(1, self.times.len() - 1);
        let first = (after - 1) / 2 * 2;
        let length = self.times[first + 2] - self.times[first];
        let part = if length > 0.0 { (time - self.times[first]) / length } else { 0.0 };
        let [start, middle, end] = [0, 1, 2].map(|offset| &self.states[first + offset]);
        let value = |index: usize| {
            let (rise, bulge) =
                (end[index] - start[index], middle[index] - start[index].midpoint(end[index]));
            start[index] + part * (rise + 4.0 * (1.0 - part) * bulge)
        };
        (0..start.len()).map(value).collect()
    }

    /// Matrices B such that the product of their exponentials, the first on the right, carries
    /// dw/dt = A(t, x(t)) w over the period. This is the fourth-order commutator-free Magnus method
    /// (Blanes and Moan 2006), which stays stable however stiff A is. Each of `edges` starts a step.
    pub fn exponents<const N: usize, Problem>(
        &self,
        edges: &[f64],
        steps: usize,
        mut matrices: impl FnMut(f64, &[f64]) -> Result<[DMatrix<f64>; N], Problem>,
    ) -> Result<Vec<[DMatrix<f64>; N]>, Problem> {
        let offset = 3.0_f64.sqrt() / 6.0;
        let (heavy, light) = (0.25 + offset, 0.25 - offset);
        let mut exponents = Vec::new();
        for pair in edges.windows(2) {
            // Even the shortest stretch gets more steps when the whole does, or refining would not test it.
            let count = ((pair[1] - pair[0]) / self.period * 16.0).ceil() as usize * steps.div_ceil(16);
            let length = (pair[1] - pair[0]) / count as f64;
            for step in 0..count {
                let [early, late] =
                    [-offset, offset].map(|offset| pair[0] + (step as f64 + 0.5 + offset) * length);
                let (early, late) = (matrices(early, &self.at(early))?, matrices(late, &self.at(late))?);
                for (first, second) in [(heavy, light), (light, heavy)] {
                    exponents.push(std::array::from_fn(|index| {
                        early[index].zip_map(&late[index], |a, b| length * (first * a + second * b))
                    }));
                }
            }
        }
        Ok(exponents)
    }

    /// How a small change in `members` at the start shows after one period. `None` if that overflows.
    pub fn monodromy(&self, dynamics: &Dynamics, members: &[usize], steps: usize) -> Option<DMatrix<f64>> {
        if members.is_empty() {
            return Some(DMatrix::zeros(0, 0));
        }
        let jacobian = |time, state: &[f64]| {
            let matrix = submatrix(&dynamics.jacobian(time, state).net, members);
            if matrix.iter().all(|entry| entry.is_finite()) { Ok([matrix]) } else { Err(()) }
        };
        let exponents = self.exponents(&self.edges, steps, jacobian).ok()?;
        let size = members.len();
        let scales = balancing(
            &exponents.iter().fold(DMatrix::zeros(size, size), |sum, [exponent]| sum + exponent.abs()),
        );
        let mut propagator = Propagator::new(size);
        exponents
            .iter()
            .for_each(|[exponent]| propagator.advance(rescaled(exponent, &scales).iter().copied()));
        let (matrix, log_scale) = propagator.finish();
        let matrix = rescaled(&matrix, &scales.iter().map(|scale| scale.recip()).collect::<Vec<_>>())
            * log_scale.exp();
        matrix.iter().all(|entry| entry.is_finite()).then_some(matrix)
    }
}
