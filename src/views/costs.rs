//! What a real machine would need for the current question, and for larger graphs.

use crate::choice::Choice;
use crate::engines::{Engine, Origin};
use crate::error::{Error, Result};
use crate::evaluation::{EngineChoice, Evaluator, Source, Variant};
use crate::figure::{Axis, Body, Cell, Figure, Mark, Report, Series, Statistic, Table, Tone};
use crate::progress::Progress;
use crate::quantum::resources::Resources;
use crate::question::{Effort, Query, Question, decide};
use crate::settings::{Assumptions, Config};
use crate::text;
use crate::theory::extrapolation::{Cost, Extrapolation};

/// Facts, and the qubits of subject, predicate and object together.
const LARGER: [(&str, f64, f64); 3] =
    [("FB15k-237's size", 272_115.0, 36.0), ("YAGO3's size", 1_079_040.0, 40.0), ("10¹¹ facts", 1e11, 76.0)];

struct Counted {
    engine: Engine,
    tone: Tone,
    qubits: u32,
    resources: Resources,
    useful: f64,
    cost: Cost,
    /// Whether its answers are set beside the projection at τ. Only then is an SVD its classical rival.
    rivals_svd: bool,
}

/// Every engine run on one question.
pub struct Counts {
    counted: Vec<Counted>,
    notes: Vec<String>,
    /// ‖X‖².
    facts: f64,
    threshold: f64,
    kept_values: usize,
    /// Some engine's settings have yet to be chosen on validation.
    pub has_first_guess: bool,
}

pub fn count(evaluator: &Evaluator, config: &Config, progress: Progress) -> Result<Counts> {
    let (dataset, mut notes) = (evaluator.datasets.get(Variant::AsLoaded, config.question.asked), Vec::new());
    let question = Question::or_default(&dataset.graph, &config.question, &mut notes);
    let (mut counted, mut has_first_guess) = (Vec::new(), false);
    for (engine, tone) in Engine::all().into_iter().zip(Tone::ALL.into_iter().cycle()) {
        let Some(power) = engine.simulator().growth_in_kappa() else { continue };
        let config = config.with_engine(EngineChoice::Named(engine));
        has_first_guess |= decide(evaluator, &config, progress)?.source == Source::FirstGuess;
        let query = match Query::new(evaluator, question, &config, Effort::Numbers, progress) {
            Err(Error::TooLarge { needs, .. }) => {
                notes.push(format!("{} is left out: {needs}.", engine.name()));
                continue;
            }
            query => query?,
        };
        let (useful, is_classical) = (query.useful_probability(), engine.about().origin == Origin::Classical);
        let Some(resources) = query.engine.runner.resources(query.row).filter(|_| useful > 0.0) else {
            notes.push(format!("{} is left out: no shot of it answers this question.", engine.name()));
            continue;
        };
        let cost = Cost { calls: resources.calls_per_answer(useful), power, is_classical };
        let rivals_svd = !is_classical && query.engine.settings.threshold.is_some();
        counted.push(Counted { engine, tone, qubits: query.qubits(), resources, useful, cost, rivals_svd });
    }
    notes.extend(has_first_guess.then(|| "Some settings are a first guess, until validation has chosen.".into()));
    let (encoding, threshold) = (dataset.encoding(progress), dataset.threshold(&config.engine, progress));
    let kept_values = encoding.spectrum.kept(threshold);
    Ok(Counts { counted, notes, facts: encoding.norm_squared, threshold, kept_values, has_first_guess })
}

pub fn report(counts: &Counts, assumptions: &Assumptions) -> Report {
    let (Counts { counted, notes, .. }, Assumptions { growth, layer_seconds, classical_seconds, sweeps }) =
        (counts, *assumptions);
    let model = Extrapolation {
        facts: counts.facts,
        kappa: counts.facts.sqrt() / counts.threshold.max(1e-9),
        kept_values: counts.kept_values.max(1) as f64,
        growth,
        layer_seconds,
        classical_seconds,
        sweeps,
    };
    let ahead = counted
        .iter()
        .filter(|counted| counted.rivals_svd && model.crossing(counted.cost, Extrapolation::classical).is_some());
    let statistics = vec![
        Statistic::new("kappa", "κ = ‖X‖ / τ here", model.kappa, text::number),
        Statistic::new("kappa_large", "κ at 10¹¹ facts", model.kappa_at(1e11), text::number),
        Statistic::new("engines_ahead", "Circuits that overtake the SVD", ahead.count() as f64, text::count),
    ];
    Report {
        statistics,
        notes: notes.clone(),
        ..Report::of([table(counted), lines(counted, &model), larger(counted, &model)])
    }
}

