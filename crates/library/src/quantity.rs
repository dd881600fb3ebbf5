//! The things that a claim can ask the solver for.

use std::cell::OnceCell;

use ambang_model::{Expr, Symbol, Values};
use ambang_solver::{Cycle, Equilibria, Equilibrium, Sampling, Stable, System};
use serde::{Deserialize, Serialize};

#[derive(Debug, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
pub enum Quantity {
    R0,
    /// R0 at each of several values of a parameter.
    R0With(String, Vec<f64>),
    /// The least and greatest R0 with the season frozen.
    FrozenRange,
    RtAtStart,
    RtAt(Point),
    /// The share of R0 on routes through a compartment.
    Share(String),
    /// The value of a parameter at which R0 is 1.
    Critical(String),
    EndemicCount,
    /// Expressions at a point. In a seasonal model, at the mean of the cycle.
    State(Point, Vec<String>),
    Stability(Point),
    Eigenvalues(Point),
    SlowestEigenvalue(Point),
    /// Coefficients, counted from 1, of the characteristic polynomial with the roots `without` divided out.
    Coefficients {
        at: Point,
        without: Vec<String>,
        numbers: Vec<usize>,
    },
    /// A compartment's peak, and its time.
    Peak(String),
    /// A compartment at the end of the scenario.
    AtEnd(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Point {
    DiseaseFree,
    Endemic,
    /// The endemic branch's negative continuation.
    Impossible,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Finding {
    Number(f64),
    Complex([f64; 2]),
    Share(f64),
    Count(usize),
    Stable(Stable),
}

/// A model with one claim's values.
pub struct Setting<'a> {
    system: &'a System,
    text: &'a str,
    values: Values,
    until: f64,
    equilibria: OnceCell<Option<Equilibria>>,
}

impl<'a> Setting<'a> {
    pub fn new(system: &'a System, text: &'a str, values: Values, until: f64) -> Self {
        Self { system, text, values, until, equilibria: OnceCell::new() }
    }

    /// An expression in the model's names, and its value at the start.
    pub fn formula(&self, text: &str) -> Option<(Expr, f64)> {
        self.formula_at(text, &self.system.model().starting_state(&self.values))
    }

    fn formula_at(&self, text: &str, state: &[f64]) -> Option<(Expr, f64)> {
        let expr =
            ambang_model::parse(&format!("{}\nclaimed = {text}", self.text)).ok()?.definitions.pop()?.expr;
        let value =
            self.system.observe(&self.values, std::slice::from_ref(&expr), &[0.0], &[state.to_vec()])[0][0];
        Some((expr, value))
    }

    pub fn find(&self, quantity: &Quantity) -> Option<Vec<Finding>> {
        let (system, values, model) = (self.system, &self.values, self.system.model());
        let compartment =
            |name: &str| if let Symbol::Compartment(index) = model.find(name)? { Some(index) } else { None };
        let eigenvalues = |point: &Point| Some(&self.equilibrium(*point)?.stability.as_ref()?.eigenvalues);
        let numbers = match quantity {
            Quantity::R0 => vec![system.r0(values).ok()?],
            Quantity::R0With(name, list) => {
                let mut values = values.clone();
                list.iter()
                    .map(|value| {
                        model.set(&mut values, name, *value).ok().and_then(|()| system.r0(&values).ok())
                    })
                    .collect::<Option<_>>()?
            }
            Quantity::FrozenRange => system
                .frozen_season(values)
                .ok()?
                .map(|frozen| vec![frozen.lowest.value, frozen.highest.value])?,
            Quantity::RtAtStart => vec![system.rt_at_start(values).ok()?],
            Quantity::RtAt(point) => vec![system.rt(values, &[0.0], &[self.state(*point)?])[0].ok()?],
            Quantity::Share(name) => {
                let (index, routes) = (compartment(name)?, system.derivation(values).ok()?.routes);
                return Some(vec![Finding::Share(
                    routes.iter().filter(|route| route.path.contains(&index)).map(|route| route.share).sum(),
                )]);
            }
            Quantity::Critical(name) => {
                vec![system.critical_value(values, model.parameter(name).ok()?, 1e-10).value()?]
            }
            Quantity::EndemicCount => {
                let Equilibria::Constant { endemic, .. } = self.equilibria()? else { return None };
                return Some(vec![Finding::Count(endemic.len())]);
            }
            Quantity::State(point, names) => {
                let state = self.state(*point)?;
                names.iter().map(|name| Some(self.formula_at(name, &state)?.1)).collect::<Option<_>>()?
            }
            Quantity::Stability(point) => {
                let verdict = self
                    .equilibrium(*point)
                    .map(Equilibrium::verdict)
                    .or_else(|| Some(self.cycle(*point)?.verdict))?;
                return Some(vec![Finding::Stable(verdict)]);
            }
            Quantity::Eigenvalues(point) => {
                let finding = |value: &[f64; 2]| {
                    if value[1] == 0.0 { Finding::Number(value[0]) } else { Finding::Complex(*value) }
                };
                return Some(eigenvalues(point)?.iter().map(finding).collect());
            }
            Quantity::SlowestEigenvalue(point) => vec![eigenvalues(point)?.last()?[0]],
            Quantity::Coefficients { at, without, numbers } => {
                let mut coefficients = self.equilibrium(*at)?.stability.as_ref()?.polynomial();
                for root in without {
                    divide_out(&mut coefficients, self.formula(root)?.1);
                }
                numbers
                    .iter()
                    .map(|number| coefficients.get(number.checked_sub(1)?).copied())
                    .collect::<Option<_>>()?
            }
            Quantity::Peak(name) => system
                .peak(values, self.until, &[compartment(name)?])
                .map(|peak| vec![peak.value, peak.time])?,
            Quantity::AtEnd(name) => vec![
                system.simulate(values, self.until, Sampling::Even(2)).states.last()?[compartment(name)?],
            ],
        };
        Some(numbers.into_iter().map(Finding::Number).collect())
    }

    fn equilibria(&self) -> Option<&Equilibria> {
        self.equilibria.get_or_init(|| self.system.equilibria(&self.values).ok()).as_ref()
    }

    fn equilibrium(&self, point: Point) -> Option<&Equilibrium> {
        let Equilibria::Constant { disease_free, endemic, impossible } = self.equilibria()? else {
            return None;
        };
        match point {
            Point::DiseaseFree => disease_free.as_deref().ok(),
            Point::Endemic => endemic.last(),
            Point::Impossible => impossible.as_deref(),
        }
    }

    fn cycle(&self, point: Point) -> Option<&Cycle> {
        let Equilibria::Seasonal { disease_free, endemic } = self.equilibria()? else { return None };
        if point == Point::DiseaseFree { disease_free.as_deref().ok() } else { endemic.as_deref() }
    }

    fn state(&self, point: Point) -> Option<Vec<f64>> {
        self.equilibrium(point)
            .map(|equilibrium| equilibrium.state.clone())
            .or_else(|| Some(self.cycle(point)?.mean.clone()))
    }
}

/// Synthetic division of a polynomial with a leading 1 by λ − `root`.
fn divide_out(coefficients: &mut Vec<f64>, root: f64) {
    let mut carried = 1.0;
    for coefficient in coefficients.iter_mut() {
        *coefficient += carried * root;
        carried = *coefficient;
    }
    coefficients.pop();
}
