//! Routes for arrows: A* on a square grid, which pays for length, bends, crossings and crowding.
//!
//! A route never enters a box or a label, and never runs along another arrow.

use std::collections::HashMap;

use pathfinding::directed::astar::astar;

use super::{
    Arrow, Diagram,
    geometry::{Point, Rect, point},
};

pub const CELL: f64 = 8.0;
/// How far outside its ends' surroundings a route may stray, in cells.
const DETOUR: i32 = 24;

const STEP_COST: u32 = 2;
const BEND_COST: u32 = 14;
const CROSSING_COST: u32 = 22;
const CROWDING_COST: u32 = 3;

type Node = (i32, i32);
type Heading = (i32, i32);
const HEADINGS: [Heading; 4] = [(1, 0), (-1, 0), (0, 1), (0, -1)];

#[derive(Clone, Copy, Default)]
struct Use {
    level: bool,
    upright: bool,
    blocked: bool,
    crowded: bool,
}

impl Use {
    fn is_taken_along(self, heading: Heading) -> bool {
        self.blocked || if heading.1 == 0 { self.level } else { self.upright }
    }

    fn has_line(self) -> bool {
        self.level || self.upright
    }
}

/// Where a route may start or end: a node on a box or an arrow, and the way out from it.
#[derive(Clone, Copy)]
struct Gate {
    node: Node,
    outward: Heading,
    cost: u32,
}

