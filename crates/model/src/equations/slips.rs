//! Terms left without a partner that look like the two ends of one flow, mistyped.

use super::{Entry, Matcher};
use crate::{Diagnostic, Expr, Problem, Symbol};

impl Matcher<'_> {
    pub(super) fn slips(&self) -> Vec<Diagnostic> {
        let (arrivals, departures) = (self.open(false), self.open(true));
        let near_misses = departures.iter().filter_map(|departure| self.near_miss(*departure, &arrivals));
        near_misses.chain(self.same_signs(&arrivals)).chain(self.same_signs(&departures)).collect()
    }

    fn near_miss(&self, departure: usize, arrivals: &[usize]) -> Option<Diagnostic> {
        let leaving = &self.entries[departure];
        let is_near = |arrival: &&usize| {
            let arriving = &self.entries[**arrival];
            let (extra, missing) = arriving.piece.differences(&leaving.piece, self.printer);
            let is_alike = match leaving.piece.factors.len() - missing.len() {
                0 => false,
                1 => self.has_another_source(leaving, arriving),
                _ => self.is_from(departure, **arrival) || self.has_another_source(leaving, arriving),
            };
            arriving.compartment != leaving.compartment && extra.len().max(missing.len()) <= 1 && is_alike
        };
        self.remainder(leaving)?;
        let arriving = &self.entries[*leaving.shares.first().or_else(|| arrivals.iter().find(is_near))?];
        let [(from, leaves), (to, arrives)] = [leaving, arriving].map(|entry| self.written(entry));
        Some(Problem::NearMiss { from, leaves, to, arrives }.at(self.terms[leaving.origin].span))
    }

    /// As ηI for ηA, where nothing but A is left at the rate η.
    fn has_another_source(&self, leaving: &Entry, arriving: &Entry) -> bool {
        let (extra, missing) = arriving.piece.differences(&leaving.piece, self.printer);
        let ([extra], [missing]) = (&extra[..], &missing[..]) else { return false };
        let is_own_rate = |rate: &Expr| {
            let uses = |entry: &&Entry| entry.piece.factors.iter().any(|factor| factor.expr == *rate);
            matches!(rate, Expr::Name(Symbol::Parameter(_))) && self.entries.iter().filter(uses).count() == 2
        };
        missing.expr == Expr::Name(Symbol::Compartment(leaving.compartment))
            && matches!(extra.expr, Expr::Name(Symbol::Compartment(_)))
            && leaving.piece.factors.iter().any(|factor| is_own_rate(&factor.expr))
    }

    fn same_signs(&self, open: &[usize]) -> Vec<Diagnostic> {
        let open: Vec<&Entry> =
            open.iter().map(|index| &self.entries[*index]).filter(|entry| entry.shares.is_empty()).collect();
        let has_opposite = |entry: &Entry| {
            self.entries
                .iter()
                .any(|other| other.piece.negative != entry.piece.negative && other.print.equals(entry.print))
        };
        let with_twin = |(position, second): (usize, &&Entry)| {
            let first = open[..position].iter().find(|first| {
                first.compartment != second.compartment
                    && first.print.equals(second.print)
                    && [first, second].iter().any(|entry| entry.piece.has(entry.compartment))
            })?;
            let [(one, term), (other, _)] = [first, second].map(|entry| self.written(entry));
            // A flow leaves the compartment that is its factor, so that one's sign should be the minus.
            let is_first_wrong = first.piece.has(first.compartment) != first.piece.negative;
            let span = self.terms[if is_first_wrong { first } else { second }.origin].span;
            (!has_opposite(first)).then(|| Problem::SameSign { term, compartments: [one, other] }.at(span))
        };
        open.iter().enumerate().filter_map(with_twin).collect()
    }

    /// Its compartment and its term.
    fn written(&self, entry: &Entry) -> (String, String) {
        (self.model.compartments[entry.compartment].name.clone(), self.model.write(&entry.piece.expr()))
    }
}
