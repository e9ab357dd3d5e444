//! `ketgraph query`.

use super::output;
use ketgraph_algorithm::spectrum::largest_first;
use ketgraph_base::choice::Choice;
use ketgraph_base::error::{Error, Result};
use ketgraph_base::text;
use ketgraph_graph::{Graph, Pair, Side, Status};
use ketgraph_messages::figure::Table;
use ketgraph_settings::{self as settings, Asked, Config, KnownFacts};
use ketgraph_studies::question::{Query, fit_in_words};
use serde_json::{Value, json};

const PRINTED_ANSWERS: usize = 15;
/// `smooth` reaches nearly every (predicate, object), which on a large graph would be gigabytes of
/// JSON.
const MOST_OUTCOMES: usize = 200_000;

/// Which of a run's answers are printed.
pub struct Selection {
    /// For (subject, ?, object).
    object: Option<u32>,
    top: Option<usize>,
    known: KnownFacts,
}

impl Selection {
    pub fn of(graph: &Graph, config: &Config) -> Result<Self> {
        let unnamed = || {
            Error::Unavailable(
                "To ask for the predicate, name both ends, with --subject and --object.".into(),
            )
        };
        let object = match config.asked() {
            Asked::Predicate => Some(graph.entity(&config.object().ok_or_else(unnamed)?)?),
            Asked::Object | Asked::Subject => None,
        };
        Ok(Self { object, top: config.top(), known: config.known() })
    }

    /// Hiding known facts leaves the others' probabilities as they are.
    fn answers(&self, query: &Query, usual_count: usize) -> Vec<(Pair, f64)> {
        let mut answers =
            self.object.map_or_else(|| query.ranked().to_vec(), |object| query.links_to(object));
        answers.retain(|entry| {
            self.known == KnownFacts::Show || query.status(entry.0) != Status::Known
        });
        answers.truncate(self.top.unwrap_or(usual_count));
        answers
    }
}

pub fn print(
    query: &Query,
    selection: &Selection,
    warnings: &mut Vec<String>,
    as_json: bool,
) -> String {
    if as_json {
        format!("{}\n", to_json(query, selection, warnings))
    } else {
        for_people(query, selection)
    }
}

/// Past the limit the least likely are left out, but never one with the asked predicate.
fn limited(
    query: &Query,
    outcomes: Vec<(Pair, f64)>,
    warnings: &mut Vec<String>,
) -> Vec<(Pair, f64)> {
    let most = MOST_OUTCOMES.max(query.graph.train().len());
    if outcomes.len() <= most {
        return outcomes;
    }
    let least = largest_first(outcomes.iter().copied())[most].1;
    let warning = format!(
        "Of {}, those with a probability below {} are left out.",
        text::counted(outcomes.len(), "outcome"),
        text::number(least)
    );
    if !warnings.contains(&warning) {
        warnings.push(warning);
    }
    outcomes
        .into_iter()
        .filter(|entry| entry.1 >= least || Some(entry.0.predicate) == query.predicate)
        .collect()
}

fn to_json(query: &Query, selection: &Selection, warnings: &mut Vec<String>) -> Value {
    let graph = &query.graph;
    let engine = &query.engine;
    let outcome = |(pair, probability): (Pair, f64)| {
        json!({
            "predicate": graph.predicates.whole(pair.predicate),
            query.asked.name(): graph.entities.whole(pair.object),
            "probability": probability,
        })
    };
    let answer = |(pair, probability)| {
        let mut answer = outcome((pair, probability));
        answer["shots"] = query.shots.hits(pair).into();
        answer["status"] = query.status(pair).name().into();
        if let Some(error) = query.standard_error(pair) {
            answer["standard_error"] = error.into();
        }
        if let Some(objection) = query.objection(pair) {
            answer["set_aside"] = objection.reason().into();
        }
        answer
    };
    let mut printed = json!({
        query.asked.other().name(): graph.entities.whole(query.subject),
        "predicate": query.predicate.map(|predicate| graph.predicates.whole(predicate)),
        "engine": engine.engine.name(),
        "settings": output::settings_json(&engine.engine.settings_used(&engine.settings)),
        "fitted_on": engine.fit.as_ref().map(output::fit_json),
        "tau": engine.settings.threshold,
        "singular_values": query.encoding().spectrum.values,
    });
    if let Some(object) = selection.object {
        printed["object"] = graph.entities.whole(object).into();
    }
    printed["outcomes"] =
        limited(query, query.run.outcomes.0.clone(), warnings).into_iter().map(outcome).collect();
    printed["answers"] = limited(query, selection.answers(query, usize::MAX), warnings)
        .into_iter()
        .map(answer)
        .collect();
    printed["warnings"] = json!(warnings);
    for statistic in query.statistics() {
        let whole = statistic.value.fract() == 0.0
            && statistic.value < 1e15
            && statistic.key != "success_probability";
        printed[statistic.key] =
            if whole { (statistic.value as u64).into() } else { statistic.value.into() };
    }
    printed
}

fn for_people(query: &Query, selection: &Selection) -> String {
    let graph = &query.graph;
    let engine = &query.engine;
    let statistics = query.statistics();
    let entity = graph.entities.shown(query.subject);
    let predicate = query.predicate.map_or("?", |predicate| graph.predicates.shown(predicate));
    let question = match query.asked {
        Side::Object => {
            format!(
                "({entity}, {predicate}, {})",
                selection.object.map_or("?", |object| graph.entities.shown(object))
            )
        }
        Side::Subject => format!("(?, {predicate}, {entity})"),
    };
    let heading = [("Question", question), ("Engine", engine.engine.name().into())];
    let heading =
        heading.into_iter().chain(engine.fit.as_ref().map(|fit| ("Fit", fit_in_words(fit))));
    let used = engine.engine.settings_used(&engine.settings).into_iter();
    // The number of runs is among the statistics.
    let used = used
        .filter(|entry| entry.0 != settings::RUNS.key)
        .filter_map(|(key, value)| Some((settings::named(key)?.label, text::number(value))));
    let row = |(pair, probability): (Pair, f64)| {
        let kind =
            if query.objection(pair).is_some() { "set aside" } else { query.status(pair).label() };
        let names =
            [graph.predicates.shown(pair.predicate), graph.entities.shown(pair.object), kind];
        names
            .into_iter()
            .map(Into::into)
            .chain([probability.into(), (query.shots.hits(pair) as f64).into()])
            .chain(query.standard_error(pair).map(Into::into))
            .collect()
    };
    let mut columns = vec!["predicate", query.asked.name(), "kind", "probability", "shots"];
    columns.extend(
        query.performed.as_ref().and_then(|sums| sums.success_error()).map(|_| "standard error"),
    );
    let answers =
        Table::new(&columns, selection.answers(query, PRINTED_ANSWERS).into_iter().map(row));
    let numbers =
        statistics.iter().map(|statistic| (statistic.label.as_str(), statistic.shown.clone()));
    format!("{}\n{}", output::facts(heading.chain(used).chain(numbers)), output::table(&answers))
}
