//! Steps 3 and 8: the swaps, forward and backward.

use super::Shot;
use super::grids::{Columns, Grid, LEAST_LENGTH};
use super::trace::Snapshot;
use ketgraph_algorithm::quantum::paper::{Direction, Step};
use ketgraph_algorithm::quantum::performed::{Event, SwapEvent};
use ketgraph_base::text;
use ketgraph_messages::figure::{MadeBy, Offer, Report, Statistic};
use ketgraph_settings::FRAME;

/// Up to here a swap is told as a single event.
const TOLD_SINGLY: u64 = 6;

/// A sentence to add, which is empty if there has been no exchange.
pub fn spoiled(exchanges: u64) -> String {
    if exchanges == 0 {
        return String::new();
    }
    let exchanges = text::counted(exchanges as usize, "exchange");
    format!(" This shot is spoiled: after {exchanges}, it is about another subject.")
}

fn of_swap(shot: &Shot, swap: SwapEvent, snapshot: &Snapshot) -> String {
    let all = shot.swaps.circuit.swaps_of_one_evolution();
    let place =
        format!("Swap {} of {}", text::count(swap.swaps_done as f64), text::count(all as f64));
    let copy = shot.subject_name(swap.copy);
    let bit = swap.swap.bit;
    if swap.is_exchange {
        return format!(
            "{place} is an exchange! The input register now holds the row of {copy}, so the shot goes on about the wrong subject, and only the clock values that took part are left. This is the error of too few copies."
        );
    }
    let is_single = swap.swaps_done <= TOLD_SINGLY && swap.swaps_done < all;
    let has_nudged = snapshot.nudge.iter().any(|amplitude| amplitude.norm() >= LEAST_LENGTH);
    match swap.direction {
        _ if is_single && !has_nudged => format!(
            "{place}. The copy is {copy}. It shares no fact with the state, so nothing changes."
        ),
        _ if is_single => format!(
            "{place}. The copy is {copy}. Where bit {bit} of the clock is 1, the state is nudged along the {} of {copy}.",
            text::counted(shot.facts_of(swap.copy), "fact")
        ),
        Direction::Forward if swap.swaps_done == all => {
            format!(
                "{place}. Beside clock value k, each pattern has now turned for k ticks. The stronger it is, the further it turns clockwise in a tick, as its row says."
            )
        }
        Direction::Forward => format!(
            "{place}, under bit {bit} of the clock. The nudges add up, and each pattern turns at its own speed."
        ),
        Direction::Backward => format!(
            "{place}, under bit {bit} of the clock. These swaps turn the other way, so the patterns unwind."
        ),
    }
}

fn narration(shot: &Shot, snapshot: &Snapshot) -> String {
    match snapshot.event {
        Event::Swap(swap) => of_swap(shot, swap, snapshot),
        Event::After(Step::Load) => "The row is loaded, and the clock is 0. The row is a sum of the graph's patterns.".into(),
        Event::After(Step::Spread) => format!("Hadamard gates have spread the clock over its {} values. Nothing has turned yet.", shot.readings()),
        Event::After(Step::Keep) => "The patterns that passed stand at different readings. Until the clock forgets, they cannot add up.".into(),
        Event::After(Step::Unfourier) => "The Fourier transform is undone, so the arrows wind along the clock again.".into(),
        Event::After(_) if snapshot.exchanges > 0 => format!("The clock is back at 0 with probability {}.", text::percent(snapshot.branch_weights[0])),
        Event::After(_) => format!(
            "The clock is back at 0 with probability {}. There the kept patterns add up, and give amplitude to facts that were not known.",
            text::percent(snapshot.branch_weights[0])
        ),
    }
}

pub fn report(shot: &Shot, direction: Direction) -> Report {
    let frames = shot.trace.evolution(direction);
    let last = frames.len() as u64 - 1;
    let frame = shot.config.frame_up_to(last) as usize;
    let snapshot = frames[frame];
    let swap_of = |snapshot: &Snapshot| match snapshot.event {
        Event::Swap(swap) => Some(swap),
        Event::After(_) => None,
    };
    let swap = swap_of(snapshot);
    let is_read = matches!(snapshot.event, Event::After(Step::Keep));
    let grid =
        Grid { shot, snapshot, columns: if is_read { Columns::Readings } else { Columns::Ticks } };
    let mut figures = vec![grid.patterns(), grid.facts()];
    figures.extend(swap.and_then(|swap| grid.nudge(swap.copy)));
    if matches!(snapshot.event, Event::After(Step::Load | Step::Spread)) {
        figures = figures.into_iter().map(|figure| figure.made_by(MadeBy::Gates)).collect();
    }

    let mut verdict = narration(shot, snapshot);
    if !swap.is_some_and(|swap| swap.is_exchange) {
        verdict += &spoiled(snapshot.exchanges);
    }
    let first_exchange =
        frames.iter().position(|snapshot| swap_of(snapshot).is_some_and(|swap| swap.is_exchange));
    let offer = first_exchange
        .filter(|&place| place != frame)
        .map(|place| Offer::new("Go to the exchange", &[(&FRAME, place.to_string())]));
    let circuit = &shot.swaps.circuit;
    let swaps_done = frames[..=frame]
        .iter()
        .rev()
        .find_map(|snapshot| swap_of(snapshot))
        .map_or(0, |swap| swap.swaps_done);
    let mut statistics = vec![
        Statistic::new("swaps_performed", "Swaps performed", swaps_done as f64, text::count),
        Statistic::new("exchanges", "Exchanges so far", snapshot.exchanges as f64, text::count),
        Statistic::new(
            "expected_exchanges",
            "Exchanges expected in a shot, at most",
            shot.swaps.effort().exchanges(),
            text::number,
        ),
        Statistic::new("tick", "A tick, Δt", circuit.estimation.clock.tick(), text::number),
        Statistic::new("swap_angle", "A swap's angle, θ = Δt / M", circuit.angle(), text::number),
    ];
    statistics.extend((direction == Direction::Backward).then(|| {
        Statistic::new(
            "clock_at_zero",
            "Chance that the clock is 0",
            snapshot.branch_weights[0],
            text::percent,
        )
    }));
    Report {
        verdict: Some(verdict),
        statistics,
        offers: offer.into_iter().collect(),
        frames: Some(("Moment".into(), last)),
        ..Report::of(figures)
    }
}
