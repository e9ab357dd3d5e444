//! A button that deletes something, and so asks first.

use leptos::html::Button;
use leptos::prelude::*;

/// `label` is a verb, such as "Forget". The question opens below the button, where a double click
/// cannot answer it.
pub fn asking_button(
    label: &'static str,
    question: impl Fn() -> String + Copy + Send + Sync + 'static,
    act: impl Fn() + Copy + Send + Sync + 'static,
) -> AnyView {
    let is_asking = RwSignal::new(false);
    let opener = NodeRef::<Button>::new();
    let close = move || {
        is_asking.set(false);
        _ = opener.get_untracked().map(|opener| opener.focus());
    };
    let agree = move |_| {
        close();
        act();
    };
    let asking = move || {
        let refusal = NodeRef::<Button>::new();
        refusal.on_load(|refusal| _ = refusal.focus());
        view! {
            <div
                class="message asking"
                role="alertdialog"
                aria-label=question
                on:keydown=move |event| if event.key() == "Escape" { close() }
            >
                <p>{question}</p>
                <div class="actions">
                    <button type="button" on:click=agree>{format!("Yes, {}", label.to_lowercase())}</button>
                    <button type="button" node_ref=refusal on:click=move |_| close()>"No, keep it"</button>
                </div>
            </div>
        }
    };
    view! {
        <button type="button" node_ref=opener on:click=move |_| is_asking.set(true)>{label}</button>
        {move || is_asking.get().then(asking)}
    }
    .into_any()
}
