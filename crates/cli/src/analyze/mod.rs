//! `ambang analyze`.

mod json;

use std::io::Write;

use ambang_exchange::AxisView;
use ambang_report::{Analysis, Subject, text_report};
use ambang_solver::{Axis, Scale};

use crate::output::{Failure, for_terminal};

pub fn run(
    subject: &Subject,
    sweep: Option<AxisView>,
    as_json: bool,
    out: &mut dyn Write,
) -> Result<(), Failure> {
    let analysis = Analysis::new(subject, sweep.map(|view| axis(subject, &view)).transpose()?);
    if as_json {
        writeln!(out, "{:#}", json::write(subject, &analysis))?;
    } else {
        writeln!(out, "{}", for_terminal(&text_report(subject, &analysis)))?;
    }
    Ok(())
}

fn axis(Subject { system, values, words, opened, .. }: &Subject, view: &AxisView) -> Result<Axis, String> {
    let parameter = opened.check_axis(view).map_err(|problem| words.scenario_problem(&problem))?;
    let chosen = view.range.map(|[low, high]| Axis { parameter, low, high, scale: Scale::Linear });
    Ok(chosen.unwrap_or_else(|| system.frame_one(values, parameter, None)))
}
