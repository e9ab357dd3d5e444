//! The studies that score many settings or methods.

mod compare;
mod sweeps;

use super::Observer;
use ketgraph_base::error::Result;
use ketgraph_evaluation::Evaluator;
use ketgraph_graph::Split;
use ketgraph_messages::figure::Report;
use ketgraph_settings::{Config, Experiment};

pub fn report(
    experiment: Experiment,
    evaluator: &Evaluator,
    config: &Config,
    observer: Observer,
) -> Result<Report> {
    let run = match experiment {
        Experiment::Compare => compare::report,
        Experiment::Rank => sweeps::rank,
        Experiment::Threshold => sweeps::threshold,
        Experiment::Subsample => sweeps::subsample,
        Experiment::Clock => sweeps::clock,
        Experiment::Copies => sweeps::copies,
        Experiment::Shots => sweeps::shots,
        Experiment::Learning => sweeps::learning,
    };
    evaluator.held_out(Split::Valid).or_else(|_| evaluator.held_out(Split::Test))?;
    let mut report = run(evaluator, config, observer)?;
    report.notes.extend(evaluator.datasets.scoring_notes());
    Ok(report)
}
