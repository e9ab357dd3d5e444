//! An analysis worker, which does everything but answer the current question.

use super::kernels;
use super::pool::Pool;
use super::port::{self, Port};
use super::session::{Session, from_opaque, to_opaque};
use crate::error::Result;
use crate::evaluation::Variant;
use crate::formats::Findings;
use crate::formats::read::{Source, read_graph, shaped};
use crate::graph::Triple;
use crate::lab::Lab;
use crate::lessons::Lesson;
use crate::progress::Progress;
use crate::protocol::{AnalysisRequest, AnalysisResponse, MissingFact, MissingFacts, Preview};
use crate::settings::{self, Config, Settings, Study};
use crate::views::missing::{self, Listing};
use crate::views::{Observer, answer, summary};
use web_sys::Blob;

/// Entities that every engine handles in a few seconds.
const COMFORTABLE_ENTITIES: &str = "256";

pub fn serve() {
    let pool = Pool::default();
    let mut session = Session::new({
        let pool = pool.clone();
        move || Box::new(pool.for_new_graph())
    });
    port::serve(move |request, port| {
        pool.receive(&port.task_outputs)?;
        let outcome = respond(request, port, &mut session);
        port.order.set(pool.take_order());
        outcome
    });
}

fn respond(
    request: AnalysisRequest,
    port: &Port,
    session: &mut Session,
) -> Result<(AnalysisResponse, Option<Vec<u8>>)> {
    let progress = &|doing: &str, fraction| port.progress(doing, fraction);
    let response = match request {
        AnalysisRequest::Read { names, options } => {
            let (preview, packed) =
                read(names.into_iter().zip(&port.attachments).map(source).collect(), &options, progress);
            return Ok((AnalysisResponse::Preview(Box::new(preview)), packed));
        }
        AnalysisRequest::Export(what, format, settings) => {
            let file = session.with_patient_lab(port, |lab| lab.export(what, format, &settings, progress))?;
            return Ok((AnalysisResponse::File, Some(file.into_bytes())));
        }
        AnalysisRequest::Study(study, settings) => {
            let observer = Observer { progress, show: &|report| port.show(AnalysisResponse::Report(report)) };
            let work = |lab: &mut Lab| lab.study(study, &(&settings).into(), observer);
            // A score from a first guess would mislead, while a picture is simply drawn again.
            AnalysisResponse::Report(match study {
                Study::Score | Study::Experiment(_) => session.with_patient_lab(port, work)?,
                _ => session.with_lab(port, work)?,
            })
        }
        AnalysisRequest::MissingFacts(settings) => {
            session.with_lab(port, |lab| missing_facts(lab, &(&settings).into(), port))?
        }
        AnalysisRequest::Finish(work) => {
            let work = from_opaque(&work)?;
            let result = session.with_patient_lab(port, |lab| lab.evaluator.finish(work, progress))?;
            AnalysisResponse::Opaque(to_opaque(&(work, result))?)
        }
        AnalysisRequest::Task(task) => AnalysisResponse::Opaque(
            session.with_patient_lab(port, |lab| Pool::perform(&task, &lab.evaluator.datasets))?,
        ),
        AnalysisRequest::Typeset(markdown) => AnalysisResponse::Lesson(Lesson::parse(&markdown)?),
        AnalysisRequest::Kernel(kernel) => kernels::run(&kernel, port)?,
    };
    Ok((response, None))
}

fn missing_facts(lab: &Lab, config: &Config, port: &Port) -> Result<AnalysisResponse> {
    let (graph, progress) =
        (lab.evaluator.datasets.graph(Variant::AsLoaded), &|doing: &str, fraction| port.progress(doing, fraction));
    let present = |listing: Listing| {
        let fact = |&(fact, strength): &(Triple, f64)| MissingFact {
            ids: fact.ids(),
            strength,
            status: graph.status(fact),
            track_record: listing.calibration.and_then(|calibration| missing::track_record(calibration, strength)),
        };
        AnalysisResponse::MissingFacts(MissingFacts {
            facts: listing.found.guesses.iter().map(fact).collect(),
            engine: answer::engine_in_use(&lab.evaluator, &listing.decision, progress),
            searched: listing.found.searched,
            notes: listing.notes(),
        })
    };
    missing::search(&lab.evaluator, config, progress, &present, &|so_far| port.show(so_far))
}

fn source((name, blob): (String, &Blob)) -> Source<'_> {
    Source { name, size: blob.size() as u64, bytes: Box::new(|| port::read(blob)) }
}

/// Also gives the graph, packed.
fn read(sources: Vec<Source>, options: &Settings, progress: Progress) -> (Preview, Option<Vec<u8>>) {
    let (mut findings, shape) = (Findings::default(), options.into());
    let graph = read_graph(sources, &options.into(), &mut findings, progress)
        .and_then(|graph| shaped(graph, &shape, &mut findings));
    let graph = match graph {
        Ok(graph) => graph,
        Err(error) => return (Preview { findings, outcome: Err(error.to_string()) }, None),
    };
    let (summary, packed) = (summary::of(&graph), graph.packed());
    if summary.engines.iter().any(|engine| !engine.2) && shape.densest.is_none() {
        findings.offer("Keep the densest part, for every engine", &settings::DENSEST, COMFORTABLE_ENTITIES);
    }
    // FNV-1a, which unlike the standard hasher is the same in every release.
    let fingerprint =
        packed.iter().fold(0x811c_9dc5_u32, |hash, &byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193));
    (Preview { findings, outcome: Ok((summary, format!("{fingerprint:08x}"))) }, Some(packed))
}
