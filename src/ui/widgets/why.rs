//! One answer, opened.

use super::{button, sheet};
use crate::settings::knobs;
use crate::text;
use crate::ui::state::app;
use crate::ui::study::Study;
use leptos::html::Section;
use leptos::prelude::*;

pub fn why() -> AnyView {
    let app = app();
    let object = Memo::new(move |_| app.text(&knobs::OBJECT));
    let opened = move |object: String| {
        let (study, section) =
            (Study::live(app, "why", move || ("why".into(), app.picture_settings())), NodeRef::<Section>::new());
        section.on_load(|section| drop(section.focus()));
        let shown = untrack(|| {
            app.overview
                .read()
                .as_ref()
                .and_then(|overview| Some(overview.entities.shown(overview.entities.find(&object)?).to_owned()))
        });
        view! {
            <section class="why" tabindex="-1" aria-label="Why this answer" node_ref=section>
                <div class="heading">
                    <h2>"Why “"{text::shortened(&shown.unwrap_or(object), 60)}"”?"</h2>
                    {button("quiet", "Close", move || app.change(|settings| settings.clear(&knobs::OBJECT)))}
                </div>
                {sheet(study)}
            </section>
        }
    };
    (move || Some(object.get()).filter(|object| !object.is_empty()).map(|object| untrack(|| opened(object)))).into_any()
}
