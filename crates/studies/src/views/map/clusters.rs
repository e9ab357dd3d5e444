//! Groups of things with like facts, by spherical k-means on the rows of the graph's matrix.

use ketgraph_graph::{Pair, Triple, sorted_once};

const MOST_CLUSTERS: usize = 4;
const LEAST_THINGS_A_CLUSTER: usize = 3;
const ROUNDS: usize = 6;

/// A thing's columns: what it has, and what has it.
type Row = Vec<usize>;

fn rows(entities: usize, links: &[Triple]) -> (Vec<Row>, usize) {
    let held = |fact: &Triple| {
        [(fact.subject, (false, fact.pair())), (fact.object, (true, fact.transposed().pair()))]
    };
    let columns: Vec<(bool, Pair)> =
        sorted_once(links.iter().flat_map(held).map(|entry| entry.1).collect());
    let mut rows = vec![Row::new(); entities];
    for (entity, column) in links.iter().flat_map(held) {
        rows[entity as usize].push(columns.partition_point(|&other| other < column));
    }
    (rows, columns.len())
}

/// Of length 1.
fn centre<'a>(members: impl Iterator<Item = &'a Row>, columns: usize) -> Vec<f64> {
    let mut sum = vec![0.0; columns];
    for &column in members.flatten() {
        sum[column] += 1.0;
    }
    let length = sum.iter().map(|entry| entry * entry).sum::<f64>().sqrt().max(1.0);
    sum.into_iter().map(|entry| entry / length).collect()
}

/// The nearest centre, and the cosine to it.
fn nearest(row: &Row, centres: &[Vec<f64>]) -> (usize, f64) {
    let cosine = |centre: &Vec<f64>| {
        row.iter().map(|&column| centre[column]).sum::<f64>() / (row.len() as f64).sqrt()
    };
    centres
        .iter()
        .map(cosine)
        .enumerate()
        .max_by(|left, right| left.1.total_cmp(&right.1))
        .unwrap_or_default()
}

/// By entity. One without a link is in none.
pub fn clusters(entities: usize, links: &[Triple]) -> Vec<Option<usize>> {
    let (rows, columns) = rows(entities, links);
    let mut linked: Vec<&Row> = rows.iter().filter(|row| !row.is_empty()).collect();
    linked.sort_by_key(|row| std::cmp::Reverse(row.len()));
    let mut centres = Vec::new();
    for _ in 0..(linked.len() / LEAST_THINGS_A_CLUSTER).clamp(1, MOST_CLUSTERS) {
        let cosine = |row: &Row| nearest(row, &centres).1;
        let farthest =
            linked.iter().copied().min_by(|left, right| cosine(left).total_cmp(&cosine(right)));
        centres.push(centre(farthest.into_iter(), columns));
    }
    for _ in 0..ROUNDS {
        let places: Vec<usize> = linked.iter().map(|row| nearest(row, &centres).0).collect();
        for (cluster, own) in centres.iter_mut().enumerate() {
            let members = linked.iter().zip(&places).filter(|entry| *entry.1 == cluster);
            *own = centre(members.map(|entry| *entry.0), columns);
        }
    }
    rows.iter().map(|row| (!row.is_empty()).then(|| nearest(row, &centres).0)).collect()
}
