//! What the language means: arithmetic, declarations and what is inferred.
#![cfg(test)]

use ambang_model::{Cure, Limits, Model, Symbol, constant, parse, typeset::Typesetter};

const SIR: &str = "beta = 0.5\ngamma = 0.2\nS(0) = 990\nI(0) = 10\nR(0) = 0\nN = S + I + R\n";

fn model(text: &str) -> Model {
    parse(text).unwrap()
}

/// A model from flows alone: every capital letter is a compartment that starts at 100.
fn network(flows: &str) -> Model {
    let starts: String =
        ('A'..='Z').filter(|name| flows.contains(*name)).map(|name| format!("{name}(0) = 100\n")).collect();
    model(&format!("{starts}{}", flows.replace(';', "\n")))
}

fn infected(model: &Model) -> String {
    model.infected().iter().map(|index| model.compartments[*index].name.as_str()).collect()
}

#[test]
fn arithmetic_binds_as_in_mathematics() {
    for (text, value) in [
        ("-2^2", -4.0),
        ("2^3^2", 512.0),
        ("2^-1", 0.5),
        ("8/4/2", 1.0),
        ("8/4*2", 4.0),
        ("1 - 2 - 3", -4.0),
        ("2*-3", -6.0),
        ("max(1,5,3) + min(4, 2)", 7.0),
        ("0,5 × 4 − 1", 1.0),
        ("if(1 < 2 <= 2, 7, 8)", 7.0),
        ("if((1 > 2 or 3 > 2) and (1 + 1) != 3, 7, 8)", 7.0),
        ("if(0 > 0 and 0/0 > 1, 7, 8)", 8.0),
        ("cos(π)", -1.0),
    ] {
        assert_eq!(constant(text), Some(value), "{text}");
    }
    for text in ["", "1/0", "max(0/0, 1)", "1 2", "a", "1 # no"] {
        assert_eq!(constant(text), None, "{text}");
    }
}

#[test]
fn order_does_not_matter() {
    let model = model("S -> I : k*S\nS(0) = N - I(0)\nk = 2*h\nI(0) = 5\nh = 1\nN = 100");
    assert_eq!(model.starting_state(&model.defaults()), [95.0, 5.0]);
    assert_eq!(model.find("k"), Some(Symbol::Definition(0)));
}

#[test]
fn starting_values_follow_parameters_until_they_are_set() {
    let model = model("N = 100\nI(0) = 5\nS(0) = N - I");
    let mut values = model.defaults();
    model.set(&mut values, "N", 200.0).unwrap();
    model.set(&mut values, "I(0)", 20.0).unwrap();
    assert_eq!(model.starting_state(&values), [20.0, 180.0]);
    model.set(&mut values, "S", 1.0).unwrap();
    assert_eq!(model.starting_state(&values), [20.0, 1.0]);
    assert!(model.set(&mut values, "N", -1.0).is_err());
}

#[test]
fn keywords_and_famous_letters_are_ordinary_names() {
    let model = model("e = 2 [-inf, 3]\ntime = 1\nperiod = 4\nE(0) = e*time*period\nat(0) = 1\nat -> E : e");
    assert_eq!(model.starting_state(&model.defaults()), [8.0, 1.0]);
    assert_eq!(model.parameters[0].limits, Limits { low: f64::NEG_INFINITY, high: 3.0 });
}

#[test]
fn text_from_a_word_processor_reads_like_clean_text() {
    let clean = model("title \"A\"\nbeta = 0.5\nS(0) = 1\nI(0) = 1e-3\nS -> I : beta*S - I");
    let pasted =
        model("\u{feff}title “A”\r\nbeta\u{a0}= 0,5\r\nS(0) = 1\rI(0) = 1e−3\r\nS → I : β·S − I\r\n");
    assert_eq!(pasted, clean);
}

