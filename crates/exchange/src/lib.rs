//! What leaves and enters Ambang: the scenario, its link, and users' files. Only this crate knows a wire format.

pub mod link;
mod opened;
mod scenario;
mod text;
mod view;

pub use opened::Opened;
pub use scenario::{ModelSource, Scenario, ScenarioProblem};
pub use text::{NotText, decode_text};
pub use view::{AxisView, Compare, Curves, MAX_RUNS, Map, Quantity, Tab, View};
