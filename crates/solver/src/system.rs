//! A model compiled once, for any number of runs with different values.

use ambang_model::{
    Cure, Expr, Model, Values,
    numeric::{Graph, Node, Program},
};

use crate::{field::Field, threshold::Transmission};

pub struct System {
    model: Model,
    /// The equations as written.
    pub(crate) written: Field,
    /// The equations before any dated change, with every infected compartment held at zero.
    pub(crate) disease_free: Field,
    /// F and V before any dated change.
    pub(crate) transmission: Transmission,
    pub(crate) cure: Cure,
    pub(crate) has_dated_changes: bool,
    period: Option<Program>,
}

/// What compiled programs are bound to.
#[derive(Clone, Debug)]
pub(crate) struct Inputs {
    pub parameters: Vec<f64>,
    pub start: Vec<f64>,
}

impl System {
    pub fn new(model: Model) -> Self {
        let mut graph = Graph::new(&model);
        let rates: Vec<Node> = model.flows.iter().map(|flow| graph.lower(&flow.rate)).collect();
        let baseline = graph.before_dated_changes(&rates);
        let period = model.period.as_ref().map(|period| graph.lower(period));
        Self {
            written: Field::new(&model, &mut graph, &rates, &[]),
            disease_free: Field::new(&model, &mut graph, &baseline, &model.infected()),
            transmission: Transmission::new(&model, &mut graph, &baseline),
            cure: Cure::new(&model),
            has_dated_changes: baseline != rates,
            period: period.map(|period| graph.compile(&[period])),
            model,
        }
    }

    pub fn model(&self) -> &Model {
        &self.model
    }

    pub(crate) fn inputs(&self, values: &Values) -> Inputs {
        Inputs { parameters: values.parameters.clone(), start: self.model.starting_state(values) }
    }

    pub(crate) fn period(&self, inputs: &Inputs) -> Option<f64> {
        self.period
            .as_ref()
            .map(|program| program.bind(&inputs.parameters, &inputs.start).values(0.0, &[])[0])
    }

    /// Each expression at each of the times and states, one list for each expression.
    pub fn observe(
        &self,
        values: &Values,
        exprs: &[Expr],
        times: &[f64],
        states: &[Vec<f64>],
    ) -> Vec<Vec<f64>> {
        let mut graph = Graph::new(&self.model);
        let nodes: Vec<Node> = exprs.iter().map(|expr| graph.lower(expr)).collect();
        let program = graph.compile(&nodes);
        let inputs = self.inputs(values);
        let mut machine = program.bind(&inputs.parameters, &inputs.start);
        let rows: Vec<_> =
            times.iter().zip(states).map(|(time, state)| machine.values(*time, state)).collect();
        (0..exprs.len()).map(|column| rows.iter().map(|row| row[column]).collect()).collect()
    }
}
