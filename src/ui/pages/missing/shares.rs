//! How much of the graph is missing, as estimated and as its owner says.

use crate::protocol::PredicateShare;
use crate::settings::{self, MOST_MISSING_SHARE, Shares};
use crate::text;
use crate::ui::state::{App, History, app};
use crate::ui::widgets::{Slider, control};
use leptos::prelude::*;

const MOST_ROWS: usize = 100;

pub fn view() -> AnyView {
    let app = app();
    let found = app.missing.found;
    let estimate = Signal::derive(move || Some(hundredths(found.read().as_ref()?.missing_share?)));
    let predicates =
        Memo::new(move |_| found.read().as_ref().map(|found| found.predicates.clone()).unwrap_or_default());
    let rows = move || predicates.get().into_iter().take(MOST_ROWS).map(|share| row(app, share)).collect_view();
    view! {
        {control(&settings::MISSING_SHARE, Slider::Linear(0.0, 0.5, 0.01), estimate)}
        <details class="shares" hidden=move || predicates.read().is_empty()>
            <summary>"For each predicate"</summary>
            <table aria-label="Missing facts of each predicate">
                <thead>
                    <tr><th>"predicate"</th><th class="number">"missing"</th><th class="number">"share"</th></tr>
                </thead>
                <tbody>{rows}</tbody>
            </table>
        </details>
    }
    .into_any()
}

fn hundredths(share: f64) -> f64 {
    (100.0 * share).round() / 100.0
}

fn row(app: App, own: PredicateShare) -> Option<AnyView> {
    let overview = app.graph.overview.read();
    let predicates = &overview.as_ref()?.predicates;
    let name = predicates.shown(own.predicate).to_owned();
    let label = predicates.whole(own.predicate).to_owned();
    let stated = untrack(|| stated_shares(app)).0.into_iter().find(|entry| entry.0 == label).map(|entry| entry.1);
    let row = view! {
        <tr>
            <td>{name.clone()}<small>{own.basis}</small></td>
            <td class="number">{text::count(own.expected_missing)}</td>
            <td class="number">
                <input
                    type="number"
                    min="0"
                    max=MOST_MISSING_SHARE.to_string()
                    step="0.01"
                    aria-label=format!("Missing share of {name}")
                    disabled=move || app.link.is_locked(&settings::PREDICATE_SHARES)
                    placeholder=hundredths(own.missing_share).to_string()
                    prop:value=stated.map(|share| share.to_string()).unwrap_or_default()
                    on:change=move |event| state_share(app, &label, event_target_value(&event).parse().ok())
                />
            </td>
        </tr>
    };
    Some(row.into_any())
}

fn stated_shares(app: App) -> Shares {
    app.link.settings.read().get(&settings::PREDICATE_SHARES)
}

/// None goes back to the estimate.
fn state_share(app: App, predicate: &str, share: Option<f64>) {
    let mut shares = untrack(|| stated_shares(app));
    shares.0.retain(|entry| entry.0 != predicate);
    shares.0.extend(share.map(|share| (predicate.into(), share)));
    app.link.change(History::NewStep, |settings| {
        settings.clear(&settings::PREDICATE_SHARES);
        if shares.0.is_empty() { Ok(()) } else { settings.set(&settings::PREDICATE_SHARES, &shares.written()) }
    });
}
