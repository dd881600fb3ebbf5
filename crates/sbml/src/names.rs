//! Hands out names that differ from each other and from the reserved ones.

use std::collections::HashSet;

use ambang_model::{Function, name};

pub struct Names {
    taken: HashSet<String>,
}

impl Names {
    pub fn without<'a>(reserved: impl IntoIterator<Item = &'a str>) -> Self {
        Self { taken: reserved.into_iter().map(str::to_owned).collect() }
    }

    pub fn for_model_text() -> Self {
        Self::without(
            ["t", "pi", "if", "and", "or", "inf"].into_iter().chain(Function::ALL.map(Function::name)),
        )
    }

    /// Exactly this name, if it is free.
    pub fn claim(&mut self, wanted: &str) -> Option<String> {
        self.taken.insert(name::key(wanted)).then(|| wanted.to_owned())
    }

    /// This name, or else one that starts with it.
    pub fn fresh(&mut self, wanted: &str) -> String {
        let mut found = self.claim(wanted).or_else(|| self.claim(&format!("{wanted}_")));
        let mut count = self.taken.len();
        loop {
            match found {
                Some(name) => return name,
                None => found = self.claim(&format!("{wanted}_{count}")),
            }
            count += 1;
        }
    }

    /// A name for each. Those that can keep theirs go first, so that no suffix takes another's name.
    pub fn for_each(&mut self, wanted: &[String]) -> Vec<String> {
        let kept: Vec<_> = wanted.iter().map(|name| self.claim(name)).collect();
        kept.into_iter().zip(wanted).map(|(kept, name)| kept.unwrap_or_else(|| self.fresh(name))).collect()
    }
}

/// Whether model text reads all of this as one name.
pub fn is_name(text: &str) -> bool {
    let starts = |letter: char| letter.is_alphabetic() || letter == '_' || ('₀'..='₉').contains(&letter);
    text.starts_with(starts) && text.chars().all(|letter| starts(letter) || letter.is_ascii_digit())
}
