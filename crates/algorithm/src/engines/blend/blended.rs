//! The branches with their weights: runs and scores.

use super::amplitudes::{Question, Subject};
use super::branch::{Branch, Fit, Weights};
use super::gates;
use super::likeness::Accuracy;
use super::reversed_routes::ReversedRoutes;
use super::routes::Routes;
use super::tables::Tables;
use crate::engines::Scores;
use crate::engines::smooth::LANES;
use crate::quantum::Run;
use ketgraph_base::progress::Progress;
use ketgraph_graph::Pair;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

const MOST_PAIRS_WITH_PATHS_UNFITTED: usize = 50_000;

pub struct Blended {
    pub tables: Arc<Tables>,
    /// Without one, every predicate has the usual weights.
    pub fit: Option<Fit>,
    /// By predicate. Each is made when it is first needed.
    routes: Vec<OnceLock<Routes>>,
    reversed_routes: OnceLock<ReversedRoutes>,
    /// Of the last run, whose answer's reason needs it again.
    last_subject: Mutex<Option<Arc<Subject>>>,
}

impl Blended {
    pub fn new(tables: Arc<Tables>, fit: Option<Fit>) -> Self {
        let routes = (0..tables.tensor().own_predicates).map(|_| OnceLock::new()).collect();
        Self {
            tables,
            fit,
            routes,
            reversed_routes: OnceLock::new(),
            last_subject: Mutex::default(),
        }
    }

    pub fn weights(&self, predicate: u32) -> Weights {
        let fitted = self.fit.as_ref().and_then(|fit| fit.weights.get(predicate as usize));
        fitted.copied().unwrap_or_else(|| self.usual_weights())
    }

    /// Counting the paths of a large graph would hold up its first guesses, so there they wait for
    /// the fit.
    fn usual_weights(&self) -> Weights {
        let mut weights = Weights::usual();
        if self.tables.tensor().pairs.len() > MOST_PAIRS_WITH_PATHS_UNFITTED {
            weights.branches[Branch::SurePath as usize] = 0.0;
        }
        weights
    }

    pub fn reversed_routes(&self) -> &ReversedRoutes {
        self.reversed_routes.get_or_init(|| {
            let routes =
                (0..self.tables.tensor().own_predicates).map(|predicate| self.routes(predicate));
            ReversedRoutes::of(routes, self.tables.relatives.len())
        })
    }

    pub fn routes(&self, predicate: u32) -> &Routes {
        self.routes[predicate as usize]
            .get_or_init(|| Routes::new(&self.tables, predicate, self.weights(predicate)))
    }

    /// The amplitudes of the new answers to each question, which is a subject and a predicate.
    pub fn answers(&self, questions: &[(&Subject, u32)], accuracy: Accuracy) -> Vec<Vec<f32>> {
        let question = |&(subject, predicate)| Question { subject, routes: self.routes(predicate) };
        self.tables.new_answers(&questions.iter().map(question).collect::<Vec<_>>(), accuracy)
    }

    /// The circuit for these predicates gives the sum of the branches divided by the root of this.
    pub fn squared_subnormalisation(&self, entity: u32, predicates: &[u32]) -> f64 {
        let subnormalisation = |&predicate: &u32| {
            gates::subnormalisation(&self.tables, entity, self.routes(predicate))
        };
        predicates.iter().map(|predicate| subnormalisation(predicate).powi(2)).sum()
    }

    /// To the accuracy of an answer.
    pub fn subject(&self, entity: u32) -> Arc<Subject> {
        let last = || self.last_subject.lock().unwrap_or_else(PoisonError::into_inner);
        let known = last().clone().filter(|subject| subject.entity == entity);
        let subject = known.unwrap_or_else(|| {
            Arc::new(self.tables.subjects(&[entity], Accuracy::ANSWER).remove(0))
        });
        last().insert(subject).clone()
    }

    pub fn run(&self, entity: u32, predicates: &[u32], progress: Progress) -> Run {
        let subject = self.subject(entity);
        let mut pairs = Vec::new();
        let mut amplitudes = Vec::new();
        for (batch, asked) in predicates.chunks(LANES).enumerate() {
            progress("Adding the branches", (batch * LANES) as f64 / predicates.len() as f64);
            let questions: Vec<_> = asked.iter().map(|&predicate| (&*subject, predicate)).collect();
            for (&predicate, answers) in
                asked.iter().zip(self.answers(&questions, Accuracy::ANSWER))
            {
                for (object, amplitude) in (0..).zip(answers).filter(|entry| entry.1 != 0.0) {
                    pairs.push(Pair { predicate, object });
                    amplitudes.push(f64::from(amplitude));
                }
            }
        }
        // Success can be far rarer than what other engines take for rounding noise, so it is scaled
        // afterward.
        let total: f64 = amplitudes.iter().map(|amplitude| amplitude * amplitude).sum();
        let run = Run::from_amplitudes(&pairs, &amplitudes);
        if run.outcomes.0.is_empty() {
            return run;
        }
        Run {
            success_probability: (total / self.squared_subnormalisation(entity, predicates))
                .min(1.0),
            ..run
        }
    }

    /// For sorted questions, each an entity and a predicate: the squared amplitudes, and the factor
    /// that makes them probabilities.
    pub fn scores(&self, questions: Vec<(u32, u32)>) -> impl Iterator<Item = (Scores, f64)> {
        let by_subject: Vec<&[(u32, u32)]> =
            questions.chunk_by(|left, right| left.0 == right.0).collect();
        let groups: Vec<Vec<(u32, u32)>> = by_subject.chunks(LANES).map(<[_]>::concat).collect();
        groups.into_iter().flat_map(move |group| {
            let mut entities: Vec<u32> = group.iter().map(|question| question.0).collect();
            entities.dedup();
            let subjects = self.tables.subjects(&entities, Accuracy::RANK);
            (0..group.len()).step_by(LANES).flat_map(move |start| {
                self.batch_of_scores(&subjects, &group[start..group.len().min(start + LANES)])
            })
        })
    }

    fn batch_of_scores(
        &self,
        subjects: &[Subject],
        questions: &[(u32, u32)],
    ) -> Vec<(Scores, f64)> {
        let with_subject = |&(entity, predicate): &(u32, u32)| {
            Some((subjects.iter().find(|subject| subject.entity == entity)?, predicate))
        };
        let questions: Vec<_> = questions.iter().filter_map(with_subject).collect();
        let scored = |(&(subject, predicate), amplitudes): (&(&Subject, u32), Vec<f32>)| {
            let reached = (0..).zip(amplitudes).filter(|entry| entry.1 != 0.0);
            let scores =
                reached.map(|(object, amplitude)| (object, f64::from(amplitude).powi(2))).collect();
            (
                scores,
                self.squared_subnormalisation(subject.entity, &[predicate])
                    .max(f64::MIN_POSITIVE)
                    .recip(),
            )
        };
        questions.iter().zip(self.answers(&questions, Accuracy::RANK)).map(scored).collect()
    }
}
