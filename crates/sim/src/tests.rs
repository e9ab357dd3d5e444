use super::*;
use ketgraph_base::random::{Random, seeded};
use rand::Rng;
use std::f64::consts::TAU;

fn basis_state(qubits: u32, index: usize) -> StateVector {
    let mut state = StateVector::new(qubits);
    let flips = (0..qubits)
        .filter(|qubit| index >> qubit & 1 == 1)
        .map(|qubit| Gate::single(Operation::Not, qubit));
    state.run(&flips.collect::<Vec<_>>());
    state
}

fn random_gate(qubits: u32, random: &mut Random) -> Gate {
    let target = random.random_range(0..qubits);
    let mut controls = Pattern::ALWAYS;
    for _ in 0..[0, 0, 0, 1, 1, 2, 9][random.random_range(0..7)] {
        let qubit = random.random_range(0..qubits);
        if qubit != target && controls.mask >> qubit & 1 == 0 {
            controls = controls.and(qubit, random.random());
        }
    }
    let angle = random.random_range(-4.0..4.0);
    match random.random_range(0..6) {
        0 => Gate::Mix { operation: Operation::Hadamard, target, controls },
        1 => Gate::Mix { operation: Operation::Not, target, controls },
        2 | 3 => Gate::Mix { operation: Operation::rotation(angle), target, controls },
        4 => Gate::phase(angle, controls),
        _ => Gate::phase(angle, controls.and(target, true)),
    }
}

#[test]
fn random_circuits_match_the_plain_simulator_and_invert() {
    for seed in 0..68 {
        let mut random = seeded(seed);
        let qubits = 1 + seed as u32 % 17;
        let gates: Vec<_> = (0..120).map(|_| random_gate(qubits, &mut random)).collect();
        let mut state = StateVector::new(qubits);
        let start: Vec<_> = (0..state.size()).map(|index| state.amplitude(index)).collect();
        let expected =
            gates.iter().fold(start, |amplitudes, gate| reference::apply(&amplitudes, gate));
        state.run(&gates);
        for (index, expected) in expected.into_iter().enumerate() {
            assert!(
                (state.amplitude(index) - expected).norm() < 1e-12,
                "seed {seed}, amplitude {index}"
            );
        }
        state.run(&inverse(&gates));
        assert!((state.amplitude(0) - 1.0).norm() < 1e-12);
    }
}

#[test]
fn the_fourier_transform_is_its_matrix() {
    for k in 0..16 {
        let mut state = basis_state(4, k);
        state.run(&fourier::transform(&[0, 1, 2, 3]));
        for y in 0..16u8 {
            let expected = Complex::cis(TAU * (k * usize::from(y)) as f64 / 16.0) / 4.0;
            assert!(
                (state.amplitude(usize::from(y.reverse_bits() >> 4)) - expected).norm() < 1e-13
            );
        }
    }
}

#[test]
fn the_comparator_flags_exactly_the_readings_below_the_cutoff() {
    for (reading, cutoff) in (0..8).flat_map(|reading| (0..=8).map(move |cutoff| (reading, cutoff)))
    {
        let mut state = basis_state(4, reading);
        state.run(&fourier::flag_below(&[0, 1, 2], 3, cutoff));
        assert!(
            (state.amplitude(reading + 8 * usize::from(reading < cutoff)) - 1.0).norm() < 1e-13
        );
    }
}

#[test]
fn shots_follow_their_weights_and_their_seed() {
    let draw = |seed| multinomial(&[0.1, 0.0, 0.6, 0.3, 0.0], 1_000_000, &mut seeded(seed));
    let counts = draw(1);
    assert_eq!((counts.iter().sum::<u64>(), counts[1], counts[4]), (1_000_000, 0, 0));
    assert!(counts[0].abs_diff(100_000) < 1_500 && counts[2].abs_diff(600_000) < 2_500);
    assert_eq!(counts, draw(1));
    assert_ne!(counts, draw(2));
}
