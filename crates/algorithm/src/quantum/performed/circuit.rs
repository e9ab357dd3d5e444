//! One run of the whole circuit, from loading the row to measuring it.

use super::performer::draw;
use super::{ControlledSwap, Copies, JointState, Performer};
use crate::quantum::paper::{Direction, Effect, PaperCircuit, Step, Wiring};
use crate::quantum::{Encoding, PhaseEstimation};
use ketgraph_base::choice::Choice;
use ketgraph_base::random::seeded;
use ketgraph_sim::Complex;
use rand::Rng;
use std::sync::Arc;

/// A run that passes the flag less often than this has only rounding noise left.
const LEAST_SUCCESS: f64 = 1e-20;

/// The same name always gives the same run.
#[derive(Clone, Copy, PartialEq)]
pub struct RunName {
    /// The subject's.
    pub row: usize,
    pub seed: u64,
    /// From 0.
    pub number: u64,
}

#[derive(Clone, Copy)]
pub struct SwapEvent {
    pub direction: Direction,
    /// Of this evolution, with this one.
    pub swaps_done: u64,
    pub swap: ControlledSwap,
    /// The row of the copy.
    pub copy: usize,
    pub is_exchange: bool,
}

#[derive(Clone, Copy)]
pub enum Event {
    /// A block is over.
    After(Step),
    Swap(SwapEvent),
}

pub trait Watcher {
    /// The next number of swaps in an evolution at which it wants to see the state.
    fn next_stop(&self, _swaps_done: u64) -> u64 {
        u64::MAX
    }

    /// It sees every block, every exchange and every stop, and may see more.
    fn see(&mut self, _event: Event, _state: &JointState) {}
}

pub struct Unwatched;

impl Watcher for Unwatched {}

#[derive(Clone, Default)]
pub struct PerformedRun {
    /// That the flag reads 0, given all that the copies did before.
    pub success_probability: f64,
    /// By column of the unfolding: the probability of passing the flag and then measuring it.
    pub weights: Vec<f64>,
    /// After step 4.
    pub clock_readings: Vec<f64>,
    pub swaps: u64,
    pub exchanges: u64,
    /// The column that this run's own shot measured. None if its flag read 1.
    pub shot: Option<usize>,
}

pub struct SwapCircuit {
    pub encoding: Arc<Encoding>,
    pub estimation: PhaseEstimation,
    /// On the unfolding's columns, as no other basis state ever has amplitude.
    pub copies: Copies,
}

impl SwapCircuit {
    pub fn new(encoding: Arc<Encoding>, estimation: PhaseEstimation) -> Self {
        Self { copies: Copies::new(&encoding.unfolding, |column| column), encoding, estimation }
    }

    pub fn copies_per_tick(&self) -> u64 {
        self.estimation.copies_per_tick.unwrap_or(1)
    }

    /// Δ.
    pub fn angle(&self) -> f64 {
        self.estimation.clock.tick() / self.copies_per_tick() as f64
    }

    pub fn swaps_of_one_evolution(&self) -> u64 {
        (self.estimation.clock.size() as u64 - 1) * self.copies_per_tick()
    }

    pub fn description(&self, row: usize) -> PaperCircuit<'_> {
        let estimation = self.estimation;
        PaperCircuit { encoding: &self.encoding, row, estimation, wiring: Wiring::Modular }
    }

    /// The run goes on as if its flag had read 0, as its weights are wanted either way.
    pub fn perform(&self, name: RunName, watcher: &mut dyn Watcher) -> PerformedRun {
        let mut random = seeded(name.seed);
        random.set_stream(name.number);
        let mut performer = Performer::new(&self.copies, random);
        let readings = self.estimation.clock.size();
        let mut state = self.loaded(name.row);
        watcher.see(Event::After(Step::Load), &state);
        let mut run = PerformedRun::default();
        let mut has_passed = false;
        for step in Step::all().into_iter().filter(|&step| step != Step::Load) {
            match self.description(name.row).effect(step) {
                Effect::Gates(gates) => state.run(&gates),
                Effect::Evolve(direction) => {
                    self.evolve(&mut state, direction, &mut performer, &mut run, watcher);
                }
                Effect::Keep(_) => {
                    for amplitudes in state.by_input_mut() {
                        amplitudes[readings..].fill(Complex::ZERO);
                    }
                    let success: f64 = state.branch_weights().iter().sum();
                    if success < LEAST_SUCCESS {
                        return run;
                    }
                    run.success_probability = success.min(1.0);
                    has_passed = performer.random.random::<f64>() < success;
                    state.rescale_to(1.0);
                }
            }
            if step == Step::Fourier {
                run.clock_readings = state.branch_weights()[..readings].to_vec();
            }
            watcher.see(Event::After(step), &state);
        }
        let probabilities = state.input_weights();
        run.shot = has_passed.then(|| draw(&probabilities, &mut performer.random));
        run.weights = probabilities.iter().map(|given| given * run.success_probability).collect();
        run
    }

    /// By the rotations of the subject's subtree, which are applied to its own amplitudes alone.
    fn loaded(&self, row: usize) -> JointState {
        let Encoding { tree, unfolding, registers, .. } = &*self.encoding;
        let mut state = JointState::zero(2 * self.estimation.clock.size(), unfolding.pairs.len());
        let top = self.encoding.subtree(row);
        for (leaf, amplitude) in tree.amplitudes_after(top, top.height) {
            let pair = registers.triple_at(leaf.prefix).pair();
            let column = unfolding.pairs.partition_point(|&other| other < pair);
            state.amplitudes[column * state.branches] = amplitude.into();
        }
        state
    }

    fn evolve(
        &self,
        state: &mut JointState,
        direction: Direction,
        performer: &mut Performer,
        run: &mut PerformedRun,
        watcher: &mut dyn Watcher,
    ) {
        let mut swaps_done = 0;
        for bit in direction.bits(self.estimation.clock) {
            let swap = ControlledSwap { bit, angle: direction.sign() * self.angle() };
            let end = swaps_done + (self.copies_per_tick() << bit);
            while swaps_done < end {
                let stop = watcher.next_stop(swaps_done).clamp(swaps_done + 1, end);
                let stretch = performer.perform(state, swap, stop - swaps_done);
                swaps_done += stretch.swaps;
                run.exchanges += u64::from(stretch.is_exchange);
                let event = SwapEvent {
                    direction,
                    swaps_done,
                    swap,
                    copy: stretch.copy,
                    is_exchange: stretch.is_exchange,
                };
                watcher.see(Event::Swap(event), state);
            }
        }
        run.swaps += swaps_done;
    }
}
