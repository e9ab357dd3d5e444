//! Figures as SVG at a given width in pixels, so that text keeps its size on a phone.
//!
//! Colours are classes, and every mark that has a value carries it in `data-tip` for hover and
//! focus.

mod arrows;
mod bars;
mod canvas;
mod circuit;
mod diagram;
mod heatmap;
mod plot;
pub mod run;
mod scale;
mod standalone;
#[cfg(test)]
mod tests;

pub use canvas::escape;
pub use scale::Scale;
pub use standalone::{standalone_svg, style_with};

use canvas::{Canvas, Px};
use ketgraph_messages::figure::{Body, Figure};

#[derive(Clone, Default, PartialEq)]
pub struct Drawing {
    pub size: [f64; 2],
    pub description: String,
    /// The markup of each of the picture's own children.
    pub shapes: Vec<String>,
    pub drag_scale: Option<DragScale>,
}

/// The scale along which τ can be dragged.
#[derive(Clone, Copy, PartialEq)]
pub enum DragScale {
    Upward(Scale),
    Across(Scale),
}

impl DragScale {
    /// At a point of the drawing.
    pub fn value(self, [x, y]: [f64; 2]) -> f64 {
        match self {
            Self::Upward(scale) => scale.value(y),
            Self::Across(scale) => scale.value(x),
        }
    }
}

impl Drawing {
    pub fn svg(&self) -> String {
        let [width, height] = self.size.map(Px);
        let description = escape(&self.description);
        let shapes = self.shapes.concat();
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"chart\" role=\"img\" aria-label=\"{description}\" \
             width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\">{shapes}</svg>"
        )
    }
}

/// None for a table, which is better shown as one.
pub fn draw(figure: &Figure, width: f64) -> Option<Drawing> {
    let mut canvas = Canvas::new(width.max(240.0));
    let mut drag_scale = None;
    match &figure.body {
        Body::Plot(plot) => drag_scale = plot::draw(&mut canvas, plot).map(DragScale::Upward),
        Body::Bars(bars) => bars::draw(&mut canvas, bars),
        Body::Heatmap(map) => heatmap::draw(&mut canvas, map),
        Body::Arrows(arrows) => arrows::draw(&mut canvas, arrows),
        Body::Diagram(diagram) => diagram::draw(&mut canvas, diagram),
        Body::Circuit(circuit) => circuit::draw(&mut canvas, circuit),
        Body::Table(_) => return None,
    }
    let description = format!("{}. {}", figure.title, figure.caption);
    Some(Drawing {
        size: [canvas.width, canvas.bottom],
        description,
        shapes: canvas.into_shapes(),
        drag_scale,
    })
}
