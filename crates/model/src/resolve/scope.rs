//! The table of names, and the problems found while using it.

use std::collections::{HashMap, HashSet};

use crate::{Condition, Diagnostic, Expr, Problem, Symbol, name, syntax::Name};

/// Past this many problems no more suggestions are searched for: each search reads every name.
const MOST_SUGGESTIONS: usize = 50;

#[derive(Default)]
pub struct Scope {
    declared: HashMap<String, (Symbol, Name)>,
    /// Compartments already reported as having no starting value.
    unstarted: HashSet<String>,
    pub diagnostics: Vec<Diagnostic>,
}

impl Scope {
    pub fn report(&mut self, name: &Name, problem: impl FnOnce(String) -> Problem) {
        self.diagnostics.push(problem(name.text.clone()).at(name.span));
    }

    /// Returns whether the name was free.
    pub fn declare(&mut self, name: &Name, symbol: Symbol) -> bool {
        let key = name::key(&name.text);
        if matches!(key.as_str(), "t" | "pi") {
            self.report(name, Problem::ReservedName);
        } else if let Some((_, first)) = self.declared.get(&key) {
            let first_line = first.span.line;
            self.report(name, |name| Problem::Redefined { name, first_line });
        } else {
            self.declared.insert(key, (symbol, name.clone()));
            return true;
        }
        false
    }

    fn suggestion(&self, name: &Name, wanted: impl Fn(Symbol) -> bool) -> Option<String> {
        let known = self.declared.values().filter(|(symbol, _)| wanted(*symbol));
        (self.diagnostics.len() < MOST_SUGGESTIONS)
            .then(|| name::nearest(&name.text, known.map(|(_, name)| name.text.as_str())))?
    }

    pub fn compartment(&mut self, name: &Name) -> Option<usize> {
        let key = name::key(&name.text);
        match self.declared.get(&key) {
            Some((Symbol::Compartment(index), _)) => return Some(*index),
            Some(_) => self.report(name, Problem::NotACompartment),
            None if self.unstarted.insert(key) => {
                let suggestion = self.suggestion(name, |symbol| matches!(symbol, Symbol::Compartment(_)));
                self.report(name, |name| Problem::NoStartingValue { name, suggestion });
            }
            None => {}
        }
        None
    }

    /// An unknown name is reported and stands as 1, so that checking can go on.
    pub fn expr(&mut self, expr: &Expr<Name>) -> Expr {
        expr.substitute(&mut |name| self.symbol(name).map_or(Expr::Number(1.0), Expr::Name))
    }

    pub fn condition(&mut self, condition: &Condition<Name>) -> Condition {
        condition.substitute(&mut |name| self.symbol(name).map_or(Expr::Number(1.0), Expr::Name))
    }

    fn symbol(&mut self, name: &Name) -> Option<Symbol> {
        if name.at_start {
            return self.compartment(name).map(Symbol::Start);
        }
        let key = name::key(&name.text);
        match (key.as_str(), self.declared.get(&key)) {
            ("t", _) => Some(Symbol::Time),
            ("pi", _) => Some(Symbol::Pi),
            (_, Some((symbol, _))) => Some(*symbol),
            _ if self.unstarted.contains(&key) => None,
            _ => {
                let suggestion = self.suggestion(name, |_| true);
                self.report(name, |name| Problem::UnknownName { name, suggestion });
                None
            }
        }
    }
}
