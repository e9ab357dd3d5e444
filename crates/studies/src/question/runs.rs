//! A question whose swaps are really performed.

use super::Query;
use super::note::Note;
use ketgraph_algorithm::engines::{Caveat, Dataset, GraphSize, state_bytes};
use ketgraph_algorithm::quantum::performed::RunEffort;
use ketgraph_base::choice::Choice;
use ketgraph_base::progress::Progress;
use ketgraph_base::text;
use ketgraph_graph::Pair;
use ketgraph_messages::figure::{MadeBy, Offer, Statistic};
use ketgraph_settings::{
    CLOCK, COPIES, Config, ENGINE, Engine, EngineSettings, Origin, RUNS, SCHEME, SwapScheme,
};

/// The fewest that still show a winding. Each further one needs four times the swaps.
const QUICK_CLOCK_QUBITS: u32 = 3;
/// For the mean that is offered.
const OFFERED_SECONDS: f64 = 6.0;
const MOST_OFFERED_RUNS: f64 = 1000.0;
/// With fewer, the spread of the runs says little about what an exchange does.
const ENOUGH_EXCHANGES: f64 = 5.0;

/// The usual clock and copies would take a billion swaps a run, so runs have defaults of their own.
pub fn with_quick_defaults(
    dataset: &Dataset,
    mut settings: EngineSettings,
    config: &Config,
    progress: Progress,
) -> EngineSettings {
    if !config.has(&CLOCK) {
        settings.clock_qubits = QUICK_CLOCK_QUBITS;
    }
    if !config.has(&COPIES) {
        let clock = dataset.phase_estimation(&settings, progress).clock;
        settings.copies_per_tick = RunEffort::quick_copies(&dataset.encoding(progress), clock);
    }
    settings
}

/// The settings of a quick run, whatever is chosen now, and what one such run takes.
pub fn quick_run(
    dataset: &Dataset,
    given: EngineSettings,
    progress: Progress,
) -> (EngineSettings, RunEffort) {
    let settings = with_quick_defaults(dataset, given, &Config::default(), progress);
    let clock = dataset.phase_estimation(&settings, progress).clock;
    (settings, RunEffort::new(&dataset.encoding(progress), clock, settings.copies_per_tick))
}

/// One run and, if there is time, a mean of several.
pub fn run_offers(dataset: &Dataset, given: EngineSettings, progress: Progress) -> Vec<Offer> {
    let (settings, effort) = quick_run(dataset, given, progress);
    let several =
        text::to_digits((OFFERED_SECONDS / effort.seconds()).clamp(1.0, MOST_OFFERED_RUNS), 1);
    let offer = |runs: f64| {
        let label = format!(
            "Perform {} of {} swaps ({})",
            text::counted(runs as usize, "run"),
            text::number(effort.swaps()),
            text::rough_time(runs * effort.seconds())
        );
        let changes = [
            (&ENGINE, Engine::Swap.name().into()),
            (&SCHEME, SwapScheme::Plain.name().into()),
            (&CLOCK, settings.clock_qubits.to_string()),
            (&COPIES, settings.copies_per_tick.to_string()),
            (&RUNS, runs.to_string()),
        ];
        Offer::new(label, &changes)
    };
    [1.0].into_iter().chain((several > 1.0).then_some(several)).map(offer).collect()
}

impl Query {
    pub fn made_by(&self) -> MadeBy {
        let engine = self.engine.engine;
        let has_state_vector = || {
            state_bytes(engine, &GraphSize::of_encoding(&self.encoding()), &self.engine.settings)
                > 0.0
        };
        let is_in_krylov_space =
            self.engine.runner.caveats().contains(&Caveat::SolvedInKrylovSpace);
        if self.performed.is_some() {
            MadeBy::PerformedSwaps
        } else if engine.about().origin == Origin::Classical {
            MadeBy::Classical
        } else if self.noisy_cnots.is_some()
            || !is_in_krylov_space && engine.has_clock() && has_state_vector()
        {
            MadeBy::Gates
        } else {
            MadeBy::ClosedForm
        }
    }

    /// Of an answer's probability among the answers. None without several runs.
    pub fn standard_error(&self, pair: Pair) -> Option<f64> {
        let sums = self.performed.as_ref()?;
        sums.answer_error(self.encoding().unfolding.pairs.binary_search(&pair).ok()?)
    }

    pub(super) fn statistics_of_runs(&self) -> Vec<Statistic> {
        let Some(sums) = &self.performed else { return Vec::new() };
        let mut statistics = vec![
            Statistic::new("runs", "Runs", sums.runs(), text::count),
            Statistic::new("swaps_performed", "Swaps performed", sums.swaps as f64, text::count),
            Statistic::new("exchanges", "Exchanges", sums.exchanges as f64, text::count),
        ];
        let label = "Standard error of success";
        statistics.extend(
            sums.success_error()
                .map(|error| Statistic::new("standard_error", label, error, text::number)),
        );
        statistics
    }

    pub(super) fn note_on_runs(&self) -> Option<Note> {
        let sums = self.performed.as_ref()?;
        let a_run = self.engine.runner.as_performed()?.effort().exchanges();
        if a_run > 1.0 {
            return Some(Note::ManyExchanges { a_run });
        }
        (a_run * sums.runs() < ENOUGH_EXCHANGES)
            .then_some(Note::FewExchanges { seen: sums.exchanges })
    }
}
