//! The pictures and numbers of each engine that has a stage of its own.

use crate::views::soft_filters::{self, points};
use ketgraph_algorithm::engines::blend::{Branch, ObjectClass};
use ketgraph_algorithm::engines::workings::{
    Branches, Particulars, RitzWeight, SketchedSpectrum, SmoothPolynomial, SmoothPolynomials,
    StepApproximation,
};
use ketgraph_base::text;
use ketgraph_messages::figure::{
    Axis, Bar, Bars, Body, Figure, Mark, Report, Rule, Series, Statistic, Tone,
};

pub fn report(particulars: &Particulars) -> Report {
    match particulars {
        Particulars::TwoSided(passes) => Report::of([soft_filters::of_passes(passes)]),
        Particulars::Qsvt(step) => Report::of([polynomial(step)]),
        Particulars::Smooth { polynomials, subject } => smooth(polynomials, subject),
        Particulars::Blend(branches) => blend(branches),
        Particulars::Sampled(spectrum) => sketch(spectrum),
    }
}

/// Of the run's own statistics, which are shown first.
pub fn statistic_keys(particulars: &Particulars) -> &'static [&'static str] {
    match particulars {
        Particulars::TwoSided(_) => &[
            "success_probability",
            "qubits",
            "held_out_rank",
            "knee",
            "steepness",
            "predicate-knee",
            "predicate-steepness",
            "exclusion",
        ],
        Particulars::Qsvt(_) => {
            &["success_probability", "distance_from_ideal", "qubits", "qram_calls"]
        }
        Particulars::Smooth { .. } => &[
            "success_probability",
            "qubits",
            "qram_calls",
            "held_out_rank",
            "knee",
            "predicate-knee",
            "weighting",
        ],
        Particulars::Blend(_) => &["success_probability", "qubits", "qram_calls", "held_out_rank"],
        Particulars::Sampled(_) => &["distance_from_ideal", "accepted"],
    }
}

fn polynomial(step: &StepApproximation) -> Figure {
    let name =
        if step.at_ritz_values { "this subject's Ritz values" } else { "this graph's values" };
    let body = Body::plot(
        Axis::from_zero("singular value σ"),
        Axis::from_zero("gain"),
        vec![
            Series::new("polynomial", Mark::Line, Tone::Green, points(&step.curve)),
            Series::new(name, Mark::Dots, Tone::Red, points(&step.achieved)),
        ],
        vec![Rule::at_x(step.threshold, "τ")],
    );
    let caption = format!(
        "The line is the polynomial of degree {}. The dots are what the sequence of phases really does.",
        step.degree
    );
    Figure::new("polynomial", "The polynomial over the spectrum", caption, body)
}

fn smooth(polynomials: &SmoothPolynomials, subject: &[RitzWeight]) -> Report {
    let statistics = vec![
        Statistic::new("degree", "Degree, for entities", polynomials.entities.degree, text::count),
        Statistic::new(
            "predicate_degree",
            "Degree, for predicates",
            polynomials.predicates.degree,
            text::count,
        ),
    ];
    let figures =
        [soft_filters::of_polynomials(polynomials), first_filter(polynomials.entities, subject)];
    Report { statistics, ..Report::of(figures) }
}

fn first_filter(filter: SmoothPolynomial, subject: &[RitzWeight]) -> Figure {
    let visible = subject.iter().filter(|weight| weight.probability > 1e-9);
    let before: Vec<(f64, f64)> =
        visible.map(|weight| (weight.value, weight.probability)).collect();
    let after: Vec<(f64, f64)> = before
        .iter()
        .map(|&(sigma, weight)| (sigma, weight * filter.gain(sigma).powi(2)))
        .collect();
    let caption = format!(
        "Where the subject's facts lie over the spectrum, by Ritz values that stand in for the singular values. The first \
         filter lets {} of the probability through.",
        text::percent(after.iter().map(|point| point.1).sum())
    );
    let series = vec![
        Series::new("before", Mark::Dots, Tone::Grey, before),
        Series::new("after", Mark::Dots, Tone::Blue, after),
    ];
    let rules = vec![Rule::at_x(filter.knee, "knee")];
    let body =
        Body::plot(Axis::log("singular value σ"), Axis::from_zero("probability"), series, rules);
    Figure::new("first-filter", "The subject in the first filter", caption, body)
}

fn blend(Branches { shares, weights, fitted_facts }: &Branches) -> Report {
    let share = |(branch, &share): (Branch, &f64)| Bar::signed(branch.name(), share);
    let shares = Bars::new(
        Axis::from_zero("share of the final state"),
        Branch::ALL.into_iter().zip(shares).map(share),
    );
    let weight = |branch: Branch| Bar::signed(branch.name(), weights.of(branch).into());
    let gain = |class: ObjectClass| Bar::signed(class.name(), weights.gain(class).into());
    let figures = [
        Figure::new(
            "branches",
            "What each branch gives to this question",
            "Each weighted branch's overlap with their sum. The shares add up to 1.",
            Body::Bars(shares),
        ),
        Figure::new(
            "branch-weights",
            "The weights for this predicate",
            "They are the same for every subject. A negative one takes away what another branch overstates.",
            Body::Bars(Bars::new(Axis::from_zero("weight"), Branch::ALL.map(weight))),
        ),
        Figure::new(
            "gains",
            "What the last look-up lets through",
            "By what the graph already says of an object and this predicate. A known answer gets 0.",
            Body::Bars(Bars::new(
                Axis::from_zero("share of the amplitude").including(1.0),
                ObjectClass::ALL.map(gain),
            )),
        ),
    ];
    let fitted = Statistic::new(
        "fitted_facts",
        "Facts that it was fitted on",
        *fitted_facts as f64,
        text::count,
    );
    Report { statistics: vec![fitted], ..Report::of(figures) }
}

fn sketch(spectrum: &SketchedSpectrum) -> Report {
    let series = |name, mark, tone, values: &[f64]| {
        Series::new(name, mark, tone, (1..=64).map(f64::from).zip(values.iter().copied()))
    };
    let lines = vec![
        series("of X", Mark::Columns, Tone::Sky, &spectrum.of_graph),
        series("of the sketch", Mark::Dots, Tone::Red, &spectrum.of_sketch),
    ];
    let rules = vec![Rule::at_y(spectrum.threshold, "τ")];
    let body =
        Body::plot(Axis::tight("index i"), Axis::from_zero("singular value σ"), lines, rules);
    let caption = "A small sample mistakes its own noise for patterns.";
    let statistics = vec![
        Statistic::new("reads", "Memory reads", spectrum.memory_reads, text::count),
        Statistic::new("facts", "Facts in the graph", spectrum.facts, text::count),
    ];
    Report {
        statistics,
        ..Report::of([Figure::new("sketch", "The sketch's singular values", caption, body)])
    }
}
