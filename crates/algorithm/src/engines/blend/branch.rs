//! The branches that `blend` adds up, and their weights.

use ketgraph_graph::Side;
use serde::{Deserialize, Serialize};

/// Each is an amplitude for every object o of the question (s, p, ?). F is the smooth filter on the
/// entities.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Branch {
    /// The `smooth` engine's.
    Smooth,
    /// s's own facts about o, through a regression of p on the other predicates.
    RelatedPredicate,
    /// The objects under p of all subjects, weighted by F[s, ·].
    LikeSubjects,
    /// Walks of two steps, weighted by how well their predicates predict p.
    Path,
    /// The same, weighted by the square of that.
    SurePath,
    /// o's share of p's facts.
    Common,
    /// F[s, o].
    Resembles,
    /// o = s. No other branch may give that answer.
    Itself,
}

pub const BRANCHES: usize = 8;

impl Branch {
    pub const ALL: [Self; BRANCHES] = [
        Self::Smooth,
        Self::RelatedPredicate,
        Self::LikeSubjects,
        Self::Path,
        Self::SurePath,
        Self::Common,
        Self::Resembles,
        Self::Itself,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Smooth => "smooth filters",
            Self::RelatedPredicate => "related predicate",
            Self::LikeSubjects => "like subjects",
            Self::Path => "path",
            Self::SurePath => "sure path",
            Self::Common => "common object",
            Self::Resembles => "like the subject",
            Self::Itself => "the subject itself",
        }
    }
}

/// What the last look-up finds about an object that is no known answer.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum ObjectClass {
    /// How often it is the object of the asked predicate.
    Never,
    Once,
    Often,
    /// Another predicate links it to the subject. This goes before the others.
    Linked,
}

pub const OBJECT_CLASSES: usize = 4;

impl ObjectClass {
    pub const ALL: [Self; OBJECT_CLASSES] = [Self::Never, Self::Once, Self::Often, Self::Linked];

    pub fn name(self) -> &'static str {
        match self {
            Self::Never => "never its object",
            Self::Once => "its object once",
            Self::Often => "its object more often",
            Self::Linked => "linked to the subject",
        }
    }
}

/// For one predicate.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Weights {
    pub branches: [f32; BRANCHES],
    /// For each class, the share of an amplitude that the flag lets through.
    pub gains: [f32; OBJECT_CLASSES],
}

impl Weights {
    /// Until there is a fit, and on a graph too small for one.
    pub fn usual() -> Self {
        let weight = |branch| match branch {
            Branch::Smooth => 2.0,
            Branch::RelatedPredicate => 0.5,
            Branch::LikeSubjects => 0.2,
            Branch::SurePath => 0.2,
            _ => 0.0,
        };
        Self { branches: Branch::ALL.map(weight), gains: [1.0; OBJECT_CLASSES] }
    }

    pub fn of(&self, branch: Branch) -> f32 {
        self.branches[branch as usize]
    }

    pub fn gain(&self, class: ObjectClass) -> f32 {
        self.gains[class as usize]
    }

    /// With every other branch's weight at 0.
    pub fn only(&self, branch: Branch) -> Self {
        Self {
            branches: Branch::ALL.map(|other| if other == branch { self.of(branch) } else { 0.0 }),
            ..*self
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fit {
    /// For each predicate, and then for each reciprocal.
    pub weights: Vec<Weights>,
    pub validation_facts: usize,
    /// Each was hidden while it was asked about.
    pub training_facts: usize,
}

impl Fit {
    /// For the graph of that side. Transposing a graph exchanges its predicates with their
    /// reciprocals.
    pub fn facing(&self, side: Side) -> Self {
        let mut fit = self.clone();
        if side == Side::Subject {
            fit.weights.rotate_left(self.weights.len() / 2);
        }
        fit
    }
}
