//! Checks the engine against `tests/reference/`, which was computed independently with SymPy and SciPy.
//! The native tests and the browser tests both include this file.

use ambang_library::entry;
use ambang_model::{Values, parse};
use ambang_solver::{DiseaseFree, Equilibria, Equilibrium, Sampling, System};
use serde_json::Value;

const FILES: [(&str, &str); 6] = [
    ("chikungunya", include_str!("../reference/chikungunya.json")),
    ("dengue", include_str!("../reference/dengue.json")),
    ("filariasis", include_str!("../reference/filariasis.json")),
    ("leptospirosis", include_str!("../reference/leptospirosis.json")),
    ("malaria", include_str!("../reference/malaria.json")),
    ("malaria-as-printed", include_str!("../reference/malaria-as-printed.json")),
];

struct Case {
    name: String,
    system: System,
    values: Values,
    expected: Value,
}

fn cases() -> Vec<Case> {
    let mut cases = Vec::new();
    for (key, file) in FILES {
        for expected in serde_json::from_str::<Vec<Value>>(file).unwrap() {
            let model = parse(&entry(key).unwrap().text).unwrap();
            let mut values = model.defaults();
            for (name, value) in expected["set"].as_object().unwrap() {
                model.set(&mut values, name, number(value)).unwrap();
            }
            cases.push(Case {
                name: format!("{key} {}", expected["set"]),
                system: System::new(model),
                values,
                expected,
            });
        }
    }
    assert_eq!(cases.len(), 14);
    cases
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

fn numbers(list: &Value) -> Vec<f64> {
    list.as_array().unwrap().iter().map(number).collect()
}

impl Case {
    #[track_caller]
    fn assert_near(&self, what: &str, found: f64, expected: f64, allowed: f64) {
        assert!((found - expected).abs() <= allowed, "{}: {what} is {found}, not {expected}", self.name);
    }

    fn assert_equilibrium(&self, found: &Equilibrium, expected: &Value) {
        self.assert_state(&found.state, expected);
        let stability = found.stability.as_ref().unwrap();
        assert_eq!(found.verdict().known(), expected["stable"].as_bool(), "{}", self.name);
        assert_eq!(stability.by_routh_hurwitz, Some(stability.by_eigenvalues), "{}", self.name);
        let eigenvalues: Vec<_> = expected["eigenvalues"].as_array().unwrap().iter().map(numbers).collect();
        assert_eq!(stability.eigenvalues.len(), eigenvalues.len());
        for (found, expected) in stability.eigenvalues.iter().zip(eigenvalues) {
            let allowed = 1e-6 * expected[0].hypot(expected[1]);
            found
                .iter()
                .zip(expected)
                .for_each(|(found, expected)| self.assert_near("an eigenvalue", *found, expected, allowed));
        }
    }

    fn assert_state(&self, found: &[f64], expected: &Value) {
        for (compartment, found) in self.system.model().compartments.iter().zip(found) {
            let expected = number(&expected["state"][&compartment.name]);
            self.assert_near(&compartment.name, *found, expected, 1e-6 * expected);
        }
    }
}

pub fn check_thresholds() {
    for case in cases() {
        let threshold = case.system.threshold(&case.values);
        let (found, expected) = (threshold.reproduction.unwrap(), number(&case.expected["r0"]));
        case.assert_near("R0", found.r0, expected, expected * if found.is_periodic { 1e-4 } else { 1e-6 });
        match threshold.disease_free.unwrap() {
            DiseaseFree::Rest(state) => case.assert_state(&state, &case.expected["disease_free"]),
            DiseaseFree::Orbit { .. } => assert!(case.expected["disease_free"].is_null()),
        }
    }
}

pub fn check_trajectories() {
    for case in cases() {
        let times = numbers(&case.expected["trajectory"]["t"]);
        let trajectory =
            case.system.simulate(&case.values, times[times.len() - 1], Sampling::Even(times.len()));
        assert_eq!(
            (&trajectory.times, trajectory.stop, trajectory.negative),
            (&times, None, None),
            "{}",
            case.name
        );
        for (index, compartment) in case.system.model().compartments.iter().enumerate() {
            let expected = numbers(&case.expected["trajectory"][&compartment.name]);
            let largest = expected.iter().copied().fold(0.0, f64::max);
            for (found, expected) in trajectory.series(index).into_iter().zip(expected) {
                case.assert_near(&compartment.name, found, expected, 1e-5 * largest);
            }
        }
    }
}

/// The cases that have equilibria, which the seasonal ones do not.
fn constant_cases() -> impl Iterator<Item = Case> {
    cases().into_iter().filter(|case| !case.expected["disease_free"].is_null())
}

pub fn check_equilibria() {
    for case in constant_cases() {
        let Ok(Equilibria::Constant { disease_free, endemic, .. }) = case.system.equilibria(&case.values)
        else {
            panic!("{}", case.name)
        };
        let expected = case.expected["endemic"].as_array().unwrap();
        assert_eq!(endemic.len(), expected.len(), "{}", case.name);
        case.assert_equilibrium(&disease_free.unwrap(), &case.expected["disease_free"]);
        endemic.iter().zip(expected).for_each(|(found, expected)| case.assert_equilibrium(found, expected));
    }
}

pub fn check_elasticities_and_rt() {
    for case in constant_cases() {
        let rt = number(&case.expected["rt_at_start"]);
        case.assert_near("Rt", case.system.rt_at_start(&case.values).unwrap(), rt, 1e-6 * rt);
        for (index, parameter) in case.system.model().parameters.iter().enumerate() {
            let found = case.system.elasticity(&case.values, index).unwrap();
            case.assert_near(
                &parameter.name,
                found,
                number(&case.expected["elasticities"][&parameter.name]),
                1e-4,
            );
        }
    }
}
