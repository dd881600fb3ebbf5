//! No label overlaps anything and no arrow crosses a box, in the library's models and in any other.
#![cfg(test)]

use ambang_figures::diagram::{Arrow, ArrowKind, Diagram, Rect};
use ambang_library::{Language, entries};
use ambang_model::parse;
use ambang_words::Words;
use proptest::{prelude::*, test_runner::RngSeed};

const ENGLISH: Words = Words(Language::English);

fn assert_clear(diagram: &Diagram) {
    let labels = diagram.labels.iter().chain(&diagram.notes).map(|label| label.rect);
    let solids: Vec<Rect> = diagram.boxes.iter().copied().chain(labels).collect();
    let lines: Vec<Rect> = diagram.arrows.iter().flat_map(Arrow::segments).collect();
    for (index, solid) in solids.iter().enumerate() {
        assert_eq!(solids[..index].iter().find(|other| other.overlaps(*solid)), None, "overlaps {solid:?}");
        assert_eq!(lines.iter().find(|line| line.overlaps(*solid)), None, "crosses {solid:?}");
    }
    for (index, line) in lines.iter().enumerate() {
        assert!(line.width() == 0.0 || line.height() == 0.0);
        let runs_along = |other: &&Rect| {
            other.grown(1.0).overlaps(line.grown(1.0)) && {
                let both = other.union(*line);
                both.width() * both.height() == 0.0
                    && both.width() + both.height()
                        < line.width() + line.height() + other.width() + other.height()
            }
        };
        assert_eq!(lines[..index].iter().find(runs_along), None, "runs along {line:?}");
    }
}

fn count(diagram: &Diagram, kind: ArrowKind) -> usize {
    diagram.arrows.iter().filter(|arrow| arrow.kind == kind).count()
}

#[test]
fn library_diagrams_are_clear_and_whole() {
    for (entry, language) in
        entries().iter().flat_map(|entry| Language::ALL.map(|language| (entry, language)))
    {
        let model = entry.translate(&parse(&entry.text).unwrap(), language);
        let diagram = Diagram::new(&model, Words(language));
        assert_clear(&diagram);
        assert_eq!(diagram.notes, [], "{}", entry.key);
        assert_eq!(
            count(&diagram, ArrowKind::Flow) + count(&diagram, ArrowKind::NewInfection),
            model.flows.len()
        );
        assert_eq!(diagram.labels.len(), model.flows.len() + model.groups.len());
        assert_eq!(count(&diagram, ArrowKind::Influence), model.infectors().concat().len());
        for group in &model.groups {
            assert!(
                group
                    .members
                    .iter()
                    .all(|member| diagram.boxes[*member].top == diagram.boxes[group.members[0]].top)
            );
        }
    }
}

#[test]
fn a_label_in_the_model_stays_text() {
    let model = parse("group \"<b>&\": S\nS(0) = 1 \"</title><script>\"\nS -> : if(S < 1, 1, 2)").unwrap();
    let svg = Diagram::new(&model, ENGLISH).svg(&model, ENGLISH);
    assert!(
        svg.contains("&lt;b&gt;&amp;")
            && svg.contains("&lt;/title&gt;&lt;script&gt;")
            && !svg.contains("<script")
    );
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 60, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_diagram_is_clear(flows in prop::collection::vec((0..10_usize, 0..10_usize, 0..9_usize, 1..12_usize), 1..22)) {
        let end = |index: usize| if index == 9 { String::new() } else { format!("X_{index}") };
        let mut text: String = (0..9).map(|index| format!("X_{index}(0) = 1\n")).collect();
        text += "beta_h = 1\ngroup \"A long name for a group\": X_0, X_1, X_2, X_3\ngroup \"B\": X_4, X_5\ninfected X_1, X_2, X_5\n";
        for (from, to, driver, length) in flows.into_iter().filter(|(from, to, ..)| from != to) {
            text += &format!("{} -> {} : X_{driver}{}\n", end(from), end(to), "*beta_h".repeat(length * length / 9));
        }
        assert_clear(&Diagram::new(&parse(&text).unwrap(), ENGLISH));
    }
}
