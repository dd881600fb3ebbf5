use ambang_model::Setting;
use ambang_solver::{Design, Ensemble, Sampler, Shape, Varied};

use crate::{assert_close, system};

/// With nobody susceptible at the start, I only decays. R0 is b/g.
const DECAY: &str =
    "b = 1; g = 1; u = 1; infected I; S(0) = 0; I(0) = 1; -> S : 0; I -> : g*I; -> I : 0; S => I : b*S*I";

fn ensemble(text: &str, ranges: &[([f64; 2], Shape)], correlations: Vec<Vec<f64>>, seed: u32) -> Ensemble {
    let (system, values) = system(text);
    let varied = ranges.iter().enumerate().map(|(index, &(range, shape))| Varied {
        setting: Setting::Parameter(index),
        range,
        shape,
    });
    Sampler::new(&system, &values, 2.0, Design { varied: varied.collect(), correlations, runs: 1000, seed })
        .finish(&system)
}

const SIR: &str = "b = 1; g = 1; u = 1; S(0) = 0.99; I(0) = 0.01; R(0) = 0; S => I : b*S*I; I -> R : g*I";

#[test]
fn a_band_is_the_curve_at_each_end_of_the_range() {
    let ranges = [([1.0, 2.0], Shape::Uniform), ([1.0, 3.0], Shape::Uniform)];
    let found = ensemble(DECAY, &ranges, Vec::new(), 1);
    let end = found.bands[1].last().unwrap();
    for (found, g) in [(end.low, 2.95_f64), (end.median, 2.0), (end.high, 1.05)] {
        assert_close(found, (-2.0 * g).exp(), 0.01);
    }
    assert_eq!(found, ensemble(DECAY, &ranges, Vec::new(), 1));
    assert_ne!(found.bands, ensemble(DECAY, &ranges, Vec::new(), 2).bands);
}

#[test]
fn the_share_above_one_is_the_share_of_the_range() {
    let share = |range, shape| ensemble(SIR, &[(range, shape)], Vec::new(), 1).share_above_one().unwrap();
    assert_close(share([0.5, 2.5], Shape::Uniform), 0.75, 2e-3);
    assert_close(share([0.1, 1000.0], Shape::LogUniform), 0.75, 2e-3);
    assert_close(share([1.0, 2.0], Shape::Normal), 0.975, 2e-3);
}

#[test]
fn partial_rank_correlations_find_what_matters_and_which_way() {
    let found = ensemble(SIR, &[([1.0, 2.0], Shape::Uniform); 3], Vec::new(), 1).partial_correlations;
    assert!(
        found[0][0] > Some(0.95) && found[1][0] < Some(-0.95) && found[2][0].unwrap().abs() < 0.1,
        "{found:?}"
    );
}

#[test]
fn estimates_that_move_together_keep_r0_narrow() {
    let spread = |link: f64| {
        ensemble(SIR, &[([1.0, 4.0], Shape::LogNormal); 2], vec![vec![1.0, link], vec![link, 1.0]], 1)
            .r0_spread()
            .unwrap()
    };
    // ln R0 is a difference of two normals, so its 95% reach is ln 2 × √(2 − 2ρ).
    for link in [0.0, 0.98] {
        assert_close(
            (spread(link).high / spread(link).low).ln(),
            2.0 * 2_f64.ln() * (2.0 - 2.0 * link).sqrt(),
            0.08,
        );
    }
}
