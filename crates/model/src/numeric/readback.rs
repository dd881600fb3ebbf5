//! From the graph back towards something to read.

use std::f64::consts::{PI, TAU};

use super::{
    graph::{Graph, Kind, Node},
    op::Op,
};
use crate::{Comparison, Condition, Expr, Factor, Function, Symbol, Term};

impl Graph {
    pub(crate) fn constant(&self, node: Node) -> Option<f64> {
        if let Kind::Number(bits) = self.kind(node) { Some(f64::from_bits(bits)) } else { None }
    }

    /// `roots` with each choice that depends on the state replaced by the branch taken at one point.
    pub fn on_branch(&mut self, roots: &[Node], value_of: &dyn Fn(Symbol) -> f64) -> Vec<Node> {
        let nodes = self.reachable(roots);
        let (mut values, mut rebuilt) = (vec![0.0; self.kinds.len()], vec![Node::ZERO; self.kinds.len()]);
        for node in nodes {
            (values[node.index()], rebuilt[node.index()]) = match self.kind(node) {
                Kind::Number(bits) => (f64::from_bits(bits), node),
                Kind::Input(symbol) => (value_of(symbol), node),
                Kind::Apply(op, operands) => {
                    let ([a, b, c], parts) = (
                        operands.map(|operand| values[operand.index()]),
                        operands.map(|operand| rebuilt[operand.index()]),
                    );
                    let value = op.apply(a, b, c);
                    let is_seasonal =
                        self.varies[operands[0].index()].time && !self.varies_with_state(operands[0]);
                    let taken = match op {
                        Op::Select if !is_seasonal => parts[if a == 0.0 { 2 } else { 1 }],
                        Op::Call(Function::Min | Function::Max) if self.varies_with_state(node) => {
                            parts[usize::from(value != a)]
                        }
                        _ => self.build(op, parts),
                    };
                    (value, taken)
                }
            };
        }
        roots.iter().map(|root| rebuilt[root.index()]).collect()
    }

    /// `None` once more than `budget` nodes would be written out.
    pub(crate) fn expr(&self, node: Node, budget: &mut usize) -> Option<Expr> {
        *budget = budget.checked_sub(1)?;
        let (op, [a, b, c]) = match self.kind(node) {
            Kind::Number(bits) if f64::from_bits(bits) == PI => return Some(Expr::Name(Symbol::Pi)),
            Kind::Number(bits) if f64::from_bits(bits) == TAU => {
                return Some(Expr::Product(
                    [Expr::Number(2.0), Expr::Name(Symbol::Pi)]
                        .map(|expr| Factor { divides: false, expr })
                        .into(),
                ));
            }
            Kind::Number(bits) => return Some(Expr::Number(f64::from_bits(bits))),
            Kind::Input(symbol) => return Some(Expr::Name(symbol)),
            Kind::Apply(op, operands) => (op, operands),
        };
        let mut expr = |node| self.expr(node, budget);
        Some(match op {
            Op::Add | Op::Sub => Expr::Sum(vec![
                Term { negative: false, expr: expr(a)? },
                Term { negative: op == Op::Sub, expr: expr(b)? },
            ]),
            Op::Neg => Expr::Sum(vec![Term { negative: true, expr: expr(a)? }]),
            Op::Mul | Op::Div => Expr::Product(vec![
                Factor { divides: false, expr: expr(a)? },
                Factor { divides: op == Op::Div, expr: expr(b)? },
            ]),
            Op::Pow => Expr::Power(Box::new(expr(a)?), Box::new(expr(b)?)),
            Op::Call(function) if function.takes_many() => Expr::Call(function, vec![expr(a)?, expr(b)?]),
            Op::Call(function) => Expr::Call(function, vec![expr(a)?]),
            Op::Select => {
                let (then, otherwise) = (Box::new(expr(b)?), Box::new(expr(c)?));
                Expr::If(Box::new(self.condition(a, budget)?), then, otherwise)
            }
            Op::Less | Op::LessOrEqual | Op::Equal => Expr::If(
                Box::new(self.condition(node, budget)?),
                Box::new(Expr::Number(1.0)),
                Box::new(Expr::Number(0.0)),
            ),
        })
    }

    fn condition(&self, node: Node, budget: &mut usize) -> Option<Condition> {
        let (left, comparison, right) = match self.kind(node) {
            Kind::Apply(Op::Less, [a, b, _]) => (a, Comparison::Less, b),
            Kind::Apply(Op::LessOrEqual, [a, b, _]) => (a, Comparison::LessOrEqual, b),
            Kind::Apply(Op::Equal, [a, b, _]) => (a, Comparison::Equal, b),
            _ => (node, Comparison::NotEqual, Node::ZERO),
        };
        Some(Condition::Compare(self.expr(left, budget)?, comparison, self.expr(right, budget)?))
    }
}
