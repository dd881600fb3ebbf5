use proptest::prelude::*;

use crate::{assert_close, library, reference, seeded};

#[test]
fn thresholds_meet_the_reference() {
    reference::check_thresholds();
}

#[test]
fn equilibria_meet_the_reference() {
    reference::check_equilibria();
}

#[test]
fn elasticities_and_rt_meet_the_reference() {
    reference::check_elasticities_and_rt();
}

#[test]
fn trajectories_meet_the_reference() {
    reference::check_trajectories();
}

#[test]
fn dengue_without_seasons_is_equation_19() {
    let (system, values) = library("dengue", &[("d", 0.0)]);
    let reproduction = system.threshold(&values).reproduction.unwrap();
    assert_close(reproduction.r0, 20.380997, 3e-8);
    assert!(!reproduction.is_periodic);
}

#[test]
fn dengue_has_no_transmission_where_mosquitoes_cannot_persist() {
    // Each mosquito leaves r_M P c / (mu_M (mu_E + P c)) others, which is 1 at mu_M = 4.75 without seasons.
    for (amplitude, step) in
        [0.0, 0.06].into_iter().flat_map(|amplitude| (0..40).map(move |step| (amplitude, step)))
    {
        let (system, values) = library("dengue", &[("d", amplitude), ("mu_M", 5.0 + 0.25 * f64::from(step))]);
        assert_eq!(system.r0(&values), Ok(0.0));
    }
}

#[test]
fn a_season_that_starts_abruptly_gives_the_right_periodic_r0() {
    // Confirmed to 1e-4 by integrating the linearised equations with SciPy's LSODA.
    for (amplitude, expected) in [(40.0, 257.39), (122.88, 444.61)] {
        let (system, values) = library("dengue", &[("d", amplitude)]);
        assert_close(system.r0(&values).unwrap(), expected, 1e-4);
    }
}

#[test]
fn filariasis_says_which_root_it_is() {
    let (system, values) = library("filariasis", &[]);
    assert_eq!(system.threshold(&values).reproduction.unwrap().generations, 4);
    let (system, values) = library("filariasis", &[("alpha", 1.0)]);
    assert_eq!(system.r0(&values), Ok(0.0));
}

fn spread() -> impl Strategy<Value = f64> {
    (-8.0..6.0).prop_map(|exponent| 10_f64.powf(exponent))
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn filariasis_is_the_printed_fourth_root(rates in prop::array::uniform9(spread()), alpha in 0.0..1.0) {
        let names = ["A_h", "mu_h", "gamma", "theta", "delta", "A_v", "pi_v", "beta", "phi"];
        let changes: Vec<_> = names.into_iter().zip(rates).chain([("alpha", alpha)]).collect();
        let (system, values) = library("filariasis", &changes);
        let [births, mu, gamma, theta, delta, vector_births, pi, beta, phi] = rates;
        let power = births * vector_births * beta * delta * gamma * phi * (1.0 - alpha)
            / ((mu + delta) * pi * pi * theta * (mu + alpha) * (pi + phi));
        assert_close(system.r0(&values).unwrap(), power.powf(0.25), 1e-9);
    }

    #[test]
    fn frozen_dengue_is_equation_19(a in 0.01..10.0, mu in 0.01..4.7, g in 0.0..0.9, r in -3.0..1.0) {
        let r = 10_f64.powf(r);
        let (system, values) = library("dengue", &[("d", 0.0), ("a", a), ("mu_M", mu), ("g", g), ("r_H", r)]);
        let square = a * a * 1e6 * r * 0.143 * (0.1 * mu + 0.07 * 0.15 * (mu - 50.0))
            / ((g - 1.0) * 2e5 * 50.0 * (r - 4e-5) * (0.001 + 4e-5 + 0.25) * mu * mu * (0.143 + mu));
        assert_close(system.r0(&values).unwrap(), f64::sqrt(square), 1e-9);
    }
}
