//! Performs controlled partial swaps, each with a fresh copy.

use super::{Copies, JointState};
use ketgraph_base::random::Random;
use ketgraph_sim::Complex;
use rand::Rng;
use wide::f64x2;

/// Below this the running scale is multiplied into the amplitudes, before they can overflow.
const LEAST_SCALE: f64 = 1e-3;

/// e^(−iSΔ), where one bit of the clock is set.
#[derive(Clone, Copy)]
pub struct ControlledSwap {
    pub bit: u32,
    /// Δ.
    pub angle: f64,
}

impl ControlledSwap {
    pub fn acts_on(self, branch: usize) -> bool {
        branch >> self.bit & 1 == 1
    }
}

/// Some swaps in a row, of which only the last can be an exchange.
#[derive(Clone, Copy, Default)]
pub struct Stretch {
    pub swaps: u64,
    /// The row of the last copy.
    pub copy: usize,
    pub is_exchange: bool,
}

pub struct Performer<'a> {
    copies: &'a Copies,
    pub random: Random,
    /// The next exchange comes when the probability of having had none falls below this. So one
    /// random number serves all swaps until then, as in the method of quantum jumps.
    pub(super) exchange_level: f64,
}

impl<'a> Performer<'a> {
    pub fn new(copies: &'a Copies, mut random: Random) -> Self {
        Self { copies, exchange_level: random.random(), random }
    }

    /// Performs from one swap to `most`, and stops at an exchange. The state keeps its length.
    pub fn perform(&mut self, state: &mut JointState, swap: ControlledSwap, most: u64) -> Stretch {
        let weights = state.branch_weights();
        let is_moved = |&branch: &usize| swap.acts_on(branch) && weights[branch] > 0.0;
        let moved: Vec<usize> = (0..state.branches).filter(is_moved).collect();
        let stretch = if moved.len() <= 2 {
            self.nudge::<2>(state, &moved, &weights, swap.angle, most)
        } else {
            self.nudge::<4>(state, &moved, &weights, swap.angle, most)
        };
        if stretch.is_exchange {
            let copy = self.copies.inputs_of(stretch.copy);
            let across = part_across(state, copy, swap);
            let reading = draw(&across.input_weights(), &mut self.random);
            *state = exchanged(&across, copy, reading);
            self.exchange_level = self.random.random();
        }
        state.rescale_to(weights.iter().sum());
        stretch
    }

    /// ψ → cos Δ ψ − i sin Δ x ⟨x|ψ⟩ in the moved branches, for each copy x that stays itself.
    ///
    /// The cosine is kept as a running scale, so a swap touches only the copy's facts. An amplitude
    /// is one SIMD vector, and those of `WIDTH` branches lie side by side.
    fn nudge<const WIDTH: usize>(
        &mut self,
        state: &mut JointState,
        moved: &[usize],
        weights: &[f64],
        angle: f64,
        most: u64,
    ) -> Stretch {
        let mut blocks: Vec<Block<WIDTH>> =
            moved.chunks(WIDTH).map(|branches| Block::gather(state, branches)).collect();
        let total: f64 = weights.iter().sum();
        let mut moved_weight: f64 = moved.iter().map(|&branch| weights[branch]).sum();
        let resting_weight = total - moved_weight;
        let least_weight = self.exchange_level * total;
        let (sin, cos) = angle.sin_cos();
        let tan = sin / cos;
        let mut scale: f64 = 1.0;
        let mut stretch = Stretch::default();
        while stretch.swaps < most && scale.abs() > LEAST_SCALE {
            stretch.swaps += 1;
            stretch.copy = self.copies.draw(&mut self.random);
            let copy = self.copies.inputs_of(stretch.copy);
            let squared_entry = (copy.len() as f64).recip();
            let mut squared_sums = 0.0;
            for block in &mut blocks {
                squared_sums += block.sum_over(copy);
            }
            let along_copy = squared_sums * squared_entry * scale * scale;
            let next_weight = cos * cos * moved_weight + sin * sin * along_copy;
            if resting_weight + next_weight < least_weight {
                stretch.is_exchange = true;
                break;
            }
            for block in &mut blocks {
                block.add_turned_sums(copy, tan * squared_entry);
            }
            moved_weight = next_weight;
            scale *= cos;
        }
        self.exchange_level *= total / (resting_weight + moved_weight);
        for (block, branches) in blocks.iter().zip(moved.chunks(WIDTH)) {
            block.scatter(state, branches, scale);
        }
        stretch
    }
}

