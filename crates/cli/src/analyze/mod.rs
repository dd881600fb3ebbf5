//! `ambang analyze`: computes everything once, for the report or the JSON.

mod json;
mod report;

use std::io::Write;

use ambang_exchange::AxisView;
use ambang_library::{Checked, Claim};
use ambang_solver::{
    Axis, Bifurcation, Conventions, Critical, Derivation, Equilibria, NoR0, Reproduction, Scale, Sense,
};

use crate::{
    load::Loaded,
    output::{Failure, for_terminal},
};

struct Analysis {
    reproduction: Result<Reproduction, NoR0>,
    conventions: Conventions,
    derivation: Option<Derivation>,
    equilibria: Result<Equilibria, NoR0>,
    /// For each parameter. Empty when there is no R0.
    levers: Vec<(Option<f64>, Critical)>,
    sense: Sense,
    warnings: Vec<String>,
    bifurcation: Option<Bifurcation>,
    claims: Vec<(&'static Claim, Checked)>,
}

pub fn run(
    loaded: &Loaded,
    sweep: Option<AxisView>,
    as_json: bool,
    out: &mut dyn Write,
) -> Result<(), Failure> {
    let Loaded { system, values, words, opened, scenario } = loaded;
    let axis = sweep.map(|view| axis(loaded, &view)).transpose()?;
    let reproduction = system.threshold(values).reproduction;
    let sense = system.sense(values, opened.until(scenario));
    let parameters = 0..if reproduction.is_ok() { values.parameters.len() } else { 0 };
    let entry = opened.library.map(|(entry, _)| entry);
    let drift = words.drift(system.model(), &sense, reproduction.as_ref().ok());
    let analysis = Analysis {
        conventions: system.conventions(values),
        derivation: system.derivation(values).ok(),
        equilibria: system.equilibria(values),
        levers: parameters
            .map(|index| (system.elasticity(values, index), system.critical_value(values, index, 1e-10)))
            .collect(),
        warnings: drift.into_iter().chain(words.other_warnings(system.model(), &sense)).collect(),
        bifurcation: axis.map(|axis| system.bifurcation(values, axis)),
        claims: entry
            .iter()
            .flat_map(|entry| {
                entry.claims.iter().filter_map(|claim| Some((claim, entry.check(system, claim)?)))
            })
            .collect(),
        reproduction,
        sense,
    };
    if as_json {
        writeln!(out, "{:#}", json::write(loaded, &analysis))?;
    } else {
        writeln!(out, "{}", for_terminal(&report::write(loaded, &analysis)))?;
    }
    Ok(())
}

fn axis(Loaded { system, values, words, opened, .. }: &Loaded, view: &AxisView) -> Result<Axis, String> {
    let parameter = opened.check_axis(view).map_err(|problem| words.scenario_problem(&problem))?;
    let chosen = view.range.map(|[low, high]| Axis { parameter, low, high, scale: Scale::Linear });
    Ok(chosen.unwrap_or_else(|| system.frame_one(values, parameter, None)))
}
