use ambang_library::entries;
use ambang_solver::{Axis, Critical, LevelSet, NoR0, Scale};

use crate::{assert_close, library, system};

const SIR: &str = "b = 0.5; g = 0.2; other = 1; S(0) = 99; I(0) = 1; S => I : b*S*I/100; I -> : g*I";

#[test]
fn a_level_set_holds_r0_or_the_reason_for_none() {
    let (system, values) = system(SIR);
    let axes = [
        Axis { parameter: 0, low: 0.01, high: 100.0, scale: Scale::Log },
        Axis { parameter: 1, low: 0.0, high: 1.0, scale: Scale::Linear },
    ];
    let mut coarse = LevelSet::new(&system, &values, axes, 3);
    while coarse.advance(&system).is_none() {}
    let finer = coarse.refined(&system);
    assert_eq!(finer.cells_done(), 9);
    let grid = finer.finish(&system);
    for (column, b) in [0.01, 0.1, 1.0, 10.0, 100.0].into_iter().enumerate() {
        assert_eq!(grid.at(column, 0), Err(NoR0::NeverLeft(1)));
        (1..5).for_each(|row| assert_close(grid.at(column, row).unwrap(), b / (0.25 * row as f64), 1e-13));
    }
}

#[test]
fn a_level_set_follows_parameters_into_the_starting_total() {
    let (system, values) = system("N = 100; g = 1; S(0) = N - 1; I(0) = 1; S => I : S*I; I -> : g*I");
    let axis = |parameter| Axis { parameter, low: 2.0, high: 4.0, scale: Scale::Linear };
    assert_eq!(
        LevelSet::new(&system, &values, [axis(0), axis(1)], 2).finish(&system).cells,
        [1.0, 2.0, 0.5, 1.0].map(Ok)
    );
}

#[test]
fn critical_values_bring_r0_to_one() {
    let (system, values) = system(SIR);
    assert_close(system.critical_value(&values, 0, 1e-12).value().unwrap(), 0.2, 1e-10);
    assert_close(system.critical_value(&values, 1, 1e-12).value().unwrap(), 0.5, 1e-10);
    assert_eq!(system.critical_value(&values, 2, 1e-12), Critical::Never);
}

#[test]
fn every_ready_made_map_shows_the_current_point_and_the_threshold() {
    for entry in entries() {
        for (preset, names) in
            entry.scenarios.iter().flat_map(|preset| entry.maps.iter().map(move |map| (preset, map)))
        {
            let changes: Vec<_> = preset.set.iter().map(|(name, value)| (name.as_str(), *value)).collect();
            let (system, values) = library(&entry.key, &changes);
            let parameters = names.each_ref().map(|name| system.model().parameter(name).unwrap());
            let axes = system.frame(&values, parameters, [None; 2]);
            assert!(axes.iter().all(|axis| axis.contains(values.parameters[axis.parameter])), "{axes:?}");
            let cells = LevelSet::new(&system, &values, axes, 9).finish(&system).cells;
            let above = cells.iter().flatten().filter(|r0| **r0 > 1.0).count();
            assert!(
                (3..=78).contains(&above) && cells.iter().all(Result::is_ok),
                "{} {} {axes:?} {cells:?}",
                entry.key,
                preset.key
            );
        }
    }
}

#[test]
fn a_threshold_right_beside_the_mosquitoes_extinction_is_not_missed() {
    let (system, mut values) = library("dengue", &[]);
    let egg_deaths = system.model().parameter("mu_E").unwrap();
    let critical = system.critical_value(&values, egg_deaths, 1e-6).value().unwrap();
    let mut r0_at = |factor: f64| {
        values.parameters[egg_deaths] = factor * critical;
        system.r0(&values).unwrap()
    };
    assert!(r0_at(0.999) > 1.0 && r0_at(1.001) < 1.0);
}

proptest::proptest! {
    #![proptest_config(crate::seeded(150))]

    /// A map is computed a row at a time where that is sound, and a lone R0 never is.
    #[test]
    fn every_cell_of_a_map_is_the_r0_of_its_values(which in 0..11_usize, factors in proptest::collection::vec(0.3..3.0, 20), x in 0..40_usize, y in 1..40_usize) {
        let (system, mut values) = crate::at_random(which, &factors);
        let count = values.parameters.len();
        let axes = [x % count, (x + 1 + y % (count - 1)) % count].map(|parameter| {
            let high = (3.0 * values.parameters[parameter].abs()).max(1e-9).min(system.model().parameters[parameter].limits.high);
            Axis { parameter, low: 0.0, high, scale: Scale::Linear }
        });
        let grid = LevelSet::new(&system, &values, axes, 4).finish(&system);
        for (column, row) in (0..16).map(|cell| (cell % 4, cell / 4)) {
            values.parameters[axes[0].parameter] = axes[0].step(column, 4);
            values.parameters[axes[1].parameter] = axes[1].step(row, 4);
            match (grid.at(column, row), system.r0(&values)) {
                (Ok(cell), Ok(alone)) => assert_close(cell, alone, 1e-9),
                (cell, alone) => assert_eq!(cell, alone),
            }
        }
    }
}
