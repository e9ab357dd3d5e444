//! What a device's errors do to the answers: exactly on a small circuit, and as an estimate on a
//! large one.

use crate::question::Query;
use crate::views::answer_figures::pair_bars;
use ketgraph_algorithm::quantum::program::{Compiled, Errors};
use ketgraph_algorithm::quantum::{Run, amplify};
use ketgraph_algorithm::theory::ranking_noise::{
    CNOTS_PER_GATE, FAILING_FACTOR, Lead, failing_error,
};
use ketgraph_base::choice::Choice;
use ketgraph_base::progress::Progress;
use ketgraph_base::text;
use ketgraph_graph::{Pair, Status};
use ketgraph_messages::figure::{Axis, Body, Figure, Mark, Report, Rule, Series, Statistic, Tone};
use ketgraph_settings::{Config, Machine};

/// Of each of the thirty exact runs.
const MOST_NOISY_WORK: f64 = 2e7;
/// Up to here a circuit is compiled to count its CNOTs.
const MOST_COMPILED_GATES: f64 = 2e4;
const SHOWN_ANSWERS: usize = 5;

/// The best new answer without errors, and the new answers that are behind it.
struct Race {
    best: Pair,
    behind: Vec<Pair>,
}

impl Race {
    fn of(query: &Query) -> Option<Self> {
        let is_new = |pair: &Pair| query.status(*pair) != Status::Known;
        let best = query.ranked().iter().map(|entry| entry.0).find(is_new)?;
        let is_behind = |pair: &Pair| {
            query.run.outcomes.probability(*pair) < 0.999 * query.run.outcomes.probability(best)
        };
        let pairs = query.graph.entities.ids().map(|object| Pair { object, ..best });
        Some(Self { best, behind: pairs.filter(is_behind).filter(is_new).collect() })
    }

    fn lead(&self, run: &Run) -> Lead {
        let share = |&pair: &Pair| run.success_probability * run.outcomes.probability(pair);
        Lead([share(&self.best), self.behind.iter().map(share).fold(0.0, f64::max)])
    }
}

pub fn report(query: &Query, config: &Config, progress: Progress) -> Report {
    let errors = config.errors();
    let rounds = query.wanted_rounds;
    let Some((race, shot)) = Race::of(query).zip(query.engine.runner.resources(query.row)) else {
        return Report {
            notes: vec!["This question has no new answer for errors to spoil. Try another.".into()],
            ..Report::default()
        };
    };
    let gates = (shot.gates + shot.evolution_gates) * (2 * rounds + 1) as f64;
    let circuit = (gates <= MOST_COMPILED_GATES)
        .then(|| query.program(rounds).and_then(Compiled::of).ok())
        .flatten();
    let cnots = circuit.as_ref().map_or(CNOTS_PER_GATE * gates, |circuit| circuit.cnots() as f64);
    let count = Statistic::new(
        "cnots",
        if circuit.is_some() { "CNOTs" } else { "CNOTs, estimated" },
        cnots,
        text::number,
    );
    let measured =
        circuit.as_ref().map_or(query.encoding().registers.input_qubits() + 1, |circuit| {
            circuit.0.measured_qubits()
        });
    let exact = circuit.filter(|circuit| circuit.noisy_work() <= MOST_NOISY_WORK);
    let run_at = exact
        .as_ref()
        .map(|circuit| |gate: f64| query.noisy_run(circuit, Errors { gate, ..errors }));
    let perfect = exact.as_ref().map_or_else(
        || amplify::amplified(&query.run, query.predicate, rounds),
        |circuit| query.noisy_run(circuit, Errors::default()),
    );

    let lead = race.lead(&perfect);
    let estimate = |gate: f64| lead.after(Errors { gate, ..errors }, cnots, measured);
    let estimated_limit = failing_error(lead, &estimate);
    let limit = run_at.as_ref().map(|run_at| failing_error(lead, &|gate| race.lead(&run_at(gate))));
    let with_perfect_gates =
        run_at.as_ref().map_or(estimate(0.0), |run_at| race.lead(&run_at(0.0)));
    let fails_by_readout =
        with_perfect_gates.shots_needed() >= FAILING_FACTOR * lead.shots_needed();
    let highest = (6.0 * limit.flatten().or(estimated_limit).unwrap_or(1.0 / cnots)).min(1.0);
    let rates: Vec<f64> =
        (-12..=0).map(|step| highest * 10f64.powf(f64::from(step) / 4.0)).collect();
    let on_chart = |point: &(f64, f64)| point.1 <= FAILING_FACTOR.powi(2) * lead.shots_needed();
    let mut needed = vec![Series::new(
        "estimate",
        Mark::Dashes,
        Tone::Grey,
        rates.iter().map(|&rate| (rate, estimate(rate).shots_needed())).filter(on_chart),
    )];
    let mut figures = Vec::new();
    let mut now = estimate(errors.gate);
    if let Some(run_at) = &run_at {
        progress("Running with errors", 0.5);
        let runs: Vec<_> = rates.iter().map(|&rate| (rate, run_at(rate))).collect();
        let chosen = run_at(errors.gate);
        needed.push(Series::new(
            "exact",
            Mark::Path,
            Tone::Blue,
            runs.iter().map(|(rate, run)| (*rate, race.lead(run).shots_needed())).filter(on_chart),
        ));
        figures.extend([
            sinking(query, &runs, errors),
            answers(query, race.best.predicate, &chosen, &perfect),
        ]);
        now = race.lead(&chosen);
    }
    figures.push(shots_needed(needed, lead, errors, exact.is_some()));
    let shots_label =
        if exact.is_some() { "Shots to see the lead" } else { "Shots to see the lead, estimated" };
    let optional = [
        ("shots_needed", shots_label, Some(now.shots_needed())),
        ("failing_error", "Failing gate error", limit.flatten()),
        (
            "failing_error_estimate",
            "Failing gate error, estimated",
            estimated_limit.filter(|_| !fails_by_readout),
        ),
    ];
    let statistics = optional.into_iter().filter_map(|(key, label, value)| {
        Some(Statistic::new(key, label, value.filter(|value| value.is_finite())?, text::number))
    });
    let verdict = if fails_by_readout {
        Some("The readout error alone makes this ranking fail, even with perfect gates.".into())
    } else {
        verdict(limit.unwrap_or(estimated_limit), exact.is_some())
    };
    Report {
        verdict,
        statistics: [count].into_iter().chain(statistics).collect(),
        ..Report::of(figures)
    }
}

