//! The picture of a whole run on Ask: five parts, and what was guessed.

mod editor;
mod lighting;
mod opened_stage;
mod part;
mod verdict;

use super::button;
use crate::ui::state::{App, app};
use editor::Editor;
use ketgraph_messages::figure::run_picture::RunPicture;
use ketgraph_page_logic::draw::run::Part;
use leptos::prelude::*;

/// What the picture's pieces share.
#[derive(Clone, Copy)]
struct Scene {
    app: App,
    editor: Editor,
    /// The part whose stage is open.
    opened: Memo<Option<Part>>,
}

impl Scene {
    fn with_picture<T>(self, read: impl FnOnce(&RunPicture) -> T) -> Option<T> {
        self.app.answer.current.read().as_ref()?.picture.as_ref().map(read)
    }
}

pub fn run_picture() -> AnyView {
    let app = app();
    let opened = Memo::new(move |_| app.link.view.read().opened_stage.map(opened_stage::part_of));
    let scene = Scene { app, editor: Editor::new(), opened };
    let is_there = Memo::new(move |_| scene.with_picture(|_| ()).is_some());
    view! {
        <section class="run" aria-label="The run">
            <div class="caption">
                {verdict::view(scene)}
                {toolbar(scene, is_there)}
            </div>
            <div class="parts" class:single=move || opened.get().is_some() hidden=move || !is_there.get()>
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
            <span hidden=move || !is_there.get() || !app.edits.are_allowed()>{button("quiet", "Add a fact", add)}</span>
            <span hidden=move || !can_undo.get()>{button("quiet", "Undo edit", move || app.edits.undo())}</span>
        </div>
    }
    .into_any()
}
