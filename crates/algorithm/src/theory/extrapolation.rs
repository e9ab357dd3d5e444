//! The time for one question on a larger graph, scaled from the calls that reach a given quality on
//! the loaded one.
//!
//! What "polylogarithmic" hides is κ = ‖X‖ / τ. Eigenvalues of ρ near the threshold are 1 / κ², so
//! a clock must run for a time κ², swaps need the square of that in copies, and a polynomial needs
//! a degree κ. A sketch needs κ² rows and as many columns. The shots and the rounds are held at
//! their values on the loaded graph, which is kind to the circuits.

/// What one question takes an engine on the loaded graph.
#[derive(Clone, Copy)]
pub struct Cost {
    pub calls: f64,
    /// They grow as κ to this power.
    pub power: i32,
    pub is_classical: bool,
}

/// How a classical method's calls grow.
#[derive(Clone, Copy)]
pub enum Growing {
    WithTheFacts,
    /// As the facts over κ², which is the size of a pattern. Among unrelated topics it stays as it
    /// is.
    WithTheNeighbourhood,
    /// As the chance of meeting a like subject at random falls.
    AsKappaSquared,
    /// The number of walks is held, as that of a circuit's shots is.
    Not,
}

/// What one question takes a classical method on the loaded graph.
#[derive(Clone, Copy)]
pub struct Rival {
    pub calls: f64,
    pub growing: Growing,
}

pub struct Extrapolation {
    /// Of the loaded graph.
    pub facts: f64,
    pub kappa: f64,
    pub kept_values: f64,
    /// Over the facts, in a sparse solve. They depend on σ₁ / τ, which is held as it is.
    pub solve_passes: f64,
    pub local_calls: f64,
    /// Those that reach the target.
    pub rivals: Vec<Rival>,
    /// κ grows as the facts to this power.
    pub growth: f64,
    pub layer_seconds: f64,
    pub classical_seconds: f64,
    pub sweeps: f64,
}

impl Extrapolation {
    pub fn kappa_at(&self, facts: f64) -> f64 {
        self.kappa * (facts / self.facts).powf(self.growth)
    }

    /// For a graph of which only the facts are known: ten for each entity, and 256 predicates.
    pub fn layers_at(facts: f64) -> f64 {
        2.0 * (facts / 10.0).max(2.0).log2().ceil() + 8.0
    }

    pub fn seconds(&self, cost: Cost, facts: f64, layers: f64) -> f64 {
        let step = if cost.is_classical { self.classical_seconds } else { self.layer_seconds };
        cost.calls * (self.kappa_at(facts) / self.kappa).powi(cost.power) * layers * step
    }

    /// Values near τ each hold 1 / κ² of the energy, so keeping the same share of it takes κ² times
    /// as many.
    fn kept_at(&self, facts: f64) -> f64 {
        self.kept_values * (self.kappa_at(facts) / self.kappa).powi(2)
    }

    /// One question from scratch.
    pub fn solve(&self, facts: f64) -> f64 {
        self.solve_passes * facts * self.classical_seconds
    }

    /// A local method looks into an index at each call, so it pays for as many layers as a qRAM.
    fn rival(&self, Rival { calls, growing }: Rival, facts: f64) -> f64 {
        let kappa_squared = (self.kappa_at(facts) / self.kappa).powi(2);
        let steps = match growing {
            Growing::WithTheFacts => facts / self.facts,
            Growing::WithTheNeighbourhood => {
                facts / self.facts / kappa_squared * Self::layers_at(facts)
            }
            Growing::AsKappaSquared => kappa_squared * Self::layers_at(facts),
            Growing::Not => Self::layers_at(facts),
        };
        calls * steps * self.classical_seconds
    }

    pub fn local_filter(&self, facts: f64) -> f64 {
        self.rival(Rival { calls: self.local_calls, growing: Growing::WithTheNeighbourhood }, facts)
    }

    /// The quickest rival at this size. The solve stands in where none reaches the target.
    pub fn best(&self, facts: f64) -> f64 {
        self.rivals.iter().map(|&rival| self.rival(rival, facts)).fold(self.solve(facts), f64::min)
    }

    /// A sparse truncated SVD from scratch.
    pub fn svd(&self, facts: f64) -> f64 {
        2.0 * self.sweeps * self.kept_at(facts) * facts * self.classical_seconds
    }

    /// A sum over the kept values for each entity.
    pub fn question_after_svd(&self, facts: f64) -> f64 {
        self.kept_at(facts) * facts / 10.0 * self.classical_seconds
    }

    /// The number of facts from which an engine stays ahead of a classical cost; None if it is
    /// behind at 10³⁰.
    pub fn crossing(&self, cost: Cost, classical: fn(&Self, f64) -> f64) -> Option<f64> {
        let sizes = (0..=600)
            .rev()
            .map(|step| 10f64.powf(f64::from(step) / 20.0))
            .take_while(|&facts| facts >= self.facts / 2.0);
        sizes
            .take_while(|&facts| {
                self.seconds(cost, facts, Self::layers_at(facts)) < classical(self, facts)
            })
            .last()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use ketgraph_graph::testing::assert_close;

    #[test]
    fn swap_never_catches_up_once_kappa_grows_as_the_fourth_root() {
        let model = |growth| Extrapolation {
            facts: 1e4,
            kappa: 10.0,
            kept_values: 10.0,
            solve_passes: 100.0,
            local_calls: 1000.0,
            rivals: vec![Rival { calls: 300.0, growing: Growing::Not }],
            growth,
            layer_seconds: 1e-6,
            classical_seconds: 1e-9,
            sweeps: 5.0,
        };
        let swap = Cost { calls: 1e3, power: 4, is_classical: false };
        // At 10⁸ facts κ is ten times larger, so swap needs 10⁴ times the calls, and the SVD 100
        // times the values.
        let seconds =
            [model(0.25).seconds(swap, 1e8, 50.0), model(0.25).solve(1e8), model(0.25).svd(1e8)];
        assert_close(&seconds, &[500.0, 10.0, 1000.0], 1e-9);
        assert_eq!(model(0.25).crossing(swap, Extrapolation::solve), None);
        // Among unrelated topics the local filter keeps its 1,000 calls, of 56 layers at 10⁸ facts.
        assert_close(
            &[model(0.5).local_filter(1e8), model(0.0).best(1e8)],
            &[5.6e-5, 1.68e-5],
            1e-12,
        );
        assert_eq!(model(0.0).crossing(swap, Extrapolation::best), None);
        // 1,000 calls of 40 layers take 0.04 s, as does a solve on 400,000 facts.
        assert_close(&[model(0.0).crossing(swap, Extrapolation::solve).unwrap()], &[4.2e5], 3e4);
    }
}
