//! A circuit of blocks, and its text in links and flags:
//! `v1,load,evolve.1000,x.1.if0,measure.clock,keep.off`.

use ketgraph_base::choice::{Choice, choice};
use ketgraph_base::error::{Error, Result};
use ketgraph_base::text;
use std::fmt;

const VERSION: &str = "v1";
pub const MOST_BLOCKS: usize = 64;
pub const MOST_SWAPS: u64 = 1_000_000_000_000_000;
pub const MOST_DEGREES: i32 = 360;

choice! {
    /// A control on the drawn bench. It comes with a value, such as the block to add.
    Control {
        Choose = "choose",
        Add = "add",
        Earlier = "earlier",
        Later = "later",
        Switch = "switch",
        Remove = "remove",
        Target = "target",
        Condition = "condition",
        Degrees = "degrees",
        Swaps = "swaps",
        On = "on",
        Gates = "gates",
        Undo = "undo",
        Outcome = "outcome",
        Basis = "basis",
    }
}

choice! {
    /// A block of the paper's circuit, in its order.
    Step {
        Load = "load",
        Spread = "spread",
        Evolve = "evolve",
        Fourier = "fourier",
        Flag = "flag",
        Keep = "keep",
        Unfourier = "unfourier",
        Unevolve = "unevolve",
        Unspread = "unspread",
    }
}

impl Step {
    pub fn evolves(self) -> bool {
        matches!(self, Self::Evolve | Self::Unevolve)
    }
}

choice! {
    Register { Clock = "clock", Flag = "flag", Input = "input" }
}

choice! {
    GateKind { Hadamard = "h", Not = "x", Sign = "z", Phase = "phase", Rotation = "ry", Swap = "swap" }
}

