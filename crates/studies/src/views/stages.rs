//! The state of a run at each of its stages, in pictures. A file a stage.

mod amplify;
mod brigade;
mod context;
mod device;
mod engine;
mod graph;
mod measurement;
mod noise;
mod particulars;
mod phase;
mod projection;
pub(super) mod qram;
mod quality;
mod rho;
mod swap;

use crate::question::{Effort, Query, Question, decide};
use context::StageContext;
use ketgraph_base::choice::Choice;
use ketgraph_base::error::Result;
use ketgraph_base::progress::Progress;
use ketgraph_evaluation::Evaluator;
use ketgraph_graph::Side;
use ketgraph_messages::figure::{MadeBy, Report};
use ketgraph_settings::{
    Config, Engine, EngineChoice, HardwareStage, Origin, PaperStage, SCHEME, Stage, SwapScheme, TAU,
};

pub fn report(
    stage: Stage,
    evaluator: &Evaluator,
    config: &Config,
    progress: Progress,
) -> Result<Report> {
    let dataset = evaluator.reviewed(config.asked().side());
    let mut notes = Vec::new();
    let config = match stage {
        Stage::Step(step) => return super::shot::report(step, evaluator, config, progress),
        Stage::Paper(PaperStage::Graph | PaperStage::Measurement) => config.clone(),
        Stage::Hardware(HardwareStage::Device | HardwareStage::Noise) => {
            with_gates(evaluator, config, &mut notes, progress)?
        }
        Stage::Paper(PaperStage::Qram | PaperStage::Rho | PaperStage::Swap)
        | Stage::Hardware(HardwareStage::Brigade) => {
            before_any_engine(evaluator, config, progress)?
        }
        Stage::Paper(PaperStage::Phase | PaperStage::Projection) => {
            with_papers_clock(evaluator, config, &mut notes, progress)?
        }
        Stage::Engine(engine) => config.with_engine(EngineChoice::Named(engine)),
        Stage::Amplify => config.with_engine(EngineChoice::Named(Engine::Circuit)),
    };
    let question = Question::or_default(&dataset.graph, &config, &mut notes);
    if question.asked == Side::Subject {
        notes.push(
            "The question asks for subjects, so in these pictures every fact is read backward."
                .into(),
        );
    }
    let query = Query::new(evaluator, question, &config, Effort::AskedPredicate, progress)?;
    let context = || StageContext::new(&query, question, &config, progress);
    let mut report = match stage {
        Stage::Step(_) => Report::default(),
        Stage::Paper(PaperStage::Graph) => graph::report(&context()?),
        Stage::Paper(PaperStage::Qram) => qram::report(&context()?)?,
        Stage::Paper(PaperStage::Rho) => rho::report(&context()?),
        Stage::Paper(PaperStage::Swap) => swap::report(&context()?),
        Stage::Paper(PaperStage::Phase) => phase::report(&context()?),
        Stage::Paper(PaperStage::Projection) => projection::report(&context()?),
        Stage::Paper(PaperStage::Measurement) => measurement::report(&query, &config),
        Stage::Engine(_) => engine::report(&query, progress),
        Stage::Amplify => amplify::report(&context()?),
        Stage::Hardware(HardwareStage::Device) => {
            device::report(evaluator, &query, question, &config, progress)?
        }
        Stage::Hardware(HardwareStage::Noise) => noise::report(&query, &config, progress),
        Stage::Hardware(HardwareStage::Brigade) => brigade::report(&context()?, &config),
    };
    let made_by = match stage {
        Stage::Paper(PaperStage::Graph | PaperStage::Rho) => MadeBy::Classical,
        Stage::Paper(PaperStage::Qram) | Stage::Hardware(_) => MadeBy::Gates,
        Stage::Amplify => MadeBy::ClosedForm,
        _ => query.made_by(),
    };
    for figure in &mut report.figures {
        figure.made_by.get_or_insert(made_by);
    }
    // A device's pictures come from gates, whatever the engine's own run has to say.
    let own_notes = query.notes_in_words().filter(|_| !matches!(stage, Stage::Hardware(_)));
    report.notes.extend(notes.into_iter().chain(own_notes));
    Ok(report)
}

/// These pictures need only τ, so the quickest engine runs. That is `ideal`, unless it would have
/// to find more values.
fn before_any_engine(evaluator: &Evaluator, config: &Config, progress: Progress) -> Result<Config> {
    let mut ideal = config.with_engine(EngineChoice::Named(Engine::Ideal));
    let encoding = evaluator.reviewed(config.asked().side()).encoding(progress);
    if !encoding.spectrum.complete
        && let Some(threshold) = decide(evaluator, config, progress)?.settings.threshold
    {
        ideal = ideal.with(&TAU, threshold);
    }
    let is_within_reach =
        ideal.threshold().is_none_or(|threshold| encoding.spectrum.reaches(threshold));
    Ok(if is_within_reach { ideal } else { config.clone() })
}

fn with_papers_clock(
    evaluator: &Evaluator,
    config: &Config,
    notes: &mut Vec<String>,
    progress: Progress,
) -> Result<Config> {
    let has_it = |engine: Engine| engine.has_threshold() && engine.has_clock();
    if matches!(config.engine(), EngineChoice::Named(engine) if has_it(engine))
        && has_it(decide(evaluator, config, progress)?.engine)
    {
        if config.scheme() == SwapScheme::Weighted {
            notes.push(
                "These pictures follow one eigenvector at a time, which only plain swaps allow, so they show those."
                    .into(),
            );
        }
        return Ok(config.without(&[&SCHEME]));
    }
    notes.push(
        "The chosen engine does not have this stage, so these pictures are the circuit engine's."
            .into(),
    );
    Ok(config.with_engine(EngineChoice::Named(Engine::Circuit)))
}

fn with_gates(
    evaluator: &Evaluator,
    config: &Config,
    notes: &mut Vec<String>,
    progress: Progress,
) -> Result<Config> {
    let engine = decide(evaluator, config, progress)?.engine;
    if engine != Engine::Ideal && engine.about().origin != Origin::Classical {
        return Ok(config.clone());
    }
    notes.push(format!(
        "The {} engine has no gates, so these pictures are the qsvt engine's.",
        engine.name()
    ));
    Ok(config.with_engine(EngineChoice::Named(Engine::Qsvt)))
}
