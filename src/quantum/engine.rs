//! Choosing an engine and running it on one subject after another.

use super::swap::Channel;
use super::{Clock, Encoding, Registers, Run, check_size, circuit, ideal};
use crate::error::Result;
use crate::progress::Report;
use serde::{Deserialize, Serialize};
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Engine {
    Swap,
    Circuit,
    Ideal,
}

impl Engine {
    pub const ALL: [Self; 3] = [Self::Swap, Self::Circuit, Self::Ideal];
    pub const NAMES: [&'static str; 3] = ["swap", "circuit", "ideal"];

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|engine| engine.name() == name)
    }

    pub fn summary(self) -> &'static str {
        match self {
            Self::Swap => "The whole algorithm, evolving by partial swaps with a finite number of copies of ρ.",
            Self::Circuit => "Gate by gate on a state vector, with perfect evolution: only the clock is finite.",
            Self::Ideal => "No clock and no copies: the exact projection that the circuit aims at.",
        }
    }

    /// The qubits of the circuit that is simulated. A copy of ρ is a whole |χ⟩, whose subject register is ignored.
    pub fn qubits(self, registers: Registers, clock_qubits: u32) -> u32 {
        let clocked = clock_qubits + 1 + registers.input_qubits();
        match self {
            Self::Swap => clocked + registers.tensor_qubits(),
            Self::Circuit => clocked,
            Self::Ideal => registers.input_qubits(),
        }
    }

    pub fn has_clock(self) -> bool {
        self != Self::Ideal
    }
}

/// An engine with every setting decided.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Setup {
    pub engine: Engine,
    /// τ.
    pub threshold: f64,
    pub clock: Clock,
    /// M.
    pub copies_per_tick: u64,
}

impl Setup {
    pub fn cutoff(&self, encoding: &Encoding) -> f64 {
        self.clock.cutoff(self.threshold * self.threshold / encoding.norm_squared)
    }

    pub fn qubits(&self, registers: Registers) -> u32 {
        self.engine.qubits(registers, self.clock.qubits)
    }

    /// Copies of ρ for one shot: K − 1 ticks forward and as many back.
    pub fn total_copies(&self) -> Option<f64> {
        (self.engine == Engine::Swap).then(|| 2.0 * (self.clock.readings() - 1.0) * self.copies_per_tick as f64)
    }
}

/// What an engine works out once for all subjects.
enum Prepared {
    Ideal,
    Circuit,
    Channel(Channel),
}

pub struct Machine {
    pub encoding: Rc<Encoding>,
    pub setup: Setup,
    prepared: Prepared,
}

impl Machine {
    /// Refuses, before allocating, a setup that is too large.
    pub fn new(encoding: Rc<Encoding>, setup: Setup, report: Report) -> Result<Self> {
        check_size(&encoding, &setup)?;
        let cutoff = setup.cutoff(&encoding) as usize;
        let channel =
            |copies| Prepared::Channel(Channel::new(encoding.eigenvalues(), setup.clock, cutoff, copies, report));
        let prepared = match setup.engine {
            Engine::Swap => channel(Some(setup.copies_per_tick)),
            Engine::Circuit => Prepared::Circuit,
            Engine::Ideal => Prepared::Ideal,
        };
        Ok(Self { encoding, setup, prepared })
    }

    /// For many subjects: gates give way to their closed forms, which the tests hold equal to them.
    pub fn for_scoring(encoding: Rc<Encoding>, setup: Setup, report: Report) -> Result<Self> {
        let mut machine = Self::new(encoding.clone(), setup, report)?;
        if setup.engine == Engine::Circuit && check_size(&encoding, &Setup { engine: Engine::Swap, ..setup }).is_ok() {
            let cutoff = setup.cutoff(&encoding) as usize;
            machine.prepared =
                Prepared::Channel(Channel::new(encoding.eigenvalues(), setup.clock, cutoff, None, report));
        }
        Ok(machine)
    }

    /// Runs steps 2 to 9 for a row of the unfolding.
    pub fn run(&self, row: usize, report: Report) -> Run {
        let (encoding, setup) = (&*self.encoding, &self.setup);
        match &self.prepared {
            Prepared::Ideal => ideal::run(encoding, row, setup.threshold),
            Prepared::Circuit => circuit::run(encoding, row, setup.clock, setup.cutoff(encoding) as usize, report),
            Prepared::Channel(channel) => channel.run(encoding, row),
        }
    }
}
