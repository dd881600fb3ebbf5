//! Expressions back to model text, which reads again as the same value.

use crate::{Comparison, Condition, Expr, Model, Symbol};

/// How tightly an expression holds together, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Sum,
    Product,
    Power,
    Atom,
}

fn binding<N>(expr: &Expr<N>) -> Binding {
    match expr {
        Expr::Sum(_) => Binding::Sum,
        Expr::Number(value) if *value < 0.0 => Binding::Sum,
        Expr::Product(_) => Binding::Product,
        Expr::Power(..) => Binding::Power,
        _ => Binding::Atom,
    }
}

/// The shortest text that reads back as exactly this number.
pub fn number_text(value: f64) -> String {
    if value == 0.0 || (1e-5..1e15).contains(&value.abs()) {
        format!("{}", value + 0.0)
    } else {
        format!("{value:e}")
    }
}

impl Model {
    pub fn write(&self, expr: &Expr) -> String {
        let name = |symbol: &Symbol| {
            if let Symbol::Start(_) = symbol {
                format!("{}(0)", self.name(*symbol))
            } else {
                self.name(*symbol).to_owned()
            }
        };
        Writer(&name).write(expr)
    }
}

/// Holds the spelling of each name.
pub struct Writer<'a, N>(pub &'a dyn Fn(&N) -> String);

impl<N> Writer<'_, N> {
    pub fn write(&self, expr: &Expr<N>) -> String {
        let mut text = String::new();
        match expr {
            Expr::Number(value) => return number_text(*value),
            Expr::Name(name) => return self.0(name),
            Expr::Sum(terms) if terms.is_empty() => return "0".into(),
            Expr::Sum(terms) => {
                for term in terms {
                    let part = self.write_within(
                        &term.expr,
                        if term.negative { Binding::Product } else { Binding::Sum },
                    );
                    text += &match (text.is_empty(), term.negative, part.strip_prefix('-')) {
                        (true, true, _) => format!("-{part}"),
                        (true, false, _) => part,
                        (false, true, _) => format!(" - {part}"),
                        (false, false, Some(rest)) => format!(" - {rest}"),
                        (false, false, None) => format!(" + {part}"),
                    };
                }
            }
            Expr::Product(factors) => {
                let side = |divides: bool| {
                    factors.iter().filter(move |factor| factor.divides == divides).map(|factor| &factor.expr)
                };
                let joined = |divides: bool| {
                    side(divides)
                        .map(|factor| self.write_within(factor, Binding::Product))
                        .collect::<Vec<_>>()
                        .join("*")
                };
                text = Some(joined(false)).filter(|above| !above.is_empty()).unwrap_or_else(|| "1".into());
                match side(true).collect::<Vec<_>>()[..] {
                    [] => {}
                    [only] => text += &format!("/{}", self.write_within(only, Binding::Power)),
                    _ => text += &format!("/({})", joined(true)),
                }
            }
            Expr::Power(base, exponent) => {
                text = [base, exponent].map(|part| self.write_within(part, Binding::Atom)).join("^")
            }
            Expr::Call(function, arguments) => {
                text = format!(
                    "{}({})",
                    function.name(),
                    arguments.iter().map(|argument| self.write(argument)).collect::<Vec<_>>().join(", ")
                );
            }
            Expr::If(condition, then, otherwise) => {
                text = format!(
                    "if({}, {}, {})",
                    self.write_condition(condition),
                    self.write(then),
                    self.write(otherwise)
                );
            }
        }
        text
    }

    fn write_within(&self, expr: &Expr<N>, needed: Binding) -> String {
        if binding(expr) < needed { format!("({})", self.write(expr)) } else { self.write(expr) }
    }

    pub fn write_condition(&self, condition: &Condition<N>) -> String {
        let part = |part: &Condition<N>| match part {
            Condition::Any(_) => format!("({})", self.write_condition(part)),
            _ => self.write_condition(part),
        };
        match condition {
            Condition::Compare(left, comparison, right) => {
                format!("{} {} {}", self.write(left), Comparison::sign(*comparison), self.write(right))
            }
            Condition::All(parts) => parts.iter().map(part).collect::<Vec<_>>().join(" and "),
            Condition::Any(parts) => parts.iter().map(part).collect::<Vec<_>>().join(" or "),
        }
    }
}
