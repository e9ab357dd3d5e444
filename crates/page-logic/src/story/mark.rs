//! One box of the story's picture. The same marks are there in every beat, and the browser moves
//! each from its last place to its next.

pub type Point = [f64; 2];

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Mark {
    /// As in `story.css`.
    pub class: String,
    /// The middle of its left edge, round which it turns.
    pub start: Point,
    pub width: f64,
    pub height: f64,
    /// In radians, clockwise.
    pub angle: f64,
    pub opacity: f64,
    /// In small type, above the text.
    pub lead: String,
    pub text: String,
}

impl Mark {
    pub fn from(class: &str, start: Point, width: f64, height: f64) -> Self {
        Self { class: class.into(), start, width, height, opacity: 1.0, ..Self::default() }
    }

    pub fn around(class: &str, [x, y]: Point, width: f64, height: f64) -> Self {
        Self::from(class, [x - width / 2.0, y], width, height)
    }

    pub fn line(class: &str, from: Point, to: Point, thickness: f64) -> Self {
        let across = to[0] - from[0];
        let down = to[1] - from[1];
        Self { angle: down.atan2(across), ..Self::from(class, from, across.hypot(down), thickness) }
    }

    pub fn saying(self, text: impl Into<String>) -> Self {
        Self { text: text.into(), ..self }
    }

    pub fn faded(self, opacity: f64) -> Self {
        Self { opacity, ..self }
    }

    pub fn shown_if(self, is_shown: bool) -> Self {
        if is_shown { self } else { self.faded(0.0) }
    }

    pub fn style(&self) -> String {
        let Self { start: [x, y], width, height, angle, opacity, .. } = *self;
        let top = y - height / 2.0;
        format!(
            "transform:translate({x:.1}px,{top:.1}px) rotate({angle:.3}rad);width:{width:.1}px;height:{height:.1}px;opacity:{opacity:.2}"
        )
    }
}
