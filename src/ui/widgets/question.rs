//! The graph and the question (subject, predicate, ?).

use super::picker::picker;
use super::{button, messages};
use crate::formats::{BUILTINS, builtin};
use crate::settings::knobs;
use crate::text;
use crate::ui::shelf;
use crate::ui::state::app;
use leptos::prelude::*;

pub fn question() -> AnyView {
    let app = app();
    let tried = StoredValue::new(0);
    let try_held_out = move || {
        let Some(overview) = &*app.overview.read_untracked() else { return };
        let Some(&(subject, predicate)) = overview.held_out.iter().cycle().nth(tried.get_value()) else { return };
        tried.update_value(|tried| *tried += 1);
        app.ask_about(&[
            (&knobs::SUBJECT, overview.entities.whole(subject)),
            (&knobs::PREDICATE, overview.predicates.whole(predicate)),
        ]);
    };
    let has_held_out =
        Memo::new(move |_| app.overview.read().as_ref().is_some_and(|overview| !overview.held_out.is_empty()));
    let halted = move || {
        let halt = app.halt.get()?;
        Some(
            view! { <p class="message" role="alert">{halt.message()}" "{button("", "Run again", move || app.retry.notify())}</p> },
        )
    };
    view! {
        <section class="question" aria-label="Question">
            <div hidden=move || !app.shows("question")>{graph_choice()}</div>
            <div class="triple" hidden=move || !app.shows("question")>
                {picker(&knobs::SUBJECT, |overview| &overview.entities, |answer| answer.subject)}
                {picker(&knobs::PREDICATE, |overview| &overview.predicates, |answer| answer.predicate)}
                <div class="unknown"><span>"Object"</span><b>"?"</b></div>
                {move || (has_held_out.get() && !knobs::QUESTION.iter().any(|knob| app.is_locked(knob))).then(|| button("primary", "Try a held-out fact", try_held_out))}
            </div>
            {halted}
            {messages("notes", move || app.answer.read().as_ref().map(|answer| answer.notes.clone()).unwrap_or_default())}
        </section>
    }
    .into_any()
}

pub fn graph_choice() -> AnyView {
    let app = app();
    let option = move |name: String, title: String| {
        view! { <option value=name.clone() prop:selected=move || app.data.get() == name>{title}</option> }
    };
    let own = move || {
        let (mut names, open) = (app.shelf.names(), app.data.get());
        names.extend((builtin(&open).is_none() && !names.contains(&open)).then_some(open));
        names
    };
    let description = move || {
        let about = builtin(&app.data.get()).map_or("", |builtin| builtin.description);
        let counts = app.overview.read().as_ref().map(|overview| {
            let [train, valid, test] = overview.split_sizes;
            format!("{}, {} held out.", text::counted(train, "known fact"), text::count((valid + test) as f64))
        });
        format!("{about} {}", counts.unwrap_or_default())
    };
    view! {
        <div class="graph-choice">
            <select aria-label="Graph" disabled=move || app.is_locked(&knobs::DATA) on:change=move |event| app.open(&event_target_value(&event))>
                {BUILTINS.iter().map(|builtin| option(builtin.name.into(), builtin.title.into())).collect_view()}
                {move || own().into_iter().map(|data| option(data.clone(), shelf::parts(&data).unwrap_or_default().0.into())).collect_view()}
            </select>
            <p>{description}</p>
        </div>
    }
    .into_any()
}
