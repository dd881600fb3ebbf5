//! Rows that are totals without saying so: those with no place, and those that equal the sum of their neighbours.

use std::collections::BTreeMap;

use crate::Reason;

/// Neighbours further off than this are not tried, so that the search stays quick.
const MOST_PARTS: usize = 600;
/// In additions.
const MOST_WORK: usize = 20_000_000;

/// A place's counts, by the number of their time.
pub type Counts = BTreeMap<usize, f64>;

/// Whether `total` is the sum of the first few of `parts`. One matching number could be chance, so a row with a
/// name needs more evidence than that.
fn sums<'a>(
    total: &Counts,
    parts: impl Iterator<Item = &'a Counts>,
    is_named: bool,
    must_use_all: bool,
    work: &mut usize,
) -> bool {
    let mut left: Vec<f64> = total.values().copied().collect();
    let (mut terms, mut is_met) = (vec![0; left.len()], false);
    for part in parts {
        for (((time, whole), left), terms) in total.iter().zip(&mut left).zip(&mut terms) {
            let value = part.get(time).copied().unwrap_or(0.0);
            *left -= value;
            *terms += usize::from(value > 0.0);
            *work += 1;
            if *left < -1e-9 * whole || *work > MOST_WORK {
                return false;
            }
        }
        let evidence: usize = terms.iter().map(|terms| terms.saturating_sub(1)).sum();
        is_met = total.values().zip(&left).all(|(whole, left)| *left <= 1e-9 * whole)
            && if is_named { evidence >= 3 && total.len() > 1 } else { terms.iter().any(|terms| *terms > 0) };
        if is_met && !must_use_all {
            return true;
        }
    }
    is_met
}

/// For each place, in the order of the table, why it is left out.
pub fn find(places: &[Counts], is_named: &[bool], keeps_sums: bool) -> Vec<Option<Reason>> {
    let mut reasons: Vec<Option<Reason>> = vec![None; places.len()];
    let mut work = 0;
    let mostly_named = 2 * is_named.iter().filter(|is| **is).count() >= is_named.len();
    for index in (0..places.len()).filter(|_| !keeps_sums) {
        let counted = |other: &usize| reasons[*other].is_none();
        let before = (0..index).rev().take_while(counted).take(MOST_PARTS).map(|other| &places[other]);
        let is_subtotal = sums(&places[index], before, is_named[index], false, &mut work);
        let is_unnamed = mostly_named && !is_named[index];
        reasons[index] = if is_subtotal { Some(Reason::Sum) } else { is_unnamed.then_some(Reason::NoPlace) };
    }
    // From the end, so that a district is known before the province above it.
    for index in (0..places.len()).rev().filter(|_| !keeps_sums) {
        let counted = |other: &usize| *other != index && reasons[*other].is_none();
        let after =
            (index + 1..places.len()).take_while(counted).take(MOST_PARTS).map(|other| &places[other]);
        let all = (0..places.len()).filter(counted).map(|other| &places[other]);
        if reasons[index] != Some(Reason::Sum)
            && (sums(&places[index], after, is_named[index], false, &mut work)
                || sums(&places[index], all, is_named[index], true, &mut work))
        {
            reasons[index] = Some(Reason::Sum);
        }
    }
    reasons
}
