//! The page's outline.

use ambang_library::Language;
use leptos::prelude::*;

use crate::{
    address::{self, BadLink},
    editor::Editor,
    state::App,
    study::Study,
    views::{Controls, Downloads, Picker, Tabs, Verdict},
    widgets::rich,
};

#[component]
pub fn Page() -> impl IntoView {
    let app = App::new();
    address::follow(app);
    Effect::new(move || {
        drop(document().document_element().map(|root| root.set_attribute("lang", app.words.get().0.code())))
    });
    let source = Memo::new(move |_| app.scenario.read().model.clone());
    let bad_link = Memo::new(move |_| app.bad_link.get());
    let study = move || match (bad_link.get(), source.read().open()) {
        (Some(problem), _) => view! { <LinkProblem app problem /> }.into_any(),
        (_, Err(problem)) => view! { <LinkProblem app problem=BadLink::Unusable(problem) /> }.into_any(),
        (None, Ok(opened)) => untrack(|| view! { <Workspace study=Study::new(app, opened) /> }.into_any()),
    };
    view! {
        <header class="masthead">
            <h1>"Ambang"</h1>
            <p>{app.say("tagline")}</p>
            <LanguageSwitch app />
        </header>
        <Editor app />
        <div class="page">
            <Picker app />
            {study}
        </div>
    }
}

#[component]
fn Workspace(study: Study) -> impl IntoView {
    Effect::new(move || {
        document().set_title(
            &study.model.read().title.as_ref().map_or("Ambang".into(), |title| format!("{title} · Ambang")),
        )
    });
    view! {
        <main>
            <Verdict study />
            <Tabs study />
            <Downloads study />
        </main>
        <Controls study />
    }
}

#[component]
fn LanguageSwitch(app: App) -> impl IntoView {
    let button = move |(language, name): (Language, &'static str)| {
        view! {
            <button
                lang=language.code()
                aria-label=name
                aria-pressed=move || (app.words.get().0 == language).to_string()
                on:click=move |_| app.scenario.write().language = Some(language)
            >
                {language.code().to_uppercase()}
            </button>
        }
    };
    view! {
        <div class="switch" role="group" aria-label=app.say("language")>
            {[(Language::Indonesian, "Bahasa Indonesia"), (Language::English, "English")].map(button)}
        </div>
    }
}

#[component]
fn LinkProblem(app: App, problem: BadLink) -> impl IntoView {
    let reason = move || match &problem {
        BadLink::Unreadable(problem) => app.words.get().link_problem(*problem),
        BadLink::Unusable(problem) => app.words.get().scenario_problem(problem),
    };
    view! {
        <main>
            <section class="card" role="alert">
                <h2>{app.say("link-cannot-open")}</h2>
                <p class="lines" inner_html=move || rich(&reason()) />
                <button class="action" on:click=move |_| app.open(Ok(None))>{app.say("open-example")}</button>
            </section>
        </main>
    }
}
