//! Rewrites gates with many controls as CNOTs and one-qubit gates, up to a global phase and with no
//! further qubit.
//!
//! A rotation whose angle depends on m other qubits is a sum of up to 2ᵐ plain rotations, by the
//! Walsh transform of its angles. CNOTs between them set each one's sign, and in Gray-code order
//! one CNOT leads to the next (Möttönen et al., quant-ph/0404089). Neighbours on one target share
//! that cost, so a whole layer of a qRAM tree costs what one gate does.

use super::{Gate, Operation, Pattern};
use std::f64::consts::{FRAC_PI_8, PI};

/// An angle below this is rounding noise.
const LEAST_ANGLE: f64 = 1e-14;

/// None if the tables of angles would have more than `most_angles` entries in all. Each gives at
/// most two gates.
pub fn compile(gates: &[Gate], most_angles: usize) -> Option<Vec<Gate>> {
    let mut compiler = Compiler { gates: Vec::new(), angles_left: most_angles };
    let mut rest = gates;
    while !rest.is_empty() {
        rest = &rest[compiler.take(rest)?..];
    }
    Some(compiler.gates)
}

/// The control and the target, if this is a CNOT.
pub fn as_cnot(gate: &Gate) -> Option<[u32; 2]> {
    match *gate {
        Gate::Mix { operation: Operation::Not, target, controls }
            if controls.mask.count_ones() == 1 =>
        {
            Some([controls.mask.trailing_zeros(), target])
        }
        _ => None,
    }
}

/// An angle, and the basis states that it applies to.
type Turn = (f64, Pattern);

fn leading_phases(gates: &[Gate]) -> Vec<Turn> {
    gates
        .iter()
        .map_while(|gate| {
            if let Gate::Phase { factor, on } = gate { Some((factor.arg(), *on)) } else { None }
        })
        .collect()
}

fn leading_rotations(gates: &[Gate], wanted: u32) -> Vec<Turn> {
    let rotation = |gate: &Gate| match *gate {
        Gate::Mix { operation: Operation::Rotation { cos, sin }, target, controls }
            if target == wanted =>
        {
            Some((sin.atan2(cos), controls))
        }
        _ => None,
    };
    gates.iter().map_while(rotation).collect()
}

fn qubits_of(turns: &[Turn]) -> usize {
    turns.iter().fold(0, |mask, turn| mask | turn.1.mask)
}

fn angle_at(turns: &[Turn], state: usize) -> f64 {
    turns.iter().filter(|turn| turn.1.matches(state)).map(|turn| turn.0).sum()
}

fn set_bits(mask: usize) -> impl Iterator<Item = u32> {
    (0..usize::BITS).filter(move |bit| mask >> bit & 1 == 1)
}

struct Compiler {
    gates: Vec<Gate>,
    angles_left: usize,
}

impl Compiler {
    /// Compiles the first gate and those that merge with it. Gives their number.
    fn take(&mut self, gates: &[Gate]) -> Option<usize> {
        let Gate::Mix { operation, target, controls } = gates[0] else {
            let phases = leading_phases(gates);
            self.diagonal(qubits_of(&phases), &|state| angle_at(&phases, state))?;
            return Some(phases.len());
        };
        let inside = leading_phases(&gates[1..]);
        let own_qubits = controls.mask | 1 << target;
        let sign_flip =
            |state: usize| if controls.and(target, true).matches(state) { PI } else { 0.0 };
        match operation {
            Operation::Rotation { .. } => {
                let rotations = leading_rotations(gates, target);
                let terms =
                    self.walsh_terms(qubits_of(&rotations), &|state| angle_at(&rotations, state))?;
                self.signed_turns(target, terms, |angle| {
                    Gate::single(Operation::rotation(angle), target)
                });
                return Some(rotations.len());
            }
            // Phases between a NOT and its undoing are only other phases.
            Operation::Not if gates.get(inside.len() + 1) == Some(&gates[0]) => {
                let flipped = |state: usize| state ^ usize::from(controls.matches(state)) << target;
                self.diagonal(own_qubits | qubits_of(&inside), &|state| {
                    angle_at(&inside, flipped(state))
                })?;
                return Some(inside.len() + 2);
            }
            _ if controls.mask == 0 => self.gates.push(gates[0]),
            Operation::Not if controls.mask.count_ones() == 1 => {
                self.gates.push(Gate::not(target, Pattern::one(controls.mask.trailing_zeros())));
                self.gates
                    .extend((controls.value == 0).then(|| Gate::single(Operation::Not, target)));
            }
            // Both are a sign flip about a tilted axis.
            Operation::Not | Operation::Hadamard => {
                let tilt = if operation == Operation::Not { 2.0 * FRAC_PI_8 } else { FRAC_PI_8 };
                self.gates.push(Gate::single(Operation::rotation(-tilt), target));
                self.diagonal(own_qubits, &sign_flip)?;
                self.gates.push(Gate::single(Operation::rotation(tilt), target));
            }
        }
        Some(1)
    }

