//! The facts as links, as a slice of the tensor, and as the matrix X.

use super::StageContext;
use crate::views::answer_figures::status_legend;
use ketgraph_algorithm::spectrum::{add_scaled, largest, largest_first};
use ketgraph_base::text;
use ketgraph_graph::{Pair, Status, Triple, sorted_once};
use ketgraph_messages::figure::{
    Body, Diagram, Figure, Heatmap, Link, Node, Report, Statistic, Tone,
};
use std::f64::consts::TAU;

const KNOWN_LINKS: usize = 6;
const GUESSED_LINKS: usize = 4;
const MOST_ROWS: usize = 20;
const MOST_COLUMNS: usize = 30;

pub fn report(context: &StageContext) -> Report {
    let query = context.query;
    let rows = similar_rows(context);
    let best_guess = guesses(context).first().map_or(0.0, |guess| guess.1);
    let mut statistics = query.some_statistics(&["kept_values"]);
    statistics.push(Statistic::new(
        "best_guess",
        "Probability of the best guess",
        best_guess,
        text::percent,
    ));
    let [before, after] = unfoldings(context, &rows);
    Report {
        statistics,
        ..Report::of([neighbourhood(context), slice(context, &rows), before, after])
    }
}

/// Answers to the question that are not known facts, best first.
fn guesses(context: &StageContext) -> Vec<(Pair, f64)> {
    context
        .query
        .ranked()
        .iter()
        .copied()
        .filter(|entry| context.query.status(entry.0) != Status::Known)
        .collect()
}

/// The subject's row, then those that share most facts with it. All rows, in order, if they are
/// few.
fn similar_rows(context: &StageContext) -> Vec<usize> {
    let unfolding = &context.encoding.unfolding;
    if unfolding.subjects.len() <= MOST_ROWS {
        return (0..unfolding.subjects.len()).collect();
    }
    let mut shared = vec![0.0; unfolding.subjects.len()];
    unfolding
        .matrix
        .row(context.row)
        .flat_map(|(column, _)| unfolding.transposed.row(column))
        .for_each(|(row, _)| shared[row] += 1.0);
    shared[context.row] += 1.0;
    largest(&shared, MOST_ROWS)
}

fn neighbourhood(context: &StageContext) -> Figure {
    let query = context.query;
    let graph = &context.query.graph;
    let unfolding = &context.encoding.unfolding;
    let known = unfolding.matrix.row(context.row).map(|(column, _)| unfolding.pairs[column]);
    let known =
        largest_first(known.map(|pair| (pair, f64::from(pair.predicate == context.predicate))));
    let guessed = guesses(context).into_iter().take(GUESSED_LINKS).filter(|guess| guess.1 >= 0.005);
    let shown: Vec<Pair> =
        guessed.chain(known.into_iter().take(KNOWN_LINKS)).map(|entry| entry.0).collect();
    let centre = graph.entities.shown(query.subject);
    let mut nodes = vec![Node {
        x: 0.5,
        y: 0.47,
        label: centre.into(),
        tip: format!("{centre}: the subject"),
        tone: Tone::Ink,
        hand: None,
    }];
    let mut links = Vec::new();
    for (place, &pair) in shown.iter().enumerate() {
        let status = query.status(pair);
        let (sin, cos) = (TAU * (place as f64 + 0.3) / shown.len() as f64).sin_cos();
        let label = graph.entities.shown(pair.object).into();
        let tip = format!("{}: {}", graph.pair_name(pair), status.label());
        nodes.push(Node {
            x: 0.5 + 0.42 * sin,
            y: 0.47 - 0.43 * cos,
            label,
            tip,
            tone: Tone::of(status),
            hand: None,
        });
        links.push(Link {
            from: 0,
            to: place + 1,
            label: graph.predicates.shown(pair.predicate).into(),
            tone: Tone::of(status),
            dashed: status != Status::Known,
        });
    }
    let legend = status_legend();
    let caption = "Solid links are known facts, at most six of them. Dashed ones are the algorithm's best guesses for the question.";
    Figure::new(
        "neighbourhood",
        "The subject's neighbourhood",
        caption,
        Body::Diagram(Diagram { nodes, links, legend, height: 280.0, boxed: false }),
    )
}

