//! A model's parameters, and the three tables of embeddings that they make.

use super::form::{Form, Slot};
use super::table::{Table, entry, gram, transposed};
use super::{Hyperparameters, ModelKind};
use ketgraph_algorithm::spectrum::dot;
use ketgraph_base::random::Random;
use ketgraph_graph::Triple;
use rand_distr::{Distribution, StandardNormal};
use std::borrow::Cow;

const ENTITIES: usize = 0;
const PREDICATES: usize = 1;
/// Tensor SVD's σ, or Tucker's core.
const CORE: usize = 2;
/// Only Tensor SVD embeds objects apart from subjects.
const OBJECTS: usize = 3;

#[derive(Clone)]
pub struct Model {
    pub kind: ModelKind,
    /// Not counting reciprocals.
    pub(super) predicates: u32,
    pub(super) parameters: Vec<Table>,
}

/// The shape of a table of parameters, and the size that its entries are expected to reach.
pub(super) struct ParameterShape {
    pub shape: (usize, usize),
    pub scale: f32,
}

pub(super) fn shapes(
    hyperparameters: &Hyperparameters,
    entities: usize,
    predicates: usize,
    facts: usize,
) -> Vec<ParameterShape> {
    let rank = hyperparameters.rank;
    let table = |width, count, scale| ParameterShape { shape: (width, count), scale };
    let unit = |length: usize| (length as f32).powf(-0.5);
    let cubic = (rank as f32).powf(-1.0 / 3.0);
    match hyperparameters.kind {
        ModelKind::TensorSvd => {
            let orthonormal = |count: usize| table(rank, count, unit(count.max(rank)));
            let sigma =
                table(rank, 1, (facts as f32 / rank as f32).sqrt() / hyperparameters.subsample);
            vec![orthonormal(entities), orthonormal(predicates), sigma, orthonormal(entities)]
        }
        ModelKind::DistMult => vec![table(rank, entities, cubic), table(rank, predicates, cubic)],
        ModelKind::ComplEx => {
            vec![table(2 * rank, entities, cubic), table(2 * rank, predicates, cubic)]
        }
        ModelKind::ComplexN3 => {
            vec![table(2 * rank, entities, 1.0), table(2 * rank, 2 * predicates, 1.0)]
        }
        ModelKind::Rescal => {
            vec![table(rank, entities, unit(rank)), table(rank * rank, predicates, unit(rank))]
        }
        ModelKind::Tucker => vec![
            table(rank, entities, unit(rank)),
            table(rank, predicates, unit(rank)),
            table(rank * rank, rank, unit(rank)),
        ],
    }
}

impl Model {
    pub(super) fn new(
        kind: ModelKind,
        predicates: usize,
        shapes: &[ParameterShape],
        random: &mut Random,
    ) -> Self {
        let spread = match kind {
            ModelKind::ComplexN3 => 1e-3,
            ModelKind::TensorSvd => 1.0,
            _ => 0.3,
        };
        let mut normal = || -> f32 { StandardNormal.sample(random) };
        let mut draw = |layout: &ParameterShape| {
            Table::from_fn(layout.shape.0, layout.shape.1, |_, _| spread * layout.scale * normal())
        };
        let mut parameters: Vec<Table> = shapes.iter().map(&mut draw).collect();
        if kind == ModelKind::TensorSvd {
            parameters[CORE].fill(0.3 * shapes[CORE].scale);
        }
        Self { kind, predicates: predicates as u32, parameters }
    }

