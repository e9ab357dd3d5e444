//! The numbers that describe a run.

use super::Query;
use ketgraph_algorithm::quantum::{Registers, amplify};
use ketgraph_base::text;
use ketgraph_messages::figure::Statistic;

type Show = fn(f64) -> String;

impl Query {
    pub fn qubits(&self) -> u32 {
        self.dataset
            .simulator(self.engine.engine)
            .qubits(Registers::of(&self.graph), &self.engine.settings)
    }

    /// Those of [`Self::statistics`] with these keys.
    pub fn some_statistics(&self, keys: &[&str]) -> Vec<Statistic> {
        self.statistics()
            .into_iter()
            .filter(|statistic| keys.contains(&statistic.key.as_str()))
            .collect()
    }

    pub fn statistics(&self) -> Vec<Statistic> {
        let outcomes = &self.run.outcomes;
        let shots = &self.shots;
        let engine = &self.engine;
        let ideal = self.ideal.as_ref();
        let useful = shots.kept(self.predicate);
        let distance = ideal.and_then(|ideal| outcomes.distance(ideal));
        // It can be far larger than the other where the asked predicate is unlikely.
        let answer_distance = ideal
            .zip(self.predicate)
            .and_then(|(ideal, asked)| outcomes.given(asked).distance(&ideal.given(asked)));
        let resources = engine.runner.resources(self.row);
        let copies = resources.map(|resources| resources.copies).filter(|&copies| copies > 0.0);
        // With a clock the calls are the copies, or only a lower bound.
        let calls = resources
            .filter(|_| !engine.engine.has_clock())
            .map(|resources| resources.qram_calls * (2 * self.rounds + 1) as f64);
        let amplified = (self.rounds > 0).then(|| {
            let still_to_apply = if self.noisy_cnots.is_some() { 0 } else { self.rounds };
            amplify::boosted(self.useful_probability(), still_to_apply)
        });
        let threshold =
            engine.settings.threshold.filter(|_| engine.engine.has_threshold() && ideal.is_some());
        let kept = threshold.map(|threshold| self.encoding().spectrum.kept(threshold) as f64);
        let success = if self.run.success_is_estimate {
            "Success probability, about"
        } else {
            "Success probability"
        };
        let all: [(&str, &str, Option<f64>, Show); _] = [
            ("success_probability", success, Some(self.run.success_probability), text::number),
            ("distance_from_ideal", "Distance from ideal", distance, text::number),
            ("answer_distance", "Distance for this predicate", answer_distance, text::number),
            ("qubits", "Qubits", Some(self.qubits().into()), text::count),
            ("cnots", "CNOTs", self.noisy_cnots.map(|cnots| cnots as f64), text::count),
            ("total_copies", "Copies of ρ a shot", copies, text::number),
            ("qram_calls", "qRAM calls a shot", calls, text::count),
            (
                "rounds",
                "Rounds of amplification",
                (self.rounds > 0).then_some(self.rounds as f64),
                text::count,
            ),
            ("amplified_probability", "Useful shots, amplified", amplified, text::percent),
            ("kept_values", "Singular values kept", kept, text::count),
            (
                "shots_lost_at_flag",
                "Shots lost at the flag",
                Some((shots.total - shots.flag_zero) as f64),
                text::count,
            ),
            (
                "shots_lost_at_predicate",
                "Shots lost at the predicate",
                Some((shots.flag_zero - useful) as f64),
                text::count,
            ),
            ("shots_kept", "Shots kept", Some(useful as f64), text::count),
        ];
        all.into_iter()
            .filter_map(|(key, label, value, show)| Some(Statistic::new(key, label, value?, show)))
            .chain(self.statistics_of_runs())
            .collect()
    }
}
