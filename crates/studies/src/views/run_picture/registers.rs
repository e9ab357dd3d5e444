//! Parts 2 and 4: the qRAM tree, and the input register before and after the filters.

use super::Run;
use ketgraph_algorithm::quantum::Registers as Qubits;
use ketgraph_algorithm::spectrum::largest;
use ketgraph_base::text;
use ketgraph_graph::{Graph, Pair, sorted_once};
use ketgraph_messages::figure::run_picture::{Amplitude, Branch, Grid};

const MOST_ROWS: usize = 26;
const MOST_LEAVES: usize = 128;
const MOST_CELLS: usize = 160;
/// Of the largest amplitude. A cell below this would be too faint to see.
const FAINTEST: f64 = 0.02;

pub struct Registers {
    pub grid: Grid,
    pub tree: Vec<Branch>,
    pub before: Vec<Amplitude>,
    pub after: Vec<Amplitude>,
    pub notes: [String; 2],
}

/// The column of each entity. Objects of one predicate lie together, so that each row's cells do.
struct Columns(Vec<usize>);

impl Columns {
    fn of(graph: &Graph) -> Self {
        let mut first_predicate = vec![u32::MAX; graph.entities.count()];
        for fact in graph.train() {
            let first = &mut first_predicate[fact.object as usize];
            *first = fact.predicate.min(*first);
        }
        let order = sorted_once(first_predicate.into_iter().zip(0u32..).collect());
        let mut columns = vec![0; order.len()];
        order
            .into_iter()
            .enumerate()
            .for_each(|(column, (_, entity))| columns[entity as usize] = column);
        Self(columns)
    }
}

/// The `most` largest that have a row, with the `kept` one first and then by size.
fn strongest(
    amplitudes: &[(Pair, f64)],
    rows: &[u32],
    most: usize,
    kept: Option<Pair>,
) -> Vec<(Pair, f64)> {
    let floor =
        FAINTEST * amplitudes.iter().fold(0.0, |largest: f64, entry| largest.max(entry.1.abs()));
    let is_kept = |entry: &&(Pair, f64)| Some(entry.0) == kept;
    let visible: Vec<_> = amplitudes
        .iter()
        .filter(|entry| {
            rows.contains(&entry.0.predicate) && (entry.1.abs() >= floor || is_kept(entry))
        })
        .collect();
    let sizes: Vec<f64> =
        visible.iter().map(|entry| if is_kept(entry) { 2.0 } else { entry.1 }).collect();
    largest(&sizes, most).into_iter().map(|place| *visible[place]).collect()
}

