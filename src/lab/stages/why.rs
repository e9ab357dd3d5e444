//! Where one answer's amplitude came from.

use super::largest;
use crate::error::Result;
use crate::figure::{Axis, Bar, Bars, Body, Figure};
use crate::graph::Pair;
use crate::lab::{Lab, Reading, Sheet};
use crate::progress::Report;
use crate::quantum::Engine;
use crate::settings::{Settings, knobs};
use crate::text;

const BARS: usize = 8;

pub fn why(lab: &mut Lab, settings: &Settings, report: Report) -> Result<Sheet> {
    let (mut notes, object) = (Vec::new(), lab.graph.entity(settings.text(&knobs::OBJECT))?);
    let (subject, predicate) = lab.question(settings, &mut notes);
    let query = lab.query(subject, Some(predicate), settings, report)?;
    let (encoding, pair) = (query.encoding(), Pair { predicate, object });
    let gains = query.machine.gains().unwrap_or_else(|| {
        notes.push(
            "This run cannot be split by X's singular vectors, so this explains the ideal projection at τ.".into(),
        );
        vec![1.0; encoding.spectrum.kept(query.setup().threshold)]
    });
    let Ok(column) = encoding.unfolding.pairs.binary_search(&pair) else {
        notes.push("No subject is known to have this pair, so no singular vector of X has any amplitude on it.".into());
        return Ok(Sheet { notes, ..Sheet::default() });
    };
    let holders = || encoding.unfolding.transposed.row(column).map(|entry| entry.0);
    let (left, norm) = (&encoding.spectrum.left, encoding.unfolding.row_norm(query.row));
    let through_vector = |(index, gain): (usize, &f64)| {
        gain * left[(query.row, index)] / norm * holders().map(|row| left[(row, index)]).sum::<f64>()
    };
    let by_vector: Vec<f64> = gains.iter().enumerate().map(through_vector).collect();
    let (weights, mut by_subject) = (encoding.subject_weights(query.row, &gains), vec![0.0; left.nrows()]);
    holders().for_each(|row| by_subject[row] = weights[row]);

    let bars = |parts: &[f64], name: &dyn Fn(usize) -> String| {
        let shown = largest(parts, BARS);
        let rest = parts.iter().sum::<f64>() - shown.iter().map(|&index| parts[index]).sum::<f64>();
        let bars = shown.into_iter().map(|index| Bar::signed(name(index), parts[index]));
        Body::Bars(Bars::new(
            Axis::from_zero("part of the amplitude"),
            bars.chain((rest.abs() > 1e-9).then(|| Bar::signed("all others", rest))),
        ))
    };
    let branch = if matches!(query.setup().engine, Engine::Swap | Engine::Circuit) {
        " This is the branch in which the clock returns to 0, with perfect evolution."
    } else {
        ""
    };
    let figures = [
        Figure::new(
            "by-subject",
            "From similar subjects",
            format!(
                "Subjects known to have “{}” lend it amplitude, in proportion to how they resemble this one.",
                text::shortened(&query.graph.pair_name(pair), 60)
            ),
            bars(&by_subject, &|row| query.graph.entities.shown(encoding.unfolding.subjects[row]).into()),
        ),
        Figure::new(
            "by-vector",
            "From singular vectors",
            format!("The same amplitude, split by the pattern that carried it.{branch}"),
            bars(&by_vector, &|index| {
                format!("no. {}, σ = {}", index + 1, text::number(encoding.spectrum.values[index]))
            }),
        ),
    ];
    let readings = vec![Reading::new("amplitude", "Amplitude, before rescaling", by_vector.iter().sum(), text::number)];
    Ok(Sheet { readings, notes, ..Sheet::of(figures) })
}
