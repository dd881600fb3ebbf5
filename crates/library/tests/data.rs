//! Every entry is whole, and refers only to what its model has.

use ambang_library::{Language, editions, entries};
use ambang_model::parse;

#[test]
fn every_model_file_has_an_entry() {
    let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/models")).unwrap();
    assert_eq!(2 * editions().len(), files.count());
}

#[test]
fn every_symbol_and_group_has_a_meaning_in_both_languages() {
    for entry in entries() {
        for language in Language::ALL {
            let model = entry.translate(&parse(&entry.text).unwrap(), language);
            for symbol in model.symbols() {
                assert!(
                    model.label(symbol).is_some(),
                    "{} in {} lacks {language:?}",
                    model.name(symbol),
                    entry.key
                );
            }
            assert!(model.groups.iter().all(|group| group.name.is_some()), "{}", entry.key);
        }
    }
}

#[test]
fn scenarios_maps_and_marks_name_real_values() {
    for entry in entries() {
        let model = parse(&entry.text).unwrap();
        assert!(!(entry.scenarios.is_empty() || entry.maps.is_empty() || entry.assumptions.is_empty()));
        assert!(
            entry.maps.iter().chain(&entry.endemic_maps).flatten().all(|name| model.parameter(name).is_ok()),
            "{}",
            entry.key
        );
        assert!(entry.ours.iter().all(|name| model.setting_name(model.setting(name).unwrap()) == *name));
        assert!(
            entry.actions.len() >= 3
                && entry.actions.iter().all(|action| model.parameter(&action.parameter).is_ok())
        );
        for preset in &entry.scenarios {
            assert!(
                preset.set.iter().all(|(name, value)| model.set(&mut model.defaults(), name, *value).is_ok())
            );
            assert!(preset.remedy.iter().all(|key| entry.preset(key).is_some()));
            assert!(preset.compare.iter().all(|(name, _)| model.parameter(name).is_ok()));
            assert!(preset.starts.iter().all(|start| start.len() == model.compartments.len()));
            assert!(preset.ours.iter().all(|name| preset.set.contains_key(name)), "{}", preset.key);
        }
    }
}
