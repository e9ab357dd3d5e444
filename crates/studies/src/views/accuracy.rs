//! The copies of ρ that a whole run needs for each accuracy, beside the paper's 1/ε³.

use ketgraph_algorithm::engines::Dataset;
use ketgraph_algorithm::quantum::{Run, weighted};
use ketgraph_base::choice::Choice;
use ketgraph_base::error::{Error, Result};
use ketgraph_base::progress::{Progress, SILENT};
use ketgraph_base::random::sample;
use ketgraph_base::text;
use ketgraph_messages::figure::{Axis, Body, Figure, Mark, Report, Series, Statistic, Table, Tone};
use ketgraph_settings::{Engine, EngineSettings, SwapScheme};

const SUBJECTS: usize = 16;
const MOST_CLOCK_QUBITS: u32 = 10;
/// The swaps may add this share to the error of the clock itself.
const ALLOWANCE: f64 = 0.5;
const MOST_COPIES: u64 = 1 << 48;

struct Need {
    clock_qubits: u32,
    copies: f64,
    /// From the exact projection, over the subjects.
    median: f64,
    worst: f64,
}

struct Trials<'a> {
    dataset: &'a Dataset,
    /// Rows, each with its exact projection.
    ideal: Vec<(usize, Run)>,
}

impl Trials<'_> {
    fn measure(&self, engine: Engine, settings: &EngineSettings) -> Result<Need> {
        let runner = &self.dataset.prepare(engine, settings, SILENT)?.runner;
        let distance = |(row, ideal): &(usize, Run)| {
            runner.run_quickly(*row).outcomes.distance(&ideal.outcomes).unwrap_or(1.0)
        };
        let mut distances: Vec<f64> = self.ideal.iter().map(distance).collect();
        distances.sort_by(f64::total_cmp);
        let copies = runner.resources(0).map_or(0.0, |resources| resources.copies);
        Ok(Need {
            clock_qubits: settings.clock_qubits,
            copies,
            median: distances[distances.len() / 2],
            worst: distances[distances.len() - 1],
        })
    }

    /// For each clock that is more accurate than the shorter ones: copies are doubled until they
    /// are enough.
    fn needs(
        &self,
        given: EngineSettings,
        most_clock_qubits: u32,
        progress: Progress,
    ) -> Result<Vec<Need>> {
        let mut needs = Vec::new();
        let mut settings = EngineSettings { copies_per_tick: 4, ..given };
        let mut least_error = f64::INFINITY;
        for clock_qubits in 2..=most_clock_qubits {
            progress(
                "Doubling the copies",
                f64::from(clock_qubits - 2) / f64::from(most_clock_qubits - 1),
            );
            settings.clock_qubits = clock_qubits;
            if !needs.is_empty()
                && self
                    .dataset
                    .simulator(Engine::Swap)
                    .check(self.dataset, &settings, SILENT)
                    .is_err()
            {
                break;
            }
            let mut need = self.measure(Engine::Swap, &settings)?;
            let clock_error = self.measure(Engine::Circuit, &settings)?.median;
            if !(1e-6..least_error).contains(&clock_error) {
                continue;
            }
            least_error = clock_error;
            while need.median > (1.0 + ALLOWANCE) * clock_error
                && settings.copies_per_tick < MOST_COPIES
            {
                settings.copies_per_tick *= 2;
                need = self.measure(Engine::Swap, &settings)?;
            }
            needs.push(need);
        }
        Ok(needs)
    }
}

/// Of the least-squares line through the copies against 1 / `error`, on logarithmic axes.
fn exponent(needs: &[Need], error: fn(&Need) -> f64) -> Option<f64> {
    let points: Vec<[f64; 2]> =
        needs.iter().map(|need| [-error(need).ln(), need.copies.ln()]).collect();
    let mean =
        |value: fn(&[f64; 2]) -> f64| points.iter().map(value).sum::<f64>() / points.len() as f64;
    let x = mean(|point| point[0]);
    let y = mean(|point| point[1]);
    let slope =
        (mean(|point| point[0] * point[1]) - x * y) / (mean(|point| point[0] * point[0]) - x * x);
    Some(slope).filter(|slope| points.len() > 2 && slope.is_finite())
}

