//! Text to statements. Each line is read alone, so one mistake never hides the next.
//!
//! ```text
//! line = "title" label | "time" unit | "period" sum
//!      | "group" [label] ":" names | "infected" names
//!      | name "=" sum ["[" sum "," sum "]"] [label]
//!      | name "(0)" "=" sum [label]
//!      | [name] ("->" | "=>") [name] ":" sum
//! ```

mod cursor;
mod expression;
mod token;

use cursor::{Cursor, Parsed};
use expression::sum;
use token::{Kind, Token};

use crate::{Diagnostic, Expected, Expr, Problem, Span, TimeUnit, name, numeric};

#[derive(Clone, Debug)]
pub(crate) struct Name {
    pub text: String,
    pub span: Span,
    /// Written with `(0)` after it.
    pub at_start: bool,
}

pub(crate) struct WrittenLimits {
    pub low: Expr<Name>,
    pub high: Expr<Name>,
    pub span: Span,
}

/// `name = value` or `name(0) = value`.
pub(crate) struct Assignment {
    pub name: Name,
    /// `None` when the rest of the line could not be read. The name still counts as known.
    pub value: Option<Expr<Name>>,
    pub limits: Option<WrittenLimits>,
    pub label: Option<String>,
}

pub(crate) struct WrittenFlow {
    pub from: Option<Name>,
    pub to: Option<Name>,
    pub rate: Expr<Name>,
    pub new_infection: bool,
}

/// Everything that the text says, sorted by kind.
#[derive(Default)]
pub(crate) struct Document {
    pub title: Option<(Span, String)>,
    pub time_unit: Option<(Span, TimeUnit)>,
    pub period: Option<(Span, Expr<Name>)>,
    pub groups: Vec<(Option<String>, Vec<Name>)>,
    pub infected: Vec<Name>,
    pub assignments: Vec<Assignment>,
    pub flows: Vec<WrittenFlow>,
    pub diagnostics: Vec<Diagnostic>,
}

pub(crate) fn parse(text: &str) -> Document {
    let mut document = Document::default();
    let text = text.strip_prefix('\u{feff}').unwrap_or(text).replace("\r\n", "\n");
    for (index, line) in text.split(['\n', '\r']).enumerate() {
        let tokens = token::tokens(line, index + 1);
        if !tokens.is_empty()
            && let Err(diagnostic) = statement(&tokens, &mut document)
        {
            document.diagnostics.push(diagnostic);
        }
    }
    document
}

/// The value of arithmetic on numbers alone, such as `1/7` or `pi/2`, if it is finite.
pub fn constant(text: &str) -> Option<f64> {
    let tokens = token::tokens(text, 1);
    let mut cursor = Cursor::new(&tokens);
    let expr = sum(&mut cursor).ok()?;
    cursor.need_end().ok()?;
    literal(&expr).filter(|value| value.is_finite() && !text.contains('#'))
}

/// The value of an expression whose only name is `pi`.
pub(crate) fn literal(expr: &Expr<Name>) -> Option<f64> {
    let only_pi = expr.names().iter().all(|name| name::key(&name.text) == "pi" && !name.at_start);
    only_pi.then(|| numeric::evaluate(expr, &|_| std::f64::consts::PI))
}

