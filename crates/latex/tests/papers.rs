//! Each paper's own system, pasted, against the library's model. The papers are not part of the project.
#![cfg(test)]

use std::{fs, ops::RangeInclusive, path::Path};

use ambang_latex::{Conversion, Note, convert};
use ambang_model::{Blank, Model, Problem, Symbol, numeric::evaluate, parse, with_value};

fn read(path: &str) -> Option<String> {
    fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)).ok()
}

fn paste(paper: &str, lines: RangeInclusive<usize>) -> Option<Conversion> {
    let Some(text) = read(&format!("../shared/papers/{paper}.txt")) else {
        println!("skipped: the {paper} paper is absent");
        return None;
    };
    // A whole paper is more than anyone should paste, and must still come to an end.
    convert(&text, &[]);
    let lines: Vec<&str> = text.lines().take(*lines.end()).skip(lines.start() - 1).collect();
    let conversion = convert(&lines.join("\n"), &[]);
    println!("{paper}\n{}{:?}\n{:?}", conversion.text, conversion.questions, conversion.notes);
    assert!(!conversion.notes.iter().any(|note| matches!(note, Note::Unreadable { .. })));
    Some(conversion)
}

/// With a value in every blank, as the editor's fields give them.
fn filled(text: &str) -> Model {
    let blanks = Blank::all(&parse(text).unwrap_err());
    parse(&blanks.iter().fold(text.to_owned(), |text, blank| with_value(&text, &blank.setting, 0.5))).unwrap()
}

/// At a point where each name has an arbitrary value. `free` definitions count as such names.
fn value(model: &Model, symbol: Symbol, free: &[&str], point: f64) -> f64 {
    match symbol {
        Symbol::Pi => std::f64::consts::PI,
        Symbol::Definition(index) if !free.contains(&model.name(symbol)) => {
            evaluate(&model.definitions[index].expr, &|inner| value(model, *inner, free, point))
        }
        _ => {
            let name = model.name(symbol).replace("_bar", "").replace("lambda_h", "mu_h");
            1.5 + name.bytes().fold(point, |seed, byte| (seed * 31.0 + f64::from(byte)) % 1009.0).sin()
        }
    }
}

fn assert_agrees(conversion: &Conversion, library: &str, free: &[&str], differing: &[&str]) {
    let pasted = filled(&conversion.text);
    let library = parse(&read(&format!("crates/library/models/{library}.model")).unwrap()).unwrap();
    assert_eq!(pasted.compartments.len(), library.compartments.len());
    for (index, compartment) in pasted.compartments.iter().enumerate() {
        let name = compartment.name.replace("_bar", "");
        let Some(Symbol::Compartment(same)) = library.find(&name) else { panic!("{name}") };
        let agrees = (1..=8).map(f64::from).all(|point| {
            let [ours, theirs] = [(&pasted, index), (&library, same)].map(|(model, index)| {
                evaluate(&model.equation(index), &|symbol| value(model, *symbol, free, point))
            });
            (ours - theirs).abs() < 1e-10
        });
        assert_eq!(agrees, !differing.contains(&name.as_str()), "{name}");
    }
}

fn asked(conversion: &Conversion) -> Vec<&str> {
    conversion.questions.iter().map(|question| question.source.as_str()).collect()
}

#[test]
fn filariasis() {
    let Some(conversion) = paste("filariasis", 46..=54) else { return };
    assert!(conversion.questions.is_empty() && conversion.notes.is_empty());
    assert_agrees(&conversion, "filariasis", &[], &[]);
}

#[test]
fn leptospirosis() {
    let Some(conversion) = paste("leptospirosis", 141..=161) else { return };
    assert!(conversion.questions.is_empty());
    assert_agrees(&conversion, "leptospirosis", &[], &[]);
}

#[test]
fn malaria() {
    let Some(conversion) = paste("malaria", 178..=178) else { return };
    assert!(conversion.questions.is_empty());
    assert_agrees(&conversion, "malaria-as-printed", &["N_h", "N_v"], &[]);
    assert_eq!(filled(&paste("malaria", 153..=172).unwrap().text).compartments.len(), 6);
}

#[test]
fn dengue() {
    let Some(mut conversion) = paste("dengue", 175..=175) else { return };
    assert_eq!(asked(&conversion), ["ac_H", "PF", "ac_M"]);
    conversion.text += "F = max(0, c - d*sin(2*pi*f*t + phi))\n";
    assert_agrees(&conversion, "dengue", &["N_H"], &[]);
    filled(&paste("dengue", 207..=207).unwrap().text);
    assert!(paste("dengue", 179..=191).unwrap().text.contains("theta = if(w >= 0, 1, 0)"));
}

#[test]
fn chikungunya() {
    let Some(conversion) = paste("chikungunya", 70..=88) else { return };
    assert_eq!(asked(&conversion), ["ds_m2_bar/dt"]);
    // The paper infects mosquitoes by mosquitoes in these two equations, and the library corrects that.
    assert_agrees(&conversion, "chikungunya", &[], &["S_m1", "S_m2"]);
    let warnings = filled(&conversion.text).warnings;
    assert!(warnings.iter().any(|warning| matches!(warning.problem, Problem::NearMiss { .. })));
    assert_eq!(filled(&paste("chikungunya", 116..=128).unwrap().text).compartments.len(), 4);
}
