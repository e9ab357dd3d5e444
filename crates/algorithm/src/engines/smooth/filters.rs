//! The three filters in the limit of a perfect polynomial, by sparse solves.

use super::tensor::Tensor;
use super::tuning::Shape;
use crate::engines::Terms;
use crate::quantum::Run;
use crate::spectrum::descending;
use crate::spectrum::gram::{Batch, Float, add_lanes, unit_vectors};
use ketgraph_base::progress::Progress;
use ketgraph_base::random::seeded;
use ketgraph_graph::{Pair, Triple};
use rand::Rng;
use std::array::from_fn;
use std::sync::{Arc, OnceLock};

/// Vectors in one pass over a matrix. In single precision their entries for one row fill a cache
/// line.
pub const LANES: usize = 16;
/// Multiplications in one iteration for every predicate, up to which a run lists them all, in
/// double precision.
const MOST_SMALL_WORK: f64 = 4e6;
/// Lanes that estimate the weight of the predicates which have no lane of their own.
const PROBES: usize = 6;
/// Past this a filter lets nothing through, and its square must not overflow.
const MOST_KNEE: f64 = 1e12;

pub struct Filters {
    pub tensor: Arc<Tensor>,
    /// a.
    pub knee: f64,
    /// b.
    pub predicate_knee: f64,
    /// For the search: where the predicate filter takes each predicate.
    pub related_predicates: OnceLock<Vec<Vec<(u32, f64)>>>,
}

impl Filters {
    pub fn new(tensor: Arc<Tensor>, knee: f64, predicate_knee: f64) -> Self {
        let [knee, predicate_knee] = [knee, predicate_knee].map(|knee| knee.min(MOST_KNEE));
        Self { tensor, knee, predicate_knee, related_predicates: OnceLock::new() }
    }

    pub fn shape(&self) -> Shape {
        Shape {
            knee: self.knee,
            predicate_knee: self.predicate_knee,
            weighting: self.tensor.weighting,
        }
    }

    pub fn is_small(&self) -> bool {
        self.tensor.entity_gram.work() * f64::from(self.tensor.own_predicates) <= MOST_SMALL_WORK
    }

    /// F eₛ for each entity s: how much every other entity resembles it.
    pub fn similar<T: Float, const N: usize>(&self, entities: &[u32]) -> Batch<T, N> {
        self.tensor.entity_gram.filter(unit_vectors(self.tensor.entities(), entities), self.knee)
    }

    /// Fₚ eₚ for each predicate p.
    pub fn similar_predicates<T: Float, const N: usize>(&self, predicates: &[u32]) -> Batch<T, N> {
        let gram = &self.tensor.predicate_gram;
        gram.filter(unit_vectors(gram.size(), predicates), self.predicate_knee)
    }

    /// Xᵀ times the similar subjects: the amplitude of each of the tensor's pairs after the first
    /// filter.
    pub fn first_pass<T: Float, const N: usize>(&self, similar: &Batch<T, N>) -> Batch<T, N> {
        let amplitude = |column| {
            let mut sum = [T::ZERO; N];
            self.tensor.columns.row(column).for_each(|(subject, weight)| {
                add_lanes(&mut sum, T::of(weight), &similar[subject])
            });
            sum
        };
        (0..self.tensor.pairs.len()).map(amplitude).collect()
    }

    /// The other two filters. Lane l takes its pairs from lane `sources[l]` of the first pass, and
    /// mixes their predicates by its lane of `mixtures`. Gives the amplitude of each object.
    pub fn later_passes<T: Float, const M: usize>(
        &self,
        first_pass: &Batch<T, M>,
        sources: [usize; LANES],
        mixtures: &Batch<T, LANES>,
    ) -> Batch<T, LANES> {
        let mut objects = vec![[T::ZERO; LANES]; self.tensor.entities()];
        for (pair, amplitudes) in self.tensor.pairs.iter().zip(first_pass) {
            let sum = &mut objects[pair.object as usize];
            let mixture = &mixtures[pair.predicate as usize];
            *sum = from_fn(|lane| sum[lane] + amplitudes[sources[lane]] * mixture[lane]);
        }
        self.tensor.entity_gram.filter(objects, self.knee)
    }

