//! Scenarios of one model, set aside to be compared.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::{Intervention, ModelSource, Scenario, view::is_default};

/// It shares the model and the time span of the scenario that holds it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Pinned {
    #[serde(skip_serializing_if = "is_default")]
    pub name: String,
    /// Of a library model.
    #[serde(skip_serializing_if = "is_default")]
    pub preset: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub set: BTreeMap<String, f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub interventions: Vec<Intervention>,
}

impl Scenario {
    pub fn as_pinned(&self) -> Pinned {
        let preset =
            if let ModelSource::Library { preset, .. } = &self.model { Some(preset.clone()) } else { None };
        Pinned {
            name: String::new(),
            preset,
            set: self.set.clone(),
            interventions: self.interventions.clone(),
        }
    }

    pub fn is_pinned(&self) -> bool {
        let current = self.as_pinned();
        self.pinned.iter().any(|pinned| Pinned { name: String::new(), ..pinned.clone() } == current)
    }

    /// This scenario with the numbers of a pinned one.
    pub fn as_in(&self, pinned: &Pinned) -> Self {
        let mut scenario =
            Self { set: pinned.set.clone(), interventions: pinned.interventions.clone(), ..self.clone() };
        if let (ModelSource::Library { preset, .. }, Some(wanted)) = (&mut scenario.model, &pinned.preset) {
            preset.clone_from(wanted);
        }
        scenario
    }
}
