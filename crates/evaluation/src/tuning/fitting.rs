//! Fitting an engine's weights on facts that it has not seen: the validation split, and then folds
//! of training.

use crate::datasets::{FoldName, Variant};
use crate::decision::Decision;
use crate::evaluator::Evaluator;
use crate::tasks::{Batch, Task, TaskKind, shares};
use ketgraph_algorithm::engines::Fit;
use ketgraph_base::error::Result;
use ketgraph_base::progress::Progress;
use ketgraph_base::random::sample;
use ketgraph_graph::{FOLDS, Loss, Split, Triple, sorted_once};

/// With fewer training facts the usual weights are the safer ones.
pub const LEAST_FACTS_TO_FIT: usize = 100;
/// Folds of training are added until there are this many facts, and this many for each predicate.
const ENOUGH_FACTS: usize = 1500;
const ENOUGH_FOR_A_PREDICATE: usize = 30;
/// Multiplications. Past it a sample of the facts is used.
const MOST_WORK: f64 = 1.5e12;

impl Evaluator {
    /// No test fact takes part, not even as a filter.
    pub(crate) fn fit(
        &self,
        variant: Variant,
        unfitted: &Decision,
        progress: Progress,
    ) -> Result<Fit> {
        let graph = self.datasets.graph(variant);
        let predicates = graph.predicates.count();
        let work = self.work(unfitted, variant, false, progress)?.question;
        let affordable = (MOST_WORK / (2.0 * work)) as usize;
        let enough = ENOUGH_FACTS.max(ENOUGH_FOR_A_PREDICATE * predicates).min(affordable);

        let is_new = |fact: &Triple| graph.split_of(*fact) == Some(Split::Valid);
        let validation = sample(
            &graph.facts(Split::Valid).iter().copied().filter(is_new).collect::<Vec<_>>(),
            affordable,
        );
        let validation_facts = validation.len();
        let mut sources = vec![(None, validation)];
        let mut facts = validation_facts;
        for fold in 0..FOLDS {
            if facts >= enough {
                break;
            }
            let hidden = sample(&self.datasets.fold(variant, fold).hidden, enough - facts);
            facts += hidden.len();
            sources.push((Some(FoldName { loss: Loss::Single, number: fold }), hidden));
        }

        let mut tasks = Vec::new();
        for (fold, hidden) in sources {
            let questions =
                hidden.into_iter().flat_map(|fact| [fact, fact.reciprocal(predicates as u32)]);
            let questions = sorted_once(questions.collect());
            let task = |share: &[Triple]| Task {
                fold,
                ..Task::new(unfitted, variant, TaskKind::Evidence(share.to_vec()))
            };
            tasks.extend(
                shares(&questions, |asked| work * asked.len() as f64).into_iter().map(task),
            );
        }
        let batch = Batch {
            tasks,
            work: 2.0 * work * facts as f64,
            doing: "Fitting the weights",
            span: [0.0, 1.0],
        };
        let outputs = self.executor.run(&self.datasets, batch, progress)?;
        let evidence: Vec<_> = outputs.into_iter().flat_map(|output| output.evidence).collect();
        Ok(Fit::new(&evidence, graph, validation_facts, facts - validation_facts))
    }
}
