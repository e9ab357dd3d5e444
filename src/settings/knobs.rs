//! Every setting: its name, its limits, its default and the line that explains it.

use super::{Kind, Knob};
use crate::classical;
use crate::formats::Format;
use crate::quantum::Engine;

/// Whole numbers stay below this so that a float holds them exactly.
const LARGEST_WHOLE: f64 = 1e15;

pub const STAGES: [&str; 11] =
    ["graph", "qram", "rho", "swap", "phase", "projection", "measurement", "two-sided", "qsvt", "amplify", "sampled"];

pub const PANEL_NAMES: [&str; 13] = [
    "header",
    "intro",
    "question",
    "answers",
    "spectrum",
    "readings",
    "settings",
    "amplitudes",
    "clock",
    "shots",
    "map",
    "text",
    "pictures",
];

fn is_panel(name: &str) -> bool {
    PANEL_NAMES.contains(&name)
}

fn is_lockable(name: &str) -> bool {
    name == "all" || named(name).is_some()
}

macro_rules! knobs {
    ($(#[$doc:meta])* $group:ident: $($name:ident = $key:literal, $label:literal, $kind:expr, $default:literal, $help:literal;)*) => {
        $(pub static $name: Knob = Knob { key: $key, label: $label, help: $help, kind: $kind, default: $default };)*
        $(#[$doc])*
        pub static $group: &[&Knob] = &[$(&$name),*];
    };
}

knobs! {
    /// What is asked.
    QUESTION:
    SUBJECT = "subject", "Subject", Kind::Text, "", "The entity that the question is about.";
    PREDICATE = "predicate", "Predicate", Kind::Text, "", "The relation whose objects are wanted.";
}

knobs! {
    /// How a question is run.
    MACHINE:
    ENGINE = "engine", "Engine", Kind::Choice(&Engine::NAMES), "swap", "How the algorithm is simulated.";
    TAU = "tau", "Threshold τ", Kind::Real(0.0..=f64::MAX), "",
        "Singular values below τ are treated as noise and projected away.";
    CLOCK = "clock", "Clock qubits", Kind::Whole(1.0..=64.0), "6",
        "Each one more reads the eigenvalues twice as finely and doubles the running time.";
    COPIES = "copies", "Copies a tick", Kind::Whole(1.0..=LARGEST_WHOLE), "10000000",
        "Copies of ρ used up in each tick of the clock. With too few, the state blurs into ρ.";
    RANGE = "range", "Clock range Λ", Kind::Real(1e-9..=1e3), "",
        "The clock's full scale. By default 1.25 times ρ's largest eigenvalue, which a real machine would not know: \
         it knows only that eigenvalues are at most 1.";
    PASSES = "passes", "Passes", Kind::Choice(&["2", "3"]), "3",
        "Two filter (predicate, object) and then the object. The third adds reciprocal facts and filters the predicate.";
    KNEE = "knee", "Knee a", Kind::Real(0.0..=f64::MAX), "", "The singular value at which the smooth filter lets half through.";
    STEEPNESS = "steepness", "Steepness q", Kind::Real(0.1..=50.0), "", "The higher, the more the smooth filter is like a step.";
    PREDICATE_KNEE = "predicate-knee", "Third knee", Kind::Real(0.0..=f64::MAX), "", "The knee of the pass on the predicate register.";
    PREDICATE_STEEPNESS = "predicate-steepness", "Third steepness", Kind::Real(0.1..=50.0), "", "The steepness of that pass.";
    EXCLUSION = "exclusion", "Exclusion", Kind::Real(0.0..=1.0), "",
        "The share of a guess's amplitude to remove if the subject already has that object under another predicate.";
    DEGREE = "degree", "Degree", Kind::Whole(2.0..=2000.0), "400",
        "Of the polynomial, rounded down to even. A higher one has a sharper step, at two qRAM calls a degree.";
    SAMPLES = "samples", "Samples", Kind::Whole(1.0..=1e12), "10000", "How many rows, columns and entries the classical sampler draws.";
    ROUNDS = "rounds", "Amplify", Kind::Whole(0.0..=1e6), "0",
        "Rounds of amplitude amplification, which is not from the paper. Each runs the circuit twice more.";
    SHOTS = "shots", "Shots", Kind::Whole(0.0..=LARGEST_WHOLE), "10000",
        "How often the whole circuit is run. Each run yields at most one answer.";
    SEED = "seed", "Seed", Kind::Whole(0.0..=LARGEST_WHOLE), "1", "The same seed gives the same random draws.";
}

/// The engines, then the trained models.
const METHODS: [&str; Engine::NAMES.len() + classical::Kind::NAMES.len()] = {
    let mut names = [""; _];
    let (engines, models) = names.split_at_mut(Engine::NAMES.len());
    engines.copy_from_slice(&Engine::NAMES);
    models.copy_from_slice(&classical::Kind::NAMES);
    names
};

knobs! {
    /// What is scored, and how.
    SCORING:
    METHOD = "method", "Method", Kind::Choice(&METHODS), "ideal", "An engine, or a classical model to train.";
    SCORES = "scores", "Scores", Kind::Choice(&["exact", "shots"]), "exact",
        "Rank an engine's answers by exact probability, or by their hits in a number of shots for each subject.";
    SPLIT = "split", "Split", Kind::Choice(&["test", "valid"]), "test", "The facts to score. Choose settings on valid, never on test.";
}

knobs! {
    /// How a classical model is trained; what is not given depends on the model and the graph's size.
    TRAINING:
    RANK = "rank", "Rank R", Kind::Whole(1.0..=2048.0), "", "The length of an embedding.";
    GAMMA = "gamma", "Penalty γ", Kind::Real(0.0..=1e3), "", "How hard Tensor SVD's factors are pushed toward orthonormal.";
    SUBSAMPLE = "p", "Subsample p", Kind::Real(1e-4..=100.0), "", "The share of facts assumed seen: Tensor SVD aims at 1/p for a fact.";
    EPOCHS = "epochs", "Epochs", Kind::Whole(1.0..=1e6), "", "Passes over the facts, at most. The best on validation is kept.";
    RATE = "rate", "Learning rate", Kind::Real(1e-6..=100.0), "", "The size of a step, relative to the size of a parameter.";
    DECAY = "decay", "Decay", Kind::Real(0.0..=1e3), "", "The cost of long embeddings: N3 for complex-n3, squared length for the others.";
    NEGATIVES = "negatives", "Negatives", Kind::Whole(0.0..=4096.0), "", "Wrong answers drawn for each fact. 0 takes all, exactly.";
    ZERO_WEIGHT = "zero-weight", "Zero weight", Kind::Real(0.0..=1e3), "", "What one zero counts in the squared error, beside one fact.";
    RELATION_WEIGHT = "relation-weight", "Relation weight", Kind::Real(0.0..=1e3), "", "What predicting the predicate counts in complex-n3.";
    BATCH = "batch", "Batch", Kind::Whole(1.0..=1e9), "", "Facts for each step.";
}

knobs! {
    /// What the paper's theorems are asked.
    THEORY:
    TRUNCATION = "truncation", "Rank r", Kind::Whole(1.0..=64.0), "16", "How many components the truncated tensor SVD keeps.";
    PROJECTION = "projection", "Threshold τ", Kind::Real(0.0..=f64::MAX), "",
        "The projected tensor SVD keeps components with |σ| ≥ τ. By default, the size of the r-th.";
    NOISE = "noise", "Noise share ε̃", Kind::Real(1e-3..=10.0), "0.5", "How large the noise of subsampling may be, beside the tensor.";
    TAIL = "tail", "Tail share ε₁", Kind::Real(1e-3..=10.0), "0.1", "How much may lie in components that τ cuts off.";
    FAILURE = "failure", "Failure δ", Kind::Real(1e-9..=1.0), "0.1", "The probability with which a bound may fail.";
}

knobs! {
    /// What a stage's pictures show.
    PICTURES:
    FRAME = "frame", "Frame", Kind::Whole(0.0..=LARGEST_WHOLE), "", "How far into a stage the pictures are. By default, its end.";
    VECTOR = "vector", "Your vector", Kind::Text, "", "Up to 16 signed numbers, such as 3 -1 0 2, in place of the subject's row.";
    COMPONENT = "component", "Singular vector", Kind::Whole(1.0..=1e4), "1", "The one to look at; 1 has the largest singular value.";
    SCHEME = "scheme", "Swap", Kind::Choice(&["plain", "weighted"]), "plain",
        "Lemma A8's plain swap with copies of ρ, or Lemma A9's weighted swap with a uniform ancilla.";
    SWAPS = "swaps", "Swaps", Kind::Whole(1.0..=1000.0), "30", "The same evolution is cut into this many partial swaps.";
    OBJECT = "object", "Object", Kind::Text, "", "The answer to explain.";
}

knobs! {
    /// What is assumed about larger graphs and about machines.
    ASSUMPTIONS:
    GROWTH = "growth", "Growth of κ", Kind::Real(0.0..=0.5), "0.2",
        "κ = ‖X‖ / τ grows as the number of facts to this power. The paper's polylogarithmic time assumes 0.";
    LAYER_TIME = "layer-time", "qRAM layer, s", Kind::Real(1e-15..=1.0), "1e-6", "Seconds for one layer of a qRAM call, which has a layer for each qubit.";
    CLASSICAL_TIME = "classical-time", "Classical step, s", Kind::Real(1e-18..=1.0), "1e-9", "Seconds for one multiplication, or one step down the tree.";
    SWEEPS = "sweeps", "Classical sweeps", Kind::Real(1.0..=1e6), "10", "Passes over the facts for each singular vector that a sparse SVD finds.";
}

knobs! {
    /// How files are read; what is not given is guessed.
    READING:
    FORMAT = "format", "Format", Kind::Choice(&Format::NAMES), "", "Guessed from the content and the name.";
    ENCODING = "encoding", "Encoding", Kind::Text, "", "Such as utf-8, utf-16le, windows-1252, macintosh or shift_jis.";
    SEPARATOR = "separator", "Separator", Kind::Choice(&["tab", "semicolon", "pipe", "comma", "spaces"]), "",
        "What stands between the cells of a row.";
    HEADER = "header", "Header", Kind::Choice(&["yes", "no"]), "", "Whether the first row names the columns.";
    COLUMNS = "columns", "Columns", Kind::Text, "",
        "Their order, such as spo or sop; or the numbers of the subject, predicate and object columns, such as 2,3,5.";
    TRUTH = "truth", "Truth column", Kind::Choice(&["use", "invert", "ignore"]), "",
        "With a further column of 0/1 or true/false: load its true rows, its false rows, or all.";
    SHEET = "sheet", "Sheet", Kind::Text, "", "The worksheet's name. By default, the first with three columns.";
    LITERALS = "literals", "RDF literals", Kind::Choice(&["keep", "drop"]), "keep",
        "Keep strings and numbers as entities, or drop the facts that have them.";
    BASE = "base", "Base IRI", Kind::Text, "file:///", "What relative IRIs in Turtle are relative to.";
    BAD_ROWS = "bad-rows", "Bad rows", Kind::Choice(&["refuse", "skip"]), "refuse", "Stop at a row that is not a fact, or skip and count it.";
}

knobs! {
    /// What is done to a graph after reading it.
    SHAPING:
    HOLDOUT = "holdout", "Hold out", Kind::Real(0.0..=0.9), "",
        "The share of the facts to hide from the algorithm, half for validation and half for testing; 0.2 is usual.";
    SPLIT_SEED = "split-seed", "Split seed", Kind::Whole(0.0..=LARGEST_WHOLE), "1", "The same seed hides the same facts.";
    DENSEST = "densest", "Densest part", Kind::Whole(1.0..=1e9), "", "Keep at most this many entities: the best connected ones.";
}

knobs! {
    /// What the page shows.
    VIEW:
    DATA = "data", "Graph", Kind::Text, "kinship", "A built-in graph's name, or the mark of a loaded file.";
    PAGE = "page", "Page", Kind::Choice(&["ask", "steps", "lessons", "evaluate", "theory", "costs", "data"]), "ask", "The page to show.";
    STAGE = "stage", "Stage", Kind::Choice(&STAGES), "graph", "The stage of the run to show.";
    LESSON = "lesson", "Lesson", Kind::Text, "", "The name of a lesson's file.";
    PANELS = "panels", "Panels", Kind::List(is_panel), "", "The parts to show, with commas between. By default, all.";
    LOCK = "lock", "Locked", Kind::List(is_lockable), "", "Settings that the reader cannot change, with commas between; or all.";
    KNOWN = "known", "Known facts", Kind::Choice(&["show", "hide"]), "show", "Whether answers include known facts.";
}

pub fn all() -> impl Iterator<Item = &'static Knob> {
    [QUESTION, MACHINE, SCORING, TRAINING, THEORY, PICTURES, ASSUMPTIONS, READING, SHAPING, VIEW]
        .into_iter()
        .flatten()
        .copied()
}

pub fn named(key: &str) -> Option<&'static Knob> {
    all().find(|knob| knob.key == key)
}
