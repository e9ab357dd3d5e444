//! The picture's time: playing, pausing and scrubbing.

use crate::ui::browser::prefers_reduced_motion;
use ketgraph_page_logic::draw::run::Part;
use leptos::prelude::*;
use std::cell::Cell;

/// The second at which each part begins, and at which the last one ends.
const STARTS: [f64; 6] = [0.0, 1.5, 3.5, 6.0, 7.5, 11.0];
const END: f64 = STARTS[5];
/// A hidden tab gets no frames, and goes on from where it was.
const LONGEST_FRAME: f64 = 0.25;

thread_local! {
    static HAS_PLAYED: Cell<bool> = const { Cell::new(false) };
}

#[derive(Clone, Copy)]
pub struct Playback {
    seconds: RwSignal<f64>,
    /// Some while playing: where it will stop.
    until: RwSignal<Option<f64>>,
}

fn now() -> f64 {
    window().performance().map_or(0.0, |performance| performance.now() / 1000.0)
}

impl Playback {
    pub fn new() -> Self {
        let playback = Self { seconds: RwSignal::new(END), until: RwSignal::new(None) };
        Effect::new(move |waiting: Option<Option<AnimationFrameRequestHandle>>| {
            if let Some(request) = &waiting.flatten() {
                request.cancel();
            }
            let until = playback.until.get()?;
            let seconds = playback.seconds.get();
            let asked_at = now();
            let advance = move || {
                let reached = until.min(seconds + (now() - asked_at).min(LONGEST_FRAME));
                playback.seconds.try_set(reached);
                if reached == until {
                    playback.until.try_set(None);
                }
            };
            request_animation_frame_with_handle(advance).ok()
        });
        playback
    }

    pub fn is_playing(self) -> bool {
        self.until.read().is_some()
    }

    pub fn is_over(self) -> bool {
        self.seconds.get() >= END
    }

    /// The part that is under way, unless all are over.
    pub fn part(self) -> Option<Part> {
        Part::ALL.into_iter().find(|&part| self.seconds.get() < STARTS[part as usize + 1])
    }

    /// From 0 to 1; None before the part begins.
    pub fn progress(self, part: Part) -> Option<f64> {
        let start = STARTS[part as usize];
        let end = STARTS[part as usize + 1];
        let share = (self.seconds.get() - start) / (end - start);
        (share > 0.0 || start == 0.0).then_some(share.min(1.0))
    }

    fn go_to(self, seconds: f64, until: Option<f64>) {
        self.seconds.set(seconds);
        self.until.set(until);
    }

    /// To where only the known facts are drawn.
    pub fn rewind(self) {
        self.go_to(STARTS[1], None);
    }

    pub fn finish(self) {
        self.go_to(END, None);
    }

    pub fn play_once_a_visit(self) {
        if !HAS_PLAYED.replace(true) && !prefers_reduced_motion() {
            self.go_to(0.0, Some(END));
        }
    }

    pub fn play_part(self, part: Part) {
        let start = STARTS[part as usize];
        let end = STARTS[part as usize + 1];
        if prefers_reduced_motion() { self.go_to(end, None) } else { self.go_to(start, Some(end)) }
    }

    pub fn view(self) -> AnyView {
        let toggle = move |_| match untrack(|| (self.is_playing(), self.is_over())) {
            (true, _) => self.until.set(None),
            (false, true) => self.go_to(0.0, Some(END)),
            (false, false) => self.until.set(Some(END)),
        };
        let label = Memo::new(move |_| match (self.is_playing(), self.is_over()) {
            (true, _) => "Pause",
            (false, true) => "Play again",
            (false, false) => "Play",
        });
        let place = Memo::new(move |_| {
            self.part().map_or("the end".into(), |part| format!("part {} of 5", part as usize + 1))
        });
        view! {
            <button type="button" on:click=toggle>{label}</button>
            <input
                type="range"
                aria-label="Moment of the run"
                aria-valuetext=place
                min="0"
                max=END.to_string()
                step="0.1"
                prop:value=move || self.seconds.get()
                on:input=move |event| self.go_to(event_target_value(&event).parse().unwrap_or(END), None)
            />
        }
        .into_any()
    }
}
