//! A paper's printed values beside ours.

use ambang_library::{Checked, Finding, Printed};
use ambang_solver::Stable;

use crate::Words;

impl Words {
    pub fn agreement(self, checked: &Checked) -> String {
        match checked.agrees {
            Some(true) => self.say("claim-agrees"),
            Some(false) => self.say("claim-differs"),
            None => self.say("claim-added"),
        }
    }

    /// With the paper's own digits. A formula is given by its value.
    pub fn printed(self, checked: &Checked) -> String {
        let digits = |text: &str| {
            text.strip_prefix('-')
                .map_or_else(|| self.grouped(text), |size| format!("−{}", self.grouped(size)))
        };
        let item = |printed: &Printed| match printed {
            Printed::Number(text) => digits(text),
            Printed::Complex(real, imaginary) => match imaginary.strip_prefix('-') {
                Some(size) => format!("{} − {}\u{a0}i", digits(real), digits(size)),
                None => format!("{} + {}\u{a0}i", digits(real), digits(imaginary)),
            },
            Printed::Formula(_, value) => self.number(*value, 6),
            Printed::Stable(is) => self.stable(if *is { Stable::Yes } else { Stable::No }),
            Printed::Most => self.say("claim-most"),
            Printed::Above(bound) => format!(">\u{a0}{}", self.number(*bound, 6)),
            Printed::Below(bound) => format!("<\u{a0}{}", self.number(*bound, 6)),
        };
        if checked.printed.is_empty() {
            self.say("claim-not-printed")
        } else {
            checked.printed.iter().map(item).collect::<Vec<_>>().join("; ")
        }
    }

    pub fn recomputed(self, checked: &Checked) -> String {
        let digits = if checked.ours.len() > 4 { 4 } else { 6 };
        let item = |finding: &Finding| match *finding {
            Finding::Number(value) => self.number(value, digits),
            Finding::Complex(value) => self.complex(value, digits),
            Finding::Share(share) => self.percent(share),
            Finding::Count(count) => count.to_string(),
            Finding::Stable(verdict) => self.stable(verdict),
        };
        checked.ours.iter().map(item).collect::<Vec<_>>().join("; ")
    }
}
