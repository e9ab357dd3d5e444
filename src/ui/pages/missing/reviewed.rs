//! The verdicts so far, newest first.

use super::fact::{in_words, is_first_click, stop_repeated_enter};
use crate::ui::state::{App, app};
use ketgraph_base::text;
use ketgraph_graph::{Labels, Verdict};
use leptos::prelude::*;

const MOST_ROWS: usize = 200;

pub fn view() -> AnyView {
    let app = app();
    let verdicts = app.review.verdicts;
    let summary = move || match (app.review.accepted(), verdicts.read().len()) {
        (_, 0) => "No guess has been accepted or rejected yet.".into(),
        (accepted, all) => {
            let newest = if all > MOST_ROWS {
                format!(" The newest {MOST_ROWS} are shown.")
            } else {
                String::new()
            };
            format!(
                "You have accepted {} and rejected {}.{newest}",
                text::count(accepted as f64),
                text::count((all - accepted) as f64)
            )
        }
    };
    let rows = move || {
        verdicts
            .get()
            .into_iter()
            .rev()
            .take(MOST_ROWS)
            .map(|verdict| row(app, verdict))
            .collect_view()
    };
    view! {
        <p class="verdict" role="status">{summary}</p>
        <div class="rows-of-facts"><table aria-label="Verdicts"><tbody>{rows}</tbody></table></div>
    }
    .into_any()
}

fn row(app: App, verdict: Verdict) -> Option<AnyView> {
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
            <td class="number">
                <button
                    type="button"
                    class="quiet"
                    aria-label=format!("Take back the verdict on {}", names.join(" "))
                    disabled=!app.review.is_allowed()
                    on:click=move |event| if is_first_click(&event) { app.review.take_back(&fact) }
                    on:keydown=stop_repeated_enter
                >
                    "Take back"
                </button>
            </td>
        </tr>
    };
    Some(row.into_any())
}
