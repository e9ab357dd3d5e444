//! Part 1, in three columns: the subject, what it is linked to, and the similar subjects.

use super::{fact_mark, key};
use crate::draw::canvas::{Canvas, fitted, wrapped};
use ketgraph_base::choice::Choice;
use ketgraph_graph::Status;
use ketgraph_messages::figure::run_picture::Neighbourhood;

const BOX_HEIGHT: f64 = 36.0;
const TOP: f64 = 22.0;

struct NodePlaces {
    subject: [f64; 2],
    /// Of the boxes.
    left: f64,
    right: f64,
    /// The middle of each box. The guess is last here, and drawn at the top.
    heights: Vec<f64>,
}

pub fn draw(canvas: &mut Canvas, near: &Neighbourhood, is_tall: bool) -> String {
    let boxes = near.facts.len() + 1;
    let width = canvas.width;
    let height = if is_tall { 470.0f64 } else { 190.0 }.max(boxes as f64 * (BOX_HEIGHT + 6.0));
    let spread = |place: usize, count: usize| TOP + height * (place as f64 + 0.5) / count as f64;
    let layout = NodePlaces {
        subject: [0.19 * width, TOP + height * if is_tall { 0.5 } else { 0.2 }],
        left: 0.29 * width,
        right: 0.66 * width,
        heights: (0..boxes).map(|place| spread((place + 1) % boxes, boxes)).collect(),
    };
    canvas.text("middle soft small", [(layout.left + layout.right) / 2.0, 7.0], "its facts");
    canvas.text(
        "soft small",
        [0.77 * width, 7.0],
        if near.similar.is_empty() { "" } else { "others like it" },
    );
    for (place, similar) in near.similar.iter().enumerate() {
        let node = [0.79 * width, spread(place, near.similar.len())];
        let mut holds = Vec::new();
        for &(target, ids) in &similar.links {
            let fact = target.map_or(near.guess.as_ref(), |target| near.facts.get(target));
            let Some(fact) = fact else {
                continue;
            };
            let end = [layout.right, layout.heights[target.unwrap_or(boxes - 1)]];
            let own = key(fact.ids);
            let tip = format!("{} {} {}: known", similar.name, fact.predicate, fact.object);
            let attributes = [
                ("data-tip", &*tip),
                ("data-is", &key(ids)),
                ("data-holds", &own),
                ("data-status", Status::Known.name()),
            ];
            canvas.group(&attributes, |canvas| {
                canvas.curve(if target.is_some() { "grey thin" } else { "blue" }, end, node, false);
                canvas.curve("hit-line", end, node, false);
            });
            holds.extend([own, key(ids)]);
        }
        canvas.group(
            &[
                ("data-tip", &similar.name),
                ("data-is", &format!("similar{place}")),
                ("data-holds", &holds.join(" ")),
            ],
            |canvas| {
                canvas.circle("soft ringed", node, 6.5);
                name(canvas, "haloed", [node[0] - 4.0, node[1]], &similar.name, 0.24 * width);
            },
        );
    }
    for (fact, &y) in near.facts.iter().zip(&layout.heights) {
        let (class, note) =
            if fact.status == Status::Known { ("soft", "") } else { ("grey dotted", " (hidden)") };
        fact_mark(canvas, fact, None, |canvas| {
            link(canvas, &layout, y, class, [&format!("{}{note}", fact.predicate), &fact.object])
        });
    }
    let y = layout.heights[boxes - 1];
    match near.guess.as_ref() {
        Some(guess) => fact_mark(canvas, guess, None, |canvas| {
            link(
                canvas,
                &layout,
                y,
                "blue dashed guess",
                [&format!("{} (guessed)", near.predicate), &guess.object],
            )
        }),
        None => link(canvas, &layout, y, "blue dashed", [&near.predicate, "?"]),
    }
    canvas.circle("ink ringed", layout.subject, 10.0);
    name(
        canvas,
        "end haloed strong",
        [layout.subject[0] + 6.0, layout.subject[1] + 4.0],
        &near.subject,
        0.23 * width,
    );
    canvas.bottom = TOP + height + 6.0;
    format!(
        "{} with {} of its facts, and the subjects most like it.",
        near.subject,
        near.facts.len()
    )
}

/// Below a node, on up to three lines.
fn name(canvas: &mut Canvas, class: &str, [x, y]: [f64; 2], label: &str, room: f64) {
    for (line, words) in wrapped(label, room, 3).iter().enumerate() {
        canvas.text(class, [x, y + 16.0 + 13.0 * line as f64], words);
    }
}

/// From the subject to a box with a predicate and an object.
fn link(
    canvas: &mut Canvas,
    layout: &NodePlaces,
    y: f64,
    class: &str,
    [predicate, object]: [&str; 2],
) {
    let middle = (layout.left + layout.right) / 2.0;
    let room = layout.right - layout.left - 6.0;
    let lines = wrapped(object, room, 2);
    let half = (BOX_HEIGHT + 12.0 * (lines.len() - 1) as f64) / 2.0 - 2.0;
    canvas.curve(class, layout.subject, [layout.left, y], false);
    canvas.rounded_rectangle(
        &format!("box {class}"),
        [layout.left, y - half],
        [layout.right, y + half],
    );
    canvas.text("middle soft small", [middle, y - half + 8.0], &fitted(predicate, 1.1 * room));
    for (line, words) in lines.iter().enumerate() {
        canvas.text("middle strong", [middle, y - half + 22.0 + 12.0 * line as f64], words);
    }
}
