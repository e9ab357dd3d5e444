//! The line above the picture: what is happening while it plays, and then what was guessed and why.

use super::Scene;
use crate::ui::widgets::button;
use ketgraph_graph::Side;
use ketgraph_messages::figure::run_picture::{Conclusion, RunPicture, Truth};
use ketgraph_page_logic::draw::run::Part;
use leptos::prelude::*;

fn narration(picture: &RunPicture, part: Part) -> String {
    let subject = &picture.neighbourhood.subject;
    match part {
        Part::Neighbourhood => {
            format!("This is what is known about {subject}. The dashed link is missing.")
        }
        Part::Load => "Its facts are loaded into qubits: a cell for every possible fact.".into(),
        Part::Patterns => {
            "They are split into the graph’s patterns, and the weak ones are filtered out.".into()
        }
        Part::After => "What is left spreads into cells that were empty.".into(),
        Part::Shots => {
            "Each measurement shows one cell, or is lost. One new answer pulls ahead.".into()
        }
    }
}

pub fn view(scene: Scene) -> AnyView {
    let part = Memo::new(move |_| scene.playback.part());
    let verdict = Memo::new(move |_| scene.with_picture(|picture| picture.verdict.clone()));
    let content = move || match part.get() {
        Some(part) => view! {
            <p class="guess">{scene.with_picture(|picture| narration(picture, part))}</p>
            {button("quiet", "Skip to the answer", move || scene.playback.finish())}
        }
        .into_any(),
        None => verdict.get().map(|verdict| sentence(scene, verdict)).into_any(),
    };
    view! { <div class="outcome" role="status">{content}</div> }.into_any()
}

fn sentence(scene: Scene, Conclusion { guess, truth, explanation }: Conclusion) -> AnyView {
    let (class, word) = match truth {
        Truth::Right => ("right", "✓ True"),
        Truth::Wrong => ("wrong", "✗ Wrong"),
        Truth::Unknown => ("unknown-truth", "Unchecked"),
    };
    let fact = guess.map(|[subject, predicate, object]| {
        match untrack(|| scene.app.answer.with(|answer, _| answer.asked)) {
            Some(Side::Subject) => {
                view! { <b>{subject}</b>{format!(" {predicate} {object}")} }.into_any()
            }
            _ => view! { {format!("{subject} {predicate} ")}<b>{object}</b> }.into_any(),
        }
    });
    let line = match fact {
        Some(fact) => {
            view! { "Its guess: "{fact}". "<span class=format!("truth {class}")>{word}</span> }
                .into_any()
        }
        None => "No guess.".into_any(),
    };
    let preview = move || {
        scene.app.answer.is_preview.get().then_some(" While you drag, the ideal engine stands in.")
    };
    view! { <p class="guess">{line}</p><p class="reason">{explanation}{preview}</p> }.into_any()
}
