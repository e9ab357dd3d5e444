//! SVG shapes. All text passes through [`escape`] here, so a label can never become markup.

use ketgraph_messages::figure::{Mark, Tone};
use std::fmt::{self, Display};

/// About the mean width of a character of chart text.
pub const CHARACTER: f64 = 6.3;

pub fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for symbol in text.chars() {
        match symbol {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            // XML forbids these even when escaped.
            '\0'..='\u{1f}' | '\u{fffe}' | '\u{ffff}' => escaped.push(' '),
            _ => escaped.push(symbol),
        }
    }
    escaped
}

pub fn text_width(text: &str) -> f64 {
    text.chars().count() as f64 * CHARACTER
}

/// Cut in the middle, because long labels often differ only at their end.
pub fn fitted(label: &str, width: f64) -> String {
    let room = (width / CHARACTER + 0.01).max(2.0) as usize;
    let length = label.chars().count();
    if length <= room {
        return label.into();
    }
    label
        .chars()
        .take((room - 1) / 2)
        .chain(['…'])
        .chain(label.chars().skip(length - room / 2))
        .collect()
}

/// Broken at spaces into at most `most_lines`, of which there is at least one.
pub fn wrapped(label: &str, width: f64, most_lines: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in label.split(' ') {
        let is_last = lines.len() == most_lines;
        match lines
            .last_mut()
            .filter(|line| is_last || text_width(line) + CHARACTER + text_width(word) <= width)
        {
            Some(line) => *line += &format!(" {word}"),
            None => lines.push(word.into()),
        }
    }
    lines.iter().map(|line| fitted(line, width)).collect()
}

/// A length to a tenth of a pixel. Formatting integers is several times faster than formatting
/// floats.
pub struct Px(pub f64);

impl Display for Px {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let tenths = (self.0.clamp(-1e6, 1e6) * 10.0).round() as i32;
        write!(
            out,
            "{}{}.{}",
            if tenths < 0 { "-" } else { "" },
            tenths.abs() / 10,
            tenths.abs() % 10
        )
    }
}

pub struct Canvas {
    pub width: f64,
    /// How far down the drawing has reached.
    pub bottom: f64,
    shapes: Vec<String>,
    in_group: bool,
}

/// Those that have a value, each after a space.
fn written(attributes: &[(&str, &str)]) -> String {
    let given = attributes.iter().filter(|attribute| !attribute.1.is_empty());
    given.map(|(name, value)| format!(" {name}=\"{}\"", escape(value))).collect()
}

impl Canvas {
    pub fn new(width: f64) -> Self {
        Self { width, bottom: 0.0, shapes: Vec::new(), in_group: false }
    }

    pub fn into_shapes(self) -> Vec<String> {
        self.shapes
    }

    fn add(&mut self, shape: fmt::Arguments) {
        match self.shapes.last_mut().filter(|_| self.in_group) {
            // Writing to a String cannot fail.
            Some(group) => _ = fmt::Write::write_fmt(group, shape),
            None => self.shapes.push(shape.to_string()),
        }
    }

    /// Groups the shapes that `draw` adds.
    pub fn group(&mut self, attributes: &[(&str, &str)], draw: impl FnOnce(&mut Self)) {
        self.add(format_args!("<g{}>", written(attributes)));
        let was_in_group = std::mem::replace(&mut self.in_group, true);
        draw(self);
        self.add(format_args!("</g>"));
        self.in_group = was_in_group;
    }

    /// The same for exactly one shape, which takes the attributes itself. Each element costs the
    /// browser time.
    pub fn single(&mut self, attributes: &[(&str, &str)], draw: impl FnOnce(&mut Self)) {
        draw(self);
        if let Some(shape) = self.shapes.last_mut() {
            shape.insert_str(shape.len() - "/>".len(), &written(attributes));
        }
    }

    pub fn tipped(&mut self, tip: &str, draw: impl FnOnce(&mut Self)) {
        self.group(&[("data-tip", tip)], draw);
    }

    pub fn rounded_rectangle(&mut self, class: &str, from: [f64; 2], to: [f64; 2]) {
        let [x, y, width, height] = [from[0], from[1], to[0] - from[0], to[1] - from[1]].map(Px);
        self.add(format_args!(
            "<rect class=\"{class}\" x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" rx=\"6\"/>"
        ));
    }

