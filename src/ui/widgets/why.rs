//! One answer, opened.

use super::{button, report};
use crate::ui::browser::may_take_focus;
use crate::ui::state::{ReportState, app};
use ketgraph_base::text;
use ketgraph_settings::Study;
use leptos::html::Section;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};

pub fn why() -> AnyView {
    let app = app();
    let label = Memo::new(move |_| app.link.text(app.link.ends()[1]));
    let opened = move |label: String| {
        let reasons = ReportState::live(app.graph, "why", move || {
            Some((Study::Why, app.answer.picture_settings()))
        });
        let section = NodeRef::<Section>::new();
        let opener = document().active_element();
        section.on_load(|section| {
            if may_take_focus() {
                _ = section.focus();
            }
        });
        let close = move || {
            app.link.clear(untrack(|| app.link.ends())[1]);
            return_focus(opener.clone());
        };
        let shown = move || {
            let overview = app.graph.overview.read();
            let known = overview.as_ref().and_then(|overview| {
                Some(overview.entities.shown(overview.entities.find(&label)?))
            });
            text::shortened(known.unwrap_or(&label), 60)
        };
        view! {
            <section class="why" tabindex="-1" aria-label="Why this answer" node_ref=section>
                <div class="heading">
                    <h2>"Why “"{shown}"”?"</h2>
                    {button("quiet", "Close", close)}
                </div>
                {report(reasons)}
            </section>
        }
    };
    (move || {
        Some(label.get()).filter(|label| !label.is_empty()).map(|label| untrack(|| opened(label)))
    })
    .into_any()
}

/// To the control that opened it; or, where a link did or that control has been drawn anew, to the
/// first answer.
fn return_focus(opener: Option<Element>) {
    let opener = opener.filter(|opener| opener.is_connected() && opener.tag_name() != "BODY");
    let target =
        opener.or_else(|| document().query_selector("[data-panel=answers] tbody button").ok()?);
    _ = target
        .and_then(|target| target.dyn_into::<HtmlElement>().ok())
        .map(|target| target.focus());
}
