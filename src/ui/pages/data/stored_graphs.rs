//! The graphs that this browser keeps, each with its date, its size and its verdicts.

use crate::ui::browser::local_time;
use crate::ui::state::{App, app};
use crate::ui::widgets::asking_button;
use ketgraph_base::text;
use ketgraph_page_logic::graph_entry::has_copy;
use ketgraph_page_logic::graph_name::identity;
use ketgraph_page_logic::graph_work::Work;
use ketgraph_settings as settings;
use leptos::prelude::*;

pub fn stored_graphs() -> AnyView {
    let app = app();
    view! {
        <section>
            <h2>"Kept in this browser"</h2>
            <ul class="rows stored-graphs">
                <For each=move || app.graphs.names() key=String::clone children=move |data| row(app, data) />
            </ul>
            <p class="help">
                "Graphs that you open are stored on this device, with your verdicts, your changes and your settings for their predicates. "
                {move || app.graphs.promise()}
            </p>
        </section>
    }
    .into_any()
}

fn row(app: App, data: String) -> AnyView {
    let data = StoredValue::new(data);
    let title = Memo::new(move |_| app.graphs.title(&data.read_value()));
    let is_renaming = RwSignal::new(false);
    let name_box = move || {
        let input = NodeRef::<leptos::html::Input>::new();
        input.on_load(|input| {
            _ = input.focus();
            input.select();
        });
        view! {
            <input
                type="text"
                aria-label="The graph’s name"
                maxlength="80"
                node_ref=input
                prop:value=title.get_untracked()
                on:change=move |event| app.graphs.rename(&data.read_value(), &event_target_value(&event))
                on:keydown=move |event| if event.key() == "Enter" { is_renaming.set(false) }
            />
        }
    };
    let name = move || {
        if is_renaming.get() { name_box().into_any() } else { view! { <b>{title}</b> }.into_any() }
    };
    view! {
        <li>
            <span>{name}<small class="help">{move || details(app, &data.read_value())}</small></span>
            <button type="button" on:click=move |_| is_renaming.update(|is_renaming| *is_renaming = !*is_renaming)>
                {move || if is_renaming.get() { "Done" } else { "Rename" }}
            </button>
            {asking_button("Forget", move || question(app, &data.read_value()), move || forget(app, data.get_value()))}
        </li>
    }
    .into_any()
}

fn details(app: App, data: &str) -> String {
    let entry = app.graphs.entry(data);
    let amount = app.stored.read(|store| Work::of(store, data).amount());
    let parts = [
        entry.opened.map(|time| format!("opened {}", local_time(time))),
        entry.facts.map(|facts| text::counted(facts, "fact")),
        Some(text::counted(amount.verdicts, "verdict")),
        (amount.changes > 0).then(|| text::counted(amount.changes, "change")),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join(" · ")
}

fn question(app: App, data: &str) -> String {
    let title = app.graphs.title(data);
    let work = app.stored.read(|store| Work::of(store, data).amount().in_words());
    if work.is_empty() {
        format!("Forget “{title}”? You would need its file to open it again.")
    } else if has_copy(data, &app.graphs.names()) {
        format!(
            "Forget “{title}”? Your work on it ({work}) stays with the other copy of this graph."
        )
    } else {
        format!("Forget “{title}”, and your work on it ({work})? That cannot be undone.")
    }
}

fn forget(app: App, data: String) {
    let is_open = identity(&app.link.data.read_untracked()) == identity(&data);
    if is_open && !has_copy(&data, &untrack(|| app.graphs.names())) {
        app.link.open(settings::DATA.default);
    }
    leptos::task::spawn_local(async move { app.graphs.forget(&data).await });
}
