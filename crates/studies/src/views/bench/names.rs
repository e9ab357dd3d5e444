//! Blocks, basis states and amplitudes in words.

use super::{Moment, Setup};
use ketgraph_algorithm::quantum::bench::{Action, Basis, Bench, GateKind, PlainGate, Step, Target};
use ketgraph_base::choice::Choice;
use ketgraph_base::text;
use ketgraph_sim::Complex;

/// A shorter arrow is rounding noise.
pub const LEAST_LENGTH: f64 = 1e-7;

pub fn gate_symbol(gate: &PlainGate) -> String {
    let degrees = text::number(gate.degrees.into());
    match gate.kind {
        GateKind::Hadamard => "H".into(),
        GateKind::Not => "X".into(),
        GateKind::Sign => "Z".into(),
        GateKind::Phase => format!("phase {degrees}°"),
        GateKind::Rotation => format!("Ry {degrees}°"),
        GateKind::Swap => format!("swap {degrees}°"),
    }
}

pub fn target(target: Target) -> String {
    match target {
        Target::Register(register) => register.name().into(),
        Target::Qubit(qubit) => format!("qubit {qubit}"),
    }
}

pub fn block(action: &Action) -> String {
    let listed = |qubits: &[u32]| Vec::from_iter(qubits.iter().map(u32::to_string)).join(" and ");
    match action {
        Action::Step { step, .. } => step.name().into(),
        Action::Measure(measured) => format!("measure {}", target(*measured)),
        Action::Discard(discarded) => format!("discard {}", target(*discarded)),
        Action::Gate(gate) if gate.controls.is_empty() => {
            format!("{} on {}", gate_symbol(gate), listed(&gate.targets))
        }
        Action::Gate(gate) => {
            format!(
                "{} on {} if {}",
                gate_symbol(gate),
                listed(&gate.targets),
                listed(&gate.controls)
            )
        }
    }
}

pub fn effect(action: &Action) -> &'static str {
    match action {
        Action::Step { step, .. } => match step {
            Step::Load => "puts the subject's known facts into the input register.",
            Step::Spread => "gives every value of the clock an equal arrow.",
            Step::Evolve => {
                "turns each pattern at its own speed, for as many ticks as the clock shows."
            }
            Step::Fourier => "gathers arrows that wind along the clock at one reading.",
            Step::Flag => "flips the flag where the reading is below the threshold.",
            Step::Keep => "measures the flag, and throws the shot away if it is 1.",
            Step::Unfourier => "undoes fourier.",
            Step::Unevolve => "undoes evolve.",
            Step::Unspread => "undoes spread.",
        },
        Action::Measure(_) => {
            "reads it. The bench keeps every result, and they no longer interfere."
        }
        Action::Discard(_) => "throws it away, and puts a fresh 0 in its place.",
        Action::Gate(gate) => match gate.kind {
            GateKind::Hadamard => {
                "gives 0 the sum of the arrows of 0 and 1, and gives 1 their difference, each over √2."
            }
            GateKind::Not => "exchanges the arrows of 0 and 1.",
            GateKind::Sign => "turns the arrow of 1 round.",
            GateKind::Phase => "turns the arrow of 1 by this angle.",
            GateKind::Rotation => "moves amplitude from 0 to 1, all of it at 180°.",
            GateKind::Swap => "exchanges two qubits in part, and wholly at 90°.",
        },
    }
}

/// Its length, and its direction unless it has none.
pub fn arrow(amplitude: Complex) -> [String; 2] {
    let (length, phase) = amplitude.to_polar();
    if length < LEAST_LENGTH {
        return ["0".into(), String::new()];
    }
    let degrees = phase.to_degrees().round();
    let degrees = if degrees == -180.0 { 180.0 } else { degrees };
    let length = if length < 0.01 { format!("{length:.3}") } else { format!("{length:.2}") };
    [length, format!("{}°", text::number(degrees))]
}

pub fn arrow_in_words(amplitude: Complex) -> String {
    match arrow(amplitude) {
        [length, direction] if direction.is_empty() => length,
        [length, direction] => format!("{length} at {direction}"),
    }
}

/// Names the rows and columns of a state.
#[derive(Clone, Copy)]
pub struct Names<'a> {
    pub setup: &'a Setup<'a>,
    pub bench: &'a Bench,
    pub moment: &'a Moment<'a>,
}

impl Names<'_> {
    pub fn branch(self, branch: usize) -> String {
        let qubits = self.bench.clock_qubits as usize;
        match self.setup.query {
            None => format!("|{branch:0qubits$b}⟩"),
            Some(_) if branch >> qubits == 0 => format!("clock {branch}"),
            Some(_) => format!("clock {}, flagged", branch - (1 << qubits)),
        }
    }

    pub fn label(self, basis: Basis, label: usize) -> String {
        let Some(query) = &self.setup.query else { return String::new() };
        let is_untouched = self
            .moment
            .done
            .iter()
            .all(|action| self.bench.reach(action) <= self.bench.input_qubits().start);
        let pair = query.encoding().registers.triple_at(label as u128).pair();
        let is_fact = query.graph.entities.ids().contains(&pair.object)
            && query.graph.predicates.ids().contains(&pair.predicate);
        match basis {
            _ if label == 0 && (is_untouched || basis == Basis::Patterns) => {
                "nothing loaded".into()
            }
            Basis::Patterns => format!("pattern {label}"),
            Basis::Facts if is_fact => query.graph.pair_name(pair),
            Basis::Facts => format!("unused cell {label}"),
        }
    }

    /// What tells a pattern from the others.
    pub fn detail(self, basis: Basis, label: usize) -> Option<String> {
        let eigenvalue = self
            .bench
            .input
            .eigenvalues
            .get(label.checked_sub(1)?)
            .filter(|_| basis == Basis::Patterns)?;
        let query = self.setup.query.as_ref()?;
        let pair =
            query.encoding().registers.triple_at(self.bench.input.main_fact(label) as u128).pair();
        Some(format!(
            "λ {}; includes {}",
            text::number(*eigenvalue),
            query.graph.entities.shown(pair.object)
        ))
    }

    /// Of one basis state of all registers.
    pub fn outcome(self, basis: Basis, label: usize, branch: usize) -> String {
        match self.setup.query {
            None => self.branch(branch),
            Some(_) => format!("{}, {}", self.label(basis, label), self.branch(branch)),
        }
    }
}
