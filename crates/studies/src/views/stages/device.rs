//! A small run in CNOTs and one-qubit gates, and its state at a cursor.

use crate::question::{Effort, Query, Question};
use crate::views::answer_figures::status_legend;
use ketgraph_algorithm::quantum::program::{Compiled, Instruction, Program};
use ketgraph_algorithm::spectrum::largest_first;
use ketgraph_base::error::Result;
use ketgraph_base::progress::Progress;
use ketgraph_base::text;
use ketgraph_evaluation::Evaluator;
use ketgraph_formats::builtin_graph;
use ketgraph_graph::{Pair, Status};
use ketgraph_messages::figure::{
    Axis, Bar, Bars, Body, Circuit, Diagram, DrawnGate, Figure, Node, Report, Statistic, Tone,
};
use ketgraph_settings::{Config, Engine, EngineChoice, Settings};
use ketgraph_sim::compile::as_cnot;
use ketgraph_sim::{Complex, Gate, Operation, StateVector};

const MOST_QUBITS: u32 = 12;
const MOST_GATES: usize = 5000;
const MOST_DIAL_QUBITS: u32 = 6;
const DIALS_A_ROW: usize = 8;
const BARS: usize = 10;

/// None unless the run is small, and stays one state vector until its end.
fn drawable(query: &Query, rounds: u64) -> Option<Compiled> {
    let gates = query.engine.runner.resources(query.row)?.gates * (2 * rounds + 1) as f64;
    let program = (gates <= MOST_GATES as f64 && query.qubits() <= MOST_QUBITS)
        .then(|| query.program(rounds).ok())??;
    let before_measuring = program.instructions.iter().skip_while(|instruction| {
        !matches!(instruction, Instruction::PostSelect(_) | Instruction::Reset(_))
    });
    let is_pure = !before_measuring
        .into_iter()
        .any(|instruction| matches!(instruction, Instruction::Gates(_)));
    Compiled::of(program).ok().filter(|circuit| is_pure && circuit.0.gate_count() <= MOST_GATES)
}

/// A run that is too large gives way to the smallest circuit on its graph, or else to that on the
/// tiny graph.
pub fn report(
    evaluator: &Evaluator,
    query: &Query,
    question: Question,
    config: &Config,
    progress: Progress,
) -> Result<Report> {
    if let Some(circuit) = drawable(query, query.wanted_rounds) {
        return Ok(pictures(query, &circuit, config));
    }
    let smallest = |config: &Config| {
        config.with_engine(EngineChoice::Named(Engine::Qsvt)).with(&ketgraph_settings::DEGREE, 2)
    };
    let with_note = |report: Report, instead: &str| {
        let note = format!(
            "Only a pure state of up to {MOST_QUBITS} qubits and {} gates is drawn. This is {instead}.",
            text::count(MOST_GATES as f64)
        );
        Report { notes: vec![note], ..report }
    };
    let own = Query::new(evaluator, question, &smallest(config), Effort::AskedPredicate, progress);
    if let Some((query, circuit)) =
        own.ok().and_then(|query| drawable(&query, 0).map(|circuit| (query, circuit)))
    {
        return Ok(with_note(
            pictures(&query, &circuit, config),
            "qsvt at degree 2, without rounds, in place of the chosen run",
        ));
    }
    let graph = builtin_graph("tiny")?;
    let defaults = smallest(&Config::from(&Settings::default()));
    let question = Question::or_default(&graph, &defaults, &mut Vec::new());
    let query = Query::new(
        &Evaluator::new(graph, Default::default()),
        question,
        &defaults,
        Effort::AskedPredicate,
        progress,
    )?;
    Ok(with_note(
        pictures(&query, &Compiled::of(query.program(0)?)?, config),
        "qsvt at degree 2 on the Tiny graph, in place of yours",
    ))
}

fn pictures(query: &Query, circuit: &Compiled, config: &Config) -> Report {
    let program = &circuit.0;
    let gates = circuit.gates().copied().collect::<Vec<_>>();
    let cursor = config.frame_up_to(gates.len() as u64) as usize;
    let mut state = StateVector::new(program.qubits());
    state.run(&gates[..cursor]);
    // A phase gate is drawn and exported as Rz, which turns both values half as far.
    let turned: f64 = gates[..cursor]
        .iter()
        .map(|gate| if let Gate::Phase { factor, .. } = gate { factor.arg() } else { 0.0 })
        .sum();
    let amplitudes: Vec<Complex> = (0..state.size())
        .map(|index| state.amplitude(index) * Complex::cis(-turned / 2.0))
        .collect();
    let outcomes = Outcomes { query, program };
    let mut figures = vec![wiring(program, &gates, cursor)];
    figures.extend((program.qubits() <= MOST_DIAL_QUBITS).then(|| outcomes.dials(&amplitudes)));
    figures.push(outcomes.bars(&amplitudes));
    let is_found = |index: usize| {
        outcomes.passing(index).is_some_and(|pair| {
            Some(pair.predicate) == query.predicate && query.status(pair) == Status::HeldOut
        })
    };
    let found = (0..amplitudes.len())
        .filter(|&index| is_found(index))
        .fold(0.0, |sum, index| sum + amplitudes[index].norm_sqr());
    let statistics = vec![
        Statistic::new("qubits", "Qubits", program.qubits().into(), text::count),
        Statistic::new("cnots", "CNOTs", circuit.cnots() as f64, text::count),
        Statistic::new("gates", "All gates", gates.len() as f64, text::count),
        Statistic::new(
            "held_out_probability",
            "Shots that show a held-out fact",
            found,
            text::percent,
        ),
    ];
    Report {
        statistics,
        frames: Some(("Gates applied".into(), gates.len() as u64)),
        ..Report::of(figures)
    }
}

