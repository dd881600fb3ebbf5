//! One module serves as the page and, where there is no window, as its workers.

use std::cell::RefCell;

use ambang_library::Language;
use ambang_web::engine::{Worker, exchange_bytes};
use wasm_bindgen::prelude::wasm_bindgen;

/// How long a worker goes on before it reports, in milliseconds.
const SLICE: f64 = 40.0;

thread_local!(static WORKER: RefCell<Worker> = RefCell::default());

#[wasm_bindgen]
pub fn work(message: &[u8]) -> Vec<u8> {
    let deadline = js_sys::Date::now() + SLICE;
    exchange_bytes(message, |message| {
        WORKER.with_borrow_mut(|worker| worker.serve(message, &|| js_sys::Date::now() < deadline))
    })
}

/// For the build, which puts it into the page.
#[wasm_bindgen(js_name = firstScreen)]
pub fn first_screen() -> String {
    Language::ALL.into_iter().filter_map(ambang_web::first_screen).collect()
}

fn main() {
    if web_sys::window().is_some() {
        ambang_web::mount();
    }
}
