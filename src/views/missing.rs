//! The likeliest missing facts of the whole graph, each with the track record of guesses like it.

use crate::choice::Choice;
use crate::error::Result;
use crate::evaluation::{Calibration, Decision, Evaluator, Found, Search, Source, Variant};
use crate::figure::{Body, Cell, Figure, Report, Table};
use crate::graph::Triple;
use crate::progress::Progress;
use crate::question::decide;
use crate::settings::Config;
use crate::text;

const MOST_FACTS: usize = 100;
/// Multiplications spent on a first guess of the settings, which validation will soon replace.
const FIRST_GUESS_WORK: f64 = 1.5e10;

/// The list so far, with what is known of its guesses.
pub struct Listing<'a> {
    pub decision: Decision,
    pub found: &'a Found,
    pub calibration: Option<&'a Calibration>,
}

impl Listing<'_> {
    pub fn notes(&self) -> Vec<String> {
        self.calibration.map(|calibration| calibration.notes.clone()).unwrap_or_default()
    }
}

/// Gives `present` of the whole list. `show` gets the same of each list on the way.
pub fn search<T>(
    evaluator: &Evaluator,
    config: &Config,
    progress: Progress,
    present: &dyn Fn(Listing) -> T,
    show: &dyn Fn(T),
) -> Result<T> {
    let (decision, plausible) = (decide(evaluator, config, progress)?, config.run.plausible);
    let calibration = evaluator.calibration(&decision, plausible, progress)?;
    let most_work = if decision.source == Source::FirstGuess { FIRST_GUESS_WORK } else { f64::INFINITY };
    let doing = "Searching for missing facts";
    let search = Search { variant: Variant::AsLoaded, plausible, most_facts: MOST_FACTS, most_work, doing };
    let present = |found: &Found| present(Listing { decision, found, calibration: calibration.as_ref() });
    Ok(present(&evaluator.search(&decision, search, progress, &|found| show(present(found)))?))
}

pub fn report(evaluator: &Evaluator, config: &Config, progress: Progress) -> Result<Report> {
    let graph = evaluator.datasets.graph(Variant::AsLoaded);
    let present = |listing: Listing| {
        let row = |&(fact, strength): &(Triple, f64)| {
            let rate = listing.calibration.and_then(|calibration| calibration.hit_rate(strength));
            let [came_true, guesses] = [rate.map(|rate| rate.came_true as f64), rate.map(|rate| rate.guesses as f64)];
            let more = [graph.status(fact).name().into(), strength.into(), came_true.into(), guesses.into()];
            graph.labels_of(fact).into_iter().map(Cell::from).chain(more).collect()
        };
        let columns = ["subject", "predicate", "object", "status", "strength", "came true", "of"];
        let caption = format!(
            "By the {} engine, with {}. The last two columns say how many guesses of about that strength were held-out facts.",
            listing.decision.engine.name(),
            text::settings_line(&listing.decision.engine.settings_used(&listing.decision.settings))
        );
        let table = Table::new(&columns, listing.found.guesses.iter().map(row));
        Report {
            notes: listing.notes(),
            ..Report::of([Figure::new("missing", "The likeliest missing facts", caption, Body::Table(table))])
        }
    };
    search(evaluator, config, progress, &present, &drop)
}

#[cfg(any(feature = "workers", test))]
pub fn track_record(calibration: &Calibration, strength: f64) -> Option<crate::protocol::TrackRecord> {
    let (exact, lowest) = (calibration.hit_rate(strength), calibration.lowest_rate()?);
    let (rate, percent) = (exact.unwrap_or(lowest), |share: f64| format!("{:.0}%", 100.0 * share));
    let share = match (exact, rate.share()) {
        (_, share) if share < 0.01 && (exact.is_none() || share > 0.0) => "under 1%".into(),
        (Some(_), share) => percent(share),
        (None, share) => format!("under {}", percent(share)),
    };
    let [came_true, guesses] = [rate.came_true, rate.guesses].map(|count| text::count(count as f64));
    let stronger = if exact.is_none() { " stronger ones" } else { "" };
    Some(crate::protocol::TrackRecord { share, count: format!("{came_true} of {guesses}{stronger}") })
}
