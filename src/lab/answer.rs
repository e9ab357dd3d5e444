//! A question's result, cut down to what the page shows.

use super::machines::settings_used;
use super::{Lab, Query, answer_figures};
use crate::error::Result;
use crate::figure::{Figure, Tone};
use crate::graph::{Graph, Labels, Split, Triple, run_of};
use crate::progress::Report;
use crate::quantum::resources::Resources;
use crate::quantum::{Engine, Prepared, amplify};
use crate::settings::{Knob, Settings, knobs};
use crate::text;
use serde::{Deserialize, Serialize};

/// Of known facts and of guesses each.
const MOST_CANDIDATES: usize = 50;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Status {
    Known,
    HeldOut,
    Guess,
}

impl Status {
    pub const ALL: [Self; 3] = [Self::Known, Self::HeldOut, Self::Guess];

    pub fn of(graph: &Graph, triple: Triple) -> Self {
        match graph.split_of(triple) {
            Some(Split::Train) => Self::Known,
            Some(_) => Self::HeldOut,
            None => Self::Guess,
        }
    }

    pub fn name(self) -> &'static str {
        ["known", "held-out truth", "new guess"][self as usize]
    }

    /// As scripts see it.
    pub fn key(self) -> &'static str {
        ["known", "held-out", "guess"][self as usize]
    }

    pub fn tone(self) -> Tone {
        [Tone::Grey, Tone::Orange, Tone::Blue][self as usize]
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Candidate {
    pub object: u32,
    /// Among the outcomes with the asked predicate.
    pub probability: f64,
    pub shots: u64,
    pub status: Status,
    /// Its place among all answers, and among those that are not known facts. None without any amplitude.
    pub places: Option<(usize, usize)>,
}

/// One number about a run.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Reading {
    pub key: String,
    pub label: String,
    pub value: f64,
    pub shown: String,
}

