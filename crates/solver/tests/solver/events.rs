use ambang_model::{Expr, Symbol};
use ambang_solver::{Sampling, StopKind};

use crate::{assert_close, system};

fn series(text: &str, until: f64, points: usize) -> Vec<f64> {
    let (system, values) = system(text);
    let run = system.simulate(&values, until, Sampling::Even(points));
    assert_eq!((run.stop, run.times.len()), (None, points));
    run.series(0)
}

#[track_caller]
fn assert_series(found: Vec<f64>, expected: &[f64]) {
    found.iter().zip(expected).for_each(|(found, expected)| assert_close(*found, *expected, 1e-9));
}

#[test]
fn a_row_at_the_time_of_a_change_shows_what_follows_it() {
    assert_series(
        series("x(0) = 1; k = 1; -> x : k; at 0: x = 2; at 1: x = 10, k = x; at 3: x = 0", 3.0, 4),
        &[2.0, 10.0, 13.0, 0.0],
    );
    assert_series(series("x(0) = 1; when t > 1: x = 2; when t == 1.7: x = 3", 2.0, 3), &[1.0, 1.0, 3.0]);
}

#[test]
fn a_test_on_the_state_fires_each_time_it_turns_true() {
    // It is reset at every multiple of ln 2.
    assert_series(
        series("x(0) = 1; x -> : x; when x < 0.5: x = 1", 5.0, 2),
        &[1.0, (-(5.0 % 2_f64.ln())).exp()],
    );
    assert_series(series("x(0) = 0; when x < 1: x = 5", 1.0, 2), &[0.0, 0.0]);
    assert_series(series("x(0) = 0; y(0) = 0; at 1: y = 1; when y > 0: x = 7", 1.0, 2), &[0.0, 7.0]);
}

#[test]
fn changes_that_set_each_other_off_for_ever_stop_the_run() {
    let (system, values) = system("x(0) = 0; at 1: x = 1; when x > 0: x = -1; when x < 0: x = 1");
    assert_eq!(
        system.simulate(&values, 2.0, Sampling::Even(5)).stop.map(|stop| (stop.kind, stop.time)),
        Some((StopKind::TooManySteps, 1.0))
    );
}

#[test]
fn r0_is_from_before_a_change_and_rt_follows_it() {
    let (system, values) =
        system("b = 0.5; S(0) = 1; I(0) = 0; S => I : b*S*I; I -> : 0.2*I; at 30: b = b/2");
    let run = system.simulate(&values, 60.0, Sampling::Even(5));
    assert_eq!(system.r0(&values), Ok(2.5));
    assert_eq!(system.rt_along(&values, &run), [2.5, 2.5, 1.25, 1.25, 1.25].map(Ok));
    assert_eq!(
        system.observe_run(&values, &[Expr::Name(Symbol::Parameter(0))], &run),
        [[0.5, 0.5, 0.25, 0.25, 0.25]]
    );
}
