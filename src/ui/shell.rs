//! The frame round every page.

use super::state::App;
use super::widgets::{activity, messages, share};
use super::{link, pages};
use crate::settings::knobs;
use leptos::prelude::*;

pub fn shell() -> impl IntoView {
    let app = App::provide();
    accept_drops(app);
    pages::keep_results(app);
    let page = Memo::new(move |_| {
        if app.has_graph.get() || !app.shelf.restored.get() { app.text(&knobs::PAGE) } else { "data".into() }
    });
    Effect::watch(move || page.track(), |(), _, _| window().scroll_to_with_x_and_y(0.0, 0.0), false);
    Effect::new(move || {
        document().set_title(
            &pages::ALL[1..]
                .iter()
                .find(|entry| entry.0 == page.get())
                .map_or("Ketgraph".into(), |entry| format!("{} · Ketgraph", entry.1)),
        )
    });
    let tab = move |&(name, title, _): &'static pages::Page| {
        let target = move || {
            let settings =
                app.outside_lesson.read().with(&knobs::PAGE, name).ok().filter(|_| !app.is_locked(&knobs::PAGE))?;
            Some(link::fragment(&settings))
        };
        view! { <a href=target aria-current=move || (page.get() == name).then_some("page")>{title}</a> }
    };
    let content = move || pages::ALL.iter().find(|entry| entry.0 == page.get()).map(|entry| untrack(entry.2));
    let reader = app.upload.reader;
    view! {
        <header class="masthead" hidden=move || !app.shows("header")>
            <a class="wordmark" href=move || app.text(&knobs::LOCK).is_empty().then_some("#")>"|Ketgraph⟩"</a>
            <nav aria-label="Pages">{pages::ALL.iter().map(tab).collect_view()}</nav>
            {share()}
        </header>
        <main
            data-busy=move || (app.lab.busy() || app.workshop.busy() || app.typesetter.busy() || reader.busy()).to_string()
            data-worker-memory=move || app.lab.memory_bytes.get().to_string()
            data-workshop-memory=move || app.workshop.memory_bytes.get().to_string()
        >
            {messages("notices", move || app.notices.get())}
            {content}
        </main>
        <div class="floating">
            {activity(app.lab.activity, move || app.lab.cancel())}
            {activity(app.workshop.activity, move || app.workshop.cancel())}
            {activity(reader.activity, move || reader.cancel())}
        </div>
        <footer hidden=move || !app.shows("header") inner_html=include_str!("../../www/text/footer.html")></footer>
    }
}

/// Files may be dropped anywhere: a near miss would make the browser leave the page to show the file.
fn accept_drops(app: App) {
    let with_files =
        |event: &web_sys::DragEvent| event.data_transfer().filter(|data| data.types().includes(&"Files".into(), 0));
    window_event_listener(leptos::ev::dragover, move |event| {
        with_files(&event).iter().for_each(|_| event.prevent_default())
    });
    window_event_listener(leptos::ev::drop, move |event| {
        if let Some(files) = with_files(&event).and_then(|data| data.files()) {
            event.prevent_default();
            app.upload.choose_list(&files);
            app.set(&[(&knobs::PAGE, "data")]);
        }
    });
}
