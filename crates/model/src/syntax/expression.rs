//! ```text
//! sum       = product {("+" | "-") product}
//! product   = signed {("*" | "/") signed}
//! signed    = ("+" | "-") signed | atom ["^" signed]
//! atom      = number | name | name "(0)" | name "(t)" | "(" sum ")" | "[" sum "]"
//!           | function "(" sum {"," sum} ")" | "if" "(" condition "," sum "," sum ")"
//! condition = all {"or" all}
//! all       = test {"and" test}
//! test      = "(" condition ")" | sum comparison sum [comparison sum]
//! ```

use super::{
    Name,
    cursor::{Cursor, Parsed},
    token::Kind,
};
use crate::{Comparison, Condition, Expected, Expr, Factor, Function, Problem, Term, name};

const LONGEST_RANGE_MIDDLE: usize = 32;

pub fn sum(cursor: &mut Cursor) -> Parsed<Expr<Name>> {
    let first = product(cursor)?;
    if !(cursor.sees(0, "+") || cursor.sees(0, "-")) {
        return Ok(first);
    }
    let mut terms = vec![Term { negative: false, expr: first }];
    loop {
        let negative = cursor.take("-");
        if !(negative || cursor.take("+")) {
            return Ok(Expr::Sum(terms));
        }
        terms.push(Term { negative, expr: product(cursor)? });
    }
}

fn product(cursor: &mut Cursor) -> Parsed<Expr<Name>> {
    let mut factors = vec![Factor { divides: false, expr: signed(cursor)? }];
    loop {
        let divides = cursor.take("/");
        if !(divides || cursor.take("*")) {
            break;
        }
        factors.push(Factor { divides, expr: signed(cursor)? });
    }
    reject_juxtaposition(cursor)?;
    Ok(if factors.len() == 1 { factors.swap_remove(0).expr } else { Expr::Product(factors) })
}

fn reject_juxtaposition(cursor: &Cursor) -> Parsed<()> {
    let (Some(left), Some(right)) = (cursor.previous(), cursor.ahead(0)) else { return Ok(()) };
    match right.kind {
        Kind::Name if matches!(right.text.as_str(), "and" | "or") => Ok(()),
        Kind::Name if cursor.is_in_schedule && matches!(right.text.as_str(), "for" | "every" | "until") => {
            Ok(())
        }
        Kind::Name | Kind::Number(_) | Kind::Sign("(") => {
            Err(Problem::MissingTimes { left: left.text.clone(), right: right.text.clone() }.at(right.span))
        }
        _ => Ok(()),
    }
}

fn signed(cursor: &mut Cursor) -> Parsed<Expr<Name>> {
    cursor.nested(|cursor| {
        if cursor.take("-") {
            return Ok(Expr::Sum(vec![Term { negative: true, expr: signed(cursor)? }]));
        }
        if cursor.take("+") {
            return signed(cursor);
        }
        let base = atom(cursor)?;
        Ok(if cursor.take("^") { Expr::Power(Box::new(base), Box::new(signed(cursor)?)) } else { base })
    })
}

fn atom(cursor: &mut Cursor) -> Parsed<Expr<Name>> {
    if let Some(Kind::Number(value)) = cursor.kind(0) {
        cursor.position += 1;
        return Ok(Expr::Number(*value));
    }
    if let Some((_, closing)) = [("(", ")"), ("[", "]")].into_iter().find(|(opening, _)| cursor.take(opening))
    {
        let inner = sum(cursor)?;
        cursor.need(closing)?;
        return Ok(inner);
    }
    let name = cursor.take_name().ok_or_else(|| cursor.unexpected(Expected::Value))?;
    if !cursor.sees(0, "(") {
        return Ok(Expr::Name(name));
    }
    if name.text == "if" {
        return choice(cursor);
    }
    if let Some(function) = Function::ALL.into_iter().find(|function| function.name() == name.text) {
        return call(cursor, function, &name);
    }
    if cursor.sees_start_mark(0) {
        cursor.position += 3;
        return Ok(Expr::Name(Name { at_start: true, ..name }));
    }
    if cursor.take_time_mark() {
        return Ok(Expr::Name(name));
    }
    let suggestion = match name.text.as_str() {
        "log" => Some("ln".to_owned()),
        other => name::nearest(other, Function::ALL.map(Function::name)),
    };
    Err(Problem::UnknownFunction { name: name.text, suggestion }.at(name.span))
}

