//! The parts of the page. Each reads signals and lays out markup; the arithmetic is in the other crates.

mod about;
mod controls;
mod curves;
mod map;
mod map_axes;
mod picker;
mod structure;
mod verdict;

pub use about::About;
pub use controls::Controls;
pub use curves::Curves;
pub use map::Map;
pub use picker::Picker;
pub use structure::Structure;
pub use verdict::Verdict;
