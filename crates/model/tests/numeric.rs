//! Compiled programs, derivatives and bounds, against calculus and direct evaluation.
#![cfg(test)]

use ambang_model::{
    Symbol,
    numeric::{Graph, Interval, Node, Rule},
    parse,
};
use proptest::{prelude::*, test_runner::RngSeed};

fn graph_of(rate: &str) -> (Graph, Node) {
    let model = parse(&format!("x(0) = 1\ny(0) = 1\nx -> y : {rate}")).unwrap();
    let mut graph = Graph::new(&model);
    let node = graph.lower(&model.flows[0].rate);
    (graph, node)
}

fn slope(rate: &str, rule: Rule, x: f64) -> f64 {
    let (mut graph, node) = graph_of(rate);
    let slopes = graph.jacobian(&[node], &[Symbol::Compartment(0)], rule);
    graph.compile(&slopes).bind(&[], &[]).values(0.0, &[x, 3.0])[0]
}

#[test]
fn derivatives_are_those_of_calculus() {
    let x = 0.7_f64;
    for (rate, expected) in [
        ("x^3*y", 9.0 * x * x),
        ("x/(x + y)", 3.0 / (x + 3.0).powi(2)),
        ("y^x", 3.0_f64.powf(x) * 3.0_f64.ln()),
        ("x^x", x.powf(x) * (x.ln() + 1.0)),
        ("sin(2*x) + cos(x)", 2.0 * (2.0 * x).cos() - x.sin()),
        ("exp(-x)*ln(x)", (-x).exp() * (1.0 / x - x.ln())),
        ("sqrt(x)", 0.5 / x.sqrt()),
        ("abs(x - y) + min(2*x, y) + max(x, y)", 1.0),
        ("if(x < y, 5*x, x)", 5.0),
    ] {
        assert!((slope(rate, Rule::Exact, x) - expected).abs() < 1e-14, "{rate}");
    }
}

#[test]
fn at_a_corner_the_derivative_is_that_of_an_increase() {
    for (rate, expected) in [
        ("max(0, 2*x)", 2.0),
        ("min(x, 2*x)", 1.0),
        ("abs(-3*x)", 3.0),
        ("if(x > 0, 4*x, 0)", 4.0),
        ("if(x <= 0, 0, 4*x)", 4.0),
        ("if(x > 0 and y > 0, 4*x, 0)", 4.0),
    ] {
        assert_eq!(slope(rate, Rule::Exact, 0.0), expected, "{rate}");
    }
}

#[test]
fn the_per_capita_rate_holds_the_total_fixed() {
    assert_eq!(slope("2*y*x/(x + y)", Rule::PerCapita(&[0]), 1.0), 1.5);
}

#[test]
fn definitions_that_double_at_each_level_stay_small() {
    let levels: String = (1..=200).map(|level| format!("d{level} = (d{0} + d{0})/2\n", level - 1)).collect();
    let model = parse(&format!("x(0) = 1\nd0 = x*x\n{levels}x -> : d200")).unwrap();
    let mut graph = Graph::new(&model);
    let rate = graph.lower(&model.flows[0].rate);
    let slopes = graph.jacobian(&[rate], &[Symbol::Compartment(0)], Rule::Exact);
    assert_eq!(graph.compile(&slopes).bind(&[], &[]).values(0.0, &[3.0]), [6.0]);
}

fn function_of_time() -> impl Strategy<Value = String> {
    let leaf = prop_oneof![Just("t".to_owned()), (-3..4).prop_map(|number| format!("({number})"))];
    leaf.prop_recursive(4, 16, 2, |inner| {
        let forms = ["(A+B)", "(A-B)", "(A*B)", "(A/B)", "(A^2)", "(A^B)", "sin(A)", "cos(A)", "abs(A)"];
        let forms = [&forms[..], &["max(A,B)", "min(A,B)", "if(A<B,A,1)", "sqrt(A)"]].concat();
        (prop::sample::select(forms), inner.clone(), inner)
            .prop_map(|(form, a, b)| form.replace('A', &a).replace('B', &b))
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 2000, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn bounds_hold_every_value(rate in function_of_time(), low in -5.0..5.0, width in 0.0..4.0, part in 0.0..1.0) {
        let (graph, node) = graph_of(&rate);
        let program = graph.compile(&[node]);
        let mut machine = program.bind(&[], &[]);
        let value = machine.values(low + part * width, &[])[0];
        let bounds = machine.bounds(Interval { low, high: low + width })[0];
        let slack = 1e-12 * value.abs();
        prop_assert!(!(value < bounds.low - slack || value > bounds.high + slack), "{value} is outside {bounds:?}");
    }

    #[test]
    fn written_expressions_read_back_as_the_same_value(rate in function_of_time(), time in 0.1..5.0) {
        let model = parse(&format!("x(0) = 1\nx -> : {rate}")).unwrap();
        let [before, after] = [rate, model.write(&model.flows[0].rate)].map(|text| {
            let (graph, node) = graph_of(&text);
            graph.compile(&[node]).bind(&[], &[]).values(time, &[])[0]
        });
        prop_assert!(!before.is_finite() || (before - after).abs() <= 1e-9 * before.abs().max(1.0), "{before} became {after}");
    }

    #[test]
    fn any_text_gives_a_model_or_a_placed_problem(
        pieces in prop::collection::vec(prop::sample::select(vec![
            "S", "I", "β", "t", "(0)", "(", ")", "[", "]", ",", "=", "->", "=>", ":", "+", "-", "*", "/", "^", "1", "0,5",
            "1e999", "\"", "\\", "\n", " ", "if", "max", "<", "and", "group ", "infected ", "period ", "S(0)=1\n", "💥",
        ]), 0..40)
    ) {
        let text = pieces.concat();
        match parse(&text) {
            Ok(model) => prop_assert!(!model.compartments.is_empty()),
            Err(problems) => prop_assert!(problems.iter().all(|problem| problem.span.line <= text.lines().count().max(1))),
        }
    }
}
