//! Typeset formulas, and matrices of formulas or numbers.

use ambang_model::{
    Expr, Symbol,
    typeset::{Math, Typesetter},
};
use leptos::prelude::*;

use crate::study::Study;

/// MathML in which each term is its own formula, so that a long line breaks between terms.
pub fn formula(study: Study, expr: &Expr, starred: bool) -> String {
    study.word(|words, model| {
        Typesetter { starred, ..Typesetter::new(model, words.decimal_mark()) }
            .terms(expr)
            .iter()
            .map(Math::mathml)
            .collect()
    })
}

/// Rows and columns are both `compartments`. Each cell is HTML, or `None` for zero.
#[component]
pub fn Matrix(
    study: Study,
    compartments: Vec<usize>,
    #[prop(into)] cells: Signal<Vec<Vec<Option<String>>>>,
) -> impl IntoView {
    let names: Vec<String> = compartments
        .iter()
        .map(|index| Math::name(study.opened.read_value().model.name(Symbol::Compartment(*index))).mathml())
        .collect();
    let html = Memo::new(move |_| {
        let header: String = names.iter().map(|name| format!("<th scope=\"col\">{name}</th>")).collect();
        let cell = |cell: &Option<String>| {
            cell.as_ref().map_or("<td class=\"zero\">0</td>".into(), |html| format!("<td>{html}</td>"))
        };
        let row = |(name, cells): (&String, &Vec<_>)| {
            format!("<tr><th scope=\"row\">{name}</th>{}</tr>", cells.iter().map(cell).collect::<String>())
        };
        format!(
            "<thead><tr><td></td>{header}</tr></thead><tbody>{}</tbody>",
            names.iter().zip(cells.read().iter()).map(row).collect::<String>()
        )
    });
    view! { <div class="wide" tabindex="0"><table class="matrix" inner_html=html /></div> }.into_any()
}

impl Study {
    pub fn formula_cells(self, matrix: &[Vec<Expr>], starred: bool) -> Vec<Vec<Option<String>>> {
        matrix
            .iter()
            .map(|row| {
                row.iter()
                    .map(|entry| (*entry != Expr::Number(0.0)).then(|| formula(self, entry, starred)))
                    .collect()
            })
            .collect()
    }

    pub fn number_cells(self, matrix: &[Vec<f64>]) -> Vec<Vec<Option<String>>> {
        let words = self.app.words.get();
        matrix
            .iter()
            .map(|row| row.iter().map(|entry| (*entry != 0.0).then(|| words.number(*entry, 4))).collect())
            .collect()
    }
}
