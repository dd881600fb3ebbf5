//! The values that can be changed: a side panel on a desktop, and a dock under the figures on a phone.

use ambang_exchange::Scenario;
use ambang_figures::Slider;
use ambang_model::{Setting, Symbol};
use ambang_solver::Direction;
use leptos::prelude::*;

use super::verdict::R0;
use crate::{
    state::App,
    study::Study,
    widgets::{Choice, Named, NumberField, Refusal, parameter_options, spoken},
};

#[component]
pub fn Controls(study: Study) -> impl IntoView {
    let app = study.app;
    let opened = study.opened.read_value();
    let (parameters, compartments) = (opened.model.parameters.len(), opened.model.compartments.len());
    // The one parameter that the folded dock shows.
    let docked = RwSignal::new(opened.telling_parameter().unwrap_or(0));
    let is_unfolded = RwSignal::new(false);
    let has_changes =
        move || app.scenario.with(|scenario| !scenario.set.is_empty() || scenario.until.is_some());
    let reset = move |_| app.scenario.update(Scenario::reset_values);
    view! {
        <aside class="controls" class:unfolded=is_unfolded aria-label=app.say("values")>
            <div class="controls-head">
                <R0 study />
                <button class="link" disabled=move || !has_changes() on:click=reset>{app.say("reset-all")}</button>
                <button class="action fold" aria-expanded=move || is_unfolded.get().to_string() on:click=move |_| is_unfolded.update(|is| *is = !*is)>
                    {move || if is_unfolded.get() { app.say("fold")() } else { app.say("all-values")() }}
                </button>
            </div>
            <div class="controls-body">
                <h2>{app.say("parameters")}</h2>
                <Choice
                    label=Signal::derive(app.say("parameter-to-slide"))
                    options=parameter_options(study)
                    chosen=Signal::derive(move || docked.get().to_string())
                    on_change=move |key: String| docked.set(key.parse().unwrap_or(0))
                />
                {(0..parameters).map(|index| view! { <Value study setting=Setting::Parameter(index) docked /> }).collect_view()}
                <h2>{app.say("starting-values")}</h2>
                {(0..compartments).map(|index| view! { <Value study setting=Setting::Start(index) docked /> }).collect_view()}
                <h2>{app.say("time-span")}</h2>
                <TimeSpan study />
                {opened.library.map(|_| view! { <p class="quiet">{app.say("ours-explained")}" "{app.say("can-act-explained")}</p> })}
            </div>
        </aside>
    }
    .into_any()
}

/// The few values that the sender lets a reader move.
#[component]
pub fn Sliders(study: Study) -> impl IntoView {
    let chosen = Memo::new(move |_| study.opened.read_value().sliders(&study.app.scenario.read()));
    let docked = RwSignal::new(0);
    view! {
        <div class="sliders" hidden=move || chosen.read().is_empty()>
            <For each=move || chosen.get() key=|index| *index children=move |index| view! { <Value study setting=Setting::Parameter(index) docked spans_map=true /> } />
        </div>
    }
    .into_any()
}

#[component]
fn Value(
    study: Study,
    setting: Setting,
    docked: RwSignal<usize>,
    #[prop(optional)] spans_map: bool,
) -> impl IntoView {
    let app = study.app;
    let (symbol, parameter) = match setting {
        Setting::Parameter(index) => (Symbol::Parameter(index), Some(index)),
        Setting::Start(index) => (Symbol::Start(index), None),
    };
    let value = Memo::new(move |_| study.opened.read_value().model.value(&study.values.read(), setting));
    let label = Signal::derive(move || spoken(study, symbol));
    let commit = move |value| {
        study.change(setting, Some(value)).map_err(|problem| {
            Box::new(move |words: ambang_words::Words| words.value_problem(&problem)) as Refusal
        })
    };
    let opened = study.opened.read_value();
    let action = opened.library.and_then(|(entry, _)| entry.action(&opened.model.setting_name(setting))).map(|action| {
        let arrow = if action.direction == Direction::Up { "↑ " } else { "↓ " };
        view! { <span class="can-act" title=app.say("can-act")>{arrow}{move || action.name.get(app.words.get().0)}</span> }
    });
    let is_changed = Memo::new(move |_| study.is_changed(setting));
    view! {
        <div class="value-row" data-name=opened.model.setting_name(setting) class:changed=is_changed class:docked=move || parameter == Some(docked.get())>
            <span class="value-name"><Named study symbol />{opened.is_ours(setting).then(|| ours(app))}{action}</span>
            {reset_button(app, label, is_changed.into(), move || drop(study.change(setting, None)))}
            <NumberField app label value commit />
            {parameter.map(|index| view! { <Range study index label value spans_map on:input=move |_| docked.set(index) /> })}
        </div>
    }
    .into_any()
}

#[component]
fn Range(
    study: Study,
    index: usize,
    label: Signal<String>,
    value: Memo<f64>,
    spans_map: bool,
) -> impl IntoView {
    let usual = study.opened.with_value(|opened| {
        Slider::new(opened.model.parameters[index].limits, opened.baseline.parameters[index])
    });
    // The range only ever widens, or it would shift under the finger.
    let slider = Memo::new(move |before: Option<&Slider>| {
        let axes =
            study.mapped.get().into_iter().flatten().filter(|axis| spans_map && axis.parameter == index);
        axes.fold(*before.unwrap_or(&usual), Slider::covering).reaching(value.get())
    });
    view! {
        <input
            type="range"
            min="0"
            max=Slider::STEPS
            aria-label=label
            aria-valuetext=move || study.app.words.get().number(value.get(), 6)
            prop:value=move || slider.get().position(value.get())
            on:input:target=move |event| {
                let position = event.target().value().parse().unwrap_or(0);
                drop(study.change(Setting::Parameter(index), Some(slider.get_untracked().value(position))));
            }
        />
    }
}

#[component]
fn TimeSpan(study: Study) -> impl IntoView {
    let app = study.app;
    let opened = study.opened.read_value();
    let (usual, unit) = (opened.usual_until(), opened.model.time_unit);
    let label = Signal::derive(move || app.words.get().time_axis(unit));
    let commit = move |until: f64| {
        if !Scenario::is_time_span(until) {
            return Err(Box::new(|words: ambang_words::Words| words.say("bad-time-span")) as Refusal);
        }
        app.scenario.write().until = Some(until).filter(|until| *until != usual);
        Ok(())
    };
    let is_changed = Signal::derive(move || study.until.get() != usual);
    view! {
        <div class="value-row" data-name="until" class:changed=is_changed>
            <span class="value-name">{label}{opened.library.filter(|(_, preset)| !preset.until_is_printed).map(|_| ours(app))}</span>
            {reset_button(app, label, is_changed, move || app.scenario.write().until = None)}
            <NumberField app label value=study.until commit />
        </div>
    }
    .into_any()
}

fn ours(app: App) -> AnyView {
    view! { <span class="ours" title=app.say("ours-explained")>{app.say("ours")}</span> }.into_any()
}

fn reset_button(
    app: App,
    label: Signal<String>,
    is_changed: Signal<bool>,
    reset: impl Fn() + 'static,
) -> AnyView {
    let name = move || app.words.get().fill("reset-one", &[("name", &label.read())]);
    view! { <button class="reset" aria-label=name title=name disabled=move || !is_changed.get() on:click=move |_| reset()>"↺"</button> }.into_any()
}
