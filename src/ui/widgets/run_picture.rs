//! The front page's picture of a whole run: five parts that play in turn, a verdict, and a tour.

mod editor;
mod lighting;
mod opened_stage;
mod part;
mod playback;
mod tour;
mod verdict;

use super::button;
use crate::ui::state::{App, app};
use editor::Editor;
use ketgraph_base::choice::Choice;
use ketgraph_messages::figure::run_picture::RunPicture;
use ketgraph_page_logic::draw::run::Part;
use ketgraph_settings as settings;
use leptos::prelude::*;
use playback::Playback;
use tour::Tour;

/// What the picture's pieces share.
#[derive(Clone, Copy)]
struct Scene {
    app: App,
    playback: Playback,
    tour: Tour,
    editor: Editor,
    /// The part whose stage is open.
    opened: Memo<Option<Part>>,
}

impl Scene {
    fn with_picture<T>(self, read: impl FnOnce(&RunPicture) -> T) -> Option<T> {
        self.app.answer.current.read().as_ref()?.picture.as_ref().map(read)
    }

    /// The part that is shown without the others, if one is.
    fn alone(self) -> Option<Part> {
        self.opened.get().or(self.tour.part().filter(|_| self.app.link.view.read().presenting))
    }
}

pub fn run_picture() -> AnyView {
    let app = app();
    let playback = Playback::new();
    let opened = Memo::new(move |_| app.link.view.read().opened_stage.map(opened_stage::part_of));
    let scene = Scene { app, playback, tour: Tour::new(playback), editor: Editor::new(), opened };
    let is_there = Memo::new(move |_| scene.with_picture(|_| ()).is_some());
    Effect::new(move |has_played: Option<bool>| {
        if is_there.get()
            && has_played != Some(true)
            && untrack(|| scene.alone().is_none() && !scene.tour.is_on())
        {
            playback.play_once_a_visit();
        }
        is_there.get() || has_played == Some(true)
    });
    // Whoever changes something wants to see what it does, not to wait.
    let change = Memo::new(move |_| {
        (
            app.link.only(&[settings::QUESTION]),
            app.link.graph.get(),
            app.answer.dragged_threshold.get(),
        )
    });
    Effect::watch(move || change.get(), move |_, _, _| scene.playback.finish(), false);
    let caption = move || {
        if scene.tour.is_on() {
            untrack(|| scene.tour.view())
        } else {
            untrack(|| verdict::view(scene))
        }
    };
    view! {
        <section
            class="run"
            class:touring=move || scene.tour.is_on()
            aria-label="The run"
            data-playing=move || playback.is_playing().to_string()
        >
            <div class="caption">
                {caption}
                {toolbar(scene, is_there)}
            </div>
            <div class="parts" class:single=move || scene.alone().is_some() hidden=move || !is_there.get()>
                {Part::ALL.map(|part| part::view(scene, part))}
                {opened_stage::view()}
            </div>
        </section>
    }
    .into_any()
}

fn toolbar(scene: Scene, is_there: Memo<bool>) -> AnyView {
    let app = scene.app;
    let can_undo = Memo::new(move |_| app.edits.are_allowed() && !app.edits.all().is_empty());
    let add = move || {
        let predicate = untrack(|| app.answer.with(|answer, _| answer.predicate));
        if let Some(predicate) = predicate {
            scene.editor.add_to(predicate);
        }
    };
    view! {
        <div class="toolbar">
            <div hidden=move || !is_there.get()>{scene.playback.view()}</div>
            <div>
                <span hidden=move || !is_there.get()>
                    {button("quiet start-tour", "Take the tour", move || scene.tour.start())}
                    {button("quiet", "Presenter view", move || app.link.set(&[(&settings::PRESENT, true.name())]))}
                    <span hidden=move || !app.edits.are_allowed()>{button("quiet", "Add a fact", add)}</span>
                </span>
                <span hidden=move || !can_undo.get()>{button("quiet", "Undo edit", move || app.edits.undo())}</span>
            </div>
        </div>
    }
    .into_any()
}
