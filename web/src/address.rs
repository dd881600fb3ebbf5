//! Keeps the scenario and the address bar the same.

use std::time::Duration;

use ambang_exchange::{
    ModelSource, Scenario, ScenarioProblem,
    link::{self, LinkProblem},
};
use leptos::{ev, prelude::*};
use wasm_bindgen::JsValue;

use crate::state::App;

/// Safari allows a hundred address changes in thirty seconds: a burst, and then one in each interval.
const BURST: u32 = 30;
const INTERVAL: Duration = Duration::from_millis(500);

#[derive(Clone, Debug, PartialEq)]
pub enum BadLink {
    Unreadable(LinkProblem),
    Unusable(ScenarioProblem),
}

/// The scenario in the address, if it has one.
pub fn read() -> Result<Option<Scenario>, BadLink> {
    let fragment = location().hash().unwrap_or_default();
    if fragment.len() <= 1 {
        return Ok(None);
    }
    let scenario = link::read(&fragment).map_err(BadLink::Unreadable)?;
    scenario.open().map_err(BadLink::Unusable)?;
    Ok(Some(scenario))
}

pub fn follow(app: App) {
    window_event_listener(ev::hashchange, move |_| app.open(read()));

    let allowance = RwSignal::new(BURST);
    set_interval(
        move || allowance.maybe_update(|left| (*left < BURST).then(|| *left += 1).is_some()),
        INTERVAL,
    );
    // The end of a drag is written at once.
    window_event_listener(ev::change, move |_| {
        allowance.maybe_update(|left| (*left == 0).then(|| *left = 1).is_some())
    });
    Effect::new(move |written: Option<Option<ModelSource>>| {
        let (scenario, written) = (app.scenario.get(), written.flatten());
        let fragment = format!("#{}", link::write(&scenario));
        if app.bad_link.read().is_some() || allowance.get() == 0 {
            return written;
        }
        let in_address = location().hash().unwrap_or_default();
        if in_address != fragment
            && let Ok(history) = window().history()
        {
            allowance.update_untracked(|left| *left -= 1);
            // Another model is another page to go back to. Another value is not.
            let is_new_page = written.is_some_and(|model| {
                model != scenario.model && link::read(&in_address).is_ok_and(|shown| shown.model == model)
            });
            let write = if is_new_page {
                web_sys::History::push_state_with_url
            } else {
                web_sys::History::replace_state_with_url
            };
            // A page that may not change its address works all the same.
            let _ = write(&history, &JsValue::NULL, "", Some(&fragment));
        }
        Some(scenario.model)
    });
}
