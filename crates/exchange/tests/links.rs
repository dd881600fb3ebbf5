//! Links give back exactly what was put in, or say why not.
#![cfg(test)]

use ambang_exchange::{
    Change, Counted, Intervention, Map, ModelSource, Scenario, ScenarioProblem, Tab,
    embed::{Command, Panel},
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
    scenario.view.tab = Tab::Briefing;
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

#[test]
fn a_typed_model_the_size_of_the_largest_fits_in_a_message() {
    for (entry, language) in
        entries().iter().flat_map(|entry| Language::ALL.map(|language| (entry, language)))
    {
        let text = ModelSource::library(entry, None).open().unwrap().text_in(language);
        let length =
            write(&Scenario { language: Some(language), ..Scenario::new(ModelSource::Text(text)) }).len();
        assert!(length < 2000, "{}: {length}", entry.key);
    }
}

fn small() -> Scenario {
    Scenario::new(ModelSource::Text("a = 0.5 [0, 1]\nb = 1\nS(0) = 1\nR(0) = 0".into()))
}

#[test]
fn an_intervention_can_only_name_what_the_model_has() {
    let sound = Intervention {
        names: vec!["a".into()],
        change: Change::Times(3.0),
        at: 1.0,
        length: Some(2.0),
        every: None,
        until: None,
    };
    let open = |change: Intervention| {
        Scenario { interventions: vec![change], ..small() }.open().map(|opened| opened.text)
    };
    assert!(open(sound.clone()).unwrap().ends_with("at 1 for 2: a = min(1, 3*a)\n"));
    assert!(matches!(
        open(Intervention { names: vec!["a = 1\nb".into()], ..sound.clone() }),
        Err(ScenarioProblem::Value(_))
    ));
    assert!(matches!(
        open(Intervention { change: Change::Set(2.0), ..sound.clone() }),
        Err(ScenarioProblem::Value(_))
    ));
    for unsound in [
        Intervention { names: vec!["S".into()], ..sound.clone() },
        Intervention { names: Vec::new(), ..sound.clone() },
        Intervention { at: -1.0, ..sound.clone() },
        Intervention { every: Some(1.0), ..sound.clone() },
        Intervention { every: Some(0.0), ..sound.clone() },
        Intervention { until: Some(9.0), ..sound.clone() },
        Intervention { change: Change::Times(-1.0), ..sound.clone() },
        Intervention { change: Change::Move { share: 0.5, to: "R".into() }, ..sound.clone() },
    ] {
        assert_eq!(open(unsound), Err(ScenarioProblem::BadIntervention));
    }
    let crowded = Scenario { pinned: vec![small().as_pinned(); 5], ..small() };
    assert_eq!(crowded.open(), Err(ScenarioProblem::TooMany(Counted::Pinned)));
}

#[test]
fn a_host_message_is_obeyed_whole_or_not_at_all() {
    let (first, opened) = (small(), small().open().unwrap());
    let obey = |json: &str| Command::read(json).ok()?.apply(&opened, &first, &first).ok();
    let changed = obey(r#"{"ambang":"set","values":{"b":2,"S(0)":3},"until":7}"#).unwrap();
    assert_eq!((changed.set, changed.until), ([("b".into(), 2.0), ("S(0)".into(), 3.0)].into(), Some(7.0)));
    for refused in [
        r#"{"ambang":"set","values":{"b":2,"a":2}}"#,
        r#"{"ambang":"set","values":{"b":"2"}}"#,
        r#"{"ambang":"set","values":{"c":2}}"#,
        r#"{"ambang":"set","until":0}"#,
        r#"{"ambang":"set","value":{"b":2}}"#,
        r#"{"ambang":"run"}"#,
    ] {
        assert_eq!(obey(refused), None, "{refused}");
    }
    assert_eq!(Panel::list("map,r0,map"), Ok(vec![Panel::Map, Panel::R0]));
    assert_eq!(Panel::list("r0,mop"), Err("mop".into()));
}
