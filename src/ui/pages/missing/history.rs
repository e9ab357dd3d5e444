//! The changes and the verdicts so far, newest first, and what the changes did to the score.

use super::fact::{in_words, is_first_click, stop_repeated_enter};
use crate::ui::state::{App, SheetState, app};
use crate::ui::widgets::{alert, button};
use ketgraph_base::text;
use ketgraph_graph::changes::{Change, Entry, in_order};
use ketgraph_graph::{Labels, Verdict};
use ketgraph_messages::sheet::SheetRequest;
use leptos::prelude::*;

const MOST_ROWS: usize = 200;
/// A larger graph is scored only at a press, as that takes several fits.
const MOST_FACTS_SCORED_UNASKED: usize = 3000;

fn summary(app: App) -> String {
    if app.review.history_length() == 0 {
        return "You have not changed this graph yet, nor accepted or rejected a guess.".into();
    }
    let rejected = app.review.verdicts.read().iter().filter(|verdict| !verdict.accepted).count();
    let changes = match app.link.graph.read().changes.len() {
        0 => String::new(),
        changes => format!(" You have made {} to the graph.", text::counted(changes, "change")),
    };
    let newest = if app.review.history_length() > MOST_ROWS {
        format!(" The newest {MOST_ROWS} are shown.")
    } else {
        String::new()
    };
    let accepted = text::count(app.review.accepted() as f64);
    format!(
        "You have accepted {accepted} and rejected {}.{changes}{newest}",
        text::count(rejected as f64)
    )
}

fn gain(app: App) -> AnyView {
    let is_asked_for = RwSignal::new(false);
    let is_large =
        Memo::new(move |before: Option<&bool>| match app.graph.overview.read().as_ref() {
            Some(overview) => overview.split_sizes[0] > MOST_FACTS_SCORED_UNASKED,
            None => before == Some(&true),
        });
    let wanted =
        Memo::new(move |_| (is_asked_for.get() || !is_large.get()).then_some(SheetRequest::Gain));
    let state = SheetState::keep_fresh(app, "gain", wanted);
    let content = move || match state.verdict().filter(|_| !state.is_stale.get()) {
        Some(verdict) => verdict.into_any(),
        None if wanted.read().is_none() => {
            button("", "Score the graph before and after", move || is_asked_for.set(true))
        }
        None => "Scoring the graph before and after your changes…".into_any(),
    };
    view! {
        <p class="gain" role="status" hidden=move || state.problem.read().is_some()>{content}</p>
        {alert(move || state.problem.get(), true)}
    }
    .into_any()
}

pub fn view() -> AnyView {
    let app = app();
    let has_changes = Memo::new(move |_| !app.link.graph.read().changes.is_empty());
    let rows = move || {
        let verdicts = app.review.verdicts.get();
        let steps = app.link.steps.get();
        let row = |entry| match entry {
            Entry::Verdict(verdict) => verdict_row(app, verdict.clone()),
            Entry::Step(_, step) => Some(change_row(app, step.change.clone())),
        };
        in_order(&verdicts, &steps).into_iter().rev().take(MOST_ROWS).map(row).collect_view()
    };
    view! {
        <p class="verdict" role="status">{move || summary(app)}</p>
        {move || has_changes.get().then(|| untrack(|| gain(app)))}
        <div class="rows-of-facts"><table aria-label="History"><tbody>{rows}</tbody></table></div>
    }
    .into_any()
}

fn take_back_cell(app: App, label: String, take_back: impl Fn() + 'static) -> AnyView {
    view! {
        <td class="number">
            <button
                type="button"
                class="quiet"
                aria-label=label
                disabled=!app.review.is_allowed()
                on:click=move |event| if is_first_click(&event) { take_back() }
                on:keydown=stop_repeated_enter
            >
                "Take back"
            </button>
        </td>
    }
    .into_any()
}

fn change_row(app: App, change: Change) -> AnyView {
    let words = change.in_words();
    let cell = take_back_cell(app, format!("Take back: {words}"), move || {
        app.review.take_back_change(&change)
    });
    view! { <tr data-change><td class="fact"><span class="fact-words">{words}</span></td>{cell}</tr> }.into_any()
}

fn verdict_row(app: App, verdict: Verdict) -> Option<AnyView> {
    let overview = app.graph.overview.read();
    let overview = overview.as_ref()?;
    let name = |labels: &Labels, label: &str| {
        labels.find(label).map_or(label, |id| labels.shown(id)).to_owned()
    };
    let [subject, predicate, object] = &verdict.fact;
    let names = [
        name(&overview.entities, subject),
        name(&overview.predicates, predicate),
        name(&overview.entities, object),
    ];
    let Verdict { fact, accepted, reason, .. } = verdict;
    let row = view! {
        <tr class=if accepted { "green" } else { "grey" } data-accepted=accepted.to_string()>
            <td class="fact">
                {in_words(names.each_ref().map(String::as_str))}
                <span class="badge">{if accepted { "accepted" } else { "rejected" }}</span>
                <small class="reason">{reason}</small>
            </td>
            {take_back_cell(app, format!("Take back the verdict on {}", names.join(" ")), move || app.review.take_back(&fact))}
        </tr>
    };
    Some(row.into_any())
}
