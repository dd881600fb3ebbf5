//! The examples, figures and links in the README and docs/.
#![cfg(test)]

use std::{
    fs,
    path::{Path, PathBuf},
    process::Command,
};

use serde_json::Value;

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

fn page(name: &str) -> String {
    fs::read_to_string(root().join(name)).unwrap()
}

fn pages() -> Vec<PathBuf> {
    let docs = fs::read_dir(root().join("docs")).unwrap().map(|file| file.unwrap().path());
    docs.filter(|path| path.extension().unwrap() == "md").chain([root().join("README.md")]).collect()
}

fn blocks<'a>(text: &'a str, language: &str) -> Vec<&'a str> {
    text.split("```").skip(1).step_by(2).filter_map(|block| block.strip_prefix(language)).collect()
}

fn ambang(folder: &Path, call: &str) -> String {
    let output = Command::new(env!("CARGO_BIN_EXE_ambang"))
        .current_dir(folder)
        .args(call.split(' '))
        .output()
        .unwrap();
    assert!(output.status.success(), "{call}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn r0_of(name: &str, content: &str) -> f64 {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join(name), content).unwrap();
    let analysis: Value =
        serde_json::from_str(&ambang(folder.path(), &format!("analyze {name} --json"))).unwrap();
    analysis["r0"].as_f64().unwrap()
}

#[test]
fn every_command_runs() {
    let (folder, mut count) = (tempfile::tempdir().unwrap(), 0);
    for text in pages().iter().map(|path| fs::read_to_string(path).unwrap()) {
        for call in blocks(&text, "sh").concat().lines().filter_map(|line| line.strip_prefix("ambang ")) {
            ambang(folder.path(), call);
            count += 1;
        }
    }
    assert!(count >= 8);
}

#[test]
fn the_models_have_their_textbook_r0() {
    let ross_macdonald = ((0.3_f64 * 0.5).powi(2) * 2000.0 / (1000.0 * 0.02 * 0.1)).sqrt();
    let text = page("docs/language.md");
    let found: Vec<f64> = blocks(&text, "model").iter().map(|model| r0_of("a.model", model)).collect();
    assert_eq!(found.len(), 2);
    assert!((found[0] - ross_macdonald).abs() < 1e-9 && (found[1] - 0.3 / 0.11).abs() < 1e-9, "{found:?}");
}

#[test]
fn the_scenario_opens() {
    let text = page("docs/links.md");
    let file = format!(r#"{{ "ambang": 1, "scenario": {} }}"#, blocks(&text, "json")[0]);
    // The paper's formula.
    let fourth_power: f64 = 26318.35 * 80.0 * 0.00014 * 0.09 * 3.4e-6 * 0.0005 * 0.1
        / (0.14 * 0.008 * 0.008 * 0.016 * 0.95 * 0.0085);
    assert!((r0_of("a.ambang", &file) - fourth_power.powf(0.25)).abs() < 1e-9);
}

#[test]
fn the_library_table_is_what_the_command_prints() {
    let text = page("docs/library.md");
    let table =
        text.split("| Recomputed |").nth(1).unwrap().lines().skip(2).take_while(|row| !row.is_empty());
    let rows: Vec<Vec<&str>> = table.map(|row| row.trim_matches(['|', ' ']).split(" | ").collect()).collect();
    assert!(rows.len() >= 5);
    for rows in rows.chunk_by(|a, b| a[0] == b[0]) {
        let call = format!("analyze {} --json", rows[0][0].trim_matches('`'));
        let analysis: Value = serde_json::from_str(&ambang(&root(), &call)).unwrap();
        for row in rows {
            let claim =
                analysis["claims"].as_array().unwrap().iter().find(|claim| claim["about"] == row[1]).unwrap();
            assert_eq!([&claim["printed"], &claim["recomputed"]], [row[2], row[3]]);
        }
    }
}

#[test]
fn every_link_leads_somewhere() {
    for path in pages() {
        let text = fs::read_to_string(&path).unwrap();
        let targets = text.split("](").skip(1).filter_map(|rest| rest.split(')').next());
        for target in targets.filter(|target| !target.contains("://")) {
            let (file, anchor) = target.split_once('#').unwrap_or((target, ""));
            let file = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            let content = String::from_utf8_lossy(&fs::read(&file).expect(target)).to_lowercase();
            let heading = format!("# {}\n", anchor.replace('-', " "));
            assert!(anchor.is_empty() || content.contains(&heading), "{}: {target}", path.display());
        }
    }
}
