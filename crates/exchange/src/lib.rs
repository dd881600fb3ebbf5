//! What leaves and enters Ambang: the scenario, its link, and users' files. Only this crate knows a wire format.

pub mod link;
mod scenario;
mod text;
mod view;

pub use scenario::{ModelSource, Opened, Scenario, ScenarioProblem};
pub use text::{NotText, decode_text};
pub use view::{AxisView, Curves, Map, View};
