//! The inner loops.
//!
//! An amplitude is one SIMD vector, (real, imaginary). A real matrix treats both lanes alike, so
//! the lowest qubit is no special case. Indices are masked to the tile's size, which lets the
//! compiler drop its bounds checks.

use super::schedule::TILE_QUBITS;
use super::{Complex, Pattern};
use wide::f64x2;

pub const TILE: usize = 1 << TILE_QUBITS;
/// Amplitudes that share a table of phases.
pub const ROW: usize = 128;
const WRAP: usize = TILE - 1;

pub type Tile = [f64x2; TILE];
pub type Matrix = [[f64; 2]; 2];

/// A complex number laid out for multiplying amplitudes by it.
#[derive(Clone, Copy)]
pub struct Factor {
    straight: f64x2,
    crossed: f64x2,
}

impl Factor {
    pub fn new(value: Complex) -> Self {
        Self { straight: f64x2::splat(value.re), crossed: f64x2::from_array([-value.im, value.im]) }
    }

    pub fn value(self) -> Complex {
        Complex::new(self.straight.to_array()[0], self.crossed.to_array()[1])
    }

    #[inline(always)]
    fn times(self, amplitude: f64x2) -> f64x2 {
        let [real, imaginary] = amplitude.to_array();
        self.straight * amplitude + self.crossed * f64x2::from_array([imaginary, real])
    }
}

/// Visits the indices below `size` whose bits under `fixed` are 0.
#[inline(always)]
fn for_each_free(size: usize, fixed: usize, mut visit: impl FnMut(usize)) {
    let mut index = 0;
    while index < size {
        visit(index);
        index = ((index | fixed) + 1) & !fixed;
    }
}

#[inline(always)]
fn mixer(matrix: Matrix) -> impl Fn(f64x2, f64x2) -> (f64x2, f64x2) {
    let [[a, b], [c, d]] = matrix.map(|row| row.map(f64x2::splat));
    move |zero, one| (a * zero + b * one, c * zero + d * one)
}

/// `target` is a mask of one bit, here and below.
#[inline(never)]
pub fn mix(tile: &mut Tile, size: usize, matrix: Matrix, target: usize, controls: Pattern) {
    let mix = mixer(matrix);
    for_each_free(size, controls.mask | target, |free| {
        let [zero, one] =
            [controls.value, controls.value | target].map(|bits| (free | bits) & WRAP);
        (tile[zero], tile[one]) = mix(tile[zero], tile[one]);
    });
}

#[inline(never)]
pub fn exchange(tile: &mut Tile, size: usize, target: usize, controls: Pattern) {
    for_each_free(size, controls.mask | target, |free| {
        let [zero, one] =
            [controls.value, controls.value | target].map(|bits| (free | bits) & WRAP);
        tile.swap(zero, one);
    });
}

/// Two gates for one load and one store of each amplitude.
#[inline(never)]
pub fn mix_two(
    tile: &mut Tile,
    size: usize,
    [(first, first_bit), (second, second_bit)]: [(Matrix, usize); 2],
) {
    let first = mixer(first);
    let second = mixer(second);
    for_each_free(size, first_bit | second_bit, |free| {
        let [a, b, c, d] =
            [0, first_bit, second_bit, first_bit | second_bit].map(|bits| (free | bits) & WRAP);
        let low = first(tile[a], tile[b]);
        let high = first(tile[c], tile[d]);
        (tile[a], tile[c]) = second(low.0, high.0);
        (tile[b], tile[d]) = second(low.1, high.1);
    });
}

pub fn turn_all(row: &mut [f64x2; ROW], factor: Complex) {
    let factor = Factor::new(factor);
    row.iter_mut().for_each(|amplitude| *amplitude = factor.times(*amplitude));
}

pub fn turn_each(row: &mut [f64x2; ROW], table: &[Factor; ROW], common: Option<Complex>) {
    let entries = row.iter_mut().zip(table);
    match common.map(Factor::new) {
        Some(common) => entries
            .for_each(|(amplitude, factor)| *amplitude = common.times(factor.times(*amplitude))),
        None => entries.for_each(|(amplitude, factor)| *amplitude = factor.times(*amplitude)),
    }
}
