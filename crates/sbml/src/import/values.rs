//! Species, parameters and sizes to lines of the text, and rate rules to equations.

use std::collections::HashSet;

use ambang_model::{Expr, Limits};
use roxmltree::Node;

use super::{
    build::{self, Formula},
    draft::{Draft, Line, Role},
    maths::Maths,
    quantities::Quantity,
};
use crate::{
    refusal::Cause,
    xml::{self, Read},
};

pub fn declare(maths: &Maths, draft: &mut Draft) -> Read<()> {
    for quantity in maths.quantities.list.iter().filter(|quantity| !quantity.is("reaction")) {
        let Quantity { id, node, .. } = *quantity;
        if quantity.is_left_out {
            let note = format!("The SBML compartment {id} has size 1 and is left out.");
            draft.notes.extend((!maths.quantities.is_exported).then_some(note));
        } else if quantity.has_value() {
            draft.lines.push(line(quantity, maths)?);
        } else if quantity.is("species") || quantity.has_rule() || quantity.is_changed_by_event {
            return Err(Cause::NoValue(id.into()).at(node));
        } else {
            // A formula that needs it is refused.
            draft.notes.push(format!("{id} has no value and is not used."));
        }
    }
    Ok(())
}

fn line<'a>(quantity: &Quantity<'a>, maths: &Maths<'a>) -> Read<Line> {
    let value = value(quantity, maths)?;
    let number = build::literal(&value);
    let role = if quantity.assignment_rule.is_some() {
        Role::Rule
    } else if quantity.is("species") || quantity.rate_rule.is_some() {
        Role::Compartment
    } else if quantity.is_changed_by_event {
        // An event cannot change a definition.
        if number.is_some() { Role::Switched } else { Role::Compartment }
    } else {
        Role::Initial
    };
    let fits =
        |limits: &Limits| role != Role::Compartment && number.is_some_and(|value| limits.contains(value));
    // Many tools repeat the id as the name.
    let is_label = |name: &&str| maths.quantities.is_exported || !(name.is_empty() || *name == quantity.id);
    Ok(Line {
        limits: limits(quantity.node).filter(fits),
        label: quantity.node.attribute("name").filter(is_label).map(str::to_owned),
        ..Line::new(quantity.name.clone(), role, value)
    })
}

fn value<'a>(quantity: &Quantity<'a>, maths: &Maths<'a>) -> Read<Formula> {
    let Quantity { id, node, .. } = *quantity;
    if let Some(formula) = quantity.assignment_rule.or(quantity.initial_assignment) {
        return maths.quantities.as_amount(quantity, maths.number(formula)?);
    }
    let number = Expr::Number(quantity.value.ok_or_else(|| Cause::NoValue(id.into()).at(node))?);
    if !node.has_attribute("initialConcentration") {
        return Ok(number);
    }
    let size = maths.quantities.named_by(node, "compartment")?.written().map_err(|cause| cause.at(node))?;
    Ok(build::product([number, size]))
}

fn limits<'a>(node: Node<'a, 'a>) -> Option<Limits> {
    let annotation = xml::annotation(node)?;
    let bound = |attribute| annotation.attribute(attribute)?.trim().parse::<f64>().ok();
    Some(Limits { low: bound("low")?, high: bound("high")? }).filter(|limits| limits.low < limits.high)
}

pub fn add_rate_rules(maths: &Maths, varying: &HashSet<String>, draft: &mut Draft) -> Read<()> {
    let quantities = maths.quantities;
    for (quantity, rule) in
        quantities.list.iter().filter_map(|quantity| Some((quantity, quantity.rate_rule?)))
    {
        let mut rate = quantities.as_amount(quantity, maths.number(rule)?)?;
        if let Some(compartment) = quantities.diluted_in(quantity) {
            if let Some(growth) = compartment.rate_rule {
                // The rule is for the concentration c, and the amount is c·V, so (c·V)′ = c′·V + c·V′.
                let concentration = quantities.meaning(quantity.id).map_err(|cause| cause.at(rule))?;
                rate = build::sum([rate, build::product([concentration, maths.number(growth)?])]);
            } else if compartment.assignment_rule.is_some() && varying.contains(&compartment.name) {
                return Err(Cause::VaryingSize(compartment.id.into()).at(rule));
            }
        }
        draft.equations.push((quantity.name.clone(), rate));
    }
    Ok(())
}