#[test]
fn the_infected_set_is_inferred() {
    for (flows, expected) in [
        ("S -> I : S*I; I -> R : I", "I"),
        ("S => E : S*I; E -> I : E; I -> R : I; R -> S : R", "EI"),
        ("-> S : S+E+I+R; S -> E : S*I/(S+E+I+R); E -> I : E; I -> R : I; S -> R : S", "EI"),
        ("S -> I : S*W/(1+W); -> W : I; W -> : W; I -> R : I", "IW"),
        ("S -> I : S*V; U -> V : U*I; I -> S : I; -> U : 1; V -> : V", "IV"),
        ("S -> E : S*I; E -> L : E; L -> I : L; L -> E : L*I; I -> R : I; R -> E : R*I", "EIL"),
        ("-> X : Y*(1-X); -> Y : X*(1-Y); X -> : X; Y -> : Y", "XY"),
        ("A -> B : A; B -> C : B", ""),
        ("-> N : N*(1-N)", ""),
    ] {
        assert_eq!(infected(&network(flows)), expected, "{flows}");
    }
}

#[test]
fn new_infections_are_inferred_only_when_none_is_marked() {
    let marks = |flows: &str| network(flows).flows.iter().map(|flow| flow.new_infection).collect::<Vec<_>>();
    assert_eq!(
        marks("infected E, I; S -> E : S*I; E -> I : E; -> E : I; -> I : 1"),
        [true, false, true, false]
    );
    assert_eq!(marks("infected E, I; S -> E : S*I; E => I : E"), [false, true]);
}

#[test]
fn a_compartment_that_only_dilutes_infects_nobody() {
    let model = network("infected E, I; S => E : S*I/(S+E+I); E -> I : E");
    assert_eq!(model.infectors(), [vec![1], vec![]]);
}

#[test]
fn taking_the_disease_away_keeps_each_total() {
    // Compartments are in alphabetical order.
    for (flows, expected) in [
        ("S => I : S*I; I -> R : I", vec![0.0, 0.0, 300.0]),
        ("S => I : S*I; I -> R : I; R => I : R*I", vec![0.0, 0.0, 300.0]),
        ("S => I : S*I; V => I : V*I; I -> S : I", vec![0.0, 200.0, 100.0]),
        ("S => I : S*I; S -> V : S; I -> R : I; R -> S : R", vec![0.0, 0.0, 300.0, 100.0]),
        ("S => I : S*W; -> W : I; I -> S : I", vec![0.0, 200.0, 0.0]),
    ] {
        let model = network(flows);
        assert_eq!(Cure::new(&model).apply(&model.starting_state(&model.defaults())), expected, "{flows}");
    }
}

#[test]
fn expressions_are_typeset_with_the_brackets_they_need() {
    for (written, printed) in [
        ("beta*S*I/N", "β S I/N"),
        ("(beta + gamma)*I", "(β + γ) I"),
        ("S - (I - R)", "S − (I − R)"),
        ("S/(beta*N)/2", "S/(β N·2)"),
        ("(S/N)*I", "(S/N) I"),
        ("(-S)^2 + -I", "(−S)^2 + (−I)"),
        ("2*3.4e-6*S", "2·3,4 × 10^(−6) S"),
        ("max(0.5, S)", "max(0,5; S)"),
    ] {
        let model = model(&format!("{SIR}S -> I : {written}"));
        assert_eq!(Typesetter::new(&model, ',').expr(&model.flows[0].rate).plain(), printed);
    }
}

#[test]
fn the_sick_of_a_dead_end_host_are_infected_and_its_recovered_are_not() {
    let text = "S(0) = 9\nI(0) = 1\nS_h(0) = 9\nE_h(0) = 0\nI_h(0) = 0\nR_h(0) = 0\nS -> I : S*I\nI -> S : I\n\
        S_h -> E_h : S_h*I\nE_h -> I_h : E_h\nE_h -> R_h : E_h\nI_h -> : I_h\nR_h -> S_h : R_h";
    assert_eq!(ambang_model::parse(text).unwrap().infected(), [1, 3, 4]);
}
