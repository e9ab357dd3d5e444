//! The paper's circuit on a corner of World, gate by gate, for the front page's story.

use ketgraph_algorithm::quantum::paper::PaperCircuit;
use ketgraph_algorithm::quantum::{Clock, Encoding, PhaseEstimation, Registers, on_state_vector};
use ketgraph_algorithm::spectrum::largest;
use ketgraph_base::error::{Error, Result};
use ketgraph_base::progress::SILENT;
use ketgraph_base::random::seeded;
use ketgraph_formats::builtin_graph;
use ketgraph_graph::{Graph, GraphBuilder, Pair, Split};
use ketgraph_messages::story::{Story, StoryColumn, StoryPattern, StoryRun};
use rand::Rng;

// Three groups of countries that anyone can place, so that each strong pattern has a plain name.
const SUBJECTS: [&str; 10] = [
    "Guatemala",
    "Honduras",
    "El Salvador",
    "Nicaragua",
    "Spain",
    "Italy",
    "France",
    "Mali",
    "Senegal",
    "Togo",
];
const COLUMNS: [[&str; 2]; 8] = [
    ["is in", "Americas"],
    ["is part of", "Central America"],
    ["speaks", "Spanish"],
    ["is in", "Europe"],
    ["pays in", "Euro"],
    ["speaks", "French"],
    ["is part of", "Western Africa"],
    ["is in", "Africa"],
];
/// The first is asked for. The others are the gaps that any real graph has.
const HIDDEN: [[&str; 3]; 4] = [
    ["El Salvador", "speaks", "Spanish"],
    ["Nicaragua", "is in", "Americas"],
    ["Italy", "pays in", "Euro"],
    ["Senegal", "is part of", "Western Africa"],
];
const CLOCK_QUBITS: u32 = 6;
const THRESHOLD_STEP: f64 = 0.2;
/// In the gap between the strong patterns and the weak ones.
const USUAL_THRESHOLD: f64 = 1.6;
const SHOTS: usize = 1000;

fn corner_of_world() -> Result<Graph> {
    let world = builtin_graph("world")?;
    let mut builder = GraphBuilder::default();
    for &fact in Split::ALL.iter().flat_map(|&split| world.facts(split)) {
        let labels @ [subject, predicate, object] = world.labels_of(fact);
        if SUBJECTS.contains(&subject) && COLUMNS.contains(&[predicate, object]) {
            builder.add(if HIDDEN.contains(&labels) { Split::Test } else { Split::Train }, labels);
        }
    }
    Ok(builder.finish()?.0)
}

/// The table's rows and columns, as places in the unfolding.
struct Places {
    rows: Vec<usize>,
    columns: Vec<usize>,
}

impl Places {
    fn of(graph: &Graph, encoding: &Encoding) -> Option<Self> {
        let unfolding = &encoding.unfolding;
        let row = |subject: &&str| unfolding.row_of(graph.entity(subject).ok()?);
        let column = |[predicate, object]: &[&str; 2]| {
            let pair = Pair {
                predicate: graph.predicate(predicate).ok()?,
                object: graph.entity(object).ok()?,
            };
            unfolding.pairs.binary_search(&pair).ok()
        };
        let rows = SUBJECTS.iter().map(row).collect::<Option<_>>()?;
        Some(Self { rows, columns: COLUMNS.iter().map(column).collect::<Option<_>>()? })
    }

    fn cells<T>(&self, entry: impl Fn(usize, usize) -> T) -> Vec<T> {
        let of_row =
            |&row: &usize| Vec::from_iter(self.columns.iter().map(|&column| entry(row, column)));
        self.rows.iter().flat_map(of_row).collect()
    }
}

