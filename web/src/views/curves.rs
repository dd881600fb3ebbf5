//! Curves over time.

use ambang_figures::plot::{Panel, panels};
use ambang_model::Symbol;
use ambang_solver::Trajectory;
use leptos::prelude::*;

use crate::{
    engine::{Answer, Computed, Task},
    study::Study,
    widgets::{Named, Plot, Toggle, Warning, failure},
};

#[component]
pub fn Curves(study: Study) -> impl IntoView {
    let app = study.app;
    let run = study.compute(
        app.quick,
        move || Task::Curves { until: study.until.get() },
        |answer| match answer {
            Answer::Curves { until, trajectory } => Some((until, trajectory)),
            _ => None,
        },
    );
    let options = Memo::new(move |_| app.scenario.read().view.curves);
    let panels = Memo::new(move |_| {
        let (model, options) = (study.model.read(), options.get());
        run.value
            .read()
            .as_ref()
            .map(|(_, trajectory)| panels(&model, trajectory, options.each, options.log))
            .unwrap_or_default()
    });
    let log = Signal::derive(move || options.get().log);
    let stop =
        move || Some(app.words.get().stop(&study.model.read(), run.value.read().as_ref()?.1.stop.as_ref()?));
    let negative =
        move || Some(app.words.get().negative(&study.model.read(), run.value.read().as_ref()?.1.negative?));
    view! {
        <section class="card" id="curves">
            <div class="card-head">
                <h2>{app.say("curves")}</h2>
                <Toggle label=Signal::derive(app.say("log-scale")) is_on=log on_change=move |is_on| study.change_view(|view| view.curves.log = is_on) />
                <Toggle
                    label=Signal::derive(app.say("one-figure-each"))
                    is_on=Signal::derive(move || options.get().each)
                    on_change=move |is_on| study.change_view(|view| view.curves.each = is_on)
                />
            </div>
            <Warning message=Signal::derive(stop) />
            <Warning message=Signal::derive(negative) />
            {failure(app, run)}
            <div class="panels" aria-busy=run.busy()>
                <For each=move || panels.get() key=Clone::clone children=move |panel| view! { <CurvePanel study run panel log /> } />
            </div>
        </section>
    }
    .into_any()
}

#[component]
fn CurvePanel(
    study: Study,
    run: Computed<(f64, Trajectory)>,
    panel: Panel,
    log: Signal<bool>,
) -> impl IntoView {
    let app = study.app;
    let Panel { group, compartments } = panel;
    let legend = compartments
        .iter()
        .map(|index| view! { <Named study symbol=Symbol::Compartment(*index) /> })
        .collect_view();
    let compartments = StoredValue::new(compartments);
    let label = move || {
        let names = app.words.get().compartments(&study.model.read(), &compartments.read_value());
        ambang_words::plain(&app.words.get().fill("curves-of", &[("names", &names)]))
    };
    let figure = move || {
        let run = run.value.read();
        let (until, trajectory) = run.as_ref()?;
        Some(study.plot(|plotter| plotter.curves(trajectory, *until, &compartments.read_value(), log.get())))
    };
    view! {
        <figure>
            <figcaption>
                <strong>{move || study.model.read().groups[group].name.clone()}</strong>
                {legend}
            </figcaption>
            <Plot app label=Signal::derive(label) figure=Signal::derive(figure) />
        </figure>
    }
    .into_any()
}
