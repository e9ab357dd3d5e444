//! The filters of an engine that has no threshold. They take the place of the spectrum and τ beside
//! an answer.

use ketgraph_algorithm::engines::workings::{
    Gain, PassGains, SmoothPolynomial, SmoothPolynomials, SoftFilters,
};
use ketgraph_base::text;
use ketgraph_messages::figure::{Axis, Body, Figure, Mark, Series, Tone};

const TITLE: &str = "The smooth filters";

pub fn figure(filters: &SoftFilters) -> Figure {
    match filters {
        SoftFilters::Passes(passes) => of_passes(passes),
        SoftFilters::Polynomials(polynomials) => of_polynomials(polynomials),
    }
}

pub fn points(gains: &[Gain]) -> impl Iterator<Item = (f64, f64)> {
    gains.iter().map(|point| (point.singular_value, point.gain))
}

pub fn of_passes(passes: &[PassGains]) -> Figure {
    let series = |(pass, tone): (&PassGains, Tone)| {
        Series::new(pass.register, Mark::Path, tone, points(&pass.gains))
    };
    let series = passes.iter().zip(Tone::ALL).map(series).collect();
    let caption = "Each dot is a singular value of one register's unfolding, at the height by which its pass \
        multiplies it. With reciprocal facts the first two lines coincide.";
    let gain = Axis::from_zero("gain").including(1.0);
    Figure::new(
        "spectrum",
        TITLE,
        caption,
        Body::plot(Axis::from_zero("singular value σ"), gain, series, Vec::new()),
    )
}

pub fn of_polynomials(polynomials: &SmoothPolynomials) -> Figure {
    let least = 0.3;
    let most = polynomials.tensor_norm;
    let curve = |name, tone, polynomial: SmoothPolynomial| {
        let sigmas = (0..=80).map(|point| least * (most / least).powf(f64::from(point) / 80.0));
        Series::new(name, Mark::Line, tone, sigmas.map(|sigma| (sigma, polynomial.gain(sigma))))
    };
    let series = vec![
        curve("subjects and objects", Tone::Blue, polynomials.entities),
        curve("predicates", Tone::Orange, polynomials.predicates),
    ];
    let caption = format!(
        "Weak patterns are damped, and none is cut off. Polynomials of degree {} and {} follow these curves to within {}. \
         The result comes from sparse solves with the curves themselves, and not from gates.",
        text::count(polynomials.entities.degree),
        text::count(polynomials.predicates.degree),
        text::number(polynomials.accuracy)
    );
    let body = Body::plot(
        Axis::log("singular value σ"),
        Axis::from_zero("gain").including(1.0),
        series,
        Vec::new(),
    );
    Figure::new("spectrum", TITLE, caption, body)
}
