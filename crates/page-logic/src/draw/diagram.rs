//! Nodes and links: a neighbourhood, a tree, or rows of dials.

use super::canvas::{Canvas, fitted, text_width};
use ketgraph_messages::figure::{Diagram, Mark, Node};

pub fn draw(canvas: &mut Canvas, diagram: &Diagram) {
    canvas.legend(diagram.legend.iter().map(|(name, tone)| (name.as_str(), Mark::Dots, *tone)));
    let top = canvas.bottom + 4.0;
    let width = canvas.width;
    let place = |node: &Node| [node.x * width, top + node.y * diagram.height];
    for link in &diagram.links {
        let class =
            format!("{} thin{}", link.tone.name(), if link.dashed { " dashed" } else { "" });
        canvas.line(&class, &[place(&diagram.nodes[link.from]), place(&diagram.nodes[link.to])]);
    }
    for link in diagram.links.iter().filter(|link| !link.label.is_empty()) {
        let [from, to] = [link.from, link.to].map(|node| place(&diagram.nodes[node]));
        canvas.text(
            "middle soft haloed",
            [0, 1].map(|axis| 0.42 * from[axis] + 0.58 * to[axis]),
            &fitted(&link.label, 0.2 * width),
        );
    }
    for node in &diagram.nodes {
        let [x, y] = place(node);
        let beside = diagram
            .nodes
            .iter()
            .filter(|other| (other.y - node.y).abs() < 0.02 && other.x != node.x);
        let room = beside.map(|other| (other.x - node.x).abs() * width).fold(0.3 * width, f64::min);
        let radius = if node.hand.is_some() { (0.44 * room).min(17.0) } else { 6.0 };
        canvas.tipped(&node.tip, |canvas| {
            if diagram.boxed {
                let label = fitted(&node.label, room - 4.0);
                let half = (text_width(&label) / 2.0 + 6.0).min(room / 2.0 - 1.0);
                canvas.rounded_rectangle(
                    &format!("box {}", node.tone.name()),
                    [x - half, y - 10.0],
                    [x + half, y + 10.0],
                );
                return canvas.text("middle", [x, y], &label);
            }
            canvas.circle(
                if node.hand.is_some() { "well dial" } else { node.tone.name() },
                [x, y],
                radius,
            );
            if let Some((length, angle)) = node.hand {
                let tip = [x + radius * length * angle.cos(), y - radius * length * angle.sin()];
                canvas.line(node.tone.name(), &[[x, y], tip]);
                canvas.circle(node.tone.name(), tip, 2.0);
            }
            let label = fitted(&node.label, room);
            let half = (text_width(&label) / 2.0).min(width / 2.0);
            canvas.text("middle haloed", [x.clamp(half, width - half), y + radius + 9.0], &label);
            canvas.circle("hit", [x, y], radius.max(12.0));
        });
    }
    canvas.bottom = top + diagram.height + 14.0;
}
