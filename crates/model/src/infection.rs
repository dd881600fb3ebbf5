//! Which compartments are infected and which flows are new infections, where the text does not say.
//!
//! A *contact* is a flow that needs someone besides those who move: it stops when every other compartment
//! is empty. The infected compartments are those that contacts fill, and those on the way from there to a
//! compartment that contacts need. A name decides only where the equations cannot.

use std::collections::BTreeSet;

use crate::{
    Flow, Model, Symbol,
    numeric::{Graph, Node, Rule},
};

type Set = BTreeSet<usize>;

pub(crate) fn infer(model: &mut Model) {
    if model.infected_inferred {
        for index in Network::new(model).infected() {
            model.compartments[index].infected = true;
        }
    }
    if !model.flows.iter().any(|flow| flow.new_infection) {
        let marks: Vec<bool> = model.flows.iter().map(|flow| model.is_standard_infection(flow)).collect();
        model.flows.iter_mut().zip(marks).for_each(|(flow, mark)| flow.new_infection = mark);
    }
}

impl Model {
    pub fn is_infected(&self, end: Option<usize>) -> bool {
        end.is_some_and(|index| self.compartments[index].infected)
    }

    /// Into an infected compartment, from an uninfected one or from outside, at a rate that depends on an
    /// infected one.
    pub fn is_standard_infection(&self, flow: &Flow) -> bool {
        let is_infected =
            |input: &Symbol| matches!(*input, Symbol::Compartment(index) if self.is_infected(Some(index)));
        self.is_infected(flow.to)
            && !self.is_infected(flow.from)
            && self.inputs(&flow.rate).iter().any(is_infected)
    }

    /// For each flow, the infected compartments that drive it, besides its own source. One that only dilutes,
    /// as in a total under a fraction line, is not among them.
    pub fn infectors(&self) -> Vec<Vec<usize>> {
        let infected = self.infected();
        let needs = Network::new(self).needs(&infected.iter().copied().collect());
        let driving = |(flow, needs): (&Flow, Set)| {
            let infects = self.is_infected(flow.to);
            needs.into_iter().filter(|index| infects && flow.from != Some(*index)).collect()
        };
        self.flows.iter().zip(needs).map(driving).collect()
    }
}

struct Network<'a> {
    model: &'a Model,
    graph: Graph,
    rates: Vec<Node>,
}

impl<'a> Network<'a> {
    fn new(model: &'a Model) -> Self {
        let mut graph = Graph::new(model);
        let rates = model.flows.iter().map(|flow| graph.lower(&flow.rate)).collect();
        Self { model, graph, rates }
    }

    fn infected(mut self) -> Set {
        let flows = &self.model.flows;
        let contacts = self.contacts();
        let filled: Set = contacts.iter().filter_map(|index| flows[*index].to).collect();
        let infectious: Set = contacts.iter().flat_map(|index| self.partners(*index)).collect();

        let progressions: Vec<_> = (0..flows.len())
            .filter(|index| !contacts.contains(index))
            .filter_map(|index| flows[index].to.zip(flows[index].from))
            .collect();
        let carriers_of_infection = spread(infectious.clone(), &progressions);
        let carriers = spread(&filled | &infectious, &progressions);
        let susceptible: Set = contacts
            .iter()
            .filter_map(|index| flows[*index].from)
            .filter(|from| !carriers.contains(from))
            .collect();

        let mut candidates: Set = &(0..self.model.compartments.len()).collect() - &susceptible;
        self.keep_those_that_stay_empty(&mut candidates);
        let links = self.links(&candidates);
        let backwards: Vec<_> = links.iter().map(|(from, to)| (*to, *from)).collect();
        let marked = flows.iter().any(|flow| flow.new_infection);
        // Contact also sends people into quarantine or makes them careful. Such classes are named like S_q.
        let is_susceptible = |index: &usize| {
            self.model.compartments[*index].name.starts_with('S') && !carriers_of_infection.contains(index)
        };
        let filled = if marked {
            filled
        } else {
            (&filled & &candidates).into_iter().filter(|index| !is_susceptible(index)).collect()
        };
        let infected = &spread(filled.clone(), &links) & &spread(filled, &backwards);
        let passes_on = links.iter().any(|(from, to)| infected.contains(from) && infected.contains(to));
        if marked || passes_on { &infected | &self.dead_ends(&infected, &candidates) } else { Set::new() }
    }

