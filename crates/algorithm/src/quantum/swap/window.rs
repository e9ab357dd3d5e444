//! Sums over the kept clock readings, without ever forming the clock's K × K matrix.
//!
//! After step 3 the clock holds C, a Kronecker product of one 2×2 block a qubit. Steps 4 to 7 apply
//! the projector P on the kept readings, and uncomputing weighs clock value k by zᵏ, a diagonal D
//! that is a Kronecker product too. Wanted is tr(DPCP) = Σ ⟨y|C|y′⟩⟨y′|D|y⟩ over kept y and y′.
//! Fourier states are product states, so each term is a product of n numbers. Usually few readings
//! are dropped; then, with L = 1 − P, it is quicker to take tr(DC) − tr(LCD) − tr(LDC) + tr(DLCL).

use crate::quantum::Clock;
use ketgraph_sim::Complex;
use std::f64::consts::TAU;
use std::ops::Range;

const ONE: Complex = Complex::ONE;

/// The weights of one clock qubit's blocks, named by the side on which the control is 1.
#[derive(Clone, Copy)]
pub struct BlockWeights {
    pub neither: Complex,
    pub left: Complex,
    pub right: Complex,
    pub both: Complex,
}

impl BlockWeights {
    fn product(left: Complex, right: Complex) -> Self {
        Self { neither: ONE / 4.0, left: left / 4.0, right: right / 4.0, both: left * right / 4.0 }
    }
}

/// Called with a term's scale and its weights for each clock bit.
type Visitor<'a> = &'a mut dyn FnMut(Complex, &dyn Fn(usize) -> BlockWeights);

pub struct Window {
    roots_of_unity: Vec<Complex>,
    cutoff: usize,
    /// The kept readings, or the dropped ones if those are fewer.
    summed: Range<usize>,
}

impl Window {
    pub fn new(clock: Clock, cutoff: usize) -> Self {
        let size = clock.size();
        let roots_of_unity =
            (0..size).map(|power| Complex::cis(TAU * power as f64 / size as f64)).collect();
        Self {
            roots_of_unity,
            cutoff,
            summed: if 2 * cutoff < size { 0..cutoff } else { cutoff..size },
        }
    }

    pub fn size(&self) -> usize {
        self.roots_of_unity.len()
    }

    pub fn cutoff(&self) -> usize {
        self.cutoff
    }

    fn phase(&self, bit: usize, reading: usize) -> Complex {
        self.roots_of_unity[(reading << bit) & (self.size() - 1)]
    }

    /// One qubit's share of ⟨y|C|y′⟩.
    pub fn entry(&self, bit: usize, row: usize, column: usize) -> BlockWeights {
        BlockWeights::product(self.phase(bit, row), self.phase(bit, column).conj())
    }

    /// ⟨y′|D|y⟩, which depends only on y′ − y, for y′ − y from 1 − width to width − 1.
    fn decay_entries(&self, decay: &[Complex]) -> Vec<Complex> {
        let width = self.summed.len();
        let entry = |gap: usize| {
            decay
                .iter()
                .enumerate()
                .map(|(bit, z)| (self.phase(bit, gap) * z + 1.0) / 2.0)
                .product()
        };
        (1..2 * width).map(|offset| entry(offset + self.size() - width)).collect()
    }

    /// The terms that turn the sum over dropped readings into the sum over kept ones.
    fn for_each_complement_term(&self, decay: &[Complex], visit: Visitor) {
        if self.summed.start > 0 {
            return;
        }
        let zero = Complex::ZERO;
        visit(ONE, &|bit| BlockWeights {
            neither: ONE / 2.0,
            left: zero,
            right: zero,
            both: decay[bit] / 2.0,
        });
        for reading in self.summed.clone() {
            let phase = |bit| self.phase(bit, reading);
            visit(-ONE, &|bit| BlockWeights::product(phase(bit), phase(bit).conj() * decay[bit]));
            visit(-ONE, &|bit| BlockWeights::product(phase(bit) * decay[bit], phase(bit).conj()));
        }
    }

    /// Every term of tr(DPCP), for blocks that do not commute.
    pub fn for_each_term(&self, decay: &[Complex], visit: Visitor) {
        self.for_each_complement_term(decay, visit);
        let decays = self.decay_entries(decay);
        let width = self.summed.len();
        for row in self.summed.clone() {
            for column in self.summed.clone() {
                visit(decays[column + width - 1 - row], &|bit| self.entry(bit, row, column));
            }
        }
    }

    /// tr(DPCP) for an off-diagonal entry, whose blocks at each bit are the numbers 1, `left`,
    /// `right`* and `both`.
    pub fn kept_coherence(&self, left: &[Complex], right: &[Complex], both: &[Complex]) -> Complex {
        let decay: Vec<Complex> = both.iter().map(Complex::conj).collect();
        let mut sum = Complex::ZERO;
        self.for_each_complement_term(&decay, &mut |scale, weights| {
            let factor = |bit: usize| {
                let weights = weights(bit);
                weights.neither
                    + weights.left * left[bit]
                    + weights.right * right[bit].conj()
                    + weights.both * both[bit]
            };
            sum += scale * (0..both.len()).map(factor).product::<Complex>();
        });

        let decays = self.decay_entries(&decay);
        let width = self.summed.len();
        let mut products = vec![ONE; width];
        for (place, row) in self.summed.clone().enumerate() {
            products[0] = ONE;
            // Bit b's factor repeats every K / 2ᵇ columns, so from the top bit down each product
            // serves two others.
            for bit in (0..both.len()).rev() {
                let phase = self.phase(bit, row);
                let period = self.size() >> bit;
                let fixed = (phase * left[bit] + 1.0) / 4.0;
                let turning = (phase * both[bit] + right[bit].conj()) / 4.0;
                let (low, high) = products[..width.min(period)].split_at_mut(width.min(period / 2));
                for (offset, product) in low.iter_mut().enumerate() {
                    let turned = turning * self.phase(bit, self.summed.start + offset).conj();
                    if let Some(opposite) = high.get_mut(offset) {
                        *opposite = *product * (fixed - turned);
                    }
                    *product *= fixed + turned;
                }
            }
            sum += products
                .iter()
                .zip(&decays[width - 1 - place..])
                .map(|(product, decay)| product * decay)
                .sum::<Complex>();
        }
        sum
    }
}
