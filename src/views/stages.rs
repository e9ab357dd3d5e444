//! The state of a run at each of its stages, in pictures. A file a stage.

mod amplify;
mod brigade;
mod context;
mod device;
mod engine;
mod graph;
mod measurement;
mod noise;
mod phase;
mod projection;
mod qram;
mod rho;
mod swap;

use crate::choice::Choice;
use crate::engines::{Engine, Origin, SwapScheme};
use crate::error::Result;
use crate::evaluation::{EngineChoice, Evaluator};
use crate::figure::Report;
use crate::graph::Side;
use crate::progress::Progress;
use crate::question::{Effort, Query, Question, decide};
use crate::settings::{Config, HardwareStage, PaperStage, Stage};
use context::StageContext;

pub fn report(stage: Stage, evaluator: &Evaluator, config: &Config, progress: Progress) -> Result<Report> {
    let dataset = evaluator.reviewed(config.question.asked.side());
    let mut notes = Vec::new();
    let config = match stage {
        Stage::Paper(PaperStage::Graph | PaperStage::Measurement) => config.clone(),
        Stage::Hardware(HardwareStage::Device | HardwareStage::Noise) => {
            with_gates(evaluator, config, &mut notes, progress)?
        }
        Stage::Paper(PaperStage::Qram | PaperStage::Rho | PaperStage::Swap)
        | Stage::Hardware(HardwareStage::Brigade) => before_any_engine(evaluator, config, progress)?,
        Stage::Paper(PaperStage::Phase | PaperStage::Projection) => {
            with_papers_clock(evaluator, config, &mut notes, progress)?
        }
        Stage::Engine(engine) => config.with_engine(EngineChoice::Named(engine)),
        Stage::Amplify => config.with_engine(EngineChoice::Named(Engine::Circuit)),
    };
    let question = Question::or_default(&dataset.graph, &config.question, &mut notes);
    if question.asked == Side::Subject {
        notes.push("The question asks for subjects, so in these pictures every fact is read backward.".into());
    }
    let query = Query::new(evaluator, question, &config, Effort::AskedPredicate, progress)?;
    let context = || StageContext::new(&query, question, &config, progress);
    let mut report = match stage {
        Stage::Paper(PaperStage::Graph) => graph::report(&context()?),
        Stage::Paper(PaperStage::Qram) => qram::report(&context()?)?,
        Stage::Paper(PaperStage::Rho) => rho::report(&context()?),
        Stage::Paper(PaperStage::Swap) => swap::report(&context()?),
        Stage::Paper(PaperStage::Phase) => phase::report(&context()?),
        Stage::Paper(PaperStage::Projection) => projection::report(&context()?),
        Stage::Paper(PaperStage::Measurement) => measurement::report(&query, &config.pictures),
        Stage::Engine(_) => engine::report(&query, progress),
        Stage::Amplify => amplify::report(&context()?),
        Stage::Hardware(HardwareStage::Device) => device::report(evaluator, &query, question, &config, progress)?,
        Stage::Hardware(HardwareStage::Noise) => noise::report(&query, &config, progress),
        Stage::Hardware(HardwareStage::Brigade) => brigade::report(&context()?, &config),
    };
    // A device's pictures come from gates, whatever the engine's own run has to say.
    let own_notes = query.notes_in_words().filter(|_| !matches!(stage, Stage::Hardware(_)));
    report.notes.extend(notes.into_iter().chain(own_notes));
    Ok(report)
}

/// These pictures need only τ, so the quickest engine runs. That is `ideal`, unless it would have to find more values.
fn before_any_engine(evaluator: &Evaluator, config: &Config, progress: Progress) -> Result<Config> {
    let mut ideal = config.with_engine(EngineChoice::Named(Engine::Ideal));
    let encoding = evaluator.reviewed(config.question.asked.side()).encoding(progress);
    if !encoding.spectrum.complete {
        ideal.engine.threshold = decide(evaluator, config, progress)?.settings.threshold;
    }
    Ok(if ideal.engine.threshold.is_none_or(|threshold| encoding.spectrum.reaches(threshold)) {
        ideal
    } else {
        config.clone()
    })
}

fn with_papers_clock(
    evaluator: &Evaluator,
    config: &Config,
    notes: &mut Vec<String>,
    progress: Progress,
) -> Result<Config> {
    let has_it = |engine: Engine| engine.has_threshold() && engine.has_clock();
    if matches!(config.run.engine, EngineChoice::Named(engine) if has_it(engine))
        && has_it(decide(evaluator, config, progress)?.engine)
    {
        let mut plain = config.clone();
        if std::mem::replace(&mut plain.engine.scheme, SwapScheme::Plain) == SwapScheme::Weighted {
            notes.push(
                "These pictures follow one eigenvector at a time, which only plain swaps allow, so they show those."
                    .into(),
            );
        }
        return Ok(plain);
    }
    notes.push("The chosen engine does not have this stage, so these pictures are the circuit engine's.".into());
    Ok(config.with_engine(EngineChoice::Named(Engine::Circuit)))
}

fn with_gates(evaluator: &Evaluator, config: &Config, notes: &mut Vec<String>, progress: Progress) -> Result<Config> {
    let engine = decide(evaluator, config, progress)?.engine;
    if engine != Engine::Ideal && engine.about().origin != Origin::Classical {
        return Ok(config.clone());
    }
    notes.push(format!("The {} engine has no gates, so these pictures are the qsvt engine's.", engine.name()));
    Ok(config.with_engine(EngineChoice::Named(Engine::Qsvt)))
}
