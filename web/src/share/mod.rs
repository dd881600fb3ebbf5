//! Ways to pass a scenario on.

mod embedding;
mod sending;

use ambang_exchange::Tab;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;

use crate::{state::App, study::Study, widgets::dialog};

#[wasm_bindgen(module = "/js/save.js")]
extern "C" {
    #[wasm_bindgen(js_name = copyText, catch)]
    async fn copy_text(text: &str) -> Result<JsValue, JsValue>;
}

#[component]
pub fn ShareBar(study: Study) -> impl IntoView {
    let app = study.app;
    let flip = move |_| {
        let tab = if app.is_briefing.get_untracked() { Tab::Overview } else { Tab::Briefing };
        study.change_view(|view| view.tab = tab);
    };
    // A downloaded page may not frame the site that it came from.
    let is_a_file = !crate::files::saved_fragment().is_empty();
    view! {
        <div class="toolbar share-bar">
            <button class="action" on:click=flip>{move || if app.is_briefing.get() { app.say("full-analysis")() } else { app.say("briefing")() }}</button>
            {dialog(app, Signal::derive(app.say("share")), move || sending::content(study))}
            <button class="action" hidden=move || !app.is_briefing.get() on:click=move |_| drop(window().print())>{app.say("print")}</button>
            <span hidden=move || app.is_briefing.get() || is_a_file>{dialog(app, Signal::derive(app.say("embed")), move || embedding::content(study))}</span>
        </div>
    }
    .into_any()
}

/// A text to take away, with a button that copies it.
fn copyable(app: App, label: Signal<String>, text: Signal<String>, beside: AnyView) -> AnyView {
    let field = NodeRef::<leptos::html::Textarea>::new();
    let copied = RwSignal::new(None::<(String, bool)>);
    let select = move || field.try_get_untracked().flatten().iter().for_each(|field| field.select());
    let copy = move |_| {
        let text = text.get_untracked();
        leptos::task::spawn_local(async move {
            let is_copied = copy_text(&text).await.is_ok();
            if !is_copied {
                select();
            }
            copied.try_set(Some((text, is_copied)));
        });
    };
    let status = move || {
        let (_, is_copied) = copied.get().filter(|(copied, _)| *copied == *text.read())?;
        Some(if is_copied { app.say("copied")() } else { app.say("copy-yourself")() })
    };
    view! {
        <label class="choice"><span>{label}</span><textarea class="copyable" readonly rows="3" node_ref=field prop:value=text on:focus=move |_| select() /></label>
        <div class="toolbar"><button class="action primary" on:click=copy>{app.say("copy")}</button>{beside}<p class="quiet" role="status">{status}</p></div>
    }
    .into_any()
}
