//! How well each kind of two-step walk predicts each predicate.

use super::steps::{Step, Steps};
use crate::engines::smooth::Tensor;
use ketgraph_base::random::seeded;
use ketgraph_graph::run_of;
use rand::seq::SliceRandom;
use std::cmp::Reverse;

/// Walks that are counted. Past it a seeded sample of the subjects stands in for all.
const MOST_WALKS: usize = 120_000_000;
/// Added to a kind's sum of squares, so that a rare kind is not taken for a sure one.
const DOUBT: f32 = 10.0;

/// For each predicate. Those with the largest factors are kept.
const MOST_PATHS: usize = 2000;

/// The walks whose steps have these predicates, and a factor for them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Path {
    pub first: u32,
    pub second: u32,
    pub factor: f32,
}

/// The walks of one kind that ended where a fact with one predicate did.
#[derive(Clone, Copy, Default)]
struct Agreement {
    weight: f32,
    times: u32,
}

/// For each predicate its sorted paths, each with the least-squares factor by which that kind alone
/// predicts it. The second step and the predicted fact have `related` predicates.
pub fn predictive_paths(tensor: &Tensor, steps: &Steps, related: &[usize]) -> Vec<Vec<Path>> {
    let sides = 2 * tensor.own_predicates as usize;
    let mut starts: Vec<Vec<(u32, &[Step])>> = vec![Vec::new(); sides];
    for subject in sampled_subjects(tensor, steps) {
        steps
            .by_predicate(subject)
            .for_each(|run| starts[run[0].predicate as usize].push((subject, run)));
    }
    let mut counter = Counter::new(tensor, steps, related);
    let mut paths = vec![Vec::new(); sides];
    for (first, starts) in (0..).zip(starts) {
        for (subject, first_steps) in starts {
            counter.count(subject, first_steps);
        }
        for cell in counter.agreeing.drain(..) {
            let agreement = std::mem::take(&mut counter.agreements[cell]);
            let second = related[cell / related.len()];
            if agreement.times > 1 {
                let factor = agreement.weight / (counter.squares[second] + DOUBT);
                paths[related[cell % related.len()]].push(Path {
                    first,
                    second: second as u32,
                    factor,
                });
            }
        }
        counter.squares.fill(0.0);
    }
    paths.into_iter().map(strongest).collect()
}

fn strongest(mut paths: Vec<Path>) -> Vec<Path> {
    if paths.len() > MOST_PATHS {
        paths.select_nth_unstable_by_key(MOST_PATHS, |path| {
            (Reverse(path.factor.to_bits()), path.first, path.second)
        });
        paths.truncate(MOST_PATHS);
        paths.shrink_to_fit();
    }
    paths.sort_unstable_by_key(|path| (path.first, path.second));
    paths
}

fn sampled_subjects(tensor: &Tensor, steps: &Steps) -> Vec<u32> {
    let mut subjects = tensor.subjects.clone();
    subjects.shuffle(&mut seeded(0));
    let mut walks = 0;
    let is_affordable = |&subject: &u32| {
        let before = walks;
        walks +=
            steps.from(subject).iter().map(|step| steps.from(step.object).len()).sum::<usize>();
        before < MOST_WALKS
    };
    subjects.into_iter().take_while(is_affordable).collect()
}

/// The sums for the walks that start with one predicate.
struct Counter<'a> {
    steps: &'a Steps,
    /// By the second predicate.
    squares: Vec<f32>,
    /// Each predicate's place among the related ones.
    places: Vec<Option<usize>>,
    width: usize,
    /// A row for each second predicate and a column for each predicted one; and the cells that are
    /// not empty.
    agreements: Vec<Agreement>,
    agreeing: Vec<usize>,
    /// Kept empty between subjects: the weight that reaches each of the tensor's pairs, and the
    /// steps that led there.
    reached: Vec<f32>,
    last_steps: Vec<Step>,
    is_neighbour: Vec<bool>,
}

impl<'a> Counter<'a> {
    fn new(tensor: &Tensor, steps: &'a Steps, related: &[usize]) -> Self {
        let mut places = vec![None; 2 * tensor.own_predicates as usize];
        related.iter().enumerate().for_each(|(place, &predicate)| places[predicate] = Some(place));
        Self {
            steps,
            squares: vec![0.0; 2 * tensor.own_predicates as usize],
            places,
            width: related.len(),
            agreements: vec![Agreement::default(); related.len() * related.len()],
            agreeing: Vec::new(),
            reached: vec![0.0; tensor.pairs.len()],
            last_steps: Vec::new(),
            is_neighbour: vec![false; tensor.entities()],
        }
    }

    fn count(&mut self, subject: u32, first_steps: &[Step]) {
        for first in first_steps {
            for second in
                self.steps.from(first.object).iter().filter(|second| second.object != subject)
            {
                let reached = &mut self.reached[second.column as usize];
                if *reached == 0.0 {
                    self.last_steps.push(*second);
                }
                *reached += first.weight * second.weight;
            }
        }
        let mut own = self.steps.from(subject).to_vec();
        own.sort_unstable_by_key(|step| step.object);
        for step in &own {
            self.is_neighbour[step.object as usize] = true;
        }
        for last in self.last_steps.drain(..) {
            let weight = std::mem::take(&mut self.reached[last.column as usize]);
            self.squares[last.predicate as usize] += weight * weight;
            let Some(row) = self.places[last.predicate as usize]
                .filter(|_| self.is_neighbour[last.object as usize])
            else {
                continue;
            };
            let direct = run_of(&own, last.object, |step| step.object);
            for column in direct.iter().filter_map(|step| self.places[step.predicate as usize]) {
                let agreement = &mut self.agreements[row * self.width + column];
                if agreement.times == 0 {
                    self.agreeing.push(row * self.width + column);
                }
                agreement.weight += weight;
                agreement.times += 1;
            }
        }
        for step in &own {
            self.is_neighbour[step.object as usize] = false;
        }
    }
}
