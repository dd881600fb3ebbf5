//! The MODEL argument and its `--set` values, to a scenario that is ready to run.

use std::{fs::File, io::Read, path::Path};

use ambang_exchange::{
    ModelSource, Opened, Scenario, ScenarioProblem, decode_text,
    link::{self, LinkProblem},
};
use ambang_library::{Language, entries, entry};
use ambang_model::{Diagnostic, MAX_TEXT_BYTES, Values};
use ambang_solver::System;
use ambang_words::Words;

use crate::{arguments::ModelArguments, output::Failure};

/// More problems than this are counted, not listed.
const MOST_LISTED: usize = 20;

pub struct Loaded {
    pub scenario: Scenario,
    pub opened: Opened,
    /// Its model is in the language of `words`.
    pub system: System,
    pub values: Values,
    pub words: Words,
}

pub fn load(arguments: &ModelArguments) -> Result<Loaded, Failure> {
    let words = Words(arguments.language.unwrap_or(Language::English));
    let mut scenario = find(arguments, words)?;
    scenario.language = arguments.language.or(scenario.language);
    let opened = scenario.open().map_err(|problem| match (problem, &scenario.model) {
        (ScenarioProblem::Model(diagnostics), ModelSource::Text(text)) => {
            listing(&arguments.model, text, &diagnostics, words)
        }
        (problem, _) => words.scenario_problem(&problem),
    })?;
    for (name, value) in &arguments.set {
        let changed = opened
            .model
            .setting(name)
            .and_then(|setting| opened.change(&mut scenario, setting, Some(*value)));
        changed.map_err(|problem| words.value_problem(&problem))?;
    }
    let values = opened.values(&scenario).map_err(|problem| words.value_problem(&problem))?;
    Ok(Loaded { system: System::new(opened.model_in(words.0)), scenario, opened, values, words })
}

fn find(
    ModelArguments { model, scenario: preset, .. }: &ModelArguments,
    words: Words,
) -> Result<Scenario, String> {
    if let Some(entry) = entry(model) {
        if let Some(name) = preset.as_ref().filter(|key| entry.preset(key).is_none()) {
            let known: Vec<String> = entry.scenarios.iter().map(|preset| preset.key.clone()).collect();
            return Err(words.fill("unknown-preset", &[("name", name), ("known", &words.list(&known))]));
        }
        return Ok(Scenario::new(ModelSource::library(entry, preset.as_deref())));
    }
    if preset.is_some() {
        return Err(words.say("preset-needs-library"));
    }
    if Path::new(model).exists() {
        return read_file(model, words).map(|text| Scenario::new(ModelSource::Text(text)));
    }
    link::read(model).map_err(|problem| match problem {
        LinkProblem::NotALink => {
            let known: Vec<String> = entries().iter().map(|entry| entry.key.clone()).collect();
            words.fill("unknown-model", &[("name", model), ("known", &words.list(&known))])
        }
        problem => words.link_problem(problem),
    })
}

fn read_file(path: &str, words: Words) -> Result<String, String> {
    // Enough for the longest allowed text in UTF-16, and a little more, so that the limit is what refuses it.
    let most_bytes = 2 * MAX_TEXT_BYTES as u64 + 16;
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(most_bytes).read_to_end(&mut bytes))
        .map_err(|error| format!("{path}: {error}"))?;
    decode_text(&bytes).map_err(|_| format!("{path}: {}", words.say("not-text")))
}

/// Each problem as `file:line:column`, with the line and a mark under the place.
fn listing(path: &str, text: &str, diagnostics: &[Diagnostic], words: Words) -> String {
    let text = text.replace("\r\n", "\n");
    let lines: Vec<&str> = text.split(['\n', '\r']).collect();
    let item = |Diagnostic { span, problem }: &Diagnostic| {
        let heading = format!("{path}:{}:{}: {}", span.line, span.column, words.model_problem(problem));
        match lines.get(span.line - 1).filter(|line| (1..200).contains(&line.len())) {
            Some(line) => {
                let (indent, mark) = (" ".repeat(span.column - 1), "^".repeat(span.length.max(1)));
                format!("{heading}\n    {}\n    {indent}{mark}", line.replace(char::is_control, " "))
            }
            None => heading,
        }
    };
    let unlisted = diagnostics.len().saturating_sub(MOST_LISTED);
    let rest = (unlisted > 0).then(|| words.fill("more-problems", &[("count", &unlisted.to_string())]));
    diagnostics.iter().take(MOST_LISTED).map(item).chain(rest).collect::<Vec<_>>().join("\n")
}
