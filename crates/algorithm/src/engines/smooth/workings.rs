//! Inside `smooth`: its filters, what they do to a subject, and where an answer came from.

use super::filters::Filters;
use super::gates::{self, ACCURACY};
use crate::engines::workings::{
    Contributions, Particulars, RitzWeight, SmoothPolynomial, SmoothPolynomials, SoftFilters,
    smooth_gain,
};
use crate::engines::{FirstFilter, Workings};
use crate::spectrum::{Basis, KrylovSpace};
use ketgraph_base::progress::{Progress, SILENT};
use ketgraph_graph::{Graph, Pair, Triple};
use std::collections::BTreeMap;
use std::sync::Arc;

const RITZ_VALUES: usize = 48;
/// For the Ask page, which must not wait.
const FEW_RITZ_VECTORS: usize = 16;

impl Filters {
    fn polynomials(&self) -> SmoothPolynomials {
        let [entity_degree, predicate_degree] = gates::degrees(self);
        SmoothPolynomials {
            entities: SmoothPolynomial { knee: self.knee, degree: entity_degree },
            predicates: SmoothPolynomial { knee: self.predicate_knee, degree: predicate_degree },
            tensor_norm: self.tensor.norm_squared.sqrt(),
            accuracy: ACCURACY,
        }
    }

    fn ritz_vectors(&self, subject: usize, most: usize, progress: Progress) -> KrylovSpace {
        let gram = &self.tensor.entity_gram;
        let gains = |sigma| vec![smooth_gain(sigma, self.knee)];
        KrylovSpace::new(
            &|vector| gram.times_vector(vector),
            gram.size(),
            subject,
            &gains,
            most,
            progress,
        )
    }

    fn ritz_weights(&self, subject: usize, progress: Progress) -> Vec<RitzWeight> {
        let norm = self.tensor.row_weights[subject].sqrt();
        let space = self.ritz_vectors(subject, RITZ_VALUES, progress);
        let weight = |(&value, entry): (&f64, f64)| RitzWeight {
            value,
            probability: (value * entry / norm).powi(2),
        };
        space.values().iter().zip(space.entries(&[subject])).map(weight).collect()
    }
}

impl Workings for Filters {
    fn loaded(&self, row: usize) -> Option<Vec<(Pair, f64)>> {
        let subject = self.tensor.subjects[row];
        let norm = self.tensor.row_weights[subject as usize].sqrt();
        let own =
            self.tensor.row(subject).filter(|entry| entry.0.predicate < self.tensor.own_predicates);
        Some(own.map(|(pair, weight)| (pair, weight / norm)).collect())
    }

    fn first_filter(&self, row: usize) -> Option<FirstFilter<'_>> {
        let tensor = &*self.tensor;
        let subject = tensor.subjects[row] as usize;
        let space = self.ritz_vectors(subject, FEW_RITZ_VECTORS, SILENT);
        Some(FirstFilter {
            gains: space.values().iter().map(|&sigma| smooth_gain(sigma, self.knee)).collect(),
            basis: Arc::new(space),
            row: subject,
            norm: tensor.row_weights[subject].sqrt(),
            subjects: None,
            pairs: &tensor.pairs,
            columns: &tensor.columns,
        })
    }

    fn soft_filters(&self) -> Option<SoftFilters> {
        Some(SoftFilters::Polynomials(self.polynomials()))
    }

    fn particulars(&self, row: usize, progress: Progress) -> Option<Particulars> {
        let subject = self.ritz_weights(self.tensor.subjects[row] as usize, progress);
        Some(Particulars::Smooth { polynomials: self.polynomials(), subject })
    }

    fn contributions(&self, graph: &Graph, row: usize, answer: Pair) -> Option<Contributions> {
        let tensor = &*self.tensor;
        let asked_about = tensor.subjects[row];
        let ends = self.similar::<f64, 2>(&[asked_about, answer.object]);
        let predicates = self.similar_predicates::<f64, 1>(&[answer.predicate]);
        let norm = tensor.row_weights[asked_about as usize].sqrt();
        let mut by_fact = BTreeMap::<Triple, f64>::new();
        let mut by_entity = vec![0.0; tensor.entities()];
        for (fact, weight) in tensor.entries() {
            let [subject, predicate, object] = fact.ids().map(|id| id as usize);
            let part =
                ends[subject][0] * weight * predicates[predicate][0] * ends[object][1] / norm;
            by_entity[subject] += part;
            if part.abs() > 1e-12 {
                *by_fact.entry(graph.as_written(fact)).or_default() += part;
            }
        }
        Some(Contributions { by_fact, by_entity })
    }
}
