//! The whole analysis as a document for pdfLaTeX.

mod curves;
mod derivation;
mod equilibria;
mod formula;
mod markup;
mod matrix;
mod paper;
mod structure;
mod verdict;

use ambang_exchange::{Opened, Scenario};
use ambang_model::{Model, Symbol, typeset::Typesetter};
use ambang_words::Words;
use markup::{message, text};

use crate::{Analysis, Subject};

const DIGITS: usize = 5;

/// The document's source, in the language of `words`. The error is worded.
pub fn latex_document(opened: &Opened, scenario: &Scenario, words: Words) -> Result<String, String> {
    let subject = Subject::new(opened.clone(), scenario.clone(), words)?;
    let analysis = Analysis::new(&subject, None);
    let model = subject.system.model();
    let mut document = Document { subject: &subject, analysis: &analysis, model, words, blocks: Vec::new() };
    document.title();
    document.verdict();
    document.structure();
    document.curves();
    document.derivation();
    document.equilibria();
    document.levers();
    document.paper();
    Ok(format!(
        "{}\n\\begin{{document}}\n\n{}\n\n\\end{{document}}\n",
        include_str!("preamble.tex"),
        document.blocks.join("\n\n")
    ))
}

/// Headings, paragraphs and cells are given as messages, and escaped here.
struct Document<'a> {
    subject: &'a Subject,
    analysis: &'a Analysis,
    model: &'a Model,
    words: Words,
    /// LaTeX, one paragraph each.
    blocks: Vec<String>,
}

impl<'a> Document<'a> {
    fn typesetter(&self) -> Typesetter<'a> {
        Typesetter::new(self.model, self.words.decimal_mark())
    }

    fn section(&mut self, heading: &str) {
        self.blocks.push(format!("\\keeproom\n\\section{{\\boldmath {}}}", message(heading)));
    }

    fn subsection(&mut self, heading: &str) {
        let follows_section = self.blocks.last().is_some_and(|block| block.contains("\\section{"));
        let room = if follows_section { "" } else { "\\keeproom\n" };
        self.blocks.push(format!("{room}\\subsection{{\\boldmath {}}}", message(heading)));
    }

    fn minor_heading(&mut self, heading: &str) {
        self.blocks.push(format!("\\subsubsection{{\\boldmath {}}}", message(heading)));
    }

    fn paragraph(&mut self, sentences: &str) {
        self.blocks.push(message(sentences));
    }

    fn warning(&mut self, sentences: &str) {
        self.blocks.push(format!(
            "\\textbf{{{}}} {}",
            text(&self.words.say("report-note")),
            message(sentences)
        ));
    }

    /// A symbol and its label, as two cells.
    fn named(&self, symbol: Symbol) -> [String; 2] {
        [markup::cell_name(self.model.name(symbol)), text(self.model.label(symbol).unwrap_or_default())]
    }

    /// Columns have a heading and a share of the line. Cells are LaTeX already. With no rows there is no table.
    fn table<const N: usize>(
        &mut self,
        columns: [(String, f64); N],
        rows: impl IntoIterator<Item = [String; N]>,
    ) {
        let rows: Vec<[String; N]> = rows.into_iter().collect();
        let filled: Vec<usize> =
            (0..N).filter(|column| rows.iter().any(|row| !row[*column].is_empty())).collect();
        if filled.is_empty() {
            return;
        }
        let line = |cells: &[String; N]| {
            filled.iter().map(|column| cells[*column].as_str()).collect::<Vec<_>>().join(" & ") + " \\\\\n"
        };
        let body: String = rows.iter().map(line).collect();
        let widths: String = filled.iter().map(|column| format!("L{{{}}}", columns[*column].1)).collect();
        let head = if columns.iter().all(|(heading, _)| heading.is_empty()) {
            String::new()
        } else {
            line(&columns.map(|(heading, _)| message(&heading))) + "\\midrule\n"
        };
        self.blocks.push(format!(
            "\\begin{{longtable}}{{{widths}}}\n\\toprule\n{head}\\endhead\n\\bottomrule\n\\endfoot\n{body}\\end{{longtable}}"
        ));
    }

    /// The columns of a table of symbols, with this last heading.
    fn symbol_columns(&self, last: String) -> [(String, f64); 3] {
        [(self.words.say("report-symbol"), 0.16), (self.words.say("report-meaning"), 0.53), (last, 0.3)]
    }
}
