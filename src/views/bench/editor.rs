//! The controls for the chosen block, and the blocks that can be added.

use super::{Setup, edits, names};
use crate::choice::Choice;
use crate::quantum::bench::{Action, Block, MOST_DEGREES, MOST_SWAPS, PlainGate, Register, Step, Target};
use crate::settings::INSIDE;
use maud::{Markup, html};

const FOR_BARE_QUBITS: &str =
    "h.0,x.0,z.0,phase.0.90,ry.0.60,x.1.if0,swap.0.1.30,spread,fourier,unfourier,measure.0,discard.0";
const FOR_A_GRAPH: &str = "measure.clock,discard.clock,h.0,x.0,z.0,phase.0.90,ry.0.60,swap.0.1.30";
const USUAL_SWAPS: u64 = 1000;

/// One without a link stays where it is, so that it can keep the focus.
fn button(id: &str, label: &str, link: Option<String>) -> Markup {
    html! { button type="button" id={ "bench-" (id) } aria-disabled=(link.is_none()) data-link=[link] { (label) } }
}

/// `options` each have a name and the action that the chosen block would become.
fn choice(setup: &Setup, id: &str, label: &str, options: Vec<(String, Action)>) -> Markup {
    html! {
        label {
            (label)
            select id={ "bench-" (id) } {
                @for (name, action) in options {
                    @let is_chosen = setup.chosen().is_some_and(|block| block.action == action);
                    option value=(setup.replacing(action)) selected[is_chosen] { (name) }
                }
            }
        }
    }
}

fn number(setup: &Setup, label: &str, part: usize, value: i64, [least, most]: [i64; 2]) -> Markup {
    html! {
        label {
            (label)
            input #bench-number type="number" required value=(value) min=(least) max=(most) data-link=(setup.retyping(part));
        }
    }
}

fn qubit_name(setup: &Setup, qubit: u32) -> String {
    let clock = setup.clock_qubits();
    match setup.query {
        None => qubit.to_string(),
        Some(_) if qubit < clock => format!("{qubit} (clock)"),
        Some(_) if qubit == clock => format!("{qubit} (flag)"),
        Some(_) => format!("{qubit} (input)"),
    }
}

fn of_gate(setup: &Setup, gate: &PlainGate) -> Markup {
    let free = |own: Option<u32>| {
        (0..setup.qubits()).filter(move |&qubit| Some(qubit) == own || gate.qubits().all(|used| used != qubit))
    };
    let targets = |place: usize| {
        let with = |qubit| {
            let mut changed = gate.clone();
            changed.targets[place] = qubit;
            (qubit_name(setup, qubit), Action::Gate(changed))
        };
        free(Some(gate.targets[place])).map(with).collect()
    };
    // One more than it has, so that another can be added.
    let controls = |place: usize| {
        let with = |qubit: Option<u32>| {
            let mut changed = gate.clone();
            changed.controls.splice(place..gate.controls.len().min(place + 1), qubit);
            (qubit.map_or("–".into(), |qubit| qubit_name(setup, qubit)), Action::Gate(changed))
        };
        [None].into_iter().chain(free(gate.controls.get(place).copied()).map(Some)).map(with).collect::<Vec<_>>()
    };
    html! {
        @for place in 0..gate.targets.len() { (choice(setup, &format!("target-{place}"), if place == 0 { "on" } else { "and" }, targets(place))) }
        @for (place, options) in (0..=gate.controls.len()).map(controls).enumerate().filter(|entry| entry.1.len() > 1) {
            (choice(setup, &format!("control-{place}"), if place == 0 { "if" } else { "and if" }, options))
        }
        @if gate.kind.has_angle() {
            (number(setup, "degrees", 1 + gate.targets.len(), gate.degrees.into(), [-MOST_DEGREES, MOST_DEGREES].map(i64::from)))
        }
    }
}

fn settings_of(setup: &Setup, action: &Action) -> Markup {
    let targets = |with: fn(Target) -> Action| {
        let registers = Register::all().into_iter().filter(|_| setup.query.is_some()).map(Target::Register);
        let all = registers.chain((0..setup.qubits()).map(Target::Qubit));
        choice(setup, "target", "on", all.map(|target| (names::target(target), with(target))).collect())
    };
    match action {
        Action::Gate(gate) => of_gate(setup, gate),
        Action::Measure(_) => targets(Action::Measure),
        Action::Discard(_) => targets(Action::Discard),
        &Action::Step { step, swaps } if step.evolves() => {
            let ways = [("exactly", None), ("by swaps", swaps.or(Some(USUAL_SWAPS)))];
            html! {
                (choice(setup, "way", "how", ways.map(|(name, swaps)| (name.into(), Action::Step { step, swaps })).into()))
                @if let Some(swaps) = swaps { (number(setup, "swaps a tick", 1, swaps as i64, [1, MOST_SWAPS as i64])) }
            }
        }
        Action::Step { .. } => html! {},
    }
}

fn palette(setup: &Setup) -> Vec<Block> {
    let usual = match setup.query {
        Some(_) => format!("{},{FOR_A_GRAPH}", Step::names().join(",")),
        None => FOR_BARE_QUBITS.into(),
    };
    let mut blocks = Block::parse_all(setup.settings.palette.as_deref().unwrap_or(&usual)).unwrap_or_default();
    blocks.retain(
        |block| !matches!(&block.action, Action::Gate(gate) if gate.qubits().any(|qubit| qubit >= setup.qubits())),
    );
    blocks
}

pub fn draw(setup: &Setup) -> Markup {
    let palette = palette(setup);
    let is_opened = setup.settings.is_opened;
    let opening = setup.chosen().map(|_| edits::set(&INSIDE, (!is_opened).name()));
    let is_off = setup.chosen().is_some_and(|block| !block.is_on);
    html! {
        div.bench-editor role="group" aria-label="The chosen block" {
            p {
                @match setup.chosen() {
                    Some(block) => { b { (names::block(&block.action)) } " " (names::effect(&block.action)) }
                    None => { b { "At the start" } " every qubit is 0. Choose a block to see the state after it." }
                }
            }
            (button("earlier", "← Move", setup.moving(-1)))
            (button("later", "Move →", setup.moving(1)))
            (button("switch", if is_off { "Switch on" } else { "Switch off" }, setup.switching()))
            (button("remove", "Remove", setup.removing()))
            (button("inside", if is_opened { "Hide gates" } else { "Gates" }, opening))
            button #bench-undo type="button" { "Undo" }
            @if let Some(block) = setup.chosen() { (settings_of(setup, &block.action)) }
        }
        @if !palette.is_empty() {
            div.bench-palette role="group" aria-label="Add a block after the chosen one" {
                span { "Add next:" }
                @for block in &palette { (button(&format!("add-{block}"), &names::block(&block.action), setup.adding(block))) }
            }
        }
    }
}
