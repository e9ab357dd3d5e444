//! Settings with which a circuit that was too long to export does fit.

use crate::question::{Effort, Query, Question};
use ketgraph_base::choice::Choice;
use ketgraph_base::progress::SILENT;
use ketgraph_base::text;
use ketgraph_evaluation::Evaluator;
use ketgraph_settings::{self as settings, Config, Engine, EngineChoice, Settings};

/// Far below an export's limit, as a file of that size is of little use.
const MOST_GATES: f64 = 1e5;

/// The longest circuit that fits, of the chosen engine and of `qsvt`: each as a label, and the
/// settings to change.
pub fn offers(
    evaluator: &Evaluator,
    question: Question,
    config: &Config,
) -> Vec<(String, Settings)> {
    let mut engines = vec![config.engine(), EngineChoice::Named(Engine::Qsvt)];
    engines.dedup();
    let offer = |choice: EngineChoice| {
        let EngineChoice::Named(engine) = choice else { return None };
        let fitting = |length: Length| {
            let config = length.applied_to(&config.with_engine(choice));
            let query = Query::new(evaluator, question, &config, Effort::Numbers, SILENT).ok()?;
            query.engine.runner.resources(query.row).filter(|shot| shot.gates <= MOST_GATES)?;
            super::qasm(&query, &config)
                .ok()
                .map(|_| engine.settings_used(&config.settings_of(choice)))
        };
        let used = LENGTHS.into_iter().find_map(fitting)?;
        let changed: Vec<_> = used
            .into_iter()
            .filter(|used| ["clock", "copies", "degree"].contains(&used.0))
            .collect();
        let others = [("engine", engine.name()), ("rounds", "0"), ("scheme", "plain")]
            .map(|(key, value)| (key, value.to_owned()));
        let pairs =
            others.into_iter().chain(changed.iter().map(|(key, value)| (*key, value.to_string())));
        Some((
            format!("{} with {}", engine.name(), text::settings_line(&changed)),
            Settings::from_pairs(pairs).0,
        ))
        .filter(|_| !changed.is_empty())
    };
    engines.into_iter().filter_map(offer).collect()
}

#[derive(Clone, Copy)]
struct Length {
    clock_qubits: u32,
    copies: u64,
    degree: u32,
}

/// From the longest down.
const LENGTHS: [Length; 5] = [
    Length { clock_qubits: 3, copies: 100, degree: 40 },
    Length { clock_qubits: 2, copies: 100, degree: 20 },
    Length { clock_qubits: 2, copies: 20, degree: 10 },
    Length { clock_qubits: 1, copies: 20, degree: 4 },
    Length { clock_qubits: 1, copies: 5, degree: 2 },
];

impl Length {
    fn applied_to(self, config: &Config) -> Config {
        config
            .without(&[&settings::ROUNDS, &settings::SCHEME])
            .with(&settings::CLOCK, self.clock_qubits)
            .with(&settings::COPIES, self.copies)
            .with(&settings::DEGREE, self.degree)
    }
}
