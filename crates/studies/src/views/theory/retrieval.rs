//! Lemma 1's figure, and how often the first answers to a question really hold a true one.

use ketgraph_algorithm::rank::{Noise, Rank};
use ketgraph_algorithm::spectrum::{Spectrum, Unfolding};
use ketgraph_algorithm::theory::bounds;
use ketgraph_base::random::sample;
use ketgraph_base::text;
use ketgraph_evaluation::classical::orthogonal::OrthogonalSvd;
use ketgraph_graph::{Graph, Side, Triple, run_of, sorted_once};
use ketgraph_messages::figure::{Axis, Body, Figure, Mark, Series, Tone};

const RETURNS: i32 = 10;
const MOST_QUESTIONS: usize = 300;

/// Of one reconstruction from one subsample.
#[derive(Clone, Copy)]
pub struct Reconstruction {
    pub error: f64,
    /// The share of the questions with a true answer among their first returns.
    pub retrieved: f64,
}

pub struct Sampled {
    pub probability: f64,
    pub truncated: Reconstruction,
    /// By the matrix SVD, as the circuit would.
    pub circuit: Reconstruction,
}

/// Some of the (subject, predicate, ?) that the whole graph can answer.
pub struct Questions {
    facts: Vec<Triple>,
    asked: Vec<(u32, u32)>,
    entities: usize,
}

impl Questions {
    pub fn of(graph: &Graph) -> Self {
        let facts = graph.all_facts();
        let all = sorted_once(facts.iter().map(|fact| (fact.subject, fact.predicate)).collect());
        Self { asked: sample(&all, MOST_QUESTIONS), facts, entities: graph.entities.count() }
    }

    /// `scores` gives one for each entity. Tied answers share their places.
    fn retrieved(&self, scores: impl Fn(u32, u32) -> Vec<f64>) -> f64 {
        let succeeds = |&&(subject, predicate): &&(u32, u32)| {
            let mut scores = scores(subject, predicate);
            let truths =
                run_of(&self.facts, (subject, predicate), |fact| (fact.subject, fact.predicate));
            let taken_out = truths.iter().map(|fact| {
                std::mem::replace(&mut scores[fact.object as usize], f64::NEG_INFINITY)
            });
            let mut rank = Rank::of(taken_out.fold(f64::MIN, f64::max), Noise::PROBABILITY);
            for &score in &scores {
                rank.meet(score, 1);
            }
            rank.value() <= f64::from(RETURNS)
        };
        self.asked.iter().filter(succeeds).count() as f64 / self.asked.len() as f64
    }

    pub fn retrieved_by_tensor(&self, svd: &OrthogonalSvd, rank: usize) -> f64 {
        self.retrieved(|subject, predicate| {
            svd.scores_of_first(rank, Side::Object, subject, predicate)
        })
    }

    pub fn retrieved_by_matrix(&self, seen: &Unfolding, spectrum: &Spectrum, rank: usize) -> f64 {
        let left: Vec<&[f64]> =
            (0..rank.min(spectrum.values.len())).map(|index| spectrum.left_vector(index)).collect();
        let right: Vec<Vec<f64>> =
            left.iter().map(|left| seen.matrix.transposed_times(left)).collect();
        self.retrieved(|subject, predicate| {
            let mut scores = vec![0.0; self.entities];
            let Some(row) = seen.row_of(subject) else { return scores };
            for column in seen.columns_of(predicate) {
                scores[seen.pairs[column].object as usize] =
                    left.iter().zip(&right).map(|(left, right)| left[row] * right[column]).sum();
            }
            scores
        })
    }
}

fn plot(samples: &[Sampled], axis: &str, value: fn(Reconstruction) -> f64) -> Body {
    let series = |name, tone, of: fn(&Sampled) -> Reconstruction| {
        Series::new(
            name,
            Mark::Path,
            tone,
            samples.iter().map(|sample| (sample.probability, value(of(sample)))),
        )
    };
    let lines = vec![
        series("truncated at r", Tone::Blue, |sample| sample.truncated),
        series("matrix SVD at r", Tone::Green, |sample| sample.circuit),
    ];
    Body::plot(
        Axis::from_zero("subsample probability p"),
        Axis::from_zero(axis).including(1.0),
        lines,
        Vec::new(),
    )
}

pub fn figures(samples: &[Sampled]) -> [Figure; 2] {
    let least = samples
        .iter()
        .map(|sample| sample.truncated.error.min(sample.circuit.error))
        .fold(f64::INFINITY, f64::min);
    let silent = if least >= 0.5 {
        format!(" The least error here is {}, so it says nothing.", text::number(least))
    } else {
        String::new()
    };
    let stated = format!(
        "The lemma's least probability of a right answer, from the measured error. It holds for {RETURNS} samples drawn from the whole \
         reconstruction. The paper states it for a question's first {RETURNS} answers, of which it is no promise. It needs ε < 1/2.{silent}"
    );
    let measured = format!(
        "The share of up to {MOST_QUESTIONS} questions (subject, predicate, ?) with a true fact among their first {RETURNS} answers. As in the \
         lemma, a fact that the subsample kept counts too, so this is no score of guessing."
    );
    let promised = plot(samples, "promised probability", |reconstruction| {
        bounds::retrieval_probability(reconstruction.error, RETURNS)
    });
    [
        Figure::new("retrieval", "Lemma 1's promise", stated, promised),
        Figure::new(
            "retrieved",
            "Retrieval, as measured",
            measured,
            plot(samples, "share of questions", |reconstruction| reconstruction.retrieved),
        ),
    ]
}
