//! R0 on a grid over two parameters, one cell at a time so that the caller can stop, report or start over.

use ambang_model::{Symbol, Values};
use serde::{Deserialize, Serialize};

use super::Axis;
use crate::{MAX_GRID_SIZE, NoR0, Outcome, System, threshold::Evaluator};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Grid {
    pub x: Axis,
    pub y: Axis,
    pub size: usize,
    /// Row after row from the lowest y.
    pub cells: Vec<Result<f64, NoR0>>,
    /// Another quantity at the same cells, if one was asked for.
    pub outcome: Option<(Outcome, Vec<Option<f64>>)>,
}

impl Grid {
    pub fn at(&self, column: usize, row: usize) -> Result<f64, NoR0> {
        self.cells[row * self.size + column]
    }
}

pub struct LevelSet {
    values: Values,
    grid: Grid,
    /// The cells still to compute, the next one last.
    waiting: Vec<usize>,
    evaluator: Evaluator,
}

impl LevelSet {
    pub fn new(system: &System, values: &Values, [x, y]: [Axis; 2], size: usize) -> Self {
        let size = size.clamp(1, MAX_GRID_SIZE);
        let mut waiting: Vec<usize> = (0..size * size).rev().collect();
        // Along a line on which the disease-free state is the same, it is found once.
        if system.disease_free.constants.contains(&Symbol::Parameter(x.parameter)) {
            waiting.iter_mut().for_each(|cell| *cell = *cell % size * size + *cell / size);
        }
        let grid = Grid { x, y, size, cells: vec![Err(NoR0::NotConverged); size * size], outcome: None };
        Self { values: values.clone(), grid, waiting, evaluator: Evaluator::default() }
    }

    pub fn with_outcome(mut self, outcome: Option<Outcome>) -> Self {
        self.grid.outcome = outcome.map(|outcome| (outcome, vec![None; self.grid.cells.len()]));
        self
    }

    /// The same ranges with a cell between each two, keeping those of this finished grid.
    pub fn refined(&self, system: &System) -> Self {
        let Grid { x, y, size, .. } = self.grid;
        let outcome = self.grid.outcome.as_ref();
        let mut finer = Self::new(system, &self.values, [x, y], 2 * size - 1)
            .with_outcome(outcome.map(|(outcome, _)| *outcome));
        let grid = &mut finer.grid;
        finer.waiting.retain(|cell| {
            let (row, column) = (cell / grid.size, cell % grid.size);
            let is_known = row % 2 == 0 && column % 2 == 0 && grid.size == 2 * size - 1;
            if is_known {
                let known = row / 2 * size + column / 2;
                grid.cells[*cell] = self.grid.cells[known];
                grid.outcome
                    .iter_mut()
                    .zip(outcome)
                    .for_each(|((_, cells), (_, coarse))| cells[*cell] = coarse[known]);
            }
            !is_known
        });
        finer
    }

    /// Computes one cell. Returns the grid once there are none left.
    pub fn advance(&mut self, system: &System) -> Option<&Grid> {
        if let Some(cell) = self.waiting.pop() {
            let Grid { x, y, size, .. } = self.grid;
            self.values.parameters[x.parameter] = x.step(cell % size, size);
            self.values.parameters[y.parameter] = y.step(cell / size, size);
            self.grid.cells[cell] = self.evaluator.r0(system, &self.values);
            if let Some((outcome, cells)) = &mut self.grid.outcome {
                cells[cell] = system.outcome(&self.values, *outcome);
            }
        }
        self.waiting.is_empty().then_some(&self.grid)
    }

    pub fn finish(mut self, system: &System) -> Grid {
        while self.advance(system).is_none() {}
        self.grid
    }

    pub fn cells_done(&self) -> usize {
        self.grid.cells.len() - self.waiting.len()
    }
}
