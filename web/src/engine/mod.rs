//! All solving happens in workers, so that nothing ever blocks a slider.
//!
//! The page sends one message at a time, and the worker answers within a short slice of time. So a task whose
//! input has changed is dropped simply by not asking for more of it.

mod lane;
mod map_job;
mod protocol;
mod worker;

pub(crate) use lane::{Computed, Lane};
pub use protocol::{Answer, MapAxis, Message, Reply, Request, Task};
pub use worker::Worker;
