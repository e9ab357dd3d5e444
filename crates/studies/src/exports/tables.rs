//! Results as CSV or JSON.

use crate::question::{Query, decide};
use crate::views::missing::judged;
use ketgraph_algorithm::quantum::Encoding;
use ketgraph_base::choice::Choice;
use ketgraph_base::error::Result;
use ketgraph_base::progress::Progress;
use ketgraph_evaluation::classical::{Factors, Slot};
use ketgraph_evaluation::missing::{Checked, Guess, Listed, Listing, Scope, Search};
use ketgraph_evaluation::{Evaluation, Evaluator};
use ketgraph_formats::{
    ANSWER_COLUMNS, FACT_COLUMNS, GUESS_COLUMNS, MISTAKE_COLUMNS, NEW_FACT_COLUMNS, RANK_COLUMNS,
    SPLITS_HEADER, split_rows, table_json,
};
use ketgraph_graph::{Graph, Side, Triple};
use ketgraph_messages::figure::{Cell, csv};
use ketgraph_settings::{Config, TableFormat};

const MOST_NEW_FACTS: usize = 1000;

pub(super) fn write(
    format: TableFormat,
    columns: &[&str],
    rows: impl Iterator<Item = Vec<Cell>>,
) -> String {
    let columns: Vec<String> = columns.iter().map(|&name| name.into()).collect();
    match format {
        TableFormat::Csv => csv(&columns, rows),
        TableFormat::Json => table_json(&columns, rows),
    }
}

fn fact_row(graph: &Graph, fact: Triple, more: impl IntoIterator<Item = Cell>) -> Vec<Cell> {
    graph.labels_of(fact).into_iter().map(Cell::from).chain(more).collect()
}

/// With the plausibility switch on, a last column says why an answer is set aside.
pub fn answers(query: &Query, plausible: bool, format: TableFormat) -> String {
    let rows = query.ranked().iter().copied().map(|(pair, probability)| {
        let more = [
            probability.into(),
            (query.shots.hits(pair) as f64).into(),
            query.status(pair).name().into(),
        ];
        let objection = plausible
            .then(|| query.objection(pair).map_or("", |objection| objection.reason()).into());
        fact_row(&query.graph, query.fact(pair), more.into_iter().chain(objection))
    });
    let columns = [&FACT_COLUMNS[..], &ANSWER_COLUMNS].concat();
    write(format, &columns[..6 + usize::from(plausible)], rows)
}

/// The best facts that training lacks, by their strength.
pub fn new_facts(
    evaluator: &Evaluator,
    config: &Config,
    format: TableFormat,
    progress: Progress,
) -> Result<String> {
    let graph = &evaluator.reviewed(Side::Object).graph;
    let search = Search {
        plausible: config.plausible(),
        scope: &Scope::of(&config.into(), graph)?,
        first: &[],
        most_facts: MOST_NEW_FACTS,
        most_work: f64::INFINITY,
        rating: None,
        doing: "Asking about every subject",
    };
    let found =
        evaluator.search(&decide(evaluator, config, progress)?, search, progress, &|_| {})?;
    let row = |Guess { fact, strength }| {
        fact_row(graph, fact, [strength.into(), graph.status(fact).name().into()])
    };
    let rows = found.guesses.kept.into_iter().map(|rated| row(rated.guess));
    Ok(write(format, &[&FACT_COLUMNS[..], &NEW_FACT_COLUMNS].concat(), rows))
}

/// A fact's labels, and then their names.
pub(super) const NAMED_COLUMNS: [&str; 6] =
    ["subject", "predicate", "object", "subject_name", "predicate_name", "object_name"];

fn named_row(graph: &Graph, fact: Triple, more: impl IntoIterator<Item = Cell>) -> Vec<Cell> {
    fact_row(graph, fact, graph.names_of(fact).map(Cell::from).into_iter().chain(more))
}

pub fn missing(Listing { graph, facts, .. }: &Listing, format: TableFormat) -> String {
    let row = |listed: &Listed| {
        let more = [
            listed.guess.strength.into(),
            listed.chance().into(),
            listed.reason.sentence.as_str().into(),
        ];
        named_row(graph, listed.guess.fact, more)
    };
    write(
        format,
        &[&NAMED_COLUMNS[..], &["strength"], &GUESS_COLUMNS].concat(),
        facts.iter().map(row),
    )
}

pub fn mistakes(Checked { graph, facts, .. }: &Checked, format: TableFormat) -> String {
    let row = |listed: &Listed| {
        let likelier = judged::alternative(listed)
            .map_or("", |other| graph.entities.whole(other.guess.fact.object));
        let rank = listed.judgement.as_ref().map(|judgement| judgement.rank);
        named_row(
            graph,
            listed.guess.fact,
            [rank.into(), likelier.into(), judged::explanation(graph, listed).into()],
        )
    };
    write(format, &[&NAMED_COLUMNS[..], &MISTAKE_COLUMNS].concat(), facts.iter().map(row))
}

pub fn spectrum(encoding: &Encoding, format: TableFormat) -> String {
    let values = encoding.spectrum.values.iter().zip(encoding.eigenvalues()).zip(1..);
    let rows = values.map(|((&sigma, lambda), index)| {
        vec![f64::from(index).into(), sigma.into(), lambda.into()]
    });
    write(format, &["index", "singular_value", "eigenvalue"], rows)
}

pub fn splits(graph: &Graph, format: TableFormat) -> String {
    write(format, &SPLITS_HEADER, split_rows(graph))
}

pub fn ranks(evaluation: &Evaluation, format: TableFormat) -> String {
    let rows = evaluation.facts.iter().zip(&evaluation.ranks).map(|(&fact, [object, subject])| {
        fact_row(
            &evaluation.graph,
            fact,
            [object.object.into(), subject.object.into(), object.pair.into()],
        )
    });
    write(format, &[FACT_COLUMNS, RANK_COLUMNS].concat(), rows)
}

/// The numbers share a cell, as a predicate may have more of them than an entity.
pub fn embeddings(graph: &Graph, factors: &Factors, format: TableFormat) -> String {
    let ids = Slot::ALL
        .into_iter()
        .flat_map(|slot| (0..factors.count(slot) as u32).map(move |id| (slot, id)));
    let rows = ids.map(|(slot, id)| {
        let labels = if slot == Slot::Predicate { &graph.predicates } else { &graph.entities };
        let count = labels.count() as u32;
        let role = if id < count {
            ["subject", "predicate", "object"][slot as usize]
        } else {
            "reciprocal"
        };
        let numbers: Vec<_> = factors.embedding(slot, id).iter().map(f32::to_string).collect();
        vec![
            role.into(),
            labels.whole(id % count).into(),
            format!("[{}]", numbers.join(",")).into(),
        ]
    });
    write(format, &["role", "label", "embedding"], rows)
}
