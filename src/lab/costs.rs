//! What a real machine would need for the current question, and for larger graphs.

use super::{Lab, Reading, Sheet};
use crate::error::{Error, Result};
use crate::figure::{Axis, Body, Cell, Figure, Mark, Series, Table, Tone};
use crate::progress::Report;
use crate::quantum::Engine;
use crate::quantum::resources::Resources;
use crate::settings::{Settings, knobs};
use crate::study::extrapolation::Extrapolation;
use crate::text;

const ENGINES: [(Engine, Tone); 5] = [
    (Engine::Swap, Tone::Blue),
    (Engine::Circuit, Tone::Sky),
    (Engine::TwoSided, Tone::Purple),
    (Engine::Qsvt, Tone::Green),
    (Engine::Sampled, Tone::Grey),
];
/// Facts, and the qubits of subject, predicate and object together.
const LARGER: [(&str, f64, f64); 3] =
    [("FB15k-237's size", 272_115.0, 36.0), ("YAGO3's size", 1_079_040.0, 40.0), ("10¹¹ facts", 1e11, 76.0)];

struct Counted {
    engine: Engine,
    tone: Tone,
    resources: Resources,
    useful: f64,
}

impl Counted {
    fn calls(&self) -> f64 {
        self.resources.calls_per_answer(self.useful)
    }
}

/// Every engine run on one question. Kept while only the assumptions change.
pub struct Counts {
    counted: Vec<Counted>,
    notes: Vec<String>,
}

pub fn count(lab: &mut Lab, settings: &Settings, report: Report) -> Result<Counts> {
    let (mut notes, mut counted) = (Vec::new(), Vec::new());
    let (subject, predicate) = lab.question(settings, &mut notes);
    for (engine, tone) in ENGINES {
        let query = match lab.query(subject, Some(predicate), &settings.with(&knobs::ENGINE, engine.name())?, report) {
            Err(Error::TooLarge { needs, .. }) => {
                notes.push(format!("{} is left out: {needs}.", engine.name()));
                continue;
            }
            query => query?,
        };
        match Resources::of(&query.machine, query.row).filter(|_| query.useful_probability() > 0.0) {
            Some(resources) => counted.push(Counted { engine, tone, resources, useful: query.useful_probability() }),
            None => notes.push(format!("{} is left out: no shot of it answers this question.", engine.name())),
        }
    }
    Ok(Counts { counted, notes })
}

pub fn sheet(lab: &Lab, Counts { counted, notes }: &Counts, settings: &Settings) -> Sheet {
    let (threshold, encoding) = (settings.optional(&knobs::TAU).unwrap_or(lab.default_threshold.value), &lab.encoding);
    let model = Extrapolation {
        facts: encoding.norm_squared,
        kappa: encoding.norm_squared.sqrt() / threshold.max(1e-9),
        kept_values: encoding.spectrum.kept(threshold).max(1) as f64,
        growth: settings.real(&knobs::GROWTH),
        layer_seconds: settings.real(&knobs::LAYER_TIME),
        classical_seconds: settings.real(&knobs::CLASSICAL_TIME),
        sweeps: settings.real(&knobs::SWEEPS),
    };
    let ahead = counted.iter().filter(|counted| {
        counted.engine != Engine::Sampled
            && model.crossing(counted.engine, counted.calls(), Extrapolation::classical).is_some()
    });
    let readings = vec![
        Reading::new("kappa", "κ = ‖X‖ / τ here", model.kappa, text::number),
        Reading::new("kappa_large", "κ at 10¹¹ facts", model.kappa_at(1e11), text::number),
        Reading::new("engines_ahead", "Circuits that overtake the SVD", ahead.count() as f64, text::count),
    ];
    Sheet {
        readings,
        notes: notes.clone(),
        ..Sheet::of([counts(counted), lines(counted, &model), larger(counted, &model)])
    }
}

fn counts(counted: &[Counted]) -> Figure {
    let row = |counted: &Counted| {
        let Resources { qubits, qram_calls, copies, gates, .. } = counted.resources;
        let numbers = [qubits.into(), qram_calls, copies, gates, 1.0 / counted.useful, counted.calls()];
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
            model.seconds(counted.engine, counted.calls(), facts, Extrapolation::layers_at(facts))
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
        let crossing = |classical| {
            model
                .crossing(counted.engine, counted.calls(), classical)
                .map_or("never".into(), |facts: f64| Cell::from(facts))
        };
        let crossings = [crossing(Extrapolation::classical), crossing(Extrapolation::classical_question)];
        row(
            counted.engine.name(),
            &|facts, layers| model.seconds(counted.engine, counted.calls(), facts, layers),
            crossings,
        )
    });
    let classical = [
        row("sparse SVD from scratch", &|facts, _| model.classical(facts), ["", ""].map(Cell::from)),
        row("a question after the SVD", &|facts, _| model.classical_question(facts), ["", ""].map(Cell::from)),
    ];
    let columns = ["method", LARGER[0].0, LARGER[1].0, LARGER[2].0, "overtakes the SVD at", "overtakes a question at"];
    let caption = "Seconds for one useful answer, and the number of facts at which the lines cross. “Never” means not by 10³⁰ facts. A year is 3×10⁷ s.";
    Figure::new("larger", "On larger graphs", caption, Body::Table(Table::new(&columns, engines.chain(classical))))
}
