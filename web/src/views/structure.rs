//! The model itself: its transfer diagram, with the equations beside it.

use ambang_figures::diagram::Diagram;
use ambang_model::{
    Expr, Symbol,
    typeset::{Math, Typesetter},
};
use leptos::prelude::*;

use crate::{
    study::Study,
    widgets::{Named, formula},
};

#[component]
pub fn Structure(study: Study) -> impl IntoView {
    let app = study.app;
    let diagram = Memo::new(move |_| {
        let (model, words) = (study.model.read(), app.words.get());
        let diagram = Diagram::new(&model, words);
        (diagram.bounds().width().ceil(), diagram.svg(&model, words))
    });
    let equations = move || {
        let model = study.model.read();
        let typesetter = Typesetter::new(&model, app.words.get().decimal_mark());
        let rates = (0..model.compartments.len())
            .map(|index| (typesetter.rate_of_change(index), model.equation(index)));
        let definitions = model
            .definitions
            .iter()
            .map(|definition| (Math::name(&definition.name), definition.expr.clone()));
        rates.chain(definitions).map(|(left, right)| equation(study, left, &right)).collect_view()
    };
    let symbols =
        study.opened.read_value().model.symbols().filter(|symbol| !matches!(symbol, Symbol::Parameter(_)));
    view! {
        <section class="card" id="structure">
            <div class="card-head"><h2>{app.say("diagram-and-equations")}</h2></div>
            <div class="structure" style=("--width", move || format!("{}px", diagram.read().0))>
                <figure>
                    <div class="diagram" tabindex="0" inner_html=move || diagram.read().1.clone() />
                    <figcaption class="quiet">{app.say("diagram-explained")}</figcaption>
                </figure>
                <div class="equations">{equations}</div>
            </div>
            <div class="glossary">{symbols.map(|symbol| view! { <Named study symbol /> }).collect_view()}</div>
        </section>
    }
    .into_any()
}

fn equation(study: Study, left: Math, right: &Expr) -> impl IntoView + use<> {
    view! { <span class="left" inner_html=Math::Row(vec![left, Math::Infix("=")]).mathml() /><span class="right" inner_html=formula(study, right, false) /> }
}