fn call(cursor: &mut Cursor, function: Function, name: &Name) -> Parsed<Expr<Name>> {
    cursor.need("(")?;
    let mut arguments = vec![sum(cursor)?];
    while cursor.take(",") {
        arguments.push(sum(cursor)?);
    }
    cursor.need(")")?;
    if function.takes_many() != (arguments.len() > 1) {
        let needed = if function.takes_many() { 2 } else { 1 };
        return Err(
            Problem::ArgumentCount { function: function.name(), needed }.at(cursor.span_since(name.span))
        );
    }
    Ok(Expr::Call(function, arguments))
}

fn choice(cursor: &mut Cursor) -> Parsed<Expr<Name>> {
    cursor.need("(")?;
    let test = condition(cursor)?;
    cursor.need(",")?;
    let then = sum(cursor)?;
    cursor.need(",")?;
    let otherwise = sum(cursor)?;
    cursor.need(")")?;
    Ok(Expr::If(Box::new(test), Box::new(then), Box::new(otherwise)))
}

pub fn condition(cursor: &mut Cursor) -> Parsed<Condition<Name>> {
    let mut any = Vec::new();
    loop {
        let mut all = tests(cursor)?;
        while cursor.take_word("and") {
            all.extend(tests(cursor)?);
        }
        any.push(if all.len() == 1 { all.swap_remove(0) } else { Condition::All(all) });
        if !cursor.take_word("or") {
            return Ok(if any.len() == 1 { any.swap_remove(0) } else { Condition::Any(any) });
        }
    }
}

/// One test, or two for a range such as `90 <= t < 91`.
fn tests(cursor: &mut Cursor) -> Parsed<Vec<Condition<Name>>> {
    if opens_condition(cursor) {
        cursor.need("(")?;
        let inner = cursor.nested(condition)?;
        cursor.need(")")?;
        return Ok(vec![inner]);
    }
    let left = sum(cursor)?;
    let first = comparison(cursor).ok_or_else(|| cursor.unexpected(Expected::Comparison))?;
    let middle_start = cursor.position;
    let middle = sum(cursor)?;
    // The middle of a range is copied, so it is kept short: ranges nested there would double at each level.
    let second =
        if cursor.position - middle_start <= LONGEST_RANGE_MIDDLE { comparison(cursor) } else { None };
    let Some(second) = second else { return Ok(vec![Condition::Compare(left, first, middle)]) };
    Ok(vec![
        Condition::Compare(left, first, middle.clone()),
        Condition::Compare(middle, second, sum(cursor)?),
    ])
}

fn comparison(cursor: &mut Cursor) -> Option<Comparison> {
    Comparison::ALL.into_iter().find(|comparison| cursor.take(comparison.sign()))
}

/// A bracket holds a condition, not a sum, when what follows it could only follow a condition.
fn opens_condition(cursor: &Cursor) -> bool {
    let mut depth = 0_usize;
    for (offset, token) in (0..).map_while(|offset| Some((offset, cursor.ahead(offset)?))) {
        match token.kind {
            Kind::Sign("(") => depth += 1,
            _ if depth == 0 => return false,
            Kind::Sign(")") if depth == 1 => {
                let next = cursor.ahead(offset + 1).map(|token| token.text.as_str());
                return matches!(next, Some("and" | "or" | "," | ";" | ")" | ":"));
            }
            Kind::Sign(")") => depth -= 1,
            _ => {}
        }
    }
    false
}
