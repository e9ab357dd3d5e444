//! Weighs whole readings of a table, each a separator, a header and the columns' roles, and takes a clear winner.

use super::column_names::NAMES;
use super::evidence::Evidence;
use super::header::{self, Certainty};
use super::scoring::{self, NAMED, Roles};
use super::{Layout, brackets};
use crate::choice::Choice;
use crate::formats::Fix;
use crate::formats::read::collector::Collector;
use crate::formats::read::rows::{Rows, SampleRow, sample, usual_width};
use crate::formats::read::{ReadResult, delimited};
use crate::settings::{self, Format};
use crate::text;

const SAMPLE_ROWS: usize = 1000;
/// A winner leads by this many points, and its roles alone have more than the least plausible.
const CLEAR_LEAD: f64 = 0.9;
const LEAST_PLAUSIBLE: f64 = 1.2;
/// A reading this near to the winner is still worth mentioning.
const NEAR: f64 = 1.6;
const MOST_OFFERED: usize = 3;
const SHOWN_ROWS: usize = 5;
/// For being read like the first file.
const PRECEDENT: f64 = 8.0;

/// This takes back what its names earn, so that it stands level with the reading that has no header.
const FOR_A_CONTESTED_HEADER: f64 = 3.0 - NAMED;

#[derive(Clone, Copy, PartialEq)]
pub struct Reading {
    pub separator: Option<u8>,
    /// The header's place among the rows.
    pub header: Option<usize>,
    pub roles: Roles,
    pub width: usize,
}

struct Candidate {
    reading: Reading,
    /// Its place among the ways to split the rows.
    way: usize,
    /// Points for its roles alone, and in all.
    fit: f64,
    score: f64,
    has_weak_header: bool,
    /// Whether anything but counts of values speaks for it.
    is_supported: bool,
}

fn chosen_roles(given: &str) -> ReadResult<Roles> {
    let lowered = given.to_lowercase();
    let is_order = !lowered.contains(',') && lowered.len() == 3;
    let parts: Vec<&str> = if is_order {
        lowered.split_inclusive(|_| true).collect()
    } else {
        lowered.split(',').map(str::trim).collect()
    };
    let numbers: Option<Vec<usize>> = parts
        .iter()
        .map(|part| part.parse::<u16>().ok().and_then(|number| usize::from(number).checked_sub(1)))
        .collect();
    let by_letter = || NAMES.iter().map(|names| parts.iter().position(|part| names.contains(part))).collect();
    match numbers.or_else(by_letter).unwrap_or_default()[..] {
        [subject, predicate, object] if subject != predicate && predicate != object && subject != object => {
            Ok(Roles::Facts([subject, predicate, object]))
        }
        [subject, object] if subject != object => Ok(Roles::Edges([subject, object])),
        [key] => Ok(Roles::Things(key)),
        _ => Err(format!(
            "columns must be an order such as sop, or up to three numbers such as 2,3,5, not “{}”.",
            text::excerpt(given)
        )),
    }
}

/// The sampled rows below a header, without comments, repeats of the header, or brackets round each fact.
fn evidence<'a>(sample: &'a [SampleRow], layout: &Layout) -> Evidence<'a> {
    let body = &sample[layout.preamble..];
    let has_plain_rows = body.iter().any(|row| !row.starts_with_hash);
    let facts = body
        .iter()
        .filter(|row| (!row.starts_with_hash || !has_plain_rows) && row.cells.len() >= 2 && row.cells != layout.names);
    let cells = facts.map(|row| row.cells.iter().map(String::as_str).collect::<Vec<_>>());
    Evidence::of(
        cells.map(|cells| if layout.bracketed { brackets::taken_off(&cells) } else { cells }).collect(),
        layout.width.min(256),
    )
}

fn layout(sample: &[SampleRow], header: Option<usize>, separator: Option<u8>) -> Layout {
    let is_ruled = |place: usize| sample.get(place + 1).is_some_and(header::is_rule);
    let preamble = header.map_or(0, |place| place + 1 + usize::from(is_ruled(place))).min(sample.len());
    let body = &sample[preamble..];
    let mut names = header.and_then(|place| sample.get(place)).map_or_else(Vec::new, |row| row.cells.clone());
    let width = usual_width(body).unwrap_or(3);
    let bracketed = separator.is_some() && brackets::enclose_every_fact(body);
    let mut layout =
        Layout { roles: Roles::Facts([0, 1, 2]), names: Vec::new(), preamble, width, numbered: false, bracketed };
    layout.numbered = width > 3 && evidence(sample, &layout).counts_up();
    // R writes no name above its row numbers.
    if layout.numbered
        && names.len() + 1 == width
        && super::column_names::roles(&names).is_some_and(|roles| roles.0 == 0 || roles.1 == Some(0) || roles.2 == 0)
    {
        names.insert(0, String::new());
    }
    Layout { width: if names.is_empty() { width } else { names.len() }, names, ..layout }
}

