//! The answer worker, which opens a graph and runs one question after another.

use super::port::{self, Port};
use super::session::Session;
use ketgraph_algorithm::engines::Simulators;
use ketgraph_base::error::Result;
use ketgraph_evaluation::Means;
use ketgraph_evaluation::tasks::Threads;
use ketgraph_messages::{AnswerRequest, AnswerResponse};
use ketgraph_studies::analysis::pool::Pool;
use ketgraph_studies::views::{answer, overview};

pub fn serve() {
    let pool = Pool::default();
    let shared = pool.clone();
    let mut session = Session::new(move || Means {
        executor: Box::new(shared.for_new_graph()),
        ..Means::default()
    });
    port::serve(move |request, port| {
        pool.receive(&port.task_outputs)?;
        let outcome = respond(request, port, &mut session);
        port.order.set(pool.take_order());
        Ok((outcome?, None))
    });
}

/// For the first answer, whose download has no room for the engines that are not from the paper, nor for
/// the pool.
pub fn serve_first() {
    let means = || Means { simulators: Simulators::OF_THE_PAPER, executor: Box::new(Threads) };
    let mut session = Session::new(means);
    port::serve(move |request, port| Ok((respond(request, port, &mut session)?, None)));
}

fn respond(request: AnswerRequest, port: &Port, session: &mut Session) -> Result<AnswerResponse> {
    let progress = |doing: &str, fraction| port.progress(doing, fraction);
    match request {
        AnswerRequest::Open => session.with_analysis(port, |analysis| {
            Ok(AnswerResponse::Overview(Box::new(overview::of(analysis.graph()))))
        }),
        AnswerRequest::Ask { settings, with_chances } => session.with_analysis(port, |analysis| {
            let answer =
                answer::of(&analysis.evaluator, &(&settings).into(), with_chances, &progress)?;
            Ok(AnswerResponse::Answer(answer.into()))
        }),
    }
}
