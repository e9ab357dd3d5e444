//! Answer quality against qRAM calls, for every engine.

use super::exam::Exam;
use super::{Sheet, Watch};
use crate::error::{Error, Result};
use crate::figure::{Axis, Body, Figure, Mark, Rule, Series, Tone};
use crate::graph::Split;
use crate::quantum::Engine;
use crate::quantum::resources::Resources;
use crate::settings::{Knob, Settings, knobs};
use crate::text;

/// For each engine, the setting that buys quality with calls.
static LINES: [(Engine, &Knob, &[f64]); 5] = [
    (Engine::Qsvt, &knobs::DEGREE, &[4.0, 10.0, 20.0, 40.0, 100.0, 200.0, 400.0]),
    (Engine::Sampled, &knobs::SAMPLES, &[10.0, 100.0, 1e3, 1e4, 1e5, 1e6]),
    (Engine::Circuit, &knobs::CLOCK, &[1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0]),
    (Engine::Swap, &knobs::COPIES, &[1e2, 1e3, 1e4, 1e5, 1e6, 1e7]),
    (Engine::TwoSided, &knobs::CLOCK, &[2.0, 3.0, 4.0, 6.0]),
];

const CAPTION: &str = "Objects of the test split, from exact probabilities. Along each line grows the degree (qsvt), the sample \
    (sampled, which counts every draw and entry read), the clock (circuit, two-sided) or the copies (swap). Circuit and \
    two-sided evolve exactly, and are charged at the best known rate for that.";

pub fn sheet(exam: &mut Exam, settings: &Settings, watch: Watch) -> Result<Sheet> {
    let settings = settings.only(knobs::MACHINE);
    let mut measure = |settings: &Settings| -> Result<(f64, f64)> {
        let scorer = exam.engine_scorer(settings, watch.report)?;
        let calls = Resources::of(&scorer.machine, 0).map_or(0.0, |resources| resources.qram_calls);
        Ok((calls, exam.quick_metrics(&scorer, Split::Test, watch.report)?.mean_reciprocal_rank))
    };
    let ideal = measure(&settings.with(&knobs::ENGINE, Engine::Ideal.name())?)?.1;
    let (mut sheet, mut finished) = (Sheet::default(), Vec::new());
    for (&(engine, knob, values), tone) in
        LINES.iter().zip([Tone::Green, Tone::Grey, Tone::Sky, Tone::Blue, Tone::Purple])
    {
        let mut points = Vec::new();
        let series = |points: &[(f64, f64)]| Series::new(engine.name(), Mark::Path, tone, points.iter().copied());
        for &value in values {
            match measure(&settings.with(&knobs::ENGINE, engine.name())?.with(knob, value)?) {
                Ok(point) => points.push(point),
                Err(Error::TooLarge { needs, .. }) => {
                    sheet.notes.push(format!("The line of {} stops short: {needs}.", engine.name()));
                    break;
                }
                Err(error) => return Err(error),
            }
            let (lines, rule) = (
                [finished.clone(), vec![series(&points)]].concat(),
                Rule::at_y(ideal, format!("ideal: {}", text::number(ideal))),
            );
            let body = Body::plot(
                Axis::log("qRAM calls for one shot"),
                Axis::from_zero("MRR").including(1.0),
                lines,
                vec![rule],
            );
            sheet.figures = vec![Figure::new("frontier", "Quality against qRAM calls", CAPTION, body)];
            (watch.show)(sheet.clone());
        }
        finished.push(series(&points));
    }
    Ok(sheet)
}
