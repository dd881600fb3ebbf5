//! The page inside another site's frame: chosen panels, no chrome, no history, and messages to and from the host.

use ambang_exchange::embed::{Command, Panel, Report};
use ambang_words::plain;
use leptos::{ev, prelude::*};
use wasm_bindgen::prelude::*;

use crate::{
    address::{self, BadLink},
    app::with_study,
    state::App,
    study::Study,
    views::{Bifurcation, Briefing, Comparison, Curves, Levers, Map, Rt, Sliders, Structure, Verdict},
};

#[wasm_bindgen(module = "/js/host.js")]
extern "C" {
    /// Gives `on_command` each message's JSON, and `on_height` each new height of the content.
    #[wasm_bindgen(js_name = followHost)]
    fn follow_host(on_command: JsValue, on_height: JsValue);

    #[wasm_bindgen(js_name = tellHost)]
    fn tell_host(json: &str);
}

/// `None` unless the address asks for an embed.
pub fn wanted() -> Option<Result<Vec<Panel>, String>> {
    let query = web_sys::UrlSearchParams::new_with_str(&location().search().ok()?).ok()?;
    Some(Panel::list(&query.get("embed")?))
}

fn tell_error(message: &str) {
    tell_host(&Report::Error { message: plain(message) }.json());
}

pub fn page(panels: Result<Vec<Panel>, String>) -> AnyView {
    let app = App::new();
    document().body().map(|body| body.set_attribute("class", "embed"));
    let (first, asked) = (StoredValue::new(app.scenario.get_untracked()), Trigger::new());
    let unknown = panels.clone().err();
    let arrive = move || {
        app.open(unknown.clone().map_or_else(address::read, |name| Err(BadLink::NoSuchPanel(name))));
        first.set_value(app.scenario.get_untracked());
        app.bad_link
            .get_untracked()
            .inspect(|problem| tell_error(&problem.reason(app.words.get_untracked())));
    };
    arrive();
    window_event_listener(ev::hashchange, move |_| arrive());

    let obey = move |json: String| {
        let (words, current) = (app.words.get_untracked(), app.scenario.get_untracked());
        if let Some(problem) = app.bad_link.get_untracked() {
            return Err(problem.reason(words));
        }
        let command =
            Command::read(&json).map_err(|detail| words.fill("bad-message", &[("detail", &detail)]))?;
        let changed =
            current.model.open().and_then(|opened| command.apply(&opened, &current, &first.read_value()));
        app.scenario.set(changed.map_err(|problem| words.scenario_problem(&problem))?);
        asked.notify();
        Ok(())
    };
    follow_host(
        Closure::<dyn Fn(String)>::new(move |json| {
            drop(obey(json).inspect_err(|message| tell_error(message)))
        })
        .into_js_value(),
        Closure::<dyn Fn(f64)>::new(|height| tell_host(&Report::Height { height }.json())).into_js_value(),
    );
    let panels = panels.unwrap_or_default();
    with_study(app, move |study| {
        report_results(study, asked);
        content(study, &panels)
    })
    .into_any()
}

fn report_results(study: Study, asked: Trigger) {
    let (app, result) = (study.app, study.summary());
    Effect::new(move || {
        asked.track();
        let (found, words, model) = (result.value.read(), app.words.get(), study.model.read());
        let is_current = |(values, summary): &&(_, ambang_solver::Summary)| {
            *values == *study.values.read() && summary.until == study.until.get()
        };
        if result.has_failed() {
            tell_error(&words.say("worker-failed"));
        } else if let Some((values, summary)) = found.iter().flatten().find(is_current) {
            let problems = [
                summary.reproduction.err().map(|reason| words.no_r0(&model, reason)),
                summary.run.stop.map(|stop| words.stop(&model, &stop)),
                summary.run.negative.map(|negative| words.negative(&model, negative)),
            ];
            let problems = problems.iter().flatten().map(|problem| plain(problem)).collect();
            tell_host(&Report::results(&model, values, summary, problems, untrack(|| app.link(""))).json());
        }
    });
}

fn content(study: Study, panels: &[Panel]) -> AnyView {
    let app = study.app;
    Effect::new(move || document().set_title(study.model.read().title.as_deref().unwrap_or("Ambang")));
    let panel = |panel: &Panel| match panel {
        Panel::R0 => view! { <Verdict study /> }.into_any(),
        Panel::Briefing => view! { <Briefing study is_editable=false /> }.into_any(),
        Panel::Diagram => view! { <Structure study /> }.into_any(),
        Panel::Curves => view! { <Curves study /> }.into_any(),
        Panel::Map => view! { <Map study /> }.into_any(),
        Panel::Elasticities => view! { <Levers study /> }.into_any(),
        Panel::Rt => view! { <Rt study /> }.into_any(),
        Panel::Bifurcation => view! { <Bifurcation study /> }.into_any(),
        Panel::Comparison => view! { <Comparison study /> }.into_any(),
    };
    // The sliders stay beside the first figure. A briefing has its own.
    let (before, after) = panels
        .split_at(panels.iter().take_while(|panel| matches!(panel, Panel::R0 | Panel::Diagram)).count());
    let sliders = (!panels.contains(&Panel::Briefing)).then(|| view! { <Sliders study /> });
    let (link, is_blocked) = (Memo::new(move |_| app.link("")), RwSignal::new(false));
    let open = move |event: ev::MouseEvent| {
        event.prevent_default();
        let opened = window().open_with_url_and_target(&link.read_untracked(), "_blank").ok().flatten();
        is_blocked.set(opened.inspect(|other| drop(other.set_opener(&JsValue::NULL))).is_none());
    };
    view! {
        <main>
            {before.iter().map(panel).collect_view()}
            {sliders}
            {after.iter().map(panel).collect_view()}
            <footer class="quiet">
                <span>{app.say("briefing-not-a-forecast")}</span>
                <a href=link target="_blank" rel="noopener" on:click=open>{app.say("open-in-ambang")}</a>
            </footer>
            <Show when=move || is_blocked.get()>
                <div class="warning" role="status">{app.say("popups-blocked")}<input class="words" readonly aria-label=app.say("link-to-this") prop:value=link /></div>
            </Show>
        </main>
    }
    .into_any()
}
