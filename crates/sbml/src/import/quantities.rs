//! Everything in the file that has a value: its name in the text, and the rules that set it.

use std::collections::{HashMap, HashSet};

use ambang_model::Expr;
use roxmltree::Node;

use super::build::{self, Formula, ONE};
use crate::{
    names::{Names, is_name},
    refusal::Cause,
    xml::{self, Read},
};

const LONGEST_NAME: usize = 400;

pub struct Quantity<'a> {
    pub id: &'a str,
    pub node: Node<'a, 'a>,
    pub name: String,
    /// The number in its own attributes.
    pub value: Option<f64>,
    pub assignment_rule: Option<Node<'a, 'a>>,
    pub rate_rule: Option<Node<'a, 'a>>,
    pub initial_assignment: Option<Node<'a, 'a>>,
    pub is_changed_by_event: bool,
    /// A fixed compartment of size 1 that would only clutter the formulas as a factor.
    pub is_left_out: bool,
    /// For a species that formulas read as a concentration, its compartment.
    concentration_in: Option<usize>,
}

impl Quantity<'_> {
    pub fn is(&self, tag: &str) -> bool {
        xml::tag(self.node) == tag
    }

    pub fn has_rule(&self) -> bool {
        self.assignment_rule.or(self.rate_rule).is_some()
    }

    pub fn has_value(&self) -> bool {
        self.value.is_some()
            || self.assignment_rule.or(self.initial_assignment).is_some()
            || self.is("reaction")
    }

    /// How the text refers to it. For a species, that is its amount.
    pub fn written(&self) -> Result<Formula, Cause> {
        match (self.is_left_out, self.has_value()) {
            (true, _) => Ok(ONE),
            (false, true) => Ok(Expr::Name(self.name.clone())),
            (false, false) => Err(Cause::NoValue(self.id.into())),
        }
    }
}

#[derive(Default)]
pub struct Quantities<'a> {
    pub list: Vec<Quantity<'a>>,
    pub is_level_2: bool,
    /// The file was written by Ambang.
    pub is_exported: bool,
    by_id: HashMap<&'a str, usize>,
    size_names: HashSet<String>,
}

impl<'a> Quantities<'a> {
    pub fn read(model: Node<'a, 'a>) -> Read<(Self, Names)> {
        let mut quantities = Self {
            is_level_2: xml::required(model.document().root_element(), "level")? == "2",
            is_exported: xml::annotation(model).is_some(),
            ..Self::default()
        };
        for list in ["listOfCompartments", "listOfSpecies", "listOfParameters"] {
            xml::list(model, list).try_for_each(|node| quantities.declare(node))?;
        }
        // A reaction or a stoichiometry needs a name only if something refers to it.
        let mentioned = mentioned_ids(model);
        let reactions = xml::list(model, "listOfReactions").flat_map(|reaction| {
            let references =
                xml::list(reaction, "listOfReactants").chain(xml::list(reaction, "listOfProducts"));
            [reaction].into_iter().chain(references)
        });
        for node in reactions.filter(|node| node.attribute("id").is_some_and(|id| mentioned.contains(id))) {
            quantities.declare(node)?;
        }
        quantities.read_rules(model)?;
        quantities.read_values()?;
        quantities.place_species(&mentioned)?;

        let mut names = Names::for_model_text();
        let wanted: Vec<_> = quantities.list.iter().map(|quantity| quantity.name.clone()).collect();
        for (quantity, name) in quantities.list.iter_mut().zip(names.for_each(&wanted)) {
            quantities.size_names.extend(quantity.is("compartment").then(|| name.clone()));
            quantity.name = name;
        }
        Ok((quantities, names))
    }

    fn declare(&mut self, node: Node<'a, 'a>) -> Read<()> {
        let id = identifier(node)?;
        if self.by_id.insert(id, self.list.len()).is_some() {
            return Err(Cause::Conflict(id.into()).at(node));
        }
        let spelling = xml::annotation(node).and_then(|annotation| annotation.attribute("name"));
        self.list.push(Quantity {
            id,
            node,
            name: spelling.filter(|name| is_name(name) && name.len() <= LONGEST_NAME).unwrap_or(id).into(),
            value: None,
            assignment_rule: None,
            rate_rule: None,
            initial_assignment: None,
            is_changed_by_event: false,
            is_left_out: false,
            concentration_in: None,
        });
        Ok(())
    }

    fn read_rules(&mut self, model: Node<'a, 'a>) -> Read<()> {
        let changes =
            xml::list(model, "listOfEvents").flat_map(|event| xml::list(event, "listOfEventAssignments"));
        for node in
            xml::list(model, "listOfInitialAssignments").chain(xml::list(model, "listOfRules")).chain(changes)
        {
            // With no formula, SBML gives it no effect.
            let Some(formula) = xml::formula(node) else { continue };
            let index =
                self.index(node, if xml::tag(node) == "initialAssignment" { "symbol" } else { "variable" })?;
            let target = &mut self.list[index];
            let is_second = match xml::tag(node) {
                "initialAssignment" => target.initial_assignment.replace(formula).is_some(),
                "assignmentRule" => target.assignment_rule.replace(formula).is_some(),
                "rateRule" => target.rate_rule.replace(formula).is_some(),
                _ => {
                    target.is_changed_by_event = true;
                    false
                }
            };
            let is_set_otherwise =
                target.rate_rule.or(target.initial_assignment).is_some() || target.is_changed_by_event;
            if is_second || target.is("reaction") || (target.assignment_rule.is_some() && is_set_otherwise) {
                return Err(Cause::Conflict(target.id.into()).at(node));
            }
        }
        Ok(())
    }

