//! The rank of a true answer among its rivals.

/// How far apart two scores can be through rounding alone.
#[derive(Clone, Copy)]
pub struct Noise {
    pub relative: f64,
    pub absolute: f64,
}

impl Noise {
    pub const PROBABILITY: Self = Self { relative: 1e-9, absolute: 1e-16 };
    /// Of an iterative solve in single precision.
    pub const ITERATIVE: Self = Self { relative: 1e-5, absolute: 1e-36 };
    pub const SINGLE_PRECISION: Self = Self { relative: 5e-7, absolute: 1e-30 };
}

/// Ties take the mean of the places that they share, so a constant score comes out at chance.
pub struct Rank {
    tied: std::ops::RangeInclusive<f64>,
    /// Each better rival counts 2 and each tied one 1.
    half_places: i64,
}

impl Rank {
    pub fn of(score: f64, noise: Noise) -> Self {
        let margin = noise.relative * score.abs() + noise.absolute;
        Self { tied: score - margin..=score + margin, half_places: 0 }
    }

    /// Counts `times` rivals with this score; a negative number takes rivals back out.
    pub fn meet(&mut self, score: f64, times: i64) {
        self.half_places +=
            times * (i64::from(score >= *self.tied.start()) + i64::from(score > *self.tied.end()));
    }

    pub fn value(&self) -> f64 {
        1.0 + self.half_places as f64 / 2.0
    }
}
