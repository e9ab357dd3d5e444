//! Whether a circuit is worth it, in words and numbers.

use ketgraph_base::choice::Choice;
use ketgraph_base::text;
use ketgraph_evaluation::classical::LocalMethod;
use ketgraph_evaluation::tradeoff::{Classical, Field, Point, Tradeoff, Way};
use ketgraph_messages::figure::{Report, Statistic};
use ketgraph_settings::{Config, Engine, Origin};

/// Of the exact projection's MRR.
const USUAL_TARGET: f64 = 0.9;
/// Where the projection is poor, the target is this far above counting, since less is not worth
/// paying for.
const LEAD_OVER_COUNTS: f64 = 0.05;

pub fn target(tradeoff: &Tradeoff, config: &Config) -> f64 {
    let usual = (USUAL_TARGET * tradeoff.ideal)
        .max(tradeoff.rivals.counts.validation + LEAD_OVER_COUNTS)
        .min(1.0);
    config.target().unwrap_or((100.0 * usual).round() / 100.0)
}

fn cheapest_circuit(tradeoff: &Tradeoff, target: f64) -> Option<(Engine, &Point)> {
    let circuits =
        tradeoff.lines.iter().filter(|line| line.engine.about().origin != Origin::Classical);
    let reached = circuits.filter_map(|line| Some((line.engine, line.reaching(target)?)));
    reached.min_by(|left, right| left.1.calls.total_cmp(&right.1.calls))
}

pub fn statistics(tradeoff: &Tradeoff, target: f64) -> Vec<Statistic> {
    let circuit = cheapest_circuit(tradeoff, target).map(|(_, point)| point.calls);
    let classical = tradeoff.rivals.cheapest(target).map(|rival| rival.calls);
    let all = [
        ("target", "Target MRR", Some(target)),
        ("cheapest_calls", "Calls of the cheapest circuit", circuit),
        (
            "calls_per_fact",
            "Its calls for each fact",
            circuit.map(|calls| calls / tradeoff.rivals.facts),
        ),
        ("classical_calls", "Calls of the cheapest classical method", classical.map(f64::round)),
        (
            "times_dearer",
            "The circuit's calls for each of those",
            circuit.zip(classical).map(|(circuit, classical)| circuit / classical),
        ),
    ];
    all.into_iter()
        .filter_map(|(key, label, value)| Some(Statistic::new(key, label, value?, text::number)))
        .collect()
}

fn in_words(rival: Classical) -> String {
    let how = match rival.way {
        Way::Counts => "counting which answers are common".into(),
        Way::Local(LocalMethod::Filter) => "reading only the subject's neighbours".into(),
        Way::Local(LocalMethod::Walks(walks)) => {
            format!("{walks} random walks to similar subjects")
        }
        Way::Local(LocalMethod::Probes(_)) => "looking for similar subjects at random".into(),
        Way::WholeGraph(..) | Way::Solve(..) => "reading the whole graph".into(),
    };
    format!(
        "An ordinary computer takes {}, by {how}, and scores {:.2}.",
        text::counted(rival.calls.round() as usize, "call"),
        rival.test
    )
}

pub fn verdict(tradeoff: &Tradeoff, target: f64) -> String {
    let mrr = text::number(target);
    let none =
        if tradeoff.field == Field::FirstLook { "No circuit in the chart" } else { "No circuit" };
    let rival = tradeoff.rivals.cheapest(target);
    let ordinary =
        in_words(rival.or(tradeoff.rivals.whole_graph).unwrap_or(tradeoff.rivals.counts));
    let Some((engine, point)) = cheapest_circuit(tradeoff, target) else {
        return format!(
            "{none} reaches an MRR of {mrr} on this graph, at any number of memory calls. {ordinary}"
        );
    };
    let judgement = if rival.is_none_or(|rival| point.calls < rival.calls) {
        "A circuit is cheaper here, if a perfect qRAM is already filled and a call costs no more than reading a fact"
            .into()
    } else {
        format!("{none} is worth it on this graph")
    };
    let papers =
        tradeoff.lines.iter().find(|line| line.engine == Engine::Swap && engine != Engine::Swap);
    let papers = papers.and_then(|line| line.reaching(target));
    let papers = papers
        .map(|point| {
            format!(" The paper's own circuit, swap, takes {}.", text::number(point.calls))
        })
        .unwrap_or_default();
    format!(
        "{judgement}. For an MRR of {mrr} the cheapest, {}, takes {} memory calls a question, and scores {:.2} on the test facts. {ordinary}{papers}",
        engine.name(),
        text::number(point.calls),
        point.test.mean
    )
}

/// The calls that one question takes at the same quality: classically, by the cheapest circuit and
/// by the paper's own.
pub fn headline(tradeoff: &Tradeoff, config: &Config) -> Report {
    let target = target(tradeoff, config);
    let papers = tradeoff
        .lines
        .iter()
        .find(|line| line.engine == Engine::Swap)
        .and_then(|line| line.reaching(target));
    let mut statistics = statistics(tradeoff, target);
    statistics.push(Statistic::new("facts", "Known facts", tradeoff.rivals.facts, text::count));
    statistics.extend(papers.map(|point| {
        Statistic::new("papers_calls", "Calls of the paper's circuit", point.calls, text::number)
    }));
    Report { verdict: Some(verdict(tradeoff, target)), statistics, ..Report::default() }
}
