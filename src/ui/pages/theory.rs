//! The paper's theorems, on the open graph.

use crate::settings::knobs;
use crate::ui::state::app;
use crate::ui::study::Study;
use crate::ui::widgets::{button, graph_choice, hero, margin, prose, setting, sheet};
use leptos::prelude::*;

pub fn page() -> AnyView {
    let app = app();
    let study = Study::live(app, "theory", move || {
        ("theory".into(), app.settings.read().only(&[knobs::THEORY, &[&knobs::SEED]].concat()))
    });
    view! {
        {hero(include_str!("../../../www/text/theory-hero.html"))}
        <div class="with-margin">
            <section class="lead question" aria-label="Measured and promised">{graph_choice()} {sheet(study)}</section>
            {margin(view! {
                {knobs::THEORY.iter().chain([&&knobs::SEED]).map(|knob| setting(knob)).collect_view()}
            }.into_any())}
            <section>
                {prose(include_str!("../../../www/text/theory.html"))}
                {button("", "Open an exactly orthogonal tensor", move || {
                    app.open("blocks");
                    app.commit(false, |settings| drop(settings.set(&knobs::TRUNCATION, "4")));
                    window().scroll_to_with_x_and_y(0.0, 0.0);
                })}
            </section>
        </div>
    }
    .into_any()
}
