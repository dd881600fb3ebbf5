//! What the page and a worker say to each other. Both are one build, so none of this is a lasting format.

use ambang_model::Values;
use ambang_solver::{Grid, Scale, Threshold, Trajectory};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Message {
    /// Which of the page's results this is for.
    pub slot: u32,
    /// `None` asks for more of the slot's unfinished task.
    pub request: Option<Request>,
    /// Slots that are no longer on the page.
    pub closed: Vec<u32>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Request {
    pub text: String,
    pub values: Values,
    pub task: Task,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Task {
    Threshold,
    Curves { until: f64 },
    Map([MapAxis; 2]),
}

/// What is `None` is left to the solver.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct MapAxis {
    pub parameter: usize,
    pub scale: Option<Scale>,
    pub range: Option<[f64; 2]>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Answer {
    Threshold(Threshold),
    Curves { until: f64, trajectory: Trajectory },
    Map(Grid),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Reply {
    /// The best so far, if it is new.
    pub answer: Option<Answer>,
    /// From 0 to 1, or `None` when the task is done.
    pub progress: Option<f64>,
}
