//! The front page: one story, a beat at a time. The reader moves on by scrolling, a press or a key.

mod picture;

use crate::ui::state::{App, History, StoryState, app};
use crate::ui::widgets::{alert, button};
use ketgraph_base::choice::Choice;
use ketgraph_page_logic::story::{Beat, Control, words};
use ketgraph_settings::{self as settings, Page};
use leptos::html::Div;
use leptos::prelude::*;
use web_sys::{Element, KeyboardEvent};

const LAST: usize = Beat::ALL.len();

fn go(app: App, number: usize) {
    let number = Beat::numbered(number).number().to_string();
    app.link.change(History::SameStep, |settings| settings.set_or_clear(&settings::BEAT, &number));
}

fn turn(app: App, change: isize) {
    let now = Beat::numbered(app.link.settings.read_untracked().beat());
    go(app, now.number().saturating_add_signed(change));
}

/// Keys that a control uses are left to it.
fn press(app: App, event: &KeyboardEvent) {
    let is_on = |selector| event_target::<Element>(event).matches(selector) == Ok(true);
    if event.default_prevented() || event.alt_key() || event.ctrl_key() || event.meta_key() {
        return;
    }
    match event.key().as_str() {
        "PageDown" => turn(app, 1),
        "PageUp" => turn(app, -1),
        "Escape" => app.link.clear(&settings::PRESENT),
        _ if is_on("input, select, textarea") => return,
        "ArrowRight" | "ArrowDown" => turn(app, 1),
        "ArrowLeft" | "ArrowUp" => turn(app, -1),
        " " if !is_on("button, summary") => turn(app, 1),
        "Home" => go(app, 1),
        "End" => go(app, LAST),
        _ => return,
    }
    event.prevent_default();
}

/// The pixels that the reader scrolls from one beat to the next.
fn scroll_a_beat(scroller: &Element) -> f64 {
    f64::from(scroller.scroll_height() - scroller.client_height()).max(1.0) / (LAST - 1) as f64
}

fn scrolled_to(scroller: &Element) -> Beat {
    Beat::numbered(
        1 + (f64::from(scroller.scroll_top()) / scroll_a_beat(scroller)).round() as usize,
    )
}

fn with_stress(text: &str) -> AnyView {
    let part = |(place, part): (usize, &str)| {
        let part = part.to_owned();
        if place % 2 == 1 { view! { <em>{part}</em> }.into_any() } else { part.into_any() }
    };
    text.split('*').enumerate().map(part).collect_view().into_any()
}

fn slider(
    state: StoryState,
    beat: Beat,
    control: Control,
    position: RwSignal<Option<usize>>,
) -> AnyView {
    let now = move || position.get().unwrap_or(control.start).clamp(control.least, control.most);
    let shown = move || Some(beat.shown_value(state.story.read().as_ref()?, now()));
    view! {
        <label class="story-control">
            <span>{control.label}</span>
            <input
                type="range"
                min=control.least.to_string()
                max=control.most.to_string()
                aria-valuetext=shown
                prop:value=move || now().to_string()
                on:input=move |event| position.set(event_target_value(&event).parse().ok())
            />
            <b>{shown}</b>
        </label>
    }
    .into_any()
}

fn doors(app: App) -> AnyView {
    let door = move |page: Page, title: &'static str, about: &'static str| {
        let address =
            move || app.link.address_leaving(page, &[&settings::PRESENT, &settings::BEAT]);
        view! { <a href=address><b>{title}</b><span>{about}</span></a> }
    };
    let present =
        move || app.link.set(&[(&settings::PRESENT, true.name()), (&settings::BEAT, "1")]);
    view! {
        <div class="doors">
            {door(Page::Ask, "Ask your own question", "Hide any fact, and see whether it comes back")}
            {door(Page::Steps, "Follow one shot", "The ten steps of the algorithm, qubit by qubit")}
            {door(Page::Data, "Open your own file", "Find what your table or graph is missing")}
        </div>
        <p class="help">
            "The facts are from world-countries, under the Open Database License. "
            <span hidden=move || app.link.view.read().presenting>{button("quiet", "Presenter view", present)}</span>
        </p>
    }
    .into_any()
}

pub fn page() -> AnyView {
    let app = app();
    let state = StoryState::keep_fresh(app);
    let beat = state.beat;
    let position = RwSignal::new(None);
    let scroller = NodeRef::<Div>::new();
    Effect::new(move || {
        position.set(None);
        let beat = beat.get();
        if let Some(scroller) = scroller.get().filter(|scroller| scrolled_to(scroller) != beat) {
            scroller
                .set_scroll_top((scroll_a_beat(&scroller) * beat as usize as f64).round() as i32);
        }
    });
    let scrolled = move |_| {
        if let Some(scroller) = scroller.get_untracked() {
            go(app, scrolled_to(&scroller).number());
        }
    };
    let keys = window_event_listener(leptos::ev::keydown, move |event| press(app, &event));
    on_cleanup(move || keys.remove());

    let said =
        Memo::new(move |_| words(beat.get(), state.story.read().as_ref(), state.costs.get()));
    let control =
        Memo::new(move |_| Some((beat.get(), beat.get().control(state.story.read().as_ref()?)?)));
    let is_last = Memo::new(move |_| beat.get() == Beat::Doors);
    let dot = move |own: Beat| view! { <i class:passed=move || own <= beat.get()></i> };
    let problem = move || {
        state.problem.get().or_else(|| app.graph.failure.get().map(|failure| failure.message()))
    };
    view! {
        <div class="story" class:presenting=move || app.link.view.read().presenting data-beat=move || beat.get().number() node_ref=scroller on:scroll=scrolled>
            <div class="story-stage">
                {picture::view(state, position, said, move |places| turn(app, places))}
                <div class="story-words">
                    <div aria-live="polite" aria-atomic="true">
                        <h1>{move || said.read().title.clone()}</h1>
                        <p>{move || with_stress(&said.read().text)}</p>
                    </div>
                    {move || control.get().map(|(beat, control)| slider(state, beat, control, position))}
                    {move || is_last.get().then(|| doors(app))}
                    {alert(problem, true)}
                </div>
                <div class="story-turns">
                    <button type="button" aria-disabled=move || (beat.get() == Beat::Graph).to_string() on:click=move |_| turn(app, -1)>"Back"</button>
                    <span role="img" aria-label=move || format!("Part {} of {LAST}", beat.get().number())>{Beat::ALL.map(dot)}</span>
                    <button type="button" class:primary=move || !is_last.get() on:click=move |_| if is_last.get_untracked() { go(app, 1) } else { turn(app, 1) }>
                        {move || if is_last.get() { "Again" } else { "Next" }}
                    </button>
                </div>
            </div>
            {(1..LAST).map(|_| view! { <div class="story-step"></div> }).collect_view()}
        </div>
    }
    .into_any()
}
