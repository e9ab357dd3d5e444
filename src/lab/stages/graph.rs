//! The facts as links, as a slice of the tensor, and as the matrix X.

use super::{Scene, largest};
use crate::error::Result;
use crate::figure::{Body, Diagram, Figure, Heatmap, Link, Node, Tone};
use crate::graph::{Pair, Triple, sorted_once};
use crate::lab::query::largest_first;
use crate::lab::{Reading, Sheet, Status};
use crate::spectrum::add_scaled;
use crate::text;
use std::f64::consts::TAU;

const KNOWN_LINKS: usize = 6;
const GUESSED_LINKS: usize = 4;
const MOST_ROWS: usize = 20;
const MOST_COLUMNS: usize = 30;

pub fn sheet(scene: &Scene) -> Result<Sheet> {
    let (query, rows) = (scene.query, similar_rows(scene));
    let best_guess = guesses(scene).first().map_or(0.0, |guess| guess.1);
    let mut readings = query.some_readings(&["kept_values"]);
    readings.push(Reading::new("best_guess", "Probability of the best guess", best_guess, text::percent));
    let [before, after] = unfoldings(scene, &rows);
    Ok(Sheet { readings, ..Sheet::of([neighbourhood(scene), slice(scene, &rows), before, after]) })
}

/// Answers to the question that are not known facts, best first.
fn guesses(scene: &Scene) -> Vec<(Pair, f64)> {
    scene.query.ranked().into_iter().filter(|entry| scene.query.status(entry.0) != Status::Known).collect()
}

/// The subject's row, then those that share most facts with it. All rows, in order, if they are few.
fn similar_rows(scene: &Scene) -> Vec<usize> {
    let unfolding = &scene.query.encoding().unfolding;
    if unfolding.subjects.len() <= MOST_ROWS {
        return (0..unfolding.subjects.len()).collect();
    }
    let mut shared = vec![0.0; unfolding.subjects.len()];
    unfolding
        .matrix
        .row(scene.query.row)
        .flat_map(|(column, _)| unfolding.transposed.row(column))
        .for_each(|(row, _)| shared[row] += 1.0);
    shared[scene.query.row] += 1.0;
    largest(&shared, MOST_ROWS)
}

fn neighbourhood(scene: &Scene) -> Figure {
    let (query, graph, unfolding) = (scene.query, &scene.query.graph, &scene.query.encoding().unfolding);
    let known = unfolding.matrix.row(query.row).map(|(column, _)| unfolding.pairs[column]);
    let known = largest_first(known.map(|pair| (pair, f64::from(pair.predicate == scene.predicate))));
    let guessed = guesses(scene).into_iter().take(GUESSED_LINKS).filter(|guess| guess.1 >= 0.005);
    let shown: Vec<Pair> = guessed.chain(known.into_iter().take(KNOWN_LINKS)).map(|entry| entry.0).collect();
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
        let (status, (sin, cos)) = (query.status(pair), (TAU * (place as f64 + 0.3) / shown.len() as f64).sin_cos());
        let (label, tip) =
            (graph.entities.shown(pair.object).into(), format!("{}: {}", graph.pair_name(pair), status.name()));
        nodes.push(Node { x: 0.5 + 0.42 * sin, y: 0.47 - 0.43 * cos, label, tip, tone: status.tone(), hand: None });
        links.push(Link {
            from: 0,
            to: place + 1,
            label: graph.predicates.shown(pair.predicate).into(),
            tone: status.tone(),
            dashed: status != Status::Known,
        });
    }
    let legend = Status::ALL.iter().map(|status| (status.name().into(), status.tone())).collect();
    let caption = "Solid links are known facts, at most six of them. Dashed ones are the algorithm's best guesses for the question.";
    Figure::new(
        "neighbourhood",
        "The subject's neighbourhood",
        caption,
        Body::Diagram(Diagram { nodes, links, legend, height: 280.0 }),
    )
}

