//! Equations and events, which need every name to have its meaning first.

use super::Resolver;
use crate::{
    Event, Expr, Problem, Span, Symbol, Term, Trigger,
    equations::{self, Written},
    syntax::{Document, Name},
};

impl Resolver<'_> {
    /// Each equation's terms, which become flows once definitions are known to be sound.
    pub(super) fn read_equations(&mut self, document: &Document) -> Vec<Written> {
        let compartments: Vec<_> =
            document.equations.iter().map(|(name, _)| self.scope.compartment(name)).collect();
        let mut terms = Vec::new();
        for (position, ((name, right), compartment)) in
            document.equations.iter().zip(&compartments).enumerate()
        {
            if let Some(first) =
                compartment.and(compartments[..position].iter().position(|earlier| earlier == compartment))
            {
                let first_line = document.equations[first].0.span.line;
                self.scope.report(name, |name| Problem::SecondEquation { name, first_line });
            } else if compartment.is_some()
                && self.model.flows.iter().any(|flow| [flow.from, flow.to].contains(compartment))
            {
                self.scope.report(name, Problem::EquationAndFlows);
            }
            let parts = if let Expr::Sum(parts) = right {
                parts.clone()
            } else {
                vec![Term { negative: false, expr: right.clone() }]
            };
            for Term { negative, expr } in parts {
                let (span, term) =
                    (extent(&expr).unwrap_or(name.span), Term { negative, expr: self.scope.expr(&expr) });
                terms.extend(compartment.map(|compartment| Written {
                    compartment,
                    term: unsigned(term),
                    span,
                }));
            }
        }
        terms
    }

    pub(super) fn add_equations(&mut self, terms: &[Written]) {
        let (flows, warnings) = equations::recover(&self.model, terms);
        self.model.flows.extend(flows);
        self.model.warnings = warnings;
    }

    pub(super) fn read_events(&mut self, document: &Document) {
        for written in &document.events {
            let trigger = match &written.trigger {
                Trigger::At(time) => Trigger::At(self.scope.expr(time)),
                Trigger::When(condition) => Trigger::When(self.scope.condition(condition)),
            };
            let mut changes = Vec::new();
            for (name, value) in &written.changes {
                match (self.scope.expr(&Expr::Name(name.clone())), self.scope.expr(value)) {
                    (Expr::Name(target @ (Symbol::Parameter(_) | Symbol::Compartment(_))), value) => {
                        changes.push((target, value))
                    }
                    (Expr::Name(_), _) => self.scope.report(name, Problem::NotChangeable),
                    _ => {}
                }
            }
            self.model.events.push(Event { trigger, changes });
        }
    }
}

/// From its first name to its last, if those are on one line.
fn extent(expr: &Expr<Name>) -> Option<Span> {
    let names = expr.names();
    let (first, last) = (names.first()?.span, names.last()?.span);
    Some(if first.line == last.line { first.to(last) } else { first })
}

/// −β·S·I is read as (−β)·S·I. This moves that sign to the term.
fn unsigned(Term { negative, expr }: Term) -> Term {
    match expr {
        Expr::Sum(mut terms) if terms.len() == 1 => {
            let inner = unsigned(terms.swap_remove(0));
            Term { negative: negative != inner.negative, ..inner }
        }
        Expr::Product(mut factors) if factors.first().is_some_and(|first| !first.divides) => {
            let first = unsigned(Term { negative, expr: factors[0].expr.clone() });
            factors[0].expr = first.expr;
            Term { negative: first.negative, expr: Expr::Product(factors) }
        }
        expr => Term { negative, expr },
    }
}
