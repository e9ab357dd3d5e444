//! A question's result, cut down to what the page shows.

use super::{amplitudes, answer_figures, run_picture, soft_filters};
use crate::question::runs::run_offers;
use crate::question::{Effort, Query, Question, decide};
use ketgraph_base::error::{Error, Result};
use ketgraph_base::progress::Progress;
use ketgraph_evaluation::missing::{Chances, StatedShares};
use ketgraph_evaluation::{Decision, Evaluator, Source, Variant};
use ketgraph_graph::{Pair, Side, Split, Status, run_of};
use ketgraph_messages::figure::Figure;
use ketgraph_messages::{Answer, Candidate, EngineInUse};
use ketgraph_settings::{Config, Engine, EngineChoice, EngineSetting};

/// Of each status.
const MOST_CANDIDATES: usize = 50;
/// Of those that are set aside, the strongest are listed all the same.
const MOST_SET_ASIDE: usize = 5;

/// A run that is refused still gives an answer: the spectrum, and the reason as a note.
pub fn of(
    evaluator: &Evaluator,
    config: &Config,
    with_chances: bool,
    progress: Progress,
) -> Result<Answer> {
    let dataset = evaluator.reviewed(config.asked().side());
    let mut notes = Vec::new();
    let question = Question::or_default(&dataset.graph, config, &mut notes);
    let decision = decide(evaluator, config, progress)?;
    let query = Query::new(evaluator, question, config, Effort::AskedPredicate, progress);
    let spectrum = || {
        Some(answer_figures::spectrum(&dataset.encoding(progress), decision.settings.threshold?))
    };
    let filters = query.as_ref().ok().and_then(|query| query.engine.runner.soft_filters());
    let needs_runs = config.engine() == EngineChoice::Named(Engine::Swap)
        && !dataset.encoding(progress).spectrum.complete;
    let offers_runs =
        (needs_runs || decision.engine == Engine::Swap) && decision.settings.runs.is_none();
    let mut answer = Answer {
        needs_runs,
        runs_on_offer: if offers_runs {
            run_offers(&dataset, decision.settings, progress)
        } else {
            Vec::new()
        },
        entity: question.entity,
        predicate: question.predicate.unwrap_or_default(),
        asked: question.asked,
        engine: engine_in_use(evaluator, &decision, progress),
        candidates: Vec::new(),
        statistics: Vec::new(),
        figures: Vec::from_iter(filters.as_ref().map(soft_filters::figure).or_else(spectrum)),
        picture: None,
        largest_value: decision
            .engine
            .has_threshold()
            .then(|| dataset.encoding(progress).spectrum.values[0]),
        better_engine: None,
        has_quick_preview: decision.engine.has_threshold()
            && dataset.encoding(progress).spectrum.complete,
        notes,
    };
    let query = match query {
        Ok(query) => query,
        Err(Error::Pending) => return Err(Error::Pending),
        Err(refusal) => {
            answer.notes.push(refusal.to_string());
            return Ok(answer);
        }
    };
    // The trial asks for objects, and an engine's strengths for subjects are on another scale.
    // With performed runs it would take many times as long as the answer.
    let has_trial =
        with_chances && question.asked == Side::Object && decision.settings.runs.is_none();
    let trial =
        if has_trial { evaluator.trial(&decision, config.plausible(), progress)? } else { None };
    let stated = StatedShares::of(config, &query.graph).unwrap_or_default();
    let chances = evaluator.chances(&decision, trial.as_ref(), &stated);
    answer.candidates = candidates(&query, answer.predicate, chances.as_ref());
    answer.picture = Some(run_picture::of(&query, answer.predicate));
    answer.statistics = query.statistics();
    answer.figures.extend(amplitudes::figures(&query));
    answer.figures.extend(
        answer_figures::clock(&query)
            .into_iter()
            .chain(answer_figures::shots(&query, &query.shots)),
    );
    for figure in &mut answer.figures {
        figure.made_by.get_or_insert(query.made_by());
    }
    answer.better_engine = query.threshold_warning().map(|_| Engine::Smooth);
    answer.notes.extend(query.notes_in_words());
    answer.notes.extend(trial.and_then(|trial| trial.warning));
    Ok(answer)
}

