//! Where a library model comes from, and what it assumes.

use leptos::prelude::*;

use crate::{study::Study, widgets::rich};

#[component]
pub fn About(study: Study) -> impl IntoView {
    let app = study.app;
    let (entry, _) = study.opened.read_value().library?;
    let assumptions = entry
        .assumptions
        .iter()
        .map(|text| view! { <li inner_html=move || rich(text.get(app.words.get().0)) /> });
    let accepted = move || {
        entry.accepted.map(|year| app.words.get().fill("accepted-in", &[("year", &year.to_string())]))
    };
    Some(
        view! {
            <section class="card" id="about">
                <div class="card-head"><h2>{app.say("source-and-assumptions")}</h2></div>
                <p>{move || app.words.get().list(&entry.authors)}", "<cite lang="id">{entry.paper.as_str()}</cite>". "{accepted}</p>
                <ul>{assumptions.collect_view()}</ul>
                <p class="quiet">{app.say("not-a-forecast")}</p>
            </section>
        }
        .into_any(),
    )
}
