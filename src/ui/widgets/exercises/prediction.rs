//! A question with options. For a grade a choice must be submitted, as the arrow keys pass through
//! the others.

use super::{Slot, markup};
use crate::ui::widgets::button;
use ketgraph_messages::lessons::{Prediction, PredictionOption};
use leptos::prelude::*;

pub fn view(slot: Slot, Prediction { question, options, .. }: Prediction) -> AnyView {
    let options = StoredValue::new(options);
    let option_at =
        move |choice: Option<u8>| options.read_value().get(usize::from(choice?)).cloned();
    let picked = RwSignal::new(untrack(|| slot.mark().choice));
    let submit = move || {
        let choice = picked.get_untracked();
        if let Some(option) = &option_at(choice) {
            slot.record(choice, option.is_right);
        }
    };
    let pick = move |place: u8| {
        picked.set(Some(place));
        if !slot.is_graded() {
            submit();
        }
    };
    let radio = move |(place, option): (u8, PredictionOption)| {
        view! {
            <label>
                <input
                    type="radio"
                    name=format!("prediction-{}", slot.exercise)
                    prop:checked=move || picked.get() == Some(place)
                    on:change=move |_| pick(place)
                />
                <span inner_html=option.text></span>
            </label>
        }
    };
    let submitted = Memo::new(move |_| slot.mark().choice);
    // Another tab may submit one too.
    Effect::new(move || picked.set(submitted.get()));
    let answered = Memo::new(move |_| {
        option_at(submitted.get().filter(|&choice| picked.get() == Some(choice)))
    });
    let verdict = move || {
        answered.get().map(|option| match (option.is_right, option.explanation) {
            (true, explanation) => {
                format!("Right. <span>{}</span>", explanation.unwrap_or_default())
            }
            (false, Some(explanation)) => format!("Not quite. <span>{explanation}</span>"),
            (false, None) => "Not quite. Watch what happens in the task, then choose again.".into(),
        })
    };
    let content = view! {
        {markup(question)}
        {(0..).zip(options.get_value()).map(radio).collect_view()}
        {slot.is_graded().then(|| button("", "Submit", submit))}
        <p class="verdict" role="status" inner_html=move || verdict().unwrap_or_default()></p>
    };
    let is_passed =
        Signal::derive(move || answered.read().as_ref().is_some_and(|option| option.is_right));
    slot.frame("prediction", "Predict", is_passed, content.into_any())
}