    /// For each (subject, predicate), every object's entry in the filtered tensor. Questions about
    /// one subject must be next to each other, and then share its first pass.
    pub fn amplitudes(&self, questions: Vec<(u32, u32)>) -> impl Iterator<Item = Vec<f32>> {
        let by_subject: Vec<&[(u32, u32)]> =
            questions.chunk_by(|left, right| left.0 == right.0).collect();
        let group = |asked: &[&[(u32, u32)]]| {
            let subjects: Vec<u32> = asked.iter().map(|questions| questions[0].0).collect();
            let by_lane = asked
                .iter()
                .enumerate()
                .flat_map(|(lane, asked)| asked.iter().map(move |question| (lane, question.1)));
            (subjects, by_lane.collect::<Vec<_>>())
        };
        let groups: Vec<_> = by_subject.chunks(LANES).map(group).collect();
        groups.into_iter().flat_map(|(subjects, questions)| {
            self.finish(self.first_pass(&self.similar(&subjects)), questions)
        })
    }

    /// The same from a first pass, for questions that are a lane of it and a predicate.
    pub fn finish(
        &self,
        first_pass: Batch<f32, LANES>,
        questions: Vec<(usize, u32)>,
    ) -> impl Iterator<Item = Vec<f32>> {
        (0..questions.len()).step_by(LANES).flat_map(move |start| {
            let asked = &questions[start..questions.len().min(start + LANES)];
            let mixtures = self
                .similar_predicates(&asked.iter().map(|question| question.1).collect::<Vec<_>>());
            let objects = self.later_passes(
                &first_pass,
                from_fn(|lane| asked.get(lane).map_or(0, |question| question.0)),
                &mixtures,
            );
            (0..asked.len()).map(move |lane| objects.iter().map(|lanes| lanes[lane]).collect())
        })
    }

    /// For up to `N` answers, the amplitude as a sum with a term for each known fact.
    pub fn terms<T: Float, const N: usize>(&self, answers: &[Triple]) -> Vec<Terms> {
        let ids = |id: fn(&Triple) -> u32| answers.iter().map(id).collect::<Vec<_>>();
        let subjects = self.similar::<T, N>(&ids(|answer| answer.subject));
        let predicates = self.similar_predicates::<T, N>(&ids(|answer| answer.predicate));
        let objects = self.similar::<T, N>(&ids(|answer| answer.object));
        let of_answer = |(lane, answer): (usize, &Triple)| {
            let norm = self.tensor.row_weights[answer.subject as usize].sqrt();
            let share = |fact: Triple| {
                let [subject, predicate, object] = fact.ids().map(|id| id as usize);
                (subjects[subject][lane] * predicates[predicate][lane] * objects[object][lane])
                    .into()
                    / norm
            };
            Terms::of_facts(self.tensor.forward_entries(), self.tensor.own_predicates, share)
        };
        answers.iter().enumerate().map(of_answer).collect()
    }

    /// For one question. A product with a Gram matrix reads each fact twice, and a reading serves
    /// its reciprocal too.
    pub fn passes_over_facts(&self, subject: u32, predicate: u32) -> f64 {
        let entities = &self.tensor.entity_gram;
        let predicates = &self.tensor.predicate_gram;
        let (similar, first) =
            entities.counted_filter::<f32, 1>(unit_vectors(entities.size(), &[subject]), self.knee);
        let (mixture, second) = predicates.counted_filter::<f32, 1>(
            unit_vectors(predicates.size(), &[predicate]),
            self.predicate_knee,
        );
        let mut objects = vec![[0.0]; entities.size()];
        for (pair, [amplitude]) in self.tensor.pairs.iter().zip(self.first_pass(&similar)) {
            objects[pair.object as usize][0] += amplitude * mixture[pair.predicate as usize][0];
        }
        let third = entities.counted_filter(objects, self.knee).1;
        (2 * (first + second + third) + 1) as f64
    }

    /// A shot that shows a reciprocal predicate counts as a failure.
    pub fn run_subject(&self, subject: u32, focus: Option<u32>, progress: Progress) -> Run {
        match focus {
            _ if self.is_small() => self.run_whole::<f64>(subject, progress),
            None => self.run_whole::<f32>(subject, progress),
            Some(predicate) => self.run_focused(subject, predicate),
        }
    }

