//! Even polynomials that are near 0 for small singular values and near 1 for large ones.

use std::f64::consts::{FRAC_PI_2, PI};

/// Phases exist only for a polynomial within ±1, and are found more easily a little inside that.
const HEIGHT: f64 = 0.99;

pub struct Polynomial {
    /// Of the Chebyshev polynomials T₀, T₂, T₄, …
    pub coefficients: Vec<f64>,
}

impl Polynomial {
    /// The step's Chebyshev series, with Lanczos's factors to calm its ringing.
    pub fn step(threshold: f64, degree: usize) -> Self {
        let terms = degree / 2 + 1;
        let edge = threshold.min(1.0).acos();
        let coefficient = |k: usize| {
            let k = k as f64;
            let damping = PI * k / terms as f64;
            if k == 0.0 {
                edge / FRAC_PI_2
            } else {
                (2.0 * k * edge).sin() / (FRAC_PI_2 * k) * damping.sin() / damping
            }
        };
        let series = Self { coefficients: (0..terms).map(coefficient).collect() };
        let peak = (0..=8 * terms)
            .map(|point| series.at((FRAC_PI_2 * point as f64 / (8 * terms) as f64).cos()).abs())
            .fold(1.0, f64::max);
        Self {
            coefficients: series
                .coefficients
                .iter()
                .map(|coefficient| coefficient * HEIGHT / peak)
                .collect(),
        }
    }

    /// x² / (x² + knee²) to within `accuracy`. Its Chebyshev series is geometric.
    pub fn smooth(knee: f64, accuracy: f64) -> Self {
        let ratio = -(-2.0 * knee.asinh()).exp();
        let terms = Self::smooth_degree(knee, accuracy) as i32 / 2 + 1;
        let size = knee / knee.hypot(1.0);
        let coefficient = |k: i32| if k == 0 { 1.0 - size } else { -2.0 * size * ratio.powi(k) };
        // The division keeps the cut-off series within ±1.
        Self { coefficients: (0..terms).map(|k| coefficient(k) / (1.0 + accuracy / 2.0)).collect() }
    }

    /// The even degree from which the rest of that series is at most half of `accuracy`: about
    /// ln(1/ε) / knee.
    pub fn smooth_degree(knee: f64, accuracy: f64) -> f64 {
        let decay = 2.0 * knee.asinh();
        let first_tail = 2.0 * knee / knee.hypot(1.0) / decay.exp_m1();
        2.0 * ((2.0 * first_tail / accuracy).ln() / decay).ceil().max(1.0)
    }

    /// Clenshaw's recurrence, with T₂ₖ(x) = Tₖ(2x² − 1).
    pub fn at(&self, x: f64) -> f64 {
        let y = 2.0 * x * x - 1.0;
        let (last, before) =
            self.coefficients.iter().rev().fold((0.0, 0.0), |(last, before), coefficient| {
                (coefficient + 2.0 * y * last - before, last)
            });
        last - y * before
    }
}
