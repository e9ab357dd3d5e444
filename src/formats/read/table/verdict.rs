//! Takes the reading that clearly wins and says what it inferred, or asks which one is meant.

use super::Layout;
use super::evidence::Evidence;
use super::readings::{Reading, SHOWN_ROWS, evidence};
use super::scoring::{NAMED, Roles};
use super::weighing::{Candidate, candidates};
use crate::choice::Choice;
use crate::formats::read::ReadResult;
use crate::formats::read::collector::Collector;
use crate::formats::read::rows::{Rows, SampleRow, sample};
use crate::settings::{self, Format};
use crate::text;

const SAMPLE_ROWS: usize = 1000;
/// A winner leads by this many points, and its roles alone have more than the least plausible.
const CLEAR_LEAD: f64 = 0.9;
const LEAST_PLAUSIBLE: f64 = 1.2;
/// A reading this near to the winner is still worth mentioning.
const NEAR: f64 = 1.6;
const MOST_OFFERED: usize = 3;

/// Whether further cells, in only some rows, are things that the facts speak of, as they are in SIF.
fn may_list_several_objects(evidence: &Evidence) -> bool {
    let further =
        || evidence.rows.iter().flat_map(|row| row.iter().skip(3)).filter(|cell| !super::evidence::is_number(cell));
    let known = further().filter(|cell| [0, 2].iter().any(|&column| evidence.columns[column].has(cell))).count();
    evidence.rows.iter().any(|row| row.len() != evidence.rows[0].len()) && known > 0 && 3 * known >= further().count()
}

/// The winner's way of splitting the rows and its layout; or a refusal, with the close readings on offer.
pub fn choose<'a>(ways: &[&'a dyn Rows], collector: &mut Collector) -> ReadResult<(&'a dyn Rows, Layout)> {
    let samples: Vec<Vec<SampleRow>> = ways.iter().map(|rows| sample(*rows, SAMPLE_ROWS)).collect::<ReadResult<_>>()?;
    let candidates = candidates(ways, &samples, collector)?;
    // Where nothing splits the rows, reading them as facts names the first bad one.
    let plain = Reading {
        separator: ways[0].separator(),
        header: ways[0].has_names().then_some(0),
        roles: Roles::Facts([0, 1, 2]),
        width: 3,
    };
    let fallback =
        Candidate { reading: plain, way: 0, fit: NAMED, score: NAMED, has_weak_header: false, is_supported: true };
    let best = candidates.first().unwrap_or(&fallback);
    let (rows, sample) = (ways[best.way], &samples[best.way]);
    let layout = best.reading.layout(sample);
    let evidence = evidence(sample, &layout);
    best.reading.options(rows.has_names()).iter().for_each(|(setting, value)| collector.understood(setting, value));
    let shown = sample.iter().skip(best.reading.header.unwrap_or(0)).filter(|row| row.cells.len() > 1).take(SHOWN_ROWS);
    collector.layout.first_rows =
        shown.map(|row| row.cells.iter().take(40).map(|cell| text::shortened(cell, 40)).collect()).collect();

    let fix = |candidate: &Candidate| candidate.reading.as_fix(&samples[candidate.way], rows.has_names());
    let rivals =
        |lead: f64| candidates.iter().skip(1).filter(move |other| best.score - other.score < lead && other.fit > 0.0);
    let is_open = collector.options.columns.is_none()
        && best.reading.header.is_none()
        && best.reading.roles == Roles::Facts([0, 1, 2]);
    let may_be_sif = is_open
        && matches!(rows.separator(), Some(b'\t' | b' '))
        && layout.width >= 3
        && may_list_several_objects(&evidence);
    let is_unsettled =
        may_be_sif || rivals(CLEAR_LEAD).next().is_some() || best.fit < LEAST_PLAUSIBLE || !best.is_supported;
    if is_unsettled && !evidence.rows.is_empty() {
        [best]
            .into_iter()
            .chain(rivals(3.0 * NEAR))
            .take(MOST_OFFERED)
            .for_each(|candidate| collector.findings.offer_fix(fix(candidate)));
        if may_be_sif {
            collector.findings.offer(
                "Read every further cell as another object",
                &settings::FORMAT,
                Format::Sif.name(),
            );
        }
        let first = sample.iter().find(|row| !row.starts_with_hash).map_or("", |row| &row.place);
        return Err(format!(
            "its rows do not settle how they are to be read. Choose a reading, or give the columns. It starts at {first}"
        ));
    }
    if let Some(rival) = rivals(NEAR).find(|rival| {
        rival.fit >= LEAST_PLAUSIBLE
            && (rival.is_supported || best.reading.header.is_none())
            && evidence.rows.len() >= 3
    }) {
        let offer = fix(rival);
        let example = offer.first_facts.first().map(|fact| text::excerpt(&fact.join(" · "))).unwrap_or_default();
        collector.warn(&match (best.reading.header, rival.reading.header.and_then(|place| sample.get(place))) {
            (None, Some(row)) if rival.way == best.way => {
                format!("the first row was read as a fact, but may be a header: {}", row.place)
            }
            _ => format!("another reading is possible, though less likely. Its first fact would be “{example}”."),
        });
        collector.findings.offer_fix(offer);
    }
    announce(best, &layout, sample, rows.has_names(), collector);
    collector.gathered.precedent.get_or_insert(best.reading);
    Ok((rows, layout))
}

/// Says what was inferred, unless it is the usual.
fn announce(best: &Candidate, layout: &Layout, sample: &[SampleRow], has_names: bool, collector: &mut Collector) {
    if let Some(title) =
        sample[..best.reading.header.unwrap_or(0).min(sample.len())].iter().find(|row| !row.starts_with_hash)
    {
        collector.warn(&format!("what stands above the header is taken as a title, starting at {}", title.place));
    }
    if let Some(header) = best.reading.header.and_then(|place| sample.get(place)) {
        collector.if_empty = "it has only a header";
        if best.fit < NAMED / 2.0 && !has_names && collector.options.header.is_none() {
            collector.warn(&format!("the first row is taken as a header: {}", header.place));
        }
    }
    if layout.bracketed {
        collector.warn("the brackets round each fact, and the quotes inside them, are taken off.");
    }
    let named = |column: usize| layout.column_name(column);
    match layout.roles {
        Roles::Facts([subject, predicate, object])
            if best.fit < NAMED / 2.0 && (predicate != subject + 1 || object != subject + 2) =>
        {
            collector.warn(&format!(
                "going by their values, the subject is {}, the predicate {} and the object {}.",
                named(subject),
                named(predicate),
                named(object)
            ));
        }
        Roles::Facts(_) => {}
        Roles::Edges(_) => collector.warn(&format!(
            "it has no column of predicates, so every fact has the predicate “{}”.",
            super::ONLY_PREDICATE
        )),
        Roles::Things(key) => collector.warn(&format!(
            "it is read as a row for each thing in {}, with every other column as a predicate.",
            named(key)
        )),
    }
}