/// The charts of one run, outside the page. Its answers come first.
pub fn figures(query: &Query) -> Vec<Figure> {
    let spectrum = query
        .engine
        .settings
        .threshold
        .map(|threshold| answer_figures::spectrum(&query.encoding(), threshold));
    let mut figures = Vec::from_iter(answer_figures::shots(query, &query.shots));
    figures.extend(amplitudes::figures(query).into_iter().chain(answer_figures::clock(query)));
    for figure in &mut figures {
        figure.made_by.get_or_insert(query.made_by());
    }
    figures.extend(spectrum);
    figures
}

/// With the chosen threshold, or else the usual one.
pub fn spectrum(evaluator: &Evaluator, config: &Config, progress: Progress) -> Figure {
    let dataset = evaluator.datasets.get(Variant::AsLoaded, Side::Object);
    let chosen = config.engine_settings(&[EngineSetting::Threshold]).threshold;
    let threshold = chosen.unwrap_or_else(|| dataset.default_threshold(progress).value);
    answer_figures::spectrum(&dataset.encoding(progress), threshold)
}

fn engine_in_use(evaluator: &Evaluator, decision: &Decision, progress: Progress) -> EngineInUse {
    let is_validated = || {
        evaluator
            .datasets
            .get(Variant::AsLoaded, Side::Object)
            .default_threshold(progress)
            .validated
    };
    let source = match decision.source {
        _ if decision.engine.about().is_trained => "Chosen by a rule of thumb.",
        Source::FirstGuess => "A first guess, until validation has chosen.",
        Source::Validation => "Chosen on the validation split.",
        Source::Default if !decision.engine.has_threshold() => "Chosen by a rule of thumb.",
        Source::Default if is_validated() => "Chosen on the validation split.",
        Source::Default => "Chosen from the spectrum.",
    };
    let settings = decision.engine.settings_used(&decision.settings);
    EngineInUse {
        engine: decision.engine,
        settings: settings.into_iter().map(|(key, value)| (key.into(), value)).collect(),
        source: source.into(),
        fit_note: crate::question::fit_note(decision),
        is_first_guess: decision.source == Source::FirstGuess,
    }
}

/// The best of each kind, and the held-out truths however low they rank.
fn candidates(query: &Query, predicate: u32, chances: Option<&Chances>) -> Vec<Candidate> {
    let chances = chances.map(|chances| query.chances(&chances.rating, predicate));
    let candidate = |pair: Pair, probability, places| {
        let status = query.status(pair);
        let objection = query.objection(pair);
        let chances = chances.as_ref().filter(|_| status != Status::Known && objection.is_none());
        Candidate {
            entity: pair.object,
            shots: query.shots.hits(pair),
            objection: objection.map(|objection| objection.reason().into()),
            chance: chances.map(|chances| chances.of(pair.object)),
            probability,
            status,
            places,
        }
    };
    let mut listed = Vec::new();
    let mut seen = [0; 3];
    let mut set_aside = 0;
    let mut unknown = 0;
    for (place, &(pair, probability)) in query.ranked().iter().enumerate() {
        let status = query.status(pair);
        unknown += usize::from(status != Status::Known);
        let is_set_aside = place >= query.plausible().len() && status == Status::Guess;
        let (count, most) = if is_set_aside {
            (&mut set_aside, MOST_SET_ASIDE)
        } else {
            (&mut seen[status as usize], MOST_CANDIDATES)
        };
        *count += 1;
        if *count <= most {
            listed.push(candidate(pair, probability, Some((place + 1, unknown))));
        }
    }
    let asked = |split| {
        run_of(query.graph.facts(split), (query.subject, predicate), |fact| {
            (fact.subject, fact.predicate)
        })
    };
    for fact in asked(Split::Valid).iter().chain(asked(Split::Test)).take(MOST_CANDIDATES) {
        let missed = query.status(fact.pair()) == Status::HeldOut
            && query.run.outcomes.probability(fact.pair()) == 0.0;
        if missed
            && !query.run.outcomes.0.is_empty()
            && listed.iter().all(|listed| listed.entity != fact.object)
        {
            listed.push(candidate(fact.pair(), 0.0, None));
        }
    }
    listed
}
