//! Quality against the memory calls of a whole question, and the verdict that follows.

use crate::choice::Choice;
use crate::engines::{Engine, EngineSettings, Origin};
use crate::evaluation::yardstick::{Classical, Line, Point, SEEDS, Yardstick};
use crate::figure::{Axis, Body, Cell, Figure, Mark, Report, Rule, Series, Statistic, Table, Tone};
use crate::settings::Assumptions;
use crate::text;

/// Of the exact projection's MRR.
const USUAL_TARGET: f64 = 0.9;
/// Where the projection is poor, the target is this far above counting, since less is not worth paying for.
const LEAD_OVER_COUNTS: f64 = 0.05;

pub(super) fn target(yardstick: &Yardstick, assumptions: &Assumptions) -> f64 {
    let usual = (USUAL_TARGET * yardstick.ideal).max(yardstick.rivals.counts.validation + LEAD_OVER_COUNTS).min(1.0);
    assumptions.target.unwrap_or((100.0 * usual).round() / 100.0)
}

pub(super) fn tone(engine: Engine) -> Tone {
    let counted = Engine::all().into_iter().filter(|engine| engine.simulator().growth_in_kappa().is_some());
    counted.zip(Tone::ALL).find(|entry| entry.0 == engine).map_or(Tone::Grey, |entry| entry.1)
}

pub fn report(yardstick: &Yardstick, assumptions: &Assumptions) -> Report {
    let target = target(yardstick, assumptions);
    let circuits = yardstick.lines.iter().filter(|line| line.engine.about().origin != Origin::Classical);
    let reached = circuits.filter_map(|line| Some((line.engine, line.reaching(target)?)));
    let cheapest = reached.min_by(|left, right| left.1.calls.total_cmp(&right.1.calls));
    let mut statistics = vec![Statistic::new("target", "Target MRR", target, text::number)];
    statistics.extend(cheapest.into_iter().flat_map(|(_, &Point { calls, .. })| {
        [
            Statistic::new("cheapest_calls", "Calls of the cheapest circuit", calls, text::number),
            Statistic::new("calls_per_fact", "Its calls for each fact", calls / yardstick.rivals.facts, text::number),
        ]
    }));
    let figures = [chart(yardstick, target), table(yardstick, target)];
    Report {
        verdict: Some(verdict(yardstick, target, cheapest)),
        statistics,
        notes: yardstick.notes.clone(),
        ..Report::of(figures)
    }
}

fn verdict(yardstick: &Yardstick, target: f64, cheapest: Option<(Engine, &Point)>) -> String {
    let (rivals, mrr) = (&yardstick.rivals, text::number(target));
    let ordinary = match rivals.whole_graph.filter(|_| rivals.counts.validation < target) {
        Some(whole) => (whole, "reading the whole graph"),
        None => (rivals.counts, "counting"),
    };
    let ((Classical { calls: reads, test, .. }, name), number) = (ordinary, text::number);
    let rival = format!("{name} takes {} and scores {test:.2}", text::count(reads.round()));
    let Some((engine, &Point { calls, test: [score, ..], .. })) = cheapest else {
        return format!(
            "No circuit reaches an MRR of {mrr} on this graph at any number of memory calls, while {rival}."
        );
    };
    let papers = yardstick
        .lines
        .iter()
        .find(|line| line.engine == Engine::Swap && engine != Engine::Swap)
        .and_then(|line| line.reaching(target));
    let papers = papers.map(|point| format!(" The paper's swaps take {}.", number(point.calls))).unwrap_or_default();
    let judgement = match calls < reads {
        true => {
            "A circuit is cheaper here, if a perfect qRAM is already filled and a call costs no more than reading a fact"
        }
        false => "No circuit is worth it on this graph",
    };
    format!(
        "{judgement}: for an MRR of {mrr} the cheapest, {}, takes {} memory calls a question and scores {score:.2} on test, while {rival}.{papers}",
        engine.name(),
        number(calls)
    )
}

