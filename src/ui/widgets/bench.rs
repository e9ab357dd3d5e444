//! Shows the bench, which a worker draws, and carries out what its controls ask for.

use super::{alert, messages};
use crate::ui::browser::focus;
use crate::ui::state::{History, LinkState, ReportState, app};
use ketgraph_base::choice::Choice;
use ketgraph_page_logic::bench::{BenchEditor, Operation};
use ketgraph_settings::Settings;
use ketgraph_settings::blocks::Control;
use leptos::html::Div;
use leptos::prelude::*;
use std::time::Duration;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlInputElement};

const CLICK_DELAY: Duration = Duration::from_millis(30);

/// The circuit in the link, and the steps that Undo can take back.
#[derive(Clone, Copy)]
pub struct Bench {
    link: LinkState,
    editor: RwSignal<BenchEditor>,
}

impl Bench {
    pub fn new() -> Self {
        Self { link: app().link, editor: RwSignal::default() }
    }

    pub fn apply(self, operation: Operation) {
        self.link
            .change(History::NewStep, |settings| self.editor.write().apply(settings, operation));
    }

    pub fn view(self, state: ReportState) -> AnyView {
        let drawn = StoredValue::new(Settings::default());
        let operate = move |element: &Element, value: &str| {
            let control = Control::named(&element.get_attribute("data-control")?)?;
            let operation = Operation::of(control, value, &drawn.read_value())?;
            self.apply(operation);
            Some(())
        };
        let press = move |event| {
            let button = button_at(&event)?;
            operate(&button, &button.get_attribute("value").unwrap_or_default())
        };
        let change = move |event| {
            let control = event_target::<Element>(&event);
            let is_valid = control.dyn_ref().is_none_or(HtmlInputElement::report_validity);
            is_valid.then(|| operate(&control, &event_target_value(&event)))
        };
        let held_press = press_until_release();
        let holder = NodeRef::<Div>::new();
        Effect::new(move |shown: Option<Option<String>>| {
            let holder = holder.get()?;
            let shown = shown.flatten();
            if held_press.read().is_some() {
                return shown;
            }
            let markup = state.report.read().markup.clone().unwrap_or_default();
            drawn.set_value(state.settings().unwrap_or_default());
            if shown.as_ref() != Some(&markup) {
                replace(&holder, &markup);
            }
            if let Ok(Some(undo)) = holder.query_selector("#bench-undo") {
                _ = undo
                    .set_attribute("aria-disabled", &(!self.editor.read().can_undo()).to_string());
            }
            Some(markup)
        });
        view! {
            {alert(move || state.problem.get(), true)}
            <div
                class="bench"
                class:stale=state.is_stale
                node_ref=holder
                on:pointerdown=move |event| held_press.set(button_at(&event).map(|_| event.time_stamp()))
                on:click=move |event| _ = press(event)
                on:change=move |event| _ = change(event)
            ></div>
            {messages("notes", move || state.report.read().notes.clone())}
        }
        .into_any()
    }
}

fn button_at(event: &web_sys::MouseEvent) -> Option<Element> {
    event_target::<Element>(event).closest("button").ok()?
}

/// A button that is replaced while it is pressed gets no click, so drawing waits while this holds
/// the time of a press.
fn press_until_release() -> RwSignal<Option<f64>> {
    let held_press = RwSignal::new(None);
    for name in ["pointerup", "pointercancel"] {
        // The click comes after these, and after a touch a little later.
        let release = move |_| {
            let press = held_press.get_untracked();
            let end =
                move || _ = held_press.try_update(|held| held.take_if(|held| Some(*held) == press));
            set_timeout(end, CLICK_DELAY);
        };
        let listener = window_event_listener_untyped(name, release);
        on_cleanup(move || listener.remove());
    }
    held_press
}

/// The focus stays on the control of the same id, and the chosen block stays in sight.
fn replace(holder: &Element, markup: &str) {
    let focused = document()
        .active_element()
        .filter(|element| holder.contains(Some(element)))
        .map(|element| element.id());
    holder.set_inner_html(markup);
    if let Ok(Some(chosen)) = holder.query_selector(".bench-wires [aria-pressed=true]") {
        let beyond =
            chosen.get_bounding_client_rect().right() - holder.get_bounding_client_rect().right();
        if let Some(wires) = &chosen.parent_element() {
            wires.set_scroll_left(beyond.ceil() as i32);
        }
    }
    focused.and_then(|id| focus(&id));
}
