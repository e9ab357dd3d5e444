//! The trainer: seeded, with early stopping.

use super::model::{Model, shapes};
use super::optimiser::Optimiser;
use super::{Hyperparameters, ModelKind, loss};
use ketgraph_base::choice::Choice;
use ketgraph_base::error::{Error, Result};
use ketgraph_base::progress::Progress;
use ketgraph_base::random::seeded;
use ketgraph_base::text;
use ketgraph_graph::{Graph, Triple, sorted_once};
use rand::seq::SliceRandom;

/// Training holds about six numbers for each: 1.2 GB at this limit.
const MOST_PARAMETERS: f64 = 5e7;
const CHECKS: usize = 30;
/// Checks without a new best after which training stops.
const PATIENCE: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Checkpoint {
    pub epoch: usize,
    pub loss: f64,
    pub penalty: f64,
}

/// `judge` is shown the model now and then, and returns its quality on validation, if there is a
/// validation split. Returns the best model and its epoch.
pub fn train(
    graph: &Graph,
    hyperparameters: &Hyperparameters,
    progress: Progress,
    mut judge: impl FnMut(&Model, Checkpoint) -> Option<f64>,
) -> Result<(Model, usize)> {
    let entities = graph.entities.count();
    let predicates = graph.predicates.count();
    let shapes = shapes(hyperparameters, entities, predicates, graph.train().len());
    let matrices = if hyperparameters.kind == ModelKind::Tucker {
        (hyperparameters.rank as f64).powi(2) * predicates as f64
    } else {
        0.0
    };
    check_size(
        hyperparameters,
        matrices
            + shapes
                .iter()
                .map(|layout| layout.shape.0 as f64 * layout.shape.1 as f64)
                .sum::<f64>(),
        entities,
    )?;
    let mut random = seeded(hyperparameters.seed);
    let mut model = Model::new(hyperparameters.kind, predicates, &shapes, &mut random);
    let modern = hyperparameters.kind == ModelKind::ComplexN3;
    let start = if modern { Optimiser::adagrad } else { Optimiser::adam };
    let mut optimisers: Vec<_> = model.parameters.iter().map(|table| start(table.len())).collect();
    let reciprocals =
        graph.train().iter().filter(|_| modern).map(|fact| fact.reciprocal(predicates as u32));
    let facts = sorted_once(graph.train().iter().copied().chain(reciprocals).collect());
    // Facts of one question stay together, so that they can share its scores.
    let mut questions: Vec<_> = facts
        .chunk_by(|left, right| left.ids()[..2] == right.ids()[..2])
        .flat_map(|run| run.chunks(16))
        .collect();
    let steps = facts.len().div_ceil(hyperparameters.batch);
    let doing = format!("Training {}", hyperparameters.kind.name());
    let mut best = None::<(f64, Model, usize)>;
    let mut checks_since_best = 0;

    for epoch in 1..=hyperparameters.epochs {
        questions.shuffle(&mut random);
        let shuffled: Vec<Triple> = questions.concat();
        let mut checkpoint = Checkpoint { epoch, loss: 0.0, penalty: 0.0 };
        for (step, batch) in shuffled.chunks(facts.len().div_ceil(steps)).enumerate() {
            let done =
                (epoch as f64 - 1.0 + step as f64 / steps as f64) / hyperparameters.epochs as f64;
            progress(&doing, done);
            let loss = loss::of_batch(&model, hyperparameters, batch, facts.len(), &mut random);
            // Adagrad slows down by itself.
            let rate = hyperparameters.rate
                * if modern { 1.0 } else { (2.0 * (1.0 - done as f32)).min(1.0) };
            for (index, optimiser) in optimisers.iter_mut().enumerate() {
                optimiser.step(
                    &mut model.parameters[index],
                    &loss.gradients[index],
                    rate * shapes[index].scale,
                );
            }
            checkpoint.loss += loss.value * batch.len() as f64 / facts.len() as f64;
            checkpoint.penalty = loss.penalty;
        }
        if !checkpoint.loss.is_finite() {
            return Err(Error::Unavailable(format!(
                "Training diverged in epoch {epoch}. Choose a lower learning rate."
            )));
        }
        if epoch.is_multiple_of(hyperparameters.epochs.div_ceil(CHECKS))
            || epoch == hyperparameters.epochs
        {
            match judge(&model, checkpoint) {
                Some(quality) if best.as_ref().is_none_or(|best| quality >= best.0) => {
                    (best, checks_since_best) = (Some((quality, model.clone(), epoch)), 0)
                }
                Some(_) if checks_since_best + 1 == PATIENCE => break,
                _ => checks_since_best += 1,
            }
        }
    }
    Ok(best.map_or((model, hyperparameters.epochs), |(_, model, epoch)| (model, epoch)))
}

fn check_size(hyperparameters: &Hyperparameters, parameters: f64, entities: usize) -> Result<()> {
    let all_scores =
        if hyperparameters.kind == ModelKind::ComplexN3 && hyperparameters.negatives == 0 {
            200.0 * entities as f64
        } else {
            0.0
        };
    if parameters + all_scores <= MOST_PARAMETERS {
        return Ok(());
    }
    let memory = text::bytes(24.0 * (parameters + all_scores));
    let needs = format!(
        "{} at rank {} would need about {memory} to train",
        hyperparameters.kind.name(),
        hyperparameters.rank
    );
    Err(Error::TooLarge {
        needs,
        instead: format!(
            "Choose a lower rank{}.",
            if all_scores > 0.0 { ", or sampled negatives" } else { "" }
        ),
    })
}
