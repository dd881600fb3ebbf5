use ambang_library::entries;
use ambang_model::{Expr, Model, Symbol, parse};
use ambang_sbml::{export, import, is_sbml};
use proptest::prelude::*;

use crate::{EVERYTHING, SCHEDULED, assert_same_curve, imported, observe};

fn returned(model: &Model) -> Model {
    imported(&export(model, &model.defaults()))
}

#[test]
fn models_come_back_whole() {
    for text in entries().iter().map(|entry| entry.text.as_str()).chain([EVERYTHING]) {
        let model = parse(text).unwrap();
        assert!(is_sbml(&export(&model, &model.defaults())) && !is_sbml(text));
        let back = returned(&model);
        assert_eq!((&back.title, back.time_unit), (&model.title, model.time_unit));
        assert_eq!((&back.groups, back.infected()), (&model.groups, model.infected()));
        assert_eq!(back.parameters, model.parameters);
        let period = |model: &Model| model.period.as_ref().map(|period| model.write(period));
        assert_eq!(period(&back), period(&model));
        let ends = |model: &Model| -> Vec<_> {
            model.flows.iter().map(|flow| (flow.from, flow.to, flow.new_infection)).collect()
        };
        assert_eq!(ends(&back), ends(&model));
        for symbol in model.symbols() {
            assert_eq!((back.name(symbol), back.label(symbol)), (model.name(symbol), model.label(symbol)));
        }
        let exprs: Vec<_> = (0..model.compartments.len()).map(Symbol::Compartment).map(Expr::Name).collect();
        let curves = |model: &Model| observe(model, &model.defaults(), &exprs, 100.0, 51);
        for (found, expected) in curves(&back).iter().zip(curves(&model)) {
            assert_same_curve("a compartment", found, &expected);
        }
    }
}

#[test]
fn a_schedule_comes_back_as_events_with_the_same_effect() {
    let back = returned(&parse(SCHEDULED).unwrap());
    let exprs = [0, 1].map(|index| Expr::Name(Symbol::Compartment(index)));
    let curves = observe(&back, &back.defaults(), &exprs, 100.0, 2);
    // In hundredths: 5×3 + 2×6 + 1×3 + 3×1.5, then 89 days at 0.5 of which 9 count double.
    assert!((curves[0][1] - (-0.835_f64).exp()).abs() < 1e-7);
    assert!((curves[1][1] - 1.5_f64.powi(4)).abs() < 1e-12);
}

#[test]
fn marks_that_differ_from_the_standard_convention_come_back() {
    let text = "infected I, J\nS(0) = 9\nI(0) = 1\nJ(0) = 0\nS -> I : S*J\nI => J : I\nJ -> : J";
    let marks: Vec<_> = returned(&parse(text).unwrap()).flows.iter().map(|flow| flow.new_infection).collect();
    assert_eq!(marks, [false, true, false]);
}

#[test]
fn the_values_in_use_are_exported() {
    let model = parse("N = 100\nk = -1\nS(0) = N - I(0)\nI(0) = N/10\nS -> I : k").unwrap();
    let mut values = model.defaults();
    for (name, value) in [("N", 50.0), ("k", 2.0), ("I(0)", 7.0)] {
        model.set(&mut values, name, value).unwrap();
    }
    let back = imported(&export(&model, &values));
    assert_eq!(
        (back.defaults().parameters, back.starting_state(&back.defaults())),
        (vec![50.0, 2.0], vec![43.0, 7.0])
    );
    assert_eq!(back.parameters[1].limits, model.parameters[1].limits);
}

proptest! {
    #![proptest_config(proptest::test_runner::Config { rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn any_label_stays_a_label(label in r#"(\PC|["\\<>&#“”\t\n\r\x00\x0b\u{2028}\u{2029}\u{ffff}]){0,20}"#) {
        let mut model = parse("k = 1\nS(0) = 1\nS -> : k*S").unwrap();
        (model.title, model.groups[0].name) = (Some(label.clone()), Some(label.clone()));
        model.parameters[0].label = Some(label.clone());
        let back = returned(&model);
        let expected = Some(label.replace(['\n', '\r', '\0', '\u{b}', '\u{2028}', '\u{2029}', '\u{ffff}'], " "));
        prop_assert_eq!([&back.title, &back.groups[0].name, &back.parameters[0].label], [&expected; 3]);
    }

    #[test]
    fn a_damaged_file_is_read_or_refused(line in 0..400_usize, other in 0..400_usize, cut in 0..200_usize) {
        let model = parse(EVERYTHING).unwrap();
        let sbml = export(&model, &model.defaults());
        let mut lines: Vec<String> = sbml.lines().map(str::to_owned).collect();
        let (line, other) = (line % lines.len(), other % lines.len());
        lines[line] = lines[other].chars().take(if cut < 50 { cut } else { usize::MAX }).collect();
        match import(&lines.join("\n")) {
            Ok(text) => prop_assert!(parse(&text).is_ok()),
            Err(refusals) => prop_assert!(!refusals.is_empty()),
        }
    }
}
