//! An analysis worker, which does everything but answer the current question and read files.

use super::commands::Commands;
use super::port::{self, Port};
use super::session::{Session, graph_without_file};
use ketgraph_base::error::Result;
use ketgraph_evaluation::missing::{Listing, Request};
use ketgraph_evaluation::{Means, SlowWork};
use ketgraph_graph::Side;
use ketgraph_messages::figure::Report;
use ketgraph_messages::{AnalysisRequest, AnalysisResponse, FactList};
use ketgraph_settings::{self as settings, Config, Export, Settings, Study};
use ketgraph_studies::analysis::Analysis;
use ketgraph_studies::analysis::opaque::{from_opaque, to_opaque};
use ketgraph_studies::analysis::pool::Pool;
use ketgraph_studies::exports::saved::is_n_triples;
use ketgraph_studies::lessons;
use ketgraph_studies::lessons::vetting::vet;
use ketgraph_studies::question::Claims;
use ketgraph_studies::views::missing::{self, for_page};
use ketgraph_studies::views::{Observer, map};

pub fn serve() {
    let pool = Pool::default();
    let mut session = Session::new({
        let pool = pool.clone();
        move || Means { executor: Box::new(pool.for_new_graph()), ..Means::default() }
    });
    let mut commands = Commands::default();
    port::serve(move |request, port| {
        pool.receive(&port.task_outputs)?;
        let outcome = respond(request, port, &mut session, &mut commands);
        port.order.set(pool.take_order());
        outcome
    });
}

fn respond(
    request: AnalysisRequest,
    port: &Port,
    session: &mut Session,
    commands: &mut Commands,
) -> Result<(AnalysisResponse, Option<Vec<u8>>)> {
    let progress = &|doing: &str, fraction| port.progress(doing, fraction);
    let response = match request {
        AnalysisRequest::Export(what, format, settings) => {
            return session.with_patient_analysis(port, |analysis| {
                let file = analysis.file(what, format, &(&settings).into(), progress)?;
                let is_n_triples = matches!(what, Export::Accepted | Export::Completed)
                    && is_n_triples(analysis.source(), format);
                Ok((AnalysisResponse::File { is_n_triples }, Some(file)))
            });
        }
        AnalysisRequest::Study(study, settings) => {
            let show = |report| {
                port.show(AnalysisResponse::Report(report));
                if matches!(study, Study::FirstLook | Study::Headline) {
                    port.flush();
                }
            };
            let observer = Observer { progress, show: &show };
            let work =
                |analysis: &mut Analysis| analysis.study(study, &(&settings).into(), observer);
            // A score from a first guess would mislead, while a picture is simply drawn again.
            AnalysisResponse::Report(match study {
                Study::Score
                | Study::Costs
                | Study::Frontier
                | Study::FirstLook
                | Study::Headline
                | Study::Experiment(_) => session.with_patient_analysis(port, work)?,
                _ => session.with_analysis(port, work)?,
            })
        }
        AnalysisRequest::CircuitsThatFit(settings) => {
            AnalysisResponse::Offers(session.with_patient_analysis(port, |analysis| {
                analysis.circuits_that_fit(&(&settings).into())
            })?)
        }
        AnalysisRequest::MissingFacts(settings, first) => {
            AnalysisResponse::FactList(session.with_analysis(port, |analysis| {
                missing_facts(analysis, &(&settings).into(), first, port)
            })?)
        }
        AnalysisRequest::Check(settings, readings) => {
            AnalysisResponse::FactList(session.with_analysis(port, |analysis| {
                let claims = Claims::of(analysis.graph(), &readings);
                Ok(for_page::statements(
                    &analysis.check(&(&settings).into(), &claims.facts, progress)?,
                    &claims,
                ))
            })?)
        }
        AnalysisRequest::Mistakes(settings) => AnalysisResponse::FactList(for_page::mistakes(
            &session
                .with_analysis(port, |analysis| analysis.mistakes(&(&settings).into(), progress))?,
        )),
        AnalysisRequest::Sheet(request) => AnalysisResponse::Sheet(
            session.with_analysis(port, |analysis| analysis.sheet(&request, progress))?,
        ),
        AnalysisRequest::Map(request) => {
            AnalysisResponse::Map(session.with_analysis(port, |analysis| {
                Ok(map::of(&analysis.evaluator.reviewed(Side::Object).graph, &request))
            })?)
        }
        AnalysisRequest::Finish(work) => {
            let work: SlowWork = from_opaque(&work)?;
            let finished = session.with_patient_analysis(port, |analysis| {
                analysis.evaluator.finish(work, progress)
            })?;
            AnalysisResponse::Opaque(to_opaque(&finished)?)
        }
        AnalysisRequest::Task(task) => {
            AnalysisResponse::Opaque(session.with_patient_analysis(port, |analysis| {
                Pool::perform(&task, &analysis.evaluator.datasets)
            })?)
        }
        AnalysisRequest::Typeset { markdown, student } => {
            AnalysisResponse::Lesson(lessons::parse(&markdown, student)?)
        }
        AnalysisRequest::Vet(markdown, depth) => {
            AnalysisResponse::Lesson(vet(&markdown, depth, study_afresh)?)
        }
        AnalysisRequest::Command(request) => AnalysisResponse::Json(commands.run(*request, port)?),
    };
    Ok((response, None))
}

/// On the graph that the settings name, and not the open one.
fn study_afresh(study: Study, settings: &Settings) -> Result<Report> {
    let graph = graph_without_file(settings.text(&settings::DATA))?;
    let observer = Observer { progress: &|_, _| {}, show: &drop };
    Analysis::adjusted(graph, &settings.into(), Default::default())?.study(
        study,
        &settings.into(),
        observer,
    )
}

fn missing_facts(
    analysis: &Analysis,
    config: &Config,
    first: Vec<u32>,
    port: &Port,
) -> Result<FactList> {
    let progress = &|doing: &str, fraction| port.progress(doing, fraction);
    let request = Request { first, ..missing::request(&analysis.evaluator, config, progress)? };
    let show = |so_far: Listing| {
        port.show(AnalysisResponse::FactList(for_page::missing(&so_far)));
        port.flush();
    };
    Ok(for_page::missing(&analysis.evaluator.list_missing(&request, progress, &show)?))
}
