//! A program with rounds of amplitude amplification.

use super::{Instruction, Program, check_size};
use ketgraph_base::error::Result;
use ketgraph_sim::{Gate, Operation, Pattern, inverse};

impl Program {
    /// A shot is useful if it passes every post-selection and shows one of `predicates`.
    pub fn amplified(self, predicates: &[u32], rounds: u64) -> Result<Self> {
        if rounds == 0 {
            return Ok(self);
        }
        let early = self
            .instructions
            .iter()
            .filter(|instruction| matches!(instruction, Instruction::PostSelect(_)))
            .count() as u32
            - 1;
        let gates = (2 * rounds + 1) as f64
            * (self.gate_count() + predicates.len() + 2 * early as usize + 1) as f64;
        check_size(gates, self.qubits() + early, "Lower the rounds.")?;

        let (mut program, post_selections) = self.unmeasured(early);
        let registers = program.input_registers();
        let is_zero = |pattern: Pattern, qubit| pattern.and(qubit, false);
        let passed = post_selections.iter().cloned().flatten().fold(Pattern::ALWAYS, is_zero);
        let mark = |&predicate: &u32| {
            let shown =
                program.input + registers.entity_qubits..program.input + registers.input_qubits();
            let asked = Pattern::register(shown, predicate as usize);
            Gate::sign_flip(Pattern { mask: passed.mask | asked.mask, value: asked.value })
        };
        let start = (0..program.qubits())
            .filter(|&qubit| !program.is_reset(qubit))
            .fold(Pattern::ALWAYS, is_zero);
        let round = [
            vec![
                Instruction::comment(
                    "Amplify: flip the sign of the useful outcomes, and run backward.",
                ),
                Instruction::Gates(predicates.iter().map(mark).collect()),
            ],
            program.backward(),
            vec![
                Instruction::comment("Flip the sign of the start, and run forward."),
                Instruction::Gates(vec![Gate::sign_flip(start)]),
            ],
            program.instructions.clone(),
        ]
        .concat();
        program.instructions.extend((0..rounds).flat_map(|_| round.iter().cloned()));
        program.instructions.extend(post_selections.into_iter().map(Instruction::PostSelect));
        Ok(program)
    }

    /// Puts all measuring off, and gives the qubits that must then read 0. Each of the `early`
    /// post-selections, whose qubits serve again, leaves its result on a new qubit.
    fn unmeasured(mut self, early: u32) -> (Self, Vec<std::ops::Range<u32>>) {
        let marks = self.qubits()..self.qubits() + early;
        let mut unused = marks.clone();
        let mut post_selections = Vec::new();
        for instruction in &mut self.instructions {
            let Instruction::PostSelect(qubits) = instruction.clone() else { continue };
            *instruction = Instruction::Gates(match unused.next() {
                Some(mark) => vec![
                    Gate::single(Operation::Not, mark),
                    Gate::not(mark, Pattern::register(qubits, 0)),
                ],
                None => {
                    post_selections.push(qubits);
                    Vec::new()
                }
            });
        }
        post_selections.extend((early > 0).then_some(marks));
        self.registers.push(("missed", early));
        (self, post_selections)
    }

    fn is_reset(&self, qubit: u32) -> bool {
        self.instructions
            .iter()
            .any(|instruction| matches!(instruction, Instruction::Reset(qubits) if qubits.contains(&qubit)))
    }

    /// A partial swap is undone by a fresh copy and the opposite angle, so its load and its reset
    /// keep their order.
    fn backward(&self) -> Vec<Instruction> {
        let mut instructions = Vec::new();
        let mut rest = &self.instructions[..];
        loop {
            rest = match rest {
                [
                    before @ ..,
                    load @ Instruction::Gates(_),
                    Instruction::Gates(swap),
                    reset @ Instruction::Reset(_),
                ] => {
                    instructions.extend([
                        load.clone(),
                        Instruction::Gates(inverse(swap)),
                        reset.clone(),
                    ]);
                    before
                }
                [before @ .., Instruction::Gates(gates)] => {
                    instructions.push(Instruction::Gates(inverse(gates)));
                    before
                }
                [before @ .., _] => before,
                [] => return instructions,
            };
        }
    }
}
