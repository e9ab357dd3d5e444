//! On a narrow screen a lesson is one column, and its simulation stands right below the task at
//! hand.

use super::button;
use super::exercises::Work;
use ketgraph_messages::lessons::{Block, Lesson};
use leptos::prelude::*;

#[derive(Clone, Copy)]
pub struct SimulationPlace {
    lesson: Memo<Lesson>,
    /// The place of that task among the blocks. Without one the simulation comes last.
    task: RwSignal<Option<usize>>,
}

impl SimulationPlace {
    /// It starts at the first task that is not done, and moves only when it is asked to.
    pub fn new(lesson: Memo<Lesson>, work: Work) -> Self {
        let marks = work.marks.get_untracked();
        let blocks = &lesson.read_untracked().blocks;
        let exercises = blocks.iter().enumerate().filter(|entry| entry.1.is_exercise()).zip(marks);
        let mut tasks = exercises.filter(|((_, block), _)| matches!(block, Block::Task { .. }));
        let task = tasks.find(|(_, mark)| !mark.is_done).map(|((place, _), _)| place);
        Self { lesson, task: RwSignal::new(task) }
    }

    /// For CSS. The blocks take the even numbers.
    pub fn order(self) -> String {
        (2 * self.task.get().unwrap_or(self.lesson.read().blocks.len()) + 1).to_string()
    }

    pub fn around(self, block: usize, content: AnyView) -> AnyView {
        let is_task =
            matches!(self.lesson.read_untracked().blocks.get(block), Some(Block::Task { .. }));
        let fetch = move || {
            let is_elsewhere = is_task && self.task.get() != Some(block);
            is_elsewhere.then(|| {
                button("fetch-simulation", "Bring the simulation here", move || self.fetch(block))
            })
        };
        view! {
            <div id=id(block) class:at-hand=move || self.task.get() == Some(block) style:order=(2 * block).to_string()>
                {content}
                {fetch}
            </div>
        }
        .into_any()
    }

    fn fetch(self, block: usize) {
        self.task.set(Some(block));
        // The task moves up or down by the simulation's height.
        request_animation_frame(move || {
            _ = document().get_element_by_id(&id(block)).map(|task| task.scroll_into_view())
        });
    }
}

fn id(block: usize) -> String {
    format!("lesson-block-{block}")
}
