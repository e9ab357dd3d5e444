//! An analysis worker, which does everything but answer the current question and read files.

use super::commands::Commands;
use super::kernels;
use super::port::{self, Port};
use super::session::{Session, graph_without_file};
use crate::error::Result;
use crate::evaluation::SlowWork;
use crate::evaluation::missing::{Listing, Request};
use crate::evaluation::tasks::Threads;
use crate::exports::saved::is_n_triples;
use crate::figure::Report;
use crate::graph::Side;
use crate::lab::Lab;
use crate::lab::opaque::{from_opaque, to_opaque};
use crate::lab::pool::Pool;
use crate::lessons::Lesson;
use crate::lessons::vetting::vet;
use crate::protocol::{AnalysisRequest, AnalysisResponse, FactList};
use crate::question::Claims;
use crate::settings::{self, Config, Export, Settings, Study};
use crate::views::missing::{self, for_page};
use crate::views::{Observer, map};

/// Less than this is done before other workers could have opened the graph.
const LEAST_SHARED_WORK: f64 = 1.5 * crate::evaluation::tasks::TASK_WORK;

pub fn serve() {
    crate::engines::link_all();
    let pool = Pool::sharing_from(LEAST_SHARED_WORK);
    let mut session = Session::new({
        let pool = pool.clone();
        move || Box::new(pool.for_new_graph())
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
            return session.with_patient_lab(port, |lab| {
                let file = lab.export(what, format, &settings, progress)?;
                let is_n_triples =
                    matches!(what, Export::Accepted | Export::Completed) && is_n_triples(lab.source(), format);
                Ok((AnalysisResponse::File { is_n_triples }, Some(file.into_bytes())))
            });
        }
        AnalysisRequest::Study(study, settings) => {
            let show = |report| {
                port.show(AnalysisResponse::Report(report));
                if study == Study::FirstLook {
                    port.flush();
                }
            };
            let observer = Observer { progress, show: &show };
            let work = |lab: &mut Lab| lab.study(study, &(&settings).into(), observer);
            // A score from a first guess would mislead, while a picture is simply drawn again.
            AnalysisResponse::Report(match study {
                Study::Score | Study::Costs | Study::Frontier | Study::FirstLook | Study::Experiment(_) => {
                    session.with_patient_lab(port, work)?
                }
                _ => session.with_lab(port, work)?,
            })
        }
        AnalysisRequest::CircuitsThatFit(settings) => {
            AnalysisResponse::Offers(session.with_patient_lab(port, |lab| lab.circuits_that_fit(&(&settings).into()))?)
        }
        AnalysisRequest::MissingFacts(settings, first) => AnalysisResponse::FactList(
            session.with_lab(port, |lab| missing_facts(lab, &(&settings).into(), first, port))?,
        ),
        AnalysisRequest::Check(settings, readings) => AnalysisResponse::FactList(session.with_lab(port, |lab| {
            let claims = Claims::of(lab.graph(), &readings);
            Ok(for_page::statements(&lab.check(&(&settings).into(), &claims.facts, progress)?, &claims))
        })?),
        AnalysisRequest::Mistakes(settings) => AnalysisResponse::FactList(for_page::mistakes(
            &session.with_lab(port, |lab| lab.mistakes(&(&settings).into(), progress))?,
        )),
        AnalysisRequest::Map(request) => AnalysisResponse::Map(
            session.with_lab(port, |lab| Ok(map::of(&lab.evaluator.reviewed(Side::Object).graph, &request)))?,
        ),
        AnalysisRequest::Finish(work) => {
            let work: SlowWork = from_opaque(&work)?;
            let result = session.with_patient_lab(port, |lab| lab.evaluator.finish(work.clone(), progress))?;
            AnalysisResponse::Opaque(to_opaque(&(work, result))?)
        }
        AnalysisRequest::Task(task) => AnalysisResponse::Opaque(
            session.with_patient_lab(port, |lab| Pool::perform(&task, &lab.evaluator.datasets))?,
        ),
        AnalysisRequest::Typeset { markdown, student } => AnalysisResponse::Lesson(Lesson::parse(&markdown, student)?),
        AnalysisRequest::Vet(markdown, depth) => AnalysisResponse::Lesson(vet(&markdown, depth, study_afresh)?),
        AnalysisRequest::Command(request) => AnalysisResponse::Json(commands.run(*request, port)?),
        AnalysisRequest::Kernel(kernel) => kernels::run(&kernel, port)?,
    };
    Ok((response, None))
}

/// On the graph that the settings name, and not the open one.
fn study_afresh(study: Study, settings: &Settings) -> Result<Report> {
    let graph = graph_without_file(settings.text(&settings::DATA))?;
    let observer = Observer { progress: &|_, _| {}, show: &drop };
    Lab::adjusted(graph, &settings.into(), Box::new(Threads))?.study(study, &settings.into(), observer)
}

fn missing_facts(lab: &Lab, config: &Config, first: Vec<u32>, port: &Port) -> Result<FactList> {
    let progress = &|doing: &str, fraction| port.progress(doing, fraction);
    let request = Request { first, ..missing::request(&lab.evaluator, config, progress)? };
    let show = |so_far: Listing| {
        port.show(AnalysisResponse::FactList(for_page::missing(&so_far)));
        port.flush();
    };
    Ok(for_page::missing(&lab.evaluator.list_missing(&request, progress, &show)?))
}
