//! Settings with which a circuit that was too long to export does fit.

use crate::choice::Choice;
use crate::engines::{Engine, EngineSettings};
use crate::evaluation::{EngineChoice, Evaluator};
use crate::progress::SILENT;
use crate::question::{Effort, Query, Question};
use crate::settings::{Config, Rounds, Settings};
use crate::text;

/// Far below an export's limit, as a file of that size is of little use.
const MOST_GATES: f64 = 1e5;

/// The longest circuit that fits, of the chosen engine and of `qsvt`: each as a label, and the settings to change.
pub fn offers(evaluator: &Evaluator, question: Question, config: &Config) -> Vec<(String, Settings)> {
    let mut engines = vec![config.run.engine, EngineChoice::Named(Engine::Qsvt)];
    engines.dedup();
    let offer = |choice: EngineChoice| {
        let EngineChoice::Named(engine) = choice else { return None };
        let fitting = |settings: EngineSettings| {
            let mut config = Config { engine: settings, ..config.with_engine(choice) };
            config.run.rounds = Rounds::Exactly(0);
            let query = Query::new(evaluator, question, &config, Effort::Numbers, SILENT).ok()?;
            query.engine.runner.resources(query.row).filter(|shot| shot.gates <= MOST_GATES)?;
            super::qasm(&query, &config).ok().map(|_| settings.values(engine.settings()))
        };
        let used = shorter(&config.engine).into_iter().find_map(fitting)?;
        let changed: Vec<_> = used.into_iter().filter(|used| ["clock", "copies", "degree"].contains(&used.0)).collect();
        let others = [("engine", engine.name()), ("rounds", "0"), ("scheme", "plain")]
            .map(|(key, value)| (key, value.to_owned()));
        let pairs = others.into_iter().chain(changed.iter().map(|(key, value)| (*key, value.to_string())));
        Some((format!("{} with {}", engine.name(), text::settings_line(&changed)), Settings::from_pairs(pairs).0))
            .filter(|_| !changed.is_empty())
    };
    engines.into_iter().filter_map(offer).collect()
}

/// From the longest down.
fn shorter(given: &EngineSettings) -> Vec<EngineSettings> {
    let with = |(clock_qubits, copies_per_tick, degree)| EngineSettings {
        clock_qubits,
        copies_per_tick,
        degree,
        scheme: crate::engines::SwapScheme::Plain,
        ..*given
    };
    [(3, 100, 40), (2, 100, 20), (2, 20, 10), (1, 20, 4), (1, 5, 2)].map(with).into()
}
