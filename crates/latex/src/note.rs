//! What the reader should know about a conversion.

use ambang_words::Words;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Note {
    /// An equation that stays in the text as a line that the parser flags. `piece` is where reading stopped.
    Unreadable {
        source: String,
        piece: Option<String>,
    },
    /// Prose, or mathematics that is no part of a model.
    LeftOut(String),
    Repeated(String),
    /// A name with equations that differ.
    Conflict(String),
    Renamed {
        from: String,
        to: String,
    },
    /// A name written with arguments, as in `F(t)`, that has no equation.
    UndefinedFunction(String),
    NoEquations,
    TooLong,
}

impl Note {
    pub fn say(&self, words: Words) -> String {
        match self {
            Self::Unreadable { source, piece: None } => words.fill("latex-unreadable", &[("source", source)]),
            Self::Unreadable { source, piece: Some(piece) } => {
                words.fill("latex-unreadable-at", &[("source", source), ("piece", piece)])
            }
            Self::LeftOut(source) => words.fill("latex-left-out", &[("source", source)]),
            Self::Repeated(name) => words.fill("latex-repeated", &[("name", name)]),
            Self::Conflict(name) => words.fill("latex-conflict", &[("name", name)]),
            Self::Renamed { from, to } => words.fill("latex-renamed", &[("from", from), ("to", to)]),
            Self::UndefinedFunction(name) => words.fill("latex-undefined-function", &[("name", name)]),
            Self::NoEquations => words.say("latex-no-equations"),
            Self::TooLong => words.say("latex-too-long"),
        }
    }
}
