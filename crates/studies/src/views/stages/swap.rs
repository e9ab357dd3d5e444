//! Partial swaps, one at a time, on a corner of ρ that is small enough to follow.

use super::{StageContext, quality, rho};
use ketgraph_algorithm::spectrum::largest;
use ketgraph_base::text;
use ketgraph_messages::figure::{
    Axis, Bar, Bars, Body, Figure, MadeBy, Mark, Report, Rule, Series, Statistic, Tone,
};
use ketgraph_settings::SwapScheme;
use ketgraph_sim::density::{Channel, Matrix, evolution, evolved, purity};
use nalgebra::DMatrix;

const STATES: usize = 4;
/// Long enough for the state to swing away and back.
const TIME: f64 = 6.0;
const MOST_DOUBLINGS: u32 = 20;

/// One of `swaps` steps toward e^(−iρ TIME). The weighted swap evolves N times more slowly, so its
/// steps are longer.
fn step(rho: &DMatrix<f64>, weighted: bool, swaps: f64) -> Channel {
    if weighted {
        Channel::weighted_swap(rho, TIME * rho.nrows() as f64 / swaps)
    } else {
        Channel::plain_swap(rho, TIME / swaps)
    }
}

pub fn report(context: &StageContext) -> Report {
    let encoding = &*context.encoding;
    let row = context.row;
    // Where XᵀX takes the subject's row: pairs that ρ couples, so that something moves.
    let columns = largest(&encoding.filtered_row(row, &encoding.eigenvalues()), STATES);
    let columns = if columns.is_empty() {
        encoding.unfolding.matrix.row(row).take(STATES).map(|entry| entry.0).collect()
    } else {
        columns
    };
    let block = rho::block(encoding, &columns);
    let rho = &block / block.trace();
    let start = Matrix::from_fn(columns.len(), columns.len(), |row, column| {
        f64::from(row + column == 0).into()
    });
    let swaps = context.config.swaps();
    let weighted = context.config.scheme() == SwapScheme::Weighted;
    let done = context.config.frame_up_to(swaps);
    let channel = step(&rho, weighted, swaps as f64);
    let states: Vec<Matrix> =
        std::iter::successors(Some(start.clone()), |state| Some(channel.apply(state)))
            .take(done as usize + 1)
            .collect();
    let exact = |swap: f64| evolved(&start, &evolution(&rho, TIME * swap / swaps as f64));
    let state = &states[done as usize];
    let wanted = exact(done as f64);

    let smooth = (0..=80)
        .map(|point| f64::from(point) / 80.0 * swaps as f64)
        .map(|swap| (swap, exact(swap)[0].re));
    let paths = vec![
        Series::new("exact evolution", Mark::Line, Tone::Grey, smooth),
        Series::new(
            "by swaps",
            Mark::Dots,
            Tone::Blue,
            (0..).map(f64::from).zip(states.iter().map(|state| state[0].re)),
        ),
    ];
    let bar = |(place, &column): (usize, &usize)| Bar {
        marker: Some(wanted[(place, place)].re),
        ..Bar::new(context.column_name(column), state[(place, place)].re, Tone::Blue)
    };
    let bars = Bars {
        marker: Some("exact evolution".into()),
        ..Bars::new(
            Axis::from_zero("probability").including(1.0),
            columns.iter().enumerate().map(bar),
        )
    };
    let mut figures = vec![
        Figure::new(
            "swapping",
            "One swap at a time",
            format!(
                "ρ is cut down to {}, and the state starts on the first. Each swap follows the curve, and blurs a little.",
                text::counted(columns.len(), "pair")
            ),
            Body::plot(
                Axis::from_zero("swaps done"),
                Axis::from_zero("probability of the first pair").including(1.0),
                paths,
                Vec::new(),
            ),
        ),
        Figure::new(
            "swapped",
            format!("After {}", text::counted(done as usize, "swap")),
            "The diagonal of the state's density matrix.",
            Body::Bars(bars),
        ),
    ];
    for figure in &mut figures {
        figure.made_by = Some(MadeBy::PerformedSwaps);
    }
    let [mut errors, purities] = against_copies(&rho, &start, swaps as f64);
    mark_bound(&mut errors);
    let in_closed_form = [errors, purities].into_iter().chain(quality::figure(context));
    figures.extend(in_closed_form.map(|figure| figure.made_by(MadeBy::ClosedForm)));
    let statistics = vec![
        Statistic::new("swap_error", "Error", (state - wanted).norm(), text::number),
        Statistic::new("purity", "Purity", purity(state), text::number),
    ];
    Report { figures, statistics, frames: Some(("Swaps done".into(), swaps)), ..Report::default() }
}

fn against_copies(rho: &DMatrix<f64>, start: &Matrix, swaps: f64) -> [Figure; 2] {
    let exact = evolved(start, &evolution(rho, TIME));
    let schemes =
        [("plain (Lemma A8)", Tone::Blue, false), ("weighted (Lemma A9)", Tone::Orange, true)].map(
            |(name, tone, weighted)| {
                let end = |doublings: u32| {
                    (
                        f64::from(1 << doublings),
                        step(rho, weighted, f64::from(1 << doublings))
                            .doubled(doublings)
                            .apply(start),
                    )
                };
                (name, tone, (0..=MOST_DOUBLINGS).step_by(2).map(end).collect::<Vec<_>>())
            },
        );
    let figure = |id, title: &str, caption: &str, axis, value: &dyn Fn(&Matrix) -> f64| {
        let series = schemes.iter().map(|(name, tone, ends)| {
            Series::new(
                name,
                Mark::Path,
                *tone,
                ends.iter().map(|end| (end.0, value(&end.1))).filter(|point| point.1 > 1e-9),
            )
        });
        Figure::new(
            id,
            title,
            caption,
            Body::plot(
                Axis::log("copies"),
                Axis::log(axis),
                series.collect(),
                vec![Rule::at_x(swaps, "now")],
            ),
        )
    };
    [
        figure(
            "swap-error",
            "Error against copies",
            "The Frobenius distance from the exact state at the end. Ten times the copies, a tenth of the error.",
            "error",
            &|state| (state - &exact).norm(),
        ),
        figure(
            "swap-purity",
            "Lost purity against copies",
            "A pure state has tr ω² = 1. The weighted swap runs N times as long to get as far.",
            "1 − tr ω²",
            &|state| 1.0 - purity(state),
        ),
    ]
}

/// Go and others (arXiv:2412.02134) show that M plain swaps are within 4t²/M of the evolution, in
/// normalised diamond distance. That bounds the trace distance of any two results, and √2 times it
/// bounds their Frobenius distance.
fn mark_bound(errors: &mut Figure) {
    let Body::Plot(plot) = &mut errors.body else { return };
    let copies_for_no_bound = 4.0 * TIME * TIME;
    let bound = |copies: f64| (copies, std::f64::consts::SQRT_2 * copies_for_no_bound / copies);
    let ends = [copies_for_no_bound, f64::from(1 << MOST_DOUBLINGS)];
    let mut line = Series::new("bound for plain swaps", Mark::Dashes, Tone::Grey, ends.map(bound));
    line.is_guide = true;
    plot.series.push(line);
    errors.caption += " Go and others proved that 4t²/ε copies are enough for an error ε in diamond distance, which is \
        the worst case over all states. The dashes are that ε times √2, which bounds the distance here.";
}
