//! Summaries of ranks.

pub const HITS_AT: [u32; 6] = [1, 3, 10, 50, 100, 200];

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Metrics {
    pub questions: usize,
    pub mean_rank: f64,
    pub mean_reciprocal_rank: f64,
    /// Of the mean reciprocal rank.
    pub standard_error: f64,
    /// Fractions, for each of [`HITS_AT`].
    hits: [f64; HITS_AT.len()],
}

impl Metrics {
    /// Each fact has the ranks of one or both of its sides.
    pub fn of<const SIDES: usize>(facts: impl IntoIterator<Item = [f64; SIDES]>) -> Self {
        let facts: Vec<_> = facts.into_iter().collect();
        let ranks = facts.as_flattened();
        let mean = |value: &dyn Fn(f64) -> f64| {
            ranks.iter().map(|&rank| value(rank)).sum::<f64>() / ranks.len() as f64
        };
        Self {
            questions: ranks.len(),
            mean_rank: mean(&|rank| rank),
            mean_reciprocal_rank: mean(&f64::recip),
            standard_error: Estimate::of(facts.iter().map(|ranks| reciprocal_rank(ranks)))
                .standard_error,
            hits: HITS_AT.map(|most| mean(&|rank| f64::from(rank <= f64::from(most)))),
        }
    }

    /// The share of the ranks that are at most this, which is one of [`HITS_AT`].
    pub fn hits_at(&self, most: u32) -> f64 {
        HITS_AT.iter().position(|&listed| listed == most).map_or(f64::NAN, |place| self.hits[place])
    }
}

/// Of one fact. Its sides go together, so an error is taken over facts and not over questions.
pub fn reciprocal_rank(ranks: &[f64]) -> f64 {
    ranks.iter().map(|rank| rank.recip()).sum::<f64>() / ranks.len() as f64
}

/// The mean of a sample.
#[derive(Clone, Copy)]
pub struct Estimate {
    pub mean: f64,
    pub standard_error: f64,
}

impl Estimate {
    pub fn of(values: impl IntoIterator<Item = f64>) -> Self {
        let values: Vec<f64> = values.into_iter().collect();
        let count = values.len() as f64;
        let mean = values.iter().sum::<f64>() / count;
        let squares: f64 = values.iter().map(|value| (value - mean).powi(2)).sum();
        Self { mean, standard_error: (squares / (count - 1.0).max(1.0) / count).sqrt() }
    }

    /// Of how far one method is ahead of another on the same facts.
    pub fn of_lead(ahead: &[f64], behind: &[f64]) -> Self {
        Self::of(ahead.iter().zip(behind).map(|(ahead, behind)| ahead - behind))
    }

    /// Whether it is above 0 by more than chance would put it.
    pub fn is_clearly_positive(self) -> bool {
        self.mean > 2.0 * self.standard_error
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_summaries_are_as_worked_by_hand() {
        let metrics = Metrics::of([[1.0], [4.0]]);
        assert_eq!((metrics.mean_rank, metrics.mean_reciprocal_rank), (2.5, 0.625));
        assert_eq!((&metrics.hits[..3], metrics.standard_error), (&[0.5, 0.5, 1.0][..], 0.375));
        // Two facts that do equally well over their two sides have no spread.
        assert_eq!(Metrics::of([[1.0, 4.0], [4.0, 1.0]]).standard_error, 0.0);
    }
}
