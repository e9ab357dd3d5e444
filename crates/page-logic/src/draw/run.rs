//! The five parts of the picture of a run.

mod neighbourhood;
mod patterns;
mod register;
mod shots;

use super::canvas::Canvas;
use super::{DragScale, Drawing};
use ketgraph_base::choice::Choice;
use ketgraph_messages::figure::run_picture::{Fact, RunPicture};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Part {
    Neighbourhood,
    Load,
    Patterns,
    After,
    Shots,
}

impl Part {
    pub const ALL: [Self; 5] =
        [Self::Neighbourhood, Self::Load, Self::Patterns, Self::After, Self::Shots];
}

/// `is_tall` says whether there is room for the parts that stand beside the others to be tall.
pub fn draw(picture: &RunPicture, part: Part, is_tall: bool, width: f64) -> Drawing {
    let mut canvas = Canvas::new(width.max(220.0));
    let mut drag_scale: Option<DragScale> = None;
    let description = match part {
        Part::Neighbourhood => neighbourhood::draw(&mut canvas, &picture.neighbourhood, is_tall),
        Part::Load => register::draw_before(&mut canvas, picture),
        Part::Patterns => patterns::draw(&mut canvas, &picture.patterns, &mut drag_scale),
        Part::After => register::draw_after(&mut canvas, picture),
        Part::Shots => shots::draw(&mut canvas, picture, is_tall),
    };
    Drawing {
        size: [canvas.width, canvas.bottom],
        description,
        shapes: canvas.into_shapes(),
        drag_scale,
    }
}

/// A fact's name among marks. Marks of one fact light up together.
fn key(ids: [u32; 3]) -> String {
    ids.map(|id| id.to_string()).join("-")
}

/// Of a mark that stands for a fact about the subject, and can be chosen to edit it.
fn with_fact_attributes(
    fact: &Fact,
    value: Option<(&str, f64)>,
    draw: impl FnOnce(&[(&str, &str)]),
) {
    let number = value
        .map(|(name, value)| format!(", {name} {}", ketgraph_base::text::number(value)))
        .unwrap_or_default();
    let tip = format!("{} {}: {}{number}", fact.predicate, fact.object, fact.status.label());
    let value = value.map(|value| value.1.to_string()).unwrap_or_default();
    draw(&[
        ("data-tip", &*tip),
        ("data-is", &key(fact.ids)),
        ("data-status", fact.status.name()),
        ("data-value", &value),
    ]);
}

fn fact_mark(
    canvas: &mut Canvas,
    fact: &Fact,
    value: Option<(&str, f64)>,
    draw: impl FnOnce(&mut Canvas),
) {
    with_fact_attributes(fact, value, |attributes| canvas.group(attributes, draw));
}
