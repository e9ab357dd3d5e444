//! A button that saves a file about the open graph.

use super::button;
use crate::lab::protocol::Errand;
use crate::lab::{Export, Style};
use crate::ui::browser::download;
use crate::ui::state::app;
use leptos::prelude::*;

pub fn export_button(label: &'static str, what: Export, style: Style) -> AnyView {
    let (app, problem) = (app(), RwSignal::new(None::<String>));
    let save = move || {
        problem.set((!app.has_graph.get_untracked()).then(|| "Open a graph first.".into()));
        if problem.read_untracked().is_none() {
            let errand = Errand::Export(app.job((what, style, untrack(|| app.settings_as_shown()))));
            app.request(app.workshop, what.name(), &errand, move |outcome| match outcome {
                Ok((_, file)) => _ = file.and_then(|file| download(&what.file_name(style), &file)),
                Err(halt) => _ = problem.try_set(Some(halt.message())),
            });
        }
    };
    view! {
        {button("", label, save)}
        {move || problem.get().map(|problem| view! { <p class="message" role="alert">{problem}</p> })}
    }
    .into_any()
}
