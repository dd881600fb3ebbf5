//! The worker's side: carries out tasks.

use std::{cell::RefCell, collections::HashMap};

use ambang_model::Values;
use ambang_solver::{Sampling, System};
use wasm_bindgen::prelude::wasm_bindgen;

use super::{Answer, Message, Reply, Request, Task, list_job::ListJob, map_job::MapJob};

const CURVE_POINTS: usize = 401;
/// How long a worker goes on before it reports, in milliseconds.
const SLICE: f64 = 40.0;

#[derive(Default)]
pub struct Worker {
    /// The latest model's text, and its compiled form.
    system: Option<(String, System)>,
    maps: HashMap<u32, MapJob>,
    lists: HashMap<u32, ListJob>,
}

thread_local!(static WORKER: RefCell<Worker> = RefCell::default());

/// Called by `worker.js`. An empty reply tells the page that the message could not be served.
#[wasm_bindgen]
pub fn work(message: &[u8]) -> Vec<u8> {
    let deadline = js_sys::Date::now() + SLICE;
    let serve =
        |message| WORKER.with_borrow_mut(|worker| worker.serve(message, &|| js_sys::Date::now() < deadline));
    postcard::from_bytes(message)
        .ok()
        .and_then(serve)
        .and_then(|reply| postcard::to_allocvec(&reply).ok())
        .unwrap_or_default()
}

impl Worker {
    pub fn serve(
        &mut self,
        Message { slot, request, closed }: Message,
        has_time: &dyn Fn() -> bool,
    ) -> Option<Reply> {
        self.maps.retain(|slot, _| !closed.contains(slot));
        self.lists.retain(|slot, _| !closed.contains(slot));
        if let Some(Request { text, .. }) = &request
            && self.system.as_ref().is_none_or(|(known, _)| known != text)
        {
            self.system = Some((text.clone(), System::new(ambang_model::parse(text).ok()?)));
            self.maps.clear();
            self.lists.clear();
        }
        let (_, system) = self.system.as_ref()?;
        if let Some(Request { values, task, .. }) = request {
            match task {
                Task::Map(axes, outcome) => {
                    let job = MapJob::new(system, values, axes, outcome, self.maps.remove(&slot));
                    self.maps.insert(slot, job);
                }
                Task::Levers => drop(self.lists.insert(slot, ListJob::levers(values))),
                Task::Claims(key) => {
                    drop(self.lists.insert(slot, ListJob::Claims(ambang_library::entry(&key)?, Vec::new())))
                }
                task => return Some(Reply { answer: at_once(system, &values, task), progress: None }),
            }
        }
        let map = self.maps.get_mut(&slot).map(|job| job.advance(system, has_time));
        map.or_else(|| Some(self.lists.get_mut(&slot)?.advance(system, has_time)))
    }
}

fn at_once(system: &System, values: &Values, task: Task) -> Option<Answer> {
    let sampling = Sampling::ForDrawing(CURVE_POINTS);
    Some(match task {
        Task::Threshold { until } => {
            Answer::Threshold((system.threshold(values), system.sense(values, until)))
        }
        Task::Runs { until, each } => Answer::Runs((
            until,
            each.iter().map(|values| system.simulate(values, until, sampling)).collect(),
        )),
        Task::Rt { until } => {
            let run = system.simulate(values, until, sampling);
            let rt = system.rt_along(values, &run);
            Answer::Rt((until, run.times, rt))
        }
        Task::Incidence { until } => {
            let (run, incidence) = system.incidence(values, until, sampling);
            Answer::Incidence((until, run.times, incidence))
        }
        Task::Derivation => {
            Answer::Derivation(Box::new((system.derivation(values), system.conventions(values))))
        }
        Task::Equilibria => Answer::Equilibria(system.equilibria(values)),
        Task::Jacobian => Answer::Jacobian(system.symbolic_jacobian(values)),
        Task::Bifurcation(axis) => Answer::Bifurcation(system.bifurcation(
            values,
            axis.chosen().unwrap_or_else(|| system.frame_one(values, axis.parameter, axis.scale)),
        )),
        Task::Document(link) => {
            let scenario = ambang_exchange::link::read(&link).ok()?;
            let words = ambang_words::Words(scenario.language?);
            Answer::Document(ambang_report::latex_document(&scenario.open().ok()?, &scenario, words))
        }
        Task::Map(..) | Task::Levers | Task::Claims(_) => return None,
    })
}
