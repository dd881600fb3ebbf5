//! The views. Only the one on screen is computed.

use ambang_exchange::Tab;
use leptos::prelude::*;

use super::{
    bifurcation::Bifurcation,
    compare::Compare,
    comparison::Comparison,
    curves::Curves,
    derivation::Derivation,
    equilibria::Equilibria,
    interventions::Interventions,
    levers::Levers,
    map::Map,
    paper::Paper,
    series::{Incidence, Rt, Stays},
    structure::Structure,
};
use crate::{data::Data, study::Study};

#[component]
pub fn Tabs(study: Study) -> impl IntoView {
    let app = study.app;
    let has_paper = study.opened.read_value().library.is_some();
    let is_offered = move |tab: &Tab| has_paper || *tab != Tab::Paper;
    let shown = Memo::new(move |_| Some(app.scenario.read().view.tab).filter(is_offered).unwrap_or_default());
    let tabs = [
        (Tab::Overview, app.say("tab-overview")),
        (Tab::Interventions, app.say("tab-interventions")),
        (Tab::Data, app.say("tab-data")),
        (Tab::R0, app.say("tab-r0")),
        (Tab::Stability, app.say("tab-stability")),
        (Tab::Explore, app.say("tab-explore")),
        (Tab::Paper, app.say("tab-paper")),
    ];
    let buttons = tabs.into_iter().filter(|(tab, _)| is_offered(tab)).map(move |(tab, name)| {
        view! { <button aria-current=move || (shown.get() == tab).then_some("page") on:click=move |_| study.change_view(|view| view.tab = tab)>{name}</button> }
    });
    let content = move || {
        let tab = shown.get();
        untrack(|| match tab {
            Tab::Overview => view! { <Curves study /><Map study /><Structure study /> }.into_any(),
            Tab::R0 => view! { <Derivation study /><Levers study /><Rt study /> }.into_any(),
            Tab::Stability => view! { <Equilibria study /><Bifurcation study /> }.into_any(),
            Tab::Explore => view! { <Compare study /><Incidence study /><Stays study /> }.into_any(),
            Tab::Interventions => view! { <Interventions study /><Comparison study /> }.into_any(),
            Tab::Data => view! { <Data study /> }.into_any(),
            Tab::Briefing => ().into_any(),
            Tab::Paper => view! { <Paper study /> }.into_any(),
        })
    };
    view! { <nav class="tabs" aria-label=app.say("views")>{buttons.collect_view()}</nav>{content} }
}
