//! A figure with its title, caption and tools, drawn at the width that it is given.

use super::chart_export::Saving;
use super::frame::Frame;
use super::layout::menu;
use super::table::table;
use super::{button, chart_export};
use crate::ui::state::{App, ReportState, app};
use ketgraph_messages::figure::{Body, Figure};
use ketgraph_page_logic::draw::draw;
use ketgraph_page_logic::{graph_name, provenance};
use ketgraph_settings as settings;
use leptos::prelude::*;

pub fn chart(figure: impl Fn() -> Option<Figure> + Send + Sync + 'static) -> AnyView {
    chart_with(figure, None)
}

/// Scores stay while the settings move on, so their saved files name the settings that they came
/// from.
pub fn chart_of(state: ReportState, id: String) -> AnyView {
    chart_with(move || state.figure(&id), Some(state))
}

fn chart_with(
    figure: impl Fn() -> Option<Figure> + Send + Sync + 'static,
    report: Option<ReportState>,
) -> AnyView {
    let app = app();
    let locked = Memo::new(move |_| app.link.is_locked(&settings::TAU));
    let figure = Memo::new(move |_| figure().map(|figure| with_dragging(figure, !locked.get())));
    let present = Memo::new(move |_| figure.read().is_some());
    (move || present.get().then(|| framed(figure, report))).into_any()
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

/// By the settings that the figure came from, which may not be those chosen since.
fn saving(app: App, figure: &Figure, report: Option<ReportState>, width: f64) -> Saving {
    let of_report = report.and_then(ReportState::settings);
    let scored = of_report.as_ref().filter(|_| report.is_some_and(|report| !report.is_live));
    let ending = scored.map(provenance::file_name_ending).unwrap_or_default();
    let mut settings = app.answer.settings_as_shown();
    if let Some(of_report) = &of_report {
        settings = settings.only(&[settings::QUESTION, settings::ADJUSTMENTS].concat());
        settings.overlay(of_report);
    }
    let graph_name = graph_name::shown(&app.link.view.read().data);
    Saving {
        stem: format!("{}{ending}", figure.id),
        settings_line: provenance::settings_line(&graph_name, &settings),
        width,
    }
}

fn framed(figure: Memo<Option<Figure>>, report: Option<ReportState>) -> AnyView {
    let app = app();
    let made_by = move || {
        let label = figure.read().as_ref()?.made_by?.label();
        Some(view! { <span class="made-by" title="Where the numbers come from">{label}</span> })
    };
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
    let tool = move |label: &'static str, save: fn(&Figure, &Saving) -> Option<()>| {
        button("quiet", label, move || {
            if let Some(figure) = &*figure.read_untracked() {
                save(figure, &untrack(|| saving(app, figure, report, frame.width.get())));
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
                {made_by}
                {menu("Table and downloads", tools.into_any())}
            </div>
            {move || (!is_table.get()).then(|| frame.view(Signal::stored("Chart: the arrow keys read its values")))}
            {as_table}
            <figcaption>{text(|figure| &figure.caption)}</figcaption>
        </figure>
    }
    .into_any()
}
