//! The tensor SVD of the paper's Definition 1: Σ σᵢ uᵢ ⊗ vᵢ ⊗ wᵢ with strictly orthonormal factors.
//!
//! Components are found one by one with the tensor power method, then improved together by
//! alternating polar decompositions (Chen and Saad, 2009). The problem is not convex, so this is a
//! local optimum.

use ketgraph_algorithm::spectrum::{add_scaled, dot};
use ketgraph_base::random::seeded;
use ketgraph_graph::{Side, Triple};
use nalgebra::{DMatrix, DVector};
use rand::Rng;

const POWER_STEPS: usize = 12;
const MOST_SWEEPS: usize = 40;

pub type Entries<'a> = &'a [(Triple, f64)];

pub struct OrthogonalSvd {
    /// Largest in size first. Each vector's entries sum to at least 0, which leaves the sign to σ.
    pub values: Vec<f64>,
    /// Row i of each is a vector of component i.
    factors: [DMatrix<f64>; 3],
}

/// The tensor contracted with each component's vectors in the two other modes.
fn contracted(entries: Entries, factors: &[DMatrix<f64>; 3], open: usize) -> DMatrix<f64> {
    let rank = factors[0].nrows();
    let mut sums = DMatrix::zeros(factors[0].nrows(), factors[open].ncols());
    for &(fact, value) in entries {
        let start = |mode: usize| fact.ids()[mode] as usize * rank;
        let [first, second] = [(open + 1) % 3, (open + 2) % 3]
            .map(|mode| &factors[mode].as_slice()[start(mode)..][..rank]);
        for ((sum, first), second) in
            sums.as_mut_slice()[start(open)..][..rank].iter_mut().zip(first).zip(second)
        {
            *sum += value * first * second;
        }
    }
    sums
}

fn overlaps(entries: Entries, factors: &[DMatrix<f64>; 3]) -> DVector<f64> {
    contracted(entries, factors, 1).component_mul(&factors[1]).column_sum()
}

/// Leaves `vector` as it is if `wanted` has nothing outside the earlier vectors.
fn replace_orthonormally(
    vector: &mut DMatrix<f64>,
    mut wanted: DMatrix<f64>,
    earlier: &[[DMatrix<f64>; 3]],
    mode: usize,
) {
    for other in earlier.iter().chain(earlier).map(|component| component[mode].as_slice()) {
        let overlap = dot(wanted.as_slice(), other);
        add_scaled(wanted.as_mut_slice(), -overlap, other);
    }
    if wanted.try_normalize_mut(1e-9).is_some() {
        *vector = wanted;
    }
}

fn one_by_one(entries: Entries, sizes: [usize; 3], rank: usize) -> [DMatrix<f64>; 3] {
    let mut found = Vec::new();
    let mut random = seeded(0);
    for _ in 0..rank {
        let mut component = sizes.map(|size| DMatrix::zeros(1, size));
        for mode in 0..3 {
            let start = DMatrix::from_fn(1, sizes[mode], |_, _| random.random_range(0.0..1.0));
            replace_orthonormally(&mut component[mode], start, &found, mode);
        }
        for mode in (0..3).cycle().take(3 * POWER_STEPS) {
            let wanted = contracted(entries, &component, mode);
            replace_orthonormally(&mut component[mode], wanted, &found, mode);
        }
        found.push(component);
    }
    [0, 1, 2].map(|mode| DMatrix::from_fn(rank, sizes[mode], |index, id| found[index][mode][id]))
}

impl OrthogonalSvd {
    /// Orthonormal factors allow no rank above the smallest size, so `rank` is cut down to that.
    pub fn of(entries: Entries, sizes: [usize; 3], rank: usize) -> Self {
        let rank = sizes.into_iter().fold(rank, usize::min);
        let mut factors = one_by_one(entries, sizes, rank);
        let mut values = overlaps(entries, &factors);
        for _ in 0..MOST_SWEEPS {
            for mode in 0..3 {
                let svd = (DMatrix::from_diagonal(&values) * contracted(entries, &factors, mode))
                    .try_svd(true, true, 1e-14, 10_000);
                if let Some((left, right)) = svd.and_then(|svd| svd.u.zip(svd.v_t)) {
                    factors[mode] = left * right;
                }
            }
            let before = std::mem::replace(&mut values, overlaps(entries, &factors));
            if values.norm() <= before.norm() * (1.0 + 1e-4) {
                break;
            }
        }
        factors
            .iter_mut()
            .flat_map(DMatrix::row_iter_mut)
            .filter(|vector| vector.sum() < 0.0)
            .for_each(|mut vector| vector.neg_mut());
        let values = overlaps(entries, &factors);
        let mut order = Vec::from_iter(0..rank);
        order.sort_by(|&left, &right| values[right].abs().total_cmp(&values[left].abs()));
        Self {
            values: order.iter().map(|&index| values[index]).collect(),
            factors: factors.map(|factor| factor.select_rows(&order)),
        }
    }

