//! Shows the bench, which a worker draws, and carries out what its controls ask for.

use super::{alert, messages};
use crate::settings::{self, Settings};
use crate::ui::browser::focus;
use crate::ui::state::{History, ReportState, app};
use leptos::html::Div;
use leptos::prelude::*;
use web_sys::{Element, Event};

const UNDO: &str = "bench-undo";
/// In a box's link, stands for what was typed.
const TYPED: char = '*';

pub fn bench(state: ReportState) -> AnyView {
    let link = app().link;
    let circuit = Memo::new(move |_| link.text(&settings::BLOCKS));
    // The bench's settings before each change of the circuit. A frame has no Back button of its own.
    let earlier = StoredValue::new(Vec::<Settings>::new());
    let follow = move |changes: &str| {
        let before = untrack(|| link.only(&[settings::BENCH]));
        let circuit_before = circuit.get_untracked();
        link.change(History::NewStep, |settings| {
            for (setting, value) in changes.split('&').filter_map(|pair| pair.split_once('=')) {
                match settings::named(setting) {
                    Some(setting) if value.is_empty() => settings.clear(setting),
                    Some(setting) => settings.set(setting, value)?,
                    None => {}
                }
            }
            Ok(())
        });
        if circuit.get_untracked() != circuit_before {
            earlier.write_value().push(before);
        }
    };
    let undo = move || {
        let Some(before) = earlier.write_value().pop() else { return };
        link.change(History::NewStep, |settings| {
            settings::BENCH.iter().for_each(|setting| settings.clear(setting));
            settings.overlay(&before);
            Ok(())
        });
    };
    let press = move |event: web_sys::MouseEvent| {
        let Ok(Some(button)) = event_target::<Element>(&event).closest("button") else { return };
        match button.get_attribute("data-link") {
            Some(changes) => follow(&changes),
            None if button.id() == UNDO => undo(),
            None => {}
        }
    };
    let change = move |event: Event| {
        let value = event_target_value(&event);
        match event_target::<Element>(&event).get_attribute("data-link") {
            None => follow(&value),
            Some(_) if !event_target::<web_sys::HtmlInputElement>(&event).report_validity() => {}
            Some(changes) => value
                .parse::<f64>()
                .iter()
                .for_each(|&number| follow(&changes.replace(TYPED, &(number as i64).to_string()))),
        }
    };
    let holder = NodeRef::<Div>::new();
    let markup = Memo::new(move |_| state.report.read().markup.clone().unwrap_or_default());
    Effect::new(move || holder.get().iter().for_each(|holder| replace(holder, &markup.read())));
    view! {
        {alert(move || state.problem.get(), true)}
        <div class="bench" node_ref=holder on:click=press on:change=change></div>
        {messages("notes", move || state.report.read().notes.clone())}
    }
    .into_any()
}

/// The focus stays on the control of the same id, and the chosen block stays in sight.
fn replace(holder: &Element, markup: &str) {
    let focused =
        document().active_element().filter(|element| holder.contains(Some(element))).map(|element| element.id());
    holder.set_inner_html(markup);
    if let Ok(Some(chosen)) = holder.query_selector(".bench-wires [aria-pressed=true]") {
        let beyond = chosen.get_bounding_client_rect().right() - holder.get_bounding_client_rect().right();
        chosen.parent_element().iter().for_each(|wires| wires.set_scroll_left(beyond.ceil() as i32));
    }
    focused.and_then(|id| focus(&id));
}
