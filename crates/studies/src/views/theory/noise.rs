//! The size of the noise that subsampling adds, beside the bounds of Lemmas A6 and A7.

use ketgraph_algorithm::spectrum::{Spectrum, Unfolding, dot};
use ketgraph_algorithm::theory::bounds::{Bounds, LEAST_PROBABILITY};
use ketgraph_base::progress::SILENT;
use ketgraph_evaluation::classical::orthogonal::{Entries, OrthogonalSvd};
use ketgraph_messages::figure::{Axis, Body, Figure, Mark, Series, Tone};

pub struct NoiseNorms {
    probability: f64,
    /// The largest value that the decomposition finds. The true spectral norm is no smaller.
    spectral: f64,
    /// That of the unfolded matrix, which the tensor's cannot pass.
    spectral_at_most: f64,
    /// Frobenius, of the first r components.
    low_rank: f64,
}

impl NoiseNorms {
    /// `seen` lists every fact, with 0 where it was dropped. None where nothing is dropped.
    pub fn of(seen: Entries, sizes: [usize; 3], rank: usize, probability: f64) -> Option<Self> {
        let noise: Vec<_> = seen.iter().map(|&(fact, value)| (fact, value - 1.0)).collect();
        let values = (probability < 1.0).then(|| OrthogonalSvd::of(&noise, sizes, rank).values)?;
        let spectral_at_most =
            *Spectrum::of(&Unfolding::new(&noise).matrix, 1, SILENT).values.first()?;
        Some(Self {
            probability,
            spectral: values.first()?.abs(),
            spectral_at_most,
            low_rank: dot(&values, &values).sqrt(),
        })
    }
}

pub fn figure(norms: &[NoiseNorms], bounds: &Bounds) -> Figure {
    let series = |name, mark, tone, value: &dyn Fn(&NoiseNorms) -> f64| {
        let covered = norms
            .iter()
            .filter(|norms| mark == Mark::Path || norms.probability >= LEAST_PROBABILITY);
        Series::new(
            name,
            mark,
            tone,
            covered.map(|norms| (norms.probability, value(norms))).filter(|point| point.1 > 0.0),
        )
    };
    let lines = vec![
        series("spectral norm, found", Mark::Path, Tone::Blue, &|norms| norms.spectral),
        series("spectral norm, at most", Mark::Path, Tone::Sky, &|norms| norms.spectral_at_most),
        series("norm of r components", Mark::Path, Tone::Orange, &|norms| norms.low_rank),
        series("Lemma A6", Mark::Dashes, Tone::Blue, &|norms| {
            bounds.noise_norm(1.0, norms.probability)
        }),
        series("Lemma A7", Mark::Dashes, Tone::Orange, &|norms| {
            bounds.noise_norm(bounds.rank, norms.probability)
        }),
    ];
    let caption = "The noise is the rescaled subsample less the whole tensor. Its spectral norm lies between the largest value found and \
        that of its unfolded matrix. The dashed lines are the lemmas' bounds.";
    let body = Body::plot(
        Axis::from_zero("subsample probability p"),
        Axis::log("norm"),
        lines,
        Vec::new(),
    );
    Figure::new("noise-norm", "The noise against its bounds", caption, body)
}
