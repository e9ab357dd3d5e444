//! The pictures of `smooth`: its filters, what they do to a subject, and where an answer came from.

use super::filters::Filters;
use super::gates::{self, ACCURACY};
use crate::figure::{Axis, Bars, Body, Figure, Mark, Report, Rule, Series, Statistic, Tone};
use crate::graph::{Graph, Side, Triple};
use crate::progress::Progress;
use crate::spectrum::{Basis, KrylovSpace, largest, largest_first};
use crate::text;
use std::collections::BTreeMap;

const BARS: usize = 8;
const RITZ_VALUES: usize = 48;
/// For the front page, which must not wait.
#[cfg(any(feature = "workers", test))]
pub const FEW_RITZ_VECTORS: usize = 16;

fn gain(sigma: f64, knee: f64) -> f64 {
    1.0 / (1.0 + (knee / sigma).powi(2))
}

pub fn curves(filters: &Filters) -> Figure {
    let least = 0.3;
    let most = filters.tensor.norm_squared.sqrt();
    let curve = |name, tone, knee: f64| {
        let sigmas = (0..=80).map(|point| least * (most / least).powf(f64::from(point) / 80.0));
        Series::new(name, Mark::Line, tone, sigmas.map(|sigma| (sigma, gain(sigma, knee))))
    };
    let series = vec![
        curve("subjects and objects", Tone::Blue, filters.knee),
        curve("predicates", Tone::Orange, filters.predicate_knee),
    ];
    let [entities, predicates] = gates::degrees(filters).map(text::count);
    let caption = format!(
        "Weak patterns are damped, and none is cut off. Polynomials of degree {entities} and {predicates} follow these \
         curves to within {}. The result comes from sparse solves with the curves themselves, and not from gates.",
        text::number(ACCURACY)
    );
    let body = Body::plot(Axis::log("singular value σ"), Axis::from_zero("gain").including(1.0), series, Vec::new());
    Figure::new("spectrum", "The smooth filters", caption, body)
}

pub fn stage(filters: &Filters, subject: u32, progress: Progress) -> Report {
    let [entities, predicates] = gates::degrees(filters);
    let statistics = vec![
        Statistic::new("degree", "Degree, for entities", entities, text::count),
        Statistic::new("predicate_degree", "Degree, for predicates", predicates, text::count),
    ];
    Report { statistics, ..Report::of([curves(filters), first_filter(filters, subject, progress)]) }
}

/// The subject's Ritz vectors, and their gains.
pub fn ritz_vectors(filters: &Filters, subject: usize, most: usize, progress: Progress) -> (KrylovSpace, Vec<f64>) {
    let gram = &filters.tensor.entity_gram;
    let gain = |sigma| gain(sigma, filters.knee);
    let space = KrylovSpace::new(
        &|vector| gram.times_vector(vector),
        gram.size(),
        subject,
        &|sigma| vec![gain(sigma)],
        most,
        progress,
    );
    let gains = space.values().iter().copied().map(gain).collect();
    (space, gains)
}

fn first_filter(filters: &Filters, subject: u32, progress: Progress) -> Figure {
    let row = subject as usize;
    let norm = filters.tensor.row_weights[subject as usize].sqrt();
    let (space, _) = ritz_vectors(filters, row, RITZ_VALUES, progress);
    let overlaps =
        space.values().iter().zip(space.entries(&[row])).map(|(&sigma, entry)| (sigma, sigma * entry / norm));
    let before: Vec<(f64, f64)> =
        overlaps.map(|(sigma, beta)| (sigma, beta * beta)).filter(|point| point.1 > 1e-9).collect();
    let after: Vec<(f64, f64)> =
        before.iter().map(|&(sigma, weight)| (sigma, weight * gain(sigma, filters.knee).powi(2))).collect();
    let caption = format!(
        "Where the subject's facts lie over the spectrum, by Ritz values that stand in for the singular values. The first \
         filter lets {} of the probability through.",
        text::percent(after.iter().map(|point| point.1).sum())
    );
    let series = vec![
        Series::new("before", Mark::Dots, Tone::Grey, before),
        Series::new("after", Mark::Dots, Tone::Blue, after),
    ];
    let body = Body::plot(
        Axis::log("singular value σ"),
        Axis::from_zero("probability"),
        series,
        vec![Rule::at_x(filters.knee, "knee")],
    );
    Figure::new("first-filter", "The subject in the first filter", caption, body)
}

/// The amplitude is a sum with a term for each known fact, so the largest terms are its reasons.
pub fn explain(filters: &Filters, graph: &Graph, asked: Side, answer: Triple) -> Report {
    let tensor = &*filters.tensor;
    let ends = filters.similar::<f64, 2>(&[answer.subject, answer.object]);
    let predicates = filters.similar_predicates::<f64, 1>(&[answer.predicate]);
    let norm = tensor.row_weights[answer.subject as usize].sqrt();
    let mut by_fact = BTreeMap::<Triple, f64>::new();
    let mut by_subject = vec![0.0; tensor.entities()];
    for (fact, weight) in tensor.entries() {
        let [subject, predicate, object] = fact.ids().map(|id| id as usize);
        let part = ends[subject][0] * weight * predicates[predicate][0] * ends[object][1] / norm;
        by_subject[subject] += part;
        if part.abs() > 1e-12 {
            *by_fact.entry(graph.as_written(fact)).or_default() += part;
        }
    }
    let amplitude: f64 = by_subject.iter().sum();
    let bars = |parts: Vec<(String, f64)>| {
        Body::Bars(Bars::parts_of(amplitude, Axis::from_zero("part of the amplitude"), parts))
    };
    let facts =
        largest_first(by_fact).into_iter().take(BARS).map(|(fact, part)| (graph.fact_name(fact.facing(asked)), part));
    let subjects = largest(&by_subject, BARS)
        .into_iter()
        .map(|entity| (graph.entities.shown(entity as u32).into(), by_subject[entity]));
    let figures = [
        Figure::new(
            "by-fact",
            "From known facts",
            "A known fact lends amplitude as far as its subject, its predicate and its object each resemble this answer's. \
             It may be read backward.",
            bars(facts.collect()),
        ),
        Figure::new(
            "by-subject",
            "From similar entities",
            format!(
                "The same amplitude, by the entity that stands in for “{}”.",
                text::shortened(graph.entities.shown(answer.subject), 60)
            ),
            bars(subjects.collect()),
        ),
    ];
    let statistics = vec![Statistic::new("amplitude", "Amplitude, before rescaling", amplitude, text::number)];
    Report { statistics, ..Report::of(figures) }
}
