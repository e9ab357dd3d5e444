//! The paper's theorems put to the loaded graph: subsample it, reconstruct it, and compare with
//! what they promise.

mod noise;
mod retrieval;

use super::scores::spectra;
use ketgraph_algorithm::spectrum::{Spectrum, Unfolding, dot};
use ketgraph_algorithm::theory::bounds::{self, Bounds, LEAST_PROBABILITY};
use ketgraph_base::progress::{Progress, SILENT};
use ketgraph_base::random::seeded;
use ketgraph_base::text;
use ketgraph_evaluation::classical::orthogonal::OrthogonalSvd;
use ketgraph_graph::{Graph, Triple};
use ketgraph_messages::figure::{Axis, Body, Figure, Mark, Report, Rule, Series, Statistic, Tone};
use ketgraph_settings::TheorySettings;
use noise::NoiseNorms;
use rand::Rng;
use retrieval::{Questions, Reconstruction, Sampled};

const PROBABILITIES: [f64; 9] = [0.1, LEAST_PROBABILITY, 0.3, 0.4, 0.5, 0.6, 0.75, 0.9, 1.0];
/// Components beyond the r-th that τ may keep.
const SPARE_COMPONENTS: usize = 16;

/// Relative errors of the reconstructions from one subsample.
struct Trial {
    probability: f64,
    truncated: f64,
    projected: f64,
    /// By the matrix SVD, as the circuit would.
    circuit: f64,
    /// l₁.
    kept: f64,
}

pub fn report(graph: &Graph, settings: &TheorySettings, seed: u64, progress: Progress) -> Report {
    let whole: Vec<(Triple, f64)> = graph.all_facts().into_iter().map(|fact| (fact, 1.0)).collect();
    let sizes = [graph.entities.count(), graph.predicates.count(), graph.entities.count()];
    let rank = sizes.into_iter().fold(settings.truncation, usize::min);
    progress("Decomposing the whole tensor", 0.0);
    let exact = OrthogonalSvd::of(&whole, sizes, rank + SPARE_COMPONENTS);
    let unfolding = Unfolding::new(&whole);
    let threshold = settings
        .projection
        .unwrap_or(0.999 * exact.values[exact.kept(1e-6).clamp(1, rank) - 1].abs());
    let questions = Questions::of(graph);
    let mut samples = Vec::new();
    let mut noise_norms = Vec::new();
    let trials = PROBABILITIES.map(|probability| {
        progress("Reconstructing from subsamples", probability);
        let mut random = seeded(seed);
        let seen: Vec<_> = whole
            .iter()
            .map(|&(fact, _)| (fact, f64::from(random.random::<f64>() < probability) / probability))
            .collect();
        let svd = OrthogonalSvd::of(&seen, sizes, rank + SPARE_COMPONENTS);
        let kept = svd.kept(threshold);
        let matrix = Unfolding::new(&seen);
        let spectrum = Spectrum::of(&matrix.matrix, rank, SILENT);
        let truncated = Reconstruction {
            error: svd.error(&whole, rank),
            retrieved: questions.retrieved_by_tensor(&svd, rank),
        };
        let circuit = Reconstruction {
            error: matrix_error(&unfolding, &matrix, &spectrum, rank),
            retrieved: questions.retrieved_by_matrix(&matrix, &spectrum, rank),
        };
        samples.push(Sampled { probability, truncated, circuit });
        noise_norms.extend(NoiseNorms::of(&seen, sizes, rank, probability));
        Trial {
            probability,
            truncated: truncated.error,
            projected: svd.error(&whole, kept),
            circuit: circuit.error,
            kept: kept as f64,
        }
    });
    let bounds = Bounds {
        dimensions: sizes.iter().sum::<usize>() as f64,
        norm: (whole.len() as f64).sqrt(),
        rank: rank as f64,
        failure: settings.failure,
        low_rank_error: exact.error(&whole, rank),
        tail: settings.tail,
    };
    let noise = settings.noise;
    let kept = exact.kept(threshold) as f64;
    let p1 = bounds.probability_for(kept, noise);
    let p2 = bounds.probability_for(bounds.rank, noise);
    let p3 = bounds.p3(noise);
    let component_energy = dot(&exact.values[..rank], &exact.values[..rank]);
    let projected_energy = exact.projected_energy(&whole, rank);
    let statistics = [
        ("c0", "C₀", bounds.c0()),
        ("p1", "p₁", p1),
        ("p2", "p₂", p2),
        ("p3", "p₃", p3),
        ("projection", "τ in use", threshold),
        ("largest_tau", "Largest τ, at p = 1", bounds.largest_threshold(1.0, noise)),
        ("low_rank_error", "Rank-r error ε₀", bounds.low_rank_error),
        ("component_energy", "Energy of r components", component_energy),
        ("projected_energy", "Energy of their projection", projected_energy),
        ("least_probability", "Least p, derived", bounds::least_probability()),
    ];
    let circuit_values = Spectrum::of(
        &unfolding.matrix,
        exact.values.len().min(unfolding.subjects.len() / 4).max(1),
        SILENT,
    )
    .values;
    let [promised, retrieved] = retrieval::figures(&samples);
    let figures = vec![
        errors(&trials, &bounds, threshold),
        noise::figure(&noise_norms, &bounds),
        promised,
        retrieved,
        spectra(
            &exact.values,
            &circuit_values,
            "These are of all facts, with strictly orthonormal factors. On the Blocks graph they agree.",
        ),
        moment_gap(),
    ];
    let mut notes = vec![verdict(&bounds, p2, p1.max(p2).max(p3))];
    if projected_energy > 1.001 * component_energy {
        let [projected, components] = [projected_energy, component_energy].map(text::number);
        notes.push(format!(
            "Lemma A2, on which both proofs rest, says that projecting the tensor on its first r components' vectors gives \
             just those components. Here it does not: the projection has the energy {projected}, and they have {components}."
        ));
    }
    if rank < settings.truncation {
        notes.push(format!(
            "Orthonormal factors allow a rank of at most {rank} here, so r = {rank}."
        ));
    }
    Report {
        figures,
        statistics: statistics
            .map(|(key, label, value)| Statistic::new(key, label, value, text::number))
            .into(),
        notes,
        ..Report::default()
    }
}

