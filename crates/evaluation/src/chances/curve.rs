//! A positive value that falls smoothly with strength, down to nothing.

use super::tally::LEVELS_IN_A_DOUBLING;
use serde::{Deserialize, Serialize};

/// Below the weakest knot, halving the strength quarters the value.
const TAIL_SLOPE: f64 = 2.0 * std::f64::consts::LN_2 / LEVELS_IN_A_DOUBLING;
const LEAST_VALUE: f64 = 1e-9;
/// No count of cases makes a guess certain.
pub const MOST_CHANCE: f64 = 0.99;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
struct Knot {
    level: f32,
    logarithm: f32,
}

/// From the strongest knot down. Between two knots the logarithm is a straight line.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Curve(Vec<Knot>);

impl Curve {
    /// Each point is a level and a value, and the strongest comes first.
    pub fn through(points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        let knot = |(level, value): (f64, f64)| Knot {
            level: level as f32,
            logarithm: value.max(LEAST_VALUE).ln() as f32,
        };
        Self(points.into_iter().map(knot).collect())
    }

    pub fn levels(&self) -> impl Iterator<Item = f64> {
        self.0.iter().map(|knot| knot.level.into())
    }

    pub fn at(&self, level: f64) -> f64 {
        let below = self.0.partition_point(|knot| f64::from(knot.level) > level);
        let logarithm = match (self.0[..below].last(), self.0.get(below)) {
            (None, None) => return 0.0,
            (None, Some(strongest)) => strongest.logarithm.into(),
            (Some(weakest), None) => {
                f64::from(weakest.logarithm) - TAIL_SLOPE * (f64::from(weakest.level) - level)
            }
            (Some(upper), Some(lower)) => {
                let part = (level - f64::from(lower.level)) / f64::from(upper.level - lower.level);
                f64::from(lower.logarithm) + part * f64::from(upper.logarithm - lower.logarithm)
            }
        };
        logarithm.exp()
    }
}

/// A curve of odds, which keeps a drop from near certainty to near nothing steep.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ChanceCurve(Curve);

pub fn odds(chance: f64) -> f64 {
    chance / (1.0 - chance)
}

impl ChanceCurve {
    /// As [`Curve::through`]. A stronger point is raised to any weaker one that is above it.
    pub fn through(mut points: Vec<(f64, f64)>) -> Self {
        let mut highest: f64 = 0.0;
        for point in points.iter_mut().rev() {
            highest = highest.max(point.1.min(MOST_CHANCE));
            point.1 = odds(highest);
        }
        Self(Curve::through(points))
    }

    pub fn levels(&self) -> impl Iterator<Item = f64> {
        self.0.levels()
    }

    pub fn at(&self, level: f64) -> f64 {
        let odds = self.0.at(level);
        odds / (1.0 + odds)
    }

    /// A level below which the chance is less than this. None if it is less at every level.
    pub fn level_below(&self, chance: f64) -> Option<f64> {
        if self.at(f64::INFINITY) < chance {
            return None;
        }
        Some(self.levels().find(|&level| self.at(level) < chance).unwrap_or(f64::NEG_INFINITY))
    }
}

/// Pools each weaker point that came out higher with the one before it. Each is a value and its
/// weight.
pub fn isotonic_regression(points: &[(f64, f64)]) -> Vec<f64> {
    struct Pool {
        value: f64,
        weight: f64,
        points: usize,
    }
    let mut pools: Vec<Pool> = Vec::new();
    for &(value, weight) in points {
        let mut pool = Pool { value, weight, points: 1 };
        while let Some(before) = pools.pop_if(|before| before.value < pool.value) {
            let weight = before.weight + pool.weight;
            let value = (before.value * before.weight + pool.value * pool.weight) / weight;
            pool = Pool { value, weight, points: before.points + pool.points };
        }
        pools.push(pool);
    }
    pools.iter().flat_map(|pool| std::iter::repeat_n(pool.value, pool.points)).collect()
}
