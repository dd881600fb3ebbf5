//! The room that a label needs. There is no font to measure here, so widths are those of a wide serif.

use ambang_model::typeset::{Level, Math, Run};

pub const FONT_SIZE: f64 = 16.0;
/// Of subscripts and superscripts, as a share of the font size.
pub const SCRIPT_SCALE: f64 = 0.72;
pub const LINE_HEIGHT: f64 = 20.0;

#[derive(Clone, Debug, PartialEq)]
pub struct Text {
    pub runs: Vec<Run>,
    pub width: f64,
}

impl Text {
    pub fn new(math: &Math) -> Self {
        let runs = math.runs();
        let width = |run: &Run| {
            let size = if run.level == Level::Base { FONT_SIZE } else { FONT_SIZE * SCRIPT_SCALE };
            size * run.text.chars().map(ems).sum::<f64>()
        };
        Self { width: runs.iter().map(width).sum(), runs }
    }

    pub fn words(words: &str) -> Self {
        Self::new(&Math::Word(words.to_owned()))
    }
}

fn ems(character: char) -> f64 {
    match character {
        '\u{2009}' => 0.2,
        ' ' | '.' | ',' | ';' | '·' | '|' => 0.27,
        'i' | 'j' | 'l' | 'f' | 't' | 'I' | 'J' | '(' | ')' | '/' => 0.37,
        'm' | 'w' | 'ω' | 'M' | 'W' => 0.92,
        'r' | 's' | 'c' | 'e' => 0.48,
        _ if character.is_uppercase() => 0.7,
        _ if character >= '\u{2e80}' => 1.1,
        _ => 0.57,
    }
}
