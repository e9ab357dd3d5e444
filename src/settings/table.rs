//! Every setting: its name, its limits, its default and the line that explains it.

#[cfg(any(feature = "page", test))]
use super::Slider;
use super::choices::*;
use super::setting::{Kind, Setting};
#[cfg(feature = "simulation")]
use super::{Adjustments, ScopeSettings, config::*};
use crate::choice::Choice;
use crate::engines::SwapScheme;
use crate::evaluation::{EngineChoice, Method};

/// Whole numbers stay below this so that a float holds them exactly.
const LARGEST_WHOLE: f64 = 1e15;
pub const MOST_ROUNDS: f64 = 1e6;
/// Of the true facts. Toward 1, the number of missing ones grows without bound.
pub const MOST_MISSING_SHARE: f64 = 0.9;

#[cfg(any(feature = "page", test))]
macro_rules! slider {
    () => {
        Slider::None
    };
    ($slider:expr) => {
        $slider
    };
}

/// Declares a group of settings, and how they fill the fields of their struct in the builds that have it.
/// A row is `field: NAME = key, label, kind, default, help;`, with a slider after the help if it has one.
macro_rules! group {
    (
        $(#[$doc:meta])* $group:ident => $typed:ty, with $feature:literal;
        $($field:ident: $name:ident = $key:literal, $label:literal, $kind:expr, $default:literal, $help:literal $(, $slider:expr)?;)*
    ) => {
        $(pub static $name: Setting = Setting {
            key: $key,
            label: $label,
            help: $help,
            kind: $kind,
            default: $default,
            #[cfg(any(feature = "page", test))]
            slider: slider!($($slider)?),
        };)*

        $(#[$doc])*
        pub static $group: &[&Setting] = &[$(&$name),*];

        #[cfg(any(feature = $feature, test))]
        impl From<&super::Settings> for $typed {
            fn from(settings: &super::Settings) -> Self {
                Self { $($field: settings.get(&$name)),* }
            }
        }
    };
}

group! {
    /// What is asked.
    QUESTION => QuestionSettings, with "simulation";
    subject: SUBJECT = "subject", "Subject", Kind::Text, "",
        "The entity that the question is about.";
    predicate: PREDICATE = "predicate", "Predicate", Kind::Text, "",
        "The relation that is asked about.";
    object: OBJECT = "object", "Object", Kind::Text, "",
        "The answer to explain; or, if subjects are asked for, the entity that the question is about.";
    asked: ASK = "ask", "Ask for", Kind::Choice(Asked::names), "object",
        "The part of the fact that is left open.";
}

group! {
    /// How a question is run, whatever the engine.
    RUN => RunSettings, with "simulation";
    engine: ENGINE = "engine", "Engine", Kind::Choice(EngineChoice::names), "swap",
        "How the algorithm is simulated. best takes blend, unless validation prefers another; auto takes the best of \
         those that need no fitted weights.";
    rounds: ROUNDS = "rounds", "Amplify", Kind::WholeOr("auto", 0.0..=MOST_ROUNDS), "0",
        "Rounds of amplitude amplification, which is not from the paper. Each runs the circuit twice more. auto takes as \
         many as the shots need to show the best guess.",
        Slider::linear(0.0, 30.0, 1.0);
    shots: SHOTS = "shots", "Shots", Kind::Whole(0.0..=LARGEST_WHOLE), "10000",
        "How often the whole circuit is run. Each run yields at most one answer.",
        Slider::Decades { from: 0.0, to: 7.0 };
    plausible: PLAUSIBLE = "plausible", "Plausible only", Kind::Choice(bool::names), "no",
        "Set aside guesses that break what training shows of a predicate, such as a second object where there is \
         usually one. This step is classical.";
}

group! {
    /// The list of missing facts.
    GUESSES => GuessSettings, with "simulation";
    top: TOP = "top", "Length of the list", Kind::Whole(1.0..=1e4), "",
        "How many to list. By default, 100 missing facts or mistakes, and 15 answers in a table.";
    missing_share: MISSING_SHARE = "missing-share", "Missing share", Kind::Real(0.0..=MOST_MISSING_SHARE), "",
        "The share of the true facts that the graph lacks, such as 0.1. By default it is estimated. The chances rest on it.",
        Slider::linear(0.0, 0.5, 0.01);
    predicate_shares: PREDICATE_SHARES = "predicate-shares", "Shares by predicate", Kind::Shares, "",
        "The same for single predicates, such as borders*0*speaks*0.3.";
}

group! {
    /// Where missing facts and mistakes are looked for. Each is one label, or several with commas or * between.
    SCOPE => ScopeSettings, with "simulation";
    subjects: ONLY_SUBJECT = "only-subject", "Subject", Kind::Text, "",
        "List only facts with this subject.";
    predicates: ONLY_PREDICATE = "only-predicate", "Predicate", Kind::Text, "",
        "List only facts with this predicate.";
    objects: ONLY_OBJECT = "only-object", "Object", Kind::Text, "",
        "List only facts with this object.";
    among: AMONG = "among", "Among", Kind::Text, "",
        "A class, or candidates with commas between. They are the objects, or the subjects if an object is named.";
    never_guessed: NEVER_GUESS = "never-guess", "Never guessed", Kind::Text, "",
        "Predicates that are used as evidence, but never guessed.";
    also_guessed: ALSO_GUESS = "also-guess", "Also guessed", Kind::Text, "",
        "Predicates that are guessed although they give labels, other literals or the schema.";
}

group! {
    /// What engines take.
    ENGINE_SETTINGS => crate::engines::EngineSettings, with "simulation";
    threshold: TAU = "tau", "Threshold τ", Kind::Real(0.0..=f64::MAX), "",
        "Singular values below τ are treated as noise and projected away.",
        Slider::UpToLargestValue;
    clock_qubits: CLOCK = "clock", "Clock qubits", Kind::Whole(1.0..=64.0), "6",
        "Each one more reads the eigenvalues twice as finely and doubles the running time.",
        Slider::linear(1.0, 10.0, 1.0);
    copies_per_tick: COPIES = "copies", "Copies a tick", Kind::Whole(1.0..=LARGEST_WHOLE), "10000000",
        "Copies of ρ used up in each tick of the clock. With too few, the state blurs into ρ.",
        Slider::Decades { from: 1.0, to: 10.0 };
    scheme: SCHEME = "scheme", "Swap", Kind::Choice(SwapScheme::names), "plain",
        "Lemma A8's plain swap with copies of ρ; or Lemma A9's weighted swap, which Algorithm 1 is written with.";
    clock_range: RANGE = "range", "Clock range Λ", Kind::Real(1e-9..=1e3), "",
        "The clock's full scale. By default 1.25 times ρ's largest eigenvalue, which a real machine would not know: \
         it knows only that eigenvalues are at most 1.";
    passes: PASSES = "passes", "Passes", Kind::Choice(|| vec!["2", "3"]), "3",
        "Two filter (predicate, object) and then the object. The third adds reciprocal facts and filters the \
         predicate.";
    knee: KNEE = "knee", "Knee a", Kind::Real(0.0..=f64::MAX), "",
        "The singular value at which the smooth filter lets half through.";
    steepness: STEEPNESS = "steepness", "Steepness q", Kind::Real(0.1..=50.0), "",
        "The higher, the more the smooth filter is like a step.";
    predicate_knee: PREDICATE_KNEE = "predicate-knee", "Predicate knee", Kind::Real(0.0..=f64::MAX), "",
        "The knee of the filter on the predicate register.";
    predicate_steepness: PREDICATE_STEEPNESS = "predicate-steepness", "Predicate steepness", Kind::Real(0.1..=50.0), "",
        "The steepness of that filter.";
    exclusion: EXCLUSION = "exclusion", "Exclusion", Kind::Real(0.0..=1.0), "",
        "The share of a guess's amplitude to remove if the subject already has that object under another predicate.";
    weighting: WEIGHTING = "weighting", "Weighting", Kind::Real(0.0..=1.0), "",
        "How far facts that many subjects share are weighed down in the tree. 0 treats all alike.";
    degree: DEGREE = "degree", "Degree", Kind::Whole(2.0..=2000.0), "400",
        "Of the polynomial, rounded down to even. A higher one has a sharper step, at two qRAM calls a degree.",
        Slider::linear(20.0, 1000.0, 20.0);
    samples: SAMPLES = "samples", "Samples", Kind::Whole(1.0..=1e12), "10000",
        "How many rows, columns and entries the classical sampler draws.",
        Slider::Decades { from: 0.0, to: 7.0 };
    seed: SEED = "seed", "Seed", Kind::Whole(0.0..=LARGEST_WHOLE), "1",
        "The same seed gives the same random draws.";
}

group! {
    /// What is scored, and how.
    SCORING => ScoringSettings, with "simulation";
    method: METHOD = "method", "Method", Kind::Choice(Method::names), "ideal",
        "An engine, counting, or a classical model to train.";
    scores: SCORES = "scores", "Scores", Kind::Choice(ScoreBy::names), "exact",
        "Rank an engine's answers by exact probability, or by their hits in a number of shots for each subject.";
    split: SPLIT = "split", "Split", Kind::Choice(|| vec!["test", "valid"]), "test",
        "The facts to score. Choose settings on valid, never on test.";
    facts: FACTS = "facts", "Facts to rank", Kind::WholeOr("all", 1.0..=1e9), "",
        "A number, for a random sample, or “all”. By default, as many as take some tens of seconds.";
}

group! {
    /// How a classical model is trained; what is not given depends on the model and the graph's size.
    TRAINING => crate::classical::TrainingSettings, with "simulation";
    rank: RANK = "rank", "Rank R", Kind::Whole(1.0..=2048.0), "",
        "The length of an embedding.";
    gamma: GAMMA = "gamma", "Penalty γ", Kind::Real(0.0..=1e3), "",
        "How hard Tensor SVD's factors are pushed toward orthonormal.";
    subsample: SUBSAMPLE = "p", "Subsample p", Kind::Real(1e-4..=100.0), "",
        "The share of facts assumed seen: Tensor SVD aims at 1/p for a fact.";
    epochs: EPOCHS = "epochs", "Epochs", Kind::Whole(1.0..=1e6), "",
        "Passes over the facts, at most. The best on validation is kept.";
    rate: RATE = "rate", "Learning rate", Kind::Real(1e-6..=100.0), "",
        "The size of a step, relative to the size of a parameter.";
    decay: DECAY = "decay", "Decay", Kind::Real(0.0..=1e3), "",
        "The cost of long embeddings: N3 for complex-n3, squared length for the others.";
    negatives: NEGATIVES = "negatives", "Negatives", Kind::Whole(0.0..=4096.0), "",
        "Wrong answers drawn for each fact. 0 takes all, exactly.";
    zero_weight: ZERO_WEIGHT = "zero-weight", "Zero weight", Kind::Real(0.0..=1e3), "",
        "What one zero counts in the squared error, beside one fact.";
    relation_weight: RELATION_WEIGHT = "relation-weight", "Relation weight", Kind::Real(0.0..=1e3), "",
        "What predicting the predicate counts in complex-n3.";
    batch: BATCH = "batch", "Batch", Kind::Whole(1.0..=1e9), "",
        "Facts for each step.";
}

group! {
    /// What the paper's theorems are asked.
    THEORY => TheorySettings, with "simulation";
    truncation: TRUNCATION = "truncation", "Rank r", Kind::Whole(1.0..=64.0), "16",
        "How many components the truncated tensor SVD keeps.";
    projection: PROJECTION = "projection", "Threshold τ", Kind::Real(0.0..=f64::MAX), "",
        "The projected tensor SVD keeps components with |σ| ≥ τ. By default, the size of the r-th.";
    noise: NOISE = "noise", "Noise share ε̃", Kind::Real(1e-3..=10.0), "0.5",
        "How large the noise of subsampling may be, beside the tensor.";
    tail: TAIL = "tail", "Tail share ε₁", Kind::Real(1e-3..=10.0), "0.1",
        "How much may lie in components that τ cuts off.";
    failure: FAILURE = "failure", "Failure δ", Kind::Real(1e-9..=1.0), "0.1",
        "The probability with which a bound may fail.";
}

group! {
    /// What a stage's pictures show.
    PICTURES => PictureSettings, with "simulation";
    frame: FRAME = "frame", "Frame", Kind::Whole(0.0..=LARGEST_WHOLE), "",
        "How far into a stage the pictures are. By default, its end.";
    vector: VECTOR = "vector", "Your vector", Kind::Text, "",
        "Up to 16 signed numbers, such as 3 -1 0 2, in place of the subject's row.";
    component: COMPONENT = "component", "Singular vector", Kind::Whole(1.0..=1e4), "1",
        "The one to look at; 1 has the largest singular value.",
        Slider::linear(1.0, 24.0, 1.0);
    swaps: SWAPS = "swaps", "Swaps", Kind::Whole(1.0..=1000.0), "30",
        "The same evolution is cut into this many partial swaps.",
        Slider::Decades { from: 0.5, to: 3.0 };
}

group! {
    /// A circuit of one's own, and what is shown of it.
    BENCH => BenchSettings, with "simulation";
    blocks: BLOCKS = "blocks", "Blocks", Kind::Text, "",
        "A circuit of your own, such as load,spread,evolve,fourier,flag,keep.";
    qubits: QUBITS = "qubits", "Bare qubits", Kind::Whole(1.0..=12.0), "",
        "So many qubits take the place of the graph.";
    after: AFTER = "after", "After block", Kind::Whole(0.0..=1e3), "",
        "On the page, the state is shown after so many blocks. By default, after all.";
    basis: BASIS = "basis", "Basis", Kind::Choice(|| vec!["facts", "patterns"]), "facts",
        "What the input register's arrows are labelled with on the page.";
    outcome: OUTCOME = "outcome", "Outcome", Kind::Text, "",
        "The arrow whose contributions the page shows, as its row and its column, such as 2.1.";
    is_opened: INSIDE = "inside", "Show gates", Kind::Choice(bool::names), "no",
        "Whether the page opens the chosen block into its gates.";
    palette: PALETTE = "palette", "Palette", Kind::Text, "",
        "The blocks that can be added on the page, or none. By default, all.";
}

group! {
    /// What costs are reckoned from.
    ASSUMPTIONS => Assumptions, with "simulation";
    target: TARGET = "target", "Target MRR", Kind::Real(0.0..=1.0), "",
        "The quality to pay for. By default nine tenths of the exact projection's, and at least 0.05 above counting's.",
        Slider::linear(0.05, 0.95, 0.05);
    growth: GROWTH = "growth", "Growth of κ", Kind::Real(0.0..=0.5), "0.2",
        "κ = ‖X‖ / τ grows as the number of facts to this power. The paper's polylogarithmic time assumes 0.",
        Slider::linear(0.0, 0.5, 0.01);
    layer_seconds: LAYER_TIME = "layer-time", "qRAM layer, s", Kind::Real(1e-15..=1.0), "1e-6",
        "Seconds for one layer of a qRAM call, which has a layer for each qubit.";
    classical_seconds: CLASSICAL_TIME = "classical-time", "Classical step, s", Kind::Real(1e-18..=1.0), "1e-9",
        "Seconds for one multiplication, or one step down the tree.";
    sweeps: SWEEPS = "sweeps", "Classical sweeps", Kind::Real(1.0..=1e6), "10",
        "Passes over the facts for each singular vector that a sparse SVD finds.";
}

group! {
    /// The device that a circuit is written for, and its errors.
    HARDWARE => HardwareSettings, with "simulation";
    qasm: QASM = "qasm", "OpenQASM", Kind::Choice(|| vec!["2", "3"]), "3",
        "Version 2 is in CNOTs and one-qubit gates, which most tools read.";
    machine: MACHINE = "machine", "Machine", Kind::Choice(Machine::names), "perfect",
        "Takes both errors from the published medians of an IBM machine.";
    gate_error: GATE_ERROR = "gate-error", "Gate error", Kind::Real(0.0..=1.0), "",
        "The probability that a CNOT leaves its two qubits wholly mixed.",
        Slider::Decades { from: -4.0, to: -0.5 };
    readout_error: READOUT_ERROR = "readout-error", "Readout error", Kind::Real(0.0..=0.5), "",
        "The probability that a measured bit is misread.",
        Slider::Decades { from: -4.0, to: -0.5 };
    router_error: ROUTER_ERROR = "router-error", "Router error", Kind::Real(0.0..=0.01), "0.0001",
        "The probability of an error on each of the memory's own qubits, in each time step.",
        Slider::Decades { from: -6.0, to: -2.0 };
}

group! {
    /// How files are read; what is not given is guessed.
    READ_OPTIONS => ReadOptions, with "simulation";
    member: MEMBER = "member", "Part to read", Kind::Text, "",
        "In an archive or a folder: the path of the one file, or of the subfolder, to read.";
    format: FORMAT = "format", "Format", Kind::Choice(Format::names), "",
        "Guessed from the content and the name.";
    encoding: ENCODING = "encoding", "Encoding", Kind::Text, "",
        "Such as utf-8, utf-16le, windows-1252, macintosh or shift_jis.";
    separator: SEPARATOR = "separator", "Separator", Kind::Choice(Separator::names), "",
        "What stands between the cells of a row.";
    header: HEADER = "header", "Header", Kind::Choice(bool::names), "",
        "Whether the first row names the columns.";
    columns: COLUMNS = "columns", "Columns", Kind::Text, "",
        "The numbers of the subject, predicate and object columns, such as 2,3,5, or an order such as sop. Two numbers \
         read an edge list. One reads a table with a row for each thing, which that column names. Or matrix, or lists.";
    name_columns: NAME_COLUMNS = "name-columns", "Columns of names", Kind::Text, "",
        "With 2=1,4=3, column 2 holds the names for the ids in column 1, and column 4 those for column 3.";
    skipped_columns: SKIP_COLUMNS = "skip-columns", "Ignored columns", Kind::Text, "",
        "The numbers of columns that are not to be used as names, truth, weights or predicates.";
    link_name: LINK_NAME = "link-name", "Name of the links", Kind::Text, "",
        "The predicate of a table that has none, such as likes.";
    kinds: KINDS = "kinds", "Kinds of thing", Kind::Text, "",
        "What subjects and objects are, such as user,film. Equal ids then stay apart. With same, they are one thing.";
    weight_column: WEIGHT_COLUMN = "weight-column", "Column of weights", Kind::Whole(1.0..=256.0), "",
        "The number of the column that the least weight is about.";
    least_weight: LEAST_WEIGHT = "least-weight", "Least weight", Kind::Real(-1e15..=1e15), "",
        "Keep only the rows that weigh at least this, such as ratings of 4 and more.";
    truth_column: TRUTH_COLUMN = "truth-column", "Column of truth", Kind::Whole(1.0..=256.0), "",
        "The number of the column that says whether a row is true.";
    final_dot: FINAL_DOT = "final-dot", "Final dot", Kind::Choice(FinalDot::names), "",
        "Whether a dot at the end of a row belongs to its last label.";
    truth: TRUTH = "truth", "Rows to load", Kind::Choice(Truth::names), "",
        "With a further column of 0/1 or true/false: load its true rows, its false rows, or all.";
    sheet: SHEET = "sheet", "Sheet", Kind::Text, "",
        "The worksheet's name. By default, the first visible one that holds a table.";
    literals: LITERALS = "literals", "RDF literals", Kind::Choice(Literals::names), "keep",
        "Keep strings and numbers as entities, or drop the facts that have them.";
    base: BASE = "base", "Base IRI", Kind::Text, "file:///",
        "What relative IRIs in RDF are relative to.";
    bad_rows: BAD_ROWS = "bad-rows", "Bad rows", Kind::Choice(BadRows::names), "refuse",
        "Stop at a row that is not a fact, or skip and count it.";
}

group! {
    /// What is done to a graph after reading it.
    SHAPE_OPTIONS => ShapeOptions, with "simulation";
    holdout: HOLDOUT = "holdout", "Hold out", Kind::Real(0.0..=0.9), "",
        "The share of the facts to hide from the algorithm, half for validation and half for testing; 0.2 is usual.";
    split_seed: SPLIT_SEED = "split-seed", "Split seed", Kind::Whole(0.0..=LARGEST_WHOLE), "1",
        "The same seed hides the same facts.";
    mirrors: MIRRORS = "mirrors", "Mirrored facts", Kind::Choice(Mirrors::names), "apart",
        "With together, (b, p, a) is held out wherever (a, p, b) is, so that neither gives the other away.";
    densest: DENSEST = "densest", "Densest part", Kind::Whole(1.0..=1e9), "",
        "Keep at most this many entities: the best connected ones.";
}

group! {
    /// How the owner wants a graph to be seen. Its stored facts stay as they are.
    ADJUSTMENTS => Adjustments, with "simulation";
    ignored: IGNORE = "ignore", "Left out", Kind::Text, "",
        "Predicates that are not used at all, with commas between.";
    symmetric: SYMMETRIC = "symmetric", "Without direction", Kind::Text, "",
        "Predicates whose facts hold both ways, with commas between; or all, or none. By default, as the file says.";
    edits: EDITS = "edits", "Edits", Kind::Edits, "",
        "Facts to hide from the algorithm or to add, such as hide*Peru*speaks*Spanish*add*Chile*speaks*French.";
}

group! {
    /// What the page shows.
    VIEW => super::ViewSettings, with "page";
    data: DATA = "data", "Graph", Kind::Text, "kinship",
        "A built-in graph's name, the mark of a loaded file, or a small graph itself.";
    page: PAGE = "page", "Page", Kind::Choice(Page::names), "ask",
        "The page to show.";
    task: TASK = "task", "Task", Kind::Choice(OwnersTask::names), "missing",
        "The list that the page of missing facts shows.";
    stage: STAGE = "stage", "Stage", Kind::Choice(Stage::names), "graph",
        "The stage of the run to show.";
    lesson: LESSON = "lesson", "Lesson", Kind::Text, "",
        "The name of a lesson's file.";
    is_graded: GRADED = "graded", "Graded", Kind::Choice(bool::names), "no",
        "Whether only first attempts count in the lessons, and their numbers vary by student.";
    panels: PANELS = "panels", "Panels", Kind::List(Panel::names), "",
        "The parts to show, with commas between. By default, all.";
    lock: LOCK = "lock", "Locked", Kind::List(lockable), "",
        "Settings that the reader cannot change, with commas between; or all.";
    opened_stage: OPEN = "open", "Opened stage", Kind::Choice(Stage::names), "",
        "The stage that is opened in the front page's picture.";
    presenting: PRESENT = "present", "Presenter view", Kind::Choice(bool::names), "no",
        "Whether the front page shows its tour alone, in large type.";
    known: KNOWN = "known", "Known facts", Kind::Choice(KnownFacts::names), "show",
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
