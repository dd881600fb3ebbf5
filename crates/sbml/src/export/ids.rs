//! SBML ids, which are ASCII and share one namespace.

use std::collections::BTreeMap;

use ambang_model::{Expr, Model, Symbol, name};

use crate::names::Names;

pub struct Ids {
    symbols: BTreeMap<Symbol, String>,
    /// The one SBML compartment, of size 1, that holds every species.
    pub space: String,
    pub flows: Vec<String>,
}

impl Ids {
    pub fn new(model: &Model) -> Self {
        // Simulators take "time" for the clock, whatever the file declares.
        let mut names = Names::without(["time"]);
        let wanted: Vec<_> = model.symbols().map(|symbol| ascii(model.name(symbol))).collect();
        let mut symbols: BTreeMap<_, _> = model.symbols().zip(names.for_each(&wanted)).collect();
        for symbol in names_read_during_a_run(model) {
            if let Symbol::Start(_) = symbol {
                symbols
                    .entry(symbol)
                    .or_insert_with(|| names.fresh(&format!("{}_start", ascii(model.name(symbol)))));
            }
        }
        let flows = (1..=model.flows.len()).map(|count| names.fresh(&format!("flow_{count}"))).collect();
        Self { symbols, space: names.fresh("population"), flows }
    }

    pub fn of(&self, symbol: Symbol) -> &str {
        self.symbols.get(&symbol).map_or("", String::as_str)
    }

    pub fn species(&self, compartment: usize) -> &str {
        self.of(Symbol::Compartment(compartment))
    }

    /// The compartments whose starting value needs a constant of its own, since SBML has no `S(0)`.
    pub fn kept_starts(&self) -> impl Iterator<Item = usize> {
        self.symbols
            .keys()
            .filter_map(|symbol| if let Symbol::Start(index) = symbol { Some(*index) } else { None })
    }
}

fn ascii(name: &str) -> String {
    let id = name::key(name).replace(|letter: char| !letter.is_ascii_alphanumeric(), "_");
    if id.starts_with(|letter: char| !letter.is_ascii_digit()) { id } else { format!("_{id}") }
}

fn names_read_during_a_run(model: &Model) -> Vec<Symbol> {
    let definitions = model.definitions.iter().map(|definition| &definition.expr);
    let changes = model.events.iter().flat_map(|event| &event.changes).map(|(_, value)| value);
    let exprs =
        definitions.chain(model.flows.iter().map(|flow| &flow.rate)).chain(changes).chain(&model.period);
    let mut names: Vec<Symbol> = exprs.flat_map(Expr::names).copied().collect();
    for event in &model.events {
        names.extend(event.trigger.condition().names());
    }
    names
}
