//! Checking given facts. One that is known is judged with itself left out.
//!
//! An engine must be prepared anew for each graph, so known facts are left out in groups. Facts
//! that share an entity go to different groups where they can, as one may be the reason for the
//! other.

use super::listing::{Listed, Request};
use crate::chances::{Range, Rating};
use crate::classical::Objection;
use crate::tasks::judging::{Judgement, Judging};
use crate::tasks::reason::Reason;
use crate::tasks::{Batch, SUBJECTS_AT_ONCE, TASK_WORK, TaskKind, contexts};
use crate::{Decision, Evaluator};
use foldhash::HashMap;
use ketgraph_base::error::Result;
use ketgraph_base::progress::Progress;
use ketgraph_graph::{FOLDS, Graph, Side, Status, Triple, sorted_once};
use std::cmp::Reverse;
use std::sync::Arc;

/// Known facts over all the graphs that are prepared at one time. A large graph gets fewer groups,
/// and one after another.
const MOST_FACTS_PREPARED: usize = 400_000;
/// Multiplications to prepare an engine, for each known fact.
const PREPARING_WORK: f64 = 2e4;

pub struct Checked {
    /// With the accepted guesses.
    pub graph: Arc<Graph>,
    pub decision: Decision,
    /// Each has its judgement.
    pub facts: Vec<Listed>,
    /// How many facts were judged, and how many there were to judge.
    pub judged: usize,
    pub of: usize,
}

/// What a round of judging is for.
#[derive(Clone, Copy)]
pub(super) struct Round<'a> {
    pub rating: Option<&'a Arc<Rating>>,
    pub with_reasons: bool,
    pub doing: &'static str,
}

impl Listed {
    pub(super) fn judged(mut judgement: Judgement, range: Option<Range>) -> Self {
        if let Some(range) = range {
            judgement.reason = judgement.reason.map(|reason| reason.beside(range));
        }
        let unreached = || Reason::without_rule("Nothing in the graph leads to it.");
        let reason = judgement.reason.clone().unwrap_or_else(unreached);
        Self {
            guess: judgement.guess,
            range,
            reason,
            is_telling: false,
            judgement: Some(judgement),
        }
    }
}

/// Each is sorted, and none is empty.
fn groups_apart(facts: &[Triple], count: usize) -> Vec<Vec<Triple>> {
    let mut groups = vec![Vec::new(); count];
    let mut uses = HashMap::<(u32, usize), usize>::default();
    for &fact in facts {
        let ends = [fact.subject, fact.object];
        let shared =
            |group: usize| ends.iter().filter_map(|&end| uses.get(&(end, group))).sum::<usize>();
        let group = (0..count)
            .min_by_key(|&group| (shared(group), groups[group].len()))
            .unwrap_or_default();
        for end in ends {
            *uses.entry((end, group)).or_default() += 1;
        }
        groups[group].push(fact);
    }
    groups.into_iter().filter(|group| !group.is_empty()).map(sorted_once).collect()
}

fn graphs_at_once(graph: &Graph) -> usize {
    (MOST_FACTS_PREPARED / graph.train().len()).clamp(1, FOLDS)
}

impl Evaluator {
    /// The likeliest come first, and known facts last.
    pub fn check(
        &self,
        request: &Request,
        statements: &[Triple],
        progress: Progress,
    ) -> Result<Checked> {
        let decision = request.decision.clone();
        let trial = self.trial(&decision, request.plausible, progress)?;
        let chances = self.chances(&decision, trial.as_ref(), &request.stated);
        let graph = self.reviewed(Side::Object).graph.clone();
        let contexts = contexts(&self.reviewed(Side::Object));
        let listed = |mut judgement: Judgement| {
            let fact = judgement.guess.fact;
            if self.review.rejects(fact) {
                judgement.objection = Some(Objection::Rejected);
            }
            let chances = chances
                .as_ref()
                .filter(|_| graph.status(fact) != Status::Known && judgement.objection.is_none());
            let range =
                chances.map(|chances| chances.range(&contexts, judgement.guess, judgement.chance));
            Listed::judged(judgement, range)
        };
        let rating = chances.as_ref().map(|chances| &chances.rating);
        let round = Round { rating, with_reasons: true, doing: "Checking the statements" };
        let mut facts: Vec<Listed> =
            self.judge(request, statements, round, progress)?.into_iter().map(listed).collect();
        let is_known = |listed: &Listed| graph.status(listed.guess.fact) == Status::Known;
        facts.sort_by_cached_key(|listed| {
            (is_known(listed), Reverse(listed.chance().map(f64::to_bits)), listed.guess.order())
        });
        Ok(Checked { graph, decision, judged: facts.len(), of: facts.len(), facts })
    }

    pub(super) fn judge(
        &self,
        request: &Request,
        facts: &[Triple],
        round: Round,
        progress: Progress,
    ) -> Result<Vec<Judgement>> {
        let graph = self.reviewed(Side::Object).graph.clone();
        let (known, new): (Vec<Triple>, Vec<Triple>) = sorted_once(facts.to_vec())
            .into_iter()
            .partition(|&fact| graph.status(fact) == Status::Known);
        // No group hides more of the graph than a fold does.
        let group_count =
            graphs_at_once(&graph).max(2).max((FOLDS * known.len()).div_ceil(graph.train().len()));
        let leaving_out = |facts: Vec<Triple>| Judging {
            hidden: sorted_once(facts.iter().flat_map(|&fact| graph.directions(fact)).collect()),
            facts,
            with_reasons: round.with_reasons,
            rating: None,
        };
        let mut groups: Vec<Judging> =
            groups_apart(&known, group_count).into_iter().map(leaving_out).collect();
        groups.extend((!new.is_empty()).then(|| Judging {
            facts: new,
            hidden: Vec::new(),
            rating: round.rating.cloned(),
            with_reasons: round.with_reasons,
        }));

        let work = self.search_work(&request.decision, progress)?;
        let in_a_task = ((TASK_WORK / work) as usize).max(1).next_multiple_of(SUBJECTS_AT_ONCE);
        let batches: Vec<&[Judging]> = groups.chunks(graphs_at_once(&graph)).collect();
        let mut judgements = Vec::new();
        for (place, groups) in batches.iter().enumerate() {
            let shares = groups.iter().flat_map(|group| {
                group
                    .facts
                    .chunks(in_a_task)
                    .map(|facts| Judging { facts: facts.to_vec(), ..group.clone() })
            });
            let task = |share| {
                self.task_on_reviewed(&request.decision, request.plausible, TaskKind::Judge(share))
            };
            let work_of = |group: &Judging| {
                work * group.facts.len() as f64 + PREPARING_WORK * graph.train().len() as f64
            };
            let batch = Batch {
                tasks: shares.map(task).collect(),
                work: groups.iter().map(work_of).sum(),
                doing: round.doing,
                span: [place, place + 1].map(|done| done as f64 / batches.len() as f64),
            };
            judgements.extend(
                self.executor
                    .run(&self.datasets, batch, progress)?
                    .into_iter()
                    .flat_map(|output| output.judgements),
            );
        }
        Ok(judgements)
    }
}
