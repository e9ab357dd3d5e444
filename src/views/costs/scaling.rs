//! The cost of the target quality, scaled to larger graphs.

use super::Counts;
use super::frontier::{target, tone};
use crate::choice::Choice;
use crate::engines::{Engine, Origin};
use crate::evaluation::yardstick::{Line, Yardstick};
use crate::figure::{Axis, Body, Cell, Figure, Mark, Report, Series, Statistic, Table, Tone};
use crate::settings::Assumptions;
use crate::text;
use crate::theory::extrapolation::{Cost, Extrapolation};

/// Facts, and the qubits of subject, predicate and object together.
const LARGER: [(&str, f64, f64); 3] =
    [("FB15k-237's size", 272_115.0, 36.0), ("YAGO3's size", 1_079_040.0, 40.0), ("10¹¹ facts", 1e11, 76.0)];

type Seconds = fn(&Extrapolation, f64) -> f64;

const CLASSICAL: [(&str, Tone, Seconds); 3] = [
    ("sparse SVD from scratch", Tone::Grey, Extrapolation::svd),
    ("a question after the SVD", Tone::Orange, Extrapolation::question_after_svd),
    ("sparse solve", Tone::Ink, Extrapolation::solve),
];

/// Empty until the yardstick has a sparse solve to set the engines beside.
pub fn report(counts: &Counts, yardstick: Option<&Yardstick>, assumptions: &Assumptions) -> Report {
    let Some(yardstick) = yardstick else { return Report::default() };
    let (Assumptions { growth, layer_seconds, classical_seconds, sweeps, .. }, rivals) =
        (*assumptions, &yardstick.rivals);
    let target = target(yardstick, assumptions);
    let Some(solve) = rivals.solve_reaching(target).or(rivals.solves.last()) else { return Report::default() };
    let model = Extrapolation {
        facts: rivals.facts,
        kappa: counts.kappa,
        kept_values: counts.kept_values.max(1) as f64,
        solve_passes: solve.calls / rivals.facts,
        growth,
        layer_seconds,
        classical_seconds,
        sweeps,
    };
    let cost = |line: &Line| {
        let (power, is_classical) =
            (line.engine.simulator().growth_in_kappa()?, line.engine.about().origin == Origin::Classical);
        Some((line.engine, Cost { calls: line.reaching(target)?.calls, power, is_classical }))
    };
    // A fit reads the whole graph many times, which this model has no term for.
    let unfitted = yardstick.lines.iter().filter(|line| !line.engine.simulator().is_fitted());
    let costs: Vec<(Engine, Cost)> = unfitted.filter_map(cost).collect();
    let ahead =
        costs.iter().filter(|(_, cost)| !cost.is_classical && model.crossing(*cost, Extrapolation::solve).is_some());
    let statistics = vec![
        Statistic::new("kappa", "κ = ‖X‖ / τ here", model.kappa, text::number),
        Statistic::new("kappa_large", "κ at 10¹¹ facts", model.kappa_at(1e11), text::number),
        Statistic::new("engines_ahead", "Circuits that overtake the solve", ahead.count() as f64, text::count),
    ];
    Report { statistics, ..Report::of([lines(&costs, &model), larger(&costs, &model)]) }
}

fn lines(costs: &[(Engine, Cost)], model: &Extrapolation) -> Figure {
    let line = |name, mark, tone, seconds: &dyn Fn(f64) -> f64| {
        let sizes = (0..=14).map(|power| model.facts * 10f64.powi(power));
        Series::new(name, mark, tone, sizes.map(|facts| (facts, seconds(facts))))
    };
    let engines = costs.iter().map(|&(engine, cost)| {
        line(engine.name(), Mark::Line, tone(engine), &|facts| {
            model.seconds(cost, facts, Extrapolation::layers_at(facts))
        })
    });
    let classical =
        CLASSICAL.map(|(name, tone, seconds)| line(name, Mark::Dashes, tone, &|facts| seconds(model, facts)));
    let caption = "An estimate from the assumptions beside it, not a measurement. Filling the qRAM, which takes a step for each fact, is left out. \
        So is blend, whose weights must first be fitted classically.";
    let body = Body::plot(Axis::log("facts"), Axis::log("seconds"), engines.chain(classical).collect(), Vec::new());
    Figure::new("scaling", "Time for one question at the target", caption, body)
}

fn larger(costs: &[(Engine, Cost)], model: &Extrapolation) -> Figure {
    let row = |name: &str, seconds: &dyn Fn(f64, f64) -> f64, crossings: [Cell; 3]| -> Vec<Cell> {
        let times = LARGER.map(|(_, facts, layers)| seconds(facts, layers).into());
        [name.into()].into_iter().chain(times).chain(crossings).collect()
    };
    let engines = costs.iter().map(|&(engine, cost)| {
        let crossings =
            CLASSICAL.map(|(_, _, seconds)| model.crossing(cost, seconds).map_or("never".into(), Cell::Number));
        row(engine.name(), &|facts, layers| model.seconds(cost, facts, layers), crossings)
    });
    let classical =
        CLASSICAL.map(|(name, _, seconds)| row(name, &|facts, _| seconds(model, facts), ["", "", ""].map(Cell::from)));
    let crossings = ["overtakes the SVD at", "overtakes a question at", "overtakes the solve at"];
    let columns = [&["method"][..], &LARGER.map(|graph| graph.0), &crossings].concat();
    let caption = "Seconds for one question, and the number of facts at which the lines cross. The solve is the fair race: it too \
        answers one question from scratch, while an SVD serves them all. “Never” means not by 10³⁰ facts. A year is 3×10⁷ s.";
    Figure::new("larger", "On larger graphs", caption, Body::Table(Table::new(&columns, engines.chain(classical))))
}
