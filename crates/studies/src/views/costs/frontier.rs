//! Quality against the memory calls of a whole question.

use super::verdict::{self, target};
use ketgraph_base::choice::Choice;
use ketgraph_base::text;
use ketgraph_evaluation::classical::LocalMethod;
use ketgraph_evaluation::tradeoff::{
    Classical, Field, Line, Point, SEEDS, Tradeoff, Way, reaches_target,
};
use ketgraph_messages::figure::{
    Axis, Body, Cell, Figure, Mark, Report, Rule, Series, Table, Tone,
};
use ketgraph_settings::{Config, Engine, EngineSetting, EngineSettings};

pub(super) fn tone(engine: Engine) -> Tone {
    Engine::with_costs()
        .into_iter()
        .zip(Tone::ALL)
        .find(|entry| entry.0 == engine)
        .map_or(Tone::Grey, |entry| entry.1)
}

pub fn report(tradeoff: &Tradeoff, config: &Config) -> Report {
    let target = target(tradeoff, config);
    let first_look = Report {
        verdict: Some(verdict::verdict(tradeoff, target)),
        notes: tradeoff.notes.clone(),
        ..Report::of([chart(tradeoff, target)])
    };
    if tradeoff.field == Field::FirstLook {
        return first_look;
    }
    let mut report = Report { statistics: verdict::statistics(tradeoff, target), ..first_look };
    report.figures.push(table(tradeoff, target));
    report
}

fn chart(tradeoff: &Tradeoff, target: f64) -> Figure {
    let line = |line: &Line| {
        let points = line.points.iter().map(|point| (point.calls, point.test.mean));
        Series::new(line.engine.name(), Mark::Line, tone(line.engine), points)
    };
    let classical = |mark, tone, points: &[Classical]| {
        Some(Series::new(
            points.first()?.way.name(),
            mark,
            tone,
            points.iter().map(|point| (point.calls, point.test)),
        ))
    };
    let rivals = &tradeoff.rivals;
    let mut series: Vec<Series> = tradeoff.lines.iter().map(line).collect();
    series.extend(classical(Mark::Dots, Tone::Grey, &[rivals.counts]));
    series.extend(classical(Mark::Dots, Tone::Ink, rivals.whole_graph.as_slice()));
    series.extend(classical(Mark::Dashes, Tone::Ink, &rivals.walks.0));
    series.extend(classical(Mark::Dots, Tone::Red, &[rivals.local_filter]));
    let id = match tradeoff.field {
        Field::FirstLook => "first-look",
        Field::AllEngines => {
            series.extend(classical(Mark::Dashes, Tone::Red, &rivals.probes.0));
            series.extend(classical(Mark::Dashes, Tone::Grey, &rivals.solves.0));
            "frontier"
        }
    };
    let caption = format!(
        "Further left is cheaper, and higher is better. Dots and dashes are ordinary computers. Each method is asked for the objects of {}, \
         at the settings that did best on validation for each budget; the mean of {SEEDS} seeds. The verdict goes by validation too, so a line \
         may cross the target a little sooner or later.",
        text::counted(tradeoff.test_facts, "test fact")
    );
    let calls = Axis::log("memory calls for one question");
    let quality = Axis::from_zero("MRR").including(1.0);
    Figure::new(
        id,
        "Quality against total cost",
        caption,
        Body::plot(calls, quality, series, vec![Rule::at_y(target, "target")]),
    )
}

fn described(engine: Engine, settings: &EngineSettings) -> String {
    let mut used = engine.settings_used(settings);
    used.retain(|used| used.0 != EngineSetting::Exclusion.name());
    text::settings_line(&used)
}

fn effort(way: Way) -> String {
    match way {
        Way::Counts | Way::Local(LocalMethod::Filter) => String::new(),
        Way::Local(LocalMethod::Walks(walks)) => text::counted(walks as usize, "walk"),
        Way::Local(LocalMethod::Probes(probes)) => text::counted(probes as usize, "probe"),
        Way::WholeGraph(engine, settings) | Way::Solve(engine, settings) => {
            format!("as {}: {}", engine.name(), described(engine, &settings))
        }
    }
}

fn table(tradeoff: &Tradeoff, target: f64) -> Figure {
    let reaches = |validation: f64| Cell::from(reaches_target(validation, target).name());
    let of_engine = |line: &Line| {
        let Point { calls, settings, rounds, set_up, shots, validation, test } =
            line.reaching(target).or(line.points.last())?.clone();
        let spread = format!("{:.3} to {:.3}", test.least, test.greatest);
        let mut row = vec![
            line.engine.name().into(),
            reaches(validation),
            calls.into(),
            test.mean.into(),
            spread.into(),
        ];
        row.extend([set_up.round(), shots.round(), rounds as f64].map(Cell::from));
        row.push(described(line.engine, &settings).into());
        Some(row)
    };
    let of_rival = |Classical { way, calls, validation, test }| {
        let mut row =
            vec![way.name().into(), reaches(validation), calls.round().into(), test.into()];
        row.extend(["", "", "", "", &effort(way)].map(Cell::from));
        row
    };
    let rows = tradeoff
        .lines
        .iter()
        .filter_map(of_engine)
        .chain(tradeoff.rivals.nearest(target).into_iter().map(of_rival));
    let columns = [
        "method",
        "reaches it",
        "calls",
        "test MRR",
        "over seeds",
        "set-up",
        "shots",
        "rounds",
        "settings",
    ];
    let caption = "The smallest budget, in steps of 1, 2, 5, that reaches the target on validation; or else the method's best. \
        Three counts are optimistic: circuit and two-sided evolve at the best known rate, and swap is amplified as if its \
        runs lost no coherence.";
    let title = format!("What an MRR of {} takes", text::number(target));
    Figure::new("to-target", title, caption, Body::Table(Table::new(&columns, rows)))
}
