//! Charts as data. The lab fills them in; the page draws them as SVG and the command prints them as tables.

pub mod draw;
mod table;

pub use table::{Cell, Table, csv, needs_guard};

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Figure {
    pub id: String,
    pub title: String,
    /// What to see in it; also its text alternative.
    pub caption: String,
    pub body: Body,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Body {
    Plot(Plot),
    Bars(Bars),
    Heatmap(Heatmap),
    Diagram(Diagram),
    Table(Table),
}

impl Figure {
    pub fn new(id: &str, title: impl Into<String>, caption: impl Into<String>, body: Body) -> Self {
        Self { id: id.into(), title: title.into(), caption: caption.into(), body }
    }
}

/// Colours from Okabe and Ito's colour-blind-safe set; the style sheet has their light and dark values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Tone {
    Blue,
    Orange,
    Green,
    Purple,
    Sky,
    Red,
    Grey,
    Ink,
}

impl Tone {
    pub const ALL: [Self; 8] =
        [Self::Blue, Self::Orange, Self::Green, Self::Purple, Self::Sky, Self::Red, Self::Grey, Self::Ink];

    pub fn name(self) -> &'static str {
        ["blue", "orange", "green", "purple", "sky", "red", "grey", "ink"][self as usize]
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Axis {
    pub title: String,
    pub logarithmic: bool,
    /// Values that the axis must reach whatever the data.
    pub includes: Vec<f64>,
}

impl Axis {
    /// Just wide enough for the data.
    pub fn tight(title: &str) -> Self {
        Self { title: title.into(), ..Self::default() }
    }

    pub fn from_zero(title: &str) -> Self {
        Self::tight(title).including(0.0)
    }

    pub fn log(title: &str) -> Self {
        Self { logarithmic: true, ..Self::tight(title) }
    }

    pub fn including(mut self, value: f64) -> Self {
        self.includes.push(value);
        self
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Mark {
    Line,
    Dashes,
    Dots,
    /// Dots joined by a line.
    Path,
    Columns,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Series {
    pub name: String,
    pub mark: Mark,
    pub tone: Tone,
    /// x and y in turn: one flat list crosses to the page much faster than a list of pairs.
    coordinates: Vec<f64>,
}

impl Series {
    pub fn new(name: &str, mark: Mark, tone: Tone, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        let finite = points.into_iter().filter(|(x, y)| x.is_finite() && y.is_finite());
        Self { name: name.into(), mark, tone, coordinates: finite.flat_map(|(x, y)| [x, y]).collect() }
    }

    pub fn points(&self) -> &[[f64; 2]] {
        self.coordinates.as_chunks().0
    }
}

/// A labelled line across a plot.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Rule {
    pub vertical: bool,
    pub value: f64,
    pub label: String,
    /// Only a horizontal rule can be dragged; it sets τ.
    pub draggable: bool,
}

impl Rule {
    pub fn at_x(value: f64, label: impl Into<String>) -> Self {
        Self { vertical: true, value, label: label.into(), draggable: false }
    }

    pub fn at_y(value: f64, label: impl Into<String>) -> Self {
        Self { vertical: false, ..Self::at_x(value, label) }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Plot {
    pub x: Axis,
    pub y: Axis,
    pub series: Vec<Series>,
    pub rules: Vec<Rule>,
}

impl Body {
    pub fn plot(x: Axis, y: Axis, series: Vec<Series>, rules: Vec<Rule>) -> Self {
        Self::Plot(Plot { x, y, series, rules })
    }
}

/// Horizontal bars with names.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Bars {
    pub axis: Axis,
    pub bars: Vec<Bar>,
    pub legend: Vec<(String, Tone)>,
    /// The name of the second value, where bars carry one.
    pub marker: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Bar {
    pub label: String,
    pub value: f64,
    pub tone: Tone,
    pub marker: Option<f64>,
}

impl Bar {
    pub fn new(label: impl Into<String>, value: f64, tone: Tone) -> Self {
        Self { label: label.into(), value, tone, marker: None }
    }

    /// Blue if positive, orange if negative.
    pub fn signed(label: impl Into<String>, value: f64) -> Self {
        Self::new(label, value, if value < 0.0 { Tone::Orange } else { Tone::Blue })
    }
}

impl Bars {
    pub fn new(axis: Axis, bars: impl IntoIterator<Item = Bar>) -> Self {
        Self { axis, bars: bars.into_iter().collect(), legend: Vec::new(), marker: None }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Heatmap {
    pub row_title: String,
    pub column_title: String,
    pub rows: Vec<String>,
    pub columns: Vec<String>,
    /// Row by row.
    pub values: Vec<f64>,
}

/// Nodes and links, placed in the unit square.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Diagram {
    pub nodes: Vec<Node>,
    pub links: Vec<Link>,
    pub legend: Vec<(String, Tone)>,
    /// In pixels.
    pub height: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Node {
    pub x: f64,
    pub y: f64,
    pub label: String,
    pub tip: String,
    pub tone: Tone,
    /// Draws the node as a dial whose hand has this length (up to 1) and angle.
    pub hand: Option<(f64, f64)>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Link {
    pub from: usize,
    pub to: usize,
    pub label: String,
    pub tone: Tone,
    pub dashed: bool,
}
