//! The frame round every page.

use super::navigation::navigation;
use super::state::App;
use super::widgets::{activity, blank_page, memory_question, messages, share};
use super::{pages, scripts};
use ketgraph_base::choice::Choice;
use ketgraph_settings::{self as settings, OwnersTask, Page, Panel};
use leptos::prelude::*;

pub fn shell() -> impl IntoView {
    let app = App::provide();
    let link = app.link;
    let workers = app.workers;
    let reader = app.upload.reader;
    accept_drops(app);
    pages::keep_results(app);
    let page = Memo::new(move |_| {
        let can_open = app.graph.is_available.get() || !app.graphs.restored.get();
        match link.view.read().shown_page() {
            _ if !can_open => Page::Data,
            Page::Teach if scripts::is_package() => Page::Lessons,
            page => page,
        }
    });
    Effect::watch(
        move || page.track(),
        |(), _, _| window().scroll_to_with_x_and_y(0.0, 0.0),
        false,
    );
    Effect::new(move || match page.get() {
        Page::Story => document().set_title("Ketgraph"),
        other => document().set_title(&format!("{} · Ketgraph", pages::title(other))),
    });
    // A selector such as `body:has(.story)` would be tested again at every change on every page.
    Effect::new(move || {
        let in_story = page.get() == Page::Story && app.graph.memory.waiting.read().is_none();
        if let Some(body) = document().body() {
            body.set_class_name(if in_story { "in-story" } else { "" });
        }
    });
    let is_bare = move || {
        !link.shows(Panel::Header) || link.view.read().presenting && page.get() == Page::Story
    };
    let content = move || {
        let page = page.get();
        let waiting = app.graph.memory.waiting.get();
        untrack(|| waiting.map_or_else(|| pages::view(page), |bytes| memory_question(app, bytes)))
    };
    view! {
        <header class="masthead" hidden=is_bare>
            <a class="wordmark" href=move || link.view.read().lock.is_empty().then(|| link.home())>"|Ketgraph⟩"</a>
            {navigation(app, page)}
            {share()}
        </header>
        <main
            data-busy=move || (workers.are_busy() || reader.is_busy() || app.statements.reader.is_busy()).to_string()
            data-answer-memory=move || workers.answers.memory().to_string()
            data-analysis-memory=move || workers.analysis_memory().to_string()
        >
            {messages("notices", move || link.notices.get().into_iter().chain(blank_page(app, page.get())).collect())}
            {content}
        </main>
        <div class="floating">
            {activity(move || workers.answers.activity(), move || workers.answers.cancel())}
            {workers.analysis_services().map(|service| activity(move || service.activity(), move || service.cancel()))}
            {activity(move || reader.activity.get(), move || reader.cancel())}
        </div>
        <footer hidden=move || is_bare() || page.get() == Page::Story inner_html=include_str!("../../www/text/footer.html")></footer>
    }
}

/// Files may be dropped anywhere: a near miss would make the browser leave the page to show the
/// file.
fn accept_drops(app: App) {
    let with_files = |event: &web_sys::DragEvent| {
        event.data_transfer().filter(|data| data.types().includes(&"Files".into(), 0))
    };
    window_event_listener(leptos::ev::dragover, move |event| {
        if with_files(&event).is_some() {
            event.prevent_default();
        }
    });
    window_event_listener(leptos::ev::drop, move |event| {
        if let Some(transfer) = with_files(&event) {
            event.prevent_default();
            let view = app.link.view.get_untracked();
            if view.page == Page::Missing && view.task == OwnersTask::Check {
                return {
                    if let Some(files) = &transfer.files() {
                        app.statements.read_first(files);
                    }
                };
            }
            app.upload.choose_dropped(&transfer);
            // A link that waits for its file shows that page anyway, and keeps its own for
            // afterwards.
            if app.graph.is_available.get_untracked() {
                app.link.set(&[(&settings::PAGE, Page::Data.name())]);
            }
        }
    });
}
