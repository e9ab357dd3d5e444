//! Which flags have a bearing on a command. Any other that is given gets a warning.

use super::command::Command;
use crate::choice::Choice;
use crate::classical::Hyperparameters;
use crate::engines::{Engine, Origin};
use crate::evaluation::{EngineChoice, Method};
use crate::formats::Findings;
use crate::graph::Graph;
use crate::settings::{
    self as table, Asked, Config, Experiment, Export, HardwareStage, PaperStage, ScoreBy, Setting, Settings, Stage,
    Study,
};

type Used = Vec<&'static Setting>;

/// A file's layout names each of these where it applies.
static FOR_SOME_FORMATS: [&Setting; 8] = [
    &table::LINK_NAME,
    &table::SEPARATOR,
    &table::HEADER,
    &table::COLUMNS,
    &table::TRUTH,
    &table::SHEET,
    &table::LITERALS,
    &table::BASE,
];
static FOR_TABLES: [&Setting; 7] = [
    &table::NAME_COLUMNS,
    &table::SKIP_COLUMNS,
    &table::KINDS,
    &table::WEIGHT_COLUMN,
    &table::LEAST_WEIGHT,
    &table::TRUTH_COLUMN,
    &table::FINAL_DOT,
];
static ERRORS: [&Setting; 3] = [&table::MACHINE, &table::GATE_ERROR, &table::READOUT_ERROR];
static FACT: [&Setting; 3] = [&table::SUBJECT, &table::PREDICATE, &table::OBJECT];
static SHARES: [&Setting; 2] = [&table::MISSING_SHARE, &table::PREDICATE_SHARES];

/// `given` are the flags, and `settings` all that are in effect.
pub fn warnings(
    command: Command,
    given: &Settings,
    settings: &Settings,
    graph: &Graph,
    findings: &Findings,
) -> Vec<String> {
    let config = Config::from(settings);
    let used = [for_reading(given, findings), by(command, &config, graph)].concat();
    let warning = |setting: &Setting| {
        let cause = if table::ENGINE_SETTINGS.contains(&setting) || table::TRAINING.contains(&setting) {
            "this command with this engine or method"
        } else if table::READ_OPTIONS.contains(&setting) || table::SHAPE_OPTIONS.contains(&setting) {
            "how this graph is read"
        } else {
            "this command"
        };
        format!("--{} has no bearing on {cause}, and is ignored.", setting.key)
    };
    table::all().filter(|setting| given.chosen(setting).is_some() && !used.contains(setting)).map(warning).collect()
}

fn for_reading(given: &Settings, findings: &Findings) -> Used {
    let is_named =
        |setting: &Setting| findings.files.iter().flat_map(|file| &file.understood).any(|entry| entry.0 == setting.key);
    let suits_the_format = |setting: &Setting| match FOR_TABLES.contains(&setting) {
        true => is_named(&table::COLUMNS),
        false => !FOR_SOME_FORMATS.contains(&setting) || is_named(setting),
    };
    let applies = |setting: &&Setting| !findings.files.is_empty() && suits_the_format(setting);
    let holds_out = [&table::HOLDOUT, &table::MIRRORS].iter().any(|setting| given.chosen(setting).is_some());
    let shaping = table::SHAPE_OPTIONS.iter().copied().filter(|&setting| holds_out || *setting != table::SPLIT_SEED);
    table::READ_OPTIONS.iter().copied().filter(applies).chain(shaping).chain([&table::EDITS]).collect()
}

fn by(command: Command, config: &Config, graph: &Graph) -> Used {
    let engine = || of_engine(config.run.engine);
    let search = || [&engine()[..], &FACT, table::SCOPE, &[&table::PLAUSIBLE]].concat();
    let asking = || [question(config), engine(), vec![&table::ROUNDS]].concat();
    let shots = [&table::SHOTS, &table::SEED, &table::PLAUSIBLE];
    let own = match command {
        Command::Inspect | Command::Export(Export::Accepted | Export::Completed) => return Vec::new(),
        Command::Export(Export::Project) => {
            table::all().filter(|setting| !table::READ_OPTIONS.contains(setting)).collect()
        }
        Command::Export(Export::Spectrum | Export::Splits) => Vec::new(),
        Command::Query => [&asking()[..], &shots, &ERRORS, &[&table::BLOCKS, &table::TOP, &table::KNOWN]].concat(),
        Command::Export(Export::Answers) => [&asking()[..], &shots].concat(),
        Command::Export(Export::Circuit) => [asking(), vec![&table::QASM]].concat(),
        Command::Missing | Command::Study(Study::Missing) | Command::Export(Export::Missing) => {
            [&search(), table::GUESSES].concat()
        }
        Command::Mistakes | Command::Export(Export::Mistakes) => [search(), vec![&table::TOP]].concat(),
        Command::Export(Export::NewFacts) => search(),
        Command::Check => [&engine()[..], &SHARES, &[&table::PLAUSIBLE]].concat(),
        Command::Eval | Command::Study(Study::Score) | Command::Export(Export::Ranks | Export::Embeddings) => {
            scoring(config, graph)
        }
        Command::Study(Study::Experiment(experiment)) => of_experiment(experiment),
        Command::Study(Study::Theory) => [table::THEORY, &[&table::SEED]].concat(),
        Command::Study(Study::Accuracy) => vec![&table::TAU, &table::RANGE, &table::SEED],
        Command::Study(Study::Frontier | Study::FirstLook) => vec![&table::TARGET, &table::FACTS, &table::SEED],
        Command::Study(Study::Costs) => {
            [&question(config), table::ENGINE_SETTINGS, table::ASSUMPTIONS, &[&table::FACTS]].concat()
        }
        Command::Study(Study::Bench) | Command::Export(Export::Bench) => {
            [&question(config), &of_engine(config.run.engine), &[&table::BLOCKS, &table::QUBITS][..]].concat()
        }
        Command::Study(Study::Why) => [table::QUESTION, &engine()].concat(),
        Command::Study(Study::Stage(stage)) => of_stage(stage, config),
    };
    [&own, table::ADJUSTMENTS].concat()
}

