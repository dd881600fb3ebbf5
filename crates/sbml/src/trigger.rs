//! Whether a trigger counts as already true at the start.
//!
//! SBML says so with `initialValue`. Model text reads the test itself just before t = 0.

use ambang_model::{Expr, Model, Symbol, Values, numeric::evaluate};

pub const JUST_BEFORE_START: f64 = -f64::MIN_POSITIVE;

/// For each event, whether its test holds for the starting state at this time.
pub fn holding(model: &Model, values: &Values, time: f64) -> Vec<bool> {
    let mut at_time =
        |symbol: &Symbol| if *symbol == Symbol::Time { Expr::Number(time) } else { Expr::Name(*symbol) };
    let starts = model.starting_state(values).into_iter().map(Some).collect();
    let mut frozen = model.clone();
    for definition in &mut frozen.definitions {
        definition.expr = definition.expr.substitute(&mut at_time);
    }
    let value_of = frozen.reader_at_start(&Values { starts, ..values.clone() });
    let holds = |test| {
        let choice = Expr::If(Box::new(test), Box::new(Expr::Number(1.0)), Box::new(Expr::Number(0.0)));
        evaluate(&choice, &|symbol| value_of(*symbol)) == 1.0
    };
    model.events.iter().map(|event| holds(event.trigger.condition().substitute(&mut at_time))).collect()
}
