//! The line above the picture: what was guessed and why.

use super::Scene;
use ketgraph_graph::Side;
use ketgraph_messages::figure::run_picture::{Conclusion, Truth};
use leptos::prelude::*;

pub fn view(scene: Scene) -> AnyView {
    let verdict = Memo::new(move |_| scene.with_picture(|picture| picture.verdict.clone()));
    let content = move || verdict.get().map(|verdict| sentence(scene, verdict));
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
