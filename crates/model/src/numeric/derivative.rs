//! Exact derivatives, by the chain rule over the graph.
//!
//! At a corner of `abs`, `min`, `max` or `if`, the derivative is the one for a small *increase*. Infection
//! enters an empty compartment from above, so `max(0, I)` has slope 1 at I = 0.

use super::{
    graph::{Graph, Kind, Node},
    op::Op,
};
use crate::{Function, Symbol};

/// How products and quotients are differentiated.
#[derive(Clone, Copy)]
pub enum Rule<'a> {
    Exact,
    /// The rate per infected individual: a factor that does not vanish with these compartments counts as
    /// constant, so βSI/N gives βS/N. It equals the exact derivative wherever they are empty.
    PerCapita(&'a [usize]),
}

impl Graph {
    /// The derivative of each root (rows) by each variable (columns), column after column.
    pub fn jacobian(&mut self, roots: &[Node], variables: &[Symbol], rule: Rule) -> Vec<Node> {
        let nodes = self.reachable(roots);
        let mut vanishes = vec![false; self.kinds.len()];
        if let Rule::PerCapita(compartments) = rule {
            for (node, emptied) in nodes.iter().zip(self.with_empty(&nodes, compartments)) {
                vanishes[node.index()] = emptied == Node::ZERO;
            }
        }
        let mut slopes = vec![Node::ZERO; vanishes.len()];
        // For each node: itself, with ties in comparisons broken by the small increase.
        let mut nudged = slopes.clone();
        let mut entries = Vec::with_capacity(roots.len() * variables.len());
        for variable in variables {
            for &node in &nodes {
                nudged[node.index()] = node;
                slopes[node.index()] = match self.kinds[node.index()] {
                    Kind::Input(symbol) if symbol == *variable => Node::ONE,
                    Kind::Apply(op, operands) => {
                        let mut slope = operands.map(|operand| slopes[operand.index()]);
                        match (op, operands.map(|operand| vanishes[operand.index()])) {
                            (Op::Mul | Op::Div, [true, false, _]) => slope[1] = Node::ZERO,
                            (Op::Mul, [false, true, _]) => slope[0] = Node::ZERO,
                            _ => {}
                        }
                        let operands_nudged = operands.map(|operand| nudged[operand.index()]);
                        if op.is_comparison() {
                            nudged[node.index()] = self.break_tie(node, op, operands, slope);
                        } else if op == Op::Select {
                            nudged[node.index()] = self.build(op, operands_nudged);
                        }
                        let operands = if op == Op::Select { operands_nudged } else { operands };
                        self.chain(node, op, operands, slope)
                    }
                    _ => Node::ZERO,
                };
            }
            entries.extend(roots.iter().map(|root| slopes[root.index()]));
        }
        entries
    }

    fn break_tie(&mut self, node: Node, op: Op, [a, b, _]: [Node; 3], [da, db, _]: [Node; 3]) -> Node {
        if da == db {
            return node;
        }
        let (tied, by_slope) = (self.binary(Op::Equal, a, b), self.binary(op, da, db));
        self.build(Op::Select, [tied, by_slope, node])
    }

    fn chain(&mut self, node: Node, op: Op, [a, b, _]: [Node; 3], slopes: [Node; 3]) -> Node {
        if slopes == [Node::ZERO; 3] {
            return Node::ZERO;
        }
        let [da, db, dc] = slopes;
        match op {
            Op::Add | Op::Sub | Op::Neg => self.build(op, slopes),
            Op::Mul => {
                let (left, right) = (self.multiply(da, b), self.multiply(a, db));
                self.add(left, right)
            }
            Op::Div => {
                let through_divisor = self.multiply(node, db);
                let numerator = self.subtract(da, through_divisor);
                self.binary(Op::Div, numerator, b)
            }
            Op::Pow => self.power_slope(node, [a, b], [da, db]),
            Op::Call(function) => self.call_slope(node, function, [a, b], [da, db]),
            Op::Less | Op::LessOrEqual | Op::Equal => Node::ZERO,
            Op::Select => self.build(Op::Select, [a, db, dc]),
        }
    }

    fn power_slope(
        &mut self,
        node: Node,
        [base, exponent]: [Node; 2],
        [d_base, d_exponent]: [Node; 2],
    ) -> Node {
        let lowered = self.subtract(exponent, Node::ONE);
        let power = self.binary(Op::Pow, base, lowered);
        let by_base = self.multiply(exponent, power);
        let by_base = self.multiply(by_base, d_base);
        let logarithm = self.unary(Op::Call(Function::Ln), base);
        let by_exponent = self.multiply(node, logarithm);
        // 0^b is 0 for every positive b, though 0 · ln 0 has no value.
        let by_exponent = self.build(Op::Select, [node, by_exponent, Node::ZERO]);
        let by_exponent = self.multiply(by_exponent, d_exponent);
        self.add(by_base, by_exponent)
    }

    fn call_slope(&mut self, node: Node, function: Function, [a, b]: [Node; 2], [da, db]: [Node; 2]) -> Node {
        match function {
            Function::Sin => {
                let cosine = self.unary(Op::Call(Function::Cos), a);
                self.multiply(cosine, da)
            }
            Function::Cos => {
                let sine = self.unary(Op::Call(Function::Sin), a);
                let slope = self.multiply(sine, da);
                self.unary(Op::Neg, slope)
            }
            Function::Exp => self.multiply(node, da),
            Function::Ln => self.binary(Op::Div, da, a),
            Function::Sqrt => {
                let twice = self.add(node, node);
                self.binary(Op::Div, da, twice)
            }
            Function::Tan | Function::Tanh => {
                let square = self.multiply(node, node);
                let slope =
                    self.binary(if function == Function::Tan { Op::Add } else { Op::Sub }, Node::ONE, square);
                self.multiply(slope, da)
            }
            Function::Asin | Function::Acos => {
                let square = self.multiply(a, a);
                let rest = self.subtract(Node::ONE, square);
                let root = self.unary(Op::Call(Function::Sqrt), rest);
                let slope = self.binary(Op::Div, da, root);
                if function == Function::Asin { slope } else { self.unary(Op::Neg, slope) }
            }
            Function::Atan => {
                let square = self.multiply(a, a);
                let sum = self.add(Node::ONE, square);
                self.binary(Op::Div, da, sum)
            }
            Function::Sinh | Function::Cosh => {
                let other = self.unary(
                    Op::Call(if function == Function::Sinh { Function::Cosh } else { Function::Sinh }),
                    a,
                );
                self.multiply(other, da)
            }
            Function::Floor | Function::Ceil | Function::Factorial => Node::ZERO,
            Function::Abs => {
                let (negated, negated_slope) = (self.unary(Op::Neg, a), self.unary(Op::Neg, da));
                self.call_slope(node, Function::Max, [a, negated], [da, negated_slope])
            }
            Function::Min | Function::Max => {
                let (a_wins, tied) = (self.binary(Op::Equal, node, a), self.binary(Op::Equal, a, b));
                let away_from_corner = self.build(Op::Select, [a_wins, da, db]);
                let at_corner = self.binary(Op::Call(function), da, db);
                self.build(Op::Select, [tied, at_corner, away_from_corner])
            }
        }
    }
}