fn statement(tokens: &[Token], document: &mut Document) -> Parsed<()> {
    let cursor = &mut Cursor::new(tokens);
    let start = cursor.span();
    let named = cursor.kind(0) == Some(&Kind::Name);
    if named && (cursor.sees(1, "=") || cursor.sees_start_mark(1)) {
        return assignment(cursor, document);
    }
    if cursor.sees(usize::from(named), "->") || cursor.sees(usize::from(named), "=>") {
        document.flows.push(flow(cursor)?);
    } else if cursor.take_word("title") {
        let title = cursor.take_label().ok_or_else(|| cursor.unexpected(Expected::Label))?;
        set_once(&mut document.title, "title", start, title)?;
    } else if cursor.take_word("time") {
        set_once(&mut document.time_unit, "time", start, time_unit(&cursor.need_name()?)?)?;
    } else if cursor.take_word("period") {
        set_once(&mut document.period, "period", start, sum(cursor)?)?;
    } else if cursor.take_word("group") {
        let label = cursor.take_label();
        if !cursor.take(":") {
            return Err(cursor.unexpected(if label.is_some() {
                Expected::Sign(":")
            } else {
                Expected::Label
            }));
        }
        document.groups.push((label, names(cursor)?));
    } else if cursor.take_word("infected") {
        cursor.take(":");
        document.infected.extend(names(cursor)?);
    } else if cursor.take_word("at") {
        return Err(Problem::InterventionsUnsupported.at(start));
    } else if named && (cursor.sees(1, "'") || cursor.ahead(2).is_some_and(|token| token.text == "dt")) {
        return Err(Problem::EquationsUnsupported.at(start));
    } else {
        let fault = tokens.get(1).and_then(Token::fault);
        return Err(fault.unwrap_or_else(|| cursor.unexpected(Expected::Statement)));
    }
    cursor.need_end()
}

fn set_once<T>(slot: &mut Option<(Span, T)>, keyword: &'static str, span: Span, value: T) -> Parsed<()> {
    if let Some((first, _)) = slot {
        return Err(Problem::Repeated { keyword, first_line: first.line }.at(span));
    }
    *slot = Some((span, value));
    Ok(())
}

fn time_unit(name: &Name) -> Parsed<TimeUnit> {
    let singular = name.text.strip_suffix('s').unwrap_or(&name.text);
    TimeUnit::ALL
        .into_iter()
        .find(|unit| unit.name() == singular)
        .ok_or_else(|| Problem::UnknownTimeUnit(name.text.clone()).at(name.span))
}

fn names(cursor: &mut Cursor) -> Parsed<Vec<Name>> {
    let mut names = vec![cursor.need_name()?];
    while cursor.ahead(0).is_some() {
        cursor.need(",")?;
        names.push(cursor.need_name()?);
    }
    Ok(names)
}

fn assignment(cursor: &mut Cursor, document: &mut Document) -> Parsed<()> {
    let mut name = cursor.need_name()?;
    name.at_start = cursor.sees_start_mark(0);
    cursor.position += if name.at_start { 3 } else { 0 };
    let mut assignment = Assignment { name, value: None, limits: None, label: None };
    let result = assignment_body(cursor, &mut assignment);
    document.assignments.push(assignment);
    result
}

fn assignment_body(cursor: &mut Cursor, assignment: &mut Assignment) -> Parsed<()> {
    cursor.need("=")?;
    let value = sum(cursor)?;
    let start = cursor.span();
    if !assignment.name.at_start && cursor.take("[") {
        let low = sum(cursor)?;
        cursor.need(",")?;
        let high = sum(cursor)?;
        cursor.need("]")?;
        assignment.limits = Some(WrittenLimits { low, high, span: cursor.span_since(start) });
    }
    assignment.label = cursor.take_label();
    cursor.need_end()?;
    assignment.value = Some(value);
    Ok(())
}

fn flow(cursor: &mut Cursor) -> Parsed<WrittenFlow> {
    let from = cursor.take_name();
    let arrow = cursor.span();
    let new_infection = cursor.sees(0, "=>");
    cursor.position += 1;
    let to = cursor.take_name();
    match (&from, &to) {
        (None, None) => return Err(Problem::FlowWithoutEnds.at(arrow)),
        (_, None) if new_infection => return Err(Problem::InfectionWithoutTarget.at(arrow)),
        (Some(from), Some(to)) if name::key(&from.text) == name::key(&to.text) => {
            return Err(Problem::FlowToItself(to.text.clone()).at(to.span));
        }
        _ => {}
    }
    cursor.need(":")?;
    Ok(WrittenFlow { from, to, rate: sum(cursor)?, new_infection })
}
