//! One shot of each engine, counted for the current question and settings.

use crate::question::{Effort, Query, Question};
use ketgraph_base::choice::Choice;
use ketgraph_base::error::{Error, Result};
use ketgraph_base::progress::Progress;
use ketgraph_evaluation::Evaluator;
use ketgraph_messages::figure::{Body, Cell, Figure, Table};
use ketgraph_settings::{Config, Engine, EngineChoice};

pub struct Counts {
    rows: Vec<Vec<Cell>>,
    pub(super) notes: Vec<String>,
    /// ‖X‖ / τ, and how many singular values that τ keeps.
    pub(super) kappa: f64,
    pub(super) kept_values: usize,
}

/// `show` gets the table so far, as some engines first have their settings chosen.
pub fn count(
    evaluator: &Evaluator,
    config: &Config,
    progress: Progress,
    show: &dyn Fn(Figure),
) -> Result<Counts> {
    let dataset = evaluator.reviewed(config.asked().side());
    let mut notes = Vec::new();
    let question = Question::or_default(&dataset.graph, config, &mut notes);
    let mut rows = Vec::new();
    for engine in Engine::with_costs() {
        let config = config.with_engine(EngineChoice::Named(engine));
        let query = match Query::new(evaluator, question, &config, Effort::Numbers, progress) {
            Err(Error::TooLarge { needs, .. }) => {
                notes.push(format!("No shot of {} is counted: {needs}.", engine.name()));
                continue;
            }
            query => query?,
        };
        let useful = query.useful_probability();
        let Some(shot) = query.engine.runner.resources(query.row).filter(|_| useful > 0.0) else {
            notes.push(format!("No shot of {} answers this question.", engine.name()));
            continue;
        };
        let qubits = query.qubits() + shot.evolution_qubits;
        let gates = shot.gates + shot.evolution_gates;
        let numbers = [
            qubits.into(),
            shot.qram_calls,
            shot.copies,
            gates,
            1.0 / useful,
            shot.calls_per_answer(useful),
            shot.calls_once,
        ];
        rows.push([engine.name().into()].into_iter().chain(numbers.map(Cell::from)).collect());
        show(table(&rows));
    }
    let encoding = dataset.encoding(progress);
    let threshold = dataset.threshold(
        &config.engine_settings(&[ketgraph_settings::EngineSetting::Threshold]),
        progress,
    );
    Ok(Counts {
        rows,
        notes,
        kappa: encoding.norm_squared.sqrt() / threshold.max(1e-9),
        kept_values: encoding.spectrum.kept(threshold),
    })
}

impl Counts {
    pub(super) fn table(&self) -> Figure {
        table(&self.rows)
    }
}

fn table(rows: &[Vec<Cell>]) -> Figure {
    let columns = [
        "engine",
        "qubits",
        "qRAM calls",
        "copies of ρ",
        "gates",
        "shots an answer",
        "calls an answer",
        "calls paid once",
    ];
    let caption = "At the current settings, which aim at accuracy and not at thrift. An answer is one sample, and usually a known \
            fact. A gate may have many controls. The exact evolution of circuit and two-sided is charged the calls, gates and \
            qubits of qubitisation, at their least.";
    Figure::new(
        "counts",
        "One shot of this question",
        caption,
        Body::Table(Table::new(&columns, rows.to_vec())),
    )
}
