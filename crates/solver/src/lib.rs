//! A model and its values to numbers. Each file is one method and opens with its mathematics.
//!
//! Nothing here does I/O, reads a clock or words a message. What cannot be computed is a typed answer.

mod conservation;
mod field;
mod integrate;
mod linear;
mod newton;
mod orbit;
mod root;
mod settle;
mod simulate;
mod sweep;
mod system;
mod threshold;

pub use integrate::{Stop, StopKind};
pub use simulate::{Negative, Sampling, Trajectory};
pub use sweep::{Axis, Grid, LevelSet, Scale};
pub use system::System;
pub use threshold::{Convention, DiseaseFree, NoR0, Reproduction, Threshold};

/// The most time points in one simulation.
pub const MAX_POINTS: usize = 1_000_000;
/// The most cells along one side of a level set.
pub const MAX_GRID_SIZE: usize = 2048;