    pub fn factors(&self) -> Factors<'_> {
        let own = &self.parameters;
        let predicates = match self.kind {
            ModelKind::TensorSvd => Cow::Owned(scaled_rows(&own[PREDICATES], &own[CORE])),
            ModelKind::Tucker => Cow::Owned(&own[CORE] * &own[PREDICATES]),
            _ => Cow::Borrowed(&own[PREDICATES]),
        };
        Factors {
            form: Form::of(self.kind),
            tables: [
                Cow::Borrowed(&own[ENTITIES]),
                predicates,
                Cow::Borrowed(own.get(OBJECTS).unwrap_or(&own[ENTITIES])),
            ],
            reciprocal_offset: (self.kind == ModelKind::ComplexN3).then_some(self.predicates),
        }
    }

    /// The chain rule, from the gradients of [`Self::factors`] to those of the parameters.
    pub(super) fn pull_back(&self, [subjects, predicates, objects]: [Table; 3]) -> Vec<Table> {
        let own = &self.parameters;
        match self.kind {
            ModelKind::TensorSvd => {
                let sigma = predicates.component_mul(&own[PREDICATES])
                    * Table::repeat(predicates.ncols(), 1, 1.0);
                vec![subjects, scaled_rows(&predicates, &own[CORE]), sigma, objects]
            }
            ModelKind::Tucker => vec![
                subjects + objects,
                own[CORE].transpose() * &predicates,
                &predicates * transposed(&own[PREDICATES]),
            ],
            _ => vec![subjects + objects, predicates],
        }
    }

    /// Tensor SVD's Σ ‖UᵀU − I‖ over its three factors. Adds γ times its gradient.
    pub(super) fn orthonormality_penalty(&self, gamma: f32, gradients: &mut [Table]) -> f64 {
        let penalty = |index: usize| {
            let factor = &self.parameters[index];
            let excess = gram(factor) - Table::identity(factor.nrows(), factor.nrows());
            gradients[index].gemm(2.0 * gamma / excess.norm().max(1e-12), &excess, factor, 1.0);
            f64::from(excess.norm())
        };
        [ENTITIES, PREDICATES, OBJECTS].map(penalty).iter().sum()
    }

    /// Tensor SVD's |σᵢ| once each factor's columns have length 1, largest first.
    pub fn singular_values(&self) -> Option<Vec<f64>> {
        let size = |index| {
            f64::from(self.parameters.iter().map(|table| table.row(index).norm()).product::<f32>())
        };
        let mut values: Vec<f64> = (0..self.parameters.get(OBJECTS)?.nrows()).map(size).collect();
        values.sort_by(|left, right| right.total_cmp(left));
        Some(values)
    }
}

fn scaled_rows(table: &Table, scales: &Table) -> Table {
    table.map_with_location(|row, _, value| value * scales[row])
}

pub struct Factors<'a> {
    pub(super) form: Form,
    pub(super) tables: [Cow<'a, Table>; 3],
    /// Where reciprocal predicates were trained: how far after the predicates they come.
    reciprocal_offset: Option<u32>,
}

impl Factors<'_> {
    pub fn embedding(&self, slot: Slot, id: u32) -> &[f32] {
        entry(&self.tables[slot as usize], id)
    }

    pub fn count(&self, slot: Slot) -> usize {
        self.tables[slot as usize].ncols()
    }

    pub(super) fn embeddings(&self, fact: Triple) -> [&[f32]; 3] {
        Slot::ALL.map(|slot| self.embedding(slot, fact.ids()[slot as usize]))
    }

    /// Every entity's score as the object of (entity, predicate, ?), or as the subject of (?,
    /// predicate, entity).
    pub fn scores(&self, open: Slot, entity: u32, predicate: u32) -> impl Iterator<Item = f32> {
        let (open, predicate) = match self.reciprocal_offset {
            Some(offset) if open == Slot::Subject => (Slot::Object, predicate + offset),
            _ => (open, predicate),
        };
        let candidates = &self.tables[open as usize];
        let mut query = vec![0.0; candidates.nrows()];
        self.form.contract(
            open,
            self.embeddings(Triple { subject: entity, predicate, object: entity }),
            1.0,
            &mut query,
        );
        candidates.as_slice().chunks(query.len()).map(move |candidate| dot(candidate, &query))
    }
}
