//! How good the answers are.

pub mod bounds;
pub mod extrapolation;
pub mod metrics;
pub mod orthogonal;
pub mod paper;
mod rank;
pub mod scorers;
pub mod smoothing;
mod threshold;

pub use threshold::{Threshold, default_threshold};

use crate::order::sorted_by;
use crate::random::seeded;
use rand::seq::index;

/// At most `most` of the items, the same ones every time, in their order.
pub fn sample<T: Copy>(items: &[T], most: usize) -> Vec<T> {
    let chosen = index::sample(&mut seeded(0), items.len(), most.min(items.len())).into_vec();
    sorted_by(&chosen, usize::cmp).into_iter().map(|index| items[index]).collect()
}
