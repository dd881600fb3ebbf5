//! Links give back exactly what was put in, or say why not.
#![cfg(test)]

use ambang_exchange::{
    Map, ModelSource, Scenario, ScenarioProblem,
    link::{LinkProblem, MAX_UNPACKED_BYTES, read, write},
};
use ambang_library::{Language, entries};
use proptest::{prelude::*, test_runner::RngSeed};

fn with_three_changes(index: usize, values: [f64; 3]) -> Scenario {
    let entry = &entries()[index];
    let mut scenario =
        Scenario::new(ModelSource::library(entry, entry.scenarios.last().map(|preset| preset.key.as_str())));
    let parameters = scenario.open().unwrap().model.parameters;
    scenario.set = parameters.into_iter().map(|parameter| parameter.name).zip(values).collect();
    Scenario { language: Some(Language::Indonesian), ..scenario }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn numbers_come_back_exactly_from_a_short_link(index in 0..entries().len(), values in prop::array::uniform3(prop::num::f64::NORMAL)) {
        let scenario = with_three_changes(index, values);
        let link = write(&scenario);
        prop_assert!(link.len() < 200 && link[3..].chars().all(|character| character.is_ascii_alphanumeric()), "{link}");
        prop_assert_eq!(read(&format!("https://example.org/a/#{link}).")), Ok(scenario));
    }

    #[test]
    fn any_text_comes_back(text in ".*") {
        let scenario = Scenario::new(ModelSource::Text(text));
        prop_assert_eq!(read(&write(&scenario)), Ok(scenario));
    }
}

#[test]
fn a_cut_or_altered_link_never_gives_other_numbers() {
    let scenario = with_three_changes(0, [0.1, 0.2, 0.3]);
    let link = write(&scenario);
    for at in 3..link.len() {
        assert_eq!(read(&link[..at]), Err(LinkProblem::Damaged));
        for other in ["0", "z", "é"] {
            let altered = read(&format!("{}{other}{}", &link[..at], &link[at + 1..]));
            assert!(altered == Err(LinkProblem::Damaged) || altered.as_ref() == Ok(&scenario));
        }
    }
}

#[test]
fn newer_and_oversized_links_are_named() {
    assert_eq!(read("#v2-abc"), Err(LinkProblem::Newer));
    assert_eq!(read("#section"), Err(LinkProblem::NotALink));
    let huge = Scenario::new(ModelSource::Text(" ".repeat(MAX_UNPACKED_BYTES)));
    assert_eq!(read(&write(&huge)), Err(LinkProblem::TooLarge));
}

#[test]
fn a_scenario_is_checked_against_its_model() {
    let typed = Scenario::new(ModelSource::Text("a = 0.5 [0, 1]\nb = 1\nS(0) = 1".into()));
    let open = |change: fn(&mut Scenario)| {
        let mut scenario = typed.clone();
        change(&mut scenario);
        scenario.open().err()
    };
    assert_eq!(open(|scenario| scenario.view.map = Some(Map::over(["b", "a"]))), None);
    assert_eq!(
        open(|scenario| scenario.view.map = Some(Map::over(["a", "a"]))),
        Some(ScenarioProblem::BadAxes)
    );
    assert_eq!(open(|scenario| scenario.until = Some(0.0)), Some(ScenarioProblem::BadTimeSpan));
    assert!(matches!(
        open(|scenario| scenario.set = [("a".into(), 2.0)].into()),
        Some(ScenarioProblem::Value(_))
    ));
}
