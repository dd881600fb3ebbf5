use ambang_solver::{Alternative, System};
use proptest::prelude::*;

use crate::{assert_close, changed, library, models::*, seeded};

fn formula((system, values): &(System, ambang_model::Values)) -> String {
    system.model().write(&system.derivation(values).unwrap().symbols.unwrap().formula.unwrap().written_out)
}

#[test]
fn textbook_models_get_their_textbook_formulas() {
    for (text, expected) in [
        (CLOSED_SIRS, "b/g"),
        (OPEN_SEIR, "L*b*k/(m*(m + k)*(m + g))"),
        (TWO_STRAINS, "max(a*(S(0) + A(0) + B(0)), 2*(S(0) + A(0) + B(0)))"),
        (THREE_ROUTES, "b*p/g + a*(1 - p)/h + w*p*x/(g*d)"),
        (HUB, "1/2*(c/g + sqrt((c/g)^2 + 4*a^2/(g*m) + 4*b^2/(g*n)))"),
        (
            "b = 1; v = 1; w = 1; g = 1; S(0) = 9; V(0) = 0; I(0) = 1; S => I : b*S*I/(S + V + I); I -> S : g*I; S -> V : v*S; V -> S : w*V",
            "b*w/(g*(v + w))",
        ),
        (
            "b = 1; g = 1; r = 2; m = 1; K = 9; S(0) = 1; I(0) = 1; -> S : r*S*(1 - S/K); S -> : m*S; S => I : b*S*I; I -> : g*I",
            "b*K*(r - m)/(g*r)",
        ),
    ] {
        assert_eq!(formula(&changed(text, &[])), expected);
    }
}

#[test]
fn the_papers_formulas_come_out_no_longer_than_printed() {
    // With the number of symbols in each printed formula.
    for (key, printed) in [("filariasis", 15), ("chikungunya", 16), ("leptospirosis", 5), ("dengue", 23)] {
        let (system, values) = library(key, &[]);
        let derived = system.derivation(&values).unwrap().symbols.unwrap().formula.unwrap().written_out;
        assert!(derived.names().len() <= printed, "{}", system.model().write(&derived));
        assert!(derived.names().iter().all(|symbol| !matches!(symbol, ambang_model::Symbol::Compartment(_))));
    }
}

#[test]
fn a_matrix_with_no_closed_form_gets_none() {
    let patch = |own: usize| {
        format!(
            "S{own}(0) = 1; I{own}(0) = 0; b{own} = {own}; S{own} => I{own} : (b{own}*I{own} + I1 + I2 + I3)*S{own}; I{own} -> : I{own}"
        )
    };
    let (system, values) = changed(&[1, 2, 3].map(patch).join("; "), &[]);
    assert_eq!(system.derivation(&values).unwrap().symbols.unwrap().formula, None);
}

#[test]
fn each_route_has_its_terms_share() {
    let (system, values) = changed(THREE_ROUTES, &[]);
    let routes = system.derivation(&values).unwrap().routes;
    assert_eq!(
        routes.iter().map(|route| &route.path[..]).collect::<Vec<_>>(),
        [&[1, 2, 1][..], &[1, 3, 1], &[1, 2, 5, 1]]
    );
    routes
        .iter()
        .zip([0.9, 0.4, 0.24])
        .for_each(|(route, term)| assert_close(route.share, term / 1.54, 1e-7));
}

#[test]
fn conventions_are_powers_of_each_other_on_one_cycle() {
    let (system, values) = library("filariasis", &[]);
    let conventions = system.conventions(&values);
    assert_close(conventions.standard.unwrap(), 0.0142608662_f64.powi(2), 1e-8);
    let Alternative::Is(person_to_person) = conventions.host_to_host else { panic!() };
    assert_close(person_to_person, 0.0142608662_f64.powi(4), 2e-8);
    let (system, values) = library("chikungunya", &[]);
    assert_close(system.conventions(&values).standard.unwrap(), 6.05948919_f64.sqrt(), 1e-8);
    let (system, values) = library("leptospirosis", &[]);
    assert_eq!(system.conventions(&values).host_to_host, Alternative::DoesNotExist);
}

proptest! {
    #![proptest_config(seeded(150))]

    /// A formula derived at the usual values holds at any others.
    #[test]
    fn formula_and_number_agree(which in 0..11_usize, factors in prop::collection::vec(0.3..3.0, 19)) {
        let (system, usual) = crate::at_random(which, &[1.0; 19]);
        let (_, values) = crate::at_random(which, &factors);
        let formula = system.derivation(&usual).unwrap().symbols.unwrap().formula.unwrap().written_out;
        let no_state = vec![f64::NAN; values.starts.len()];
        assert_close(system.observe(&values, &[formula], &[0.0], &[no_state])[0][0], system.r0(&values).unwrap(), 1e-9);
    }
}

#[test]
fn the_shares_of_one_rate_add_up_in_the_jacobian() {
    let (system, values) = crate::system(crate::models::THREE_ROUTES);
    assert_eq!(system.model().write(&system.symbolic_jacobian(&values).unwrap()[1][1]), "-k");
}
