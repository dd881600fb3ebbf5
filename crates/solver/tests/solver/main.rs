//! The solver against answers known from mathematics or computed independently.
#![cfg(test)]

mod published;
#[path = "../../../../tests/support/reference.rs"]
mod reference;
mod seasons;
mod simulation;
mod sweeps;
mod threshold;

use ambang_model::{Values, parse};
use ambang_solver::System;

/// Lines may be separated by semicolons.
fn system(text: &str) -> (System, Values) {
    let model = parse(&text.replace("; ", "\n")).unwrap();
    let values = model.defaults();
    (System::new(model), values)
}

fn library(key: &str, changes: &[(&str, f64)]) -> (System, Values) {
    let model = parse(&ambang_library::entry(key).unwrap().text).unwrap();
    let mut values = model.defaults();
    changes.iter().for_each(|(name, value)| model.set(&mut values, name, *value).unwrap());
    (System::new(model), values)
}

#[track_caller]
fn assert_close(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance * expected.abs(), "{found} is not {expected}");
}

fn seeded(cases: u32) -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(1);
    proptest::test_runner::Config { cases, rng_seed, failure_persistence: None, ..Default::default() }
}
