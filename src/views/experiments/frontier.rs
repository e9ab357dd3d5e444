//! Answer quality against qRAM calls, for every engine.

use crate::choice::Choice;
use crate::engines::{Engine, EngineSettings};
use crate::error::{Error, Result};
use crate::evaluation::{EngineChoice, Evaluator};
use crate::figure::{Axis, Body, Figure, Mark, Report, Rule, Series, Tone};
use crate::graph::{Side, Split};
use crate::settings::Config;
use crate::text;
use crate::views::Observer;

const CAPTION: &str = "Objects of the test split, from exact probabilities. Along each line grows the degree (qsvt), the sample \
    (sampled, which counts every draw and entry read), the clock (circuit, two-sided) or the copies (swap). Circuit and \
    two-sided evolve exactly, and are charged at the best known rate for that.";

pub fn report(evaluator: &Evaluator, config: &Config, observer: Observer) -> Result<Report> {
    let (variant, progress) = (evaluator.datasets.for_scoring(), observer.progress);
    let measure = |engine: Engine, given: &EngineSettings| -> Result<(f64, f64)> {
        let decision = evaluator.decide(variant, EngineChoice::Named(engine), given, progress)?;
        let quality = evaluator.quick_metrics(&decision, Split::Test, None, progress)?.mean_reciprocal_rank;
        let prepared = engine.prepare(evaluator.datasets.get(variant, Side::Object), &decision.settings, progress)?;
        Ok((prepared.runner.resources(0).map_or(0.0, |resources| resources.qram_calls), quality))
    };
    let ideal = measure(Engine::Ideal, &config.engine)?.1;
    let (mut report, mut finished) = (Report::default(), Vec::new());
    for (engine, tone) in Engine::all().into_iter().zip(Tone::ALL.into_iter().cycle()) {
        let mut points = Vec::new();
        let series = |points: &[(f64, f64)]| Series::new(engine.name(), Mark::Path, tone, points.iter().copied());
        for settings in engine.simulator().by_cost(&config.engine) {
            match measure(engine, &settings) {
                Ok(point) => points.push(point),
                Err(Error::TooLarge { needs, .. }) => {
                    report.notes.push(format!("The line of {} stops short: {needs}.", engine.name()));
                    break;
                }
                Err(error) => return Err(error),
            }
            let lines = [finished.clone(), vec![series(&points)]].concat();
            let rules = vec![Rule::at_y(ideal, format!("ideal: {}", text::number(ideal)))];
            let body =
                Body::plot(Axis::log("qRAM calls for one shot"), Axis::from_zero("MRR").including(1.0), lines, rules);
            report.figures = vec![Figure::new("frontier", "Quality against qRAM calls", CAPTION, body)];
            (observer.show)(report.clone());
        }
        finished.extend((!points.is_empty()).then(|| series(&points)));
    }
    Ok(report)
}
