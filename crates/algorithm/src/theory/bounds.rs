//! The paper's Lemma 1, Theorems 1 and 2, and the appendix's least subsample probability.

/// The paper's rounding of [`least_probability`].
pub const LEAST_PROBABILITY: f64 = 0.22;

pub struct Bounds {
    /// d₁ + d₂ + d₃.
    pub dimensions: f64,
    /// ‖A‖.
    pub norm: f64,
    /// r.
    pub rank: f64,
    /// δ: the probability that a bound fails.
    pub failure: f64,
    /// ε₀: the error of the whole tensor's own rank-r approximation.
    pub low_rank_error: f64,
    /// ε₁: the share allowed for singular values outside the projection.
    pub tail: f64,
}

impl Bounds {
    pub fn c0(&self) -> f64 {
        8.0 * ((6.0 / 1.5f64.ln()).ln() * self.dimensions + (2.0 / self.failure).ln())
    }

    /// Lemma A7's bound on the norm of so many components of the noise. For one, it is Lemma A6's
    /// on the spectral norm.
    pub fn noise_norm(&self, components: f64, probability: f64) -> f64 {
        (components * self.c0() / probability).sqrt()
    }

    /// The p at which `rank` components of noise stay below ε̃ ‖A‖: p₁ for the rank kept by τ, p₂
    /// for r.
    pub fn probability_for(&self, rank: f64, noise: f64) -> f64 {
        rank * self.c0() / (noise * self.norm).powi(2)
    }

    pub fn p3(&self, noise: f64) -> f64 {
        (2.0 * self.rank * self.c0()).sqrt() / (self.tail * noise * self.norm)
    }

    pub fn largest_threshold(&self, probability: f64, noise: f64) -> f64 {
        (2.0 * self.c0()).sqrt() / (probability * noise)
    }

    fn error_at(&self, noise: f64) -> f64 {
        2.0 * (self.low_rank_error + self.low_rank_error.sqrt() + noise.sqrt()) + noise
    }

    /// Theorem 1's ε with the smallest ε̃ that p allows.
    pub fn truncated_error(&self, probability: f64) -> f64 {
        self.error_at((self.probability_for(self.rank, 1.0) / probability).sqrt())
    }

    /// Theorem 2's, where τ keeps `kept` values. None if τ is past its cap, which a larger ε̃ would
    /// only lower.
    pub fn projected_error(&self, probability: f64, kept: f64, threshold: f64) -> Option<f64> {
        let noise = (self.probability_for(self.rank.max(kept), 1.0) / probability)
            .sqrt()
            .max(self.p3(1.0) / probability);
        (threshold <= self.largest_threshold(probability, noise))
            .then(|| 3.0 * (self.error_at(noise) + self.tail))
    }
}

/// Lemma 1: the least probability that n samples from the whole approximation hold a right answer.
/// It promises nothing from ε = 1/2 on.
pub fn retrieval_probability(error: f64, returns: i32) -> f64 {
    if error < 0.5 { 1.0 - (error / (1.0 - error)).powi(returns) } else { 0.0 }
}

/// The appendix's f₁ − f₂. The noise is sub-Gaussian enough where this is nowhere positive.
pub fn moment_gap(x: f64, probability: f64) -> f64 {
    probability * x + (probability * (-x).exp_m1()).ln_1p() - probability * x * x / 2.0
}

/// By bisection, over x from −20 to 0: beyond those the gap is negative.
pub fn least_probability() -> f64 {
    let mut fails = 0.05;
    let mut holds = 1.0;
    for _ in 0..30 {
        let middle = (fails + holds) / 2.0;
        *(if (1..2000).any(|step| moment_gap(f64::from(step) / -100.0, middle) > 0.0) {
            &mut fails
        } else {
            &mut holds
        }) = middle;
    }
    holds
}

#[cfg(test)]
mod tests {
    use super::*;
    use ketgraph_graph::testing::assert_close;

    #[test]
    fn kinship_would_need_a_probability_of_30() {
        let bounds = Bounds {
            dimensions: 233.0,
            norm: 10686f64.sqrt(),
            rank: 16.0,
            failure: 0.1,
            low_rank_error: 0.0,
            tail: 0.1,
        };
        // 8 (2.69448 × 233 + 2.99573), and what follows from it by hand.
        assert_close(&[bounds.c0()], &[5046.48], 0.01);
        assert_close(
            &[
                bounds.probability_for(16.0, 0.5),
                bounds.p3(0.5),
                bounds.largest_threshold(1.0, 0.5),
            ],
            &[30.22, 77.75, 200.93],
            0.01,
        );
        assert_close(
            &[bounds.noise_norm(1.0, 0.5), bounds.noise_norm(16.0, 0.5)],
            &[100.46, 401.85],
            0.01,
        );
        // p₃ makes ε̃ at least 38.87, which caps τ at 2.58.
        assert_eq!(
            [2.5, 2.6].map(|tau| bounds.projected_error(1.0, 16.0, tau).is_some()),
            [true, false]
        );
        assert_close(
            &[retrieval_probability(0.25, 2), retrieval_probability(0.58, 10)],
            &[8.0 / 9.0, 0.0],
            1e-15,
        );
    }

    #[test]
    fn the_least_probability_meets_the_kearns_saul_constant() {
        // The best variance proxy of a Bernoulli variable is (1 − 2p) / (2 ln((1 − p) / p)); f₂
        // allows p.
        let p = least_probability();
        assert_close(
            &[(1.0 - 2.0 * p) / (2.0 * ((1.0 - p) / p).ln()), p],
            &[p, LEAST_PROBABILITY],
            2e-3,
        );
        assert_close(&[(1.0 - 2.0 * p) / (2.0 * ((1.0 - p) / p).ln())], &[p], 1e-6);
    }
}
