//! The part of a scenario that says what is on screen. Every field has a default and is left out when at it.

use serde::{Deserialize, Serialize};

pub(crate) fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct View {
    #[serde(skip_serializing_if = "is_default")]
    pub curves: Curves,
    /// `None` is the model's first ready-made pair.
    #[serde(skip_serializing_if = "is_default")]
    pub map: Option<Map>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Curves {
    #[serde(skip_serializing_if = "is_default")]
    pub log: bool,
    /// A figure for each compartment.
    #[serde(skip_serializing_if = "is_default")]
    pub each: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Map {
    pub x: AxisView,
    pub y: AxisView,
}

/// What is `None` is chosen to show both the current point and the threshold.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct AxisView {
    pub name: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub log: Option<bool>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub range: Option<[f64; 2]>,
}

impl Map {
    pub fn over(names: [&str; 2]) -> Self {
        let [x, y] = names.map(|name| AxisView { name: name.to_owned(), log: None, range: None });
        Self { x, y }
    }

    pub fn axes(&self) -> [&AxisView; 2] {
        [&self.x, &self.y]
    }

    pub fn axes_mut(&mut self) -> [&mut AxisView; 2] {
        [&mut self.x, &mut self.y]
    }
}
