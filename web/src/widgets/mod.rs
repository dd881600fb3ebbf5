//! Small pieces that several views share.

mod axis_controls;
mod dialog;
mod matrix;
mod number_field;
mod numbers;
mod plot;
mod take;

use ambang_figures::compartment_colour;
use ambang_model::{
    Symbol,
    typeset::{Math, escape},
};
pub use axis_controls::AxisControls;
pub use dialog::dialog;
use leptos::prelude::*;
pub use matrix::{Matrix, equation_latex, formula};
pub use number_field::{NumberField, Refusal};
pub use plot::Plot;
pub use take::{Picture, Take, take_button};

use crate::{engine::Computed, state::App, study::Study};

/// A message as HTML: all of it escaped, and each name between backticks typeset.
pub fn rich(message: &str) -> String {
    message
        .split('`')
        .enumerate()
        .map(|(index, part)| if index % 2 == 0 { escape_lines(part) } else { Math::name(part).mathml() })
        .collect()
}

fn escape_lines(text: &str) -> String {
    text.split('\n').map(escape).collect::<Vec<_>>().join("<br>")
}

/// A symbol and its meaning as plain text, for an option or an accessible name.
pub fn spoken(study: Study, symbol: Symbol) -> String {
    let model = study.model.read();
    let name = Math::name(model.name(symbol)).plain();
    model.label(symbol).map_or(name.clone(), |label| format!("{name} · {label}"))
}

/// A typeset symbol with its meaning, and a compartment's colour.
#[component]
pub fn Named(study: Study, symbol: Symbol) -> impl IntoView {
    let opened = study.opened.read_value();
    let swatch = match symbol {
        Symbol::Compartment(index) | Symbol::Start(index) => Some(compartment_colour(&opened.model, index)),
        _ => None,
    };
    view! {
        <span class="named">
            {swatch.map(|colour| view! { <span class="swatch" style:background=colour /> })}
            <span class="symbol" inner_html=Math::name(opened.model.name(symbol)).mathml() />
            <span class="meaning">{move || study.model.read().label(symbol).map(str::to_owned)}</span>
        </span>
    }
    .into_any()
}

/// A message that needs attention, shown while there is one.
#[component]
pub fn Warning(#[prop(into)] message: Signal<Option<String>>) -> impl IntoView {
    move || {
        message.get().map(|message| view! { <p class="warning" role="status" inner_html=rich(&message) /> })
    }
}

/// Says so when the worker could not deliver a result.
pub fn failure<T: Send + Sync>(app: App, computed: Computed<T>) -> AnyView {
    view! { <Warning message=Signal::derive(move || computed.has_failed().then(app.say("worker-failed"))) /> }
        .into_any()
}

#[component]
pub fn Toggle(
    #[prop(into)] label: Signal<String>,
    #[prop(into)] is_on: Signal<bool>,
    #[prop(into)] on_change: Callback<(bool,)>,
) -> impl IntoView {
    view! {
        <label class="toggle">
            <input type="checkbox" prop:checked=is_on on:change:target=move |event| on_change.run((event.target().checked(),)) />
            {label}
        </label>
    }
    .into_any()
}

/// A line or a box of the user's own words.
pub fn text_field(
    label: Signal<String>,
    value: Signal<String>,
    most: usize,
    is_long: bool,
    on_input: Callback<(String,)>,
) -> AnyView {
    let typed = move |event| on_input.run((event_target_value(&event).chars().take(most).collect(),));
    let field = if is_long {
        view! { <textarea rows="3" maxlength=most.to_string() prop:value=value on:input=typed /> }.into_any()
    } else {
        view! { <input type="text" class="words" maxlength=most.to_string() prop:value=value on:input=typed /> }.into_any()
    };
    view! { <label class="choice"><span>{label}</span>{field}</label> }.into_any()
}

/// A list to choose from. Each option is a key and its text.
#[component]
pub fn Choice(
    #[prop(into)] label: Signal<String>,
    #[prop(into)] options: Signal<Vec<(String, String)>>,
    #[prop(into)] chosen: Signal<String>,
    #[prop(into)] on_change: Callback<(String,)>,
) -> impl IntoView {
    let options = Memo::new(move |_| options.get());
    let option = move |(key, text): (String, String)| {
        view! { <option value=key.clone() prop:selected=move || *chosen.read() == key>{text}</option> }
    };
    view! {
        <label class="choice">
            <span>{label}</span>
            <select aria-label=label on:change:target=move |event| on_change.run((event.target().value(),))>
                <For each=move || options.get() key=Clone::clone children=option />
            </select>
        </label>
    }
    .into_any()
}

/// Every parameter, keyed by its index.
pub fn parameter_options(study: Study) -> Signal<Vec<(String, String)>> {
    let count = study.opened.read_value().model.parameters.len();
    Signal::derive(move || {
        (0..count).map(|index| (index.to_string(), spoken(study, Symbol::Parameter(index)))).collect()
    })
}

/// Every compartment, keyed by its name.
pub fn compartment_options(study: Study) -> Signal<Vec<(String, String)>> {
    let names: Vec<String> = study
        .opened
        .read_value()
        .model
        .compartments
        .iter()
        .map(|compartment| compartment.name.clone())
        .collect();
    Signal::derive(move || {
        names
            .iter()
            .enumerate()
            .map(|(index, name)| (name.clone(), spoken(study, Symbol::Compartment(index))))
            .collect()
    })
}

/// Table rows from messages, the first cell of each being its heading.
pub fn table_rows(rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let row = |cells: Vec<String>| {
        let cell = |(index, text): (usize, &String)| {
            if index == 0 {
                format!("<th scope=\"row\">{}</th>", rich(text))
            } else {
                format!("<td>{}</td>", rich(text))
            }
        };
        format!("<tr>{}</tr>", cells.iter().enumerate().map(cell).collect::<String>())
    };
    rows.into_iter().map(row).collect()
}
