//! Where one answer's amplitude came from.

use crate::question::{Effort, Query, Question};
use ketgraph_algorithm::engines::workings::Contributions;
use ketgraph_algorithm::engines::{Parts, Support};
use ketgraph_algorithm::spectrum::{largest, largest_first};
use ketgraph_base::error::Result;
use ketgraph_base::progress::Progress;
use ketgraph_base::text;
use ketgraph_evaluation::Evaluator;
use ketgraph_graph::{Pair, Status, Triple};
use ketgraph_messages::figure::{Axis, Bar, Bars, Body, Figure, Report, Statistic};
use ketgraph_settings::Config;

const BARS: usize = 8;

pub fn report(evaluator: &Evaluator, config: &Config, progress: Progress) -> Result<Report> {
    let graph = &evaluator.reviewed(config.asked().side()).graph;
    let mut notes = Vec::new();
    let object = graph.entity(&config.opened_answer().unwrap_or_default())?;
    let question = Question::or_default(graph, config, &mut notes);
    let query = Query::new(evaluator, question, config, Effort::AskedPredicate, progress)?;
    let pair = Pair { predicate: question.predicate.unwrap_or_default(), object };
    let runner = &query.engine.runner;
    if query.engine.engine.about().is_trained && query.status(pair) == Status::Known {
        notes.push("This fact is known, and the engine flags known answers out.".into());
        return Ok(Report { notes, ..Report::default() });
    }
    let mut report = if let Some(contributions) = runner.contributions(graph, query.row, pair) {
        by_known_facts(&query, contributions)
    } else {
        let parts = runner
            .parts(&query.dataset, &[Triple::new(query.subject, pair)])
            .pop()
            .unwrap_or_default();
        let is_split = parts.headline().is_some() || !parts.branches.is_empty();
        if is_split && runner.gains(query.row).is_none() {
            by_parts(&query, &parts)
        } else {
            by_gains(&query, pair)
        }
    };
    if query.status(pair) != Status::Known && query.run.outcomes.probability(pair) > 0.0 {
        report.verdict = Some(query.reason(pair).sentence);
    }
    report.notes.splice(0..0, notes);
    Ok(report)
}

/// The amplitude is a sum with a term for each known fact, so the largest terms are its reasons.
fn by_known_facts(query: &Query, Contributions { by_fact, by_entity }: Contributions) -> Report {
    const MOST_PARTS: usize = 8;
    let graph = &query.graph;
    let amplitude: f64 = by_entity.iter().sum();
    let bars = |parts: Vec<(String, f64)>| {
        Body::Bars(Bars::parts_of(amplitude, Axis::from_zero("part of the amplitude"), parts))
    };
    let named_fact =
        |(fact, part): (Triple, f64)| (graph.fact_name(fact.facing(query.asked)), part);
    let named_entity =
        |entity: usize| (graph.entities.shown(entity as u32).into(), by_entity[entity]);
    let figures = [
        Figure::new(
            "by-fact",
            "From known facts",
            "A known fact lends amplitude as far as its subject, its predicate and its object each resemble this answer's. \
             It may be read backward.",
            bars(largest_first(by_fact).into_iter().take(MOST_PARTS).map(named_fact).collect()),
        ),
        Figure::new(
            "by-subject",
            "From similar entities",
            format!(
                "The same amplitude, by the entity that stands in for “{}”.",
                text::shortened(graph.entities.shown(query.subject), 60)
            ),
            bars(largest(&by_entity, MOST_PARTS).into_iter().map(named_entity).collect()),
        ),
    ];
    let statistics =
        vec![Statistic::new("amplitude", "Amplitude, before rescaling", amplitude, text::number)];
    Report { statistics, ..Report::of(figures) }
}

