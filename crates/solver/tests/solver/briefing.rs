use ambang_solver::{Direction, Fate, Outlook, Reach, Sampling};

use crate::{assert_close, changed, library, system};

const SIR: &str = "b = 0.5; g = 0.2; S(0) = 0.999; I(0) = 0.001; R(0) = 0; S => I : b*S*I; I -> R : g*I";
const SIS: &str = "b = 3; g = 1; m = 1; S(0) = 0.9; I(0) = 0.1; S => I : b*S*I; I -> S : g*I; -> S : m; S -> : m*S; I -> : m*I";
/// Recovery saturates, so with R0 = b/2 an endemic state survives below the threshold.
const BACKWARD: &str = "b = 2.5; S(0) = 0.5; I(0) = 0.5; S => I : b*S*I; I -> S : I + I/(1 + 50*I)";

fn outlook(text: &str, changes: &[(&str, f64)]) -> Outlook {
    let (system, values) = changed(text, changes);
    system.outlook(&values, 400.0, Sampling::Even(2))
}

#[test]
fn each_fate_is_told_apart() {
    assert_eq!(outlook(SIS, &[]).fate, Fate::Persists);
    assert_eq!(outlook(SIS, &[("b", 1.0)]).fate, Fate::DiesOut);
    assert_eq!(outlook(SIS, &[("b", 2.0)]).fate, Fate::AtThreshold);
    assert_eq!(outlook(SIR, &[]).fate, Fate::BurnsOut);
    assert_eq!(outlook(BACKWARD, &[("b", 1.9)]).fate, Fate::PersistsIfEstablished);
    let (system, values) = library("filariasis", &[]);
    assert_eq!(system.outlook(&values, 20.0, Sampling::Even(2)).fate, Fate::HiddenByDrift);
    // Spraying halves the mosquitoes, as it is meant to.
    let (system, values) = library("filariasis", &[("A_h", 26318.35), ("A_v", 80.0), ("pi_v", 0.017)]);
    assert_eq!(system.outlook(&values, 20.0, Sampling::Even(2)).fate, Fate::GrowsThenDiesOut);
}

#[test]
fn the_course_of_an_outbreak_meets_its_closed_forms() {
    let course = outlook(SIR, &[]).summary.course.unwrap();
    assert_close(course.peak.value, 1.0 - 0.4 * (1.0 + (0.999_f64 / 0.4).ln()), 1e-7);
    let left = 0.999 - course.infections.unwrap();
    assert_close(left, 0.999 * (-2.5 * (1.0 - left)).exp(), 1e-6);
    assert_close(outlook(SIS, &[]).summary.course.unwrap().end, 1.0 / 3.0, 1e-7);
}

#[test]
fn r0_after_the_changes_is_given_only_when_they_last() {
    let after = |line: &str| outlook(&format!("{SIS}; {line}"), &[]).after_changes;
    assert_eq!(after("at 5: b = b/2"), Some((0.75, Fate::DiesOut)));
    for line in ["at 5 for 9: b = b/2", "at 5 every 90: b = b/2", "at 5: b = b/2; at 500: b = 3"] {
        assert_eq!(after(line), None, "{line}");
    }
    let changed = outlook(&format!("{SIS}; at 5: b = 0"), &[]);
    assert_close(changed.without_changes.unwrap().course.unwrap().end, 1.0 / 3.0, 1e-7);
}

#[test]
fn advice_says_how_far_and_never_asks_for_more_deaths() {
    let (system, values) = system(SIS);
    assert_eq!(system.likely_levers(), [0, 1]);
    let [contact, recovery] = [0, 1].map(|parameter| system.advice(&values, 50.0, parameter, None).unwrap());
    assert_eq!([contact.direction, recovery.direction], [Direction::Down, Direction::Up]);
    let (Reach::Stops(b), Reach::Stops(g)) = (contact.reach, recovery.reach) else { panic!() };
    assert_close(b, 2.0, 1e-7);
    assert_close(g, 2.0, 1e-7);
    assert!(contact.compare(&recovery).is_lt());
    // The endemic level 1 − 2/b falls from 1/3 to 1/6.
    assert_close(contact.gains.unwrap()[1], 0.5, 1e-6);
}

#[test]
fn advice_admits_what_a_change_cannot_do() {
    let reach = |(system, values): (ambang_solver::System, _), name: &str, direction| {
        system.advice(&values, 50.0, system.model().parameter(name).unwrap(), Some(direction)).unwrap().reach
    };
    assert_eq!(reach(library("leptospirosis", &[]), "alpha_h", Direction::Up), Reach::NotAlone);
    assert!(matches!(reach(system(BACKWARD), "b", Direction::Down), Reach::StopsNewOutbreaks(_)));
    let Reach::Holds(Some(margin)) = reach(changed(SIS, &[("b", 1.0)]), "b", Direction::Down) else {
        panic!()
    };
    assert_close(margin, 2.0, 1e-7);
}
