//! A scenario as a file: its JSON, under a version number.

use serde::{Deserialize, Serialize};

use crate::Scenario;

pub const ENDING: &str = "ambang";
const VERSION: u64 = 1;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum FileProblem {
    Newer,
    /// With the JSON reader's own words, which give the place.
    Damaged(String),
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    ambang: u64,
    scenario: Scenario,
}

#[derive(Deserialize)]
struct Heading {
    ambang: u64,
}

/// No model text, LaTeX or SBML starts like this.
pub fn is_scenario(text: &str) -> bool {
    text.trim_start().strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"'))
}

pub fn write(scenario: &Scenario) -> String {
    serde_json::to_string_pretty(&File { ambang: VERSION, scenario: scenario.clone() }).unwrap_or_default()
        + "\n"
}

pub fn read(text: &str) -> Result<Scenario, FileProblem> {
    let damaged =
        |error: serde_json::Error| FileProblem::Damaged(error.to_string().chars().take(300).collect());
    if serde_json::from_str::<Heading>(text).map_err(damaged)?.ambang > VERSION {
        return Err(FileProblem::Newer);
    }
    Ok(serde_json::from_str::<File>(text).map_err(damaged)?.scenario)
}
