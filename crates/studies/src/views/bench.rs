//! The bench: a circuit that can be edited, its state after the chosen block, and its guesses.
//!
//! It is drawn here as HTML, so that the page carries none of its weight. Each control has its kind
//! in `data-control` and a value, and the page applies those to the circuit as it is by then.

mod arrows;
mod editor;
mod guesses;
mod inside;
mod names;
mod outcome;
mod quirk;
mod readings;
mod sum;
mod wires;

use crate::question::{Effort, Query, Question};
use ketgraph_algorithm::quantum::bench::{Action, Bench, Block, State};
use ketgraph_base::error::Result;
use ketgraph_base::progress::Progress;
use ketgraph_base::text;
use ketgraph_evaluation::Evaluator;
use ketgraph_messages::figure::Report;
use ketgraph_settings::{Config, Engine, EngineChoice, PLAUSIBLE, ROUNDS};
use maud::html;

/// On a larger graph, the corner of a density matrix that can be drawn says nothing.
const MOST_FACTS_FOR_A_MIXTURE: usize = 500;
const FROM_CLOSED_FORM: &str = "The guesses come from the closed form of the whole circuit.";
const NO_GUESSES: &str = "Guesses need that mixture. They are shown if the whole circuit has the \
    same swaps in both directions.";

/// What stands on the bench, whether or not it can run.
pub struct Setup<'a> {
    config: &'a Config,
    blocks: Vec<Block>,
    /// The state is shown after so many blocks, and the last of them is the chosen one.
    after: usize,
    /// With the paper's whole circuit and exact evolution. None for bare qubits.
    pub query: Option<Query>,
    notes: Vec<String>,
}

impl<'a> Setup<'a> {
    pub fn new(evaluator: &Evaluator, config: &'a Config, progress: Progress) -> Result<Self> {
        let mut notes = Vec::new();
        let ask = || {
            let exact = config
                .with_engine(EngineChoice::Named(Engine::Circuit))
                .without(&[&ROUNDS, &PLAUSIBLE]);
            let graph = &evaluator.reviewed(config.asked().side()).graph;
            let question = Question::or_default(graph, config, &mut notes);
            Query::new(evaluator, question, &exact, Effort::Numbers, progress)
        };
        let query = config.qubits().is_none().then(ask).transpose()?;
        let blocks = config.circuit()?;
        let after = config.after().map_or(blocks.len(), |after| after.min(blocks.len()));
        Ok(Self { config, blocks, after, query, notes })
    }

    pub fn bench(&self) -> Result<Bench> {
        match &self.query {
            Some(query) => query.bench(&self.blocks),
            None => Bench::bare(self.clock_qubits(), &self.blocks),
        }
    }

    fn clock_qubits(&self) -> u32 {
        self.query
            .as_ref()
            .map_or(self.config.qubits().unwrap_or(1), |query| query.engine.settings.clock_qubits)
    }

    fn qubits(&self) -> u32 {
        self.query.as_ref().map_or(self.clock_qubits(), Query::qubits)
    }

    fn chosen(&self) -> Option<&Block> {
        self.blocks[..self.after].last()
    }
}

/// The state that is shown, and how it came about.
struct Moment<'a> {
    state: State,
    /// The last action, and the state before it.
    cause: Option<(&'a Action, State)>,
    /// All that has been done.
    done: &'a [Action],
}

/// The moment after so many actions, if it can be reached, and the end.
fn run(bench: &Bench, shown: usize) -> (Option<Moment<'_>>, Result<State>) {
    let mut state = bench.start();
    let mut moment = (shown == 0).then(|| Moment { state: state.clone(), cause: None, done: &[] });
    for (place, action) in bench.actions.iter().enumerate() {
        let before = (place + 1 == shown).then(|| state.clone());
        if let Err(problem) = bench.apply(&mut state, action) {
            return (moment, Err(problem));
        }
        if let Some(before) = before {
            moment = Some(Moment {
                state: state.clone(),
                cause: Some((action, before)),
                done: &bench.actions[..shown],
            });
        }
    }
    (moment, Ok(state))
}

pub fn report(evaluator: &Evaluator, config: &Config, progress: Progress) -> Result<Report> {
    let setup = Setup::new(evaluator, config, progress)?;
    let mut report = Report {
        notes: setup.notes.clone(),
        statistics: readings::of_blocks(&setup.blocks),
        ..Report::default()
    };
    // A circuit that cannot run stays on the bench, to be mended.
    let results = setup.bench().and_then(|bench| results(&setup, &bench, &mut report, progress));
    let results = results.unwrap_or_else(|problem| {
        report.notes.push(problem.to_string());
        html! {}
    });
    let markup = html! { (wires::draw(&setup)) (editor::draw(&setup)) (results) };
    Ok(Report { markup: Some(markup.into_string()), ..report })
}

fn results(
    setup: &Setup,
    bench: &Bench,
    report: &mut Report,
    progress: Progress,
) -> Result<maud::Markup> {
    let shown = setup.blocks[..setup.after].iter().filter(|block| block.is_on).count();
    let (mut moment, end) = run(bench, shown);
    let is_large = setup
        .query
        .as_ref()
        .is_some_and(|query| query.graph.train().len() > MOST_FACTS_FOR_A_MIXTURE);
    let number = setup.config.shot().unwrap_or(1) - 1;
    let one_run = || bench.one_run(shown, setup.config.seed(), number);
    let mut is_one_run = false;
    match (moment.is_none() || is_large).then(one_run).flatten() {
        Some(Ok(run)) => {
            is_one_run = true;
            report.notes.push(format!(
                "The mixture of all runs is too large to draw, so the state shown is that of one \
                 run. Its {} were performed one by one, with {}.",
                text::counted(run.swaps as usize, "swap"),
                text::counted(run.exchanges as usize, "exchange")
            ));
            let done = &bench.actions[..shown];
            let cause = done.last().map(|last| (last, run.before));
            moment = Some(Moment { state: run.state, cause, done });
        }
        Some(Err(problem)) if moment.is_none() => report.notes.push(problem.to_string()),
        Some(Err(_)) | None => {}
    }
    let query = setup.query.as_ref();
    let own_run =
        query.and_then(|query| query.run_of(bench, end.as_ref().ok(), progress)).transpose()?;
    let compared = query.zip(own_run.as_ref());
    match &end {
        Ok(end) => report.statistics.extend(readings::of_state(bench, end)),
        Err(_) if is_one_run && own_run.is_some() => report.notes.push(FROM_CLOSED_FORM.into()),
        Err(_) if is_one_run => report.notes.push(NO_GUESSES.into()),
        Err(problem) if own_run.is_some() => {
            report.notes.push(format!("{problem} {FROM_CLOSED_FORM}"))
        }
        Err(problem) => report.notes.push(problem.to_string()),
    }
    report
        .statistics
        .extend(compared.into_iter().flat_map(|(whole, own)| readings::of_guesses(whole, own)));
    report.figures.extend(compared.map(|(whole, own)| guesses::figure(whole, own)));
    let opened = setup.chosen().filter(|block| setup.config.is_opened() && block.is_on);
    Ok(html! {
        @if let Some(block) = opened { (inside::draw(bench, &block.action)) }
        div.bench-results {
            @if let Some(moment) = &moment { (arrows::draw(setup, bench, moment)) }
            @if let Some((whole, own)) = compared.filter(|_| guesses::are_wanted(setup)) { (guesses::draw(whole, own)) }
        }
        @if let Some(address) = quirk::address(bench) {
            a.quirk href=(address) target="_blank" rel="noopener noreferrer" { "Open in Quirk, on another site" }
        }
    })
}
