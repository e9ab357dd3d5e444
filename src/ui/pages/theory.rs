//! The paper's theorems, on the open graph.

use crate::ui::state::{History, ReportState, app};
use crate::ui::widgets::{button, graph_choice, hero, margin, prose, report, setting};
use ketgraph_settings::{self as settings, Study};
use leptos::prelude::*;

pub fn page() -> AnyView {
    let app = app();
    let wanted =
        move || Some((Study::Theory, app.link.only(&[settings::THEORY, &[&settings::SEED]])));
    let theory = ReportState::live(app.graph, "theory", wanted);
    let accuracy = ReportState::on_request(app.graph, "accuracy");
    let measure = move || {
        accuracy.run(Study::Accuracy, untrack(|| app.link.only(&[settings::ENGINE_SETTINGS])))
    };
    let controls = settings::THEORY.iter().copied().chain([&settings::SEED]).map(setting);
    let open_blocks = move || {
        app.link.open("blocks");
        app.link.change(History::SameStep, |settings| settings.set(&settings::TRUNCATION, "4"));
        window().scroll_to_with_x_and_y(0.0, 0.0);
    };
    view! {
        {hero(include_str!("../../../www/text/theory-hero.html"))}
        <div class="with-margin">
            <section class="lead question" aria-label="Measured and promised">{graph_choice()} {report(theory)}</section>
            {margin(controls.collect_view().into_any())}
            <section>
                {prose(include_str!("../../../www/text/theory.html"))}
                {button("", "Open an exactly orthogonal tensor", open_blocks)}
                {prose(include_str!("../../../www/text/theory-accuracy.html"))}
                <div class="actions">{button("", "Measure the copies", measure)}</div>
                {report(accuracy)}
            </section>
        </div>
    }
    .into_any()
}
