//! The loss of a batch, as a mean over its facts, and its gradients.

use super::form::Slot;
use super::model::{Factors, Model};
use super::table::{Table, entry, entry_mut, transposed};
use super::{Hyperparameters, ModelKind, whole_tensor};
use ketgraph_algorithm::spectrum::{add_scaled, dot};
use ketgraph_base::random::Random;
use ketgraph_graph::Triple;
use rand::Rng;

/// Facts that share one draw of negatives.
const GROUP: usize = 256;

pub struct Loss {
    pub value: f64,
    /// Tensor SVD's, without γ.
    pub penalty: f64,
    pub gradients: Vec<Table>,
}

struct Batch<'a> {
    factors: Factors<'a>,
    gradients: [Table; 3],
    /// 1 / the number of facts.
    share: f32,
    value: f64,
}

/// `all_facts` is the size of the training set that `facts` are a part of.
pub fn of_batch(
    model: &Model,
    hyperparameters: &Hyperparameters,
    facts: &[Triple],
    all_facts: usize,
    random: &mut Random,
) -> Loss {
    let factors = model.factors();
    let gradients =
        factors.tables.each_ref().map(|table| Table::zeros(table.nrows(), table.ncols()));
    let entities = factors.count(Slot::Object) as u32;
    let mut batch = Batch { factors, gradients, share: 1.0 / facts.len() as f32, value: 0.0 };
    let mut negatives = || {
        (0..hyperparameters.negatives).map(|_| random.random_range(0..entities)).collect::<Vec<_>>()
    };
    let target = if hyperparameters.kind == ModelKind::TensorSvd {
        1.0 / hyperparameters.subsample
    } else {
        1.0
    };
    if hyperparameters.kind == ModelKind::ComplexN3 {
        let predicates: Vec<u32> = (0..2 * model.predicates).collect();
        for group in facts.chunks(if hyperparameters.negatives == 0 { 4 * GROUP } else { GROUP }) {
            let objects = match hyperparameters.negatives {
                0 => (0..entities).collect(),
                _ => ketgraph_graph::sorted_once(
                    group.iter().map(|fact| fact.object).chain(negatives()).collect(),
                ),
            };
            batch.cross_entropy(Slot::Object, group, &objects, 1.0);
            if hyperparameters.relation_weight > 0.0 {
                batch.cross_entropy(
                    Slot::Predicate,
                    group,
                    &predicates,
                    hyperparameters.relation_weight,
                );
            }
        }
    } else if hyperparameters.negatives == 0 {
        // The sum over all cells counts the facts as zeros too, which is taken back here.
        batch.squared_error(facts, target, hyperparameters.zero_weight);
        batch.value += whole_tensor::squared_norm(
            &batch.factors,
            hyperparameters.zero_weight / all_facts as f32,
            &mut batch.gradients,
        );
    } else {
        batch.squared_error(facts, target, 0.0);
        for (group, open) in
            facts.chunks(GROUP).flat_map(|group| [(group, Slot::Subject), (group, Slot::Object)])
        {
            batch.sampled_zeros(open, group, &negatives(), hyperparameters.zero_weight);
        }
    }
    batch.decay(facts, hyperparameters);
    let mut gradients = model.pull_back(batch.gradients);
    let penalty = if hyperparameters.kind == ModelKind::TensorSvd {
        model.orthonormality_penalty(hyperparameters.gamma, &mut gradients)
    } else {
        0.0
    };
    Loss { value: batch.value + f64::from(hyperparameters.gamma) * penalty, penalty, gradients }
}

