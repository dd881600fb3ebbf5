//! The one value that the address bar, saved files and the command line all carry.

use std::collections::BTreeMap;

use ambang_library::{Entry, Language};
use ambang_model::{Diagnostic, ValueProblem};
use serde::{Deserialize, Serialize};

use crate::{FitSetup, Intervention, Map, Opened, Pinned, Series, Uncertainty, View, view::is_default};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Scenario {
    pub model: ModelSource,
    /// Values changed from the model's or its preset's. A starting value is named as `S(0)`.
    #[serde(default, skip_serializing_if = "is_default")]
    pub set: BTreeMap<String, f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub until: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub interventions: Vec<Intervention>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub pinned: Vec<Pinned>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub uncertainty: Option<Uncertainty>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub fit: Option<FitSetup>,
    /// Only if the sender chose to send them.
    #[serde(default, skip_serializing_if = "is_default")]
    pub cases: Option<Series>,
    /// The sender's words.
    #[serde(default, skip_serializing_if = "is_default")]
    pub title: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub note: String,
    /// `None` is the reader's own.
    #[serde(default, skip_serializing_if = "is_default")]
    pub language: Option<Language>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub view: View,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase", deny_unknown_fields)]
pub enum ModelSource {
    Library { name: String, edition: u32, preset: String },
    Text(String),
}

#[derive(Clone, Debug, PartialEq)]
pub enum ScenarioProblem {
    /// A library model, edition or preset that this version lacks.
    NotInLibrary(String),
    Model(Vec<Diagnostic>),
    Value(ValueProblem),
    BadTimeSpan,
    BadAxes,
    BadRuns,
    BadIntervention,
    BadRange,
    BadCases,
    TooMany(Counted),
}

/// The parts of a scenario that have a limit. Texts are counted in characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Counted {
    Interventions,
    Pinned,
    Sliders,
    Title,
    Note,
    Ranges,
    Runs,
}

impl Counted {
    pub fn limit(self) -> usize {
        match self {
            Self::Interventions => 24,
            Self::Pinned => 4,
            Self::Sliders => 6,
            Self::Title => 100,
            Self::Note => 500,
            Self::Ranges => 40,
            Self::Runs => 5_000,
        }
    }

    pub fn check(self, count: usize) -> Result<(), ScenarioProblem> {
        if count <= self.limit() { Ok(()) } else { Err(ScenarioProblem::TooMany(self)) }
    }
}

impl From<ValueProblem> for ScenarioProblem {
    fn from(problem: ValueProblem) -> Self {
        Self::Value(problem)
    }
}

impl ModelSource {
    /// With no preset, the entry's first.
    pub fn library(entry: &Entry, preset: Option<&str>) -> Self {
        let preset = preset.or(entry.scenarios.first().map(|preset| preset.key.as_str())).unwrap_or_default();
        Self::Library { name: entry.key.clone(), edition: entry.edition, preset: preset.to_owned() }
    }

    pub fn open(&self) -> Result<Opened, ScenarioProblem> {
        let (text, library) = match self {
            Self::Text(text) => (text, None),
            Self::Library { name, edition, preset } => {
                let entry = ambang_library::editions()
                    .iter()
                    .find(|entry| entry.key == *name && entry.edition == *edition);
                let entry = entry.ok_or_else(|| ScenarioProblem::NotInLibrary(name.clone()))?;
                let preset =
                    entry.preset(preset).ok_or_else(|| ScenarioProblem::NotInLibrary(preset.clone()))?;
                (&entry.text, Some((entry, preset)))
            }
        };
        let model = ambang_model::parse(text).map_err(ScenarioProblem::Model)?;
        let mut baseline = model.defaults();
        for (name, value) in library.iter().flat_map(|(_, preset)| &preset.set) {
            model.set(&mut baseline, name, *value)?;
        }
        Ok(Opened { text: text.clone(), model, library, baseline })
    }
}

impl Scenario {
    /// Puts the values and the time span back.
    pub fn reset_values(&mut self) {
        (self.set, self.until) = Default::default();
        self.fit.iter_mut().for_each(|fit| fit.doubted = false);
    }

    pub fn new(model: ModelSource) -> Self {
        Self {
            model,
            set: BTreeMap::new(),
            until: None,
            interventions: Vec::new(),
            pinned: Vec::new(),
            uncertainty: None,
            fit: None,
            cases: None,
            title: String::new(),
            note: String::new(),
            language: None,
            view: View::default(),
        }
    }

    /// Opens the model with the interventions written into it, and checks everything else against it.
    pub fn open(&self) -> Result<Opened, ScenarioProblem> {
        let opened = self.open_numbers()?;
        if self.until.is_some_and(|until| !Self::is_time_span(until)) {
            return Err(ScenarioProblem::BadTimeSpan);
        }
        opened.check_view(&self.view)?;
        self.uncertainty.iter().try_for_each(|uncertainty| uncertainty.design(&opened.model).map(drop))?;
        if self.cases.as_ref().is_some_and(|cases| !cases.is_sound()) {
            return Err(ScenarioProblem::BadCases);
        }
        Counted::Title.check(self.title.chars().count())?;
        Counted::Note.check(self.note.chars().count())?;
        Counted::Pinned.check(self.pinned.len())?;
        for pinned in &self.pinned {
            Counted::Title.check(pinned.name.chars().count())?;
            self.as_in(pinned).open_numbers()?;
        }
        Ok(opened)
    }

    /// The same, checking only what the results depend on.
    pub fn open_numbers(&self) -> Result<Opened, ScenarioProblem> {
        let opened = self.model.open()?;
        opened.values(self)?;
        opened.with_interventions(&self.interventions)
    }

    /// Goes to another preset of the same model, keeping the view and the interventions but none of the values.
    pub fn move_to(&mut self, key: &str) {
        let ModelSource::Library { preset, .. } = &mut self.model else { return };
        key.clone_into(preset);
        self.view
            .map
            .iter_mut()
            .flat_map(Map::axes_mut)
            .chain(&mut self.view.bifurcation)
            .for_each(|axis| axis.range = None);
        self.fit.iter_mut().for_each(|fit| fit.doubted = false);
        self.view.compare = None;
        (self.set, self.until, self.uncertainty) = (BTreeMap::new(), None, None);
    }

    pub fn is_time_span(until: f64) -> bool {
        (1e-12..=1e12).contains(&until)
    }
}