fn verdict(bounds: &Bounds, first: f64, second: f64) -> String {
    let [needs_first, needs_second] =
        [first, second].map(|least| text::number(least.max(LEAST_PROBABILITY)));
    let asked =
        format!("Theorem 1 asks for p ≥ {needs_first} and Theorem 2 for p ≥ {needs_second}.");
    let best = text::number(bounds.truncated_error(1.0));
    match (first > 1.0, bounds.truncated_error(1.0) >= 1.0) {
        (true, _) => {
            format!("{asked} A probability cannot exceed 1, so on this graph they promise nothing.")
        }
        (false, true) => format!(
            "{asked} But the best bound on the error is {best}, and guessing all zeros has error 1: they promise nothing."
        ),
        (false, false) => format!("{asked} At p = 1 the error is promised to be at most {best}."),
    }
}

/// ‖A − UUᵀÂ‖ / ‖A‖ with Â's first `rank` left singular vectors. `seen` lists the same cells as
/// `whole`.
fn matrix_error(whole: &Unfolding, seen: &Unfolding, spectrum: &Spectrum, rank: usize) -> f64 {
    let change = |(index, sigma): (usize, &f64)| {
        let left = spectrum.left_vector(index);
        sigma * sigma
            - 2.0 * dot(&whole.transposed.times(left), &seen.matrix.transposed_times(left))
    };
    (1.0 + spectrum.values.iter().enumerate().take(rank).map(change).sum::<f64>()
        / whole.matrix.entry_count() as f64)
        .max(0.0)
        .sqrt()
}

fn errors(trials: &[Trial], bounds: &Bounds, threshold: f64) -> Figure {
    let series = |name, mark, tone, value: &dyn Fn(&Trial) -> f64| {
        let covered = trials
            .iter()
            .filter(|trial| mark == Mark::Path || trial.probability >= LEAST_PROBABILITY);
        // An exact reconstruction has no place on a logarithmic axis.
        Series::new(
            name,
            mark,
            tone,
            covered.map(|trial| (trial.probability, value(trial))).filter(|point| point.1 > 1e-6),
        )
    };
    let lines = vec![
        series("truncated at r", Mark::Path, Tone::Blue, &|trial| trial.truncated),
        series("projected at τ", Mark::Path, Tone::Orange, &|trial| trial.projected),
        series("matrix SVD at r", Mark::Path, Tone::Green, &|trial| trial.circuit),
        series("Theorem 1", Mark::Dashes, Tone::Blue, &|trial| {
            bounds.truncated_error(trial.probability)
        }),
        series("Theorem 2", Mark::Dashes, Tone::Orange, &|trial| {
            bounds.projected_error(trial.probability, trial.kept, threshold).unwrap_or(0.0)
        }),
    ];
    let caption = "Each fact is kept with probability p and rescaled by 1/p. Solid lines are measured; dashed ones are the theorems' \
                   bounds with the smallest ε̃ that p allows. Neither theorem covers p below 0.22, and the second is drawn only \
                   where τ is within that theorem's cap.";
    let rules = vec![Rule::at_y(1.0, "no better than zeros")];
    Figure::new(
        "errors",
        "Error against its bounds",
        caption,
        Body::plot(
            Axis::from_zero("subsample probability p"),
            Axis::log("relative error ε"),
            lines,
            rules,
        ),
    )
}

fn moment_gap() -> Figure {
    let least = bounds::least_probability();
    let curve = |(probability, tone): (f64, Tone)| {
        let points = (-50..=0)
            .map(|step| f64::from(step) / 10.0)
            .map(|x| (x, bounds::moment_gap(x, probability)));
        Series::new(&format!("p = {}", text::number(probability)), Mark::Line, tone, points)
    };
    Figure::new(
        "moment-gap",
        "Where 0.22 comes from",
        format!(
            "The proof needs f₁ − f₂ ≤ 0 for every x. Bisection finds that this starts at p = {}, which the paper rounds to 0.22.",
            text::number(least)
        ),
        Body::plot(
            Axis::tight("x"),
            Axis::tight("f₁ − f₂"),
            [(0.18, Tone::Orange), (least, Tone::Blue), (0.26, Tone::Green)].map(curve).into(),
            vec![Rule::at_y(0.0, "")],
        ),
    )
}
