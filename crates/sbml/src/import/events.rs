//! Events to `at` and `when` lines.

use std::collections::{BTreeMap, BTreeSet};

use ambang_model::{Comparison, Condition, Expr, Model, Symbol};
use roxmltree::Node;

use super::{
    build::{self, ZERO},
    draft::{Draft, Event},
    maths::Maths,
    quantities::Quantities,
};
use crate::{
    refusal::Cause,
    trigger::{JUST_BEFORE_START, holding},
    xml::{self, Read},
};

/// Returns the elements that became events, in their order in the text.
pub fn add<'a>(model: Node<'a, 'a>, maths: &Maths<'a>, draft: &mut Draft) -> Read<Vec<Node<'a, 'a>>> {
    let mut added = Vec::new();
    for event in xml::list(model, "listOfEvents") {
        if let Some(delay) = xml::child(event, "delay").and_then(xml::formula)
            && build::literal(&maths.number(delay)?) != Some(0.0)
        {
            return Err(Cause::Delay.at(event));
        }
        let mut changes = Vec::new();
        for (assignment, formula) in assignments(event) {
            let target = maths.quantities.named_by(assignment, "variable")?;
            maths.spend(target.name.len(), assignment)?;
            changes.push((target.name.clone(), maths.quantities.as_amount(target, maths.number(formula)?)?));
        }
        let name = event.attribute("name").or(event.attribute("id"));
        match xml::child(event, "trigger").and_then(xml::formula).filter(|_| !changes.is_empty()) {
            Some(trigger) => {
                draft.events.push(Event {
                    test: maths.test(trigger)?,
                    changes,
                    comment: name.map(str::to_owned),
                });
                added.push(event);
            }
            None => draft.notes.push(format!(
                "The event \"{}\" has no trigger or no assignment, so it has no effect.",
                name.unwrap_or_default()
            )),
        }
    }
    Ok(added)
}

fn assignments<'a>(event: Node<'a, 'a>) -> impl Iterator<Item = (Node<'a, 'a>, Node<'a, 'a>)> {
    xml::list(event, "listOfEventAssignments")
        .filter_map(|assignment| Some((assignment, xml::formula(assignment)?)))
}

fn trigger_flag<'a>(event: Node<'a, 'a>, attribute: &str) -> bool {
    // Level 2 has neither attribute, and acts as if both were true.
    xml::child(event, "trigger").and_then(|trigger| xml::flag(trigger, attribute)).unwrap_or(true)
}

/// In the text, changes at one moment all read the values from before and none cancels another. A file that asks
/// for something else is refused wherever that could show.
pub fn refuse_order_dependence<'a>(
    nodes: &[Node<'a, 'a>],
    quantities: &Quantities<'a>,
    model: &Model,
) -> Read<()> {
    let mut changers: BTreeMap<Symbol, BTreeSet<usize>> = BTreeMap::new();
    for (index, event) in model.events.iter().enumerate() {
        for (target, _) in &event.changes {
            changers.entry(*target).or_default().insert(index);
        }
    }
    let is_changed = |symbol: &Symbol, except: Option<usize>| {
        let inputs = model.inputs(&Expr::Name(*symbol));
        inputs.iter().filter_map(|input| changers.get(input)).flatten().any(|index| Some(*index) != except)
    };
    let symbols: BTreeMap<_, _> = model.symbols().map(|symbol| (model.name(symbol), symbol)).collect();
    for (index, (node, event)) in nodes.iter().copied().zip(&model.events).enumerate() {
        let is_changed_by_another = |symbol: &Symbol| is_changed(symbol, Some(index));
        if xml::flag(node, "useValuesFromTriggerTime") == Some(false)
            && event.changes.iter().flat_map(|(_, value)| value.names()).any(is_changed_by_another)
        {
            return Err(Cause::EventOrder("useValuesFromTriggerTime").at(node));
        }
        if !trigger_flag(node, "persistent")
            && event.trigger.condition().names().into_iter().any(is_changed_by_another)
        {
            return Err(Cause::EventOrder("persistent").at(node));
        }
        // The new amount would depend on whether the size changes first.
        for (assignment, _) in assignments(node) {
            if let Some(compartment) = quantities.diluted_in(quantities.named_by(assignment, "variable")?)
                && symbols.get(compartment.name.as_str()).is_some_and(|size| is_changed(size, None))
            {
                return Err(Cause::VaryingSize(compartment.id.into()).at(assignment));
            }
        }
    }
    Ok(())
}

/// Where a test that holds at the start would fire against its `initialValue`, says what it was before the start.
pub fn match_initial_values<'a>(nodes: &[Node<'a, 'a>], model: &Model, draft: &mut Draft) {
    let [before, at_start] = [JUST_BEFORE_START, 0.0].map(|time| holding(model, &model.defaults(), time));
    for ((node, event), (before, at_start)) in
        nodes.iter().zip(&mut draft.events).zip(before.into_iter().zip(at_start))
    {
        let time = |comparison| Condition::Compare(build::time(), comparison, ZERO);
        match (at_start, before, trigger_flag(*node, "initialValue")) {
            (true, false, true) => event.test = build::any(vec![time(Comparison::Less), event.test.clone()]),
            (true, true, false) => {
                event.test = build::all(vec![time(Comparison::GreaterOrEqual), event.test.clone()])
            }
            _ => {}
        }
    }
}