impl Reading {
    pub fn new(key: &str, label: &str, value: f64, show: fn(f64) -> String) -> Self {
        Self { key: key.into(), label: label.into(), value, shown: show(value) }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Answer {
    pub subject: u32,
    pub predicate: u32,
    pub engine: Engine,
    /// The settings in use, with those that were worked out from the graph.
    pub used: Vec<(String, f64)>,
    pub candidates: Vec<Candidate>,
    pub readings: Vec<Reading>,
    pub figures: Vec<Figure>,
    pub notes: Vec<String>,
}

impl Lab {
    /// Subject and predicate as chosen. What is missing or unknown is filled in, the latter with a note.
    pub(super) fn question(&self, settings: &Settings, notes: &mut Vec<String>) -> (u32, u32) {
        let mut chosen = |knob: &Knob, find: fn(&Graph, &str) -> Result<u32>, labels: &Labels, fallback: u32| {
            match settings.chosen(knob).map(|label| find(&self.graph, label)) {
                Some(Ok(id)) => return id,
                Some(Err(unknown)) => {
                    notes.push(format!("{unknown} Showing “{}” instead.", text::excerpt(labels.shown(fallback))))
                }
                None => {}
            }
            fallback
        };
        let subject = chosen(&knobs::SUBJECT, Graph::entity, &self.graph.entities, self.first_fact_about(None).subject);
        let fallback = self.first_fact_about(Some(subject)).predicate;
        (subject, chosen(&knobs::PREDICATE, Graph::predicate, &self.graph.predicates, fallback))
    }

    /// A run that is refused still gives an answer: the spectrum, and the reason as a note.
    pub(super) fn answer(&mut self, settings: &Settings, report: Report) -> Answer {
        let mut notes = Vec::new();
        let (subject, predicate) = self.question(settings, &mut notes);
        let (query, setup) = (self.query(subject, Some(predicate), settings, report), self.setup(settings, report));
        let mut answer = Answer {
            subject,
            predicate,
            engine: setup.engine,
            used: settings_used(&setup).into_iter().map(|(knob, value)| (knob.key.into(), value)).collect(),
            candidates: Vec::new(),
            readings: Vec::new(),
            figures: vec![answer_figures::spectrum(&self.encoding, setup.threshold)],
            notes,
        };
        match query {
            Ok(query) => {
                (answer.candidates, answer.readings) = (candidates(&query, predicate), query.readings());
                if let Prepared::Filters(filters) = &query.machine.prepared {
                    answer.figures = vec![answer_figures::smooth_filters(filters)];
                }
                answer.figures.extend(answer_figures::of(&query));
                answer.notes.extend(query.notes);
            }
            Err(refusal) => answer.notes.push(refusal.to_string()),
        }
        answer
    }
}

/// The best of each kind, and the held-out truths however low they rank.
fn candidates(query: &Query, predicate: u32) -> Vec<Candidate> {
    let (mut listed, mut seen, mut unknown) = (Vec::new(), [0; 3], 0);
    for (place, (pair, probability)) in query.ranked().into_iter().enumerate() {
        let status = query.status(pair);
        seen[status as usize] += 1;
        unknown += usize::from(status != Status::Known);
        if seen[status as usize] <= MOST_CANDIDATES {
            let places = Some((place + 1, unknown));
            listed.push(Candidate { object: pair.object, probability, shots: query.shots.hits(pair), status, places });
        }
    }
    let asked =
        |split| run_of(query.graph.facts(split), (query.subject, predicate), |fact| (fact.subject, fact.predicate));
    for fact in asked(Split::Valid).iter().chain(asked(Split::Test)).take(MOST_CANDIDATES) {
        let missed = query.status(fact.pair()) == Status::HeldOut && query.run.outcomes.probability(fact.pair()) == 0.0;
        if missed && !query.run.outcomes.0.is_empty() && listed.iter().all(|listed| listed.object != fact.object) {
            listed.push(Candidate {
                object: fact.object,
                probability: 0.0,
                shots: 0,
                status: Status::HeldOut,
                places: None,
            });
        }
    }
    listed
}

impl Query {
    /// Those of [`Self::readings`] with these keys.
    pub fn some_readings(&self, keys: &[&str]) -> Vec<Reading> {
        self.readings().into_iter().filter(|reading| keys.contains(&reading.key.as_str())).collect()
    }

    pub fn readings(&self) -> Vec<Reading> {
        let (setup, encoding, shots) = (self.setup(), self.encoding(), &self.shots);
        let (kept, useful) = (encoding.spectrum.kept(setup.threshold), shots.kept(self.predicate));
        let count = |key, label, value: u64| Some(Reading::new(key, label, value as f64, text::count));
        let readings = [
            Some(Reading::new(
                "success_probability",
                "Success probability",
                self.run.success_probability,
                text::number,
            )),
            self.distance_from_ideal
                .map(|distance| Reading::new("distance_from_ideal", "Distance from ideal", distance, text::number)),
            self.answer_distance
                .map(|distance| Reading::new("answer_distance", "Distance for this predicate", distance, text::number)),
            count("qubits", "Qubits", setup.qubits(encoding.registers).into()),
            setup.total_copies().map(|copies| Reading::new("total_copies", "Copies of ρ a shot", copies, text::number)),
            Resources::of(&self.machine, self.row)
                .filter(|_| matches!(setup.engine, Engine::Qsvt | Engine::Sampled))
                .map(|resources| {
                    Reading::new(
                        "qram_calls",
                        "qRAM calls a shot",
                        resources.qram_calls * (2 * self.rounds + 1) as f64,
                        text::count,
                    )
                }),
            (self.rounds > 0).then(|| {
                Reading::new(
                    "amplified_probability",
                    "Useful shots, amplified",
                    amplify::boosted(self.useful_probability(), self.rounds),
                    text::percent,
                )
            }),
            count("kept_values", "Singular values kept", kept as u64).filter(|_| setup.engine != Engine::TwoSided),
            count("shots_lost_at_flag", "Shots lost at the flag", shots.total - shots.flag_zero),
            count("shots_lost_at_predicate", "Shots lost at the predicate", shots.flag_zero - useful),
            count("shots_kept", "Shots kept", useful),
        ];
        readings.into_iter().flatten().collect()
    }
}
