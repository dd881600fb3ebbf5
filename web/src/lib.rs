//! Ambang's page. Data flows one way: link, scenario, solver, view.

mod address;
mod app;
mod data;
mod editor;
mod embed;
pub mod engine;
mod files;
mod first_screen;
mod save;
mod scroll;
mod share;
mod state;
mod study;
mod views;
mod widgets;

pub use first_screen::first_screen;
use leptos::prelude::*;

pub fn mount() {
    if let Some(splash) = document().get_element_by_id("splash") {
        splash.remove();
    }
    save::copy_latex_on_click();
    match embed::wanted() {
        Some(panels) => mount_to_body(move || embed::page(panels)),
        None => mount_to_body(app::Page),
    }
}
