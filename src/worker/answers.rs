//! The answer worker, which opens a graph and runs one question after another.

use super::port;
use super::session::Session;
use crate::engines;
use crate::evaluation::tasks::Threads;
use crate::protocol::{AnswerRequest, AnswerResponse};
use crate::views::{answer, overview};

pub fn serve() {
    engines::link_all();
    answer_questions();
}

/// For the first download, which has no room for the engines that are not from the paper.
pub fn serve_first() {
    engines::link_papers_only();
    answer_questions();
}

fn answer_questions() {
    let mut session = Session::new(|| Box::new(Threads));
    port::serve(move |request, port| {
        let progress = |doing: &str, fraction| port.progress(doing, fraction);
        let response = session.with_lab(port, |lab| match request {
            AnswerRequest::Open => Ok(AnswerResponse::Overview(Box::new(overview::of(lab.graph())))),
            AnswerRequest::Ask { settings, with_chances } => {
                answer::of(&lab.evaluator, &(&settings).into(), with_chances, &progress)
                    .map(|answer| AnswerResponse::Answer(answer.into()))
            }
        });
        Ok((response?, None))
    });
}
