//! `ambang simulate`.

use std::io::Write;

use ambang_model::{Expr, Symbol};
use ambang_solver::Sampling;

use crate::{
    load::Loaded,
    output::{Failure, warn, write_numbers},
};

pub fn run(
    loaded: &Loaded,
    until: Option<f64>,
    points: usize,
    show: &[String],
    out: &mut dyn Write,
) -> Result<(), Failure> {
    let Loaded { system, values, words, .. } = loaded;
    let model = system.model();
    let mut names: Vec<&str> = show.iter().map(|name| name.trim()).collect();
    if names.is_empty() {
        names = (0..model.compartments.len()).map(|index| model.name(Symbol::Compartment(index))).collect();
    }
    let unknown = |name: &str| {
        words.suggesting(words.fill("unknown-quantity", &[("name", name)]), &model.nearest_name(name))
    };
    let quantities = names.iter().map(|name| model.find(name).map(Expr::Name).ok_or_else(|| unknown(name)));
    let quantities = quantities.collect::<Result<Vec<_>, _>>()?;

    let until = until.unwrap_or_else(|| loaded.opened.until(&loaded.scenario));
    let trajectory = system.simulate(values, until, Sampling::Even(points));
    let columns = system.observe(values, &quantities, &trajectory.times, &trajectory.states);
    writeln!(out, "t,{}", names.join(","))?;
    for (row, time) in trajectory.times.iter().enumerate() {
        write_numbers(out, [*time].into_iter().chain(columns.iter().map(|column| column[row])))?;
    }
    if let Some(negative) = trajectory.negative {
        warn(&words.negative(model, negative));
    }
    trajectory.stop.map_or(Ok(()), |stop| Err(words.stop(model, &stop).into()))
}
