//! Keeps the keyboard's focus on the chosen row, while rows leave and move.

use leptos::html::Div;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Event, FocusOptions, HtmlElement, Node};

/// What the owner last used on the list.
#[derive(Clone, Copy, PartialEq)]
enum Input {
    Keys,
    Pointer,
}

#[derive(Clone, Copy)]
pub struct RowFocus {
    pub list: NodeRef<Div>,
    /// None once the owner has turned to another part of the page.
    input: StoredValue<Option<Input>>,
}

impl RowFocus {
    pub fn new() -> Self {
        let focus = Self { list: NodeRef::new(), input: StoredValue::new(None) };
        for (name, input) in [("keydown", Input::Keys), ("pointerdown", Input::Pointer)] {
            let listener = window_event_listener_untyped(name, move |event| {
                focus.input.set_value(focus.is_in_list(&event).then_some(input));
            });
            on_cleanup(move || listener.remove());
        }
        focus
    }

    /// The window hears of a key only after its row may have left.
    pub fn note_key(self) {
        self.input.set_value(Some(Input::Keys));
    }

    /// By the event's path, since its row may have left by now.
    fn is_in_list(self, event: &Event) -> bool {
        self.list.get_untracked().is_some_and(|list| event.composed_path().includes(&list, 0))
    }

    /// To be called when the rows or the choice have changed. It waits until they are drawn.
    pub fn restore(self) {
        queue_microtask(move || _ = self.move_to_chosen());
    }

    fn move_to_chosen(self) -> Option<()> {
        let input = self.input.try_get_value()??;
        let list = self.list.get_untracked()?;
        let focused: Node = document().active_element()?.into();
        let is_lost = focused == document().body()?.into();
        let row = list.query_selector("tr[data-chosen]").ok()?;
        let is_in_place = row.as_ref().is_none_or(|row| row.contains(Some(&focused)));
        if !is_lost && (is_in_place || !list.contains(Some(&focused))) {
            return None;
        }
        // An empty list takes the focus itself, so that U still undoes.
        let target = row.and_then(|row| row.query_selector("button").ok()?).unwrap_or(list.into());
        let options = FocusOptions::new();
        options.set_prevent_scroll(input == Input::Pointer);
        target.unchecked_ref::<HtmlElement>().focus_with_options(&options).ok()
    }
}
