//! The controls for the chosen block, and the blocks that can be added.

use super::{Setup, names};
use ketgraph_algorithm::quantum::bench::{
    Action, Block, MOST_BLOCKS, MOST_DEGREES, MOST_SWAPS, PlainGate, Register, Step, Target,
};
use ketgraph_base::choice::Choice;
use ketgraph_settings::blocks::Control;
use maud::{Markup, html};

const FOR_BARE_QUBITS: &str = "h.0,x.0,z.0,phase.0.90,ry.0.60,x.1.if0,swap.0.1.30,spread,fourier,unfourier,measure.0,discard.0";
const FOR_A_GRAPH: &str = "measure.clock,discard.clock,h.0,x.0,z.0,phase.0.90,ry.0.60,swap.0.1.30";
const USUAL_SWAPS: u64 = 1000;

/// One that cannot act stays where it is, so that it can keep the focus.
fn button(id: &str, label: &str, control: Control, can_act: bool) -> Markup {
    html! { button type="button" id={ "bench-" (id) } aria-disabled=(!can_act) data-control=(control.name()) { (label) } }
}

struct MenuItem {
    name: String,
    value: String,
    is_chosen: bool,
}

fn menu(id: &str, label: &str, control: Control, items: Vec<MenuItem>) -> Markup {
    html! {
        label {
            (label)
            select id={ "bench-" (id) } data-control=(control.name()) {
                @for item in items { option value=(item.value) selected[item.is_chosen] { (item.name) } }
            }
        }
    }
}

fn number(label: &str, control: Control, value: i64, [least, most]: [i64; 2]) -> Markup {
    html! {
        label {
            (label)
            input #bench-number type="number" required value=(value) min=(least) max=(most) data-control=(control.name());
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
        (0..setup.qubits())
            .filter(move |&qubit| Some(qubit) == own || gate.qubits().all(|used| used != qubit))
    };
    let item = |place: usize, qubit: Option<u32>, own: Option<u32>| MenuItem {
        name: qubit.map_or("–".into(), |qubit| qubit_name(setup, qubit)),
        value: format!("{place}.{}", qubit.map_or("none".into(), |qubit| qubit.to_string())),
        is_chosen: qubit == own,
    };
    let targets = |place: usize| {
        let own = Some(gate.targets[place]);
        free(own).map(|qubit| item(place, Some(qubit), own)).collect()
    };
    let conditions = |place: usize| {
        let own = gate.controls.get(place).copied();
        [None]
            .into_iter()
            .chain(free(own).map(Some))
            .map(|qubit| item(place, qubit, own))
            .collect::<Vec<_>>()
    };
    html! {
        @for place in 0..gate.targets.len() {
            (menu(&format!("target-{place}"), if place == 0 { "on" } else { "and" }, Control::Target, targets(place)))
        }
        // One more than it has, so that another can be added.
        @for (place, items) in (0..=gate.controls.len()).map(conditions).enumerate().filter(|entry| entry.1.len() > 1) {
            (menu(&format!("control-{place}"), if place == 0 { "if" } else { "and if" }, Control::Condition, items))
        }
        @if gate.kind.has_angle() {
            (number("degrees", Control::Degrees, gate.degrees.into(), [-MOST_DEGREES, MOST_DEGREES].map(i64::from)))
        }
    }
}

fn settings_of(setup: &Setup, action: &Action) -> Markup {
    match *action {
        Action::Gate(ref gate) => of_gate(setup, gate),
        Action::Measure(own) | Action::Discard(own) => {
            let registers =
                Register::all().into_iter().filter(|_| setup.query.is_some()).map(Target::Register);
            let all = registers.chain((0..setup.qubits()).map(Target::Qubit));
            let item = |target| MenuItem {
                name: names::target(target),
                value: target.to_string(),
                is_chosen: target == own,
            };
            menu("target", "on", Control::On, all.map(item).collect())
        }
        Action::Step { step, swaps } if step.evolves() => {
            let ways = vec![
                MenuItem {
                    name: "exactly".into(),
                    value: "none".into(),
                    is_chosen: swaps.is_none(),
                },
                MenuItem {
                    name: "by swaps".into(),
                    value: swaps.unwrap_or(USUAL_SWAPS).to_string(),
                    is_chosen: swaps.is_some(),
                },
            ];
            html! {
                (menu("way", "how", Control::Swaps, ways))
                @if let Some(swaps) = swaps { (number("swaps a tick", Control::Swaps, swaps as i64, [1, MOST_SWAPS as i64])) }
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
    let mut blocks = Block::parse_all(&setup.config.palette().unwrap_or(usual)).unwrap_or_default();
    blocks.retain(
        |block| !matches!(&block.action, Action::Gate(gate) if gate.qubits().any(|qubit| qubit >= setup.qubits())),
    );
    blocks
}

pub fn draw(setup: &Setup) -> Markup {
    let palette = palette(setup);
    let is_opened = setup.config.is_opened();
    let has_chosen = setup.chosen().is_some();
    let is_full = setup.blocks.len() >= MOST_BLOCKS;
    let is_off = setup.chosen().is_some_and(|block| !block.is_on);
    html! {
        div.bench-editor role="group" aria-label="The chosen block" {
            p {
                @match setup.chosen() {
                    Some(block) => { b { (names::block(&block.action)) } " " (names::effect(&block.action)) }
                    None => { b { "At the start" } " every qubit is 0. Choose a block to see the state after it." }
                }
            }
            (button("earlier", "← Move", Control::Earlier, setup.after > 1))
            (button("later", "Move →", Control::Later, has_chosen && setup.after < setup.blocks.len()))
            (button("switch", if is_off { "Switch on" } else { "Switch off" }, Control::Switch, has_chosen))
            (button("remove", "Remove", Control::Remove, has_chosen))
            (button("inside", if is_opened { "Hide gates" } else { "Gates" }, Control::Gates, has_chosen))
            (button("undo", "Undo", Control::Undo, false))
            @if let Some(block) = setup.chosen() { (settings_of(setup, &block.action)) }
        }
        @if !palette.is_empty() {
            div.bench-palette role="group" aria-label="Add a block after the chosen one" {
                span { "Add next:" }
                @for block in &palette {
                    button type="button" id={ "bench-add-" (block) } aria-disabled=(is_full) data-control=(Control::Add.name()) value=(block) {
                        (names::block(&block.action))
                    }
                }
            }
        }
    }
}
