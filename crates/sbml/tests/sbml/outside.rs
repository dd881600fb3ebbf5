//! Other people's files and curves, which are not part of this repository.

use std::{collections::HashMap, fs, path::PathBuf};

use ambang_library::Language;
use ambang_model::{Expr, Model, parse};
use ambang_sbml::import;
use ambang_words::Words;

use crate::{assert_same_curve, imported, observe, table};

fn sbml_files(folder: &str) -> Option<Vec<PathBuf>> {
    let path = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../../../shared/outside").join(folder);
    let Ok(entries) = fs::read_dir(path) else {
        println!("skipped: ../shared/outside/{folder} is absent");
        return None;
    };
    let mut files: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    files.retain(|path| path.extension().is_some_and(|ending| ending == "xml"));
    files.sort();
    Some(files)
}

fn named(model: &Model, id: &str) -> Option<Expr> {
    model.find(id).or_else(|| model.find(&format!("{id}_"))).map(Expr::Name)
}

#[test]
fn the_biomodels_match_their_curves() {
    let Some(files) = sbml_files("biomodels") else { return };
    assert_eq!(files.len(), 10);
    for path in files {
        let model = imported(&fs::read_to_string(&path).unwrap());
        let (ids, columns) = table(&fs::read_to_string(path.with_extension("csv")).unwrap());
        let exprs: Vec<_> = ids[1..].iter().map(|id| named(&model, id).unwrap()).collect();
        let found = observe(&model, &model.defaults(), &exprs, *columns[0].last().unwrap(), columns[0].len());
        for ((id, found), expected) in ids[1..].iter().zip(found).zip(&columns[1..]) {
            assert_same_curve(&format!("{id} of {}", path.display()), &found, expected);
        }
    }
}

/// By the suite's own rule: within the absolute tolerance plus the relative one times the expected value.
fn compare(xml: &str, model: &Model, settings: &str, results: &str) -> Result<(), String> {
    let settings: HashMap<_, _> = settings.lines().filter_map(|line| line.split_once(':')).collect();
    let number = |key: &str| settings[key].trim().parse::<f64>().unwrap();
    let document = roxmltree::Document::parse(xml).unwrap();
    let (ids, columns) = table(results);
    for (id, expected) in ids.iter().zip(&columns).skip(1) {
        let mut expr = named(model, id).ok_or(format!("{id} is not in the text"))?;
        if settings["concentration"].split(',').any(|wanted| wanted.trim() == id) {
            let species = document.descendants().find(|node| node.attribute("id") == Some(id));
            let size = species.and_then(|node| named(model, node.attribute("compartment")?));
            expr = expr.over(size.unwrap_or(Expr::Number(1.0)));
        }
        let found =
            &observe(model, &model.defaults(), &[expr], number("duration"), number("steps") as usize + 1)[0];
        for (row, expected) in expected.iter().enumerate() {
            let is_near = |found: &f64| {
                (found - expected).abs() <= number("absolute") + number("relative") * expected.abs()
            };
            if !found.get(row).is_some_and(is_near) {
                return Err(format!("{id} in row {row} is {:?}, not {expected}", found.get(row)));
            }
        }
    }
    Ok(())
}

#[test]
fn the_test_suite_passes_or_is_refused_and_is_never_wrong() {
    let Some(files) = sbml_files("sbml-suite") else { return };
    let (mut refused, mut wrong) = (Vec::new(), Vec::new());
    for path in &files {
        let case = &path.file_name().unwrap().to_str().unwrap()[..5];
        let beside =
            |ending: &str| fs::read_to_string(path.with_file_name(format!("{case}-{ending}"))).unwrap();
        let xml = fs::read_to_string(path).unwrap();
        match import(&xml) {
            Err(refusals) => refused.push(format!("{case}: {}", refusals[0].say(Words(Language::ALL[1])))),
            Ok(text) => {
                let result =
                    compare(&xml, &parse(&text).unwrap(), &beside("settings.txt"), &beside("results.csv"));
                wrong.extend(result.err().map(|fault| format!("{case}: {fault}")));
            }
        }
    }
    let passed = files.len() - refused.len() - wrong.len();
    println!("{passed} of {} pass; refused: {refused:#?}", files.len());
    assert!(wrong.is_empty(), "{wrong:#?}");
    assert!(100 * passed >= 98 * files.len());
}
