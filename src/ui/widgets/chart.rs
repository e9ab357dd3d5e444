//! A figure with its title, caption and tools, drawn at the width that it is given.

use super::chart_tips::Tips;
use super::observe::observe;
use super::table::table;
use super::{button, chart_export, chart_patch};
use crate::figure::draw::{Drawing, draw};
use crate::figure::{Body, Figure};
use crate::settings;
use crate::ui::state::{History, app};
use leptos::html::Div;
use leptos::prelude::*;
use std::time::Duration;
use web_sys::PointerEvent;

/// When a drag rests this long, the chosen engine takes over from the preview.
const REST: Duration = Duration::from_millis(120);
const PAUSE: Duration = Duration::from_millis(100);

pub fn chart(figure: impl Fn() -> Option<Figure> + Send + Sync + 'static) -> AnyView {
    let app = app();
    let locked = Memo::new(move |_| app.link.is_locked(&settings::TAU));
    optional_chart(Memo::new(move |_| figure().map(|figure| with_dragging(figure, !locked.get()))))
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

fn optional_chart(figure: Memo<Option<Figure>>) -> AnyView {
    let present = Memo::new(move |_| figure.read().is_some());
    (move || present.get().then(|| framed(figure))).into_any()
}

fn framed(figure: Memo<Option<Figure>>) -> AnyView {
    let text =
        move |part: fn(&Figure) -> &String| move || figure.read().as_ref().map(part).cloned().unwrap_or_default();
    let is_table = Memo::new(move |_| matches!(*figure.read(), Some(Figure { body: Body::Table(_), .. })));
    let (show_table, width) = (RwSignal::new(false), RwSignal::new(0.0));
    let in_sight = RwSignal::new(false);
    let drawing = drawn(figure, width, in_sight);
    let tool = move |label: &'static str, save: fn(&Figure, f64) -> Option<()>| {
        button("quiet", label, move || {
            _ = figure.read_untracked().as_ref().and_then(|figure| save(figure, width.get_untracked()))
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
    let as_table = move || {
        let wanted = |figure: &&Figure| show_table.get() || matches!(figure.body, Body::Table(_));
        figure.read().as_ref().filter(wanted).map(|figure| table(&figure.table(), &figure.title))
    };
    view! {
        <figure data-figure=text(|figure| &figure.id) class:wide=is_table>
            <p class="title">{text(|figure| &figure.title)}</p>
            {move || (!is_table.get()).then(|| picture(drawing, width, in_sight))}
            {as_table}
            <figcaption>
                {text(|figure| &figure.caption)}
                <span class="tools">
                    {move || (!is_table.get()).then(picture_tools)}
                    {tool("CSV", chart_export::save_csv)}
                </span>
            </figcaption>
        </figure>
    }
    .into_any()
}

/// A chart out of sight waits until the changes pause, so that those in sight can follow a drag at full speed.
fn drawn(figure: Memo<Option<Figure>>, width: RwSignal<f64>, in_sight: RwSignal<bool>) -> RwSignal<Option<Drawing>> {
    let (drawing, stale) = (RwSignal::new(None), StoredValue::new(false));
    let redraw = move || {
        if stale.try_update_value(std::mem::take) == Some(true) && width.get_untracked() > 0.0 {
            drawing.set(figure.read_untracked().as_ref().and_then(|figure| draw(figure, width.get_untracked())));
        }
    };
    Effect::new(move |waiting: Option<Option<TimeoutHandle>>| {
        figure.with(|_| width.track());
        waiting.flatten().iter().for_each(TimeoutHandle::clear);
        stale.set_value(true);
        if in_sight.get_untracked() {
            redraw();
        }
        set_timeout_with_handle(redraw, PAUSE).ok()
    });
    Effect::new(move || in_sight.get().then(redraw).unwrap_or_default());
    drawing
}

fn picture(drawing: RwSignal<Option<Drawing>>, width: RwSignal<f64>, in_sight: RwSignal<bool>) -> AnyView {
    let (app, frame, holder) = (app(), NodeRef::<Div>::new(), NodeRef::<Div>::new());
    Effect::new(move |shown: Option<Option<Drawing>>| {
        let (holder, drawing) = (holder.get()?, drawing.get()?);
        chart_patch::show(&holder, shown.flatten().as_ref(), &drawing);
        Some(drawing)
    });
    observe(frame, width, in_sight);
    let tips = Tips::new(frame);
    let scale = move || drawing.read().as_ref()?.drag_scale;
    // Some during a drag: whether it has made its entry in the browser's history.
    let drag = StoredValue::new(None::<bool>);
    let settle = move || {
        if let Some(threshold) = app.answer.dragged_threshold.get_untracked() {
            let history =
                if drag.try_get_value().flatten() == Some(true) { History::SameStep } else { History::NewStep };
            app.link.change(history, |settings| settings.set(&settings::TAU, &threshold.to_string()));
            drag.try_update_value(|drag| *drag = drag.map(|_| true));
            app.answer.dragged_threshold.set(None);
        }
    };
    // Measured once for each drag, as measuring forces a layout.
    let top = StoredValue::new(0.0);
    let follow = move |event: &PointerEvent| {
        let (scale, top) = (untrack(scale)?, top.get_value());
        let threshold = format!("{:.2e}", scale.value(f64::from(event.client_y()) - top)).parse().ok();
        app.answer.dragged_threshold.set(threshold);
        set_timeout(
            move || (app.answer.dragged_threshold.get_untracked() == threshold).then(settle).unwrap_or_default(),
            REST,
        );
        Some(())
    };
    let press = move |event: PointerEvent| {
        if untrack(scale).is_some() && event.button() == 0 {
            drag.set_value(Some(false));
            tips.hide();
            if let Some(frame) = frame.get_untracked() {
                _ = frame.set_pointer_capture(event.pointer_id());
                top.set_value(frame.get_bounding_client_rect().top());
            }
            follow(&event);
        } else {
            tips.point(&event);
        }
    };
    let release = move |_: PointerEvent| {
        settle();
        drag.set_value(None);
    };
    view! {
        <div
            class="picture"
            class:draggable=move || scale().is_some()
            node_ref=frame
            tabindex="0"
            role="group"
            aria-label="Chart: the arrow keys read its values"
            on:pointerdown=press
            on:pointermove=move |event| match drag.get_value() {
                Some(_) => _ = follow(&event),
                None => tips.point(&event),
            }
            on:pointerup=release
            on:pointercancel=release
            on:pointerleave=move |event| if event.pointer_type() == "mouse" { tips.hide() }
            on:blur=move |_| tips.hide()
            on:keydown=move |event| tips.step(&event)
        >
            <div node_ref=holder></div>
            {tips.view()}
        </div>
    }
    .into_any()
}
