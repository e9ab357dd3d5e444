//! A whole run spelled out in standard gates, as OpenQASM 3.

use super::circuit::{clock_register, comparator, hadamards};
use super::qram::QramTree;
use super::resources::Resources;
use super::{Encoding, Engine, Machine, Prepared};
use crate::error::{Error, Result};
use crate::sim::qasm::Qasm;
use crate::sim::{Gate, Pattern, fourier, inverse};
use crate::text;

const MOST_GATES: f64 = 1e6;
/// A [`Pattern`] has no more bits in a browser.
const MOST_QUBITS: u32 = 31;

/// `legend` is put in as comments.
pub fn qasm(machine: &Machine, row: usize, legend: &[String]) -> Result<String> {
    let (encoding, setup) = (&*machine.encoding, &machine.setup);
    let (registers, clock) = (encoding.registers, setup.clock);
    let resources =
        Resources::of(machine, row).filter(|_| matches!(setup.engine, Engine::Swap | Engine::Circuit | Engine::Qsvt));
    let unexportable = || {
        Error::Unavailable(format!(
            "The {} engine cannot be exported as one circuit. Choose swap, circuit or qsvt.",
            setup.engine.name()
        ))
    };
    let resources = resources.ok_or_else(unexportable)?;
    let eigenvectors = || {
        (0..encoding.spectrum.values.len())
            .filter(|_| setup.engine == Engine::Circuit)
            .map(|index| eigenvector_tree(encoding, index))
    };
    let evolution: usize = eigenvectors().map(|tree| 2 * tree.gate_count(tree.root()) + 1).sum();
    let gates = resources.gates + 2.0 * f64::from(clock.qubits) * evolution as f64;
    if gates > MOST_GATES || resources.qubits > MOST_QUBITS {
        return Err(Error::Unavailable(format!(
            "This circuit has {} gates on {} qubits, and an export may have {} gates on {MOST_QUBITS}. Lower the clock qubits \
             and the copies, on a small graph: cafe fits with 2 and 20.",
            text::count(gates),
            resources.qubits,
            text::count(MOST_GATES)
        )));
    }

    let pair = [("object", registers.entity_qubits), ("predicate", registers.predicate_qubits)];
    let copy = if setup.engine == Engine::Swap { registers.tensor_qubits() } else { 0 };
    let (mut qasm, lowest, flags) = match setup.engine {
        Engine::Qsvt => (
            Qasm::new(&[pair[0], pair[1], ("subject", registers.entity_qubits), ("flag", 1)]),
            0,
            registers.input_qubits()..resources.qubits,
        ),
        _ => (
            Qasm::new(&[("clock", clock.qubits), ("flag", 1), pair[0], pair[1], ("copy", copy)]),
            clock.qubits + 1,
            clock.qubits..clock.qubits + 1,
        ),
    };
    legend.iter().for_each(|line| qasm.comment(line));
    qasm.comment(&format!(
        "{} gates. Keep the shots in which every bit of `failed` is 0. Bit 0 is the least significant.",
        text::count(gates)
    ));
    match &machine.prepared {
        Prepared::Transformation(sequence) => qasm.gates(&sequence.gates(encoding, row)),
        _ => phase_estimation(
            &mut qasm,
            machine,
            row,
            &eigenvectors().map(|tree| tree.gates(tree.root(), lowest)).collect::<Vec<_>>(),
        ),
    }
    qasm.measure("failed", flags);
    qasm.measure("object_read", lowest..lowest + registers.entity_qubits);
    qasm.measure("predicate_read", lowest + registers.entity_qubits..lowest + registers.input_qubits());
    Ok(qasm.finish())
}

fn eigenvector_tree(encoding: &Encoding, index: usize) -> QramTree {
    let addresses = encoding.unfolding.pairs.iter().map(|&pair| encoding.registers.pair_address(pair).into());
    // Smaller entries would be lost in the tree's running sums.
    QramTree::new(
        encoding.registers.input_qubits(),
        addresses.zip(encoding.right_vector(index)).filter(|entry| entry.1.abs() > 1e-7),
    )
}

/// Steps 2 to 8. `eigenvectors` are the gates that load each one, for exact evolution.
fn phase_estimation(qasm: &mut Qasm, machine: &Machine, row: usize, eigenvectors: &[Vec<Gate>]) {
    let (encoding, setup, clock) = (&*machine.encoding, &machine.setup, machine.setup.clock);
    let input = clock.qubits + 1..clock.qubits + 1 + encoding.registers.input_qubits();
    let evolve = |qasm: &mut Qasm, bit: u32, direction: f64| {
        // e^(−iρt) turns each eigenvector alone: unload it, turn |0…0⟩, and load it again.
        for (load, eigenvalue) in eigenvectors.iter().zip(encoding.eigenvalues()) {
            let angle = -direction * eigenvalue * clock.tick() * f64::from(1 << bit);
            qasm.gates(
                &[
                    inverse(load),
                    vec![Gate::phase(angle, Pattern::register(input.clone(), 0).and(bit, true))],
                    load.clone(),
                ]
                .concat(),
            );
        }
        if setup.engine == Engine::Swap {
            let angle = direction * clock.tick() / setup.copies_per_tick as f64;
            let gates = [
                encoding.tree.gates(encoding.tree.root(), input.end),
                partial_swap(input.clone(), bit, clock.qubits, angle),
            ]
            .concat();
            for _ in 0..setup.copies_per_tick << bit {
                qasm.gates(&gates);
                qasm.reset(input.end..input.end + encoding.registers.tensor_qubits());
            }
        }
    };
    let transform = fourier::transform(&clock_register(clock));
    qasm.comment("Load the subject's row.");
    qasm.gates(&encoding.tree.gates(encoding.subtree(row), input.start));
    qasm.comment("Wind the clock.");
    qasm.gates(&hadamards(clock));
    (0..clock.qubits).for_each(|bit| evolve(qasm, bit, 1.0));
    qasm.comment("Read it, and raise the flag below the threshold.");
    qasm.gates(&transform);
    qasm.gates(&comparator(clock, setup.cutoff(encoding) as usize));
    qasm.comment("Uncompute the clock.");
    qasm.gates(&inverse(&transform));
    (0..clock.qubits).rev().for_each(|bit| evolve(qasm, bit, -1.0));
    qasm.gates(&hadamards(clock));
}

/// e^(−iSΔ) between a register and the qubits after it, where `control` is 1.
///
/// A swap of two qubits is −1 on the singlet and +1 on the other Bell states, so S is the parity of the singlets. The
/// flag holds that parity for a moment. In a branch where it was already 1 the sign comes out wrong, but that has failed.
fn partial_swap(register: std::ops::Range<u32>, control: u32, flag: u32, angle: f64) -> Vec<Gate> {
    let count_singlet = |own: u32| {
        let other = own + register.len() as u32;
        [Gate::not(other, Pattern::one(own)), Gate::hadamard(own), Gate::not(flag, Pattern::one(own).and(other, true))]
    };
    let parity: Vec<Gate> = register.clone().flat_map(count_singlet).collect();
    let turns =
        [(-angle, false), (angle, true)].map(|(angle, odd)| Gate::phase(angle, Pattern::one(control).and(flag, odd)));
    [&parity[..], &turns, &inverse(&parity)].concat()
}
