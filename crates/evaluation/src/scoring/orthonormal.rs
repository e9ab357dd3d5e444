//! Scoring the tensor SVD of the paper's Definition 1, whose factors are orthonormal by
//! construction.

use super::affordable::quick_sample;
use crate::classical::orthogonal::OrthogonalSvd;
use crate::metrics::Metrics;
use crate::tasks::ranking::Scorer;
use crate::{Evaluation, Evaluator, Method, Scoring};
use ketgraph_algorithm::engines::{Scores, Work};
use ketgraph_algorithm::rank::Noise;
use ketgraph_base::choice::Choice;
use ketgraph_base::error::Result;
use ketgraph_base::progress::Progress;
use ketgraph_graph::{Side, Split};

const RANKS: [usize; 6] = [2, 4, 8, 16, 32, 64];

struct Asked<'a>(&'a OrthogonalSvd, Side);

impl Scorer for Asked<'_> {
    fn noise(&self) -> Noise {
        Noise::PROBABILITY
    }

    fn scores<'a>(&'a self, questions: &'a [(u32, u32)]) -> Box<dyn Iterator<Item = Scores> + 'a> {
        Box::new(questions.iter().map(|&(entity, predicate)| {
            (0..).zip(self.0.scores(self.1, entity, predicate)).collect()
        }))
    }
}

impl Evaluator {
    /// A rank that is not given is chosen on validation. None can pass the number of predicates or
    /// entities.
    pub fn score_orthonormal(
        &self,
        rank: Option<usize>,
        scoring: &Scoring,
        progress: Progress,
    ) -> Result<Evaluation> {
        let graph = self.datasets.graph(self.datasets.for_scoring());
        let entities = graph.entities.count();
        let predicates = graph.predicates.count();
        let most = entities.min(predicates).min(RANKS[RANKS.len() - 1]);
        let question = (entities * (most + 16)) as f64;
        let valid = graph.facts(Split::Valid);
        let work = Work { question, subject: question * predicates as f64 };
        let mut ranks: Vec<usize> =
            rank.or(valid.is_empty().then_some(most)).map_or(RANKS.into(), |rank| vec![rank]);
        ranks.iter_mut().for_each(|rank| *rank = most.min(*rank));
        ranks.dedup();

        let entries: Vec<_> = graph.train().iter().map(|&fact| (fact, 1.0)).collect();
        let rank_facts = |svd: &OrthogonalSvd, facts: &[_], paired: &[_], plausible| {
            self.rank_here(
                [&Asked(svd, Side::Object), &Asked(svd, Side::Subject)],
                facts,
                paired,
                plausible,
                progress,
            )
        };
        let fit = |&rank: &usize| {
            progress("Fitting orthonormal factors", rank as f64 / (most + 1) as f64);
            let svd = OrthogonalSvd::of(&entries, [entities, predicates, entities], rank);
            let ranks = rank_facts(&svd, &quick_sample(valid, work), &[], false);
            (
                Metrics::of(ranks.iter().map(|ranks| ranks.map(|side| side.object)))
                    .mean_reciprocal_rank,
                svd,
            )
        };
        let (_, svd) = ranks[1..]
            .iter()
            .map(fit)
            .fold(fit(&ranks[0]), |best, next| if next.0 > best.0 { next } else { best });
        let [facts, paired] = self.choose_facts(scoring, work)?;
        let ranks = rank_facts(&svd, &facts, &paired, scoring.plausible);
        let mut evaluation =
            self.summarise(Method::Orthonormal.name(), scoring, facts, ranks, progress);
        evaluation.settings = vec![("rank", svd.values.len() as f64)];
        Ok(evaluation)
    }
}
