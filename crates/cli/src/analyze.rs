//! `ambang analyze`.

use std::io::Write;

use ambang_model::{Model, Symbol};
use ambang_solver::{Convention, DiseaseFree, Threshold};
use ambang_words::{Words, plain};
use serde_json::{Value, json};

use crate::{
    load::Loaded,
    output::{Failure, for_terminal},
};

pub fn run(
    Loaded { system, values, words, .. }: &Loaded,
    as_json: bool,
    out: &mut dyn Write,
) -> Result<(), Failure> {
    let threshold = system.threshold(values);
    if as_json {
        writeln!(out, "{:#}", json(system.model(), &threshold, *words))?;
    } else {
        writeln!(out, "{}", for_terminal(&report(system.model(), &threshold, *words).join("\n")))?;
    }
    Ok(())
}

fn json(model: &Model, threshold: &Threshold, words: Words) -> Value {
    let named = |state: &[f64]| {
        Value::from_iter(
            model.compartments.iter().map(|compartment| compartment.name.clone()).zip(state.iter().copied()),
        )
    };
    let reproduction = threshold.reproduction.ok();
    json!({
        "r0": reproduction.map(|reproduction| reproduction.r0),
        "r0_missing_because": threshold.reproduction.err().map(|reason| plain(&words.no_r0(model, reason))),
        "convention": reproduction.map(|reproduction| json!({
            "name": if reproduction.convention == Convention::Standard { "standard" } else { "as-marked" },
            "generations": reproduction.generations,
            "periodic": reproduction.is_periodic,
        })),
        "infected": model.infected().iter().map(|index| &model.compartments[*index].name).collect::<Vec<_>>(),
        "disease_free": threshold.disease_free.as_ref().ok().map(|disease_free| match disease_free {
            DiseaseFree::Rest(state) => json!({ "state": named(state) }),
            DiseaseFree::Orbit { period, start, low, high } => {
                json!({ "state": named(start), "period": period, "low": named(low), "high": named(high) })
            }
        }),
    })
}

fn report(model: &Model, threshold: &Threshold, words: Words) -> Vec<String> {
    let mut lines: Vec<String> =
        model.title.iter().flat_map(|title| [title.clone(), String::new()]).collect();
    match &threshold.reproduction {
        Ok(reproduction) => {
            let digits = if reproduction.is_periodic { 6 } else { 8 };
            lines.push(format!("R0 = {}", words.near_one(reproduction.r0, digits)));
            lines.extend([words.meaning(reproduction), words.convention(model, reproduction)]);
        }
        Err(reason) => lines.extend([words.say("no-r0"), words.no_r0(model, *reason)]),
    }
    lines.extend(words.inferred(model));
    let (heading, amounts): (_, Vec<String>) = match &threshold.disease_free {
        Err(_) => return lines,
        Ok(DiseaseFree::Rest(state)) => {
            (words.say("disease-free-state"), state.iter().map(|value| words.number(*value, 7)).collect())
        }
        Ok(DiseaseFree::Orbit { low, high, .. }) => (
            words.say("disease-free-orbit"),
            low.iter().zip(high).map(|(low, high)| words.range(*low, *high, 6)).collect(),
        ),
    };
    lines.extend([String::new(), heading]);
    for (index, amount) in amounts.iter().enumerate() {
        let symbol = Symbol::Compartment(index);
        lines.push(
            format!("  {:<8}{amount:>20}  {}", model.name(symbol), model.label(symbol).unwrap_or_default())
                .trim_end()
                .into(),
        );
    }
    lines
}
