//! The one source of randomness: the same seed gives the same stream on every platform.

use rand::SeedableRng;

pub type Random = rand_chacha::ChaCha8Rng;

pub fn seeded(seed: u64) -> Random {
    Random::seed_from_u64(seed)
}

/// At most `most` of the items, the same ones every time, in their order.
pub fn sample<T: Copy>(items: &[T], most: usize) -> Vec<T> {
    let mut chosen =
        rand::seq::index::sample(&mut seeded(0), items.len(), most.min(items.len())).into_vec();
    chosen.sort_unstable();
    chosen.into_iter().map(|index| items[index]).collect()
}
