//! One answer, opened.

use super::{button, report};
use crate::settings::Study;
use crate::text;
use crate::ui::state::{ReportState, app};
use leptos::html::Section;
use leptos::prelude::*;

pub fn why() -> AnyView {
    let app = app();
    let label = Memo::new(move |_| app.link.text(app.link.ends()[1]));
    let opened = move |label: String| {
        let reasons = ReportState::live(app.graph, "why", move || Some((Study::Why, app.answer.picture_settings())));
        let section = NodeRef::<Section>::new();
        section.on_load(|section| drop(section.focus()));
        let shown = move || {
            let overview = app.graph.overview.read();
            let known =
                overview.as_ref().and_then(|overview| Some(overview.entities.shown(overview.entities.find(&label)?)));
            text::shortened(known.unwrap_or(&label), 60)
        };
        view! {
            <section class="why" tabindex="-1" aria-label="Why this answer" node_ref=section>
                <div class="heading">
                    <h2>"Why “"{shown}"”?"</h2>
                    {button("quiet", "Close", move || app.link.clear(untrack(|| app.link.ends())[1]))}
                </div>
                {report(reasons)}
            </section>
        }
    };
    (move || Some(label.get()).filter(|label| !label.is_empty()).map(|label| untrack(|| opened(label)))).into_any()
}
