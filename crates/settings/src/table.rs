//! Every setting: its type, its name, its limits, its default and the line that explains it.

use super::choices::*;
use super::group::group;
use super::groups::{ScopeSettings, TheorySettings, TrainingSettings};
use super::setting::{Setting, ValueKind};
use super::{
    Adjustments, Edits, EngineChoice, EngineSettings, LabelList, Method, Rounds, Sample, Shares,
    Slider, SwapScheme, ViewSettings,
};
use ketgraph_base::choice::Choice;
use ketgraph_graph::Split;
use ketgraph_graph::reading::{
    BadRows, FinalDot, Format, Literals, Mirrors, ReadOptions, Separator, ShapeOptions, Truth,
};

/// Whole numbers stay below this so that a float holds them exactly.
const LARGEST_WHOLE: f64 = 1e15;
pub const MOST_ROUNDS: f64 = 1e6;
/// Of the true facts. Toward 1, the number of missing ones grows without bound.
pub const MOST_MISSING_SHARE: f64 = 0.9;

group! {
    /// What is asked.
    QUESTION;
    subject: Option<String>,
        SUBJECT = "subject", "Subject", ValueKind::Text, "",
        "The entity that the question is about.";
    predicate: Option<String>,
        PREDICATE = "predicate", "Predicate", ValueKind::Text, "",
        "The relation that is asked about.";
    object: Option<String>,
        OBJECT = "object", "Object", ValueKind::Text, "",
        "The answer to explain; or, if subjects are asked for, the entity that the question is about.";
    asked: Asked,
        ASK = "ask", "Ask for", ValueKind::Choice(Asked::names), "object",
        "The part of the fact that is left open.";
}

group! {
    /// How a question is run, whatever the engine.
    RUN;
    engine: EngineChoice,
        ENGINE = "engine", "Engine", ValueKind::Choice(EngineChoice::names), "swap",
        "How the algorithm is simulated. best takes blend, unless validation prefers another; auto takes the best of \
         those that need no fitted weights.";
    rounds: Rounds,
        ROUNDS = "rounds", "Amplify", ValueKind::WholeOr("auto", 0.0..=MOST_ROUNDS), "0",
        "Rounds of amplitude amplification, which is not from the paper. Each runs the circuit twice more. auto takes as \
         many as the shots need to show the best guess.",
        Slider::linear(0.0, 30.0, 1.0);
    shots: u64,
        SHOTS = "shots", "Shots", ValueKind::Whole(0.0..=LARGEST_WHOLE), "10000",
        "How often the whole circuit is run. Each run yields at most one answer.",
        Slider::Decades { from: 0.0, to: 7.0 };
    plausible: bool,
        PLAUSIBLE = "plausible", "Plausible only", ValueKind::Choice(bool::names), "no",
        "Set aside guesses that break what training shows of a predicate, such as a second object where there is \
         usually one. This step is classical.";
}

group! {
    /// The list of missing facts.
    GUESSES;
    top: Option<usize>,
        TOP = "top", "Length of the list", ValueKind::Whole(1.0..=1e4), "",
        "How many to list. By default, 100 missing facts or mistakes, and 15 answers in a table.";
    missing_share: Option<f64>,
        MISSING_SHARE = "missing-share", "Missing share", ValueKind::Real(0.0..=MOST_MISSING_SHARE), "",
        "The share of the true facts that the graph lacks, such as 0.1. By default it is estimated. The chances rest on it.",
        Slider::linear(0.0, 0.5, 0.01);
    predicate_shares: Shares,
        PREDICATE_SHARES = "predicate-shares", "Shares by predicate", ValueKind::Shares, "",
        "The same for single predicates, such as borders*0*speaks*0.3.";
}

group! {
    /// Where missing facts and mistakes are looked for. Each is one label, or several with commas
    /// or * between.
    SCOPE => ScopeSettings;
    subjects: LabelList,
        ONLY_SUBJECT = "only-subject", "Subject", ValueKind::Text, "",
        "List only facts with this subject.";
    predicates: LabelList,
        ONLY_PREDICATE = "only-predicate", "Predicate", ValueKind::Text, "",
        "List only facts with this predicate.";
    objects: LabelList,
        ONLY_OBJECT = "only-object", "Object", ValueKind::Text, "",
        "List only facts with this object.";
    among: LabelList,
        AMONG = "among", "Among", ValueKind::Text, "",
        "A class, or candidates with commas between. They are the objects, or the subjects if an object is named.";
    never_guessed: LabelList,
        NEVER_GUESS = "never-guess", "Never guessed", ValueKind::Text, "",
        "Predicates that are used as evidence, but never guessed.";
    also_guessed: LabelList,
        ALSO_GUESS = "also-guess", "Also guessed", ValueKind::Text, "",
        "Predicates that are guessed although they give labels, other literals or the schema.";
}

