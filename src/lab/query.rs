//! One question, run in full: what the page summarises and the command prints.

use super::{Lab, Status};
use crate::error::{Error, Result};
use crate::graph::{Graph, Pair, Triple};
use crate::order::ordered;
use crate::progress::Report;
use crate::quantum::{Encoding, Engine, Machine, Run, Setup, Shots, amplify, ideal};
use crate::settings::{Settings, knobs};
use crate::text;
use std::f64::consts::FRAC_PI_2;
use std::rc::Rc;

pub struct Query {
    pub graph: Rc<Graph>,
    pub machine: Rc<Machine>,
    pub subject: u32,
    /// The subject's row of the unfolding.
    pub row: usize,
    /// Without one, step 10 keeps every outcome.
    pub predicate: Option<u32>,
    pub run: Run,
    pub shots: Shots,
    pub seed: u64,
    /// Of amplitude amplification. They change the shots, and not the answers' probabilities.
    pub rounds: u64,
    /// Over all outcomes of step 9.
    pub distance_from_ideal: Option<f64>,
    /// The same after step 10, which can be far larger where the asked predicate is unlikely.
    pub answer_distance: Option<f64>,
    /// Why the result may not be what was expected.
    pub notes: Vec<String>,
}

impl Lab {
    /// Unlike the page, which falls back to a question of its own, this refuses a missing or unknown label.
    pub fn query_by_labels(&mut self, settings: &Settings, report: Report) -> Result<Query> {
        let subject = settings
            .chosen(&knobs::SUBJECT)
            .ok_or_else(|| Error::Unavailable("Name a subject to ask about, with --subject.".into()))?;
        let predicate = settings.chosen(&knobs::PREDICATE).map(|label| self.graph.predicate(label)).transpose()?;
        self.query(self.graph.entity(subject)?, predicate, settings, report)
    }

    pub fn query(
        &mut self,
        subject: u32,
        predicate: Option<u32>,
        settings: &Settings,
        report: Report,
    ) -> Result<Query> {
        let without_facts = || Error::SubjectWithoutFacts(text::excerpt(self.graph.entities.shown(subject)));
        let row = self.encoding.unfolding.row_of(subject).ok_or_else(without_facts)?;
        let machine = self.machine(self.setup(settings, report), report)?;
        let run = machine.run(row, report);
        let seed = settings.whole(&knobs::SEED);
        let rounds = if machine.setup.engine.is_reversible() { settings.whole(&knobs::ROUNDS) } else { 0 };
        let amplified = (rounds > 0).then(|| amplify::amplified(&run, predicate, rounds));
        let ideal = ideal::run(&machine.encoding, row, machine.setup.threshold).outcomes;
        let mut query = Query {
            graph: self.graph.clone(),
            shots: machine.shots(row, amplified.as_ref().unwrap_or(&run), settings.whole(&knobs::SHOTS), seed),
            rounds,
            distance_from_ideal: run.outcomes.distance(&ideal),
            answer_distance: predicate.and_then(|asked| run.outcomes.given(asked).distance(&ideal.given(asked))),
            notes: Vec::new(),
            machine,
            subject,
            row,
            predicate,
            run,
            seed,
        };
        if query.setup().engine != settings.engine() {
            query.notes.push("This graph is too large to simulate qubit by qubit, so the ideal engine answers.".into());
        }
        if rounds != settings.whole(&knobs::ROUNDS) {
            query.notes.push(format!(
                "The {} engine cannot be run backward, so it is not amplified.",
                query.setup().engine.name()
            ));
        }
        query.notes.extend(query.why_empty().into_iter().chain(query.clock_warnings()));
        Ok(query)
    }
}

impl Query {
    pub fn setup(&self) -> &Setup {
        &self.machine.setup
    }

    pub fn encoding(&self) -> &Encoding {
        &self.machine.encoding
    }

    pub fn status(&self, pair: Pair) -> Status {
        Status::of(&self.graph, Triple::new(self.subject, pair))
    }

    fn asked(&self) -> &[(Pair, f64)] {
        self.predicate.map_or(&self.run.outcomes.0, |predicate| self.run.outcomes.with_predicate(predicate))
    }

    /// The probability that a successful run also passes step 10.
    pub fn predicate_probability(&self) -> f64 {
        self.asked().iter().fold(0.0, |sum, entry| sum + entry.1)
    }

    /// The probability that a shot passes both post-selections, without amplification.
    pub fn useful_probability(&self) -> f64 {
        self.run.success_probability * self.predicate_probability()
    }

    /// The outcomes that pass step 10 with their probability among those, most likely first.
    pub fn ranked(&self) -> Vec<(Pair, f64)> {
        let outcomes = &self.run.outcomes;
        largest_first(self.predicate.map_or_else(|| outcomes.clone(), |asked| outcomes.given(asked)).0)
    }

    fn why_empty(&self) -> Option<String> {
        let (spectrum, threshold) = (&self.encoding().spectrum, self.setup().threshold);
        let subject = text::excerpt(self.graph.entities.shown(self.subject));
        if spectrum.kept(threshold) == 0 && self.setup().engine != Engine::TwoSided {
            let (threshold, largest) = (text::number(threshold), text::number(spectrum.values[0]));
            let outcome = match self.run.success_probability > 0.0 {
                true => "what is left is only this engine misjudging a singular value",
                false => "nothing survives the projection",
            };
            return Some(format!(
                "τ = {threshold} is above every singular value (the largest is {largest}), so {outcome}. Lower τ."
            ));
        }
        if self.run.success_probability == 0.0 {
            return Some(format!(
                "No part of the facts of “{subject}” passes the threshold, so the projection never succeeds. Lower τ."
            ));
        }
        let predicate = text::excerpt(self.graph.predicates.shown(self.predicate?));
        self.asked().is_empty().then(|| {
            format!(
                "After the projection “{subject}” has no amplitude on “{predicate}”: no subject like it has such a \
                 fact, so every shot is lost in the last step. Try another predicate or another τ."
            )
        })
    }

    fn clock_warnings(&self) -> Vec<String> {
        let (setup, largest) = (self.setup(), self.encoding().eigenvalues()[0]);
        let mut warnings = Vec::new();
        if matches!(setup.engine, Engine::Swap | Engine::Circuit) && setup.clock.range <= largest {
            let largest = text::number(largest);
            warnings.push(format!("The clock's range is not above the largest eigenvalue, {largest}, which wraps round and reads as a small one."));
        }
        if setup.engine == Engine::Swap && setup.clock.tick() / setup.copies_per_tick as f64 >= FRAC_PI_2 {
            warnings.push("With so few copies each swap turns by 90° or more, which is nothing like evolving under ρ. Use more copies.".into());
        }
        warnings
    }
}

/// By magnitude. Values equal but for rounding keep their order, so every platform lists them alike.
pub fn largest_first<T: Copy>(entries: impl IntoIterator<Item = (T, f64)>) -> Vec<(T, f64)> {
    let entries: Vec<_> = entries.into_iter().collect();
    let sizes: Vec<u32> = entries.iter().map(|entry| (entry.1.abs() as f32).to_bits()).collect();
    ordered(sizes.len(), &|left, right| sizes[right].cmp(&sizes[left])).into_iter().map(|at| entries[at]).collect()
}