fn slice(scene: &Scene, rows: &[usize]) -> Figure {
    let (graph, unfolding) = (&scene.query.graph, &scene.query.encoding().unfolding);
    let facts = rows.iter().flat_map(|&row| unfolding.matrix.row(row)).map(|(column, _)| unfolding.pairs[column]);
    let mut objects = match graph.entities.count() <= MOST_COLUMNS {
        true => graph.entities.ids().collect(),
        false => sorted_once(facts.filter(|pair| pair.predicate == scene.predicate).map(|pair| pair.object).collect()),
    };
    objects.truncate(MOST_COLUMNS);
    let cell = |row: usize, object| Triple { subject: unfolding.subjects[row], predicate: scene.predicate, object };
    let map = Heatmap {
        row_title: "subject".into(),
        column_title: "object".into(),
        rows: rows.iter().map(|&row| scene.subject_name(row)).collect(),
        columns: objects.iter().map(|&object| graph.entities.shown(object).into()).collect(),
        values: rows
            .iter()
            .flat_map(|&row| {
                objects.iter().map(move |&object| f64::from(Status::of(graph, cell(row, object)) == Status::Known))
            })
            .collect(),
    };
    let part = if rows.len() < unfolding.subjects.len() {
        " Shown are the subjects most like the one asked about."
    } else {
        ""
    };
    let title = format!("The slice of χ for “{}”", text::shortened(graph.predicates.shown(scene.predicate), 40));
    Figure::new(
        "slice",
        title,
        format!("A filled cell is a known fact. Another predicate has another slice.{part}"),
        Body::Heatmap(map),
    )
}

fn unfoldings(scene: &Scene, rows: &[usize]) -> [Figure; 2] {
    let encoding = scene.query.encoding();
    let (unfolding, kept) = (&encoding.unfolding, vec![1.0; encoding.spectrum.kept(scene.query.setup().threshold)]);
    let mut popularity = vec![0.0; unfolding.pairs.len()];
    rows.iter().flat_map(|&row| unfolding.matrix.row(row)).for_each(|(column, value)| popularity[column] += value);
    let asked = unfolding.columns_of(scene.predicate);
    let first = largest(&popularity[asked.clone()], MOST_COLUMNS / 3)
        .into_iter()
        .map(|place| asked.start + place)
        .collect::<Vec<_>>();
    let others = largest(&popularity, MOST_COLUMNS).into_iter().filter(|column| !first.contains(column));
    let columns = sorted_once(first.iter().copied().chain(others).take(MOST_COLUMNS).collect());
    let figure = |id, title: &str, caption: &str, weights: &dyn Fn(usize) -> Vec<f64>| {
        let entries = |&row: &usize| {
            let weights = weights(row);
            columns.iter().map(move |&column| {
                unfolding.transposed.row(column).map(|(row, value)| value * weights[row]).sum::<f64>()
            })
        };
        let map = Heatmap {
            row_title: "subject".into(),
            column_title: "predicate · object".into(),
            rows: rows.iter().map(|&row| scene.subject_name(row)).collect(),
            columns: columns.iter().map(|&column| scene.column_name(column)).collect(),
            values: rows.iter().flat_map(entries).collect(),
        };
        Figure::new(id, title, caption, Body::Heatmap(map))
    };
    let alone = |row: usize| (0..unfolding.subjects.len()).map(|other| f64::from(other == row)).collect();
    let projected = |row: usize| {
        let mut weights = vec![0.0; unfolding.subjects.len()];
        add_scaled(&mut weights, unfolding.row_norm(row), &encoding.subject_weights(row, &kept));
        weights
    };
    let size = format!(
        "X has {} and {} that are not empty.",
        text::counted(unfolding.subjects.len(), "row"),
        text::counted(unfolding.pairs.len(), "column")
    );
    [
        figure("unfolding", "The matrix X", &format!("The slices laid side by side. {size}"), &alone),
        figure(
            "projected",
            "X after the ideal projection",
            "Only the patterns with σ ≥ τ are left, and they fill in the gaps.",
            &projected,
        ),
    ]
}
