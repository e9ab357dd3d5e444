//! A model's curves as it trains.

use ketgraph_evaluation::Training;
use ketgraph_evaluation::classical::Checkpoint;
use ketgraph_evaluation::metrics::Metrics;
use ketgraph_messages::figure::{Axis, Body, Figure, Mark, Rule, Series, Tone};
use ketgraph_settings::ModelKind;

pub fn series(
    training: &Training,
    name: &str,
    tone: Tone,
    value: fn(&Checkpoint, Option<Metrics>) -> Option<f64>,
) -> Series {
    let points = training
        .curve
        .iter()
        .filter_map(|(point, metrics)| Some((point.epoch as f64, value(point, *metrics)?)));
    Series::new(name, Mark::Path, tone, points)
}

pub fn figures(training: &Training) -> Vec<Figure> {
    let over_epochs = |id, title: &str, caption: &str, axis, series| {
        let kept =
            Vec::from_iter(training.best_epoch.map(|epoch| Rule::at_x(epoch as f64, "kept")));
        Figure::new(id, title, caption, Body::plot(Axis::from_zero("epoch"), axis, series, kept))
    };
    let validation = vec![
        series(training, "MRR", Tone::Blue, |_, metrics| Some(metrics?.mean_reciprocal_rank)),
        series(training, "Hits@10", Tone::Orange, |_, metrics| Some(metrics?.hits_at(10))),
    ];
    let loss = vec![series(training, "loss", Tone::Blue, |point, _| Some(point.loss))];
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
    figures.extend((training.hyperparameters.kind == ModelKind::TensorSvd).then(|| {
        let caption =
            "A small γ lets it rise. It cannot reach 0 when the rank exceeds the number of predicates or of entities.";
        let penalty = vec![series(training, "penalty", Tone::Green, |point, _| Some(point.penalty))];
        over_epochs("penalty", "Orthonormality penalty", caption, Axis::from_zero("Σ ‖UᵀU − I‖"), penalty)
    }));
    figures
}
