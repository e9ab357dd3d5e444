//! A classical model's settings by name, and its curves.

use crate::classical::{Checkpoint, Kind, Recipe};
use crate::figure::{Axis, Body, Figure, Mark, Rule, Series, Tone};
use crate::settings::{Knob, Settings, knobs};
use crate::study::metrics::Metrics;

/// The defaults for a model on a graph of this size, overlaid with what was chosen.
pub fn recipe(kind: Kind, entities: usize, facts: usize, settings: &Settings) -> Recipe {
    let usual = Recipe::for_graph(kind, entities, facts);
    let whole = |knob: &Knob, usual: usize| settings.optional(knob).map_or(usual, |value| value as usize);
    let real = |knob: &Knob, usual: f32| settings.optional(knob).map_or(usual, |value| value as f32);
    Recipe {
        kind,
        rank: whole(&knobs::RANK, usual.rank),
        epochs: whole(&knobs::EPOCHS, usual.epochs),
        batch: whole(&knobs::BATCH, usual.batch),
        negatives: whole(&knobs::NEGATIVES, usual.negatives),
        rate: real(&knobs::RATE, usual.rate),
        gamma: real(&knobs::GAMMA, usual.gamma),
        subsample: real(&knobs::SUBSAMPLE, usual.subsample),
        decay: real(&knobs::DECAY, usual.decay),
        zero_weight: real(&knobs::ZERO_WEIGHT, usual.zero_weight),
        relation_weight: real(&knobs::RELATION_WEIGHT, usual.relation_weight),
        seed: settings.whole(&knobs::SEED),
    }
}

/// None if the setting has no bearing on this model.
pub fn value_in(recipe: &Recipe, knob: &Knob) -> Option<f64> {
    let (paper, modern) = (recipe.kind == Kind::TensorSvd, recipe.kind == Kind::ComplexN3);
    let values = [
        (&knobs::RANK, recipe.rank as f32, true),
        (&knobs::EPOCHS, recipe.epochs as f32, true),
        (&knobs::BATCH, recipe.batch as f32, true),
        (&knobs::NEGATIVES, recipe.negatives as f32, true),
        (&knobs::RATE, recipe.rate, true),
        (&knobs::DECAY, recipe.decay, true),
        (&knobs::GAMMA, recipe.gamma, paper),
        (&knobs::SUBSAMPLE, recipe.subsample, paper),
        (&knobs::ZERO_WEIGHT, recipe.zero_weight, !modern),
        (&knobs::RELATION_WEIGHT, recipe.relation_weight, modern),
    ];
    // Through text, so that 0.1 does not become 0.10000000149.
    values.iter().find(|entry| entry.0.key == knob.key && entry.2)?.1.to_string().parse().ok()
}

pub struct Training {
    pub recipe: Recipe,
    /// With the metrics on validation.
    pub curve: Vec<(Checkpoint, Option<Metrics>)>,
    pub best_epoch: Option<usize>,
}

impl Training {
    pub fn settings(&self) -> Vec<(&'static str, f64)> {
        let used = knobs::TRAINING.iter().filter_map(|knob| Some((knob.key, value_in(&self.recipe, knob)?)));
        used.chain([(knobs::SEED.key, self.recipe.seed as f64)]).collect()
    }

    pub fn series(&self, name: &str, tone: Tone, value: fn(&Checkpoint, Option<Metrics>) -> Option<f64>) -> Series {
        Series::new(
            name,
            Mark::Path,
            tone,
            self.curve.iter().filter_map(|(point, metrics)| Some((point.epoch as f64, value(point, *metrics)?))),
        )
    }

    pub fn figures(&self) -> Vec<Figure> {
        let over_epochs = |id, title: &str, caption: &str, axis, series| {
            let kept = Vec::from_iter(self.best_epoch.map(|epoch| Rule::at_x(epoch as f64, "kept")));
            Figure::new(id, title, caption, Body::plot(Axis::from_zero("epoch"), axis, series, kept))
        };
        let validation = vec![
            self.series("MRR", Tone::Blue, |_, metrics| Some(metrics?.mean_reciprocal_rank)),
            self.series("Hits@10", Tone::Orange, |_, metrics| Some(metrics?.hits[2])),
        ];
        let loss = vec![self.series("loss", Tone::Blue, |point, _| Some(point.loss))];
        let mut figures = vec![
            over_epochs(
                "validation",
                "Validation",
                "Objects of the validation split. The model with the best MRR is kept.",
                Axis::from_zero("quality").including(1.0),
                validation,
            ),
            over_epochs(
                "loss",
                "Loss",
                "The mean for each training fact, with the zeros and the penalties.",
                Axis::from_zero("loss"),
                loss,
            ),
        ];
        figures.extend((self.recipe.kind == Kind::TensorSvd).then(|| {
            let caption = "A small γ lets it rise. It cannot reach 0 when the rank exceeds the number of predicates or of entities.";
            let penalty = vec![self.series("penalty", Tone::Green, |point, _| Some(point.penalty))];
            over_epochs("penalty", "Orthonormality penalty", caption, Axis::from_zero("Σ ‖UᵀU − I‖"), penalty)
        }));
        figures
    }
}
