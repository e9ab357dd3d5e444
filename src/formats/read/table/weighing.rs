//! Every reading that a table could have, with points for its separator, its header and its roles.

use super::evidence::Evidence;
use super::header::{self, Certainty};
use super::readings::{Reading, chosen_roles, evidence, layout};
use super::scoring::{self, NAMED, Roles};
use crate::formats::read::ReadResult;
use crate::formats::read::collector::Collector;
use crate::formats::read::rows::{Rows, SampleRow, usual_width};

/// For being read like the first file.
const PRECEDENT: f64 = 8.0;
const FOR_A_DOUBTFUL_HEADER: f64 = -1.5;
/// This takes back what its names earn, so that it stands level with the reading that has no header.
const FOR_A_CONTESTED_HEADER: f64 = 3.0 - NAMED;

pub struct Candidate {
    pub reading: Reading,
    /// Its place among the ways to split the rows.
    pub way: usize,
    /// Points for its roles alone, and in all.
    pub fit: f64,
    pub score: f64,
    pub has_weak_header: bool,
    /// Whether anything but counts of values speaks for it.
    pub is_supported: bool,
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
        Some(Certainty::Doubtful) => FOR_A_DOUBTFUL_HEADER,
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
    let swallows_columns = match reading.roles {
        Roles::Facts([_, predicate, _]) => {
            evidence.columns.get(predicate).is_some_and(|column| column.all(holds_a_row))
        }
        _ => false,
    };
    let own = match separator {
        b'\t' => 4.0,
        b';' | b'|' => 0.5,
        b',' if has_rival => -1.5 * share(&|row| row.commas[0] == row.commas[1]),
        b' ' if has_rival => -8.0,
        _ => 0.0,
    };
    own - 8.0 * (1.0 - agreement) - if swallows_columns { 3.0 } else { 0.0 }
}

/// The best first.
pub fn candidates(ways: &[&dyn Rows], samples: &[Vec<SampleRow>], collector: &Collector) -> ReadResult<Vec<Candidate>> {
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
        let first_of_way = candidates.len();
        let has_doubtful_header = headers.iter().any(|header| header.1 == FOR_A_DOUBTFUL_HEADER);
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
        // Taking a wide table of things for facts would make nonsense of every row, so that is never done unasked.
        let of_way: &mut [Candidate] = &mut candidates[first_of_way..];
        if has_doubtful_header
            && given.is_none()
            && of_way
                .iter()
                .any(|candidate| matches!(candidate.reading.roles, Roles::Things(_)) && candidate.reading.width > 3)
        {
            of_way
                .iter_mut()
                .filter(|candidate| candidate.reading.header.is_none())
                .for_each(|candidate| candidate.is_supported = false);
        }
        // A header that nothing confirms can make a table of things win, but for plain facts it is only worth mentioning.
        let without_header = of_way.iter().filter(|candidate| candidate.reading.header.is_none());
        let to_beat = without_header.map(|candidate| candidate.score).fold(f64::MIN, f64::max);
        for candidate in of_way.iter_mut().filter(|candidate| candidate.has_weak_header) {
            if !matches!(candidate.reading.roles, Roles::Things(_)) {
                candidate.score = candidate.score.min(to_beat - 1.0);
            }
        }
    }
    candidates.sort_by(|left, right| right.score.total_cmp(&left.score));
    Ok(candidates)
}