impl Gate {
    /// A route is straight for two cells from each end, which leaves room for the arrowhead.
    fn outside(self) -> Node {
        ahead(self.node, self.outward, 2)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Place {
    Start,
    At(Node, Heading),
    End(Node),
}

pub struct Router {
    uses: HashMap<Node, Use>,
    /// Routes stay within this, so as not to enlarge the diagram much.
    area: Rect,
}

fn position((x, y): Node) -> Point {
    point(f64::from(x) * CELL, f64::from(y) * CELL)
}

fn ahead((x, y): Node, (dx, dy): Heading, count: i32) -> Node {
    (x + count * dx, y + count * dy)
}

fn nodes_within(rect: Rect) -> impl Iterator<Item = Node> {
    let range = |low: f64, high: f64| (low / CELL).ceil() as i32..=(high / CELL).floor() as i32;
    range(rect.left, rect.right).flat_map(move |x| range(rect.top, rect.bottom).map(move |y| (x, y)))
}

impl Router {
    pub fn new(diagram: &Diagram) -> Self {
        let mut router = Self { uses: HashMap::new(), area: diagram.bounds().grown(4.0 * CELL) };
        diagram
            .boxes
            .iter()
            .chain(diagram.labels.iter().map(|label| &label.rect))
            .for_each(|rect| router.add_obstacle(*rect));
        diagram.arrows.iter().for_each(|arrow| router.add_arrow(arrow));
        router
    }

    fn mark(&mut self, rect: Rect, mark: impl Fn(&mut Use)) {
        nodes_within(rect).for_each(|node| mark(self.uses.entry(node).or_default()));
    }

    fn use_of(&self, node: Node) -> Use {
        self.uses.get(&node).copied().unwrap_or_default()
    }

    pub fn add_obstacle(&mut self, rect: Rect) {
        self.mark(rect.grown(3.5), |used| used.blocked = true);
        self.mark(rect.grown(9.0), |used| used.crowded = true);
    }

    pub fn add_arrow(&mut self, arrow: &Arrow) {
        for segment in arrow.segments() {
            self.mark(segment, |used| {
                *if segment.height() == 0.0 { &mut used.level } else { &mut used.upright } = true
            });
            self.mark(segment.grown(CELL), |used| used.crowded = true);
        }
        if let [.., before, tip] = arrow.points[..] {
            self.mark(Rect::spanning(tip, tip.towards(before, CELL)), |used| used.blocked = true);
        }
    }

    pub fn between_boxes(&self, from: Rect, to: Rect) -> Option<Vec<Point>> {
        self.route(&self.box_gates(from), &self.box_gates(to))
    }

    pub fn onto_arrow(&self, from: Rect, arrow: &Arrow) -> Option<Vec<Point>> {
        let mut gates = Vec::new();
        for segment in arrow.segments() {
            let sideways = if segment.height() == 0.0 { [(0, 1), (0, -1)] } else { [(1, 0), (-1, 0)] };
            let is_clear = |node: &Node| {
                let used = self.use_of(*node);
                !(used.blocked || (used.level && used.upright))
                    && arrow.points.iter().all(|corner| corner.distance(position(*node)) >= CELL)
            };
            for node in nodes_within(segment).filter(is_clear) {
                let cost =
                    (1.5 * f64::from(STEP_COST) * position(node).distance(segment.centre()) / CELL) as u32;
                gates.extend(sideways.map(|outward| Gate { node, outward, cost }));
            }
        }
        gates.retain(|gate| self.is_open(*gate));
        self.route(&self.box_gates(from), &gates)
    }

    fn box_gates(&self, rect: Rect) -> Vec<Gate> {
        let gate = |node: Node| {
            let at = position(node);
            let outward = (
                i32::from(at.x == rect.right) - i32::from(at.x == rect.left),
                i32::from(at.y == rect.bottom) - i32::from(at.y == rect.top),
            );
            let off_centre = if outward.0 == 0 { at.x - rect.centre().x } else { at.y - rect.centre().y };
            let gate = Gate { node, outward, cost: (off_centre.abs() / CELL) as u32 * (STEP_COST + 1) };
            (HEADINGS.contains(&outward) && !self.use_of(node).has_line() && self.is_open(gate))
                .then_some(gate)
        };
        let crowding = |gate: Gate| {
            let is_beside_line = HEADINGS
                .iter()
                .any(|heading| self.use_of(ahead(ahead(gate.node, gate.outward, 1), *heading, 1)).has_line());
            Gate { cost: gate.cost + if is_beside_line { 3 * BEND_COST } else { 0 }, ..gate }
        };
        nodes_within(rect).filter_map(gate).map(crowding).collect()
    }

    fn is_open(&self, gate: Gate) -> bool {
        (1..=2)
            .map(|count| self.use_of(ahead(gate.node, gate.outward, count)))
            .all(|used| !used.blocked && !used.has_line())
    }

    fn route(&self, starts: &[Gate], ends: &[Gate]) -> Option<Vec<Point>> {
        let span = |gates: &[Gate]| {
            gates.iter().map(|gate| Rect::around(position(gate.outside()), 0.0, 0.0)).reduce(Rect::union)
        };
        let target = span(ends)?;
        let window = span(starts)?.union(target).grown(f64::from(DETOUR) * CELL);
        let is_within = |node: Node| {
            [window, self.area].iter().all(|rect| rect.overlaps(Rect::around(position(node), 1.0, 1.0)))
        };
        let successors = |place: &Place| -> Vec<(Place, u32)> {
            match *place {
                Place::Start => {
                    starts.iter().map(|gate| (Place::At(gate.outside(), gate.outward), gate.cost)).collect()
                }
                Place::At(node, heading) => {
                    let turn = |next: Heading| match next {
                        _ if next == heading => Some(0),
                        _ if next == (-heading.0, -heading.1) || self.use_of(node).has_line() => None,
                        _ => Some(BEND_COST),
                    };
                    let steps = HEADINGS.into_iter().filter_map(|next| {
                        let (target, bend) = (ahead(node, next, 1), turn(next)?);
                        let used = self.use_of(target);
                        let cost = STEP_COST
                            + bend
                            + CROSSING_COST * u32::from(used.has_line())
                            + CROWDING_COST * u32::from(used.crowded);
                        (is_within(target) && !used.is_taken_along(next))
                            .then_some((Place::At(target, next), cost))
                    });
                    let arrivals = ends.iter().filter(|gate| gate.outside() == node);
                    steps
                        .chain(arrivals.filter_map(|gate| {
                            Some((
                                Place::End(gate.node),
                                gate.cost + turn((-gate.outward.0, -gate.outward.1))?,
                            ))
                        }))
                        .collect()
                }
                Place::End(_) => Vec::new(),
            }
        };
        let estimate = |place: &Place| {
            let Place::At(node, _) = *place else { return 0 };
            let Point { x, y } = position(node);
            let gap = (target.left - x).max(x - target.right).max(0.0)
                + (target.top - y).max(y - target.bottom).max(0.0);
            (gap / CELL) as u32 * STEP_COST
        };
        let (places, _) = astar(&Place::Start, successors, estimate, |place| matches!(place, Place::End(_)))?;
        Some(corners(&places))
    }
}

fn corners(places: &[Place]) -> Vec<Point> {
    let mut nodes: Vec<Node> = Vec::new();
    for place in places {
        let next = match *place {
            Place::Start => continue,
            Place::At(node, heading) if nodes.is_empty() => {
                nodes.push(ahead(node, heading, -2));
                node
            }
            Place::At(node, _) | Place::End(node) => node,
        };
        if let [.., before, _] = nodes[..]
            && (before.0 == next.0 || before.1 == next.1)
        {
            nodes.pop();
        }
        nodes.push(next);
    }
    nodes.into_iter().map(position).collect()
}