group! {
    /// What engines take.
    ENGINE_SETTINGS => EngineSettings;
    threshold: Option<f64>,
        TAU = "tau", "Threshold τ", ValueKind::Real(0.0..=f64::MAX), "",
        "Singular values below τ are treated as noise and projected away.",
        Slider::UpToLargestValue;
    clock_qubits: u32,
        CLOCK = "clock", "Clock qubits", ValueKind::Whole(1.0..=64.0), "6",
        "Each one more reads the eigenvalues twice as finely and doubles the running time.",
        Slider::linear(1.0, 10.0, 1.0);
    copies_per_tick: u64,
        COPIES = "copies", "Copies a tick", ValueKind::Whole(1.0..=LARGEST_WHOLE), "10000000",
        "Copies of ρ used up in each tick of the clock. With too few, the state blurs into ρ.",
        Slider::Decades { from: 1.0, to: 10.0 };
    scheme: SwapScheme,
        SCHEME = "scheme", "Swap", ValueKind::Choice(SwapScheme::names), "plain",
        "Lemma A8's plain swap with copies of ρ; or Lemma A9's weighted swap, which Algorithm 1 is written with.";
    clock_range: Option<f64>,
        RANGE = "range", "Clock range Λ", ValueKind::Real(1e-9..=1e3), "",
        "The clock's full scale. By default 1.25 times ρ's largest eigenvalue, which a real machine would not know: \
         it knows only that eigenvalues are at most 1.";
    runs: Option<u64>,
        RUNS = "runs", "Runs", ValueKind::Whole(1.0..=1e5), "",
        "Perform every swap, in so many runs, and answer from their mean. By default the closed form answers. With \
         runs, the clock and the copies that are not set are chosen so that a run is quick.";
    passes: u32,
        PASSES = "passes", "Passes", ValueKind::Choice(|| vec!["2", "3"]), "3",
        "Two filter (predicate, object) and then the object. The third adds reciprocal facts and filters the \
         predicate.";
    knee: Option<f64>,
        KNEE = "knee", "Knee a", ValueKind::Real(0.0..=f64::MAX), "",
        "The singular value at which the smooth filter lets half through.";
    steepness: Option<f64>,
        STEEPNESS = "steepness", "Steepness q", ValueKind::Real(0.1..=50.0), "",
        "The higher, the more the smooth filter is like a step.";
    predicate_knee: Option<f64>,
        PREDICATE_KNEE = "predicate-knee", "Predicate knee", ValueKind::Real(0.0..=f64::MAX), "",
        "The knee of the filter on the predicate register.";
    predicate_steepness: Option<f64>,
        PREDICATE_STEEPNESS = "predicate-steepness", "Predicate steepness", ValueKind::Real(0.1..=50.0), "",
        "The steepness of that filter.";
    exclusion: Option<f64>,
        EXCLUSION = "exclusion", "Exclusion", ValueKind::Real(0.0..=1.0), "",
        "The share of a guess's amplitude to remove if the subject already has that object under another predicate.";
    weighting: Option<f64>,
        WEIGHTING = "weighting", "Weighting", ValueKind::Real(0.0..=1.0), "",
        "How far facts that many subjects share are weighed down in the tree. 0 treats all alike.";
    degree: u32,
        DEGREE = "degree", "Degree", ValueKind::Whole(2.0..=2000.0), "400",
        "Of the polynomial, rounded down to even. A higher one has a sharper step, at two qRAM calls a degree.",
        Slider::linear(20.0, 1000.0, 20.0);
    samples: u64,
        SAMPLES = "samples", "Samples", ValueKind::Whole(1.0..=1e12), "10000",
        "How many rows, columns and entries the classical sampler draws.",
        Slider::Decades { from: 0.0, to: 7.0 };
    seed: u64,
        SEED = "seed", "Seed", ValueKind::Whole(0.0..=LARGEST_WHOLE), "1",
        "The same seed gives the same random draws.";
}

