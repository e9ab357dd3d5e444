//! The blocks that act on the clock alone, or on the clock and the flag above it.

use ketgraph_sim::{Gate, Pattern, fourier};

/// How a reading's bits lie in the clock after the Fourier transform.
#[derive(Clone, Copy, PartialEq)]
pub enum BitOrder {
    /// As the transform leaves them.
    Reversed,
    /// Put back in order, by swaps.
    Usual,
}

#[derive(Clone, Copy)]
pub struct ClockGates {
    pub qubits: u32,
    pub order: BitOrder,
}

impl ClockGates {
    fn register(self) -> Vec<u32> {
        (0..self.qubits).collect()
    }

    pub fn spread(self) -> Vec<Gate> {
        (0..self.qubits).map(Gate::hadamard).collect()
    }

    pub fn fourier(self) -> Vec<Gate> {
        let mut gates = fourier::transform(&self.register());
        for low in 0..self.swaps() {
            let high = self.qubits - 1 - low;
            let not = |target, control| Gate::not(target, Pattern::one(control));
            gates.extend([not(high, low), not(low, high), not(high, low)]);
        }
        gates
    }

    fn swaps(self) -> u32 {
        match self.order {
            BitOrder::Reversed => 0,
            BitOrder::Usual => self.qubits / 2,
        }
    }

    /// Steps 5 and 6: the flag becomes 1 where the reading is below the cutoff.
    pub fn flag_below(self, cutoff: usize) -> Vec<Gate> {
        let reading = match self.order {
            BitOrder::Reversed => fourier::reversed(&self.register()),
            BitOrder::Usual => self.register(),
        };
        fourier::flag_below(&reading, self.qubits, cutoff)
    }

    /// The value of the clock's qubits that stands for a reading.
    pub fn stored(self, reading: usize) -> usize {
        match self.order {
            BitOrder::Reversed => reading.reverse_bits() >> (usize::BITS - self.qubits),
            BitOrder::Usual => reading,
        }
    }

    pub fn fourier_count(self) -> f64 {
        transform_count(self.qubits) + f64::from(3 * self.swaps())
    }

    /// The comparator is a subtraction on the clock and the flag, and an addition on the clock
    /// alone.
    pub fn flag_count(self) -> f64 {
        let adder = |qubits: u32| 2.0 * transform_count(qubits) + f64::from(qubits);
        adder(self.qubits + 1) + adder(self.qubits)
    }
}

fn transform_count(qubits: u32) -> f64 {
    f64::from(qubits * (qubits + 1) / 2)
}
