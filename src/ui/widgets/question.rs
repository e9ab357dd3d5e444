//! The graph and the question: (subject, predicate, ?) or (?, predicate, object).

use super::engine::runs_on_offer;
use super::hit_rate::hit_rate;
use super::picker::question_picker;
use super::report::offers;
use super::{alert, background_failure, button, messages};
use crate::ui::state::{App, ReportState, app};
use ketgraph_base::choice::Choice;
use ketgraph_base::text;
use ketgraph_graph::{BUILTINS, Side, builtin};
use ketgraph_page_logic::graph_name::GraphFile;
use ketgraph_settings::{self as settings, Panel};
use leptos::prelude::*;

pub fn question() -> AnyView {
    question_with(().into_any(), None)
}

/// Without the notes that these pictures show already.
pub fn question_beside(pictures: ReportState) -> AnyView {
    question_with(().into_any(), Some(pictures))
}

/// With the graph's example questions, if it has any.
pub fn question_with_examples() -> AnyView {
    let app = app();
    let example = move |&[subject, predicate]: &'static [&'static str; 2]| {
        let values = [
            (&settings::SUBJECT, subject),
            (&settings::PREDICATE, predicate),
            (&settings::ASK, Side::Object.name()),
        ];
        let is_asked = move || {
            values.iter().all(|(setting, value)| app.link.text(setting) == *value).to_string()
        };
        view! {
            <button type="button" aria-pressed=is_asked on:click=move |_| app.answer.ask_about(&values)>
                {format!("{subject} {predicate} ?")}
            </button>
        }
    };
    let examples = Memo::new(move |_| {
        let is_free = ![&settings::SUBJECT, &settings::PREDICATE]
            .iter()
            .any(|setting| app.link.is_locked(setting));
        let examples = builtin(&app.link.data.read())?.examples;
        (is_free && app.link.shows(Panel::Question) && !examples.is_empty()).then_some(examples)
    });
    let row = move || {
        let buttons = examples.get()?.iter().map(example).collect_view();
        Some(view! {
            <div class="examples">
                <span class="help">"Picked examples:"</span>
                {buttons}
            </div>
        })
    };
    question_with(view! { {hit_rate()} {row} }.into_any(), None)
}

fn question_with(examples: AnyView, pictures: Option<ReportState>) -> AnyView {
    let app = app();
    let asked = Memo::new(move |_| app.link.settings.read().asked().side());
    let end = move |side: Side| {
        let setting = if side == Side::Subject { &settings::SUBJECT } else { &settings::OBJECT };
        move || {
            if asked.get() == side {
                view! { <div class="unknown"><span>{setting.label}</span><b>"?"</b></div> }
                    .into_any()
            } else {
                question_picker(setting, |overview| &overview.entities, |answer| answer.entity)
            }
        }
    };
    let is_free = Memo::new(move |_| {
        ![app.link.ends()[0], &settings::PREDICATE]
            .iter()
            .any(|setting| app.link.is_locked(setting))
    });
    let better_engine = move || {
        let engine = app
            .answer
            .with(|answer, _| answer.better_engine)?
            .filter(|_| !app.link.is_locked(&settings::ENGINE))?;
        Some(button("offer", format!("Use the {} engine", engine.name()), move || {
            app.link.set(&[(&settings::ENGINE, engine.name())])
        }))
    };
    let is_hidden = move || !app.link.shows(Panel::Question);
    let notes = move || {
        let mut notes = app.answer.with(|answer, _| answer.notes.clone()).unwrap_or_default();
        let shown_elsewhere = pictures.filter(|_| app.link.shows(Panel::Pictures));
        notes.retain(|note| {
            shown_elsewhere.is_none_or(|pictures| !pictures.report.read().notes.contains(note))
        });
        notes
    };
    view! {
        <section class="question" aria-label="Question">
            <div hidden=is_hidden>{graph_choice()}</div>
            <div class="triple" hidden=is_hidden>
                {end(Side::Subject)}
                {question_picker(&settings::PREDICATE, |overview| &overview.predicates, |answer| answer.predicate)}
                {end(Side::Object)}
                {move || (is_free.get() && !app.link.is_locked(&settings::ASK)).then(|| turn_round(app, asked))}
                {move || is_free.get().then(|| try_held_out(app, asked))}
            </div>
            {examples}
            {alert(move || app.graph.failure.get().map(|failure| failure.message()), true)}
            {background_failure()}
            {messages("notes", notes)}
            {pictures.is_none().then(|| offers(move || runs_on_offer(app, true)))}
            {better_engine}
        </section>
    }
    .into_any()
}

