//! Where the few kinds of an overview go: on a grid of three by three, so that lines and labels stay
//! clear of each other.

use ketgraph_base::random::seeded;
use ketgraph_messages::{MapEdge, MapNode};
use rand::seq::SliceRandom;

const SIDE: i32 = 3;
pub const CELLS: usize = (SIDE * SIDE) as usize;
/// In pixels.
const SPACING: [f64; 2] = [270.0, 150.0];
const STARTS: usize = 30;

// What each fault costs, beside a line's squared length in cells.
const THROUGH_A_NODE: i32 = 100;
const LABELS_ON_ONE_SPOT: i32 = 60;
const CROSSING: i32 = 12;
/// A level line has little room for its label between two wide nodes.
const LEVEL: i32 = 3;

type Point = [i32; 2];
type Line = [Point; 2];

/// Twice its coordinates, which are then whole.
fn middle([from, to]: Line) -> Point {
    [from[0] + to[0], from[1] + to[1]]
}

fn separates([from, to]: Line, other: Line) -> bool {
    let side = |point: Point| {
        (to[0] - from[0]) * (point[1] - from[1]) - (to[1] - from[1]) * (point[0] - from[0])
    };
    side(other[0]) * side(other[1]) < 0
}

fn cost(points: &[Point], edges: &[MapEdge]) -> i32 {
    let lines = Vec::from_iter(edges.iter().map(|edge| edge.ends.map(|end| points[end])));
    let mut cost = 0;
    for (place, &line @ [from, to]) in lines.iter().enumerate() {
        cost += (from[0] - to[0]).pow(2)
            + (from[1] - to[1]).pow(2)
            + LEVEL * i32::from(from[1] == to[1]);
        cost += THROUGH_A_NODE
            * i32::from(points.iter().any(|&point| middle([point; 2]) == middle(line)));
        for &other in &lines[..place] {
            cost += LABELS_ON_ONE_SPOT * i32::from(middle(line) == middle(other));
            cost += CROSSING * i32::from(separates(line, other) && separates(other, line));
        }
    }
    cost
}

/// Exchanges two cells for as long as that helps.
fn improve(cells: &mut [Point], cost: impl Fn(&[Point]) -> i32) {
    let mut least = i32::MAX;
    while cost(cells) < least {
        least = cost(cells);
        for (one, other) in (0..CELLS).flat_map(|one| (0..one).map(move |other| (one, other))) {
            let before = cost(cells);
            cells.swap(one, other);
            if cost(cells) >= before {
                cells.swap(one, other);
            }
        }
    }
}

/// There are no more nodes than cells.
pub fn arrange(nodes: &mut [MapNode], edges: &[MapEdge]) {
    let cost = |cells: &[Point]| cost(&cells[..nodes.len()], edges);
    let random = &mut seeded(0);
    let attempt = |_| {
        let mut cells = Vec::from_iter((0..SIDE * SIDE).map(|cell| [cell % SIDE, cell / SIDE]));
        cells.shuffle(random);
        improve(&mut cells, cost);
        cells
    };
    let best = (0..STARTS).map(attempt).min_by_key(|cells| cost(cells)).unwrap_or_default();
    for (node, cell) in nodes.iter_mut().zip(best) {
        node.place = [0, 1].map(|axis| SPACING[axis] * f64::from(cell[axis] - 1));
    }
}
