//! A second module, fetched when first needed, for the worker that reads and writes files.

use ambang_web::engine::{exchange_bytes, serve_extras};

#[wasm_bindgen::prelude::wasm_bindgen]
pub fn work(message: &[u8]) -> Vec<u8> {
    exchange_bytes(message, serve_extras)
}

fn main() {}
