//! Reactions to flows. What a reaction uses up is paired with what it makes, so `S + I → 2 I` is `S -> I`.

use std::collections::{HashMap, HashSet, VecDeque};

use ambang_model::{Expr, MAX_COMPARTMENTS};
use roxmltree::Node;

use super::{
    build::{self, Formula},
    draft::{Draft, Flow, Line, Role},
    maths::Maths,
    quantities::{Quantities, identifier},
};
use crate::{
    names::Names,
    refusal::Cause,
    xml::{self, Read},
};

/// Past this many flows from one reaction, its rate gets a name and is written once.
const MOST_COPIES: usize = 2;

/// From, to, and how many for each unit of the rate.
type Transfer = (Option<String>, Option<String>, Formula);

pub fn add<'a>(model: Node<'a, 'a>, maths: &Maths<'a>, names: &mut Names, draft: &mut Draft) -> Read<()> {
    for reaction in xml::list(model, "listOfReactions") {
        let id = identifier(reaction)?;
        let mut rate = rate(reaction, maths, names, draft)?;
        let transfers = transfers(reaction, maths)?;
        let declared = maths.quantities.find(id).filter(|quantity| quantity.node == reaction);
        // A reaction that changes nothing keeps its rate too, so that it does not vanish from the text.
        if declared.is_some() || !(1..=MOST_COPIES).contains(&transfers.len()) {
            let name = declared.map_or_else(|| names.fresh(id), |quantity| quantity.name.clone());
            let value = std::mem::replace(&mut rate, Expr::Name(name.clone()));
            draft.lines.push(Line::new(name, Role::Rule, value));
        }
        let is_marked =
            xml::annotation(reaction).and_then(|mark| xml::flag(mark, "newInfection")) == Some(true);
        let mut comment = reaction.attribute("name").filter(|name| !name.is_empty()).map(str::to_owned);
        draft.flows.extend(transfers.into_iter().map(|(from, to, count)| Flow {
            new_infection: is_marked && to.is_some(),
            rate: build::product([count, rate.clone()]),
            comment: comment.take(),
            from,
            to,
        }));
    }
    if !maths.quantities.is_exported && are_equations(&draft.flows) {
        draft.equations.extend(draft.flows.drain(..).filter_map(|flow| Some((flow.to?, flow.rate))));
    }
    Ok(())
}

/// Some files give each species one reaction that makes it, whose rate is its whole equation. Written as
/// equations, the flows between them are recovered.
fn are_equations(flows: &[Flow]) -> bool {
    let mut made = HashSet::new();
    flows.len() > 1 && flows.iter().all(|flow| flow.from.is_none() && made.insert(&flow.to))
}

fn rate<'a>(
    reaction: Node<'a, 'a>,
    maths: &Maths<'a>,
    names: &mut Names,
    draft: &mut Draft,
) -> Read<Formula> {
    let law = xml::child(reaction, "kineticLaw").ok_or_else(|| Cause::Missing("kineticLaw").at(reaction))?;
    let mut locals = HashMap::new();
    for local in xml::list(law, "listOfParameters").chain(xml::list(law, "listOfLocalParameters")) {
        let (id, owner) = (identifier(local)?, identifier(reaction)?);
        let value = xml::number(local, "value")?.ok_or_else(|| Cause::NoValue(id.into()).at(reaction))?;
        let name = names.claim(id).unwrap_or_else(|| names.fresh(&format!("{id}_{owner}")));
        maths.spend(name.len(), local)?;
        if locals.insert(id, name.clone()).is_some() {
            return Err(Cause::Conflict(id.into()).at(reaction));
        }
        let label = local.attribute("name").filter(|label| *label != id).map(str::to_owned);
        draft.lines.push(Line { label, ..Line::new(name, Role::Initial, Expr::Number(value)) });
    }
    let formula = xml::formula(law).ok_or_else(|| Cause::Missing("math").at(law))?;
    Ok(maths.quantities.tidied(maths.number_with(formula, &locals)?))
}

fn transfers<'a>(reaction: Node<'a, 'a>, maths: &Maths<'a>) -> Read<Vec<Transfer>> {
    let mut net: Vec<(String, f64)> = Vec::new();
    let mut unpaired = Vec::new();
    for (list, sign) in [("listOfReactants", -1.0), ("listOfProducts", 1.0)] {
        for reference in xml::list(reaction, list) {
            let Some(name) = changed_species(reference, maths.quantities)? else { continue };
            maths.spend(name.len(), reference)?;
            match (stoichiometry(reference, maths)?, net.iter().position(|(known, _)| *known == name)) {
                (Expr::Number(count), Some(position)) => net[position].1 += sign * count,
                (Expr::Number(_), None) if net.len() > MAX_COMPARTMENTS => {
                    return Err(Cause::TooComplex.at(reaction));
                }
                (Expr::Number(count), None) => net.push((name, sign * count)),
                (count, _) if sign < 0.0 => unpaired.push((Some(name), None, count)),
                (count, _) => unpaired.push((None, Some(name), count)),
            }
        }
    }
    if net.iter().any(|(_, count)| !count.is_finite()) {
        return Err(Cause::NotFinite("stoichiometry".into()).at(reaction));
    }
    Ok(paired(&net).into_iter().chain(unpaired).collect())
}

/// The species' name, unless it is on the boundary, where reactions leave it alone.
fn changed_species<'a>(reference: Node<'a, 'a>, quantities: &Quantities<'a>) -> Read<Option<String>> {
    let species = quantities.named_by(reference, "species")?;
    if xml::flag(species.node, "boundaryCondition") == Some(true) {
        return Ok(None);
    }
    if !species.is("species") || species.has_rule() || xml::flag(species.node, "constant") == Some(true) {
        return Err(Cause::Conflict(species.id.into()).at(reference));
    }
    Ok(Some(species.name.clone()))
}

fn stoichiometry<'a>(reference: Node<'a, 'a>, maths: &Maths<'a>) -> Read<Formula> {
    if let Some(varying) = xml::child(reference, "stoichiometryMath") {
        return maths.number(xml::formula(varying).ok_or_else(|| Cause::Missing("math").at(varying))?);
    }
    let declared = reference.attribute("id").and_then(|id| maths.quantities.find(id));
    if let Some(quantity) = declared.filter(|quantity| quantity.node == reference) {
        return quantity.written().map_err(|cause| cause.at(reference));
    }
    let count = xml::number(reference, "stoichiometry")?.or(maths.quantities.is_level_2.then_some(1.0));
    count.map(Expr::Number).ok_or_else(|| Cause::Missing("stoichiometry").at(reference))
}

/// Losses meet gains in the order written. What is left over leaves or enters the model.
fn paired(net: &[(String, f64)]) -> Vec<Transfer> {
    let side = |sign: f64| -> VecDeque<_> {
        net.iter()
            .map(|(name, count)| (name.clone(), sign * count))
            .filter(|(_, count)| *count > 0.0)
            .collect()
    };
    let mut sides = [side(-1.0), side(1.0)];
    let mut transfers = Vec::new();
    while let Some(count) = sides.iter().filter_map(|side| Some(side.front()?.1)).reduce(f64::min) {
        let [from, to] = sides.each_mut().map(|side| {
            let (name, whole) = side.pop_front()?;
            if whole > count {
                side.push_front((name.clone(), whole - count));
            }
            Some(name)
        });
        transfers.push((from, to, Expr::Number(count)));
    }
    transfers
}