fn wiring(program: &Program, gates: &[Gate], cursor: usize) -> Figure {
    let wires: Vec<String> = program
        .registers
        .iter()
        .flat_map(|&(name, size)| (0..size).map(move |place| format!("{name} {place}")))
        .collect();
    let drawn = |(number, gate): (usize, &Gate)| {
        let (name, target, angle) = match *gate {
            Gate::Phase { factor, on } => ("Rz", on.mask.trailing_zeros(), Some(factor.arg())),
            Gate::Mix { operation: Operation::Rotation { cos, sin }, target, .. } => {
                ("Ry", target, Some(2.0 * sin.atan2(cos)))
            }
            Gate::Mix { operation: Operation::Hadamard, target, .. } => ("H", target, None),
            Gate::Mix { operation: Operation::Not, target, .. } => ("X", target, None),
        };
        let target = target as usize;
        let control = as_cnot(gate).map(|[control, _]| control as usize);
        let angle = angle
            .map(|angle| format!(" by {}°", text::number(angle.to_degrees())))
            .unwrap_or_default();
        let what = control.map_or(format!("{name}{angle} on"), |control| {
            format!("CNOT from {} to", wires[control])
        });
        DrawnGate {
            name: name.into(),
            tip: format!("Gate {number}: {what} {}", wires[target]),
            target,
            control,
        }
    };
    let gates = (1..).zip(gates).map(drawn).collect();
    let caption = "The red line is the cursor; move it with the slider. These are the gates of the OpenQASM 2 export, for a device on which any two qubits can meet.";
    Figure::new("circuit", "Gate by gate", caption, Body::Circuit(Circuit { wires, gates, cursor }))
}

/// What measuring each basis state would mean.
struct Outcomes<'a> {
    query: &'a Query,
    program: &'a Program,
}

impl Outcomes<'_> {
    /// None if the shot would fail, or show a value without a label.
    fn passing(&self, index: usize) -> Option<Pair> {
        let fails = |instruction: &Instruction| matches!(instruction, Instruction::PostSelect(qubits) if qubits.clone().any(|qubit| index >> qubit & 1 == 1));
        let graph = &self.query.graph;
        let pair =
            self.program.input_registers().triple_at((index >> self.program.input) as u128).pair();
        let has_labels = graph.entities.ids().contains(&pair.object)
            && graph.predicates.ids().contains(&pair.predicate);
        (has_labels && !self.program.instructions.iter().any(fails)).then_some(pair)
    }

    fn dials(&self, amplitudes: &[Complex]) -> Figure {
        let across = DIALS_A_ROW.min(amplitudes.len());
        let width = self.program.qubits() as usize;
        let rows = amplitudes.len() / across;
        let dial = |(index, amplitude): (usize, &Complex)| {
            let pair = self.passing(index);
            let (length, phase) = amplitude.to_polar();
            let meaning =
                pair.map_or("a failed shot".into(), |pair| self.query.graph.pair_name(pair));
            let (length, phase) = if length < 1e-9 { (0.0, 0.0) } else { (length, phase) };
            Node {
                x: ((index % across) as f64 + 0.5) / across as f64,
                y: ((index / across) as f64 + 0.5) / rows as f64,
                label: String::new(),
                tip: format!(
                    "|{index:0width$b}⟩, {meaning}: length {}, phase {:.0}°",
                    text::number(length),
                    phase.to_degrees()
                ),
                tone: pair.map_or(Tone::Purple, |pair| Tone::of(self.query.status(pair))),
                hand: Some((length.sqrt(), phase)),
            }
        };
        let legend =
            status_legend().into_iter().chain([("failed shot".into(), Tone::Purple)]).collect();
        let nodes = amplitudes.iter().enumerate().map(dial).collect();
        let caption = "A dial for each basis state, row by row; qubit 0 is the least significant. A hand shows the phase, and its length is the root of the amplitude's, so that small ones show.";
        Figure::new(
            "state",
            "The state at the cursor",
            caption,
            Body::Diagram(Diagram {
                nodes,
                links: Vec::new(),
                legend,
                height: 37.0 * rows as f64,
                boxed: false,
            }),
        )
    }

    fn bars(&self, amplitudes: &[Complex]) -> Figure {
        let mut by_pair = std::collections::BTreeMap::<Pair, f64>::new();
        let mut failed = 0.0;
        for (index, amplitude) in amplitudes.iter().enumerate() {
            *self.passing(index).map_or(&mut failed, |pair| by_pair.entry(pair).or_default()) +=
                amplitude.norm_sqr();
        }
        let likeliest =
            largest_first(by_pair).into_iter().take(BARS).filter(|entry| entry.1 > 1e-12);
        let bars = likeliest.map(|(pair, probability)| {
            Bar::new(
                self.query.graph.pair_name(pair),
                probability,
                Tone::of(self.query.status(pair)),
            )
        });
        let caption = format!(
            "For “{}”. A further {} of the shots would fail.",
            text::excerpt(self.query.graph.entities.shown(self.query.subject)),
            text::percent(failed)
        );
        Figure::new(
            "measured",
            "If it were measured now",
            caption,
            Body::Bars(Bars {
                legend: status_legend(),
                ..Bars::new(Axis::from_zero("probability"), bars)
            }),
        )
    }
}
