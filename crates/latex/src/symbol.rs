//! A letter with its accents and scripts, and the name that it gets in model text.

use crate::{
    token::{Kind, MAX_DEPTH, Read, Stop, Token, Tokens, argument, bracketed, excerpt, sees, span, take},
    vocabulary,
};

#[derive(Clone, Default)]
pub struct Symbol<'a> {
    pub base: String,
    pub subscript: Option<String>,
    /// A power or a mark: only the other uses of the letter can tell.
    pub raised: Option<Tokens<'a>>,
    /// From accents and stars.
    pub marks: Vec<&'static str>,
    pub primes: usize,
    pub dots: usize,
}

impl<'a> Symbol<'a> {
    /// With `is_one_name`, letters that follow each other are all of one name.
    pub fn read(tokens: &mut Tokens<'a>, source: &str, is_one_name: bool) -> Read<Self> {
        Self::read_within(tokens, source, is_one_name, 0)
    }

    fn read_within(tokens: &mut Tokens<'a>, source: &str, is_one_name: bool, depth: usize) -> Read<Self> {
        let all = *tokens;
        let first = all.first().filter(|_| depth < MAX_DEPTH).ok_or(Stop::at(all))?;
        let whole = |mut inside: Tokens<'a>, is_one_name: bool| {
            let symbol = Self::read_within(&mut inside, source, is_one_name, depth + 1)?;
            if inside.is_empty() { Ok(symbol) } else { Err(Stop::at(all)) }
        };
        let mut symbol = if first.is("{") {
            whole(bracketed(tokens)?, is_one_name)?
        } else {
            *tokens = &all[1..];
            match &first.kind {
                Kind::Letter(letter) => Self { base: letter.to_string(), ..Self::default() },
                Kind::Word(word) => Self { base: word.clone(), ..Self::default() },
                Kind::Command(name) if name == "dot" || vocabulary::accent(name).is_some() => {
                    let mut symbol = whole(argument(tokens)?, true)?;
                    symbol.dots += usize::from(name == "dot");
                    symbol.marks.extend(vocabulary::accent(name));
                    symbol
                }
                _ => return Err(Stop::at(all)),
            }
        };
        if matches!(first.kind, Kind::Letter(_) | Kind::Word(_)) {
            symbol.base +=
                &adjoining(tokens, |token| token.digit().or(token.letter().filter(|_| is_one_name)));
        }
        symbol.read_scripts(tokens, source, is_one_name)?;
        Ok(symbol)
    }

    fn read_scripts(&mut self, tokens: &mut Tokens<'a>, source: &str, is_one_name: bool) -> Read<()> {
        loop {
            let before = *tokens;
            if take(tokens, "'") {
                self.primes += 1;
            } else if self.subscript.is_none() && take(tokens, "_") {
                let is_bare = !sees(tokens, "{");
                let mut subscript = spelled(argument(tokens)?, source).ok_or(Stop::at(before))?;
                if is_bare {
                    subscript +=
                        &adjoining(tokens, |token| token.digit().or(token.letter().filter(|_| is_one_name)));
                }
                self.subscript = Some(subscript);
            } else if self.raised.is_none() && take(tokens, "^") {
                match raised(tokens)? {
                    primes @ [_, ..] if primes.iter().all(|token| token.is("'")) => {
                        self.primes += primes.len()
                    }
                    stars @ [_, ..] if stars.iter().all(|token| token.is("*")) => {
                        self.marks.extend(stars.iter().map(|_| "star"));
                    }
                    [only] if only.is("+-") => self.marks.push(if only.is("+") { "plus" } else { "minus" }),
                    other => self.raised = Some(other),
                }
            } else {
                return Ok(());
            }
        }
    }

    /// Without what is raised, unless that is given as `mark`.
    pub fn name(&self, mark: Option<&str>) -> String {
        let parts = [Some(self.base.as_str()), self.subscript.as_deref(), mark].into_iter().flatten();
        let primes = std::iter::repeat_n("prime", self.primes);
        parts.chain(self.marks.iter().copied()).chain(primes).collect::<Vec<_>>().join("_")
    }

    /// What is raised, as part of a name, if it can be one.
    pub fn mark(&self, source: &str) -> Option<String> {
        let raised = self.raised.filter(|raised| !raised.iter().any(|token| token.is("+-*.")))?;
        spelled(raised, source)
    }

    /// The name where nothing raised can be a power.
    pub fn marked_name(&self, source: &str) -> Option<String> {
        let mark = self.mark(source);
        (mark.is_some() == self.raised.is_some()).then(|| self.name(mark.as_deref()))
    }
}

/// What follows `^`. Whoever types `10^12` means all of the digits.
pub fn raised<'a>(tokens: &mut Tokens<'a>) -> Read<Tokens<'a>> {
    let is_digit = |(at, token): &(usize, &Token)| token.digit().is_some() && (*at == 0 || !token.spaced);
    match tokens.iter().enumerate().take_while(is_digit).count() {
        0 => argument(tokens),
        digits => tokens.split_off(..digits).ok_or(Stop(None)),
    }
}

/// Takes the characters that follow with no space.
pub fn adjoining(tokens: &mut Tokens, character: impl Fn(&Token) -> Option<char>) -> String {
    let found: String = tokens.iter().map_while(|token| character(token).filter(|_| !token.spaced)).collect();
    *tokens = &tokens[found.chars().count()..];
    found
}

/// A script as part of a name: `m_1` is `m1`, and `m1 \to h` is `m1_h`.
fn spelled(tokens: Tokens, source: &str) -> Option<String> {
    let mut text = String::new();
    for token in tokens {
        match &token.kind {
            Kind::Letter(character) | Kind::Digit(character) => text.push(*character),
            Kind::Word(word) => text += word,
            Kind::Command(name) if vocabulary::function(name).is_some() || name == "infty" => text += name,
            Kind::Prose => {
                let written = excerpt(source, span(std::slice::from_ref(token)));
                let words = written.rsplit('{').next().unwrap_or_default();
                text.extend(words.chars().filter(char::is_ascii_alphanumeric));
            }
            Kind::Sign('_' | '{' | '}' | '(' | ')') => {}
            Kind::Sign(',' | '→' | '.') => text.push('_'),
            Kind::Sign('*') => text += "star",
            _ => return None,
        }
    }
    Some(text).filter(|text| !text.is_empty())
}
