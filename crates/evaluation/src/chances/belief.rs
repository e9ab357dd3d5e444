//! A belief about the missing share, as a weight for each of a hundred shares.

use std::array::from_fn;

/// The shares lie closer together near 0.
pub const POINTS: usize = 100;
/// Before any evidence, the share is half-normal with this scale. A graph that lacked more than the
/// limit could not be told from one whose patterns are merely weak.
const USUAL_SHARE: f64 = 0.25;
const MOST_SHARE: f64 = 0.5;

fn root_of_share(point: usize) -> f64 {
    (point as f64 + 0.5) / POINTS as f64
}

pub fn share_at(point: usize) -> f64 {
    root_of_share(point).powi(2)
}

pub fn point_of(share: f64) -> usize {
    ((share.sqrt() * POINTS as f64) as usize).min(POINTS - 1)
}

/// Of the shares that a point stands for.
pub fn width_at(point: usize) -> f64 {
    2.0 * root_of_share(point) / POINTS as f64
}

/// It serves for likelihoods too, so the weights need not add up to 1.
#[derive(Clone, Copy)]
pub struct Belief(pub [f64; POINTS]);

impl Belief {
    /// The likelihood of no evidence.
    pub const NEUTRAL: Self = Self([1.0; POINTS]);

    pub fn of_density(density: impl Fn(f64) -> f64) -> Self {
        Self(from_fn(|point| density(share_at(point)) * width_at(point))).normalised()
    }

    pub fn prior() -> Self {
        Self::of_density(|share| {
            f64::from(share < MOST_SHARE) * (-(share / USUAL_SHARE).powi(2)).exp()
        })
    }

    /// No share is ruled out wholly, so that beliefs that contradict each other can be multiplied.
    pub fn of_logarithms(logarithms: [f64; POINTS]) -> Self {
        const TINY: f64 = 1e-30;
        let largest = logarithms.into_iter().fold(f64::MIN, f64::max);
        Self(logarithms.map(|logarithm| (logarithm - largest).exp() + TINY))
    }

    pub fn total(&self) -> f64 {
        self.0.iter().sum::<f64>().max(f64::MIN_POSITIVE)
    }

    pub fn normalised(self) -> Self {
        let total = self.total();
        Self(self.0.map(|weight| weight / total))
    }

    pub fn times(&self, other: &Self) -> Self {
        Self(from_fn(|point| self.0[point] * other.0[point]))
    }

    /// This, or else the other with so much probability.
    pub fn or(&self, other: &Self, probability: f64) -> Self {
        Self(from_fn(|point| (1.0 - probability) * self.0[point] + probability * other.0[point]))
    }

    /// The share below which this part of the belief lies.
    pub fn quantile(&self, part: f64) -> f64 {
        let mut left = part * self.total();
        for (point, &weight) in self.0.iter().enumerate() {
            if weight > left {
                return ((point as f64 + left / weight) / POINTS as f64).powi(2);
            }
            left -= weight;
        }
        0.0
    }
}
