//! The named values that settings and commands choose among. Engines and methods have files of
//! their own.

use super::{Engine, PaperStep};
use ketgraph_base::choice::{Choice, choice};
use ketgraph_graph::Side;
use serde::{Deserialize, Serialize};

choice! {
    Page {
        Story = "story",
        Ask = "ask",
        Missing = "missing",
        Steps = "steps",
        Lessons = "lessons",
        Bench = "bench",
        Evaluate = "evaluate",
        Theory = "theory",
        Costs = "costs",
        Data = "data",
        Teach = "teach",
    }
}

choice! {
    /// A list on the page of missing facts.
    OwnersTask {
        Duplicates = "duplicates",
        Facts = "facts",
        Missing = "missing",
        Rules = "rules",
        Mistakes = "mistakes",
        Check = "check",
        Reviewed = "reviewed",
    }
}

choice! {
    /// The part of a fact that a question leaves open.
    Asked { Object = "object", Subject = "subject", Predicate = "predicate" }
}

impl Asked {
    /// A predicate is read from the same register as an object.
    pub fn side(self) -> Side {
        if self == Self::Subject { Side::Subject } else { Side::Object }
    }
}

choice! {
    /// A part of a page that a link may leave out.
    Panel {
        Header = "header",
        Intro = "intro",
        Question = "question",
        Picture = "picture",
        Answers = "answers",
        Spectrum = "spectrum",
        Statistics = "readings",
        Settings = "settings",
        Amplitudes = "amplitudes",
        Clock = "clock",
        Shots = "shots",
        Map = "map",
        Text = "text",
        Pictures = "pictures",
    }
}

choice! {
    /// A closer look at one of the paper's steps, beside the shot that is followed through them.
    PaperStage {
        Graph = "graph",
        Qram = "qram",
        Rho = "rho",
        Swap = "swap",
        Phase = "phase",
        Projection = "projection",
        Measurement = "measurement",
    }
}

impl PaperStage {
    pub fn step(self) -> PaperStep {
        match self {
            Self::Graph | Self::Rho => PaperStep::Copy,
            Self::Qram => PaperStep::Load,
            Self::Swap => PaperStep::Evolve,
            Self::Phase => PaperStep::Fourier,
            Self::Projection => PaperStep::Flag,
            Self::Measurement => PaperStep::Select,
        }
    }
}

choice! {
    /// A stage about real machines.
    HardwareStage { Device = "device", Noise = "noise", Brigade = "brigade" }
}

/// A stop of Step through.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Stage {
    Step(PaperStep),
    Paper(PaperStage),
    Engine(Engine),
    Amplify,
    Hardware(HardwareStage),
}

impl Choice for Stage {
    fn all() -> Vec<Self> {
        let engines = Engine::all()
            .into_iter()
            .filter(|engine| engine.about().stage.is_some())
            .map(Self::Engine);
        let hardware = HardwareStage::all().into_iter().map(Self::Hardware);
        PaperStep::all()
            .into_iter()
            .map(Self::Step)
            .chain(PaperStage::all().into_iter().map(Self::Paper))
            .chain(engines)
            .chain([Self::Amplify])
            .chain(hardware)
            .collect()
    }

    fn name(self) -> &'static str {
        match self {
            Self::Step(step) => step.name(),
            Self::Paper(stage) => stage.name(),
            Self::Engine(engine) => engine.name(),
            Self::Amplify => "amplify",
            Self::Hardware(stage) => stage.name(),
        }
    }
}

choice! {
    /// A study that scores many settings or methods.
    Experiment {
        Compare = "compare",
        Rank = "rank",
        Threshold = "tau",
        Subsample = "p",
        Clock = "clock",
        Copies = "copies",
        Shots = "shots",
        Learning = "learning",
    }
}

/// A named set of charts about a graph. Its result is a `Report`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Study {
    Experiment(Experiment),
    Score,
    Missing,
    Theory,
    Accuracy,
    Costs,
    Frontier,
    /// The frontier of a few circuits, quickly.
    FirstLook,
    /// What that comes to, in a few numbers.
    Headline,
    /// How often the chosen engine is right, in a sentence.
    HitRate,
    Why,
    Bench,
    Stage(Stage),
}

impl Choice for Study {
    fn all() -> Vec<Self> {
        let experiments = Experiment::all().into_iter();
        let stages = Stage::all().into_iter();
        let others = [
            Self::Score,
            Self::Missing,
            Self::Theory,
            Self::Accuracy,
            Self::Costs,
            Self::Frontier,
            Self::FirstLook,
            Self::Headline,
            Self::HitRate,
            Self::Why,
            Self::Bench,
        ];
        experiments.map(Self::Experiment).chain(others).chain(stages.map(Self::Stage)).collect()
    }

    fn name(self) -> &'static str {
        match self {
            Self::Experiment(experiment) => experiment.name(),
            Self::Score => "score",
            Self::Missing => "missing",
            Self::Theory => "theory",
            Self::Accuracy => "accuracy",
            Self::Costs => "costs",
            Self::Frontier => "frontier",
            Self::FirstLook => "first-look",
            Self::Headline => "headline",
            Self::HitRate => "hit-rate",
            Self::Why => "why",
            Self::Bench => "bench",
            Self::Stage(stage) => stage.name(),
        }
    }
}

choice! {
    Export {
        Answers = "answers",
        NewFacts = "new-facts",
        Missing = "missing",
        Mistakes = "mistakes",
        Accepted = "accepted",
        Completed = "completed",
        Log = "log",
        Spectrum = "spectrum",
        Splits = "splits",
        Project = "project",
        Ranks = "ranks",
        Embeddings = "embeddings",
        Circuit = "circuit",
        Bench = "bench",
        State = "state",
        Svd = "svd",
    }
}

impl Export {
    /// Whether it is NumPy's `.npz`, and no text.
    pub fn is_arrays(self) -> bool {
        matches!(self, Self::State | Self::Svd)
    }
}

choice! {
    /// How an exported table is written.
    TableFormat { Csv = "csv", Json = "json" }
}

choice! {
    /// What an engine's answers are ranked by.
    ScoreBy { Exact = "exact", Shots = "shots" }
}

choice! {
    /// Where a device's errors are taken from.
    Machine { Perfect = "perfect", Boston = "boston", Torino = "torino" }
}

choice! {
    KnownFacts { Show = "show", Hide = "hide" }
}

choice! {
    /// A fact's label is its address. A pattern's is its number from 1, and 0 is the register
    /// before it is loaded.
    Basis { Facts = "facts", Patterns = "patterns" }
}
