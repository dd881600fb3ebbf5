//! A model text kept in the browser, whether or not it can be read yet.

use serde::{Deserialize, Serialize};

/// Each draft has a storage key of its own that starts with this, so two tabs never rewrite one list.
pub const DRAFT_PREFIX: &str = "ambang.draft.";
const VERSION: u32 = 1;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Draft {
    version: u32,
    pub text: String,
    /// Milliseconds since 1970.
    pub saved: f64,
}

impl Draft {
    pub fn new(text: String, saved: f64) -> Self {
        Self { version: VERSION, text, saved }
    }

    /// `None` for what a later version stored, which is then left alone.
    pub fn read(stored: &str) -> Option<Self> {
        serde_json::from_str(stored).ok().filter(|draft: &Self| draft.version == VERSION)
    }

    pub fn write(&self) -> String {
        serde_json::to_string(self).unwrap_or_default()
    }
}