fn chart(yardstick: &Yardstick, target: f64) -> Figure {
    let line = |line: &Line| {
        Series::new(
            line.engine.name(),
            Mark::Line,
            tone(line.engine),
            line.points.iter().map(|point| (point.calls, point.test[0])),
        )
    };
    let classical = |name, mark, tone, points: &[Classical]| {
        Series::new(name, mark, tone, points.iter().map(|point| (point.calls, point.test)))
    };
    let rivals = &yardstick.rivals;
    let series = yardstick.lines.iter().map(line).chain([
        classical("counts", Mark::Dots, Tone::Grey, &[rivals.counts]),
        classical("whole graph", Mark::Dots, Tone::Ink, rivals.whole_graph.as_slice()),
        classical("sparse solve", Mark::Dashes, Tone::Ink, &rivals.solves),
    ]);
    let caption = format!(
        "Objects of {}, ranked by their hits; the mean of {SEEDS} seeds. Calls include set-up, every shot and amplification, at the \
         settings that did best on validation for each budget. Further left is cheaper.",
        text::counted(yardstick.test_facts, "test fact")
    );
    let (calls, quality) = (Axis::log("memory calls for one question"), Axis::from_zero("MRR").including(1.0));
    Figure::new(
        "frontier",
        "Quality against total cost",
        caption,
        Body::plot(calls, quality, series.collect(), vec![Rule::at_y(target, "target")]),
    )
}

fn described(engine: Engine, settings: &EngineSettings) -> String {
    let used: Vec<_> = engine.settings_used(settings).into_iter().filter(|used| used.0 != "exclusion").collect();
    text::settings_line(&used)
}

fn table(yardstick: &Yardstick, target: f64) -> Figure {
    let reaches = |validation: f64| Cell::from(if validation >= target - 1e-9 { "yes" } else { "no" });
    let of_engine = |line: &Line| {
        let Point { calls, settings, rounds, set_up, shots, validation, test: [mean, least, most] } =
            line.reaching(target).or(line.points.last())?.clone();
        let mut row = vec![
            line.engine.name().into(),
            reaches(validation),
            calls.into(),
            mean.into(),
            format!("{least:.3} to {most:.3}").into(),
        ];
        row.extend([set_up.round(), shots.round(), rounds as f64].map(Cell::from));
        row.push(described(line.engine, &settings).into());
        Some(row)
    };
    let of_rival = |(name, rival): (&str, Option<&Classical>)| {
        let Classical { calls, filter, validation, test } = *rival?;
        let filter = filter.map(|(engine, settings)| format!("as {}: {}", engine.name(), described(engine, &settings)));
        let known = [name.into(), reaches(validation), calls.round().into(), test.into()];
        Some(
            known
                .into_iter()
                .chain(["", "", "", ""].map(Cell::from))
                .chain([filter.unwrap_or_default().into()])
                .collect(),
        )
    };
    let rivals = &yardstick.rivals;
    let classical = [
        ("counts", Some(&rivals.counts)),
        ("whole graph", rivals.whole_graph.as_ref()),
        ("sparse solve", rivals.solve_reaching(target).or(rivals.solves.last())),
    ];
    let rows = yardstick.lines.iter().filter_map(of_engine).chain(classical.into_iter().filter_map(of_rival));
    let columns = ["method", "reaches it", "calls", "test MRR", "over seeds", "set-up", "shots", "rounds", "settings"];
    let caption = "The smallest budget, in steps of 1, 2, 5, that reaches the target on validation; or else the method's best. \
        Three counts are optimistic: circuit and two-sided evolve at the best known rate, and swap is amplified as if its \
        runs lost no coherence.";
    Figure::new(
        "to-target",
        format!("What an MRR of {} takes", text::number(target)),
        caption,
        Body::Table(Table::new(&columns, rows)),
    )
}
