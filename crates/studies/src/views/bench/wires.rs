//! The blocks on their wires. Bare qubits have a wire each, and a graph's registers have one each.

use super::{Setup, names};
use ketgraph_algorithm::quantum::bench::{Action, Block, Register, Step, Target};
use ketgraph_base::choice::Choice;
use ketgraph_base::text;
use ketgraph_settings::PaperStep;
use ketgraph_settings::blocks::Control;
use maud::{Markup, html};
use std::ops::RangeInclusive;

const CLOCK: usize = 1;
const FLAG: usize = 0;
const INPUT: usize = 2;

impl Setup<'_> {
    /// From the top, each with the numbers of its qubits.
    fn wires(&self) -> Vec<[String; 2]> {
        let clock = self.clock_qubits();
        if self.query.is_none() {
            return (0..clock).map(|qubit| [format!("qubit {qubit}"), String::new()]).collect();
        }
        let wire = |name: &str, qubits: u32| [name.into(), text::counted(qubits as usize, "qubit")];
        vec![wire("flag", 1), wire("clock", clock), wire("input", self.qubits() - clock - 1)]
    }

    fn wire_of(&self, qubit: u32) -> usize {
        let clock = self.clock_qubits();
        match self.query {
            None => qubit.min(clock - 1) as usize,
            Some(_) if qubit < clock => CLOCK,
            Some(_) if qubit == clock => FLAG,
            Some(_) => INPUT,
        }
    }

    fn span(&self, action: &Action) -> RangeInclusive<usize> {
        let wires: Vec<usize> = match action {
            Action::Gate(gate) => gate.qubits().map(|qubit| self.wire_of(qubit)).collect(),
            &(Action::Measure(Target::Qubit(qubit)) | Action::Discard(Target::Qubit(qubit))) => {
                vec![self.wire_of(qubit)]
            }
            _ if self.query.is_none() => vec![0, self.clock_qubits() as usize - 1],
            Action::Measure(Target::Register(register))
            | Action::Discard(Target::Register(register)) => match register {
                Register::Clock => vec![CLOCK],
                Register::Flag => vec![FLAG],
                Register::Input => vec![INPUT],
            },
            Action::Step { step: Step::Load, .. } => vec![INPUT],
            Action::Step { step: Step::Evolve | Step::Unevolve, .. } => vec![CLOCK, INPUT],
            Action::Step { step: Step::Flag, .. } => vec![FLAG, CLOCK],
            Action::Step { step: Step::Keep, .. } => vec![FLAG],
            Action::Step { .. } => vec![CLOCK],
        };
        *wires.iter().min().unwrap_or(&0)..=*wires.iter().max().unwrap_or(&0)
    }

    fn face(&self, action: &Action) -> Markup {
        match action {
            Action::Gate(gate) if self.query.is_none() && !gate.controls.is_empty() => html! {
                @for wire in self.span(action) {
                    @let is_among = |qubits: &[u32]| qubits.contains(&(wire as u32));
                    span { @if is_among(&gate.targets) { (names::gate_symbol(gate)) } @else if is_among(&gate.controls) { "●" } }
                }
            },
            Action::Gate(gate) if self.query.is_none() => {
                html! { span { (names::gate_symbol(gate)) } }
            }
            Action::Measure(_) if self.query.is_none() => html! { span { "measure" } },
            Action::Discard(_) if self.query.is_none() => html! { span { "discard" } },
            Action::Step { step, swaps } if self.query.is_some() => {
                let number = PaperStep::of_block(*step).number();
                html! { span { (names::block(action)) small { "step " (number) @if swaps.is_some() { ", by swaps" } } } }
            }
            _ => html! { span { (names::block(action)) } },
        }
    }
}

pub fn draw(setup: &Setup) -> Markup {
    let wires = setup.wires();
    let button = |after: usize,
                  span: RangeInclusive<usize>,
                  name: String,
                  class: &str,
                  face: Markup| {
        let place = format!("grid-area:{}/{}/{}", span.start() + 1, after + 2, span.end() + 2);
        html! {
            button type="button" id={ "bench-block-" (after) } class=(class) style=(place) aria-label=(name) title=(name)
                aria-pressed=(after == setup.after) data-control=(Control::Choose.name()) value=(after) { (face) }
        }
    };
    let block = |after: usize, Block { action, is_on }: &Block| {
        let name = format!(
            "{after}: {}{}",
            names::block(action),
            if *is_on { "" } else { ", switched off" }
        );
        button(after, setup.span(action), name, if *is_on { "" } else { "off" }, setup.face(action))
    };
    html! {
        div.bench-wires role="group" aria-label="The circuit" style={ "--blocks:" (setup.blocks.len() + 1) } {
            @for (row, [name, size]) in wires.iter().enumerate() {
                b style={ "grid-row:" (row + 1) } { (name) small { (size) } }
                i style={ "grid-row:" (row + 1) } {}
            }
            (button(0, 0..=wires.len() - 1, "The start".into(), "start", html! { span { "start" } }))
            @for (place, own) in setup.blocks.iter().enumerate() { (block(place + 1, own)) }
        }
    }
}
