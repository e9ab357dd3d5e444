//! The answer worker, which opens a graph and runs one question after another.

use super::port;
use super::session::Session;
use ketgraph_algorithm::engines::Simulators;
use ketgraph_evaluation::Means;
use ketgraph_evaluation::tasks::Threads;
use ketgraph_messages::{AnswerRequest, AnswerResponse};
use ketgraph_studies::views::{answer, overview};

pub fn serve() {
    answer_questions(Simulators::ALL);
}

/// For the first download, which has no room for the engines that are not from the paper.
pub fn serve_first() {
    answer_questions(Simulators::OF_THE_PAPER);
}

fn answer_questions(simulators: Simulators) {
    let mut session = Session::new(move || Means { simulators, executor: Box::new(Threads) });
    port::serve(move |request, port| {
        let progress = |doing: &str, fraction| port.progress(doing, fraction);
        let response = session.with_lab(port, |analysis| match request {
            AnswerRequest::Open => {
                Ok(AnswerResponse::Overview(Box::new(overview::of(analysis.graph()))))
            }
            AnswerRequest::Ask { settings, with_chances } => {
                answer::of(&analysis.evaluator, &(&settings).into(), with_chances, &progress)
                    .map(|answer| AnswerResponse::Answer(answer.into()))
            }
        });
        Ok((response?, None))
    });
}