group! {
    /// What is scored, and how.
    SCORING;
    method: Method,
        METHOD = "method", "Method", ValueKind::Choice(Method::names), "ideal",
        "An engine, counting, or a classical model to train.";
    scores: ScoreBy,
        SCORES = "scores", "Scores", ValueKind::Choice(ScoreBy::names), "exact",
        "Rank an engine's answers by exact probability, or by their hits in a number of shots for each subject.";
    split: Split,
        SPLIT = "split", "Split", ValueKind::Choice(|| vec!["test", "valid"]), "test",
        "The facts to score. Choose settings on valid, never on test.";
    facts: Option<Sample>,
        FACTS = "facts", "Facts to rank", ValueKind::WholeOr("all", 1.0..=1e9), "",
        "A number, for a random sample, or “all”. By default, as many as take some tens of seconds.";
}

group! {
    /// How a classical model is trained; what is not given depends on the model and the graph's
    /// size.
    TRAINING => TrainingSettings;
    rank: Option<usize>,
        RANK = "rank", "Rank R", ValueKind::Whole(1.0..=2048.0), "",
        "The length of an embedding.";
    gamma: Option<f32>,
        GAMMA = "gamma", "Penalty γ", ValueKind::Real(0.0..=1e3), "",
        "How hard Tensor SVD's factors are pushed toward orthonormal.";
    subsample: Option<f32>,
        SUBSAMPLE = "p", "Subsample p", ValueKind::Real(1e-4..=100.0), "",
        "The share of facts assumed seen: Tensor SVD aims at 1/p for a fact.";
    epochs: Option<usize>,
        EPOCHS = "epochs", "Epochs", ValueKind::Whole(1.0..=1e6), "",
        "Passes over the facts, at most. The best on validation is kept.";
    rate: Option<f32>,
        RATE = "rate", "Learning rate", ValueKind::Real(1e-6..=100.0), "",
        "The size of a step, relative to the size of a parameter.";
    decay: Option<f32>,
        DECAY = "decay", "Decay", ValueKind::Real(0.0..=1e3), "",
        "The cost of long embeddings: N3 for complex-n3, squared length for the others.";
    negatives: Option<usize>,
        NEGATIVES = "negatives", "Negatives", ValueKind::Whole(0.0..=4096.0), "",
        "Wrong answers drawn for each fact. 0 takes all, exactly.";
    zero_weight: Option<f32>,
        ZERO_WEIGHT = "zero-weight", "Zero weight", ValueKind::Real(0.0..=1e3), "",
        "What one zero counts in the squared error, beside one fact.";
    relation_weight: Option<f32>,
        RELATION_WEIGHT = "relation-weight", "Relation weight", ValueKind::Real(0.0..=1e3), "",
        "What predicting the predicate counts in complex-n3.";
    batch: Option<usize>,
        BATCH = "batch", "Batch", ValueKind::Whole(1.0..=1e9), "",
        "Facts for each step.";
}

group! {
    /// What the paper's theorems are asked.
    THEORY => TheorySettings;
    truncation: usize,
        TRUNCATION = "truncation", "Rank r", ValueKind::Whole(1.0..=64.0), "16",
        "How many components the truncated tensor SVD keeps.";
    projection: Option<f64>,
        PROJECTION = "projection", "Threshold τ", ValueKind::Real(0.0..=f64::MAX), "",
        "The projected tensor SVD keeps components with |σ| ≥ τ. By default, the size of the r-th.";
    noise: f64,
        NOISE = "noise", "Noise share ε̃", ValueKind::Real(1e-3..=10.0), "0.5",
        "How large the noise of subsampling may be, beside the tensor.";
    tail: f64,
        TAIL = "tail", "Tail share ε₁", ValueKind::Real(1e-3..=10.0), "0.1",
        "How much may lie in components that τ cuts off.";
    failure: f64,
        FAILURE = "failure", "Failure δ", ValueKind::Real(1e-9..=1.0), "0.1",
        "The probability with which a bound may fail.";
}

