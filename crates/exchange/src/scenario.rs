//! The one value that the address bar, saved files and the command line all carry.

use std::collections::BTreeMap;

use ambang_library::{Entry, Language, Preset};
use ambang_model::{Diagnostic, Model, Setting, ValueProblem, Values};
use serde::{Deserialize, Serialize};

use crate::{Map, View, view::is_default};

/// The time span of a model that names none.
const DEFAULT_UNTIL: f64 = 100.0;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Scenario {
    pub model: ModelSource,
    /// Values changed from the model's or its preset's. A starting value is named as `S(0)`.
    #[serde(default, skip_serializing_if = "is_default")]
    pub set: BTreeMap<String, f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub until: Option<f64>,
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
}

impl From<ValueProblem> for ScenarioProblem {
    fn from(problem: ValueProblem) -> Self {
        Self::Value(problem)
    }
}

/// A scenario's model, ready for any values.
#[derive(Clone, Debug, PartialEq)]
pub struct Opened {
    pub text: String,
    pub model: Model,
    pub library: Option<(&'static Entry, &'static Preset)>,
    /// The model's values with its preset's applied.
    pub baseline: Values,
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
                let entry = ambang_library::entry(name).filter(|entry| entry.edition == *edition);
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
    pub fn new(model: ModelSource) -> Self {
        Self { model, set: BTreeMap::new(), until: None, language: None, view: View::default() }
    }

    /// Opens the model and checks everything else against it.
    pub fn open(&self) -> Result<Opened, ScenarioProblem> {
        let opened = self.model.open()?;
        opened.values(self)?;
        if self.until.is_some_and(|until| !Self::is_time_span(until)) {
            return Err(ScenarioProblem::BadTimeSpan);
        }
        if let Some(map) = &self.view.map {
            opened.check_map(map)?;
        }
        Ok(opened)
    }

    /// Goes to another preset of the same model, keeping the view but none of the numbers.
    pub fn move_to(&mut self, model: ModelSource) {
        self.view.map.iter_mut().flat_map(Map::axes_mut).for_each(|axis| axis.range = None);
        (self.model, self.set, self.until) = (model, BTreeMap::new(), None);
    }

    pub fn is_time_span(until: f64) -> bool {
        (1e-12..=1e12).contains(&until)
    }
}

impl Opened {
    pub fn values(&self, scenario: &Scenario) -> Result<Values, ValueProblem> {
        let mut values = self.baseline.clone();
        scenario.set.iter().try_for_each(|(name, value)| self.model.set(&mut values, name, *value))?;
        Ok(values)
    }

    pub fn usual_until(&self) -> f64 {
        self.library.map_or(DEFAULT_UNTIL, |(_, preset)| preset.until)
    }

    pub fn until(&self, scenario: &Scenario) -> f64 {
        scenario.until.unwrap_or(self.usual_until())
    }

    /// Changes a value in the scenario, or with `None` puts it back. A value that is at its baseline is not kept.
    pub fn change(
        &self,
        scenario: &mut Scenario,
        setting: Setting,
        value: Option<f64>,
    ) -> Result<(), ValueProblem> {
        value.map_or(Ok(()), |value| self.model.check(setting, value))?;
        scenario.set.retain(|name, _| self.model.setting(name) != Ok(setting));
        let baseline = match setting {
            Setting::Parameter(index) => Some(self.baseline.parameters[index]),
            // A starting value with a formula would follow it again, so it is kept even where they agree.
            Setting::Start(index) if !self.model.compartments[index].start.names().is_empty() => {
                self.baseline.starts[index]
            }
            Setting::Start(_) => Some(self.model.value(&self.baseline, setting)),
        };
        scenario.set.extend(
            value.filter(|_| value != baseline).map(|value| (self.model.setting_name(setting), value)),
        );
        Ok(())
    }

    /// Whether the baseline value is ours and not the paper's.
    pub fn is_ours(&self, setting: Setting) -> bool {
        let name = self.model.setting_name(setting);
        self.library.is_some_and(|(entry, preset)| entry.ours.contains(&name) || preset.ours.contains(&name))
    }

    pub fn model_in(&self, language: Language) -> Model {
        self.library.map_or_else(|| self.model.clone(), |(entry, _)| entry.translate(&self.model, language))
    }

    /// The scenario's level set, or the first that the model offers. `None` with fewer than two parameters.
    pub fn map(&self, scenario: &Scenario) -> Option<Map> {
        let ready_made = || self.library?.0.maps.first().map(|[x, y]| Map::over([x, y]));
        let first_two = || self.model.parameters.first_chunk().map(|[x, y]| Map::over([&x.name, &y.name]));
        scenario.view.map.clone().or_else(ready_made).or_else(first_two)
    }

    /// The two parameters, if they differ and any ranges rise within their limits.
    pub fn check_map(&self, map: &Map) -> Result<[usize; 2], ScenarioProblem> {
        let parameters = [self.model.parameter(&map.x.name)?, self.model.parameter(&map.y.name)?];
        for (axis, parameter) in map.axes().into_iter().zip(parameters) {
            let Some([low, high]) = axis.range else { continue };
            [low, high]
                .into_iter()
                .try_for_each(|end| self.model.check(Setting::Parameter(parameter), end))?;
            if low >= high || !(high - low).is_finite() || (axis.log == Some(true) && low <= 0.0) {
                return Err(ScenarioProblem::BadAxes);
            }
        }
        if parameters[0] == parameters[1] { Err(ScenarioProblem::BadAxes) } else { Ok(parameters) }
    }
}
