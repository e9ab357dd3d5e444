//! What a link brings on that the reader should know: a page with nothing on it, or a great deal of
//! memory.

use super::button;
use crate::ui::state::App;
use ketgraph_base::choice::Choice;
use ketgraph_base::text;
use ketgraph_settings::{Page, Panel};
use leptos::prelude::*;

/// Other pages have parts that no link can leave out.
fn panels_of(page: Page) -> Option<Vec<Panel>> {
    use Panel::*;
    match page {
        Page::Ask => Some(vec![
            Intro, Question, Picture, Answers, Spectrum, Statistics, Settings, Amplitudes, Clock,
            Shots,
        ]),
        Page::Steps => Some(vec![Intro, Question, Map, Text, Pictures, Settings]),
        _ => None,
    }
}

pub fn blank_page(app: App, page: Page) -> Option<String> {
    let panels =
        panels_of(page).filter(|panels| !panels.iter().any(|&panel| app.link.shows(panel)))?;
    let names: Vec<&str> = panels.into_iter().map(Panel::name).collect();
    Some(format!(
        "This link's list of panels names nothing on this page, whose panels are: {}.",
        names.join(", ")
    ))
}

pub fn memory_question(app: App, bytes: f64) -> AnyView {
    view! {
        <section class="hero" role="alert">
            <h1>"This link needs about "{text::count((bytes / 1e7).round() * 10.0)}" MB of memory"</h1>
            <p>"That can crash the tab on a phone or a small computer, so it has not been run yet."</p>
            <div class="actions">
                {button("primary", "Run it", move || app.graph.memory.allow())}
                <a href="#">"Go to the front page"</a>
            </div>
        </section>
    }
    .into_any()
}
