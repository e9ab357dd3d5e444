//! The kinds of chart, as plain data.

use super::Table;
use ketgraph_graph::Status;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Figure {
    pub id: String,
    pub title: String,
    /// What to see in it; also its text alternative.
    pub caption: String,
    pub body: Body,
    pub made_by: Option<MadeBy>,
    /// Where the picture shows only a part of its numbers: all of them.
    pub whole_data: Option<Table>,
}

/// Where a picture's numbers come from.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum MadeBy {
    Gates,
    PerformedSwaps,
    /// A formula for what the circuit would give.
    ClosedForm,
    /// Ordinary arithmetic on the facts, with no circuit.
    Classical,
}

impl MadeBy {
    pub fn label(self) -> &'static str {
        match self {
            Self::Gates => "gates",
            Self::PerformedSwaps => "performed swaps",
            Self::ClosedForm => "closed form",
            Self::Classical => "classical",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Body {
    Plot(Plot),
    Bars(Bars),
    Heatmap(Heatmap),
    Arrows(Arrows),
    Diagram(Diagram),
    Circuit(Circuit),
    Table(Table),
}

/// Colours from Okabe and Ito's colour-blind-safe set; the style sheet has their light and dark
/// values.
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
    pub const ALL: [Self; 8] = [
        Self::Blue,
        Self::Orange,
        Self::Green,
        Self::Purple,
        Self::Sky,
        Self::Red,
        Self::Grey,
        Self::Ink,
    ];

    pub fn of(status: Status) -> Self {
        match status {
            Status::Known => Self::Grey,
            Status::HeldOut => Self::Orange,
            Status::Guess => Self::Blue,
        }
    }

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

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Mark {
    Line,
    Dashes,
    Dots,
    /// Dots joined by a line.
    Path,
    Columns,
    /// An outline, in a legend.
    Ring,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Series {
    pub name: String,
    pub mark: Mark,
    pub tone: Tone,
    /// A guide is drawn beside the data, and is no part of its table.
    pub is_guide: bool,
    /// x and y in turn: one flat list crosses to the page much faster than a list of pairs.
    pub(super) coordinates: Vec<f64>,
}

impl Series {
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

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Plot {
    pub x: Axis,
    pub y: Axis,
    pub series: Vec<Series>,
    pub rules: Vec<Rule>,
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

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Heatmap {
    pub row_title: String,
    pub column_title: String,
    pub rows: Vec<String>,
    pub columns: Vec<String>,
    /// Row by row.
    pub values: Vec<f64>,
    /// The order in which the rows are drawn, and the columns. Its table keeps the order above.
    pub drawn_order: [Vec<usize>; 2],
}

/// Amplitudes in a grid, each as an arrow on a dial.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Arrows {
    pub rows: Vec<String>,
    pub column_title: String,
    pub columns: Vec<(String, Tone)>,
    pub legend: Vec<(String, Tone)>,
    /// Row by row, the real and the imaginary part of each.
    pub parts: Vec<f64>,
    /// The length that reaches the rim of a dial.
    pub full_length: f64,
}

impl Arrows {
    /// Each one's row, its column, its length and its phase in radians.
    pub fn cells(&self) -> impl Iterator<Item = (usize, usize, f64, f64)> {
        let width = self.columns.len().max(1);
        let amplitudes = self.parts.as_chunks().0.iter().enumerate();
        amplitudes.map(move |(place, &[real, imaginary])| {
            (place / width, place % width, real.hypot(imaginary), imaginary.atan2(real))
        })
    }
}

/// Nodes and links, placed in the unit square.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Diagram {
    pub nodes: Vec<Node>,
    pub links: Vec<Link>,
    pub legend: Vec<(String, Tone)>,
    /// In pixels.
    pub height: f64,
    /// Whether each node is a box with its label inside, where labels beside it would lie on the
    /// links.
    pub boxed: bool,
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

/// Gates on wires, of which those round the cursor are drawn.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Circuit {
    pub wires: Vec<String>,
    pub gates: Vec<DrawnGate>,
    /// How many gates have been applied.
    pub cursor: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct DrawnGate {
    pub name: String,
    pub tip: String,
    pub target: usize,
    /// Of a CNOT.
    pub control: Option<usize>,
}