impl Batch<'_> {
    /// Σ (target − η)² − `counted_as_zero` η².
    fn squared_error(&mut self, facts: &[Triple], target: f32, counted_as_zero: f32) {
        let width = self.factors.tables[2].nrows();
        let mut query = vec![0.0; width];
        let mut by_query = vec![0.0; width];
        for question in questions(Slot::Object, facts) {
            query.fill(0.0);
            by_query.fill(0.0);
            self.factors.form.contract(
                Slot::Object,
                self.factors.embeddings(question[0]),
                1.0,
                &mut query,
            );
            for fact in question {
                let object = self.factors.embedding(Slot::Object, fact.object);
                let score = dot(&query, object);
                let slope = 2.0 * self.share * (score - target - counted_as_zero * score);
                self.value += f64::from(
                    self.share * ((target - score).powi(2) - counted_as_zero * score * score),
                );
                add_scaled(&mut by_query, slope, object);
                add_scaled(entry_mut(&mut self.gradients[2], fact.object), slope, &query);
            }
            self.propagate(Slot::Object, question[0], &by_query);
        }
    }

    fn sampled_zeros(&mut self, open: Slot, facts: &[Triple], negatives: &[u32], weight: f32) {
        self.against(open, facts, negatives, weight, |question, scores| {
            let repeats = question.len() as f32;
            let squares = dot(scores, scores);
            scores.iter_mut().for_each(|score| *score *= 2.0 * repeats);
            repeats * squares
        });
    }

    /// `candidates` are sorted, and hold every right answer.
    fn cross_entropy(&mut self, open: Slot, facts: &[Triple], candidates: &[u32], weight: f32) {
        self.against(open, facts, candidates, weight, |question, scores| {
            let answers = || {
                question
                    .iter()
                    .map(|fact| candidates.partition_point(|&id| id < fact.ids()[open as usize]))
            };
            let largest = scores
                .iter()
                .fold(f32::MIN, |largest, &score| if score > largest { score } else { largest });
            let repeats = question.len() as f32;
            let right: f32 = answers().map(|answer| scores[answer] - largest).sum();
            scores.iter_mut().for_each(|score| *score = (*score - largest).exp());
            let total: f32 = scores.iter().sum();
            scores.iter_mut().for_each(|score| *score *= repeats / total);
            answers().for_each(|answer| scores[answer] -= 1.0);
            repeats * total.ln() - right
        });
    }

    /// Scores every candidate for the `open` slot of every question with one matrix product.
    /// `judge` returns a question's loss and overwrites its scores with the loss's derivatives.
    fn against(
        &mut self,
        open: Slot,
        facts: &[Triple],
        candidates: &[u32],
        weight: f32,
        judge: impl Fn(&[Triple], &mut [f32]) -> f32,
    ) {
        let table = &self.factors.tables[open as usize];
        let weight = weight * self.share;
        let mut rivals = Table::zeros(table.nrows(), candidates.len());
        (0..).zip(candidates).for_each(|(place, &id)| {
            entry_mut(&mut rivals, place).copy_from_slice(entry(table, id))
        });
        let questions: Vec<_> = questions(open, facts).collect();
        let mut queries = Table::zeros(table.nrows(), questions.len());
        for (place, question) in (0..).zip(&questions) {
            self.factors.form.contract(
                open,
                self.factors.embeddings(question[0]),
                1.0,
                entry_mut(&mut queries, place),
            );
        }
        let mut slopes = rivals.transpose() * &queries;
        for (place, question) in (0..).zip(&questions) {
            self.value += f64::from(weight * judge(question, entry_mut(&mut slopes, place)));
        }
        slopes *= weight;
        let by_rival = &queries * transposed(&slopes);
        let by_query = rivals * &slopes;
        (0..).zip(candidates).for_each(|(place, &id)| {
            add_scaled(
                entry_mut(&mut self.gradients[open as usize], id),
                1.0,
                entry(&by_rival, place),
            )
        });
        (0..).zip(questions).for_each(|(place, question)| {
            self.propagate(open, question[0], entry(&by_query, place))
        });
    }

    /// Hands a query's gradient on to the two embeddings that made it.
    fn propagate(&mut self, open: Slot, fact: Triple, by_query: &[f32]) {
        let mut embeddings = self.factors.embeddings(fact);
        embeddings[open as usize] = by_query;
        for slot in Slot::ALL.into_iter().filter(|&slot| slot != open) {
            self.factors.form.contract(
                slot,
                embeddings,
                1.0,
                entry_mut(&mut self.gradients[slot as usize], fact.ids()[slot as usize]),
            );
        }
    }

    /// Each use of an embedding costs its squared length, or in `complex-n3` the cubes of its
    /// moduli.
    fn decay(&mut self, facts: &[Triple], hyperparameters: &Hyperparameters) {
        for slot in (0..3).filter(|_| hyperparameters.decay > 0.0) {
            let mut uses = vec![0u32; self.gradients[slot].ncols()];
            for fact in facts {
                uses[fact.ids()[slot] as usize] += 1;
            }
            for (id, uses) in (0..).zip(uses).filter(|entry| entry.1 > 0) {
                let weight = hyperparameters.decay * self.share * uses as f32;
                let embedding = entry(&self.factors.tables[slot], id);
                let gradient = entry_mut(&mut self.gradients[slot], id);
                let cost = if hyperparameters.kind == ModelKind::ComplexN3 {
                    cubed_moduli
                } else {
                    squared_length
                };
                self.value += f64::from(weight * cost(embedding, weight, gradient));
            }
        }
    }
}

fn squared_length(embedding: &[f32], weight: f32, gradient: &mut [f32]) -> f32 {
    add_scaled(gradient, 2.0 * weight, embedding);
    dot(embedding, embedding)
}

fn cubed_moduli(embedding: &[f32], weight: f32, gradient: &mut [f32]) -> f32 {
    let (real, imaginary) = embedding.split_at(embedding.len() / 2);
    let mut scaled: Vec<f32> = real
        .iter()
        .zip(imaginary)
        .map(|(real, imaginary)| (real * real + imaginary * imaginary).sqrt())
        .collect();
    scaled.extend_from_within(..);
    scaled.iter_mut().zip(embedding).for_each(|(modulus, part)| *modulus *= part);
    add_scaled(gradient, 3.0 * weight, &scaled);
    dot(&scaled, embedding)
}

/// Neighbouring facts that differ only in the `open` slot share their scores, which saves most of
/// the work.
fn questions(open: Slot, facts: &[Triple]) -> impl Iterator<Item = &[Triple]> {
    facts.chunk_by(move |left, right| {
        (0..3).all(|slot| slot == open as usize || left.ids()[slot] == right.ids()[slot])
    })
}
