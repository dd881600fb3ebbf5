//! The worker's side: carries out tasks.

use std::{cell::RefCell, collections::HashMap};

use ambang_solver::{Sampling, System};
use wasm_bindgen::prelude::wasm_bindgen;

use super::{Answer, Message, Reply, Request, Task, map_job::MapJob};

const CURVE_POINTS: usize = 401;
/// How long a worker goes on before it reports, in milliseconds.
const SLICE: f64 = 40.0;

#[derive(Default)]
pub struct Worker {
    /// The latest model's text, and its compiled form.
    system: Option<(String, System)>,
    jobs: HashMap<u32, MapJob>,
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
        self.jobs.retain(|slot, _| !closed.contains(slot));
        if let Some(Request { text, .. }) = &request
            && self.system.as_ref().is_none_or(|(known, _)| known != text)
        {
            self.system = Some((text.clone(), System::new(ambang_model::parse(text).ok()?)));
            self.jobs.clear();
        }
        let (_, system) = self.system.as_ref()?;
        let done = |answer| Some(Reply { answer: Some(answer), progress: None });
        if let Some(Request { values, task, .. }) = request {
            match task {
                Task::Threshold => return done(Answer::Threshold(system.threshold(&values))),
                Task::Curves { until } => {
                    return done(Answer::Curves {
                        until,
                        trajectory: system.simulate(&values, until, Sampling::ForDrawing(CURVE_POINTS)),
                    });
                }
                Task::Map(axes) => {
                    let job = MapJob::new(system, values, axes, self.jobs.remove(&slot));
                    self.jobs.insert(slot, job);
                }
            }
        }
        Some(self.jobs.get_mut(&slot)?.advance(system, has_time))
    }
}
