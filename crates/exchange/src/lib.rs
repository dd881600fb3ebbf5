//! What leaves and enters Ambang: the scenario, its link, drafts, tables and users' files.

mod draft;
pub mod embed;
pub mod file;
mod intervention;
pub mod link;
mod opened;
mod pinned;
mod retype;
mod scenario;
mod table;
mod text;
mod view;

pub use draft::{DRAFT_PREFIX, Draft};
pub use intervention::{Change, Intervention};
pub use opened::Opened;
pub use pinned::Pinned;
pub use scenario::{Counted, ModelSource, Scenario, ScenarioProblem};
pub use table::{Cell, Table};
pub use text::{NotText, decode_text};
pub use view::{AxisView, Compare, Curves, MAX_RUNS, Map, Quantity, Tab, View};
