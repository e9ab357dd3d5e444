//! Files as they were understood, with every guess open to change.

use super::control::local_control;
use super::table::table;
use super::{button, messages};
use crate::figure::{Cell, Table};
use crate::formats::{FileLayout, Fix};
use crate::lab::{Preview, Summary};
use crate::settings::{Knob, knobs};
use crate::text;
use crate::ui::state::app;
use leptos::prelude::*;

pub fn preview() -> AnyView {
    let upload = app().upload;
    let present = Memo::new(move |_| upload.preview.read().is_some());
    (move || present.get().then(|| view! { <section class="preview with-margin">{findings()} {options()}</section> }))
        .into_any()
}

fn findings() -> AnyView {
    let (app, upload) = (app(), app().upload);
    let fix = move |Fix { label, key, value }| {
        button("", label, move || {
            upload.options.update(|options| _ = knobs::named(&key).map(|knob| options.set(knob, &value)))
        })
    };
    let open = move |_| leptos::task::spawn_local(async move { _ = upload.open(app).await });
    let body = move |Preview { findings, outcome }| {
        let (summary, problem) = (outcome.as_ref().ok().map(|outcome| summary(&outcome.0)), outcome.err());
        let readable = problem.is_none();
        view! {
            {findings.files.iter().map(first_rows).collect_view()}
            {summary}
            {problem.map(|problem| view! { <p class="message error" role="alert">{problem}</p> })}
            {messages("notes", move || findings.warnings.clone())}
            <div class="actions">
                {readable.then(|| view! { <button type="button" class="primary" disabled=move || upload.reader.busy() on:click=open>"Open this graph"</button> })}
                {findings.fixes.into_iter().map(fix).collect_view()}
                {button("", "Discard", move || upload.choose(Vec::new()))}
            </div>
        }
    };
    view! { <div><h2>"How it was read"</h2>{move || upload.preview.get().map(body)}</div> }.into_any()
}

fn first_rows(file: &FileLayout) -> AnyView {
    let rows =
        file.first_facts.iter().map(|fact| fact.iter().map(|label| Cell::from(text::shortened(label, 80))).collect());
    let understood: Vec<_> = file.understood.pairs().map(|(key, value)| format!("{key} {value}")).collect();
    view! {
        <p><span class="title">{file.name.clone()}</span>" "<span class="help">{understood.join(" · ")}</span></p>
        {(!file.first_facts.is_empty()).then(|| table(&Table::new(&["subject", "predicate", "object"], rows), "The first facts"))}
    }
    .into_any()
}

fn summary(summary: &Summary) -> AnyView {
    let count = |count: usize| text::count(count as f64);
    let numbers = [
        ("Entities", count(summary.entities)),
        ("Predicates", count(summary.predicates)),
        ("Facts", count(summary.facts)),
        ("Held out", count(summary.split_sizes[1] + summary.split_sizes[2])),
        ("Qubits to hold it", summary.tensor_qubits.to_string()),
    ];
    let engines = |fitting: bool| {
        let named = summary.engines.iter().filter(|engine| engine.2 == fitting);
        named
            .map(|(engine, qubits, _)| format!("{} ({})", engine.name(), text::counted(*qubits as usize, "qubit")))
            .collect::<Vec<_>>()
            .join(", ")
    };
    let too_large =
        Some(engines(false)).filter(|names| !names.is_empty()).map(|names| format!(" Too large to simulate: {names}."));
    view! {
        <dl class="readings">{numbers.map(|(name, value)| view! { <div><dt>{name}</dt><dd data-count=name>{value}</dd></div> })}</dl>
        <p class="fitting">"Engines that fit: "{engines(true)}"."{too_large}</p>
    }
    .into_any()
}

fn options() -> AnyView {
    let upload = app().upload;
    let guess = move |knob: &Knob| {
        let preview = upload.preview.read();
        preview.as_ref()?.findings.files.iter().find_map(|file| file.understood.chosen(knob)).map(String::from)
    };
    let option = move |&knob: &&'static Knob| {
        let always = [&knobs::FORMAT, &knobs::HOLDOUT, &knobs::SPLIT_SEED, &knobs::DENSEST]
            .iter()
            .any(|always| always.key == knob.key);
        let applies =
            Memo::new(move |_| always || guess(knob).is_some() || upload.options.read().chosen(knob).is_some());
        let automatic = Signal::derive(move || guess(knob).unwrap_or("none".into()));
        move || applies.get().then(|| local_control(knob, upload.options, automatic))
    };
    view! { <aside class="machine" aria-label="Reading options">{knobs::READING.iter().chain(knobs::SHAPING).map(option).collect_view()}</aside> }.into_any()
}
