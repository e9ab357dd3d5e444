//! Writes circuits as OpenQASM.

use super::{Gate, Operation, Pattern};
use ketgraph_base::text;
use std::ops::Range;

#[derive(Clone, Copy, PartialEq)]
pub enum Version {
    /// For CNOTs and one-qubit gates alone.
    Two,
    /// With the gates of `stdgates.inc` and their controlled forms.
    Three,
}

pub struct Qasm {
    version: Version,
    text: String,
    /// The name of each qubit.
    qubits: Vec<String>,
}

impl Qasm {
    /// `registers` are names and sizes, from the lowest qubit up.
    pub fn new(version: Version, registers: &[(&str, u32)]) -> Self {
        let heading = match version {
            Version::Two => "OPENQASM 2.0;\ninclude \"qelib1.inc\";\n",
            Version::Three => "OPENQASM 3.0;\ninclude \"stdgates.inc\";\n",
        };
        let mut qasm = Self { version, text: heading.into(), qubits: Vec::new() };
        for &(name, size) in registers.iter().filter(|register| register.1 > 0) {
            qasm.text += &match version {
                Version::Two => format!("qreg {name}[{size}];\n"),
                Version::Three => format!("qubit[{size}] {name};\n"),
            };
            qasm.qubits.extend((0..size).map(|place| format!("{name}[{place}]")));
        }
        qasm
    }

    /// Line breaks are spelled out, so that a label cannot leave its comment.
    pub fn comment(&mut self, comment: &str) {
        self.text +=
            &format!("// {}\n", text::printable(comment).replace(['\u{2028}', '\u{2029}'], " "));
    }

    pub fn gates(&mut self, gates: &[Gate]) {
        for gate in gates {
            match *gate {
                Gate::Mix { operation: Operation::Hadamard, target, controls } => {
                    self.controlled("h", target, controls)
                }
                Gate::Mix { operation: Operation::Not, target, controls } => {
                    self.controlled("x", target, controls)
                }
                Gate::Mix { operation: Operation::Rotation { cos, sin }, target, controls } => {
                    self.controlled(&format!("ry({})", 2.0 * sin.atan2(cos)), target, controls);
                }
                Gate::Phase { factor, on } => self.phase(factor.arg(), on),
            }
        }
    }

    fn phase(&mut self, angle: f64, on: Pattern) {
        if on.mask == 0 {
            self.text += &format!("gphase({angle});\n");
            return;
        }
        // `p` turns a target that reads 1; where the pattern has no 1, a NOT on either side makes
        // one.
        let target = if on.value == 0 { on.mask } else { on.value }.trailing_zeros();
        let flip = Vec::from_iter((on.value == 0).then(|| Gate::single(Operation::Not, target)));
        self.gates(&flip);
        let name = if self.version == Version::Two { "rz" } else { "p" };
        self.controlled(
            &format!("{name}({angle})"),
            target,
            Pattern { mask: on.mask & !(1 << target), value: on.value & !(1 << target) },
        );
        self.gates(&flip);
    }

    fn controlled(&mut self, gate: &str, target: u32, controls: Pattern) {
        let listed =
            |bits: usize| (0..self.qubits.len()).filter(move |qubit| bits >> qubit & 1 == 1);
        let on = controls.value;
        let off = controls.mask & !controls.value;
        let modifiers = match (on.count_ones(), off.count_ones()) {
            (0, 0) => String::new(),
            (1, 0) => "c".into(),
            (2, 0) if gate == "x" => "cc".into(),
            (on, 0) => format!("ctrl({on}) @ "),
            (0, off) => format!("negctrl({off}) @ "),
            (on, off) => format!("ctrl({on}) @ negctrl({off}) @ "),
        };
        let operands: Vec<&str> = listed(on)
            .chain(listed(off))
            .chain([target as usize])
            .map(|qubit| &*self.qubits[qubit])
            .collect();
        self.text += &format!("{modifiers}{gate} {};\n", operands.join(", "));
    }

    pub fn reset(&mut self, qubits: Range<u32>) {
        qubits.for_each(|qubit| self.text += &format!("reset {};\n", self.qubits[qubit as usize]));
    }

    pub fn declare_bits(&mut self, bits: &str, count: usize) {
        if count > 0 {
            self.text += &match self.version {
                Version::Two => format!("creg {bits}[{count}];\n"),
                Version::Three => format!("bit[{count}] {bits};\n"),
            };
        }
    }

    /// Into a declared register of bits, from its place `first` on.
    pub fn measure(&mut self, qubits: Range<u32>, bits: &str, first: usize) {
        for (place, qubit) in (first..).zip(qubits) {
            let qubit = &self.qubits[qubit as usize];
            self.text += &match self.version {
                Version::Two => format!("measure {qubit} -> {bits}[{place}];\n"),
                Version::Three => format!("{bits}[{place}] = measure {qubit};\n"),
            };
        }
    }

    pub fn finish(self) -> String {
        self.text
    }
}
