//! Spoilt models and scenarios go through everything that the page computes. Set `PROPTEST_CASES` for a longer search.
#![cfg(test)]

use ambang_exchange::file;
use ambang_figures::diagram::Diagram;
use ambang_library::{Language, STARTERS};
use ambang_model::{Model, Values};
use ambang_solver::{Axis, LevelSet, Sampling, Scale, System};
use ambang_words::Words;
use proptest::{prelude::*, test_runner::RngSeed};

const PIECES: [&str; 30] = [
    "0",
    "1",
    "-1",
    "1e308",
    "1e-308",
    "0/0",
    "t",
    "I",
    "S",
    "(",
    ")",
    "*",
    "/",
    "^",
    "-",
    "\n",
    "=>",
    "->",
    "sqrt(-1)",
    "ln(0)",
    "if(t > 1, 0, 9)",
    "floor(t)",
    "I^2",
    "1/I",
    "\nperiod 1\n",
    "\nat 1 for 1 every 2: gamma = 0\n",
    "\nwhen I > 0: I = -I\n",
    "\ninfected S\n",
    "\n-> I : I*I\n",
    "\nat 0: S = 0, I = 0\n",
];

/// Each edit puts a piece in place of a word, a number or a sign.
fn spoilt(text: &str, edits: &[(usize, &str)]) -> String {
    let characters: Vec<char> = text.chars().collect();
    let is_word = |character: &char| character.is_alphanumeric() || matches!(character, '_' | '.');
    let mut parts: Vec<String> =
        characters.chunk_by(|a, b| is_word(a) && is_word(b)).map(String::from_iter).collect();
    let places: Vec<usize> = (0..parts.len()).filter(|place| parts[*place] != " ").collect();
    edits.iter().for_each(|(at, piece)| parts[places[at % places.len()]] = (*piece).to_owned());
    parts.concat()
}

fn analyse(model: Model, values: &Values, until: f64) -> Result<(), TestCaseError> {
    let (words, system) = (Words(Language::Indonesian), System::new(model));
    let model = system.model();
    let outlook = system.outlook(values, until, Sampling::ForDrawing(50));
    let run = &outlook.summary.run;
    prop_assert!(outlook.summary.reproduction.iter().all(|found| found.r0 >= 0.0 && found.r0.is_finite()));
    prop_assert!(run.stop.is_some() || run.states.iter().flatten().all(|value| value.is_finite()));
    prop_assert!(
        run.negative.is_some()
            || run.states[0].iter().any(|value| *value < 0.0)
            || !run.states.iter().flatten().any(|value| *value < 0.0)
    );
    prop_assert!(
        !words.fate(model, &outlook)[0].is_empty()
            && Diagram::new(model, words).svg(model, words).ends_with("</svg>")
    );
    if let Ok(derivation) = system.derivation(values) {
        prop_assert!(derivation.r0.is_finite());
    }
    if values.parameters.len() > 1 {
        let axes = [0, 1].map(|parameter| Axis { parameter, low: 0.0, high: 1.0, scale: Scale::Linear });
        prop_assert!(
            LevelSet::new(&system, values, axes, 2)
                .finish(&system)
                .cells
                .iter()
                .flatten()
                .all(|r0| r0.is_finite())
        );
    }
    Ok(())
}

fn edits(pieces: &'static [&'static str]) -> impl Strategy<Value = Vec<(usize, &'static str)>> {
    prop::collection::vec((0..10_000_usize, prop::sample::select(pieces)), 1..3)
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_spoilt_model_is_explained_or_analysed(which in 0..STARTERS.len(), edits in edits(&PIECES)) {
        let lines = STARTERS[which].text(Language::English).lines().filter_map(|line| line.split(['#', '"']).next());
        let text: Vec<&str> = lines.filter(|line| !line.starts_with("title") && !line.starts_with("group")).collect();
        match ambang_model::parse(&spoilt(&text.join("\n"), &edits)) {
            Ok(model) => analyse(model.clone(), &model.defaults(), 50.0)?,
            Err(problems) => prop_assert!(problems.iter().all(|problem| Words(Language::English).diagnostic(problem).starts_with("Line "))),
        }
    }

    #[test]
    fn a_spoilt_scenario_is_refused_or_analysed(edits in edits(&["0", "-1", "1e300", "1e-300", "null", "[]", "S", "gamma", "every", "add"])) {
        let scenario = file::read(&spoilt(include_str!("../../../tests/links/version-1.ambang"), &edits)).ok();
        if let Some((opened, scenario)) = scenario.and_then(|scenario| Some((scenario.open().ok()?, scenario))) {
            analyse(opened.model.clone(), &opened.values(&scenario).unwrap(), opened.until(&scenario))?;
        }
    }
}
