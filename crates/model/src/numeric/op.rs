//! The operations that expressions are built from, and their values. NaN passes through all of them.

use crate::{Comparison, Condition, Expr, Function};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    Add,
    Sub,
    Mul,
    Div,
    Pow,
    Neg,
    Call(Function),
    /// Comparisons give 1 or 0.
    Less,
    LessOrEqual,
    Equal,
    /// `b` where `a` is not zero, else `c`.
    Select,
}

impl Op {
    #[inline(always)]
    pub fn apply(self, a: f64, b: f64, c: f64) -> f64 {
        let unless_nan = |value: f64| if a.is_nan() || b.is_nan() { f64::NAN } else { value };
        match self {
            Self::Add => a + b,
            Self::Sub => a - b,
            Self::Mul => a * b,
            Self::Div => a / b,
            Self::Pow => unless_nan(a.powf(b)),
            Self::Neg => -a,
            Self::Call(Function::Sin) => a.sin(),
            Self::Call(Function::Cos) => a.cos(),
            Self::Call(Function::Exp) => a.exp(),
            Self::Call(Function::Ln) => a.ln(),
            Self::Call(Function::Sqrt) => a.sqrt(),
            Self::Call(Function::Abs) => a.abs(),
            Self::Call(Function::Min) => unless_nan(a.min(b)),
            Self::Call(Function::Max) => unless_nan(a.max(b)),
            Self::Call(Function::Tan) => a.tan(),
            Self::Call(Function::Asin) => a.asin(),
            Self::Call(Function::Acos) => a.acos(),
            Self::Call(Function::Atan) => a.atan(),
            Self::Call(Function::Sinh) => a.sinh(),
            Self::Call(Function::Cosh) => a.cosh(),
            Self::Call(Function::Tanh) => a.tanh(),
            Self::Call(Function::Floor) => a.floor(),
            Self::Call(Function::Ceil) => a.ceil(),
            Self::Call(Function::Factorial) if a.fract() == 0.0 && a >= 0.0 => {
                (1..=a.min(171.0) as u32).map(f64::from).product()
            }
            Self::Call(Function::Factorial) => f64::NAN,
            Self::Less => unless_nan(f64::from(a < b)),
            Self::LessOrEqual => unless_nan(f64::from(a <= b)),
            Self::Equal => unless_nan(f64::from(a == b)),
            Self::Select if a.is_nan() => a,
            Self::Select if a != 0.0 => b,
            Self::Select => c,
        }
    }

    pub fn is_comparison(self) -> bool {
        matches!(self, Self::Less | Self::LessOrEqual | Self::Equal)
    }
}

/// Something that operations can be carried out on: numbers, or the nodes of a graph.
pub(crate) trait Algebra<N> {
    type Value: Copy;

    fn number(&mut self, value: f64) -> Self::Value;
    fn name(&mut self, name: &N) -> Self::Value;
    fn apply(&mut self, op: Op, operands: [Self::Value; 3]) -> Self::Value;

    fn combine(&mut self, op: Op, a: Self::Value, b: Self::Value) -> Self::Value {
        self.apply(op, [a, b, b])
    }

    fn fold(&mut self, expr: &Expr<N>) -> Self::Value {
        match expr {
            Expr::Number(value) => self.number(*value),
            Expr::Name(name) => self.name(name),
            Expr::Sum(terms) => terms.iter().fold(self.number(0.0), |sum, term| {
                let value = self.fold(&term.expr);
                self.combine(if term.negative { Op::Sub } else { Op::Add }, sum, value)
            }),
            Expr::Product(factors) => factors.iter().fold(self.number(1.0), |product, factor| {
                let value = self.fold(&factor.expr);
                self.combine(if factor.divides { Op::Div } else { Op::Mul }, product, value)
            }),
            Expr::Power(base, exponent) => {
                let (base, exponent) = (self.fold(base), self.fold(exponent));
                self.combine(Op::Pow, base, exponent)
            }
            Expr::Call(function, arguments) => {
                let values: Vec<_> = arguments.iter().map(|argument| self.fold(argument)).collect();
                match values[..] {
                    [only] => self.combine(Op::Call(*function), only, only),
                    _ => self.reduce(*function, values),
                }
            }
            Expr::If(condition, then, otherwise) => {
                let operands = [self.test(condition), self.fold(then), self.fold(otherwise)];
                self.apply(Op::Select, operands)
            }
        }
    }

    fn reduce(&mut self, function: Function, values: Vec<Self::Value>) -> Self::Value {
        let reduced = values.into_iter().reduce(|a, b| self.combine(Op::Call(function), a, b));
        reduced.unwrap_or_else(|| self.number(f64::NAN))
    }

    /// Conditions combine as nested selections, so `N > 0 and I/N > 0.1` is false where N is 0.
    fn test(&mut self, condition: &Condition<N>) -> Self::Value {
        let (no, yes) = (self.number(0.0), self.number(1.0));
        match condition {
            Condition::Compare(left, comparison, right) => {
                let (left, right) = (self.fold(left), self.fold(right));
                match comparison {
                    Comparison::Less => self.combine(Op::Less, left, right),
                    Comparison::LessOrEqual => self.combine(Op::LessOrEqual, left, right),
                    Comparison::Greater => self.combine(Op::Less, right, left),
                    Comparison::GreaterOrEqual => self.combine(Op::LessOrEqual, right, left),
                    Comparison::Equal => self.combine(Op::Equal, left, right),
                    Comparison::NotEqual => {
                        let equal = self.combine(Op::Equal, left, right);
                        self.apply(Op::Select, [equal, no, yes])
                    }
                }
            }
            Condition::All(parts) => parts.iter().fold(yes, |so_far, part| {
                let next = self.test(part);
                self.apply(Op::Select, [so_far, next, no])
            }),
            Condition::Any(parts) => parts.iter().fold(no, |so_far, part| {
                let next = self.test(part);
                self.apply(Op::Select, [so_far, yes, next])
            }),
        }
    }
}

struct Numbers<'a, N>(&'a dyn Fn(&N) -> f64);

impl<N> Algebra<N> for Numbers<'_, N> {
    type Value = f64;

    fn number(&mut self, value: f64) -> f64 {
        value
    }

    fn name(&mut self, name: &N) -> f64 {
        self.0(name)
    }

    fn apply(&mut self, op: Op, [a, b, c]: [f64; 3]) -> f64 {
        op.apply(a, b, c)
    }
}

/// Evaluates an expression once. For repeated evaluation, compile a [`Program`](super::Program).
pub fn evaluate<N>(expr: &Expr<N>, value_of: &dyn Fn(&N) -> f64) -> f64 {
    Numbers(value_of).fold(expr)
}
