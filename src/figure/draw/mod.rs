//! Figures as SVG at a given width in pixels, so that text keeps its size on a phone.
//!
//! Colours are classes, and every mark that has a value carries it in `data-tip` for hover and focus.

mod bars;
mod canvas;
mod diagram;
mod heatmap;
mod plot;
mod scale;
#[cfg(test)]
mod tests;

pub use canvas::escape;
pub use scale::Scale;

use super::{Body, Figure};
use canvas::Canvas;

#[derive(Clone, Default, PartialEq)]
pub struct Drawing {
    pub svg: String,
    /// The vertical scale, where a rule can be dragged along it.
    pub drag_scale: Option<Scale>,
}

/// None for a table, which is better shown as one.
pub fn draw(figure: &Figure, width: f64) -> Option<Drawing> {
    let mut canvas = Canvas::new(width.max(240.0));
    let mut drag_scale = None;
    match &figure.body {
        Body::Plot(plot) => drag_scale = plot::draw(&mut canvas, plot),
        Body::Bars(bars) => bars::draw(&mut canvas, bars),
        Body::Heatmap(map) => heatmap::draw(&mut canvas, map),
        Body::Diagram(diagram) => diagram::draw(&mut canvas, diagram),
        Body::Table(_) => return None,
    }
    Some(Drawing { svg: canvas.finish(&format!("{}. {}", figure.title, figure.caption)), drag_scale })
}
