//! The plain, slow simulator that the fast one is tested against.

use super::{Complex, Gate};

pub fn apply(amplitudes: &[Complex], gate: &Gate) -> Vec<Complex> {
    let entry = |index: usize| match *gate {
        Gate::Mix { operation, target, controls } if controls.matches(index) => {
            let [from_zero, from_one] = operation.matrix()[index >> target & 1];
            amplitudes[index & !(1 << target)] * from_zero
                + amplitudes[index | 1 << target] * from_one
        }
        Gate::Phase { factor, on } if on.matches(index) => amplitudes[index] * factor,
        _ => amplitudes[index],
    };
    (0..amplitudes.len()).map(entry).collect()
}