/// The places that the header could have, each with its points.
fn headers(sample: &[SampleRow], rows: &dyn Rows, wanted: Option<bool>) -> Vec<(Option<usize>, f64)> {
    let least_cells = usual_width(sample).unwrap_or(2).min(3);
    let is_full = |row: &SampleRow| !row.starts_with_hash && header::filled_cells(row) >= least_cells;
    let is_corner = sample.first().is_some_and(|row| {
        row.cells.len() > 2 && row.cells[0].is_empty() && header::filled_cells(row) + 1 == row.cells.len()
    });
    let first = if is_corner { Some(0) } else { sample.iter().position(is_full) };
    let is_ruled = rows.separator() == Some(b'|') && sample.get(1).is_some_and(header::is_rule);
    match (wanted, header::named(sample)) {
        _ if rows.has_names() => return vec![(Some(0), 0.0)],
        (Some(false), _) => return vec![(None, 0.0)],
        (_, Some(named)) => return vec![(Some(named), 0.0)],
        _ if is_ruled => return vec![(Some(0), 0.0)],
        (Some(true), _) => return vec![(first, 0.0)],
        (None, None) => {}
    }
    let with_header = first.map(|first| layout(sample, Some(first), rows.separator()));
    let points = match with_header.and_then(|layout| header::certainty(&layout.names, &evidence(sample, &layout))) {
        None => return vec![(None, 0.0)],
        Some(Certainty::Certain) => return vec![(first, 0.0)],
        Some(Certainty::Likely) => 3.0,
        Some(Certainty::Even) => FOR_A_CONTESTED_HEADER,
        Some(Certainty::Doubtful) => -1.5,
        Some(Certainty::Possible) => -4.0,
    };
    vec![(None, 0.0), (first, points)]
}

/// For rows of one width, and against a separator that is likelier to be a part of the labels.
fn points_for_separator(reading: &Reading, body: &[SampleRow], evidence: &Evidence, has_rival: bool) -> f64 {
    let Some(separator) = reading.separator else { return 0.0 };
    let share = |test: &dyn Fn(&SampleRow) -> bool| {
        let rows = || body.iter().filter(|row| !row.starts_with_hash);
        if rows().count() == 0 { 1.0 } else { rows().filter(|row| test(row)).count() as f64 / rows().count() as f64 }
    };
    let needed = reading.roles.columns().iter().max().map_or(0, |last| last + 1).max(2);
    let agreement = share(&|row| row.cells.len() >= needed && (row.cells.len() <= reading.width || separator == b'\t'));
    let holds_a_row =
        |cell: &str| cell.contains('\t') || [';', '|', ','].iter().any(|&other| cell.matches(other).count() >= 2);
    let swallows_columns = matches!(reading.roles, Roles::Facts([_, predicate, _]) if evidence.columns.get(predicate).is_some_and(|column| column.all(holds_a_row)));
    let own = match separator {
        b'\t' => 4.0,
        b';' | b'|' => 0.5,
        b',' if has_rival => -1.5 * share(&|row| row.commas[0] == row.commas[1]),
        b' ' if has_rival => -8.0,
        _ => 0.0,
    };
    own - 8.0 * (1.0 - agreement) - if swallows_columns { 3.0 } else { 0.0 }
}

