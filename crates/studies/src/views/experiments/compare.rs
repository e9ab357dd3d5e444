//! Every method in one table.

use crate::views::{Observer, scores};
use ketgraph_base::choice::Choice;
use ketgraph_base::error::{Error, Result};
use ketgraph_evaluation::{Evaluator, SideMetrics};
use ketgraph_messages::figure::{Body, Cell, Figure, Report, Table};
use ketgraph_settings::{Config, EngineChoice, METHOD, Method, TRAINING};

const COLUMNS: [&str; 9] = [
    "method",
    "MR",
    "MRR",
    "Hits@3",
    "Hits@10",
    "both: MRR",
    "(p, o) @10",
    "(p, o) @50",
    "as printed in the paper",
];

pub fn report(evaluator: &Evaluator, config: &Config, observer: Observer) -> Result<Report> {
    let mut table = Table::new(&COLUMNS, []);
    let mut report = Report::default();
    let is_a_choice =
        |method: &Method| matches!(method, Method::Engine(EngineChoice::Auto | EngineChoice::Best));
    for method in Method::all().into_iter().filter(|method| !is_a_choice(method)) {
        // Each model keeps its own defaults: one rank or rate would not suit them all.
        let config = config.with(&METHOD, method.name()).without(TRAINING);
        let evaluation =
            match scores::evaluate(evaluator, &config, Observer::of_progress(observer.progress)) {
                Err(Error::TooLarge { needs, .. }) => {
                    report.notes.push(format!("{} is left out: {needs}.", method.name()));
                    continue;
                }
                outcome => outcome?,
            };
        let SideMetrics { object: objects, both } = evaluation.metrics();
        let pairs = evaluation.pair_metrics();
        let [three, ten, pair_ten, pair_fifty] =
            [objects.hits_at(3), objects.hits_at(10), pairs.hits_at(10), pairs.hits_at(50)]
                .map(|hits| 100.0 * hits);
        let numbers = [
            objects.mean_rank,
            objects.mean_reciprocal_rank,
            three,
            ten,
            both.mean_reciprocal_rank,
            pair_ten,
            pair_fifty,
        ];
        let printed = evaluation.printed().unwrap_or_default();
        table.rows.push(
            [method.name().into()]
                .into_iter()
                .chain(numbers.map(Cell::from))
                .chain([printed.into()])
                .collect(),
        );
        let caption = format!(
            "The {} split; objects unless marked, hits in per cent. The last column is copied from the paper, which does \
             not say which side it asks for.",
            evaluation.split.name()
        );
        report.figures =
            vec![Figure::new("comparison", "Every method", caption, Body::Table(table.clone()))];
        (observer.show)(report.clone());
    }
    Ok(report)
}