fn verdict(failing: Option<f64>, is_exact: bool) -> Option<String> {
    let failing = failing?;
    let boston = Machine::Boston.errors().gate;
    let roughly = |value: f64| text::number(format!("{value:.1e}").parse().unwrap_or(value));
    let opening = if is_exact {
        "This ranking fails"
    } else {
        "This run is too large to simulate with errors. By an estimate, its ranking would fail"
    };
    let comparison = if failing > boston {
        format!("That is {} times the error of IBM's Boston", roughly(failing / boston))
    } else {
        format!("The error of IBM's Boston is {} times that", roughly(boston / failing))
    };
    Some(format!("{opening} at a gate error of about {}. {comparison}.", roughly(failing)))
}

/// The chosen error, or else the machines'.
fn marks(errors: Errors) -> Vec<Rule> {
    let machine = |machine: Machine| Rule::at_x(machine.errors().gate, machine.name());
    if errors.gate > 0.0 {
        vec![Rule::at_x(errors.gate, "now")]
    } else {
        vec![machine(Machine::Boston)]
    }
}

fn sinking(query: &Query, runs: &[(f64, Run)], errors: Errors) -> Figure {
    let asked = query.predicate.unwrap_or_default();
    let mut tones = [Tone::Blue, Tone::Green, Tone::Purple, Tone::Sky, Tone::Red].into_iter();
    let is_new = |pair: Pair| query.status(pair) != Status::Known;
    let share = |run: &Run, pair: Pair| {
        let new = run.outcomes.with_predicate(asked).iter().filter(|entry| is_new(entry.0));
        run.outcomes.probability(pair) / new.map(|entry| entry.1).sum::<f64>()
    };
    let likeliest = ketgraph_algorithm::spectrum::largest_first(runs[0].1.outcomes.given(asked).0)
        .into_iter()
        .map(|entry| entry.0);
    let line = |pair: Pair| {
        let tone = if query.status(pair) == Status::HeldOut {
            Tone::Orange
        } else {
            tones.next().unwrap_or(Tone::Grey)
        };
        let name =
            format!("{} ({})", query.graph.entities.shown(pair.object), query.status(pair).label());
        Series::new(
            &name,
            Mark::Path,
            tone,
            runs.iter().map(|(rate, run)| (*rate, share(run, pair))),
        )
    };
    let series = likeliest.filter(|&pair| is_new(pair)).take(SHOWN_ANSWERS).map(line).collect();
    let caption = "From the exact density matrix, at the chosen readout error. In the end every answer is as likely as any other.";
    Figure::new(
        "sinking",
        "The answer sinks",
        caption,
        Body::plot(
            Axis::log("gate error"),
            Axis::from_zero("share of the new answers").including(1.0),
            series,
            marks(errors),
        ),
    )
}

fn answers(query: &Query, asked: u32, noisy: &Run, perfect: &Run) -> Figure {
    let ranked: Vec<_> = ketgraph_algorithm::spectrum::largest_first(noisy.outcomes.given(asked).0)
        .into_iter()
        .take(2 * SHOWN_ANSWERS)
        .collect();
    let mut bars = pair_bars(query, Axis::from_zero("probability"), ranked.iter().copied());
    let perfect = perfect.outcomes.given(asked);
    bars.marker = Some("without errors".into());
    bars.bars
        .iter_mut()
        .zip(&ranked)
        .for_each(|(bar, entry)| bar.marker = Some(perfect.probability(entry.0)));
    Figure::new(
        "noisy-answers",
        "The answers with these errors",
        "Among the shots that seem to pass, and show the asked predicate.",
        Body::Bars(bars),
    )
}

fn shots_needed(series: Vec<Series>, perfect: Lead, errors: Errors, is_exact: bool) -> Figure {
    let limit = Some(FAILING_FACTOR * perfect.shots_needed()).filter(|shots| shots.is_finite());
    let rules = marks(errors)
        .into_iter()
        .filter(|_| is_exact)
        .chain(limit.map(|shots| Rule::at_y(shots, "failed")))
        .collect();
    let caption = "Until the best new answer leads the next by two standard deviations. The ranking counts as failed at 100 times \
        the shots of a perfect machine. The estimate lets any one error make the whole outcome random.";
    let title = if is_exact { "Shots to see the lead" } else { "Shots to see the lead, estimated" };
    Figure::new(
        "shots-needed",
        title,
        caption,
        Body::plot(Axis::log("gate error"), Axis::log("shots"), series, rules),
    )
}