fn candidates(ways: &[&dyn Rows], samples: &[Vec<SampleRow>], collector: &Collector) -> ReadResult<Vec<Candidate>> {
    let given = collector.options.columns.as_deref().map(chosen_roles).transpose()?;
    let wanted_header = collector.options.header.or(matches!(given, Some(Roles::Things(_))).then_some(true));
    let splitting =
        |way: usize| samples[way].iter().filter(|row| row.cells.len() >= 2 && !row.starts_with_hash).count();
    let splits_most = |way: usize| 2 * splitting(way) > samples[way].iter().filter(|row| !row.starts_with_hash).count();
    let punctuated: Vec<usize> =
        (0..ways.len()).filter(|&way| ways[way].separator() != Some(b' ') && splits_most(way)).collect();
    let mut candidates = Vec::new();
    for (way, (rows, sample)) in
        ways.iter().zip(samples).enumerate().filter(|(_, (_, sample))| ways.len() == 1 || usual_width(sample).is_some())
    {
        let (separator, has_rival) = (rows.separator(), punctuated.iter().any(|&other| other != way));
        // Labels are full of spaces, so those count only where nothing else makes a table.
        let is_table = |&other: &usize| usual_width(&samples[other]) > Some(2) || splitting(other) >= 3;
        if separator == Some(b' ') && punctuated.iter().any(is_table) || has_rival && !splits_most(way) {
            continue;
        }
        let headers = headers(sample, *rows, wanted_header);
        let is_contested = given.is_none() && headers.iter().any(|header| header.1 == FOR_A_CONTESTED_HEADER);
        for (header, for_header) in headers {
            let layout = layout(sample, header, separator);
            let evidence = evidence(sample, &layout);
            for (roles, fit) in
                given.map_or_else(|| scoring::scored(&layout.names, &evidence), |roles| vec![(roles, NAMED)])
            {
                let reading = Reading { separator, header, roles, width: layout.width };
                let has_precedent = collector.gathered.precedent == Some(reading);
                let fit = fit + for_header.clamp(0.0, 1.0) + if has_precedent { PRECEDENT } else { 0.0 };
                let score = fit + for_header - for_header.clamp(0.0, 1.0)
                    + points_for_separator(&reading, &sample[layout.preamble..], &evidence, has_rival);
                let is_supported = given.is_some() || fit >= PRECEDENT || scoring::is_supported(roles, fit, &evidence);
                candidates.push(Candidate {
                    reading,
                    way,
                    fit,
                    score,
                    has_weak_header: for_header < 0.0 && !is_contested,
                    is_supported: is_supported && !is_contested,
                });
            }
        }
    }
    // A header that nothing confirms can make a table of things win, but for plain facts it is only worth mentioning.
    for place in 0..candidates.len() {
        let Candidate { reading, way, has_weak_header, .. } = candidates[place];
        let without_header = candidates.iter().filter(|other| other.way == way && other.reading.header.is_none());
        let to_beat = without_header.map(|other| other.score).fold(f64::MIN, f64::max);
        if has_weak_header && !matches!(reading.roles, Roles::Things(_)) {
            candidates[place].score = candidates[place].score.min(to_beat - 1.0);
        }
    }
    candidates.sort_by(|left, right| right.score.total_cmp(&left.score));
    Ok(candidates)
}

impl Reading {
    /// The read options that give it.
    fn options(&self, has_names: bool) -> Vec<(&'static settings::Setting, String)> {
        let columns: Vec<String> = self.roles.columns().iter().map(|column| (column + 1).to_string()).collect();
        let separator =
            self.separator.map(|separator| (&settings::SEPARATOR, delimited::separator_name(separator).into()));
        let header = (!has_names).then(|| (&settings::HEADER, self.header.is_some().name().into()));
        separator.into_iter().chain(header).chain([(&settings::COLUMNS, columns.join(","))]).collect()
    }

    fn layout(&self, sample: &[SampleRow]) -> Layout {
        let layout = layout(sample, self.header, self.separator);
        Layout {
            roles: self.roles,
            width: layout.width.max(self.roles.columns().iter().max().map_or(0, |last| last + 1)),
            ..layout
        }
    }

    fn as_fix(&self, sample: &[SampleRow], has_names: bool) -> Fix {
        let (layout, mut first_facts) = (self.layout(sample), Vec::new());
        let properties = layout.properties();
        for row in evidence(sample, &layout).rows.iter().take(SHOWN_ROWS) {
            first_facts.extend(layout.facts(row, &properties).map(|fact| fact.map(|label| text::shortened(label, 80))));
        }
        first_facts.truncate(SHOWN_ROWS);
        let label = match self.roles {
            Roles::Facts(_) => "Read a fact from each row",
            Roles::Edges(_) => "Read links without a predicate",
            Roles::Things(_) => "Read each column as a predicate",
        };
        let options = self.options(has_names).into_iter().map(|(setting, value)| (setting.key.into(), value)).collect();
        Fix { label: label.into(), options, first_facts }
    }
}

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
        && may_list_several_objects(&evidence(sample, &layout));
    let is_unsettled =
        may_be_sif || rivals(CLEAR_LEAD).next().is_some() || best.fit < LEAST_PLAUSIBLE || !best.is_supported;
    if is_unsettled && !evidence(sample, &layout).rows.is_empty() {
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
    if let Some(rival) =
        rivals(NEAR).find(|rival| rival.fit >= LEAST_PLAUSIBLE && evidence(sample, &layout).rows.len() >= 3)
    {
        let offer = fix(rival);
        let example = offer.first_facts.first().map(|fact| text::excerpt(&fact.join(" · "))).unwrap_or_default();
        collector
            .warn(&format!("another reading is possible, though less likely. Its first fact would be “{example}”."));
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
