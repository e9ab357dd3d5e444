//! A figure with its title, caption and tools, drawn at the width that it is given.

use super::frame::Frame;
use super::layout::menu;
use super::table::table;
use super::{button, chart_export};
use crate::ui::state::{ReportState, app};
use ketgraph_messages::figure::{Body, Figure};
use ketgraph_page_logic::draw::draw;
use ketgraph_page_logic::provenance;
use ketgraph_settings as settings;
use leptos::prelude::*;

pub fn chart(figure: impl Fn() -> Option<Figure> + Send + Sync + 'static) -> AnyView {
    chart_with(figure, Signal::default())
}

/// Scores stay while the settings move on, so their saved files name the settings that they came
/// from.
pub fn chart_of(state: ReportState, id: String) -> AnyView {
    let scored = move || state.settings().filter(|_| !state.is_live);
    let name_ending = Signal::derive(move || {
        scored().as_ref().map(provenance::file_name_ending).unwrap_or_default()
    });
    chart_with(move || state.figure(&id), name_ending)
}

fn chart_with(
    figure: impl Fn() -> Option<Figure> + Send + Sync + 'static,
    name_ending: Signal<String>,
) -> AnyView {
    let app = app();
    let locked = Memo::new(move |_| app.link.is_locked(&settings::TAU));
    let figure = Memo::new(move |_| figure().map(|figure| with_dragging(figure, !locked.get())));
    let present = Memo::new(move |_| figure.read().is_some());
    (move || present.get().then(|| framed(figure, name_ending))).into_any()
}

fn with_dragging(mut figure: Figure, allowed: bool) -> Figure {
    if let Body::Plot(plot) = &mut figure.body {
        plot.rules.iter_mut().for_each(|rule| rule.draggable &= allowed);
        if plot.rules.iter().any(|rule| rule.draggable) {
            figure.caption += " Drag the line to change τ.";
        }
    }
    figure
}

fn framed(figure: Memo<Option<Figure>>, name_ending: Signal<String>) -> AnyView {
    let text = move |part: fn(&Figure) -> &String| {
        move || figure.read().as_ref().map(part).cloned().unwrap_or_default()
    };
    let is_table =
        Memo::new(move |_| matches!(*figure.read(), Some(Figure { body: Body::Table(_), .. })));
    let is_wide = move || {
        matches!(*figure.read(), Some(Figure { body: Body::Table(_) | Body::Circuit(_), .. }))
    };
    let show_table = RwSignal::new(false);
    let frame =
        Frame::new(move || figure.with(|_| ()), move |width| draw(figure.read().as_ref()?, width));
    let tool = move |label: &'static str, save: fn(&Figure, &str, f64) -> Option<()>| {
        button("quiet", label, move || {
            if let Some(figure) = &*figure.read_untracked() {
                let stem = format!("{}{}", figure.id, name_ending.get_untracked());
                save(figure, &stem, frame.width.get_untracked());
            }
        })
    };
    let picture_tools = move || {
        view! {
            <button
                type="button"
                class="quiet"
                aria-pressed=move || show_table.get().to_string()
                on:click=move |_| show_table.update(|shown| *shown = !*shown)
            >"Table"</button>
            {tool("SVG", chart_export::save_svg)}
            {tool("PNG", chart_export::save_png)}
        }
    };
    let tools = view! { {move || (!is_table.get()).then(picture_tools)} {tool("CSV", chart_export::save_csv)} };
    let as_table = move || {
        let wanted = |figure: &&Figure| show_table.get() || matches!(figure.body, Body::Table(_));
        figure.read().as_ref().filter(wanted).map(|figure| table(&figure.table(), &figure.title))
    };
    view! {
        <figure data-figure=text(|figure| &figure.id) class:wide=is_wide>
            <div class="heading">
                <p class="title">{text(|figure| &figure.title)}</p>
                {menu("Table and downloads", tools.into_any())}
            </div>
            {move || (!is_table.get()).then(|| frame.view(Signal::stored("Chart: the arrow keys read its values")))}
            {as_table}
            <figcaption>{text(|figure| &figure.caption)}</figcaption>
        </figure>
    }
    .into_any()
}
