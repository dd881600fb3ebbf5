//! A term multiplied out into signed products, through brackets and named intermediates.
//!
//! A difference is opened only where it hides a departure, as in (βS − γ)I. One that is a share or a remaining
//! capacity, such as 1 − α or 1 − N/K, stays one factor, so that no flow runs backwards.

use super::{Written, fingerprint::Printer};
use crate::{Expr, Factor, Model, Symbol};

const MOST_PIECES: usize = 64;
/// How many parts of one term are looked into, which bounds the work on definitions that double at each level.
const MOST_VISITS: usize = 400;

#[derive(Clone, Debug)]
pub struct Piece {
    pub negative: bool,
    /// Positive.
    pub coefficient: f64,
    pub factors: Vec<Factor>,
}

impl Piece {
    fn of(factors: Vec<Factor>) -> Self {
        Self { negative: false, coefficient: 1.0, factors }
    }

    fn times(&self, other: &Self) -> Self {
        Self {
            negative: self.negative != other.negative,
            coefficient: self.coefficient * other.coefficient,
            factors: [&self.factors[..], &other.factors].concat(),
        }
    }

    /// Without its sign.
    pub fn expr(&self) -> Expr {
        let number = (self.coefficient != 1.0 || self.factors.is_empty())
            .then_some(Factor { divides: false, expr: Expr::Number(self.coefficient) });
        let factors: Vec<Factor> = number.into_iter().chain(self.factors.iter().cloned()).collect();
        if let [Factor { divides: false, expr }] = &factors[..] {
            expr.clone()
        } else {
            Expr::Product(factors)
        }
    }

    /// Whether it vanishes with a compartment because that, or a power of it, is a factor.
    pub fn has(&self, compartment: usize) -> bool {
        let name = Expr::Name(Symbol::Compartment(compartment));
        self.factors.iter().any(|Factor { divides, expr }| {
            !divides && (*expr == name || matches!(expr, Expr::Power(base, _) if **base == name))
        })
    }

    /// The factors that only this has, and those that only `other` has.
    pub fn differences(&self, other: &Self, printer: &Printer) -> (Vec<Factor>, Vec<Factor>) {
        let (mut extra, mut missing) = (Vec::new(), other.factors.clone());
        for factor in &self.factors {
            let print = printer.print(&factor.expr);
            match missing
                .iter()
                .position(|other| other.divides == factor.divides && printer.print(&other.expr).equals(print))
            {
                Some(position) => drop(missing.swap_remove(position)),
                None => extra.push(factor.clone()),
            }
        }
        (extra, missing)
    }
}

pub fn of(model: &Model, written: &Written) -> Vec<Piece> {
    let mut expander = Expander { model, compartment: written.compartment, visits_left: MOST_VISITS };
    let sign = Piece { negative: written.term.negative, ..Piece::of(Vec::new()) };
    let mut pieces: Vec<Piece> =
        expander.expand(&written.term.expr, &sign, true).iter().map(|piece| sign.times(piece)).collect();
    pieces.retain(|piece| piece.coefficient != 0.0);
    pieces
}

struct Expander<'a> {
    model: &'a Model,
    /// Whose equation this is.
    compartment: usize,
    visits_left: usize,
}

impl Expander<'_> {
    fn varies(&self, expr: &Expr) -> bool {
        self.model.inputs(expr).iter().any(|symbol| matches!(symbol, Symbol::Compartment(_)))
    }

    /// `context` is what `expr` is multiplied by, and `is_alone` says that this is nothing but a sign.
    fn expand(&mut self, expr: &Expr, context: &Piece, is_alone: bool) -> Vec<Piece> {
        let whole = || vec![Piece::of(vec![Factor { divides: false, expr: expr.clone() }])];
        let Some(visits_left) = self.visits_left.checked_sub(1) else { return whole() };
        self.visits_left = visits_left;
        let pieces = match expr {
            Expr::Number(value) => {
                return vec![Piece { negative: *value < 0.0, coefficient: value.abs(), factors: Vec::new() }];
            }
            Expr::Name(Symbol::Definition(index)) => {
                self.expand(&self.model.definitions[*index].expr, context, is_alone)
            }
            Expr::Product(factors) => self.expand_product(factors, context),
            Expr::Sum(terms) => {
                let mut pieces = Vec::new();
                for term in terms {
                    let sign = Piece { negative: term.negative, ..Piece::of(Vec::new()) };
                    pieces.extend(
                        self.expand(&term.expr, &context.times(&sign), is_alone)
                            .iter()
                            .map(|piece| sign.times(piece)),
                    );
                }
                let is_mixed = pieces.iter().any(|piece| piece.negative != pieces[0].negative);
                if is_mixed && !(self.varies(expr) && (is_alone || self.hides_departure(&pieces, context))) {
                    return whole();
                }
                pieces
            }
            _ => return whole(),
        };
        if pieces.len() > MOST_PIECES { whole() } else { pieces }
    }

    fn hides_departure(&self, pieces: &[Piece], context: &Piece) -> bool {
        let (leaving, arriving): (Vec<Piece>, Vec<Piece>) =
            pieces.iter().cloned().partition(|piece| piece.negative != context.negative);
        let is_capacity = self.varies(&context.expr())
            && !arriving.iter().any(|piece| self.varies(&piece.expr()))
            && leaving.iter().all(|piece| piece.has(self.compartment));
        !is_capacity && leaving.iter().all(|piece| context.times(piece).has(self.compartment))
    }

    fn expand_product(&mut self, factors: &[Factor], context: &Piece) -> Vec<Piece> {
        let mut pieces = vec![Piece::of(Vec::new())];
        for (index, Factor { divides, expr }) in factors.iter().enumerate() {
            let parts = match expr {
                Expr::Number(value) if *divides && *value > 0.0 => {
                    vec![Piece { coefficient: 1.0 / value, ..Piece::of(Vec::new()) }]
                }
                _ if *divides || self.visits_left == 0 => vec![Piece::of(vec![factors[index].clone()])],
                _ => {
                    // A leading minus sign belongs to the whole product, and so to every other factor's context.
                    let others = factors
                        .iter()
                        .enumerate()
                        .filter(|(other, _)| *other != index)
                        .map(|(_, factor)| unsigned(factor));
                    self.expand(
                        expr,
                        &others.fold(context.clone(), |context, other| context.times(&other)),
                        false,
                    )
                }
            };
            if pieces.len() * parts.len() > MOST_PIECES {
                return vec![Piece::of(factors.to_vec())];
            }
            pieces = pieces.iter().flat_map(|piece| parts.iter().map(|part| piece.times(part))).collect();
        }
        pieces
    }
}

fn unsigned(factor: &Factor) -> Piece {
    match &factor.expr {
        Expr::Sum(terms) if let [only] = &terms[..] => Piece {
            negative: only.negative,
            ..Piece::of(vec![Factor { expr: only.expr.clone(), ..*factor }])
        },
        _ => Piece::of(vec![factor.clone()]),
    }
}
