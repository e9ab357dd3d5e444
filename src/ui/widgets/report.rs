//! The numbers, notes and figures of a study.

use super::chart::chart_of;
use super::{alert, button, messages};
use crate::ui::state::{History, ReportState, app};
use ketgraph_messages::figure::{Offer, Statistic};
use ketgraph_settings as settings;
use leptos::prelude::*;

pub fn statistics(statistics: Signal<Vec<Statistic>>) -> AnyView {
    let item = |Statistic { key, label, value, shown }| {
        view! {
            <div>
                <dt>{label}</dt>
                <dd data-reading=key data-value=value.to_string()>{shown}</dd>
            </div>
        }
    };
    view! { <dl class="statistics">{move || statistics.get().into_iter().map(item).collect_view()}</dl> }.into_any()
}

/// Without those that would change a locked setting.
pub fn offers(offers: impl Fn() -> Vec<Offer> + Send + Sync + 'static) -> AnyView {
    let link = app().link;
    let is_free = move |offer: &Offer| {
        offer
            .changes
            .pairs()
            .filter_map(|pair| settings::named(pair.0))
            .all(|setting| !link.is_locked(setting))
    };
    let free = Memo::new(move |_| Vec::from_iter(offers().into_iter().filter(is_free)));
    let take = move |Offer { label, changes }| {
        button("", label, move || {
            link.change(History::NewStep, |settings| {
                settings.overlay(&changes);
                Ok(())
            })
        })
    };
    view! { <div class="actions offers">{move || free.get().into_iter().map(take).collect_view()}</div> }.into_any()
}

pub fn report(state: ReportState) -> AnyView {
    part_of_report(state, Vec::new())
}

/// Only the figures with these ids, or all if there are none.
pub fn part_of_report(state: ReportState, wanted: Vec<String>) -> AnyView {
    // Charts stay mounted while only their data changes, which keeps a drag or the focus in them.
    let ids = Memo::new(move |_| {
        let all: Vec<String> =
            state.report.read().figures.iter().map(|figure| figure.id.clone()).collect();
        all.into_iter().filter(|id| wanted.is_empty() || wanted.contains(id)).collect::<Vec<_>>()
    });
    view! {
        <div class="report" class:stale=state.is_stale>
            {alert(move || state.problem.get(), state.is_live)}
            {move || state.report.read().verdict.clone().map(|verdict| view! { <p class="finding">{verdict}</p> })}
            {messages("notes", move || state.report.read().notes.clone())}
            {frames(state)}
            {offers(move || state.report.read().offers.clone())}
            <div class="pair">{move || ids.get().into_iter().map(|id| chart_of(state, id)).collect_view()}</div>
            {statistics(Signal::derive(move || state.report.read().statistics.clone()))}
        </div>
    }
    .into_any()
}

/// A slider through a report's frames, where it has any.
fn frames(state: ReportState) -> AnyView {
    let link = app().link;
    let frames = Memo::new(move |_| state.report.read().frames.clone());
    let slider = move |(label, last): (String, u64)| {
        let now =
            move || link.settings.read().frame().map_or(last, |frame| frame.min(last)).to_string();
        let slide = move |event| {
            link.change(History::SameStep, |settings| {
                settings.set(&settings::FRAME, &event_target_value(&event))
            })
        };
        view! {
            <label class="frames">
                <span>{label}</span>
                <input
                    id="knob-frame"
                    type="range"
                    min="0"
                    max=last.to_string()
                    prop:value=now
                    disabled=move || link.is_locked(&settings::FRAME)
                    on:input=slide
                />
                <b>{now}</b>
            </label>
        }
    };
    (move || frames.get().map(slider)).into_any()
}