fn table(counted: &[Counted]) -> Figure {
    let row = |counted: &Counted| {
        let Resources { qram_calls, copies, gates, .. } = counted.resources;
        let numbers = [counted.qubits.into(), qram_calls, copies, gates, 1.0 / counted.useful, counted.cost.calls];
        [counted.engine.name().into()].into_iter().chain(numbers.map(Cell::from)).collect()
    };
    let columns = ["engine", "qubits", "qRAM calls", "copies of ρ", "gates", "shots an answer", "calls an answer"];
    let caption = "For one shot without amplification, and until a shot answers the question. A gate may have many controls, and the \
        qRAM's own hardware is not counted. The exact evolution of circuit and two-sided has no gates of its own; its calls are \
        those of the best known method. The sampler's calls are draws and entries read.";
    Figure::new("counts", "Counted on this graph", caption, Body::Table(Table::new(&columns, counted.iter().map(row))))
}

fn lines(counted: &[Counted], model: &Extrapolation) -> Figure {
    let line = |name, mark, tone, seconds: &dyn Fn(f64) -> f64| {
        Series::new(
            name,
            mark,
            tone,
            (0..=14).map(|power| model.facts * 10f64.powi(power)).map(|facts| (facts, seconds(facts))),
        )
    };
    let engines = counted.iter().map(|counted| {
        line(counted.engine.name(), Mark::Line, counted.tone, &|facts| {
            model.seconds(counted.cost, facts, Extrapolation::layers_at(facts))
        })
    });
    let classical = [
        line("sparse SVD from scratch", Mark::Dashes, Tone::Ink, &|facts| model.classical(facts)),
        line("a question after the SVD", Mark::Dashes, Tone::Orange, &|facts| model.classical_question(facts)),
    ];
    let caption = "An estimate from the assumptions beside it, not a measurement. Filling the qRAM, which takes a step for each fact, is left out.";
    Figure::new(
        "scaling",
        "Time for one useful answer",
        caption,
        Body::plot(Axis::log("facts"), Axis::log("seconds"), engines.chain(classical).collect(), Vec::new()),
    )
}

fn larger(counted: &[Counted], model: &Extrapolation) -> Figure {
    let row = |name: &str, seconds: &dyn Fn(f64, f64) -> f64, crossings: [Cell; 2]| -> Vec<Cell> {
        [name.into()]
            .into_iter()
            .chain(LARGER.map(|(_, facts, layers)| seconds(facts, layers).into()))
            .chain(crossings)
            .collect()
    };
    let engines = counted.iter().map(|counted| {
        let crossing =
            |classical| model.crossing(counted.cost, classical).map_or("never".into(), |facts: f64| Cell::from(facts));
        let crossings = [crossing(Extrapolation::classical), crossing(Extrapolation::classical_question)];
        row(counted.engine.name(), &|facts, layers| model.seconds(counted.cost, facts, layers), crossings)
    });
    let classical = [
        row("sparse SVD from scratch", &|facts, _| model.classical(facts), ["", ""].map(Cell::from)),
        row("a question after the SVD", &|facts, _| model.classical_question(facts), ["", ""].map(Cell::from)),
    ];
    let columns = ["method", LARGER[0].0, LARGER[1].0, LARGER[2].0, "overtakes the SVD at", "overtakes a question at"];
    let caption = "Seconds for one useful answer, and the number of facts at which the lines cross. “Never” means not by 10³⁰ facts. A year is 3×10⁷ s.";
    Figure::new("larger", "On larger graphs", caption, Body::Table(Table::new(&columns, engines.chain(classical))))
}
