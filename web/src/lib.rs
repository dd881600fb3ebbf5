//! Ambang's page. Data flows one way: link, scenario, solver, view.

mod address;
mod app;
mod editor;
pub mod engine;
mod save;
mod state;
mod study;
mod views;
mod widgets;

use leptos::prelude::*;

pub fn mount() {
    if let Some(splash) = document().get_element_by_id("splash") {
        splash.remove();
    }
    save::copy_latex_on_click();
    leptos::mount::mount_to_body(app::Page);
}