pub fn of(run: &Run) -> Registers {
    let query = run.query;
    let graph = &run.query.graph;
    let known = graph.known_about(query.subject);
    let own = query.engine.runner.loaded(query.row);
    let has_reciprocals = own.is_some();
    let before = own.unwrap_or_else(|| {
        known.iter().map(|fact| (fact.pair(), (known.len() as f64).sqrt().recip())).collect()
    });
    let (after, is_mixed) = signed_amplitudes(run);

    let mut energies = vec![1e-9; graph.predicates.count()];
    before
        .iter()
        .chain(&after)
        .for_each(|(pair, amplitude)| energies[pair.predicate as usize] += amplitude * amplitude);
    energies[run.predicate as usize] = f64::MAX;
    let mut rows: Vec<u32> =
        largest(&energies, MOST_ROWS).into_iter().map(|predicate| predicate as u32).collect();
    rows.sort_unstable();
    let row_of = |predicate: u32| rows.partition_point(|&other| other < predicate);

    let columns = query.dataset.cached(|_| true, || Columns::of(graph));
    let mut leaves = strongest(&before, &rows, MOST_LEAVES, None);
    let cells = strongest(&after, &rows, MOST_CELLS, run.guess);
    leaves.sort_unstable_by_key(|leaf| leaf.0);
    let placed = |&(pair, value): &(Pair, f64)| Amplitude {
        fact: run.fact(pair),
        row: row_of(pair.predicate),
        column: columns.0[pair.object as usize],
        value,
    };
    let part = |shown: usize, all: usize, noun| {
        (shown < all).then(|| format!("Shown are {shown} of {}.", text::counted(all, noun)))
    };
    let before_notes = [
        part(rows.len(), graph.predicates.count(), "predicate"),
        part(leaves.len(), before.len(), "fact"),
        has_reciprocals.then(|| "Facts read backward are loaded too, and not shown.".into()),
    ];
    let after_notes = [
        (query.run.unlisted > 0.0).then(|| "Only the asked predicate is worked out.".into()),
        (cells.len() < after.len()).then(|| "The faintest cells are left out.".into()),
        is_mixed.then(|| "Signs are approximate with this engine.".into()),
    ];
    Registers {
        grid: Grid {
            rows: rows
                .iter()
                .map(|&predicate| (predicate, graph.predicates.shown(predicate).into()))
                .collect(),
            asked_row: row_of(run.predicate),
            columns: graph.entities.count(),
        },
        tree: tree(&leaves, Qubits::of(graph)),
        before: leaves.iter().map(placed).collect(),
        after: cells.iter().map(placed).collect(),
        notes: [before_notes, after_notes]
            .map(|notes| notes.into_iter().flatten().collect::<Vec<String>>().join(" ")),
    }
}

/// The root of each outcome's probability, with its sign. Also whether the state is mixed, and so
/// has no signs of its own: then they are those of the branch in which the clock returns to 0.
fn signed_amplitudes(run: &Run) -> (Vec<(Pair, f64)>, bool) {
    let query = run.query;
    let runner = &run.query.engine.runner;
    let is_mixed = runner.phase_estimation().is_some();
    let by_first_filter = || {
        let amplitudes = run.filter.columns.times(&run.filter.row_weights());
        run.filter
            .pairs
            .iter()
            .zip(amplitudes)
            .filter(|entry| entry.1 < 0.0)
            .map(|entry| *entry.0)
            .collect()
    };
    let negative: Vec<Pair> = match &query.run.negative {
        Some(negative) => negative.clone(),
        None if runner.gains(query.row).is_some() || is_mixed => by_first_filter(),
        None => runner.run_quickly(query.row).negative.unwrap_or_default(),
    };
    let sign = |pair| if negative.binary_search(&pair).is_ok() { -1.0 } else { 1.0 };
    (
        query
            .run
            .outcomes
            .0
            .iter()
            .map(|&(pair, probability)| (pair, sign(pair) * probability.sqrt()))
            .collect(),
        is_mixed,
    )
}

/// The paths from the root to the leaves, which are in the order of their addresses.
fn tree(leaves: &[(Pair, f64)], qubits: Qubits) -> Vec<Branch> {
    let mut branches = Vec::new();
    let mut pending = Vec::from_iter((!leaves.is_empty()).then_some((None, 0, leaves.len())));
    while let Some((parent, first, end)) = pending.pop() {
        let address = |place: usize| qubits.pair_address(leaves[place].0);
        // The qubits that are still undecided where the leaves part.
        let height = u64::BITS - (address(first) ^ address(end - 1)).leading_zeros();
        let amplitude = leaves[first..end].iter().map(|leaf| leaf.1 * leaf.1).sum::<f64>().sqrt();
        if let Some(middle) =
            (first..end).find(|&place| height > 0 && address(place) >> (height - 1) & 1 == 1)
        {
            pending.extend([
                (Some(branches.len()), middle, end),
                (Some(branches.len()), first, middle),
            ]);
        }
        let depth = 1.0 - f64::from(height) / f64::from(qubits.input_qubits().max(1));
        branches.push(Branch { parent, depth, leaves: [first, end], amplitude });
    }
    branches
}