impl GateKind {
    pub fn has_angle(self) -> bool {
        matches!(self, Self::Phase | Self::Rotation | Self::Swap)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Target {
    Register(Register),
    Qubit(u32),
}

#[derive(Clone, Debug, PartialEq)]
pub struct PlainGate {
    pub kind: GateKind,
    /// Two for a swap, and otherwise one.
    pub targets: Vec<u32>,
    pub degrees: i32,
    pub controls: Vec<u32>,
}

impl PlainGate {
    pub fn qubits(&self) -> impl Iterator<Item = u32> {
        self.targets.iter().chain(&self.controls).copied()
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    /// `swaps` are those of one tick. Without them evolution is exact.
    Step {
        step: Step,
        swaps: Option<u64>,
    },
    /// Nobody looks at the result, so all results stay, as a mixture.
    Measure(Target),
    /// Its qubits are replaced by fresh ones at 0.
    Discard(Target),
    Gate(PlainGate),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Block {
    pub action: Action,
    pub is_on: bool,
}

impl Block {
    /// The paper's whole circuit.
    pub fn all_nine(swaps: Option<u64>) -> Vec<Self> {
        let action = |step: Step| Action::Step { step, swaps: swaps.filter(|_| step.evolves()) };
        Step::all().into_iter().map(|step| Self { action: action(step), is_on: true }).collect()
    }

    /// What stands on the bench. Until blocks are chosen, that is nothing on bare qubits, and
    /// otherwise all nine.
    pub fn circuit(written: Option<&str>, is_bare: bool) -> Result<Vec<Self>> {
        match written {
            Some(written) => Self::parse_all(written),
            None if is_bare => Ok(Vec::new()),
            None => Ok(Self::all_nine(None)),
        }
    }

    /// Text without a version is of the first.
    pub fn parse_all(written: &str) -> Result<Vec<Self>> {
        let mut words =
            written.split(',').map(str::trim).filter(|word| !word.is_empty()).peekable();
        let is_version = |word: &&str| {
            word.strip_prefix('v').is_some_and(|number| number.parse::<u32>().is_ok())
        };
        if let Some(other) = words.next_if(is_version).filter(|&version| version != VERSION) {
            let other = text::excerpt(other);
            return Err(Error::Unavailable(format!(
                "These blocks are in form {other}, which needs a newer Ketgraph."
            )));
        }
        if words.clone().count() > MOST_BLOCKS {
            return Err(Error::Unavailable(format!(
                "A circuit may have {MOST_BLOCKS} blocks. Remove some."
            )));
        }
        words.map(|word| Self::parse(word).ok_or_else(|| unknown(word))).collect()
    }

    pub fn write_all(blocks: &[Self]) -> String {
        blocks.iter().fold(VERSION.into(), |written, block| format!("{written},{block}"))
    }

    pub fn parse(word: &str) -> Option<Self> {
        let without_off = word.strip_suffix(".off");
        let parts: Vec<&str> = without_off.unwrap_or(word).split('.').collect();
        let action = match parts[..] {
            ["measure", target] => Action::Measure(Target::parse(target)?),
            ["discard", target] => Action::Discard(Target::parse(target)?),
            [name] => Action::Step { step: Step::named(name)?, swaps: None },
            [name, swaps] if Step::named(name).is_some_and(Step::evolves) => {
                let swaps = swaps.parse().ok().filter(|swaps| (1..=MOST_SWAPS).contains(swaps))?;
                Action::Step { step: Step::named(name)?, swaps: Some(swaps) }
            }
            _ => Action::Gate(PlainGate::parse(&parts)?),
        };
        Some(Self { action, is_on: without_off.is_none() })
    }
}

fn unknown(word: &str) -> Error {
    Error::Unavailable(format!(
        "“{}” is no block. The blocks are {}; evolve.SWAPS; measure.TARGET and discard.TARGET, for clock, flag, input or a \
         qubit's number; and gates such as h.0, x.1.if0, z.0, phase.0.90, ry.0.60 and swap.0.1.30. A gate's qubits differ, \
         and its angle is in whole degrees up to {MOST_DEGREES}.",
        text::excerpt(word),
        Step::names().join(", ")
    ))
}

impl Target {
    pub fn parse(word: &str) -> Option<Self> {
        Register::named(word).map(Self::Register).or(word.parse().ok().map(Self::Qubit))
    }
}

impl PlainGate {
    fn parse(parts: &[&str]) -> Option<Self> {
        let mut parts = parts.iter();
        let kind = GateKind::named(parts.next()?)?;
        let target_count = if kind == GateKind::Swap { 2 } else { 1 };
        let targets =
            (0..target_count).map(|_| parts.next()?.parse().ok()).collect::<Option<_>>()?;
        let degrees = if kind.has_angle() { parts.next()?.parse().ok()? } else { 0 };
        let controls =
            parts.map(|part| part.strip_prefix("if")?.parse().ok()).collect::<Option<_>>()?;
        let gate = Self { kind, targets, degrees, controls };
        let are_distinct = gate
            .qubits()
            .enumerate()
            .all(|(place, qubit)| gate.qubits().take(place).all(|earlier| earlier != qubit));
        (are_distinct && (-MOST_DEGREES..=MOST_DEGREES).contains(&degrees)).then_some(gate)
    }
}

impl fmt::Display for Target {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Register(register) => write!(out, "{}", register.name()),
            Self::Qubit(qubit) => write!(out, "{qubit}"),
        }
    }
}

impl fmt::Display for Block {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match &self.action {
            Action::Step { step, swaps: None } => write!(out, "{}", step.name())?,
            Action::Step { step, swaps: Some(swaps) } => write!(out, "{}.{swaps}", step.name())?,
            Action::Measure(target) => write!(out, "measure.{target}")?,
            Action::Discard(target) => write!(out, "discard.{target}")?,
            Action::Gate(gate) => {
                write!(out, "{}", gate.kind.name())?;
                gate.targets.iter().try_for_each(|target| write!(out, ".{target}"))?;
                if gate.kind.has_angle() {
                    write!(out, ".{}", gate.degrees)?;
                }
                gate.controls.iter().try_for_each(|control| write!(out, ".if{control}"))?;
            }
        }
        if self.is_on { Ok(()) } else { write!(out, ".off") }
    }
}
