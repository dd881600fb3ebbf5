//! Differential equations to flows, by matching terms.
//!
//! Each written term is multiplied out into pieces. A piece that leaves one compartment and arrives in another is a
//! flow between them, also when only a share of it arrives. What is left enters or leaves the model. Pieces of one
//! term with the same ends are put back together, so rates read as they were written.

mod fingerprint;
mod pieces;
mod slips;

use fingerprint::{Print, Printer};
use pieces::Piece;

use crate::{Diagnostic, Expr, Flow, Model, Span, Symbol, Term, numeric::evaluate};

/// A term of a compartment's equation as it was written.
pub(crate) struct Written {
    pub compartment: usize,
    pub term: Term,
    pub span: Span,
}

struct Entry {
    piece: Piece,
    /// The index of the written term that it came from.
    origin: usize,
    compartment: usize,
    print: Print,
    /// For an arrival, where it comes from. For a departure, where all of it goes.
    partner: Option<usize>,
    /// For a departure, the arrivals that take shares of it.
    shares: Vec<usize>,
    /// Births such as μN, which would otherwise pair off with the deaths μI and μR.
    is_birth: bool,
}

/// The flows, and a warning for each term that looks mistyped.
pub(crate) fn recover(model: &Model, terms: &[Written]) -> (Vec<Flow>, Vec<Diagnostic>) {
    let printer = Printer::new(model);
    let entries = terms.iter().enumerate().flat_map(|(origin, written)| {
        let (compartment, printer) = (written.compartment, &printer);
        pieces::of(model, written).into_iter().map(move |piece| Entry {
            print: printer.print(&piece.expr()),
            piece,
            origin,
            compartment,
            partner: None,
            shares: Vec::new(),
            is_birth: false,
        })
    });
    let mut matcher = Matcher { model, entries: entries.collect(), printer: &printer, terms };
    matcher.find_births();
    matcher.match_wholes();
    matcher.match_shares();
    (matcher.flows(), matcher.slips())
}

struct Matcher<'a> {
    model: &'a Model,
    terms: &'a [Written],
    printer: &'a Printer,
    entries: Vec<Entry>,
}

impl Matcher<'_> {
    fn open(&self, negative: bool) -> Vec<usize> {
        let is_open =
            |entry: &Entry| entry.piece.negative == negative && entry.partner.is_none() && !entry.is_birth;
        (0..self.entries.len()).filter(|index| is_open(&self.entries[*index])).collect()
    }

    /// Whether the compartment that `departure` leaves is a factor of `arrival`.
    fn is_from(&self, departure: usize, arrival: usize) -> bool {
        self.entries[arrival].piece.has(self.entries[departure].compartment)
    }

    fn find_births(&mut self) {
        let departures = self.open(true);
        let offsets_own_deaths = |arrival: &Entry| {
            departures
                .iter()
                .map(|index| &self.entries[*index])
                .any(|other| other.compartment == arrival.compartment && other.print.equals(arrival.print))
        };
        let origins: Vec<usize> = self
            .open(false)
            .iter()
            .map(|index| &self.entries[*index])
            .filter(|entry| offsets_own_deaths(entry))
            .map(|entry| entry.origin)
            .collect();
        self.entries
            .iter_mut()
            .for_each(|entry| entry.is_birth = !entry.piece.negative && origins.contains(&entry.origin));
    }

    fn match_wholes(&mut self) {
        let departures = self.open(true);
        for arrival in self.open(false) {
            let Entry { compartment, print, .. } = self.entries[arrival];
            let is_same = |index: &&usize| {
                let entry = &self.entries[**index];
                entry.partner.is_none() && entry.compartment != compartment && entry.print.equals(print)
            };
            if let Some(&departure) =
                departures.iter().filter(is_same).min_by_key(|index| !self.is_from(**index, arrival))
            {
                self.entries[arrival].partner = Some(self.entries[departure].compartment);
                self.entries[departure].partner = Some(compartment);
            }
        }
    }

    fn match_shares(&mut self) {
        let departures = self.open(true);
        for arrival in self.open(false) {
            let has_room = |departure: &&usize| {
                let entry = &self.entries[**departure];
                let taken: Option<f64> =
                    entry.shares.iter().chain([&arrival]).map(|other| self.share(*other, **departure)).sum();
                entry.compartment != self.entries[arrival].compartment
                    && self.is_from(**departure, arrival)
                    && taken.is_some_and(|taken| taken <= 1.0 + 1e-12)
            };
            if let Some(&departure) = departures.iter().find(has_room) {
                self.entries[arrival].partner = Some(self.entries[departure].compartment);
                self.entries[departure].shares.push(arrival);
            }
        }
    }

    /// What share of the departure an arrival is, if it is that times constants, such as p or 1 − p.
    fn share(&self, arrival: usize, departure: usize) -> Option<f64> {
        let (arrival, departure) = (&self.entries[arrival].piece, &self.entries[departure].piece);
        let (extra, missing) = arrival.differences(departure, self.printer);
        let rest = Expr::Product(extra);
        let is_constant = |symbol: &Symbol| matches!(symbol, Symbol::Parameter(_) | Symbol::Pi);
        if !missing.is_empty() || !self.model.inputs(&rest).iter().all(is_constant) {
            return None;
        }
        let value_of = self.model.reader_at_start(&self.model.defaults());
        Some(evaluate(&rest, &|symbol| value_of(*symbol)) * arrival.coefficient / departure.coefficient)
            .filter(|share| *share >= 0.0)
    }

    /// What is left of a departure after its shares, unless they add up to all of it.
    fn remainder(&self, entry: &Entry) -> Option<Expr> {
        let shares = entry.shares.iter().map(|index| self.entries[*index].piece.expr());
        let taken = Expr::sum(shares);
        if entry.shares.is_empty() {
            return Some(entry.piece.expr());
        }
        (!self.printer.print(&taken).equals(entry.print)).then(|| {
            Expr::Sum(vec![
                Term { negative: false, expr: entry.piece.expr() },
                Term { negative: true, expr: taken },
            ])
        })
    }

    fn flows(&self) -> Vec<Flow> {
        let mut flows = Vec::new();
        for pieces in self.entries.chunk_by(|a, b| a.origin == b.origin) {
            let mut parts: Vec<(Flow, Vec<Expr>)> = Vec::new();
            for entry in pieces {
                let (from, to, rate) = match entry {
                    Entry { piece: Piece { negative: false, .. }, .. } => {
                        (entry.partner, Some(entry.compartment), Some(entry.piece.expr()))
                    }
                    Entry { partner: None, .. } => (Some(entry.compartment), None, self.remainder(entry)),
                    _ => continue,
                };
                let Some(rate) = rate else { continue };
                match parts.iter_mut().find(|(flow, _)| (flow.from, flow.to) == (from, to)) {
                    Some((_, rates)) => rates.push(rate),
                    None => parts
                        .push((Flow { from, to, rate: Expr::Number(0.0), new_infection: false }, vec![rate])),
                }
            }
            let written = &self.terms[pieces[0].origin].term;
            let is_intact = pieces
                .iter()
                .all(|entry| entry.shares.is_empty() && entry.piece.negative == written.negative);
            flows.extend(parts.into_iter().map(|(flow, mut rates)| {
                let rate = match rates.len() {
                    count if is_intact && count == pieces.len() => written.expr.clone(),
                    1 => rates.swap_remove(0),
                    _ => Expr::sum(rates),
                };
                Flow { rate, ..flow }
            }));
        }
        flows
    }
}
