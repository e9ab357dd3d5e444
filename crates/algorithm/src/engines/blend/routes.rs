//! The branches of one predicate with their weights in them. The two kinds of path are added up.

use super::branch::{BRANCHES, Branch, Weights};
use super::paths::Path;
use super::predicates::Mixture;
use super::tables::Tables;

/// A list is empty where its weight is 0.
pub struct Routes {
    pub predicate: u32,
    pub weights: Weights,
    /// The factors that mix the subject's own row into one predicate, and those for its filtered
    /// row.
    pub related: Mixture,
    pub smooth: Mixture,
    pub paths: Vec<Path>,
    /// By object.
    pub common: Vec<(u32, f32)>,
}

impl Routes {
    pub fn new(tables: &Tables, predicate: u32, weights: Weights) -> Self {
        let relatives = &tables.relatives[predicate as usize];
        let weighted = |mixture: &[(u32, f32)], weight: f32| {
            let taken = mixture.iter().filter(|_| weight != 0.0);
            taken.map(|&(other, factor)| (other, weight * factor)).collect()
        };
        Self {
            predicate,
            weights,
            related: weighted(&relatives.regression, weights.of(Branch::RelatedPredicate)),
            smooth: weighted(&relatives.filter, weights.of(Branch::Smooth)),
            paths: paths(tables, predicate, weights.of(Branch::Path), weights.of(Branch::SurePath)),
            common: common(tables, predicate, weights.of(Branch::Common)),
        }
    }

    /// Each branch alone.
    pub fn apart(tables: &Tables, predicate: u32, weights: &Weights) -> [Self; BRANCHES] {
        Branch::ALL.map(|branch| Self::new(tables, predicate, weights.only(branch)))
    }
}

fn paths(tables: &Tables, predicate: u32, plain: f32, sure: f32) -> Vec<Path> {
    if plain == 0.0 && sure == 0.0 {
        return Vec::new();
    }
    let weighted =
        |&path: &Path| Path { factor: path.factor * (plain + sure * path.factor), ..path };
    tables.paths(predicate).iter().map(weighted).collect()
}

fn common(tables: &Tables, predicate: u32, weight: f32) -> Vec<(u32, f32)> {
    if weight == 0.0 {
        return Vec::new();
    }
    let facts: usize = tables.objects_of(predicate).map(|(_, count)| count).sum();
    tables
        .objects_of(predicate)
        .map(|(object, count)| (object, weight * count as f32 / facts as f32))
        .collect()
}
