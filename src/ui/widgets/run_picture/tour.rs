//! Cards that lead a newcomer through the picture. The presenter view shows the same cards in large
//! type.

use super::playback::Playback;
use crate::ui::browser::{matches_media, may_take_focus};
use crate::ui::state::{App, app};
use crate::ui::widgets::button;
use crate::ui::widgets::terms::with_terms;
use ketgraph_page_logic::draw::run::Part;
use ketgraph_settings as settings;
use leptos::prelude::*;
use web_sys::{Element, KeyboardEvent};

/// Cards with an empty line between. A card's first line is the number of its part or a dash, then
/// its title.
const CARDS: &str = include_str!("../../../../www/text/tour.txt");

struct Card {
    part: Option<Part>,
    title: &'static str,
    text: &'static str,
}

fn card(place: usize) -> Option<Card> {
    let (heading, text) = CARDS.split("\n\n").nth(place)?.split_once('\n')?;
    let (number, title) = heading.split_once(' ')?;
    Some(Card {
        part: number.parse::<usize>().ok().map(|number| Part::ALL[number - 1]),
        title,
        text,
    })
}

#[derive(Clone, Copy)]
pub struct Tour {
    app: App,
    playback: Playback,
    place: RwSignal<Option<usize>>,
    is_on: Memo<bool>,
}

impl Tour {
    pub fn new(playback: Playback) -> Self {
        let app = app();
        let place = RwSignal::new(None);
        let tour = Self { app, playback, place, is_on: Memo::new(move |_| place.read().is_some()) };
        let is_presenting = Memo::new(move |_| app.link.view.read().presenting);
        Effect::new(move || {
            tour.show(is_presenting.get().then(|| place.get_untracked().unwrap_or(0)))
        });
        let keys = window_event_listener(leptos::ev::keydown, move |event| tour.press(&event));
        on_cleanup(move || keys.remove());
        tour
    }

    pub fn is_on(self) -> bool {
        self.is_on.get()
    }

    pub fn part(self) -> Option<Part> {
        card(self.place.get()?)?.part
    }

    pub fn start(self) {
        self.app.link.clear(&settings::OPEN);
        self.show(Some(0));
    }

    fn end(self) {
        self.app.link.clear(&settings::PRESENT);
        self.show(None);
    }

    fn show(self, place: Option<usize>) {
        if place == self.place.get_untracked() {
            return;
        }
        self.place.set(place);
        // The first card asks the question, so the picture must not answer it yet.
        if place == Some(0) {
            return self.playback.rewind();
        }
        let Some(part) = untrack(|| self.part()) else { return self.playback.finish() };
        self.playback.play_part(part);
        if let Ok(Some(element)) =
            document().query_selector(&format!("[data-part='{}']", part as usize + 1))
            && matches_media("(max-width: 63.99rem)")
        {
            element.scroll_into_view();
        }
    }

    fn step(self, change: isize) {
        let next = self.place.get_untracked().and_then(|place| place.checked_add_signed(change));
        if next.and_then(card).is_some() {
            self.show(next);
        }
    }

    /// Keys that a control or a drawing uses are left to it.
    fn press(self, event: &KeyboardEvent) {
        let is_taken = event.default_prevented()
            || event_target::<Element>(event).matches("input, select") == Ok(true);
        match event.key().as_str() {
            _ if is_taken || event.alt_key() || !self.is_on.get_untracked() => return,
            "ArrowRight" | "PageDown" => self.step(1),
            "ArrowLeft" | "PageUp" => self.step(-1),
            "Escape" if event_target::<Element>(event).matches("dfn") != Ok(true) => self.end(),
            _ => return,
        }
        event.prevent_default();
    }

    pub fn view(self) -> AnyView {
        let place = move || self.place.get().unwrap_or(0);
        let count = CARDS.split("\n\n").count();
        let words = move || {
            let Card { title, text, .. } = card(place())?;
            Some(view! { <p class="guess">{title}</p><p class="reason">{with_terms(text)}</p> })
        };
        let onward = NodeRef::<leptos::html::Button>::new();
        onward.on_load(|button| {
            if may_take_focus() {
                _ = button.focus();
            }
        });
        let is_last = move || place() + 1 == count;
        view! {
            <div class="tour" role="group" aria-label="Tour">
                <div aria-live="polite">{words}</div>
                <div class="turns">
                    {button("", "Back", move || self.step(-1))}
                    <button
                        type="button"
                        class="primary"
                        node_ref=onward
                        on:click=move |_| if untrack(is_last) { self.end() } else { self.step(1) }
                    >
                        {move || if is_last() { "Done" } else { "Next" }}
                    </button>
                    <span class="help">{move || format!("{} of {count}", place() + 1)}</span>
                    {button("quiet", "Close", move || self.end())}
                </div>
            </div>
        }
        .into_any()
    }
}
