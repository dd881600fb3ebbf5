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

#[test]
fn short_pulses_in_a_long_run_count_in_full() {
    for pulses in [
        "-> x : k; at 90 for 1: k = 1; at 100 for 1: k = 1",
        "-> x : k; at 90 for 1 every 10 until 100: k = 1",
        "-> x : k; at 90: k = 1; at 91: k = 0; at 100: k = 1; at 101: k = 0",
        "-> x : k + if(90 <= t < 91 or 100 <= t < 101, 1, 0)",
    ] {
        assert_series(series(&format!("x(0) = 0; k = 0; {pulses}"), 365.0, 2), &[0.0, 2.0]);
    }
}

#[test]
fn changes_that_overlap_or_coincide_all_count() {
    // The rate is 1, 2, 6, 3, 15 and 5 in turn.
    let overlapping =
        "x(0) = 0; k = 1; r = k + 0; -> x : r; at 1 for 2: k = 2*k; at 2 for 3: k = 3*k; at 4: k = 5*k";
    assert_series(series(overlapping, 6.0, 7), &[0.0, 1.0, 3.0, 9.0, 12.0, 27.0, 32.0]);
    assert_series(series("x(0) = 64; at 1 every 1: x = x/2; at 2: x = x/4", 3.0, 4), &[64.0, 32.0, 4.0, 2.0]);
    assert_series(series("x(0) = 0; k = 0; -> x : k; at 0 for 1 every 1: k = 1", 9.0, 2), &[0.0, 9.0]);
    assert_series(series("x(0) = 0; at 0.1 every 0.1 until 0.3: x = x + 1", 9.0, 2), &[0.0, 3.0]);
}

#[test]
fn a_change_for_a_while_moves_rt_and_leaves_r0_and_the_start() {
    let (system, values) =
        system("b = 0.5; n = 2*b; S(0) = n; I(0) = 0; S => I : b*S*I; I -> : 0.2*I; at 0 for 2: b = b/2");
    let run = system.simulate(&values, 3.0, Sampling::Even(4));
    assert_eq!(system.r0(&values), Ok(2.5));
    assert_eq!(system.rt_along(&values, &run), [1.25, 1.25, 2.5, 2.5].map(Ok));
}

#[test]
fn too_many_rounds_are_refused_at_once_and_the_most_allowed_all_count() {
    assert_series(
        series("x(0) = 0; k = 0; -> x : k; at 0.25 for 0.5 every 1: k = 2", 4000.0, 2),
        &[0.0, 4000.0],
    );
    let (system, values) = system("x(0) = 0; at 0 every 1e-9: x = x + 1");
    let run = system.simulate(&values, 1.0, Sampling::Even(5));
    assert_eq!((run.stop.map(|stop| stop.kind), run.steps), (Some(StopKind::TooManyRepeats), 0));
}

#[test]
fn a_change_that_goes_too_far_is_reported() {
    let (system, values) = system("p = 0.8 [0, 1]; x(0) = 1; at 1 for 0.001: p = 2*p; at 2: x = x - 5");
    assert_eq!(system.sense(&values, 3.0).outside_limits, Some((0, 1.6)));
    assert_eq!(
        system.simulate(&values, 3.0, Sampling::Even(2)).negative.map(|negative| negative.time),
        Some(2.0)
    );
}
