//! Eigenvalues of a real matrix: split into irreducible blocks, balanced, then nalgebra's Schur form.

use nalgebra::{Complex, DMatrix, DVector, linalg::Schur};

use super::{balancing, blocks, rescaled, submatrix};

use crate::order::Order;

/// Sorted by real part, then imaginary part. `None` if an entry is not finite or the iteration fails.
pub(crate) fn eigenvalues(matrix: &DMatrix<f64>) -> Option<Vec<Complex<f64>>> {
    if !matrix.iter().all(|entry| entry.is_finite()) {
        return None;
    }
    let mut values = Vec::with_capacity(matrix.nrows());
    for block in blocks(matrix) {
        let block = submatrix(matrix, &block);
        values.extend(of_block(&rescaled(&block, &balancing(&block)))?);
    }
    values.order_by(|a, b| a.re.total_cmp(&b.re).then(a.im.total_cmp(&b.im)));
    Some(values)
}

fn of_block(block: &DMatrix<f64>) -> Option<Vec<Complex<f64>>> {
    if block.nrows() <= 2 {
        return Some(of_triangular(block));
    }
    // nalgebra's QR iteration has no exceptional shifts, so it can cycle on the very matrices that
    // transmission cycles give. A reflection keeps the eigenvalues and breaks the symmetry.
    (0..4).find_map(|attempt| {
        let matrix = if attempt == 0 { block.clone() } else { reflected(block, attempt) };
        let tolerance = f64::EPSILON * f64::from(1 << (2 * attempt));
        let (_, triangular) = Schur::try_new(matrix, tolerance, 60 * block.nrows())?.unpack();
        Some(of_triangular(&triangular))
            .filter(|values| values.iter().all(|value| value.re.is_finite() && value.im.is_finite()))
    })
}

fn reflected(matrix: &DMatrix<f64>, seed: u32) -> DMatrix<f64> {
    let size = matrix.nrows();
    let normal =
        DVector::from_fn(size, |row, _| (f64::from(seed) * 1.7 + 2.4 * row as f64).sin()).normalize();
    let mirror = DMatrix::identity(size, size) - 2.0 * &normal * normal.transpose();
    &mirror * matrix * &mirror
}

/// For a matrix with blocks of one or two rows on its diagonal and zeros below them.
fn of_triangular(matrix: &DMatrix<f64>) -> Vec<Complex<f64>> {
    let mut values = Vec::new();
    while values.len() < matrix.nrows() {
        let (first, second) = (values.len(), values.len() + 1);
        let a = matrix[(first, first)];
        if second == matrix.nrows() || matrix[(second, first)] == 0.0 {
            values.push(Complex::new(a, 0.0));
            continue;
        }
        let (d, coupling) = (matrix[(second, second)], matrix[(first, second)] * matrix[(second, first)]);
        let (mean, discriminant) = (a.midpoint(d), (0.5 * (a - d)).powi(2) + coupling);
        let spread = discriminant.abs().sqrt();
        if discriminant < 0.0 {
            values.extend([Complex::new(mean, -spread), Complex::new(mean, spread)]);
        } else {
            // The smaller one comes from the determinant, which avoids cancellation.
            let larger = mean + spread.copysign(mean);
            let smaller = if larger == 0.0 { 0.0 } else { (a * d - coupling) / larger };
            values.extend([larger, smaller].map(Complex::from));
        }
    }
    values
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cycle_has_the_roots_of_unity() {
        for size in 2..12 {
            let cycle = DMatrix::from_fn(size, size, |row, column| f64::from(row == (column + 1) % size));
            let values = eigenvalues(&cycle).unwrap();
            assert!(
                values.iter().all(|value| (value.powu(size as u32) - 1.0).norm_sqr() < 1e-24),
                "{values:?}"
            );
            assert!(values.iter().sum::<Complex<f64>>().norm_sqr() < 1e-24);
        }
    }

    #[test]
    fn bad_scaling_costs_no_accuracy() {
        // Similar to the tridiagonal (1, 2, 1), whose eigenvalues are 2 and 2 ± √2.
        let matrix = DMatrix::from_row_slice(3, 3, &[2.0, 1e12, 0.0, 1e-12, 2.0, 1e-15, 0.0, 1e15, 2.0]);
        let expected = [2.0 - 2.0_f64.sqrt(), 2.0, 2.0 + 2.0_f64.sqrt()];
        for (value, expected) in eigenvalues(&matrix).unwrap().iter().zip(expected) {
            assert!((value.re - expected).abs() < 1e-13 && value.im == 0.0);
        }
    }
}
