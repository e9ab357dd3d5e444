//! A moment of the shot as arrows, with a column for each value of the clock.

use super::Shot;
use super::trace::Snapshot;
use ketgraph_algorithm::spectrum::largest_first;
use ketgraph_base::text;
use ketgraph_graph::{Status, Triple, sorted_once};
use ketgraph_messages::figure::{Arrows, Body, Figure, Table, Tone};
use ketgraph_sim::Complex;

const MOST_COLUMNS: usize = 16;
pub const LEAST_LENGTH: f64 = 1e-12;

/// What the clock's value means at that moment.
#[derive(Clone, Copy, PartialEq)]
pub enum Columns {
    Ticks,
    Readings,
    Strengths,
    /// Readings, each with the flag that it has been given.
    Flagged,
}

pub struct Grid<'a> {
    pub shot: &'a Shot<'a>,
    pub snapshot: &'a Snapshot,
    pub columns: Columns,
}

impl Grid<'_> {
    /// Up to rounding, each value of the clock has only one value of the flag.
    fn branch(&self, reading: usize) -> usize {
        let is_flagged =
            self.columns == Columns::Flagged && reading < self.shot.swaps.circuit.estimation.cutoff;
        if is_flagged { reading + self.shot.readings() } else { reading }
    }

    fn shown_readings(&self) -> Vec<usize> {
        let all = 0..self.shot.readings();
        if self.columns == Columns::Ticks {
            return all.take(MOST_COLUMNS).collect();
        }
        let weight = |reading| (reading, self.snapshot.branch_weights[self.branch(reading)]);
        let likeliest = largest_first(all.map(weight)).into_iter().take(MOST_COLUMNS);
        sorted_once(likeliest.map(|entry| entry.0).collect())
    }

    fn figure(
        &self,
        id: &str,
        title: String,
        about: &str,
        rows: Vec<String>,
        amplitudes: &[Vec<Complex>],
    ) -> Figure {
        let readings = self.shown_readings();
        let column = |&reading: &usize| {
            let label = match self.columns {
                Columns::Strengths => {
                    text::number(text::to_digits(self.shot.squared_value(reading), 3))
                }
                _ => reading.to_string(),
            };
            (label, if self.branch(reading) == reading { Tone::Blue } else { Tone::Orange })
        };
        let shown = amplitudes
            .iter()
            .flat_map(|row| readings.iter().map(|&reading| row[self.branch(reading)]));
        let shown: Vec<Complex> = shown
            .map(
                |amplitude| if amplitude.norm() < LEAST_LENGTH { Complex::ZERO } else { amplitude },
            )
            .collect();
        let longest = shown.iter().map(|amplitude| amplitude.norm()).fold(0.0, f64::max);
        let mut caption = about.to_owned();
        if longest > 0.0 {
            caption += &format!(
                " The longest arrow has length {}.",
                text::number(text::to_digits(longest, 2))
            );
        }
        if readings.len() < self.shot.readings() {
            caption += &format!(
                " Shown are {} of the clock's {} values.",
                readings.len(),
                self.shot.readings()
            );
        }
        let column_title = match self.columns {
            Columns::Ticks => "clock k",
            Columns::Readings | Columns::Flagged => "reading y",
            Columns::Strengths => "σ²",
        };
        let whole = self.whole_table(&rows, amplitudes);
        let flags = [("flag 0".into(), Tone::Blue), ("flag 1".into(), Tone::Orange)];
        let arrows = Arrows {
            rows,
            column_title: column_title.into(),
            columns: readings.iter().map(column).collect(),
            legend: if self.columns == Columns::Flagged { flags.into() } else { Vec::new() },
            parts: shown.iter().flat_map(|amplitude| [amplitude.re, amplitude.im]).collect(),
            full_length: longest.max(LEAST_LENGTH),
        };
        Figure::new(id, title, caption, Body::Arrows(arrows)).with_whole_data(whole)
    }

    fn whole_table(&self, rows: &[String], amplitudes: &[Vec<Complex>]) -> Table {
        let mut table = Table::new(
            &["name", "clock", "flag", "real", "imaginary", "length", "phase in degrees"],
            [],
        );
        for (name, of_row) in rows.iter().zip(amplitudes) {
            for reading in 0..self.shot.readings() {
                let amplitude = of_row[self.branch(reading)];
                let flag = f64::from(self.branch(reading) != reading);
                let numbers = [
                    reading as f64,
                    flag,
                    amplitude.re,
                    amplitude.im,
                    amplitude.norm(),
                    amplitude.arg().to_degrees(),
                ];
                table.rows.push(
                    [name.as_str().into()].into_iter().chain(numbers.map(Into::into)).collect(),
                );
            }
        }
        table
    }

    pub fn patterns(&self) -> Figure {
        let shot = self.shot;
        let name = |&index: &usize| {
            let value = shot.encoding().spectrum.values[index];
            let kind = if value >= shot.threshold { "strong" } else { "weak" };
            let name = format!("{kind}: σ = {}", text::number(text::to_digits(value, 3)));
            if self.columns != Columns::Ticks {
                return name;
            }
            let turn =
                shot.encoding().eigenvalues()[index] * shot.swaps.circuit.estimation.clock.tick();
            format!("{name}, {:.0}° a tick", turn.to_degrees())
        };
        let rows = shot.trace.shown_patterns.iter().map(name).collect();
        let about = "The state's amplitude βᵢ on a few of the patterns that this row is made of, beside each value of the clock. The shot never \
            lists patterns: they are worked out only for this picture.";
        self.figure(
            "shot-patterns",
            "The state, by pattern".into(),
            about,
            rows,
            &self.snapshot.patterns,
        )
    }

    pub fn facts(&self) -> Figure {
        let shot = self.shot;
        let subject = shot.encoding().unfolding.subjects[shot.row];
        let name = |&column: &usize| {
            let pair = shot.pair(column);
            let is_known = shot.graph.status(Triple::new(subject, pair)) == Status::Known;
            format!("{}{}", shot.graph.pair_name(pair), if is_known { " (known)" } else { "" })
        };
        let rows = shot.trace.shown_columns.iter().map(name).collect();
        let about = "The same state on a known fact and on the likeliest new answers.";
        self.figure("shot-facts", "The state, by fact".into(), about, rows, &self.snapshot.facts)
    }

    /// None unless the moment is a swap whose copy stayed itself.
    pub fn nudge(&self, copy: usize) -> Option<Figure> {
        let nudge = Some(&self.snapshot.nudge).filter(|nudge| !nudge.is_empty())?;
        let name = self.shot.subject_name(copy);
        let about = if nudge.iter().all(|amplitude| amplitude.norm() < LEAST_LENGTH) {
            "The state has no overlap with this copy, so this swap added nothing."
        } else {
            "Enlarged: what this one swap added, wherever the clock has the controlling bit."
        };
        let rows = vec![format!("each fact of {name}")];
        Some(self.figure(
            "shot-nudge",
            format!("The nudge from {name}"),
            about,
            rows,
            std::slice::from_ref(nudge),
        ))
    }
}

impl Shot<'_> {
    /// The σ² that a reading stands for.
    pub fn squared_value(&self, reading: usize) -> f64 {
        let clock = self.swaps.circuit.estimation.clock;
        reading as f64 * clock.range * self.encoding().norm_squared / clock.readings()
    }
}
