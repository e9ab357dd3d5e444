//! Fuses a pass's gates into steps on a tile: plain rotations go two at a time, and phases all at
//! once.

use super::kernels::{self, Factor, Matrix, ROW, Tile};
use super::schedule::{Footprint, Pass};
use super::{Complex, Gate, Operation, Pattern};

/// A pattern cut into the part that a tile's place in the state decides, and the part within the
/// tile.
#[derive(Clone, Copy, PartialEq)]
struct Condition {
    outside: Pattern,
    inside: Pattern,
}

enum Work {
    Mix {
        operation: Operation,
        target: usize,
        condition: Condition,
    },
    TwoMixes([(Matrix, usize); 2]),
    /// Phases that are the same along a row of the tile, and tables of those that are not.
    Phases {
        by_row: Vec<(Condition, Complex)>,
        within_row: Vec<(Condition, Box<[Factor; ROW]>)>,
    },
}

pub struct Step {
    footprint: Footprint,
    work: Work,
}

/// The bits of `value` under `mask`, moved together.
fn packed(value: usize, mask: usize) -> usize {
    let places =
        (0..usize::BITS - mask.leading_zeros()).rev().filter(|place| mask >> place & 1 == 1);
    places.fold(0, |packed, place| packed << 1 | value >> place & 1)
}

fn cut(pattern: Pattern, mask: usize) -> [Pattern; 2] {
    [mask, !mask].map(|part| Pattern { mask: pattern.mask & part, value: pattern.value & part })
}

pub fn steps(pass: &Pass) -> Vec<Step> {
    let condition = |pattern| {
        let [inside, outside] = cut(pattern, pass.qubits);
        Condition {
            outside,
            inside: Pattern {
                mask: packed(inside.mask, pass.qubits),
                value: packed(inside.value, pass.qubits),
            },
        }
    };
    let mut steps: Vec<Step> = Vec::new();
    for gate in &pass.gates {
        let footprint = Footprint::of(gate);
        // The gate may move back as far as this.
        let earliest = steps
            .iter()
            .rposition(|step| !step.footprint.commutes_with(footprint))
            .map_or(0, |blocker| blocker + 1);
        let place = match *gate {
            Gate::Mix { operation, target, controls } => add_mix(
                &mut steps,
                earliest,
                operation,
                packed(1 << target, pass.qubits),
                condition(controls),
            ),
            Gate::Phase { factor, on } => add_phase(&mut steps, earliest, factor, condition(on)),
        };
        steps[place].footprint.include(footprint);
    }
    steps
}

fn add_mix(
    steps: &mut Vec<Step>,
    earliest: usize,
    operation: Operation,
    target: usize,
    condition: Condition,
) -> usize {
    let plain = |condition: Condition| condition.outside.mask | condition.inside.mask == 0;
    for (place, step) in steps.iter_mut().enumerate().skip(earliest).filter(|_| plain(condition)) {
        if let Work::Mix { operation: other, target: other_target, condition } = step.work
            && plain(condition)
        {
            step.work =
                Work::TwoMixes([(other.matrix(), other_target), (operation.matrix(), target)]);
            return place;
        }
    }
    steps.insert(
        earliest,
        Step { footprint: Footprint::default(), work: Work::Mix { operation, target, condition } },
    );
    earliest
}

fn add_phase(
    steps: &mut Vec<Step>,
    earliest: usize,
    factor: Complex,
    condition: Condition,
) -> usize {
    let place = (earliest..steps.len())
        .rfind(|&place| matches!(steps[place].work, Work::Phases { .. }))
        .unwrap_or_else(|| {
            steps.push(Step {
                footprint: Footprint::default(),
                work: Work::Phases { by_row: Vec::new(), within_row: Vec::new() },
            });
            steps.len() - 1
        });
    let Work::Phases { by_row, within_row } = &mut steps[place].work else { return place };
    let [along_row, rows] = cut(condition.inside, ROW - 1);
    let condition = Condition { inside: rows, ..condition };
    if along_row.mask == 0 {
        by_row.push((condition, factor));
        return place;
    }
    let table = within_row.iter().position(|table| table.0 == condition).unwrap_or_else(|| {
        within_row.push((condition, Box::new([Factor::new(Complex::ONE); ROW])));
        within_row.len() - 1
    });
    let entries = &mut within_row[table].1;
    along_row
        .runs(ROW)
        .flatten()
        .for_each(|index| entries[index] = Factor::new(entries[index].value() * factor));
    place
}

impl Step {
    /// `start` is the index in the state of the tile's first amplitude; the tile's first `size` are
    /// in use.
    pub fn apply(&self, tile: &mut Tile, start: usize, size: usize) {
        match &self.work {
            Work::Mix { condition, .. } if !condition.outside.matches(start) => {}
            Work::Mix { operation: Operation::Not, target, condition } => {
                kernels::exchange(tile, size, *target, condition.inside)
            }
            Work::Mix { operation, target, condition } => {
                kernels::mix(tile, size, operation.matrix(), *target, condition.inside)
            }
            Work::TwoMixes(mixes) => kernels::mix_two(tile, size, *mixes),
            Work::Phases { by_row, within_row } => {
                for (row, first) in
                    tile.as_chunks_mut::<ROW>().0.iter_mut().zip((0..size).step_by(ROW))
                {
                    let applies = |condition: &Condition| {
                        condition.outside.matches(start) && condition.inside.matches(first)
                    };
                    let mut common = by_row
                        .iter()
                        .filter(|phase| applies(&phase.0))
                        .map(|phase| phase.1)
                        .reduce(|left, right| left * right);
                    for (_, table) in within_row.iter().filter(|table| applies(&table.0)) {
                        kernels::turn_each(row, table, common.take());
                    }
                    if let Some(factor) = common {
                        kernels::turn_all(row, factor);
                    }
                }
            }
        }
    }
}
