//! `ambang simulate`.

use std::io::Write;

use ambang_model::{Expr, Symbol};
use ambang_report::Subject;
use ambang_solver::Sampling;

use crate::output::{Failure, warn, write_numbers};

/// What `--show` offers besides the model's own names, which come first.
const DERIVED: [&str; 3] = ["Rt", "incidence", "infections"];

pub fn run(
    subject: &Subject,
    until: Option<f64>,
    points: usize,
    show: &[String],
    out: &mut dyn Write,
) -> Result<(), Failure> {
    let Subject { system, values, words, .. } = subject;
    let model = system.model();
    let mut names: Vec<&str> = show.iter().map(|name| name.trim()).collect();
    if names.is_empty() {
        names = (0..model.compartments.len()).map(|index| model.name(Symbol::Compartment(index))).collect();
    }
    // An SBML id that is reserved here, such as `t`, is imported with `_` after it.
    let find = |name: &str| model.find(name).or_else(|| model.find(&format!("{name}_")));
    let unknown = |name: &str| {
        words.suggesting(words.fill("unknown-quantity", &[("name", name)]), &model.nearest_name(name))
    };
    let until = until.unwrap_or_else(|| subject.opened.until(&subject.scenario));
    if let Some(name) = names.iter().find(|name| find(name).is_none() && !DERIVED.contains(name)) {
        return Err(unknown(name).into());
    }
    let (trajectory, incidence) = if names.iter().all(|name| find(name).is_some()) {
        (system.simulate(values, until, Sampling::Even(points)), Vec::new())
    } else {
        system.incidence(values, until, Sampling::Even(points))
    };

    let of_hosts = incidence.iter().find(|incidence| Some(incidence.group) == model.hosts());
    let column = |name: &&str| match (find(name), *name, of_hosts) {
        (Some(symbol), ..) => system.observe_run(values, &[Expr::Name(symbol)], &trajectory).concat(),
        (_, "Rt", _) => {
            let rt = system.rt_along(values, &trajectory);
            rt.iter()
                .find_map(|rt| rt.err())
                .inspect(|reason| warn(&words.fill("rt-gaps", &[("reason", &words.no_r0(model, *reason))])));
            rt.into_iter().map(|rt| rt.unwrap_or(f64::NAN)).collect()
        }
        (_, "incidence", Some(incidence)) => incidence.rate.clone(),
        (.., Some(incidence)) => incidence.total.clone(),
        (.., None) => vec![f64::NAN; trajectory.times.len()],
    };
    let columns: Vec<Vec<f64>> = names.iter().map(column).collect();
    writeln!(out, "t,{}", names.join(","))?;
    for (row, time) in trajectory.times.iter().enumerate() {
        write_numbers(out, [*time].into_iter().chain(columns.iter().map(|column| column[row])))?;
    }
    if let Some(negative) = trajectory.negative {
        warn(&words.negative(model, negative));
    }
    trajectory.stop.map_or(Ok(()), |stop| Err(words.stop(model, &stop).into()))
}