    fn read_values(&mut self) -> Read<()> {
        // An overridden value is never read: tools write NaN there.
        for quantity in self.list.iter_mut().filter(|quantity| !quantity.has_value()) {
            let node = quantity.node;
            quantity.value = match xml::tag(node) {
                "compartment" => xml::number(node, "size")?,
                "parameter" => xml::number(node, "value")?,
                "speciesReference" => xml::number(node, "stoichiometry")?.or(self.is_level_2.then_some(1.0)),
                _ => {
                    match (xml::number(node, "initialAmount")?, xml::number(node, "initialConcentration")?) {
                        (Some(_), Some(_)) => return Err(Cause::Conflict(quantity.id.into()).at(node)),
                        (amount, concentration) => amount.or(concentration),
                    }
                }
            };
        }
        Ok(())
    }

    fn place_species(&mut self, mentioned: &HashSet<String>) -> Read<()> {
        for index in 0..self.list.len() {
            let node = self.list[index].node;
            if xml::tag(node) != "species" {
                continue;
            }
            let place = self.index(node, "compartment")?;
            let compartment = &mut self.list[place];
            if !compartment.is("compartment") {
                return Err(Cause::Malformed("compartment".into()).at(node));
            }
            let is_fixed = !compartment.has_rule() && !compartment.is_changed_by_event;
            // Tools multiply every rate by the size. Where no formula does, it stays as a parameter.
            let is_clutter = self.is_exported || mentioned.contains(compartment.id);
            compartment.is_left_out = is_fixed && is_clutter && compartment.value == Some(1.0);
            let is_point = xml::number(compartment.node, "spatialDimensions") == Ok(Some(0.0))
                && (self.is_level_2 || !compartment.has_value());
            let is_amount = is_point || xml::flag(node, "hasOnlySubstanceUnits") == Some(true);
            self.list[index].concentration_in = (!is_amount).then_some(place);
        }
        Ok(())
    }

    fn index(&self, node: Node<'a, 'a>, attribute: &'static str) -> Read<usize> {
        let id = xml::required(node, attribute)?;
        self.by_id.get(id).copied().ok_or_else(|| Cause::UnknownName(id.into()).at(node))
    }

    /// The quantity that an attribute refers to.
    pub fn named_by(&self, node: Node<'a, 'a>, attribute: &'static str) -> Read<&Quantity<'a>> {
        Ok(&self.list[self.index(node, attribute)?])
    }

    pub fn find(&self, id: &str) -> Option<&Quantity<'a>> {
        self.by_id.get(id).map(|index| &self.list[*index])
    }

    /// The compartment, if this is a species that formulas read as a concentration.
    pub fn diluted_in(&self, quantity: &Quantity) -> Option<&Quantity<'a>> {
        quantity.concentration_in.map(|index| &self.list[index])
    }

    /// What an id means in a formula.
    pub fn meaning(&self, id: &str) -> Result<Formula, Cause> {
        let quantity = self.find(id).ok_or_else(|| Cause::UnknownName(id.into()))?;
        Ok(build::over(quantity.written()?, self.diluted_in(quantity).map_or(Ok(ONE), Quantity::written)?))
    }

    /// What SBML assigns to a quantity, in the terms that the text keeps it in.
    pub fn as_amount(&self, quantity: &Quantity, assigned: Formula) -> Read<Formula> {
        let size = self.diluted_in(quantity).map_or(Ok(ONE), Quantity::written);
        Ok(self.tidied(build::product([assigned, size.map_err(|cause| cause.at(quantity.node))?])))
    }

    pub fn tidied(&self, formula: Formula) -> Formula {
        build::cancelled(formula, |name| self.size_names.contains(name))
    }
}

/// An id becomes a name in the text, so nothing else may pass for one.
pub fn identifier<'a>(node: Node<'a, 'a>) -> Read<&'a str> {
    let id = xml::required(node, "id")?;
    if is_name(id) && id.len() <= LONGEST_NAME { Ok(id) } else { Err(Cause::Malformed("id".into()).at(node)) }
}

fn mentioned_ids<'a>(model: Node<'a, 'a>) -> HashSet<String> {
    let mention = |node: Node<'a, 'a>| match xml::tag(node) {
        "ci" => Some(xml::texts(node).concat()),
        _ => node.attribute("variable").or(node.attribute("symbol")).map(|id| id.trim().to_owned()),
    };
    model.descendants().filter_map(mention).collect()
}
