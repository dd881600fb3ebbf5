//! Letters that stand together, which are one name or a product.

use super::Reader;
use crate::{
    symbol::{Symbol, adjoining},
    token::{Tokens, excerpt, sees, span, taken},
};

impl Reader<'_> {
    /// TeX lowers only the h of `\beta_hv`, but whoever typed it may have meant both.
    pub(super) fn extend_subscript(&mut self, symbol: &mut Symbol, all: Tokens, tokens: &mut Tokens) {
        let ([.., mark, _], Some(subscript)) = (taken(all, tokens), &symbol.subscript) else { return };
        let mut rest = *tokens;
        let more = adjoining(&mut rest, |token| token.letter().or(token.digit()));
        if !mark.is("_") || more.is_empty() || sees(rest, "_") {
            return;
        }
        let longer = Symbol { subscript: Some(format!("{subscript}{more}")), ..symbol.clone() };
        let is_doubtful = !self.known.has_equation(&symbol.name(None))
            && !sees(rest, "^")
            && more.chars().all(|letter| {
                letter.is_lowercase() && letter != 't' && !self.known.has_equation(&letter.to_string())
            });
        let apart: Vec<String> =
            [symbol.name(None)].into_iter().chain(more.chars().map(String::from)).collect();
        let (source, readings) =
            (excerpt(self.source, span(taken(all, rest))), vec![apart.join("*"), longer.name(None)]);
        if self.known.has_equation(&longer.name(None))
            || (is_doubtful && self.doubts.choose(source, readings, false) == 1)
        {
            (*symbol, *tokens) = (longer, rest);
        }
    }

    /// The names among the `letters` that stand before `last`. Those that belong to `last` are added to it.
    pub(super) fn divide_run(&mut self, letters: &[char], last: &mut Symbol, piece: Tokens) -> Vec<String> {
        let ending =
            |from: usize| Symbol { base: String::from_iter(&letters[from..]) + &last.base, ..last.clone() };
        let has_equation = |symbol: &Symbol| {
            self.known.has_equation(&symbol.name(None))
                || symbol.marked_name(self.source).is_some_and(|name| self.known.has_equation(&name))
        };
        let end = (0..letters.len()).find(|from| has_equation(&ending(*from))).unwrap_or(letters.len());
        let (mut parts, mut at) = (Vec::new(), 0);
        while at < end {
            let is_name = |to: &usize| self.known.has_equation(&String::from_iter(&letters[at..*to]));
            let to = (at + 1..=end).rev().find(is_name).unwrap_or(at + 1);
            parts.push(String::from_iter(&letters[at..to]));
            at = to;
        }
        let (short, whole) = (ending(end), ending(0));
        let is_exponential = short.name(None) == "e" && short.raised.is_some();
        let is_last_known = has_equation(&short) || self.known.has(&short.name(None)) || is_exponential;
        let unknown = parts.iter().filter(|part| !self.known.has(part)).count() + usize::from(!is_last_known);
        // `Nh` is how a subscript is often typed.
        let is_like_subscript = !is_last_known
            && letters.last().is_some_and(|letter| letter.is_uppercase())
            && short.subscript.is_none()
            && short.base.starts_with(char::is_lowercase);
        let mut readings = vec![(parts.clone(), short.clone())];
        if unknown > 1 || is_like_subscript {
            let is_compartment = |name: &String| self.known.compartments.contains(name);
            let before = parts.iter().take_while(|part| !is_compartment(part)).count();
            if before > 1 && (before < parts.len() || has_equation(&short)) {
                readings.push(([&[parts[..before].concat()], &parts[before..]].concat(), short));
            } else {
                readings.push((Vec::new(), whole));
            }
        }
        let mut chosen = 0;
        if readings.len() > 1 {
            let texts =
                readings.iter().map(|(parts, last)| [&parts[..], &[last.name(None)]].concat().join("*"));
            let is_word =
                unknown > 3 || (is_like_subscript && !self.known.compartments.contains(&parts.concat()));
            chosen = self.doubts.choose(excerpt(self.source, span(piece)), texts.collect(), is_word);
        }
        (parts, *last) = readings.swap_remove(chosen);
        parts
    }
}