    /// The sick who infect nobody, such as people with rabies. Only their name tells them from the recovered, and
    /// R0 is the same with or without them.
    fn dead_ends(&self, infected: &Set, candidates: &Set) -> Set {
        let flows = &self.model.flows;
        let is_named_so = |index: &usize| {
            let name = &self.model.compartments[*index].name;
            name.starts_with("I_") || (name.starts_with('I') && name.len() <= 2)
        };
        let next = flows
            .iter()
            .filter(|flow| flow.from.is_some_and(|from| infected.contains(&from)))
            .filter_map(|flow| flow.to);
        let is_left = |index: &usize| flows.iter().any(|flow| flow.from == Some(*index));
        next.filter(is_named_so).filter(is_left).filter(|index| candidates.contains(index)).collect()
    }

    /// The flows marked `=>`; else the contacts between compartments; else those that enter from outside.
    fn contacts(&mut self) -> Vec<usize> {
        let flows = &self.model.flows;
        let marked: Vec<usize> = (0..flows.len()).filter(|index| flows[*index].new_infection).collect();
        if !marked.is_empty() {
            return marked;
        }
        let (inside, entering): (Vec<usize>, Vec<usize>) = (0..flows.len())
            .filter(|index| {
                let (flow, rate) = (&flows[*index], self.rates[*index]);
                let others = self.all_but(flow.from.or(flow.to));
                flow.to.is_some()
                    && rate != Node::ZERO
                    && self.graph.with_empty(&[rate], &others) == [Node::ZERO]
            })
            .partition(|index| flows[*index].from.is_some());
        if inside.is_empty() { entering } else { inside }
    }

    fn all_but(&self, kept: Option<usize>) -> Vec<usize> {
        (0..self.model.compartments.len()).filter(|index| Some(*index) != kept).collect()
    }

    /// The compartments of which any one, with the flow's source, is enough to start it.
    fn partners(&mut self, flow: usize) -> Vec<usize> {
        let others = self.all_but(self.model.flows[flow].from);
        let slopes = self.slopes_when_empty(&[self.rates[flow]], &others);
        others
            .into_iter()
            .zip(slopes)
            .filter(|(_, slope)| *slope != Node::ZERO)
            .map(|(index, _)| index)
            .collect()
    }

    fn slopes_when_empty(&mut self, rates: &[Node], compartments: &[usize]) -> Vec<Node> {
        let variables: Vec<_> = compartments.iter().copied().map(Symbol::Compartment).collect();
        let slopes = self.graph.jacobian(rates, &variables, Rule::Exact);
        self.graph.with_empty(&slopes, compartments)
    }

    /// Drops compartments that something fills even when all of `set` is empty.
    fn keep_those_that_stay_empty(&mut self, set: &mut Set) {
        loop {
            let rates = self.graph.with_empty(&self.rates, &set.iter().copied().collect::<Vec<_>>());
            let size = set.len();
            for (flow, _) in self.model.flows.iter().zip(rates).filter(|(_, rate)| *rate != Node::ZERO) {
                set.retain(|index| flow.to != Some(*index));
            }
            if set.len() == size {
                return;
            }
        }
    }

    /// For each flow, the members of `set` that start it when all of `set` is empty.
    fn needs(&mut self, set: &Set) -> Vec<Set> {
        let members: Vec<usize> = set.iter().copied().collect();
        let rates = self.rates.clone();
        let slopes = self.slopes_when_empty(&rates, &members);
        let starts = |flow: usize, column: usize| slopes[column * rates.len() + flow] != Node::ZERO;
        (0..rates.len())
            .map(|flow| {
                (0..members.len())
                    .filter(|column| starts(flow, *column))
                    .map(|column| members[column])
                    .collect()
            })
            .collect()
    }

    /// Pairs within `set` of a compartment and one that it fills.
    fn links(&mut self, set: &Set) -> Vec<(usize, usize)> {
        let needs = self.needs(set);
        let filling = self.model.flows.iter().zip(needs).filter_map(|(flow, needs)| Some((flow.to?, needs)));
        filling
            .filter(|(to, _)| set.contains(to))
            .flat_map(|(to, needs)| needs.into_iter().map(move |from| (from, to)))
            .collect()
    }
}

/// `set` with all that can be reached from it along `links`.
pub(crate) fn spread(mut set: BTreeSet<usize>, links: &[(usize, usize)]) -> BTreeSet<usize> {
    let mut waiting: Vec<usize> = set.iter().copied().collect();
    while let Some(current) = waiting.pop() {
        waiting
            .extend(links.iter().filter(|(from, to)| *from == current && set.insert(*to)).map(|(_, to)| *to));
    }
    set
}