fn slice(context: &StageContext, rows: &[usize]) -> Figure {
    let graph = &context.query.graph;
    let unfolding = &context.encoding.unfolding;
    let facts = rows
        .iter()
        .flat_map(|&row| unfolding.matrix.row(row))
        .map(|(column, _)| unfolding.pairs[column]);
    let mut objects = if graph.entities.count() <= MOST_COLUMNS {
        graph.entities.ids().collect()
    } else {
        sorted_once(
            facts
                .filter(|pair| pair.predicate == context.predicate)
                .map(|pair| pair.object)
                .collect(),
        )
    };
    objects.truncate(MOST_COLUMNS);
    let cell = |row: usize, object| Triple {
        subject: unfolding.subjects[row],
        predicate: context.predicate,
        object,
    };
    let map = Heatmap {
        drawn_order: Default::default(),
        row_title: "subject".into(),
        column_title: "object".into(),
        rows: rows.iter().map(|&row| context.subject_name(row)).collect(),
        columns: objects.iter().map(|&object| graph.entities.shown(object).into()).collect(),
        values: rows
            .iter()
            .flat_map(|&row| {
                objects
                    .iter()
                    .map(move |&object| f64::from(graph.status(cell(row, object)) == Status::Known))
            })
            .collect(),
    };
    let part = if rows.len() < unfolding.subjects.len() {
        " Shown are the subjects most like the one asked about."
    } else {
        ""
    };
    let title = format!(
        "The slice of χ for “{}”",
        text::shortened(graph.predicates.shown(context.predicate), 40)
    );
    Figure::new(
        "slice",
        title,
        format!("A filled cell is a known fact. Another predicate has another slice.{part}"),
        Body::Heatmap(Heatmap { drawn_order: map.block_order(), ..map }),
    )
}

fn unfoldings(context: &StageContext, rows: &[usize]) -> [Figure; 2] {
    let encoding = &*context.encoding;
    let unfolding = &encoding.unfolding;
    let kept = vec![1.0; encoding.spectrum.kept(context.threshold)];
    let mut popularity = vec![0.0; unfolding.pairs.len()];
    rows.iter()
        .flat_map(|&row| unfolding.matrix.row(row))
        .for_each(|(column, value)| popularity[column] += value);
    let asked = unfolding.columns_of(context.predicate);
    let first = largest(&popularity[asked.clone()], MOST_COLUMNS / 3)
        .into_iter()
        .map(|place| asked.start + place)
        .collect::<Vec<_>>();
    let others =
        largest(&popularity, MOST_COLUMNS).into_iter().filter(|column| !first.contains(column));
    let columns = sorted_once(first.iter().copied().chain(others).take(MOST_COLUMNS).collect());
    let heatmap = |weights: &dyn Fn(usize) -> Vec<f64>| {
        let entries = |&row: &usize| {
            let weights = weights(row);
            columns.iter().map(move |&column| {
                unfolding
                    .transposed
                    .row(column)
                    .map(|(row, value)| value * weights[row])
                    .sum::<f64>()
            })
        };
        Heatmap {
            row_title: "subject".into(),
            column_title: "predicate · object".into(),
            rows: rows.iter().map(|&row| context.subject_name(row)).collect(),
            columns: columns.iter().map(|&column| context.column_name(column)).collect(),
            values: rows.iter().flat_map(entries).collect(),
            drawn_order: Default::default(),
        }
    };
    let alone =
        |row: usize| (0..unfolding.subjects.len()).map(|other| f64::from(other == row)).collect();
    let projected = |row: usize| {
        let mut weights = vec![0.0; unfolding.subjects.len()];
        add_scaled(
            &mut weights,
            unfolding.row_norm(row),
            &encoding.subject_weights(&*encoding.spectrum, row, &kept),
        );
        weights
    };
    let size = format!(
        "X has {} and {} that are not empty.",
        text::counted(unfolding.subjects.len(), "row"),
        text::counted(unfolding.pairs.len(), "column")
    );
    let order = heatmap(&alone).block_order();
    let figure = |id, title: &str, caption: &str, weights: &dyn Fn(usize) -> Vec<f64>| {
        Figure::new(
            id,
            title,
            caption,
            Body::Heatmap(Heatmap { drawn_order: order.clone(), ..heatmap(weights) }),
        )
    };
    let left = if encoding.spectrum.reaches(context.threshold) {
        "Only the patterns with σ ≥ τ are left, and they fill in the gaps.".into()
    } else {
        format!(
            "τ keeps more patterns than have been found, so this shows the {} strongest alone.",
            kept.len()
        )
    };
    [
        figure(
            "unfolding",
            "The matrix X",
            &format!("The slices laid side by side, with similar rows together. {size}"),
            &alone,
        ),
        figure("projected", "X after the ideal projection", &left, &projected),
    ]
}