fn by_parts(query: &Query, parts: &Parts) -> Report {
    let axis = || Axis::from_zero("part of the amplitude");
    let name = |fact| query.graph.fact_name(query.graph.as_written(fact).facing(query.asked));
    let named = |&(support, term): &(Support, f64)| match support {
        Support::Fact(fact) => Some((name(fact), term)),
        Support::Walk(first, second) => Some((format!("{}; {}", name(first), name(second)), term)),
        Support::Common | Support::Resemblance | Support::Itself => None,
    };
    let terms: Vec<(String, f64)> = parts.terms.largest.iter().filter_map(named).collect();
    let mut figures = Vec::new();
    let mut amplitude = parts.terms.sum;
    let mut caption =
        "A known fact lends amplitude as far as it resembles this answer. It may be read backward.";
    if !parts.branches.is_empty() {
        amplitude = parts.branches.iter().map(|branch| branch.1).sum();
        caption = "The amplitude of the branch that gave most, by the facts that it rests on.";
        let bars = largest_first(parts.branches.iter().copied())
            .into_iter()
            .filter(|branch| branch.1 != 0.0);
        let bars = Bars::new(axis(), bars.map(|(name, part)| Bar::signed(name, part)));
        let about =
            "Each branch's amplitude for this answer, with its weight. They add up to the whole.";
        figures.push(Figure::new("by-branch", "From the branches", about, Body::Bars(bars)));
    }
    if !terms.is_empty() {
        figures.push(Figure::new(
            "by-fact",
            "From known facts",
            caption,
            Body::Bars(Bars::parts_of(parts.terms.sum, axis(), terms)),
        ));
    }
    let statistics =
        vec![Statistic::new("amplitude", "Amplitude, before rescaling", amplitude, text::number)];
    Report { statistics, ..Report::of(figures) }
}

/// For an engine whose rows are those of X.
fn by_gains(query: &Query, pair: Pair) -> Report {
    let encoding = query.encoding();
    let mut notes = Vec::new();
    let (basis, gains) = query.engine.runner.gains(query.row).unwrap_or_else(|| {
        notes.push(
            "This run cannot be split by X's singular vectors, so this explains the ideal projection at τ.".into(),
        );
        let kept = query.engine.settings.threshold.map_or(0, |threshold| encoding.spectrum.kept(threshold));
        (encoding.spectrum.clone(), vec![1.0; kept])
    });
    let Ok(column) = encoding.unfolding.pairs.binary_search(&pair) else {
        notes.push("No subject is known to have this pair, so no singular vector of X has any amplitude on it.".into());
        return Report { notes, ..Report::default() };
    };
    let holders: Vec<usize> =
        encoding.unfolding.transposed.row(column).map(|entry| entry.0).collect();
    let entries = basis.entries(&[query.row]).into_iter().zip(basis.entries(&holders));
    let norm = encoding.unfolding.row_norm(query.row);
    let by_vector: Vec<f64> =
        gains.iter().zip(entries).map(|(gain, (own, others))| gain * own / norm * others).collect();
    let weights = encoding.subject_weights(&*basis, query.row, &gains);
    let by_holder: Vec<f64> = holders.iter().map(|&row| weights[row]).collect();

    let bars = |parts: &[f64], name: &dyn Fn(usize) -> String| {
        let shown = largest(parts, BARS).into_iter().map(|index| (name(index), parts[index]));
        Body::Bars(Bars::parts_of(
            parts.iter().sum(),
            Axis::from_zero("part of the amplitude"),
            shown,
        ))
    };
    let has_clock = query.engine.runner.phase_estimation().is_some();
    let branch = if has_clock {
        " This is the branch in which the clock returns to 0, with perfect evolution."
    } else {
        ""
    };
    let stand_ins = if basis.is_stand_in() {
        " The patterns are this subject's Ritz vectors, which stand in for them."
    } else {
        ""
    };
    let figures = [
        Figure::new(
            "by-subject",
            "From similar subjects",
            format!(
                "Subjects known to have “{}” lend it amplitude, in proportion to how they resemble this one.",
                text::shortened(&query.graph.pair_name(pair), 60)
            ),
            bars(&by_holder, &|place| {
                query.graph.entities.shown(encoding.unfolding.subjects[holders[place]]).into()
            }),
        ),
        Figure::new(
            "by-vector",
            "From singular vectors",
            format!("The same amplitude, split by the pattern that carried it.{branch}{stand_ins}"),
            bars(&by_vector, &|index| {
                format!("no. {}, σ = {}", index + 1, text::number(basis.values()[index]))
            }),
        ),
    ];
    let statistics = vec![Statistic::new(
        "amplitude",
        "Amplitude, before rescaling",
        by_vector.iter().sum(),
        text::number,
    )];
    Report { statistics, notes, ..Report::of(figures) }
}
