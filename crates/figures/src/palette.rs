//! Colours. Those of compartments are from Okabe and Ito, and Paul Tol, and are safe for colour-blind readers.

use ambang_model::Model;

const UNINFECTED: [&str; 6] = ["#1f7fc4", "#009e73", "#56b4e9", "#8577d6", "#7d8a96", "#44aa99"];
const INFECTED: [&str; 5] = ["#d55e00", "#e69f00", "#cc79a7", "#aa4499", "#a08a2c"];

const RUNS: [&str; 8] =
    ["#8e54b5", "#3f7fd0", "#1f9e89", "#79b030", "#e0a400", "#e8642c", "#d0357a", "#7d8a96"];
pub(crate) const ACCENT: &str = "#17879a";
pub(crate) const DYING: &str = "#1f7fc4";
pub const GROWING: &str = "#d55e00";
/// For a run that is there only to compare with.
pub const BACKDROP: &str = "#7d8a96";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Theme {
    Light,
    Dark,
}

impl Theme {
    fn pick(self, light: &'static str, dark: &'static str) -> &'static str {
        if self == Self::Light { light } else { dark }
    }

    pub(crate) fn ink(self) -> &'static str {
        self.pick("#1d2630", "#e4e8ec")
    }

    pub(crate) fn muted(self) -> &'static str {
        self.pick("#55626e", "#a3afba")
    }

    pub(crate) fn grid(self) -> &'static str {
        self.pick("#e8ebee", "#2c353e")
    }

    pub(crate) fn paper(self) -> &'static str {
        self.pick("#ffffff", "#1b2229")
    }
}

/// Warm for the infected and cool for the others, the same in every figure.
pub fn compartment_colour(model: &Model, index: usize) -> &'static str {
    let infected = model.compartments[index].infected;
    let earlier = model.compartments[..index].iter().filter(|other| other.infected == infected).count();
    let colours: &[&str] = if infected { &INFECTED } else { &UNINFECTED };
    colours[earlier % colours.len()]
}

/// For overlaid runs, in an order that reads as a sequence.
pub fn run_colour(index: usize) -> &'static str {
    RUNS[index % RUNS.len()]
}
