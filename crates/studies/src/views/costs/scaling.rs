//! The cost of the target quality, scaled to larger graphs.

use super::counts::Counts;
use super::frontier::tone;
use super::verdict::target;
use ketgraph_algorithm::theory::extrapolation::{Cost, Extrapolation, Growing, Rival};
use ketgraph_base::choice::Choice;
use ketgraph_base::text;
use ketgraph_evaluation::classical::LocalMethod;
use ketgraph_evaluation::tradeoff::{Classical, Line, Tradeoff, Way};
use ketgraph_messages::figure::{
    Axis, Body, Cell, Figure, Mark, Report, Series, Statistic, Table, Tone,
};
use ketgraph_settings::{Config, Engine, Origin};

struct Size {
    name: &'static str,
    facts: f64,
    /// The qubits of subject, predicate and object together.
    layers: f64,
}

const LARGER: [Size; 3] = [
    Size { name: "FB15k-237's size", facts: 272_115.0, layers: 36.0 },
    Size { name: "YAGO3's size", facts: 1_079_040.0, layers: 40.0 },
    Size { name: "10¹¹ facts", facts: 1e11, layers: 76.0 },
];

type Seconds = fn(&Extrapolation, f64) -> f64;

struct Race {
    name: &'static str,
    crossing: &'static str,
    tone: Tone,
    seconds: Seconds,
}

const RACES: [Race; 5] = [
    Race {
        name: "sparse SVD from scratch",
        crossing: "vs SVD",
        tone: Tone::Grey,
        seconds: Extrapolation::svd,
    },
    Race {
        name: "a question after the SVD",
        crossing: "vs question",
        tone: Tone::Orange,
        seconds: Extrapolation::question_after_svd,
    },
    Race {
        name: "sparse solve",
        crossing: "vs solve",
        tone: Tone::Purple,
        seconds: Extrapolation::solve,
    },
    Race {
        name: "local filter",
        crossing: "vs local filter",
        tone: Tone::Red,
        seconds: Extrapolation::local_filter,
    },
    Race {
        name: "best classical method",
        crossing: "vs best",
        tone: Tone::Ink,
        seconds: Extrapolation::best,
    },
];

fn growing(rival: &Classical) -> Rival {
    let growing = match rival.way {
        Way::Counts | Way::WholeGraph(..) | Way::Solve(..) => Growing::WithTheFacts,
        Way::Local(LocalMethod::Filter) => Growing::WithTheNeighbourhood,
        Way::Local(LocalMethod::Walks(_)) => Growing::Not,
        Way::Local(LocalMethod::Probes(_)) => Growing::AsKappaSquared,
    };
    Rival { calls: rival.calls, growing }
}

/// Empty until the tradeoff has a sparse solve to set the engines beside.
pub fn report(counts: &Counts, tradeoff: Option<&Tradeoff>, config: &Config) -> Report {
    let Some(tradeoff) = tradeoff else { return Report::default() };
    let growth = config.growth();
    let layer_seconds = config.layer_seconds();
    let classical_seconds = config.classical_seconds();
    let sweeps = config.sweeps();
    let rivals = &tradeoff.rivals;
    let target = target(tradeoff, config);
    let Some(solve) = rivals.solves.nearest(target) else { return Report::default() };
    let model = Extrapolation {
        facts: rivals.facts,
        kappa: counts.kappa,
        kept_values: counts.kept_values.max(1) as f64,
        solve_passes: solve.calls / rivals.facts,
        local_calls: rivals.local_filter.calls,
        rivals: rivals
            .nearest(target)
            .iter()
            .filter(|rival| rival.reaches(target))
            .map(growing)
            .collect(),
        growth,
        layer_seconds,
        classical_seconds,
        sweeps,
    };
    let cost = |line: &Line| {
        let power = line.engine.about().growth_in_kappa?;
        let is_classical = line.engine.about().origin == Origin::Classical;
        Some((line.engine, Cost { calls: line.reaching(target)?.calls, power, is_classical }))
    };
    // A fit reads the whole graph many times, which this model has no term for.
    let unfitted = tradeoff.lines.iter().filter(|line| !line.engine.about().is_trained);
    let costs: Vec<(Engine, Cost)> = unfitted.filter_map(cost).collect();
    let ahead = |seconds: Seconds| {
        costs
            .iter()
            .filter(|(_, cost)| !cost.is_classical && model.crossing(*cost, seconds).is_some())
            .count() as f64
    };
    let statistics = vec![
        Statistic::new("kappa", "κ = ‖X‖ / τ here", model.kappa, text::number),
        Statistic::new("kappa_large", "κ at 10¹¹ facts", model.kappa_at(1e11), text::number),
        Statistic::new(
            "engines_ahead",
            "Circuits that overtake the solve",
            ahead(Extrapolation::solve),
            text::count,
        ),
        Statistic::new(
            "ahead_of_local",
            "Circuits that overtake the local filter",
            ahead(Extrapolation::local_filter),
            text::count,
        ),
        Statistic::new(
            "ahead_of_best",
            "Circuits that overtake the best classical method",
            ahead(Extrapolation::best),
            text::count,
        ),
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
    let classical = RACES.iter().map(|race| {
        line(race.name, Mark::Dashes, race.tone, &|facts| (race.seconds)(model, facts))
    });
    let caption = "An estimate from the assumptions beside it, not a measurement. Filling the qRAM, which takes a step for each fact, is left out. \
        So is blend, whose weights must first be fitted classically.";
    let body = Body::plot(
        Axis::log("facts"),
        Axis::log("seconds"),
        engines.chain(classical).collect(),
        Vec::new(),
    );
    Figure::new("scaling", "Time for one question at the target", caption, body)
}

fn larger(costs: &[(Engine, Cost)], model: &Extrapolation) -> Figure {
    let row = |name: &str,
               seconds: &dyn Fn(&Size) -> f64,
               crossing: &dyn Fn(&Race) -> Cell|
     -> Vec<Cell> {
        let times = LARGER.iter().map(|size| seconds(size).into());
        [name.into()].into_iter().chain(times).chain(RACES.iter().map(crossing)).collect()
    };
    let engines = costs.iter().map(|&(engine, cost)| {
        let crossing =
            |race: &Race| model.crossing(cost, race.seconds).map_or("never".into(), Cell::Number);
        row(engine.name(), &|size| model.seconds(cost, size.facts, size.layers), &crossing)
    });
    let classical = RACES
        .iter()
        .map(|race| row(race.name, &|size| (race.seconds)(model, size.facts), &|_| "".into()));
    let columns =
        [&["method"][..], &LARGER.map(|size| size.name), &RACES.map(|race| race.crossing)].concat();
    let caption = "Seconds for one question, and then the number of facts at which an engine overtakes each rival. The last column is the fair race: at each \
        size, against the cheapest classical method that reaches the target here. “Never” means not by 10³⁰ facts. A year is 3×10⁷ s.";
    Figure::new(
        "larger",
        "On larger graphs",
        caption,
        Body::Table(Table::new(&columns, engines.chain(classical))),
    )
}
