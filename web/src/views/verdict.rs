//! The answer first: R0, and what it means.

use ambang_exchange::ModelSource;
use ambang_words::Verdict as Outcome;
use leptos::prelude::*;

use crate::{
    study::Study,
    widgets::{Warning, failure, rich},
};

/// "R₀ = 2.5", coloured by its side of the threshold.
#[component]
pub fn R0(study: Study) -> impl IntoView {
    let reproduction =
        move || study.threshold.value.read().as_ref().map(|(threshold, _)| threshold.reproduction);
    let side =
        move || match reproduction().and_then(Result::ok).map(|reproduction| Outcome::of(&reproduction)) {
            Some(Outcome::Spreads) => "above",
            Some(Outcome::DiesOut) => "below",
            _ => "neither",
        };
    let number = move || match reproduction() {
        Some(Ok(reproduction)) => study.app.words.get().near_one(reproduction.r0, 4),
        Some(Err(_)) => "–".into(),
        None => "…".into(),
    };
    Effect::new(move || study.app.shown_r0.set(number()));
    view! {
        <span class="r0" data-side=side aria-busy=study.threshold.busy()>
            <i>"R"</i><sub>"0"</sub>" = "<span class="value">{number}</span>
        </span>
    }
    .into_any()
}

#[component]
pub fn Verdict(study: Study) -> impl IntoView {
    let app = study.app;
    let sentences = Memo::new(move |_| {
        let (words, model) = (app.words.get(), study.model.read());
        study.threshold.value.read().as_ref().map_or_else(Default::default, |(threshold, sense)| {
            match &threshold.reproduction {
                Ok(reproduction) => [
                    words.headline(reproduction, sense),
                    words.meaning(reproduction),
                    words.convention_name(reproduction),
                    words.convention(&model, reproduction),
                ],
                Err(reason) => {
                    [words.say("no-r0"), words.no_r0(&model, *reason), String::new(), String::new()]
                }
            }
        })
    });
    let sentence = move |index: usize| move || rich(&sentences.read()[index]);
    let preset = study.opened.read_value().library.map(|(_, preset)| preset);
    let drift = Memo::new(move |_| {
        let result = study.threshold.value.read();
        let (threshold, sense) = result.as_ref()?;
        study.word(|words, model| words.drift(model, sense, threshold.reproduction.as_ref().ok()))
    });
    let remedy = move || {
        let (entry, preset) = study.opened.read_value().library?;
        let remedy = entry.preset(preset.remedy.as_ref()?)?;
        let open = move |_| {
            app.scenario.update(|scenario| scenario.move_to(ModelSource::library(entry, Some(&remedy.key))))
        };
        let words = app.words.get();
        Some(
            view! { <button class="link" on:click=open>{words.fill("try-scenario", &[("name", remedy.name.get(words.0))])}</button> },
        )
    };
    let warnings = move || {
        let result = study.threshold.value.read();
        let warnings = study.word(|words, model| {
            [
                model
                    .warnings
                    .iter()
                    .map(|warning| words.diagnostic(warning))
                    .chain(words.inferred(model))
                    .collect(),
                result.as_ref().map_or_else(Vec::new, |(_, sense)| words.other_warnings(model, sense)),
            ]
            .concat()
        });
        Some(warnings.join("\n")).filter(|text| !text.is_empty())
    };
    view! {
        <section class="card verdict">
            <h2>{move || study.model.read().title.clone().unwrap_or_else(app.say("own-model"))}</h2>
            {move || Some(view! { <p class="quiet" inner_html=rich(preset?.note.as_ref()?.get(app.words.get().0)) /> })}
            <div class="answer">
                <p class="figure"><span class="quiet">{app.say("r0-name")}</span><R0 study /></p>
                <p aria-busy=study.threshold.busy()><strong inner_html=sentence(0) />" "<span inner_html=sentence(1) /></p>
            </div>
            <Show when=move || drift.read().is_some()>
                <p class="warning" role="status"><span inner_html=move || drift.get().map(|text| rich(&text)) />" "{remedy}</p>
            </Show>
            <Warning message=Signal::derive(warnings) />
            {failure(app, study.threshold)}
            <details class="quiet" hidden=move || sentences.read()[2].is_empty()>
                <summary inner_html=sentence(2) />
                <p inner_html=sentence(3) />
            </details>
        </section>
    }
    .into_any()
}
