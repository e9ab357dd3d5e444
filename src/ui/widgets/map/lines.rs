//! The map's edges as SVG.

use ketgraph_messages::{Map, MapEdge, MapNode, Place};
use ketgraph_page_logic::draw::escape;

/// With more edges, only guesses and lit ones are named. A node's tip names the rest.
const MOST_LABELS: usize = 60;
/// In pixels. A guess bows, so that it never covers the fact that it mirrors.
const BOW: f64 = 44.0;
const ARROW_LENGTH: f64 = 9.0;
const GAP: f64 = 2.0;

/// Of length 1.
fn direction(from: Place, to: Place) -> Place {
    let length = (to[0] - from[0]).hypot(to[1] - from[1]).max(f64::MIN_POSITIVE);
    [0, 1].map(|axis| (to[axis] - from[axis]) / length)
}

fn moved(place: Place, direction: Place, distance: f64) -> Place {
    [0, 1].map(|axis| place[axis] + distance * direction[axis])
}

fn across([x, y]: Place) -> Place {
    [y, -x]
}

fn between(from: Place, to: Place) -> Place {
    [0, 1].map(|axis| from[axis].midpoint(to[axis]))
}

fn written([x, y]: Place) -> String {
    format!("{x:.1} {y:.1}")
}

/// Where a line toward this place leaves the node.
fn border(node: &MapNode, toward: Place) -> Place {
    let outward = direction(node.place, toward);
    let distances =
        [0, 1].map(|axis| (node.size[axis] / 2.0 + GAP) / outward[axis].abs().max(1e-3));
    moved(node.place, outward, distances[0].min(distances[1]))
}

fn arrow(tip: Place, from: Place) -> String {
    let back = direction(tip, from);
    let base = moved(tip, back, ARROW_LENGTH);
    let [left, right] =
        [-0.4, 0.4].map(|side| written(moved(base, across(back), side * ARROW_LENGTH)));
    format!("<path class=\"arrow\" d=\"M{}L{left}L{right}Z\"/>", written(tip))
}

fn edge(map: &Map, edge: &MapEdge) -> String {
    let [first, second] = edge.ends.map(|end| &map.nodes[end]);
    let bow = if edge.is_guess { BOW } else { 0.0 };
    let bend = moved(
        between(first.place, second.place),
        across(direction(first.place, second.place)),
        bow,
    );
    let ends = [border(first, bend), border(second, bend)];
    let kind = match edge {
        MapEdge { is_doubted: true, .. } => "doubted",
        MapEdge { is_guess: true, .. } => "guess",
        _ => "known",
    };
    let class = format!("{kind} {}", if edge.is_lit { "lit" } else { "" });
    let mut svg = format!(
        "<g class=\"{class}\"><path d=\"M{}Q{} {}\"/>",
        written(ends[0]),
        written(bend),
        written(ends[1])
    );
    svg.extend(
        ends.into_iter().zip(edge.arrows).filter(|entry| entry.1).map(|(tip, _)| arrow(tip, bend)),
    );
    if edge.is_guess || edge.is_lit || map.edges.len() <= MOST_LABELS {
        let [x, y] = between(between(ends[0], ends[1]), bend);
        svg += &format!("<text x=\"{x:.0}\" y=\"{y:.0}\">{}</text>", escape(&edge.label));
    }
    svg + "</g>"
}

pub fn svg(map: &Map) -> String {
    map.edges.iter().map(|one| edge(map, one)).collect()
}