group! {
    /// What a stage's pictures show.
    PICTURES;
    frame: Option<u64>,
        FRAME = "frame", "Frame", ValueKind::Whole(0.0..=LARGEST_WHOLE), "",
        "How far into a stage the pictures are. By default, its end.";
    shot: Option<u64>,
        SHOT = "shot", "Shot", ValueKind::Whole(1.0..=1e9), "",
        "The one to follow. Each has its own random copies and measurements. By default, the first that passes the flag.";
    vector: Option<String>,
        VECTOR = "vector", "Your vector", ValueKind::Text, "",
        "Up to 16 signed numbers, such as 3 -1 0 2, in place of the subject's row.";
    component: usize,
        COMPONENT = "component", "Singular vector", ValueKind::Whole(1.0..=1e4), "1",
        "The one to look at; 1 has the largest singular value.",
        Slider::linear(1.0, 24.0, 1.0);
    swaps: u64,
        SWAPS = "swaps", "Swaps", ValueKind::Whole(1.0..=1000.0), "30",
        "The same evolution is cut into this many partial swaps.",
        Slider::Decades { from: 0.5, to: 3.0 };
}

group! {
    /// A circuit of one's own, and what is shown of it.
    BENCH;
    blocks: Option<String>,
        BLOCKS = "blocks", "Blocks", ValueKind::Text, "",
        "A circuit of your own, such as load,spread,evolve,fourier,flag,keep.";
    qubits: Option<u32>,
        QUBITS = "qubits", "Bare qubits", ValueKind::Whole(1.0..=12.0), "",
        "So many qubits take the place of the graph.";
    after: Option<usize>,
        AFTER = "after", "After block", ValueKind::Whole(0.0..=1e3), "",
        "On the page, the state is shown after so many blocks. By default, after all.";
    basis: Basis,
        BASIS = "basis", "Basis", ValueKind::Choice(|| vec!["facts", "patterns"]), "facts",
        "What the input register's arrows are labelled with on the page.";
    outcome: Option<String>,
        OUTCOME = "outcome", "Outcome", ValueKind::Text, "",
        "The arrow whose contributions the page shows, as its row and its column, such as 2.1.";
    is_opened: bool,
        INSIDE = "inside", "Show gates", ValueKind::Choice(bool::names), "no",
        "Whether the page opens the chosen block into its gates.";
    palette: Option<String>,
        PALETTE = "palette", "Palette", ValueKind::Text, "",
        "The blocks that can be added on the page, or none. By default, all.";
}

group! {
    /// What costs are reckoned from.
    ASSUMPTIONS;
    target: Option<f64>,
        TARGET = "target", "Target MRR", ValueKind::Real(0.0..=1.0), "",
        "The quality to pay for. By default nine tenths of the exact projection's, and at least 0.05 above counting's.",
        Slider::linear(0.05, 0.95, 0.05);
    growth: f64,
        GROWTH = "growth", "Growth of κ", ValueKind::Real(0.0..=0.5), "0.2",
        "κ = ‖X‖ / τ grows as the number of facts to this power. The paper's polylogarithmic time assumes 0.",
        Slider::linear(0.0, 0.5, 0.01);
    layer_seconds: f64,
        LAYER_TIME = "layer-time", "qRAM layer, s", ValueKind::Real(1e-15..=1.0), "1e-6",
        "Seconds for one layer of a qRAM call, which has a layer for each qubit.";
    classical_seconds: f64,
        CLASSICAL_TIME = "classical-time", "Classical step, s", ValueKind::Real(1e-18..=1.0), "1e-9",
        "Seconds for one multiplication, or one step down the tree.";
    sweeps: f64,
        SWEEPS = "sweeps", "Classical sweeps", ValueKind::Real(1.0..=1e6), "10",
        "Passes over the facts for each singular vector that a sparse SVD finds.";
}

group! {
    /// The device that a circuit is written for, and its errors.
    HARDWARE;
    qasm: u32,
        QASM = "qasm", "OpenQASM", ValueKind::Choice(|| vec!["2", "3"]), "3",
        "Version 2 is in CNOTs and one-qubit gates, which most tools read.";
    machine: Machine,
        MACHINE = "machine", "Machine", ValueKind::Choice(Machine::names), "perfect",
        "Takes both errors from the published medians of an IBM machine.";
    gate_error: Option<f64>,
        GATE_ERROR = "gate-error", "Gate error", ValueKind::Real(0.0..=1.0), "",
        "The probability that a CNOT leaves its two qubits wholly mixed.",
        Slider::Decades { from: -4.0, to: -0.5 };
    readout_error: Option<f64>,
        READOUT_ERROR = "readout-error", "Readout error", ValueKind::Real(0.0..=0.5), "",
        "The probability that a measured bit is misread.",
        Slider::Decades { from: -4.0, to: -0.5 };
    router_error: f64,
        ROUTER_ERROR = "router-error", "Router error", ValueKind::Real(0.0..=0.01), "0.0001",
        "The probability of an error on each of the memory's own qubits, in each time step.",
        Slider::Decades { from: -6.0, to: -2.0 };
}

