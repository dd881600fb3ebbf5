use ambang_solver::{Axis, Bifurcation, LandmarkKind, LandmarkKind::*, Scale};

use crate::{assert_close, changed, library, models::*};

fn diagram(text: &str, changes: &[(&str, f64)], name: &str, [low, high]: [f64; 2]) -> Bifurcation {
    let (system, values) = changed(text, changes);
    system.bifurcation(
        &values,
        Axis { parameter: system.model().parameter(name).unwrap(), low, high, scale: Scale::Linear },
    )
}

#[track_caller]
fn assert_landmarks(diagram: &Bifurcation, expected: &[(LandmarkKind, f64)]) {
    assert_eq!(
        diagram.landmarks.iter().map(|landmark| landmark.kind).collect::<Vec<_>>(),
        expected.iter().map(|(kind, _)| *kind).collect::<Vec<_>>()
    );
    diagram
        .landmarks
        .iter()
        .zip(expected)
        .for_each(|(landmark, (_, value))| assert_close(landmark.value, *value, 1e-6));
}

#[test]
fn a_forward_branch_is_stable_and_follows_its_formula() {
    let diagram = diagram(CLOSED_SIRS, &[], "b", [0.05, 1.0]);
    assert_landmarks(&diagram, &[(Threshold, 0.2)]);
    let [disease_free, endemic] = &diagram.branches[..] else { panic!("{diagram:?}") };
    assert!(disease_free.iter().all(|point| point.sick == 0.0
        && (point.is_stable == (point.value < 0.2) || (point.value - 0.2).abs() < 1e-9)));
    assert!(
        endemic
            .iter()
            .all(|point| point.is_stable && (point.sick - 200.0 * (1.0 - 0.2 / point.value)).abs() < 1e-6)
    );
    assert!(endemic[0].value < 0.2001 && endemic[endemic.len() - 1].value >= 1.0);
}

#[test]
fn a_backward_bifurcation_is_named_and_its_fold_found() {
    let diagram = diagram(BACKWARD, &[], "b", [0.1, 2.0]);
    assert_landmarks(&diagram, &[(Fold, 0.64), (Backward, 1.0)]);
    assert_close(diagram.landmarks[0].sick, 375.0, 1e-5);
    assert_eq!(diagram.branches.len(), 2);
    assert!(
        diagram.branches[1]
            .iter()
            .all(|point| point.is_stable == (point.sick > 375.0) || (point.sick - 375.0).abs() < 0.01)
    );
}

#[test]
fn a_hopf_point_is_found() {
    assert_landmarks(&diagram(OSCILLATING, &[], "K", [0.5, 6.0]), &[(Threshold, 1.0), (Hopf, 3.0)]);
}

#[test]
fn strains_exchange_stability_where_each_can_invade() {
    // B invades A alone when 2/4 + 3s/4 > 1, and A invades B alone while 4/2 − s/2 > 1.
    assert_landmarks(&diagram(TWO_STRAINS, &[], "s", [0.1, 3.0]), &[(Exchange, 2.0 / 3.0), (Exchange, 2.0)]);
}

#[test]
fn a_branch_follows_a_parameter_into_the_conserved_total() {
    let diagram =
        diagram("N = 5; S(0) = N - 0.1; I(0) = 0.1; S => I : S*I; I -> S : 2*I", &[], "N", [1.0, 10.0]);
    assert_landmarks(&diagram, &[(Threshold, 2.0)]);
    assert!(diagram.branches[1].iter().all(|point| (point.sick - (point.value - 2.0)).abs() < 1e-7));
}

#[test]
fn the_filariasis_threshold_is_reached_across_seven_orders_of_magnitude() {
    let (system, values) = library("filariasis", &[]);
    let diagram = system.bifurcation(&values, system.frame_one(&values, 0, None));
    assert_landmarks(&diagram, &[(Threshold, 0.01 / 0.0142608662_f64.powi(4))]);
    assert_eq!(diagram.branches.len(), 2);
}

#[test]
fn a_seasonal_branch_starts_at_the_periodic_threshold() {
    let text = "period 10; b = 0.5; S(0) = 0.9; I(0) = 0.1; S => I : b*S*I; I -> S : 0.2*(1 + cos(pi*t/5))*I";
    let diagram = diagram(text, &[], "b", [0.05, 1.0]);
    assert_landmarks(&diagram, &[(Threshold, 0.2)]);
    // The mean of d ln I / dt over a period is zero.
    assert!(
        diagram.branches[1].len() > 15
            && diagram.branches[1].iter().all(|point| (point.sick - (1.0 - 0.2 / point.value)).abs() < 1e-5)
    );
}
