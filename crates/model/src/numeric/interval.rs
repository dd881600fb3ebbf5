//! Interval arithmetic: bounds on a value over a whole stretch of time, so that no brief pulse is missed.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use super::op::Op;
use crate::Function;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval {
    pub low: f64,
    pub high: f64,
}

impl Interval {
    const ANY: Self = Self { low: f64::NEG_INFINITY, high: f64::INFINITY };

    pub fn point(value: f64) -> Self {
        Self { low: value, high: value }
    }

    /// NaN at a point counts: it is one value, though not a number.
    pub fn is_point(self) -> bool {
        self.low == self.high || (self.low.is_nan() && self.high.is_nan())
    }

    fn holds_zero(self) -> bool {
        self.low <= 0.0 && self.high >= 0.0
    }

    fn hull<const N: usize>(values: [f64; N]) -> Self {
        if values.iter().all(|value| value.is_nan()) {
            return Self::point(f64::NAN);
        }
        if values.iter().any(|value| value.is_nan()) {
            return Self::ANY;
        }
        Self {
            low: values.into_iter().fold(f64::INFINITY, f64::min),
            high: values.into_iter().fold(f64::NEG_INFINITY, f64::max),
        }
    }

    pub(super) fn apply(op: Op, [a, b, c]: [Self; 3]) -> Self {
        // Enough for any operation that is monotonic in each operand.
        let corners = || {
            let pairs = [(a.low, b.low), (a.low, b.high), (a.high, b.low), (a.high, b.high)];
            Self::hull(pairs.map(|(a, b)| op.apply(a, b, b)))
        };
        let zero = Self::point(0.0);
        match op {
            Op::Select if a.is_point() && a.low == 0.0 => c,
            Op::Select if !a.holds_zero() => b,
            Op::Select => Self::hull([b.low, b.high, c.low, c.high]),
            _ if a.is_point() && b.is_point() => Self::point(op.apply(a.low, b.low, b.low)),
            Op::Mul if a == zero || b == zero => zero,
            Op::Div if b.holds_zero() => Self::ANY,
            Op::Pow if a.low < 0.0 && !b.is_point() => Self::ANY,
            Op::Pow if a.holds_zero() && b.low < 0.0 => Self::ANY,
            Op::Call(Function::Tan) if Self::apply(Op::Call(Function::Cos), [a; 3]).holds_zero() => Self::ANY,
            Op::Pow | Op::Call(Function::Abs | Function::Cosh) if a.holds_zero() => {
                let ends = corners();
                Self::hull([ends.low, ends.high, op.apply(0.0, b.high, b.high)])
            }
            Op::Call(Function::Sin) => a.wave(corners(), FRAC_PI_2),
            Op::Call(Function::Cos) => a.wave(corners(), 0.0),
            Op::Equal if a.high < b.low || b.high < a.low => zero,
            Op::Equal => Self { low: 0.0, high: 1.0 },
            _ => corners(),
        }
    }

    /// The range of a sine wave with a crest at `crest`, given its values at this interval's ends.
    fn wave(self, ends: Self, crest: f64) -> Self {
        let passes = |phase: f64| ((self.low - phase) / TAU).ceil() <= ((self.high - phase) / TAU).floor();
        Self {
            low: if passes(crest + PI) { -1.0 } else { ends.low },
            high: if passes(crest) { 1.0 } else { ends.high },
        }
    }
}
