//! The three changes that help most.

use ambang_model::Setting;
use ambang_solver::{Advice, Fate, Outlook, Reach};
use ambang_words::safely_past;
use leptos::prelude::*;

use crate::{
    engine::{Task, answer},
    study::Study,
    widgets::{failure, rich},
};

#[component]
pub fn Actions(study: Study, outlook: RwSignal<Option<Box<Outlook>>>) -> impl IntoView {
    let app = study.app;
    let entry = study.opened.read_value().library.map(|(entry, _)| entry);
    let task = move || {
        let opened = study.opened.read_value();
        let actions = entry.map(|entry| {
            entry
                .actions
                .iter()
                .filter_map(|action| {
                    Some((opened.model.parameter(&action.parameter).ok()?, action.direction))
                })
                .collect()
        });
        Task::Advice { until: study.until.get(), actions }
    };
    let result = study.compute(app.slow, task, answer!(Advice));
    // A margin to the threshold means nothing where being below it is no comfort.
    let is_safe = Memo::new(move |_| {
        outlook
            .read()
            .as_ref()
            .is_some_and(|outlook| matches!(outlook.fate, Fate::DiesOut | Fate::GrowsThenDiesOut))
    });
    let best = Memo::new(move |_| {
        let hedged = |advice: Advice| match advice.reach {
            Reach::Holds(_) if !is_safe.get() => Advice { reach: Reach::Holds(None), ..advice },
            _ => advice,
        };
        Some(result.value.get()?.into_iter().take(3).map(hedged).collect::<Vec<_>>())
    });
    let item = move |advice: Advice| {
        let parameter = study.opened.read_value().model.parameters[advice.parameter].clone();
        let action = entry.and_then(|entry| entry.action(&parameter.name));
        let [name, effect] = study.word(|words, model| words.advice(model, &advice, action));
        let attempt = if let Reach::Stops(target) = advice.reach {
            let value = safely_past(target, advice.value, parameter.limits);
            let label = format!("{}: {}", app.say("try-it")(), ambang_words::plain(&name));
            Some(
                view! { <button class="link" aria-label=label on:click=move |_| drop(study.change(Setting::Parameter(advice.parameter), Some(value)))>{app.say("try-it")}</button> },
            )
        } else {
            None
        };
        view! { <li><strong inner_html=rich(&name) /><p><span inner_html=rich(&effect) />" "{attempt}</p></li> }
    };
    view! {
        <section class="stack" id="actions" data-busy=result.busy() hidden=move || best.read().as_ref().is_some_and(Vec::is_empty)>
            <h3>{app.say("what-helps")}</h3>
            {failure(app, result)}
            <progress aria-label=app.say("computing") hidden=move || best.read().is_some() || result.has_failed() />
            <ol class="advice" aria-busy=result.busy()>{move || best.get().into_iter().flatten().map(item).collect_view()}</ol>
            <p class="quiet">{app.say("what-helps-explained")}" "{entry.is_none().then(|| app.say("what-helps-typed"))}</p>
        </section>
    }
    .into_any()
}
