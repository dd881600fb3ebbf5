//! `ambang level-set`.

use std::io::Write;

use ambang_exchange::{AxisView, Map};
use ambang_solver::{Axis, LevelSet, Scale};

use crate::{
    arguments::Range,
    load::Loaded,
    output::{Failure, warn, write_numbers},
};

pub fn run(loaded: &Loaded, ranges: [Range; 2], size: usize, out: &mut dyn Write) -> Result<(), Failure> {
    let Loaded { system, values, words, opened, .. } = loaded;
    let [x, y] = ranges.clone().map(|Range { name, ends }| AxisView { name, log: None, range: Some(ends) });
    let parameters = opened.check_map(&Map { x, y }).map_err(|problem| words.scenario_problem(&problem))?;
    let axes = [0, 1].map(|side| {
        let [low, high] = ranges[side].ends;
        Axis { parameter: parameters[side], low, high, scale: Scale::Linear }
    });
    let grid = LevelSet::new(system, values, axes, size).finish(system);

    writeln!(out, "{},{},r0", ranges[0].name, ranges[1].name)?;
    for column in 0..size {
        for row in 0..size {
            write_numbers(
                out,
                [grid.x.step(column, size), grid.y.step(row, size), grid.at(column, row).unwrap_or(f64::NAN)],
            )?;
        }
    }
    let reasons: Vec<_> = grid.cells.iter().filter_map(|cell| cell.err()).collect();
    let Some(first) = reasons.first() else { return Ok(()) };
    let message = words.fill(
        "empty-cells",
        &[("count", &reasons.len().to_string()), ("reason", &words.no_r0(system.model(), *first))],
    );
    if reasons.len() == grid.cells.len() {
        return Err(message.into());
    }
    warn(&message);
    Ok(())
}
