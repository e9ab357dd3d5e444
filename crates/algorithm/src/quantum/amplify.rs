//! Amplitude amplification of both post-selections at once, which is not from the paper.
//!
//! A round flips the sign of the useful outcomes, runs the circuit backward, flips the sign of
//! |0…0⟩ and runs it forward again. That turns the state by 2θ in the plane of its useful and
//! useless parts, where sin²θ is the useful share.

use super::Run;
use super::on_state_vector::{ESTIMATION, Simulation, UNCOMPUTING};
use super::paper::{PaperCircuit, Step};
use ketgraph_base::progress::{Progress, SILENT};
use ketgraph_sim::{Gate, Pattern, inverse};
use std::f64::consts::FRAC_PI_4;

/// The probability of a useful shot after some rounds.
pub fn boosted(useful: f64, rounds: u64) -> f64 {
    ((2 * rounds + 1) as f64 * useful.min(1.0).sqrt().asin()).sin().powi(2)
}

/// The number of rounds that first comes nearest to certainty.
pub fn best_rounds(useful: f64) -> u64 {
    if useful > 0.0 { (FRAC_PI_4 / useful.min(1.0).sqrt().asin()) as u64 } else { 0 }
}

/// The fewest rounds after which a useful shot is at least this likely; or else [`best_rounds`].
pub fn rounds_to_reach(useful: f64, wanted: f64) -> u64 {
    let angle = |probability: f64| probability.min(1.0).sqrt().asin();
    (((angle(wanted) / angle(useful) - 1.0) / 2.0).ceil() as u64).min(best_rounds(useful))
}

/// The run after some rounds. Within the useful outcomes, and within the others, the proportions
/// stay as they were.
pub fn amplified(run: &Run, predicate: Option<u32>, rounds: u64) -> Run {
    let is_useful = |asked: u32| predicate.is_none_or(|predicate| predicate == asked);
    let useful = run.success_probability
        * run
            .outcomes
            .0
            .iter()
            .filter(|entry| is_useful(entry.0.predicate))
            .map(|entry| entry.1)
            .sum::<f64>();
    let after = boosted(useful, rounds);
    let useless_scale = (1.0 - after) / (1.0 - useful).max(1e-300);
    let scale = |asked| if is_useful(asked) { after / useful } else { useless_scale };
    let weighted = run.outcomes.0.iter().map(|&(pair, probability)| {
        (pair, probability * run.success_probability * scale(pair.predicate))
    });
    let (pairs, weights): (Vec<_>, Vec<_>) = weighted.unzip();
    Run::with_unlisted(&pairs, &weights, run.unlisted * run.success_probability * useless_scale)
}

/// The same gate by gate, with exact evolution: the probability of a useful shot after 0, 1, …
/// `rounds` rounds.
pub fn by_gates(
    circuit: PaperCircuit,
    predicate: u32,
    rounds: u64,
    progress: Progress,
) -> Vec<f64> {
    let input = circuit.input();
    let predicate_qubits = input.start + circuit.encoding.registers.entity_qubits..input.end;
    let useful = Pattern::register(predicate_qubits, predicate as usize).and(circuit.flag(), false);
    let gates_of = |step| {
        circuit.instructions(step).flat_map(|part| part.gates().to_vec()).collect::<Vec<_>>()
    };
    let load = gates_of(Step::Load);
    let compare = gates_of(Step::Flag);
    let about_start =
        [inverse(&load), vec![Gate::sign_flip(Pattern::register(0..input.end, 0))], load].concat();
    // Uncomputing undoes phase estimation, so the projection run backward differs only in its
    // middle.
    let project = |simulation: &mut Simulation, middle: &[Gate]| {
        simulation.perform(&ESTIMATION, SILENT);
        simulation.state.run(middle);
        simulation.perform(&UNCOMPUTING, SILENT);
    };
    let mut simulation = Simulation::new(circuit);
    simulation.perform(&[Step::Load], SILENT);
    let after = |round: u64| {
        progress("Amplifying", round as f64 / (rounds + 1) as f64);
        if round > 0 {
            simulation.state.run(&[Gate::sign_flip(useful)]);
            project(&mut simulation, &inverse(&compare));
            simulation.state.run(&about_start);
        }
        project(&mut simulation, &compare);
        simulation.state.probability(useful)
    };
    (0..=rounds).map(after).collect()
}
