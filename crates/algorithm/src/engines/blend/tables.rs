//! All that the branches know of a graph, whatever their weights.

use super::branch::ObjectClass;
use super::likeness::Likeness;
use super::paths::{Path, predictive_paths};
use super::predicates::{Relatives, related, relatives};
use super::steps::Steps;
use crate::engines::smooth::{Filters, Tensor};
use ketgraph_base::progress::Progress;
use ketgraph_graph::{Pair, run_of};
use std::ops::Range;
use std::sync::OnceLock;

pub struct Tables {
    /// The `smooth` engine with the same settings.
    pub filters: Filters,
    pub likeness: Likeness,
    pub steps: Steps,
    /// These three are by predicate, with the reciprocals after the graph's own.
    pub relatives: Vec<Relatives>,
    paths: OnceLock<Vec<Vec<Path>>>,
    first_columns: Vec<usize>,
}

impl Tables {
    pub fn new(filters: Filters, progress: Progress) -> Self {
        let tensor = &filters.tensor;
        let steps = Steps::of(tensor);
        progress("Relating the predicates", 0.0);
        let relatives = relatives(tensor, &related(tensor), filters.predicate_knee);
        let first_column =
            |predicate: u32| tensor.pairs.partition_point(|pair| pair.predicate < predicate);
        let first_columns = (0..=2 * tensor.own_predicates).map(first_column).collect();
        let likeness = Likeness::new(tensor.clone(), filters.knee);
        Self { filters, likeness, steps, relatives, paths: OnceLock::new(), first_columns }
    }

    /// Those of all predicates are counted when the first is needed.
    pub fn paths(&self, predicate: u32) -> &[Path] {
        &self
            .paths
            .get_or_init(|| predictive_paths(self.tensor(), &self.steps, &related(self.tensor())))
            [predicate as usize]
    }

    pub fn tensor(&self) -> &Tensor {
        &self.filters.tensor
    }

    /// The places of the tensor's pairs with this predicate.
    pub fn columns_of(&self, predicate: u32) -> Range<usize> {
        self.first_columns[predicate as usize]..self.first_columns[predicate as usize + 1]
    }

    /// Each with its number of facts.
    pub fn objects_of(&self, predicate: u32) -> impl Iterator<Item = (u32, usize)> {
        let tensor = self.tensor();
        self.columns_of(predicate)
            .map(|column| (tensor.pairs[column].object, tensor.columns.row(column).len()))
    }

    /// The objects that the subject is known to have under the predicate.
    pub fn known_answers(&self, subject: u32, predicate: u32) -> impl Iterator<Item = u32> {
        run_of(self.steps.from(subject), predicate, |step| step.predicate)
            .iter()
            .map(|step| step.object)
    }

    /// By object. A known answer has none.
    pub fn classes(&self, subject: u32, predicate: u32) -> Vec<Option<ObjectClass>> {
        let mut classes = vec![Some(ObjectClass::Never); self.tensor().entities()];
        self.objects_of(predicate)
            .for_each(|(object, count)| classes[object as usize] = Some(by_count(count)));
        for step in self.steps.from(subject) {
            classes[step.object as usize] = Some(ObjectClass::Linked);
        }
        self.known_answers(subject, predicate).for_each(|object| classes[object as usize] = None);
        classes
    }

    /// Of an object that is not linked to the subject.
    pub fn class_of(&self, pair: Pair) -> ObjectClass {
        let tensor = self.tensor();
        by_count(
            tensor.pairs.binary_search(&pair).map_or(0, |column| tensor.columns.row(column).len()),
        )
    }
}

fn by_count(facts: usize) -> ObjectClass {
    match facts {
        0 => ObjectClass::Never,
        1 => ObjectClass::Once,
        _ => ObjectClass::Often,
    }
}