fn pattern(encoding: &Encoding, places: &Places, index: usize) -> StoryPattern {
    let strength = encoding.spectrum.values[index];
    let left = encoding.spectrum.left_vector(index);
    let right = encoding.right_vector(index);
    let mut main_columns =
        largest(&Vec::from_iter(places.columns.iter().map(|&column| right[column])), 2);
    main_columns.sort_unstable();
    let parts = places.cells(|row, column| strength * left[row] * right[column]);
    StoryPattern { strength, main_columns, parts }
}

/// Also gives the probability of passing the flag.
fn circuit_run(
    encoding: &Encoding,
    places: &Places,
    row: usize,
    threshold: f64,
) -> (StoryRun, f64) {
    let clock = Clock::for_graph(encoding, CLOCK_QUBITS, None);
    let cutoff = clock.cutoff(threshold * threshold / encoding.norm_squared) as usize;
    let estimation = PhaseEstimation { clock, cutoff, copies_per_tick: None };
    let run = on_state_vector::run(PaperCircuit::compact(encoding, row, estimation), SILENT);
    let probability = |&column: &usize| run.outcomes.probability(encoding.unfolding.pairs[column]);
    let passing =
        encoding.eigenvalues().into_iter().map(|lambda| estimation.passing(lambda)).collect();
    let probabilities = places.columns.iter().map(probability).collect();
    (StoryRun { threshold, passing, probabilities }, run.success_probability)
}

fn shots(run: &StoryRun, success_probability: f64) -> Vec<Option<usize>> {
    let mut random = seeded(1);
    let mut shot = || {
        let mut left: f64 = random.random();
        run.probabilities.iter().position(|probability| {
            left -= probability * success_probability;
            left < 0.0
        })
    };
    (0..SHOTS).map(|_| shot()).collect()
}

pub fn run() -> Result<Story> {
    let graph = corner_of_world()?;
    let encoding = Encoding::new(graph.train(), Registers::of(&graph), COLUMNS.len(), SILENT);
    let [subject, predicate, object] = HIDDEN[0];
    let lacking = || Error::Unavailable("World lacks a fact that the story is about.".into());
    let places = Places::of(&graph, &encoding).ok_or_else(lacking)?;
    let asked_row = SUBJECTS.iter().position(|&name| name == subject).ok_or_else(lacking)?;
    let hidden_column =
        COLUMNS.iter().position(|&pair| pair == [predicate, object]).ok_or_else(lacking)?;
    let row = places.rows[asked_row];

    let unfolding = &encoding.unfolding;
    let qubits = encoding.registers.input_qubits() as usize;
    let column = |([predicate, object], &place): (&[&str; 2], &usize)| StoryColumn {
        predicate: predicate.to_string(),
        object: object.to_string(),
        bits: format!("{:0qubits$b}", encoding.registers.pair_address(unfolding.pairs[place])),
    };
    let entry = |row, column| {
        unfolding.matrix.row(row).find(|entry| entry.0 == column).map(|entry| entry.1)
    };
    let loaded = |&column: &usize| entry(row, column).unwrap_or(0.0) / unfolding.row_norm(row);
    let thresholds = (0..).map(|step| f64::from(step) * THRESHOLD_STEP);
    let below_the_largest =
        thresholds.take_while(|&threshold| threshold < encoding.spectrum.values[0]);
    let (runs, successes): (Vec<_>, Vec<_>) =
        below_the_largest.map(|threshold| circuit_run(&encoding, &places, row, threshold)).unzip();
    let usual_run = (USUAL_THRESHOLD / THRESHOLD_STEP).round() as usize;
    Ok(Story {
        subjects: SUBJECTS.map(String::from).into(),
        columns: COLUMNS.iter().zip(&places.columns).map(column).collect(),
        is_known: places.cells(|row, column| entry(row, column).is_some()),
        asked_row,
        hidden_column,
        patterns: (0..encoding.spectrum.values.len())
            .map(|index| pattern(&encoding, &places, index))
            .collect(),
        loaded: places.columns.iter().map(loaded).collect(),
        shots: shots(&runs[usual_run], successes[usual_run]),
        runs,
        usual_run,
    })
}