/// The end that is asked for cannot be named.
fn question(config: &Config) -> Used {
    let open = match config.question.asked {
        Asked::Object => &table::OBJECT,
        Asked::Subject => &table::SUBJECT,
        Asked::Predicate => &table::PREDICATE,
    };
    table::QUESTION.iter().copied().filter(|&setting| setting != open).collect()
}

/// Where the engine is still to be chosen, any setting may turn out to matter.
fn of_engine(choice: EngineChoice) -> Used {
    let engines = if let EngineChoice::Named(engine) = choice { vec![engine] } else { Engine::all() };
    let draws = engines.iter().any(|engine| engine.about().origin == Origin::Classical);
    let keys = engines.into_iter().flat_map(|engine| engine.settings());
    keys.filter_map(|setting| table::named(setting.name()))
        .chain([&table::ENGINE])
        .chain(draws.then_some(&table::SEED))
        .collect()
}

fn scoring(config: &Config, graph: &Graph) -> Used {
    let own = match config.scoring.method {
        Method::Engine(choice) => {
            let mut used = [of_engine(choice), vec![&table::SCORES]].concat();
            // `--engine` stands for `--method` only where that is not given.
            used.retain(|&setting| *setting != table::ENGINE || config.run.engine == choice);
            used.extend([&table::SHOTS, &table::SEED].into_iter().filter(|_| config.scoring.scores == ScoreBy::Shots));
            used
        }
        Method::Counts | Method::Mirror => Vec::new(),
        Method::Orthonormal => vec![&table::RANK],
        Method::Model(kind) => {
            let values = Hyperparameters::for_graph(kind, graph).values();
            values.into_iter().filter_map(|(key, _)| table::named(key)).chain([&table::SEED]).collect()
        }
    };
    [own, vec![&table::METHOD, &table::SPLIT, &table::FACTS, &table::PLAUSIBLE]].concat()
}

/// A sweep takes no value for the setting that it sweeps.
fn of_experiment(experiment: Experiment) -> Used {
    let choosing = [&table::METHOD, &table::ENGINE];
    let by_shots = [&table::SCORES, &table::SHOTS, &table::SEED];
    let named = |engine| {
        of_engine(EngineChoice::Named(engine))
            .into_iter()
            .filter(|&setting| *setting != table::ENGINE)
            .collect::<Used>()
    };
    let (mut used, swept): (Used, &[&Setting]) = match experiment {
        Experiment::Compare => ([table::ENGINE_SETTINGS, &by_shots, &[&table::SPLIT, &table::FACTS]].concat(), &[]),
        Experiment::Rank => ([table::TRAINING, &choosing, &by_shots].concat(), &[]),
        Experiment::Learning => ([table::TRAINING, &[&table::METHOD, &table::SEED]].concat(), &[&table::RANK]),
        Experiment::Subsample => ([table::TRAINING, &[&table::SEED]].concat(), &[&table::SUBSAMPLE]),
        Experiment::Threshold => ([table::ENGINE_SETTINGS, &choosing, &by_shots].concat(), &[&table::TAU]),
        Experiment::Shots => ([table::ENGINE_SETTINGS, &choosing].concat(), &[]),
        Experiment::Clock => ([&named(Engine::Circuit)[..], &by_shots].concat(), &[&table::CLOCK]),
        Experiment::Copies => ([&named(Engine::Swap)[..], &by_shots].concat(), &[&table::COPIES]),
    };
    used.retain(|setting| !swept.contains(setting));
    used
}

fn of_stage(stage: Stage, config: &Config) -> Used {
    // Another engine may stand in for one that lacks the stage.
    let engine = match stage {
        Stage::Engine(engine) => of_engine(EngineChoice::Named(engine)),
        _ => [table::ENGINE_SETTINGS, table::RUN].concat(),
    };
    let own: &[&Setting] = match stage {
        Stage::Paper(PaperStage::Qram) => &[&table::FRAME, &table::VECTOR],
        Stage::Paper(PaperStage::Swap) => &[&table::FRAME, &table::SWAPS, &table::COMPONENT],
        Stage::Paper(_) | Stage::Amplify => &[&table::FRAME, &table::COMPONENT],
        Stage::Engine(_) => &[],
        Stage::Hardware(HardwareStage::Device) => &[&table::FRAME, &table::QASM],
        Stage::Hardware(HardwareStage::Noise) => &ERRORS,
        Stage::Hardware(HardwareStage::Brigade) => &[&table::FRAME, &table::VECTOR, &table::ROUTER_ERROR],
    };
    [&question(config), &engine, own].concat()
}
