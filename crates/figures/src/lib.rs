//! Everything that is drawn, as plain functions from a model and its results: no browser is needed to test it.

pub mod diagram;
mod palette;
pub mod plot;
mod slider;

pub use palette::{Theme, compartment_colour, run_colour};
pub use slider::{Slider, rounded_on};
