//! What a run takes, worked out before it is performed.

use crate::quantum::{Clock, Encoding};

// Fitted to `./run bench swaps`, which sets the estimate beside the measured time.
const SECONDS_A_SWAP: f64 = 25e-9;
/// For each fact of the copy, in each clock value that the swap acts on.
const SECONDS_AN_AMPLITUDE: f64 = 0.8e-9;
/// For each amplitude of the whole state, in one gate.
const SECONDS_A_GATE: f64 = 2e-9;
/// An exchange goes over the whole state about as often as this many gates.
const GATES_AN_EXCHANGE: f64 = 5.0;
/// With this many copies for each expected exchange at one copy a tick, a run has one about one
/// time in five.
const RUNS_AN_EXCHANGE: f64 = 5.0;
const QUICK_SECONDS: f64 = 1.5;

#[derive(Clone, Copy)]
pub struct RunEffort {
    clock: Clock,
    copies_per_tick: f64,
    pairs: f64,
    /// The mean number in a copy.
    pub facts_of_a_copy: f64,
}

impl RunEffort {
    pub fn new(encoding: &Encoding, clock: Clock, copies_per_tick: u64) -> Self {
        let matrix = &encoding.unfolding.matrix;
        let squares: f64 =
            (0..matrix.height()).map(|row| (matrix.row(row).len() as f64).powi(2)).sum();
        Self {
            clock,
            copies_per_tick: copies_per_tick as f64,
            pairs: matrix.width() as f64,
            facts_of_a_copy: squares / matrix.entry_count() as f64,
        }
    }

    fn ticks(self) -> f64 {
        self.clock.readings() - 1.0
    }

    pub fn swaps(self) -> f64 {
        2.0 * self.ticks() * self.copies_per_tick
    }

    pub fn amplitudes(self) -> f64 {
        2.0 * self.clock.readings() * self.pairs
    }

    /// About (K − 1) t₀² / M: each swap acts on half of the state, and exchanges it with
    /// probability sin² Δ. It is a little less where the state resembles the copies.
    pub fn exchanges(self) -> f64 {
        self.swaps() * (self.clock.tick() / self.copies_per_tick).sin().powi(2) / 2.0
    }

    fn seconds_of_swaps(self) -> f64 {
        let amplitudes = self.facts_of_a_copy * self.clock.readings() / 2.0;
        self.swaps() * (SECONDS_A_SWAP + SECONDS_AN_AMPLITUDE * amplitudes)
    }

    /// In a browser, on one core of a recent computer.
    pub fn seconds(self) -> f64 {
        let clock_gates = 5.0 * f64::from(self.clock.qubits + 1).powi(2);
        let gates = clock_gates + GATES_AN_EXCHANGE * self.exchanges();
        self.seconds_of_swaps() + SECONDS_A_GATE * gates * self.amplitudes()
    }

    /// Enough to make exchanges rare, as far as a run stays quick. It has one digit.
    pub fn quick_copies(encoding: &Encoding, clock: Clock) -> u64 {
        let one_copy = Self::new(encoding, clock, 1);
        let enough = RUNS_AN_EXCHANGE * one_copy.ticks() * clock.tick().powi(2);
        let copies = enough.min(QUICK_SECONDS / one_copy.seconds_of_swaps()).max(1.0);
        let unit = 10f64.powf(copies.log10().floor());
        ((copies / unit).ceil() * unit) as u64
    }
}
