//! The density matrix that is left when the subject is traced out, and its eigenvectors.

use super::StageContext;
use crate::views::answer_figures;
use ketgraph_algorithm::quantum::Encoding;
use ketgraph_algorithm::spectrum::largest;
use ketgraph_base::text;
use ketgraph_graph::sorted_once;
use ketgraph_messages::figure::{Axis, Bar, Bars, Body, Figure, Heatmap, Report, Statistic, Table};
use nalgebra::DMatrix;

const MOST_COLUMNS: usize = 24;
const BARS: usize = 10;

/// ρ's entries among some of the unfolding's columns.
pub fn block(encoding: &Encoding, columns: &[usize]) -> DMatrix<f64> {
    let mut factor = DMatrix::zeros(encoding.unfolding.subjects.len(), columns.len());
    for (place, &column) in columns.iter().enumerate() {
        encoding
            .unfolding
            .transposed
            .row(column)
            .for_each(|(row, value)| factor[(row, place)] = value);
    }
    factor.tr_mul(&factor) / encoding.norm_squared
}

pub fn report(context: &StageContext) -> Report {
    let encoding = &*context.encoding;
    let index = context.component(context.encoding.spectrum.values.len());
    let left = encoding.spectrum.left_vector(index);
    let right = encoding.right_vector(index);
    let pairs = encoding.unfolding.pairs.len();
    let popularity: Vec<f64> =
        (0..pairs).map(|column| encoding.unfolding.transposed.row(column).len() as f64).collect();
    let columns = sorted_once(largest(&popularity, MOST_COLUMNS));
    let names: Vec<String> = columns.iter().map(|&column| context.column_name(column)).collect();
    let title = || String::from("predicate · object");
    let map = Heatmap {
        row_title: title(),
        column_title: title(),
        rows: names.clone(),
        columns: names,
        values: block(encoding, &columns).as_slice().into(),
        drawn_order: Default::default(),
    };
    let [order, _] = map.block_order();
    let map = Heatmap { drawn_order: [order.clone(), order], ..map };
    let part = if pairs > columns.len() {
        format!(" Shown are the {MOST_COLUMNS} commonest of {}.", text::counted(pairs, "pair"))
    } else {
        String::new()
    };
    // A singular vector's sign is arbitrary; its largest entry is shown positive.
    let sign = largest(left, 1).first().map_or(1.0, |&row| left[row].signum());
    let bars = |vector: &[f64], name: &dyn Fn(usize) -> String| {
        Body::Bars(Bars::new(
            Axis::from_zero("entry"),
            largest(vector, BARS)
                .into_iter()
                .map(|place| Bar::signed(name(place), sign * vector[place])),
        ))
    };
    let whole = |vector: &[f64], name: &dyn Fn(usize) -> String| {
        let row = |(place, entry): (usize, &f64)| {
            vec![name(place).as_str().into(), (sign * entry).into()]
        };
        Table::new(&["name", "entry"], vector.iter().enumerate().map(row))
    };
    let figures = [
        Figure::new(
            "rho",
            "The partial trace ρ",
            format!(
                "An entry counts the subjects that have both pairs, divided by the number of facts.{part}"
            ),
            Body::Heatmap(map),
        ),
        answer_figures::spectrum(encoding, context.threshold),
        Figure::new(
            "subjects",
            format!("Who makes up pattern {}", index + 1),
            "The largest entries of the left singular vector u.",
            bars(left, &|row| context.subject_name(row)),
        )
        .with_whole_data(whole(left, &|row| context.subject_name(row))),
        Figure::new(
            "pairs",
            "What they have in common",
            "The largest entries of the right singular vector v, an eigenvector of ρ.",
            bars(&right, &|column| context.column_name(column)),
        )
        .with_whole_data(whole(&right, &|column| context.column_name(column))),
    ];
    let statistics = vec![
        Statistic::new(
            "sigma",
            "Its singular value σ",
            encoding.spectrum.values[index],
            text::number,
        ),
        Statistic::new("lambda", "Its eigenvalue λ", encoding.eigenvalues()[index], text::number),
        Statistic::new(
            "overlap",
            "Its share of the subject, β²",
            encoding.overlaps(context.row)[index].powi(2),
            text::percent,
        ),
    ];
    Report { statistics, ..Report::of(figures) }
}