group! {
    /// How files are read; what is not given is guessed.
    READ_OPTIONS => ReadOptions;
    member: Option<String>,
        MEMBER = "member", "Part to read", ValueKind::Text, "",
        "In an archive or a folder: the path of the one file, or of the subfolder, to read.";
    format: Option<Format>,
        FORMAT = "format", "Format", ValueKind::Choice(Format::names), "",
        "Guessed from the content and the name.";
    encoding: Option<String>,
        ENCODING = "encoding", "Encoding", ValueKind::Text, "",
        "Such as utf-8, utf-16le, windows-1252, macintosh or shift_jis.";
    separator: Option<Separator>,
        SEPARATOR = "separator", "Separator", ValueKind::Choice(Separator::names), "",
        "What stands between the cells of a row.";
    header: Option<bool>,
        HEADER = "header", "Header", ValueKind::Choice(bool::names), "",
        "Whether the first row names the columns.";
    columns: Option<String>,
        COLUMNS = "columns", "Columns", ValueKind::Text, "",
        "The numbers of the subject, predicate and object columns, such as 2,3,5, or an order such as sop. Two numbers \
         read an edge list. One reads a table with a row for each thing, which that column names. Or matrix, or lists.";
    name_columns: Option<String>,
        NAME_COLUMNS = "name-columns", "Columns of names", ValueKind::Text, "",
        "With 2=1,4=3, column 2 holds the names for the ids in column 1, and column 4 those for column 3.";
    skipped_columns: Option<String>,
        SKIP_COLUMNS = "skip-columns", "Ignored columns", ValueKind::Text, "",
        "The numbers of columns that are not to be used as names, truth, weights or predicates.";
    list_columns: Option<String>,
        LIST_COLUMNS = "list-columns", "Columns of lists", ValueKind::Text, "",
        "The numbers of columns whose cells hold several values, with commas, semicolons or bars between them. Or none.";
    with_attributes: bool,
        ATTRIBUTES = "attributes", "Nodes' attributes as facts", ValueKind::Choice(bool::names), "no",
        "Whether the categories that nodes have, such as a type or a country, become facts about them.";
    link_name: Option<String>,
        LINK_NAME = "link-name", "Name of the links", ValueKind::Text, "",
        "The predicate of a table that has none, such as likes.";
    kinds: Option<String>,
        KINDS = "kinds", "Kinds of thing", ValueKind::Text, "",
        "What subjects and objects are, such as user,film. Equal ids then stay apart. With same, they are one thing.";
    weight_column: Option<usize>,
        WEIGHT_COLUMN = "weight-column", "Column of weights", ValueKind::Whole(1.0..=256.0), "",
        "The number of the column that the least weight is about.";
    least_weight: Option<f64>,
        LEAST_WEIGHT = "least-weight", "Least weight", ValueKind::Real(-1e15..=1e15), "",
        "Keep only the rows that weigh at least this, such as ratings of 4 and more.";
    truth_column: Option<usize>,
        TRUTH_COLUMN = "truth-column", "Column of truth", ValueKind::Whole(1.0..=256.0), "",
        "The number of the column that says whether a row is true.";
    final_dot: Option<FinalDot>,
        FINAL_DOT = "final-dot", "Final dot", ValueKind::Choice(FinalDot::names), "",
        "Whether a dot at the end of a row belongs to its last label.";
    truth: Option<Truth>,
        TRUTH = "truth", "Rows to load", ValueKind::Choice(Truth::names), "",
        "With a further column of 0/1 or true/false: load its true rows, its false rows, or all.";
    sheet: Option<String>,
        SHEET = "sheet", "Sheet", ValueKind::Text, "",
        "The worksheet's name. By default, the first visible one that holds a table.";
    literals: Literals,
        LITERALS = "literals", "RDF literals", ValueKind::Choice(Literals::names), "keep",
        "Keep strings and numbers as entities, or drop the facts that have them.";
    base: String,
        BASE = "base", "Base IRI", ValueKind::Text, "file:///",
        "What relative IRIs in RDF are relative to.";
    bad_rows: BadRows,
        BAD_ROWS = "bad-rows", "Bad rows", ValueKind::Choice(BadRows::names), "refuse",
        "Stop at a row that is not a fact, or skip and count it.";
}

