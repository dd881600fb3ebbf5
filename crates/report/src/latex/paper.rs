//! Where a library model comes from, and how its printed results compare with ours.

use ambang_library::Printed;

use super::{
    Document, formula,
    markup::{message, text},
};

impl Document<'_> {
    pub(super) fn paper(&mut self) {
        let Some((entry, _)) = self.subject.opened.library else { return };
        let (words, claims) = (self.words, &self.analysis.claims);
        self.section(&words.say("source-and-assumptions"));
        let accepted = entry.accepted.map(|year| words.fill("accepted-in", &[("year", &year.to_string())]));
        self.blocks.push(format!(
            "{}, \\emph{{{}}}. {}",
            text(&words.list(&entry.authors)),
            text(&entry.paper),
            text(&accepted.unwrap_or_default())
        ));
        entry.assumptions.iter().for_each(|assumption| self.paragraph(assumption.get(words.0)));
        if !claims.is_empty() {
            self.section(&words.say("claims"));
            self.paragraph(&words.say("report-claims"));
        }
        for (claim, checked) in claims {
            self.minor_heading(&format!("{} ({})", claim.about.get(words.0), words.agreement(checked)));
            if let [Printed::Formula(expr, _)] = &checked.printed[..] {
                self.blocks.push(formula::display(&self.typesetter().expr(expr)));
            }
            let sides = [
                (words.say("claim-printed"), words.printed(checked)),
                (words.say("claim-ours"), words.recomputed(checked)),
            ];
            let lines =
                sides.map(|(side, values)| format!("\\emph{{{}:}} {}", text(&side), message(&values)));
            self.blocks.push(lines.join("\\newline\n"));
            claim.why.iter().chain(&claim.remark).for_each(|note| self.paragraph(note.get(words.0)));
        }
    }
}
