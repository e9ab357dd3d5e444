//! The sum of the branches for a question, by sparse products and two solves.

use super::branch::Branch;
use super::likeness::{Accuracy, apart, side_by_side};
use super::paths::Path;
use super::predicates::factor_in;
use super::routes::Routes;
use super::tables::Tables;
use crate::engines::smooth::LANES;
use crate::spectrum::add_scaled;
use ketgraph_graph::run_of;

/// What all questions about one subject share.
pub struct Subject {
    pub entity: u32,
    /// F[s, ·].
    pub similar: Vec<f32>,
    /// Its row after the filter on (predicate, object), by the tensor's pairs.
    pub filtered_row: Vec<f32>,
}

#[derive(Clone, Copy)]
pub struct Question<'a> {
    pub subject: &'a Subject,
    pub routes: &'a Routes,
}

impl Tables {
    /// For one to [`LANES`] entities.
    pub fn subjects(&self, entities: &[u32], accuracy: Accuracy) -> Vec<Subject> {
        let similar = self.likeness.of_entities(entities, accuracy);
        let rows = match entities.len() {
            1 => apart(&self.filters.first_pass(&side_by_side::<1>(&similar)), 1),
            count => apart(&self.filters.first_pass(&side_by_side::<LANES>(&similar)), count),
        };
        let subject =
            |((&entity, similar), filtered_row)| Subject { entity, similar, filtered_row };
        entities.iter().zip(similar).zip(rows).map(subject).collect()
    }

    /// For each question, every object's amplitude. That is before the last look-up.
    pub fn amplitudes(&self, questions: &[Question], accuracy: Accuracy) -> Vec<Vec<f32>> {
        let to_filter = questions.iter().filter(|question| !question.routes.smooth.is_empty());
        let unfiltered: Vec<Vec<f32>> =
            to_filter.map(|&question| self.before_last_filter(question)).collect();
        let mut filtered = self.likeness.times(&unfiltered, accuracy).into_iter();
        let whole = |&question: &Question| {
            let smoothed = if question.routes.smooth.is_empty() { None } else { filtered.next() };
            self.with_other_branches(question, smoothed.unwrap_or_else(|| self.zeros()))
        };
        questions.iter().map(whole).collect()
    }

    pub fn zeros(&self) -> Vec<f32> {
        vec![0.0; self.tensor().entities()]
    }

    /// Of the smooth branch.
    pub fn before_last_filter(&self, question: Question) -> Vec<f32> {
        let mut amplitudes = self.zeros();
        for &(predicate, factor) in &question.routes.smooth {
            self.add_filtered(question.subject, predicate, factor, &mut amplitudes);
        }
        amplitudes
    }

    /// Adds them to the smooth branch's amplitudes.
    pub fn with_other_branches(&self, question: Question, mut amplitudes: Vec<f32>) -> Vec<f32> {
        let Question { subject, routes } = question;
        if !routes.related.is_empty() {
            for step in self.steps.from(subject.entity) {
                amplitudes[step.object as usize] +=
                    factor_in(&routes.related, step.predicate) * step.weight;
            }
        }
        self.add_filtered(
            subject,
            routes.predicate,
            routes.weights.of(Branch::LikeSubjects),
            &mut amplitudes,
        );
        self.add_walks(subject.entity, &routes.paths, &mut amplitudes);
        for &(object, amplitude) in &routes.common {
            amplitudes[object as usize] += amplitude;
        }
        if routes.weights.of(Branch::Resembles) != 0.0 {
            add_scaled(&mut amplitudes, routes.weights.of(Branch::Resembles), &subject.similar);
        }
        amplitudes[subject.entity as usize] = routes.weights.of(Branch::Itself);
        amplitudes
    }

    /// Adds the part of the filtered row that has this predicate.
    fn add_filtered(&self, subject: &Subject, predicate: u32, factor: f32, amplitudes: &mut [f32]) {
        if factor == 0.0 {
            return;
        }
        let columns = self.columns_of(predicate);
        for (pair, entry) in
            self.tensor().pairs[columns.clone()].iter().zip(&subject.filtered_row[columns])
        {
            amplitudes[pair.object as usize] += factor * entry;
        }
    }

    fn add_walks(&self, subject: u32, paths: &[Path], amplitudes: &mut [f32]) {
        if paths.is_empty() {
            return;
        }
        let mut factors = vec![0.0; self.relatives.len()];
        for first_steps in self.steps.by_predicate(subject) {
            let onward = run_of(paths, first_steps[0].predicate, |path| path.first);
            if onward.is_empty() {
                continue;
            }
            for path in onward {
                factors[path.second as usize] = path.factor;
            }
            for first in first_steps {
                for second in self.steps.from(first.object) {
                    amplitudes[second.object as usize] +=
                        first.weight * second.weight * factors[second.predicate as usize];
                }
            }
            for path in onward {
                factors[path.second as usize] = 0.0;
            }
        }
    }

    /// The same as [`Self::amplitudes`] after the last look-up: a known answer has 0, and any other
    /// its class's gain.
    pub fn new_answers(&self, questions: &[Question], accuracy: Accuracy) -> Vec<Vec<f32>> {
        let mut answers = self.amplitudes(questions, accuracy);
        for (Question { subject, routes }, amplitudes) in questions.iter().zip(&mut answers) {
            for (amplitude, class) in
                amplitudes.iter_mut().zip(self.classes(subject.entity, routes.predicate))
            {
                *amplitude *= class.map_or(0.0, |class| routes.weights.gain(class));
            }
        }
        answers
    }
}
