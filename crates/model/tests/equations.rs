//! Flows recovered from differential equations.
#![cfg(test)]

use ambang_model::{Blank, Model, Problem, parse, with_value};

/// Each capital letter with an equation is a compartment, and each small letter a parameter.
fn model(equations: &str) -> Model {
    let starts = ('A'..='Z')
        .filter(|name| equations.contains(&format!("{name}' =")))
        .map(|name| format!("{name}(0) = 1\n"));
    let parameters = "abcgkmpq".chars().map(|name| format!("{name} = 0.25\n"));
    parse(&format!("{}{}", starts.chain(parameters).collect::<String>(), equations.replace("; ", "\n")))
        .unwrap()
}

fn flows(equations: &str) -> String {
    let model = model(equations);
    let end = |end: Option<usize>| end.map_or("", |index| &model.compartments[index].name);
    let flows = model.flows.iter().map(|flow| {
        format!(
            "{}{}{}: {}",
            end(flow.from),
            if flow.new_infection { "=>" } else { "->" },
            end(flow.to),
            model.write(&flow.rate)
        )
    });
    flows.collect::<Vec<_>>().join("; ")
}

#[test]
fn terms_are_matched_however_they_are_written() {
    for (equations, expected) in [
        (
            "N = S + I + R; S' = -b*S*I/N; I' = I*b*(S/(R + I + S)) - g*I; R' = g*I",
            "S=>I: I*b*S/(R + I + S); I->R: g*I",
        ),
        ("S' = -S*(b*I + m); I' = (b*S - g - m)*I", "S->: S*m; S=>I: b*S*I; I->: g*I + m*I"),
        ("N = S + I; S' = m*N - b*S*I - m*S; I' = b*S*I - m*I", "->S: m*N; S->: m*S; S=>I: b*S*I; I->: m*I"),
        ("S' = m*(1 - S) - b*S*I; I' = b*S*I - m*I", "->S: m; S->: m*S; S=>I: b*S*I; I->: m*I"),
        ("E' = -k*E; I' = p*k*E; A' = (1 - p)*k*E", "E->I: p*k*E; E->A: (1 - p)*k*E"),
        ("I' = -g*I; R' = 0.9*g*I; D' = g*I/10", "I->R: 0.9*g*I; I->D: g*I/10"),
        ("I' = -g*I; A' = -g*A; R' = g*(I + A)", "I->R: g*I; A->R: g*A"),
        ("I' = -g*I; W' = a*I - c*W", "I->: g*I; ->W: a*I; W->: c*W"),
        ("X' = k*(Y - X); Y' = -k*(Y - X)", "Y->X: k*Y; X->Y: k*X"),
        (
            "X' = a*Y*(1 - X) - g*X; Y' = b*X*(1 - Y) - m*Y",
            "=>X: a*Y*(1 - X); X->: g*X; =>Y: b*X*(1 - Y); Y->: m*Y",
        ),
        ("X' = -min(X, 5); Y' = X", "X->: min(X, 5); ->Y: X"),
    ] {
        assert_eq!(flows(equations), expected);
        assert_eq!(model(equations).warnings, [], "{equations}");
    }
}

#[test]
fn every_way_to_write_a_derivative_is_the_same() {
    let usual = model("S' = -b*S^2 + a");
    for other in ["dS/dt = -b*S^2 + a", "dS(t)/dt = −b·S(t)² +\n a", "S′(t) = -𝑏*𝑆^2\n  + a"] {
        assert_eq!(model(&format!("# S' =\n{other}")).flows, usual.flows, "{other}");
    }
}

#[test]
fn a_term_that_nearly_matches_is_pointed_out() {
    let near_miss = |equations: &str| {
        model(equations).warnings.into_iter().map(|warning| warning.problem).collect::<Vec<_>>()
    };
    let problem = |leaves: &str, arrives: &str| {
        [Problem::NearMiss {
            from: "S".into(),
            leaves: leaves.into(),
            to: "I".into(),
            arrives: arrives.into(),
        }]
    };
    // As in equations 1d and 1e of the chikungunya paper.
    assert_eq!(near_miss("H' = 0; S' = a - g*I*S - m*S; I' = g*H*S - m*I"), problem("g*I*S", "g*H*S"));
    assert_eq!(near_miss("S' = -b*S*I/(S + I); I' = b*S*I"), problem("b*S*I/(S + I)", "b*S*I"));
    assert_eq!(near_miss("S' = -b*S*I; I' = (1 - p)*b*S*I"), problem("b*S*I", "(1 - p)*b*S*I"));
    assert_eq!(near_miss("H' = 0; S' = -(g + m)*S; I' = g*H - m*I"), problem("g*S", "g*H"));

    let same_sign =
        |term: &str| [Problem::SameSign { term: term.into(), compartments: ["S".into(), "I".into()] }];
    assert_eq!(near_miss("S' = b*S*I; I' = b*S*I - m*I"), same_sign("b*S*I"));
    assert_eq!(near_miss("S' = -g*S; I' = -g*S - m*I"), same_sign("g*S"));
    for sound in [
        "S' = a - m*S; I' = a - m*I",
        "S' = -b*S*I; I' = b*S*I; C' = b*S*I",
        "S' = m*R - m*S; I' = -m*I; R' = -g*R - m*R",
        "I' = -g*I; W' = k*I - k*W",
    ] {
        assert_eq!(near_miss(sound), [], "{sound}");
    }
}

#[test]
fn an_equation_is_shown_as_it_was_typed() {
    let model = model("E' = a - [k + m]*E; I' = p*k*E; A' = (1 - p)*k*E");
    let index = model.compartments.iter().position(|compartment| compartment.name == "E").unwrap();
    assert_eq!(model.write(&model.equation(index)), "a - (k + m)*E");
}

#[test]
fn a_missing_name_gets_the_likely_mend() {
    let suggestion = |lines: &str| {
        let text =
            format!("k_h = 1; S_h(0) = 1; E_h(0) = 0; S_v(0) = 1; S_h' = 0; {lines}").replace("; ", "\n");
        Blank::all(&parse(&text).unwrap_err()).remove(0).suggestion
    };
    assert_eq!(suggestion("E_h' = S_h/N_h").unwrap(), "S_h + E_h");
    assert_eq!(suggestion("E_h' = k_hS_h").unwrap(), "k_h*S_h");
    assert_eq!(suggestion("Eh' = 0").unwrap(), "E_h");
    assert_eq!(suggestion("E_h' = 0; I_h' = 0"), None);
}

#[test]
fn a_value_is_changed_in_place_or_added() {
    let text = "β  = 1/7 [0, 1] \"rate\" # ours\r\nS(0) = 2*β\n";
    assert_eq!(with_value(text, "beta", 0.5), "β  = 0.5 [0, 1] \"rate\" # ours\nS(0) = 2*β\n");
    assert!(
        with_value(text, "S(0)", 3.0).ends_with("S(0) = 3\n")
            && with_value(text, "k", 3e-9).ends_with("2*β\nk = 3e-9\n")
    );
}