    /// The function as Σ c (−1)^(parity of the state under a mask), in Gray-code order of the
    /// masks.
    fn walsh_terms(
        &mut self,
        qubits: usize,
        angle: &dyn Fn(usize) -> f64,
    ) -> Option<Vec<(usize, f64)>> {
        let size = 1usize.checked_shl(qubits.count_ones())?;
        self.angles_left = self.angles_left.checked_sub(size)?;
        let places: Vec<u32> = set_bits(qubits).collect();
        let spread = |index: usize| {
            places.iter().enumerate().map(|(bit, place)| (index >> bit & 1) << place).sum()
        };
        let mut table: Vec<f64> = (0..size).map(|index| angle(spread(index))).collect();
        for bit in (0..places.len()).map(|bit| 1 << bit) {
            for low in (0..size).filter(|index| index & bit == 0) {
                let first = table[low];
                let second = table[low | bit];
                table[low] = (first + second) / 2.0;
                table[low | bit] = (first - second) / 2.0;
            }
        }
        let terms =
            (0..size).map(|step| step ^ step >> 1).map(|index| (spread(index), table[index]));
        Some(terms.filter(|term| term.1.abs() > LEAST_ANGLE).collect())
    }

    /// Each term goes on its highest qubit. The constant one is the global phase.
    fn diagonal(&mut self, qubits: usize, angle: &dyn Fn(usize) -> f64) -> Option<()> {
        let terms = self.walsh_terms(qubits, angle)?;
        for target in set_bits(qubits) {
            let own = terms
                .iter()
                .rev()
                .filter(|term| term.0 >> target == 1)
                .map(|&(mask, angle)| (mask ^ 1 << target, angle));
            self.signed_turns(target, own.collect(), |angle| {
                Gate::phase(-2.0 * angle, Pattern::one(target))
            });
        }
        Some(())
    }

    /// Turns the target by each angle, backward where the qubits of its mask have odd parity.
    fn signed_turns(&mut self, target: u32, terms: Vec<(usize, f64)>, turn: impl Fn(f64) -> Gate) {
        let cnots =
            |mask: usize| set_bits(mask).map(|control| Gate::not(target, Pattern::one(control)));
        let mut parity = 0;
        for (mask, angle) in terms {
            self.gates.extend(cnots(parity ^ mask).chain([turn(angle)]));
            parity = mask;
        }
        self.gates.extend(cnots(parity));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Complex, StateVector};
    use rand::Rng;

    #[test]
    fn any_circuit_keeps_its_effect() {
        for seed in 0..200 {
            let mut random = ketgraph_base::random::seeded(seed);
            let mut gates = Vec::new();
            for _ in 0..12 {
                let target = random.random_range(0..2);
                let angle = random.random_range(-3.0..3.0);
                let mask = random.random_range(0..16usize) & !(1 << target);
                let controls = Pattern { mask, value: mask & random.random_range(0..16usize) };
                let phase = Gate::phase(angle, controls.and(target, random.random()));
                let mix = |operation| Gate::Mix { operation, target, controls };
                gates.extend(match random.random_range(0..6) {
                    0 => vec![mix(Operation::Not)],
                    1 => vec![mix(Operation::Hadamard)],
                    2 => vec![phase],
                    3 => vec![
                        mix(Operation::Not),
                        Gate::phase(angle, Pattern::one(target)),
                        mix(Operation::Not),
                    ],
                    _ => vec![mix(Operation::rotation(angle))],
                });
            }
            let compiled = compile(&gates, 1000).unwrap();
            assert!(compiled.iter().all(|gate| match gate {
                Gate::Mix { controls, .. } =>
                    controls.mask == 0 || as_cnot(gate).is_some() && controls.value != 0,
                Gate::Phase { on, .. } => on.mask.count_ones() == 1 && on.value != 0,
            }));
            let start: Vec<Gate> = (0..4)
                .map(|qubit| Gate::single(Operation::rotation(random.random()), qubit))
                .collect();
            let [wanted, got] = [gates, compiled].map(|gates| {
                let mut state = StateVector::new(4);
                state.run(&[&start[..], &gates].concat());
                state
            });
            let overlap: Complex =
                (0..16).map(|index| wanted.amplitude(index).conj() * got.amplitude(index)).sum();
            assert!((overlap.norm() - 1.0).abs() < 1e-12, "seed {seed}");
        }
    }

    #[test]
    fn a_toffoli_takes_six_cnots_and_a_wide_gate_is_refused() {
        let toffoli = compile(&[Gate::not(2, Pattern::register(0..2, 3))], 8).unwrap();
        assert_eq!(toffoli.iter().filter_map(as_cnot).count(), 6);
        assert_eq!(compile(&[Gate::not(30, Pattern::register(0..30, 0))], 1 << 20), None);
    }
}