/// The best answer becomes the entity that the question names.
fn turn_round(app: App, asked: Memo<Side>) -> AnyView {
    let turn = move |_| {
        let best = untrack(|| {
            app.answer.with(|answer, overview| {
                overview
                    .entities
                    .whole(answer.candidates.first().map_or(answer.entity, |best| best.entity))
                    .to_owned()
            })
        });
        let (side, named) = untrack(|| (asked.get().other(), app.link.ends()[1]));
        if let Some(best) = &best {
            app.answer.ask_about(&[(&settings::ASK, side.name()), (named, best)]);
        }
    };
    let label = move || format!("Ask for the {} instead", asked.get().other().name());
    view! { <button type="button" class="turn" aria-label=label title=label on:click=turn>"⇄"</button> }.into_any()
}

fn try_held_out(app: App, asked: Memo<Side>) -> AnyView {
    let tried = StoredValue::new(0);
    let next = move || {
        let Some(overview) = &*app.graph.overview.read_untracked() else { return };
        let Some(&[subject, predicate, object]) =
            overview.held_out.iter().cycle().nth(tried.get_value())
        else {
            return;
        };
        tried.update_value(|tried| *tried += 1);
        let entity = if asked.get_untracked() == Side::Object { subject } else { object };
        app.answer.ask_about(&[
            (untrack(|| app.link.ends())[0], overview.entities.whole(entity)),
            (&settings::PREDICATE, overview.predicates.whole(predicate)),
        ]);
    };
    let has_any = move || {
        app.graph.overview.read().as_ref().is_some_and(|overview| !overview.held_out.is_empty())
    };
    (move || has_any().then(|| button("primary", "Try a held-out fact", next))).into_any()
}

pub fn graph_choice() -> AnyView {
    let app = app();
    let option = move |name: String, title: String| {
        view! { <option value=name.clone() prop:selected=move || app.link.data.get() == name>{title}</option> }
    };
    let own = move || {
        let mut names = app.graphs.names();
        let open = app.link.data.get();
        names.extend((builtin(&open).is_none() && !names.contains(&open)).then_some(open));
        let title = |data: &str| match GraphFile::of(data) {
            Some(_) => app.graphs.distinct_title(data),
            None => "From the link".into(),
        };
        names.iter().map(|data| option(data.clone(), title(data))).collect_view()
    };
    let description = move || {
        let about = builtin(&app.link.data.get()).map_or("", |builtin| builtin.description);
        let counts = app.graph.overview.read().as_ref().map(|overview| {
            let [train, valid, test] = overview.split_sizes;
            format!(
                "{}, {} held out.",
                text::counted(train, "known fact"),
                text::count((valid + test) as f64)
            )
        });
        let edits = Some(app.edits.all().len()).filter(|&count| count > 0);
        let edits = edits.map(|count| format!(" With {}.", text::counted(count, "edit")));
        let changes = Some(app.link.graph.read().changes.len()).filter(|&count| count > 0);
        let changes = changes.map(|count| format!(" With {}.", text::counted(count, "change")));
        let accepted = Some(app.review.accepted()).filter(|&count| count > 0);
        let accepted =
            accepted.map(|count| format!(" With {}.", text::counted(count, "accepted fact")));
        let ignored = (!app.link.text(&settings::IGNORE).is_empty())
            .then(|| " Some predicates are left out.".into());
        format!(
            "{about} {}",
            [counts, changes, edits, accepted, ignored].into_iter().flatten().collect::<String>()
        )
    };
    view! {
        <div class="graph-choice">
            <select
                aria-label="Graph"
                disabled=move || app.link.is_locked(&settings::DATA)
                on:change=move |event| app.link.open(&event_target_value(&event))
            >
                {BUILTINS.iter().map(|builtin| option(builtin.name.into(), builtin.title.into())).collect_view()}
                {own}
            </select>
            <p>{description}</p>
        </div>
    }
    .into_any()
}