pub fn report(dataset: &Dataset, given: &EngineSettings, progress: Progress) -> Result<Report> {
    let ideal = dataset.prepare(Engine::Ideal, given, progress)?;
    let rows = sample(&Vec::from_iter(0..ideal.runner.subjects().len()), SUBJECTS);
    let runs = rows
        .into_iter()
        .map(|row| (row, ideal.runner.run_quickly(row)))
        .filter(|run| run.1.success_probability > 0.0);
    let trials = Trials { dataset, ideal: runs.collect() };
    if trials.ideal.is_empty() {
        return Err(Error::Unavailable(
            "Nothing survives the projection, so there is no accuracy to measure. Lower τ.".into(),
        ));
    }
    let is_small = dataset.encoding(progress).unfolding.pairs.len() <= weighted::MOST_PAIRS;
    let schemes = [(SwapScheme::Plain, MOST_CLOCK_QUBITS)]
        .into_iter()
        .chain(is_small.then_some((SwapScheme::Weighted, weighted::MOST_CLOCK_QUBITS)));
    let measure = |(scheme, clock)| {
        Ok((scheme, trials.needs(EngineSettings { scheme, ..ideal.settings }, clock, progress)?))
    };
    let measured = schemes.map(measure).collect::<Result<Vec<_>>>()?;
    if measured[0].1.is_empty() {
        return Err(Error::Unavailable(
            "On this graph every clock is exact, so there is no accuracy to trade for copies."
                .into(),
        ));
    }
    let mut statistics = Vec::new();
    for (scheme, needs) in &measured {
        let by_resolution = exponent(needs, |need| 0.5f64.powi(need.clock_qubits as i32));
        for (error, power) in
            [("distance", exponent(needs, |need| need.median)), ("resolution", by_resolution)]
        {
            let key = format!("{}_{error}_power", scheme.name());
            let label = format!("Power of 1 / {error}, {}", scheme.name());
            statistics.extend(power.map(|power| Statistic::new(&key, &label, power, text::number)));
        }
    }
    Ok(Report {
        statistics,
        ..Report::of([chart(&measured), table(&measured, trials.ideal.len())])
    })
}

fn chart(measured: &[(SwapScheme, Vec<Need>)]) -> Figure {
    let line = |((scheme, needs), tone): (&(SwapScheme, Vec<Need>), Tone)| {
        Series::new(
            &format!("{} swaps", scheme.name()),
            Mark::Path,
            tone,
            needs.iter().map(|need| (need.median, need.copies)),
        )
    };
    let plain = &measured[0].1;
    let cubic = plain.last().into_iter().flat_map(|last| {
        plain.iter().map(|need| (need.median, last.copies * (last.median / need.median).powi(3)))
    });
    let series = measured.iter().zip(Tone::ALL).map(line).chain([Series::new(
        "1 / distance³",
        Mark::Dashes,
        Tone::Ink,
        cubic,
    )]);
    let caption = "Each dot is a longer clock. The dashes are the paper's 1/ε³ if ε is taken as this distance, drawn through the \
        last dot. The paper's own ε is the clock's resolution, and the distance falls more slowly where singular values lie near τ.";
    Figure::new(
        "accuracy",
        "Copies against accuracy",
        caption,
        Body::plot(
            Axis::log("distance from ideal"),
            Axis::log("copies for one shot"),
            series.collect(),
            Vec::new(),
        ),
    )
}

fn table(measured: &[(SwapScheme, Vec<Need>)], subjects: usize) -> Figure {
    let rows = measured.iter().flat_map(|(scheme, needs)| {
        let numbers =
            |need: &Need| [need.clock_qubits.into(), need.copies, need.median, need.worst];
        needs.iter().map(move |need| {
            [scheme.name().into()].into_iter().chain(numbers(need).map(Into::into)).collect()
        })
    });
    let caption = format!(
        "Over {}. For each clock the copies are doubled until the median distance is within 1.5 times that of exact evolution.",
        text::counted(subjects, "subject")
    );
    let columns =
        ["swap", "clock qubits", "copies for one shot", "median distance", "worst distance"];
    Figure::new(
        "accuracy-table",
        "What each clock needs",
        caption,
        Body::Table(Table::new(&columns, rows)),
    )
}
