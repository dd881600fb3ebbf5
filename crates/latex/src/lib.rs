//! Pasted LaTeX equations to model text.

mod note;

pub use note::Note;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conversion {
    pub text: String,
    pub questions: Vec<Question>,
    pub notes: Vec<Note>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Question {
    pub source: String,
    pub readings: Vec<String>,
}

pub fn is_latex(text: &str) -> bool {
    text.contains("\\frac")
}

pub fn convert(latex: &str, _answers: &[usize]) -> Conversion {
    Conversion { text: latex.to_owned(), questions: Vec::new(), notes: vec![Note::NoEquations] }
}