/// The amplitudes of a few branches, input by input.
struct Block<const WIDTH: usize> {
    amplitudes: Vec<[f64x2; WIDTH]>,
    /// Over the inputs of the last copy.
    sums: [f64x2; WIDTH],
}

impl<const WIDTH: usize> Block<WIDTH> {
    fn gather(state: &JointState, branches: &[usize]) -> Self {
        let of_input = |amplitudes: &[Complex]| {
            let mut gathered = [f64x2::ZERO; WIDTH];
            for (lane, &branch) in gathered.iter_mut().zip(branches) {
                *lane = f64x2::from_array([amplitudes[branch].re, amplitudes[branch].im]);
            }
            gathered
        };
        Self { amplitudes: state.by_input().map(of_input).collect(), sums: [f64x2::ZERO; WIDTH] }
    }

    fn scatter(&self, state: &mut JointState, branches: &[usize], scale: f64) {
        for (amplitudes, gathered) in state.by_input_mut().zip(&self.amplitudes) {
            for (lane, &branch) in gathered.iter().zip(branches) {
                let [real, imaginary] = lane.to_array();
                amplitudes[branch] = Complex::new(real, imaginary) * scale;
            }
        }
    }

    /// Gives the squared length of the new sums.
    #[inline(always)]
    fn sum_over(&mut self, inputs: &[u32]) -> f64 {
        let mut sums = [f64x2::ZERO; WIDTH];
        for &input in inputs {
            for (sum, &amplitude) in sums.iter_mut().zip(&self.amplitudes[input as usize]) {
                *sum += amplitude;
            }
        }
        self.sums = sums;
        sums.iter().fold(f64x2::ZERO, |squares, &sum| squares + sum * sum).reduce_add()
    }

    /// Adds −i times `factor` times the sums to each of these inputs.
    #[inline(always)]
    fn add_turned_sums(&mut self, inputs: &[u32], factor: f64) {
        let nudges = self.sums.map(|sum| {
            let [real, imaginary] = sum.to_array();
            f64x2::from_array([imaginary, real]) * f64x2::from_array([factor, -factor])
        });
        let amplitudes = &mut self.amplitudes[..];
        for &input in inputs {
            for (amplitude, nudge) in amplitudes[input as usize].iter_mut().zip(nudges) {
                *amplitude += nudge;
            }
        }
    }
}

/// ψ − x ⟨x|ψ⟩ where the swap acts, and nothing elsewhere. Only this part can be exchanged.
pub(super) fn part_across(state: &JointState, copy: &[u32], swap: ControlledSwap) -> JointState {
    let entry = (copy.len() as f64).sqrt().recip();
    let overlaps = state.overlaps_with_row(copy);
    let mut across = state.clone();
    for &input in copy {
        for (branch, overlap) in overlaps.iter().enumerate() {
            across.amplitudes[input as usize * state.branches + branch] -= overlap * entry;
        }
    }
    for (index, amplitude) in across.amplitudes.iter_mut().enumerate() {
        if !swap.acts_on(index % state.branches) {
            *amplitude = Complex::ZERO;
        }
    }
    across
}

/// The input register now holds the copy, and what it held before has been read as `reading`.
pub(super) fn exchanged(across: &JointState, copy: &[u32], reading: usize) -> JointState {
    let branches = across.branches;
    let mut state = JointState::zero(branches, across.by_input().len());
    let entry = (copy.len() as f64).sqrt().recip();
    for &input in copy {
        for (branch, amplitude) in across.of_input(reading).iter().enumerate() {
            state.amplitudes[input as usize * branches + branch] = amplitude * entry;
        }
    }
    state
}

/// A place, in proportion to its weight.
pub(super) fn draw(weights: &[f64], random: &mut Random) -> usize {
    let mut left = random.random::<f64>() * weights.iter().sum::<f64>();
    let mut last_possible = 0;
    for (place, &weight) in weights.iter().enumerate().filter(|entry| *entry.1 > 0.0) {
        last_possible = place;
        left -= weight;
        if left < 0.0 {
            break;
        }
    }
    last_possible
}
