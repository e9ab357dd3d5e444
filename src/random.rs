//! The one source of randomness: the same seed gives the same stream on every platform.

use rand::SeedableRng;

pub type Random = rand_chacha::ChaCha8Rng;

pub fn seeded(seed: u64) -> Random {
    Random::seed_from_u64(seed)
}