    /// How many values have |σ| ≥ τ: a large negative one is as important as a large positive one.
    pub fn kept(&self, threshold: f64) -> usize {
        self.values.partition_point(|sigma| sigma.abs() >= threshold)
    }

    /// The entry of each entity as the `asked` end of a fact with this predicate and this other
    /// end.
    pub fn scores(&self, asked: Side, entity: u32, predicate: u32) -> Vec<f64> {
        self.scores_of_first(self.values.len(), asked, entity, predicate)
    }

    /// The same by the first `rank` components.
    pub fn scores_of_first(
        &self,
        rank: usize,
        asked: Side,
        entity: u32,
        predicate: u32,
    ) -> Vec<f64> {
        let [given, open] =
            if asked == Side::Object { [0, 2] } else { [2, 0] }.map(|mode| &self.factors[mode]);
        let weight = |(index, sigma): (usize, &f64)| {
            sigma * given[(index, entity as usize)] * self.factors[1][(index, predicate as usize)]
        };
        let weights: Vec<f64> = self.values.iter().enumerate().take(rank).map(weight).collect();
        open.as_slice()
            .chunks(self.values.len())
            .map(|embedding| dot(&embedding[..weights.len()], &weights))
            .collect()
    }

    /// ‖P A‖², where P projects each side on the first `rank` components' vectors. It holds every
    /// product of three of them, and not only the components themselves.
    pub fn projected_energy(&self, entries: Entries, rank: usize) -> f64 {
        let mut core = vec![0.0; rank.pow(3)];
        for &(fact, value) in entries {
            let [first, second, third] = [0, 1, 2].map(|mode| {
                &self.factors[mode].as_slice()[fact.ids()[mode] as usize * self.values.len()..]
                    [..rank]
            });
            let weights = first
                .iter()
                .flat_map(|first| second.iter().map(move |second| value * first * second));
            core.chunks_mut(rank)
                .zip(weights)
                .for_each(|(fibre, weight)| add_scaled(fibre, weight, third));
        }
        dot(&core, &core)
    }

    /// ‖A − Â‖ / ‖A‖, where Â is the first `rank` components.
    pub fn error(&self, original: Entries, rank: usize) -> f64 {
        let norm: f64 = original.iter().map(|entry| entry.1 * entry.1).sum();
        let overlaps = overlaps(original, &self.factors);
        let change: f64 = self
            .values
            .iter()
            .zip(&overlaps)
            .take(rank)
            .map(|(sigma, overlap)| sigma * (sigma - 2.0 * overlap))
            .sum();
        (1.0 + change / norm).max(0.0).sqrt()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use ketgraph_graph::testing::{assert_close, random_graph};

    #[test]
    fn a_negative_value_is_kept_by_its_size() {
        let diagonal = |id, value| (Triple { subject: id, predicate: id, object: id }, value);
        let entries = [diagonal(0, 2.0), diagonal(1, -4.0), diagonal(2, 1.0)];
        let svd = OrthogonalSvd::of(&entries, [3, 3, 4], 9);
        assert_close(&svd.values, &[-4.0, 2.0, 1.0], 1e-9);
        assert_close(
            &[svd.scores(Side::Object, 1, 1), svd.scores(Side::Subject, 0, 0)].concat(),
            &[0.0, -4.0, 0.0, 0.0, 2.0, 0.0, 0.0],
            1e-9,
        );
        assert_close(&[svd.error(&entries, svd.kept(1.5))], &[(1.0f64 / 21.0).sqrt()], 1e-9);
    }

    #[test]
    fn a_projection_on_every_vector_keeps_more_than_the_components() {
        // The W state has no orthogonal decomposition, and two vectors a side span everything.
        let entries = [[1, 0, 0], [0, 1, 0], [0, 0, 1]]
            .map(|[subject, predicate, object]| (Triple { subject, predicate, object }, 1.0));
        let svd = OrthogonalSvd::of(&entries, [2, 2, 2], 2);
        assert_close(&[svd.projected_energy(&entries, 2)], &[3.0], 1e-9);
        assert!(dot(&svd.values, &svd.values) < 2.9);
    }

    #[test]
    fn factors_are_strictly_orthonormal() {
        for seed in 0..40 {
            let graph = random_graph(seed, 7, 4, 1 + 2 * seed as usize);
            let entries: Vec<_> = graph.train().iter().map(|&fact| (fact, 1.0)).collect();
            let svd = OrthogonalSvd::of(
                &entries,
                [graph.entities.count(), graph.predicates.count(), graph.entities.count()],
                4,
            );
            assert!(
                svd.factors.iter().all(|factor| (factor * factor.transpose()).is_identity(1e-9)),
                "seed {seed}"
            );
        }
    }
}
