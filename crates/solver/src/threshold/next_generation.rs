//! R0 as the spectral radius of the next-generation matrix F V⁻¹ (van den Driessche and Watmough 2002).

use nalgebra::DMatrix;

use super::{NoR0, transmission::Split};
use crate::linear::{MFactors, perron_root};

pub(crate) fn matrix(split: &Split, infected: &[usize]) -> Result<DMatrix<f64>, NoR0> {
    split.check_signs(infected)?;
    let factors = MFactors::new(split.v.clone(), 1e-13).map_err(|pivot| match infected[pivot.index] {
        compartment if pivot.is_zero => NoR0::NeverLeft(compartment),
        compartment => NoR0::SelfSustaining(compartment),
    })?;
    Ok(&split.f * factors.inverse())
}

/// R0, and the number of generations in one round of transmission.
pub(crate) fn r0(split: &Split, infected: &[usize]) -> Result<(f64, usize), NoR0> {
    let matrix = matrix(split, infected)?;
    let (root, block) = perron_root(&matrix).ok_or(NoR0::NotConverged)?;
    Ok((root, cycle_length(&matrix, &block)))
}

/// The greatest common divisor of the lengths of the cycles in an irreducible block.
fn cycle_length(matrix: &DMatrix<f64>, block: &[usize]) -> usize {
    let mut depths = vec![None; matrix.nrows()];
    let mut waiting: Vec<(usize, usize)> = block.iter().take(1).map(|first| (*first, 0)).collect();
    let mut divisor = 0;
    while let Some((column, depth)) = waiting.pop() {
        if let Some(known) = depths[column] {
            let mut remainder = usize::abs_diff(known, depth);
            while remainder != 0 {
                (divisor, remainder) = (remainder, divisor % remainder);
            }
        } else {
            depths[column] = Some(depth);
            waiting.extend(
                block.iter().filter(|row| matrix[(**row, column)] != 0.0).map(|row| (*row, depth + 1)),
            );
        }
    }
    divisor.max(1)
}