    /// An S between two points, which leaves and arrives across the page, or down it.
    pub fn curve(&mut self, class: &str, from: [f64; 2], to: [f64; 2], downward: bool) {
        let [x, y] = [0, 1].map(|axis| (from[axis] + to[axis]) / 2.0);
        let handles =
            if downward { [[from[0], y], [to[0], y]] } else { [[x, from[1]], [x, to[1]]] };
        let [from, first, second, to] =
            [from, handles[0], handles[1], to].map(|[x, y]| format!("{},{}", Px(x), Px(y)));
        self.add(format_args!(
            "<path class=\"line {class}\" d=\"M{from}C{first} {second} {to}\"/>"
        ));
    }

    /// Between two corners, in either order.
    pub fn rectangle(&mut self, class: &str, from: [f64; 2], to: [f64; 2]) {
        self.shaded_rectangle(class, from, to, 1.0);
    }

    pub fn shaded_rectangle(&mut self, class: &str, from: [f64; 2], to: [f64; 2], opacity: f64) {
        let [x, y] = [0, 1].map(|axis| Px(from[axis].min(to[axis])));
        let [width, height] = [0, 1].map(|axis| Px((from[axis] - to[axis]).abs()));
        let shade = if opacity < 1.0 {
            format!(" fill-opacity=\"{}%\"", Px(100.0 * opacity))
        } else {
            String::new()
        };
        self.add(format_args!(
            "<rect class=\"{class}\" x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\"{shade}/>"
        ));
    }

    pub fn circle(&mut self, class: &str, [x, y]: [f64; 2], radius: f64) {
        self.add(format_args!(
            "<circle class=\"{class}\" cx=\"{}\" cy=\"{}\" r=\"{}\"/>",
            Px(x),
            Px(y),
            Px(radius)
        ));
    }

    pub fn line(&mut self, class: &str, points: &[[f64; 2]]) {
        let points = fmt::from_fn(|out| {
            points.iter().try_for_each(|&[x, y]| write!(out, "{},{} ", Px(x), Px(y)))
        });
        self.add(format_args!("<polyline class=\"line {class}\" points=\"{points}\"/>"));
    }

    /// `y` is the middle of the letters. The classes `middle` and `end` align it.
    pub fn text(&mut self, class: &str, [x, y]: [f64; 2], text: &str) {
        self.add(format_args!(
            "<text class=\"{class}\" x=\"{}\" y=\"{}\">{}</text>",
            Px(x),
            Px(y + 4.0),
            escape(text)
        ));
    }

    /// Text that reads upward.
    pub fn upright_text(&mut self, class: &str, [x, y]: [f64; 2], text: &str) {
        let x = Px(x + 4.0);
        let y = Px(y);
        let text = escape(text);
        self.add(format_args!(
            "<text class=\"{class}\" transform=\"translate({x} {y}) rotate(-90)\">{text}</text>"
        ));
    }

    /// Adds lines of legend below what is drawn.
    pub fn legend<'a>(&mut self, entries: impl IntoIterator<Item = (&'a str, Mark, Tone)>) {
        let mut x = f64::INFINITY;
        for (name, mark, tone) in entries {
            let name = fitted(name, self.width - 24.0);
            if x + 22.0 + text_width(&name) > self.width {
                x = 0.0;
                self.bottom += 19.0;
            }
            let y = self.bottom - 9.0;
            let tone = tone.name();
            match mark {
                Mark::Columns => self.rectangle(tone, [x + 3.0, y - 5.0], [x + 13.0, y + 5.0]),
                Mark::Ring => self.rectangle("new", [x + 5.0, y - 5.0], [x + 11.0, y + 5.0]),
                Mark::Dots => self.circle(tone, [x + 8.0, y], 3.5),
                Mark::Dashes => self.line(&format!("{tone} dashed"), &[[x, y], [x + 16.0, y]]),
                Mark::Line | Mark::Path => self.line(tone, &[[x, y], [x + 16.0, y]]),
            }
            self.text("", [x + 20.0, y], &name);
            x += 32.0 + text_width(&name);
        }
    }
}
