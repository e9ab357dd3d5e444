//! Where the nodes go: a force-directed layout, by the library `fjadra`.

use fjadra::{Collide, Link, ManyBody, Node, PositionX, PositionY, SimulationBuilder};
use ketgraph_base::text;
use ketgraph_messages::{MapEdge, MapNode, Place};

/// In pixels.
const LETTER_WIDTH: f64 = 7.2;
const LINE_HEIGHT: f64 = 16.0;
const PADDING: f64 = 10.0;
const LEAST_RADIUS: f64 = 40.0;
/// Between the circles of two linked nodes.
const LINK_LENGTH: f64 = 90.0;
/// Labels are wide and low. The layout keeps circles apart, and its heights are then multiplied by
/// this.
const FLATTENING: f64 = 0.6;
const REPULSION: f64 = -500.0;
/// Holds parts together that no edge joins.
const GRAVITY: f64 = 0.02;
const TICKS: f64 = 150.0;
/// Successive turns by this angle never line up.
const GOLDEN_ANGLE: f64 = 2.399_963;

pub fn node(entity: u32, lines: Vec<String>, more: usize, is_lit: bool) -> MapNode {
    let letters = lines.iter().map(|line| line.chars().count()).max().unwrap_or_default();
    let count = if more > 0 { text::count(more as f64).len() + 1 } else { 0 };
    let size = [
        LETTER_WIDTH * (letters + count) as f64 + 2.0 * PADDING,
        LINE_HEIGHT * lines.len() as f64 + PADDING,
    ];
    MapNode { entity, lines, more, is_lit, size, place: [0.0; 2] }
}

/// `fixed` has the place of each node that must stay where it is.
pub fn arrange(nodes: &mut [MapNode], edges: &[MapEdge], fixed: &[Option<Place>]) {
    if nodes.is_empty() {
        return;
    }
    let fixed: Vec<Option<Place>> =
        fixed.iter().map(|place| place.map(|[x, y]| [x, y / FLATTENING])).collect();
    let start = |index: usize| {
        if let Some([x, y]) = fixed[index] {
            return Node::default().fixed_position(x, y);
        }
        // A new node starts beside a neighbour that is there already.
        let mut neighbours =
            edges.iter().filter(|edge| edge.ends.contains(&index)).flat_map(|edge| edge.ends);
        let [x, y] = on_spiral(
            neighbours.find_map(|end| fixed[end]).unwrap_or_default(),
            1 + index,
            LEAST_RADIUS,
        );
        Node::default().position(x, y)
    };
    let radius = |node: &MapNode| {
        (node.size[0].max(node.size[1] / FLATTENING) / 2.0 + PADDING).max(LEAST_RADIUS)
    };
    let radii: Vec<f64> = nodes.iter().map(radius).collect();
    let mut links: Vec<(usize, usize)> = edges.iter().map(|edge| edge.ends.into()).collect();
    links.sort_unstable();
    links.dedup();
    // The neighbours of a hub need room round it.
    let mut degrees = vec![0.0; nodes.len()];
    links.iter().flat_map(|&(from, to)| [from, to]).for_each(|end| degrees[end] += 1.0);
    let length = |&(from, to): &(usize, usize)| {
        (LINK_LENGTH + radii[from] + radii[to])
            .max(LEAST_RADIUS * f64::max(degrees[from], degrees[to]).sqrt())
    };
    let lengths: Vec<f64> = links.iter().map(length).collect();
    let mut simulation = SimulationBuilder::default()
        .with_alpha_decay(1.0 - 0.001f64.powf(1.0 / TICKS))
        .build((0..nodes.len()).map(start))
        .add_force("links", Link::new(links).distance(move |_: &_, link: usize| lengths[link]))
        .add_force("repulsion", ManyBody::new().strength(REPULSION))
        .add_force("x", PositionX::new().strength(GRAVITY))
        .add_force("y", PositionY::new().strength(GRAVITY))
        .add_force("overlap", Collide::new().radius(move |index| radii[index]).iterations(2));
    simulation.step();
    for (node, [x, y]) in nodes.iter_mut().zip(simulation.positions()) {
        node.place = [x.round(), (y * FLATTENING).round()];
    }
    separate(nodes, &fixed);
}

/// Forces leave some overlaps in a crowd. Each such node goes to the nearest free place on a spiral
/// round its own.
fn separate(nodes: &mut [MapNode], fixed: &[Option<Place>]) {
    let (mut settled, free): (Vec<usize>, Vec<usize>) =
        (0..nodes.len()).partition(|&index| fixed[index].is_some());
    for index in free {
        let MapNode { place: home, size, .. } = nodes[index];
        let covers = |place: Place, other: &MapNode| {
            (0..2).all(|axis| {
                (place[axis] - other.place[axis]).abs()
                    < (size[axis] + other.size[axis] + PADDING) / 2.0
            })
        };
        let mut places = (0..).map(|step| on_spiral(home, step, LINE_HEIGHT).map(f64::round));
        nodes[index].place = places
            .find(|&place| !settled.iter().any(|&other| covers(place, &nodes[other])))
            .unwrap_or(home);
        settled.push(index);
    }
}

/// Step 0 is the centre, and the steps lie about `spacing` apart.
fn on_spiral([x, y]: Place, step: usize, spacing: f64) -> Place {
    let (sine, cosine) = (GOLDEN_ANGLE * step as f64).sin_cos();
    let distance = spacing * (step as f64).sqrt();
    [x + distance * cosine, y + distance * sine]
}