group! {
    /// What is done to a graph after reading it.
    SHAPE_OPTIONS => ShapeOptions;
    holdout: Option<f64>,
        HOLDOUT = "holdout", "Hold out", ValueKind::Real(0.0..=0.9), "",
        "The share of the facts to hide from the algorithm, half for validation and half for testing; 0.2 is usual.";
    split_seed: u64,
        SPLIT_SEED = "split-seed", "Split seed", ValueKind::Whole(0.0..=LARGEST_WHOLE), "1",
        "The same seed hides the same facts.";
    mirrors: Mirrors,
        MIRRORS = "mirrors", "Mirrored facts", ValueKind::Choice(Mirrors::names), "apart",
        "With together, (b, p, a) is held out wherever (a, p, b) is, so that neither gives the other away.";
    densest: Option<usize>,
        DENSEST = "densest", "Densest part", ValueKind::Whole(1.0..=1e9), "",
        "Keep at most this many entities: the best connected ones.";
}

group! {
    /// How the owner wants a graph to be seen. Its stored facts stay as they are.
    ADJUSTMENTS => Adjustments;
    ignored: LabelList,
        IGNORE = "ignore", "Left out", ValueKind::Text, "",
        "Predicates that are not used at all, with commas between.";
    symmetric: LabelList,
        SYMMETRIC = "symmetric", "Without direction", ValueKind::Text, "",
        "Predicates whose facts hold both ways, with commas between; or all, or none. By default, as the file says.";
    edits: Edits,
        EDITS = "edits", "Edits", ValueKind::Edits, "",
        "Facts to hide from the algorithm or to add, such as hide*Peru*speaks*Spanish*add*Chile*speaks*French.";
}

group! {
    /// What the page shows.
    VIEW => ViewSettings;
    data: String,
        DATA = "data", "Graph", ValueKind::Text, "kinship",
        "A built-in graph's name, the mark of a loaded file, or a small graph itself.";
    page: Page,
        PAGE = "page", "Page", ValueKind::Choice(Page::names), "ask",
        "The page to show.";
    task: OwnersTask,
        TASK = "task", "Task", ValueKind::Choice(OwnersTask::names), "missing",
        "The list that the page of missing facts shows.";
    stage: Stage,
        STAGE = "stage", "Stage", ValueKind::Choice(Stage::names), "step-1",
        "The stage of the run to show.";
    beat: usize,
        BEAT = "beat", "Beat", ValueKind::Whole(1.0..=99.0), "1",
        "How far into the story the reader is.";
    lesson: Option<String>,
        LESSON = "lesson", "Lesson", ValueKind::Text, "",
        "The name of a lesson's file.";
    is_graded: bool,
        GRADED = "graded", "Graded", ValueKind::Choice(bool::names), "no",
        "Whether only first attempts count in the lessons, and their numbers vary by student.";
    panels: Vec<Panel>,
        PANELS = "panels", "Panels", ValueKind::List(Panel::names), "",
        "The parts to show, with commas between. By default, all.";
    lock: Vec<String>,
        LOCK = "lock", "Locked", ValueKind::List(lockable), "",
        "Settings that the reader cannot change, with commas between; or all.";
    opened_stage: Option<Stage>,
        OPEN = "open", "Opened stage", ValueKind::Choice(Stage::names), "",
        "The stage that is opened in the picture on Ask.";
    presenting: bool,
        PRESENT = "present", "Presenter view", ValueKind::Choice(bool::names), "no",
        "Whether the story is shown alone, in large type.";
    known: KnownFacts,
        KNOWN = "known", "Known facts", ValueKind::Choice(KnownFacts::names), "show",
        "Whether answers include known facts.";
}

pub fn all() -> impl Iterator<Item = &'static Setting> {
    let computing = [
        QUESTION,
        RUN,
        GUESSES,
        SCOPE,
        ENGINE_SETTINGS,
        SCORING,
        TRAINING,
        THEORY,
        PICTURES,
        BENCH,
        ASSUMPTIONS,
        HARDWARE,
    ];
    computing.into_iter().chain([READ_OPTIONS, SHAPE_OPTIONS, ADJUSTMENTS, VIEW]).flatten().copied()
}

pub fn named(key: &str) -> Option<&'static Setting> {
    all().find(|setting| setting.key == key)
}

fn lockable() -> Vec<&'static str> {
    all().map(|setting| setting.key).chain(["all"]).collect()
}
