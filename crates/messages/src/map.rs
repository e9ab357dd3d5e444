//! The map of a graph: what the page asks for, and the laid-out picture that comes back.

use serde::{Deserialize, Serialize};

/// In pixels at a zoom of 1.
pub type Place = [f64; 2];

/// With nothing opened and nothing lit, it asks for the overview of kinds.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct MapRequest {
    /// An entity stands here once for each time that more of its neighbours were asked for.
    pub opened: Vec<u32>,
    /// A chosen fact and those of its reason, each as subject, predicate and object.
    pub lit: Vec<[u32; 3]>,
    /// The chosen fact, if it is a suspected mistake.
    pub doubted: Option<[u32; 3]>,
    /// Likeliest first.
    pub guesses: Vec<[u32; 3]>,
    /// Entities that are on the map already, and stay where they are.
    pub placed: Vec<(u32, Place)>,
}

impl MapRequest {
    pub fn is_overview(&self) -> bool {
        self.opened.is_empty() && self.lit.is_empty()
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Map {
    pub nodes: Vec<MapNode>,
    pub edges: Vec<MapEdge>,
    pub caption: String,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct MapNode {
    /// For a kind, its best connected member.
    pub entity: u32,
    /// The name comes first.
    pub lines: Vec<String>,
    /// Its neighbours that are not drawn beside it.
    pub more: usize,
    pub is_lit: bool,
    pub place: Place,
    /// Width and height.
    pub size: [f64; 2],
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct MapEdge {
    /// Places among the nodes.
    pub ends: [usize; 2],
    /// Whether a fact points to each end.
    pub arrows: [bool; 2],
    pub label: String,
    pub is_guess: bool,
    pub is_doubted: bool,
    pub is_lit: bool,
}
