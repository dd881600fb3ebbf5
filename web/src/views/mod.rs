//! The parts of the page. Each reads signals and lays out markup; the arithmetic is in the other crates.

mod bifurcation;
mod compare;
mod controls;
mod curves;
mod derivation;
mod downloads;
mod equilibria;
mod levers;
mod map;
mod map_axes;
mod paper;
mod picker;
mod run_controls;
mod series;
mod stability;
mod structure;
mod tabs;
mod verdict;

pub use controls::Controls;
pub use downloads::Downloads;
pub use picker::Picker;
pub use tabs::Tabs;
pub use verdict::Verdict;