    /// An unlikely predicate takes a tiny share of it, so that share is only right if the whole has
    /// digits to spare.
    fn precise_first_pass<T: Float>(&self, subject: u32) -> Batch<T, 1> {
        narrowed(self.first_pass(&self.similar(&[subject])))
    }

    fn run_whole<T: Float>(&self, subject: u32, progress: Progress) -> Run {
        let tensor = &*self.tensor;
        let first_pass = self.precise_first_pass::<T>(subject);
        let mut pairs = Vec::new();
        let mut amplitudes = Vec::new();
        for predicates in (0..tensor.own_predicates).collect::<Vec<_>>().chunks(LANES) {
            progress(
                "Filtering the objects of each predicate",
                f64::from(predicates[0]) / f64::from(tensor.own_predicates),
            );
            let objects = self.later_passes(
                &first_pass,
                [0; LANES],
                &narrowed(self.similar_predicates(predicates)),
            );
            for (lane, &predicate) in predicates.iter().enumerate() {
                for (object, amplitude) in
                    self.lane_amplitudes(subject, &objects, lane).filter(|entry| entry.1 != 0.0)
                {
                    pairs.push(Pair { predicate, object });
                    amplitudes.push(amplitude);
                }
            }
        }
        Run::from_amplitudes(&pairs, &amplitudes)
    }

    /// One pass: a lane for the asked predicate, and the rest for the weight of the others. Where
    /// those are too many, the heaviest have a lane each, and sums of the rest with random signs
    /// estimate theirs (Hutchinson's method).
    fn run_focused(&self, subject: u32, predicate: u32) -> Run {
        let tensor = &*self.tensor;
        let first_pass = self.precise_first_pass::<f32>(subject);
        let mut energies = vec![0.0; tensor.own_predicates as usize];
        for (pair, [amplitude]) in tensor.pairs.iter().zip(&first_pass) {
            energies[(pair.predicate % tensor.own_predicates) as usize] +=
                f64::from(amplitude * amplitude);
        }
        let others = descending(&energies)
            .into_iter()
            .map(|other| other as u32)
            .filter(|&other| other != predicate);
        let predicates: Vec<u32> = [predicate].into_iter().chain(others).collect();
        let (exact, estimated) = predicates.split_at(if predicates.len() <= LANES {
            predicates.len()
        } else {
            LANES - PROBES
        });
        let mut mixtures = unit_vectors::<f64, LANES>(tensor.predicate_gram.size(), exact);
        let mut random = seeded(0);
        for &other in estimated {
            let share = (PROBES as f64).sqrt().recip();
            mixtures[other as usize][exact.len()..]
                .fill_with(|| if random.random() { share } else { -share });
        }
        let mixtures = narrowed(tensor.predicate_gram.filter(mixtures, self.predicate_knee));
        let objects = self.later_passes(&first_pass, [0; LANES], &mixtures);
        let asked = self
            .lane_amplitudes(subject, &objects, 0)
            .map(|(object, amplitude)| (Pair { predicate, object }, amplitude));
        let (pairs, amplitudes): (Vec<_>, Vec<f64>) = asked.unzip();
        let weights: Vec<f64> = amplitudes.iter().map(|amplitude| amplitude * amplitude).collect();
        let unlisted = (1..LANES)
            .flat_map(|lane| self.lane_amplitudes(subject, &objects, lane))
            .map(|entry| entry.1 * entry.1)
            .sum();
        Run {
            success_is_estimate: !estimated.is_empty(),
            ..Run::with_unlisted(&pairs, &weights, unlisted).signed_by(&pairs, &amplitudes)
        }
    }

    /// Of each object in one lane, after every filter, from a state of length 1.
    fn lane_amplitudes<T: Float>(
        &self,
        subject: u32,
        objects: &Batch<T, LANES>,
        lane: usize,
    ) -> impl Iterator<Item = (u32, f64)> {
        let norm = self.tensor.row_weights[subject as usize].sqrt();
        (0..).zip(objects.iter().map(move |lanes| lanes[lane].into() / norm))
    }
}

fn narrowed<T: Float, const N: usize>(batch: Batch<f64, N>) -> Batch<T, N> {
    batch.into_iter().map(|lanes| lanes.map(T::of)).collect()
}
