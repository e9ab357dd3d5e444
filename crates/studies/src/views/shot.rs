//! One shot, followed through the ten steps of Algorithm 1 with every swap performed.

mod clock;
mod evolving;
mod grids;
mod measuring;
mod pile;
mod preparing;
mod trace;

use crate::question::runs::quick_run;
use crate::question::{Query, Question, decide};
use ketgraph_algorithm::engines::PerformedSwaps;
use ketgraph_algorithm::quantum::Encoding;
use ketgraph_algorithm::quantum::paper::Direction;
use ketgraph_base::error::{Error, Result};
use ketgraph_base::progress::Progress;
use ketgraph_base::text;
use ketgraph_evaluation::runs::Runs;
use ketgraph_evaluation::{Decision, Evaluator};
use ketgraph_graph::{Graph, Pair, Side};
use ketgraph_messages::figure::{MadeBy, Offer, Report, Statistic};
use ketgraph_settings::{
    CLOCK, COPIES, Config, Engine, EngineChoice, EngineSettings, PaperStep, RUNS, SCHEME, SHOT,
};
use trace::{Trace, TraceInputs};

/// A longer shot is not begun, and a quick one is offered.
const MOST_SECONDS: f64 = 30.0;

/// What the steps' pictures are drawn from. If subjects are asked for, the graph is transposed.
struct Shot<'a> {
    graph: &'a Graph,
    swaps: &'a PerformedSwaps,
    trace: &'a Trace,
    config: &'a Config,
    asked: Side,
    predicate: u32,
    row: usize,
    threshold: f64,
}

impl Shot<'_> {
    fn encoding(&self) -> &Encoding {
        &self.swaps.circuit.encoding
    }

    fn subject_name(&self, row: usize) -> &str {
        self.graph.entities.shown(self.encoding().unfolding.subjects[row])
    }

    fn pair(&self, column: usize) -> Pair {
        self.encoding().unfolding.pairs[column]
    }

    fn facts_of(&self, row: usize) -> usize {
        self.swaps.circuit.copies.inputs_of(row).len()
    }

    fn readings(&self) -> usize {
        self.swaps.circuit.estimation.clock.size()
    }

    fn is_lost_at_flag(&self) -> bool {
        self.trace.run.shot.is_none()
    }
}

pub fn report(
    step: PaperStep,
    evaluator: &Evaluator,
    config: &Config,
    progress: Progress,
) -> Result<Report> {
    let config =
        &config.with_engine(EngineChoice::Named(Engine::Swap)).without(&[&SCHEME]).with(&RUNS, 1);
    let asked = config.asked().side();
    let dataset = evaluator.reviewed(asked);
    let mut notes = Vec::new();
    let question = Question::or_default(&dataset.graph, config, &mut notes);
    if asked == Side::Subject {
        notes.push(
            "The question asks for subjects, so in these pictures every fact is read backward."
                .into(),
        );
    }
    let decision = decide(evaluator, config, progress)?;
    let too_long = |why: String| {
        let (quick, effort) = quick_run(&dataset, decision.settings, progress);
        let changes = [
            (&CLOCK, quick.clock_qubits.to_string()),
            (&COPIES, quick.copies_per_tick.to_string()),
        ];
        let label = format!("Take a quick shot of {} swaps", text::number(effort.swaps()));
        Report { notes: vec![why], offers: vec![Offer::new(label, &changes)], ..Report::default() }
    };
    let engine = match decision.prepare(&dataset, asked, progress) {
        Err(refusal @ Error::TooLarge { .. }) => return Ok(too_long(refusal.to_string())),
        engine => engine?,
    };
    let no_row = || Query::without_facts(&dataset.graph, question);
    let (row, swaps) =
        engine.row_of(question.entity).zip(engine.runner.as_performed()).ok_or_else(no_row)?;
    let effort = swaps.effort();
    if effort.seconds() > MOST_SECONDS {
        return Ok(too_long(format!(
            "With this clock and these copies, one shot has {} swaps. Performing them would take {}.",
            text::number(effort.swaps()),
            text::rough_time(effort.seconds())
        )));
    }

    let predicate = question.predicate.unwrap_or_default();

    let inputs = TraceInputs {
        row,
        shot: config.shot(),
        predicate,
        settings: EngineSettings { seed: config.seed(), ..engine.settings },
    };
    let trace = dataset.cached(
        |kept: &Trace| kept.inputs == inputs,
        || Trace::of(&dataset, swaps, inputs, progress),
    );
    let threshold = dataset.threshold(&engine.settings, progress);
    let shot = Shot {
        graph: &dataset.graph,
        swaps,
        trace: &trace,
        config,
        asked,
        predicate,
        row,
        threshold,
    };
    let mut report = match step {
        PaperStep::Copy => preparing::copy(&shot),
        PaperStep::Load => preparing::load(&shot),
        PaperStep::Evolve => evolving::report(&shot, Direction::Forward),
        PaperStep::Fourier => clock::fourier(&shot),
        PaperStep::Rescale => clock::rescale(&shot),
        PaperStep::Flag => clock::flag(&shot),
        PaperStep::Keep => clock::keep(&shot),
        PaperStep::Uncompute | PaperStep::Measure if shot.is_lost_at_flag() => {
            measuring::after_loss(&shot)
        }
        PaperStep::Uncompute => evolving::report(&shot, Direction::Backward),
        PaperStep::Measure => measuring::measure(&shot),
        PaperStep::Select => select(&shot, evaluator, &decision, progress)?,
    };
    for figure in &mut report.figures {
        figure.made_by.get_or_insert(MadeBy::PerformedSwaps);
    }
    report.statistics.extend([
        Statistic::new(SHOT.key, "Shot followed", trace.number as f64, text::count),
        Statistic::new(CLOCK.key, "Clock qubits", engine.settings.clock_qubits.into(), text::count),
        Statistic::new(
            COPIES.key,
            "Copies a tick, M",
            engine.settings.copies_per_tick as f64,
            text::count,
        ),
    ]);
    report.notes.extend(notes);
    Ok(report)
}

fn select(
    shot: &Shot,
    evaluator: &Evaluator,
    decision: &Decision,
    progress: Progress,
) -> Result<Report> {
    let runs = Runs {
        decision,
        swaps: shot.swaps,
        side: shot.asked,
        row: shot.row,
        predicate: Some(shot.predicate),
        count: pile::count(shot),
    };
    let piled = pile::report(shot, &evaluator.perform(runs, progress)?);
    Ok(Report { verdict: Some(measuring::selection(shot)), ..piled })
}
