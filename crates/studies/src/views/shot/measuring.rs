//! Steps 9 and 10 for the shot that is followed.

use super::Shot;
use super::evolving::spoiled;
use crate::views::answer_figures::status_legend;
use ketgraph_algorithm::spectrum::largest_first;
use ketgraph_base::text;
use ketgraph_graph::{Pair, Status, Triple};
use ketgraph_messages::figure::{
    Axis, Bar, Bars, Body, Figure, Offer, Report, Statistic, Table, Tone,
};
use ketgraph_settings::SHOT;

/// Of the question's answers, and of the other outcomes.
const BARS_OF_EACH_KIND: usize = 5;

impl Shot<'_> {
    pub fn status(&self, pair: Pair) -> Status {
        self.graph.status(Triple::new(self.encoding().unfolding.subjects[self.row], pair))
    }

    /// The right way round.
    fn fact_in_words(&self, pair: Pair) -> String {
        let subject = self.encoding().unfolding.subjects[self.row];
        let fact = Triple::new(subject, pair).facing(self.asked);
        let entities = &self.graph.entities;
        format!(
            "({}, {}, {})",
            entities.shown(fact.subject),
            self.graph.predicates.shown(fact.predicate),
            entities.shown(fact.object)
        )
    }
}

pub fn after_loss(shot: &Shot) -> Report {
    Report {
        verdict: Some("This shot was lost in step 7, when its flag read 1. A machine would start again from the beginning.".into()),
        offers: vec![Offer::new("Follow the next shot", &[(&SHOT, (shot.trace.number + 1).to_string())])],
        ..Report::default()
    }
}

fn bits(value: u32, qubits: u32) -> String {
    (0..qubits).rev().map(|qubit| if value >> qubit & 1 == 1 { '1' } else { '0' }).collect()
}

fn histogram(shot: &Shot, measured: Option<usize>) -> Figure {
    let run = &shot.trace.run;
    let ranked = largest_first(
        run.weights.iter().map(|weight| weight / run.success_probability).enumerate(),
    );
    let is_answer = |entry: &&(usize, f64)| shot.pair(entry.0).predicate == shot.predicate;
    let answers = ranked.iter().filter(is_answer).take(BARS_OF_EACH_KIND);
    let others = ranked.iter().filter(|entry| !is_answer(entry)).take(BARS_OF_EACH_KIND);
    let mut shown: Vec<(usize, f64)> = answers.chain(others).copied().collect();
    if shown.iter().all(|entry| Some(entry.0) != measured) {
        shown.extend(ranked.iter().find(|entry| Some(entry.0) == measured));
    }
    let name = |column| shot.graph.pair_name(shot.pair(column));
    let bar = |(column, probability)| {
        let mark = if Some(column) == measured { "▶ " } else { "" };
        Bar::new(
            format!("{mark}{}", name(column)),
            probability,
            Tone::of(shot.status(shot.pair(column))),
        )
    };
    let bars = Bars {
        legend: status_legend(),
        ..Bars::new(Axis::from_zero("probability"), shown.into_iter().map(bar))
    };
    let caption = format!(
        "Of {}: first the likeliest answers to the question, and then the likeliest others.",
        text::counted(ranked.len(), "possible outcome")
    );
    let whole = ranked
        .iter()
        .map(|&(column, probability)| vec![name(column).as_str().into(), probability.into()]);
    Figure::new("shot-outcomes", "What this shot could show", caption, Body::Bars(bars))
        .with_whole_data(Table::new(&["name", "probability"], whole))
}

pub fn measure(shot: &Shot) -> Report {
    let frames = Some(("Before and after".into(), 1));
    let Some(column) = shot.trace.run.shot.filter(|_| shot.config.frame_up_to(1) == 1) else {
        let verdict = "The input register is about to be measured. It will show one outcome, with its amplitude squared as its chance.";
        return Report {
            verdict: Some(verdict.into()),
            frames,
            ..Report::of([histogram(shot, None)])
        };
    };
    let pair = shot.pair(column);
    let [(_, object_qubits), (_, predicate_qubits)] = shot.encoding().registers.named_input();
    let predicate_bits = bits(pair.predicate, predicate_qubits);
    let object_bits = bits(pair.object, object_qubits);
    let row = |register: &str, bits: &str, number: u32, label: &str| {
        vec![register.into(), bits.into(), f64::from(number).into(), label.into()]
    };
    let decoding = Table::new(
        &["register", "bits", "number", "label"],
        [
            row(
                "predicate",
                &predicate_bits,
                pair.predicate,
                shot.graph.predicates.shown(pair.predicate),
            ),
            row("object", &object_bits, pair.object, shot.graph.entities.shown(pair.object)),
        ],
    );
    let caption =
        "The bits are a place in the list of labels, counted from 0. Qubit 0 is the rightmost.";
    let run = &shot.trace.run;
    let probability = run.weights[column] / run.success_probability;
    Report {
        verdict: Some(format!(
            "The qubits read {predicate_bits} {object_bits}. That is the fact {}.{}",
            shot.fact_in_words(pair),
            spoiled(run.exchanges)
        )),
        statistics: vec![
            Statistic::new(
                "outcome_probability",
                "That outcome's chance",
                probability,
                text::percent,
            ),
            Statistic::new("swaps_performed", "Swaps performed", run.swaps as f64, text::count),
            Statistic::new("exchanges", "Exchanges", run.exchanges as f64, text::count),
        ],
        frames,
        ..Report::of([
            histogram(shot, Some(column)),
            Figure::new("shot-bits", "The measured bits", caption, Body::Table(decoding)),
        ])
    }
}

/// What step 10 does with it.
pub fn selection(shot: &Shot) -> String {
    let number = shot.trace.number;
    let Some(pair) = shot.trace.run.shot.map(|column| shot.pair(column)) else {
        return format!("Shot {number} was lost at the flag, so it gave no fact.");
    };
    let fact = shot.fact_in_words(pair);
    if pair.predicate != shot.predicate {
        let asked = shot.graph.predicates.shown(shot.predicate);
        return format!(
            "Shot {number} showed {fact}. The question is about “{asked}”, so the shot is thrown away."
        );
    }
    let worth = match shot.status(pair) {
        Status::Known => "But that fact was known already.",
        Status::HeldOut => "That fact was hidden from the algorithm, and it is true.",
        Status::Guess => "The graph does not have that fact, so it is a guess.",
    };
    format!("Shot {number} showed {fact}, which has the asked predicate, so it is kept. {worth}")
}
