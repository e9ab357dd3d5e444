//! A lesson's text: prose, exercises, and a worked solution.

mod number;
mod prediction;
mod task;

use super::button;
use super::terms::dismiss_tip;
use crate::ui::state::{History, ReportState, app};
use ketgraph_messages::lessons::Block;
use ketgraph_page_logic::course::Attempt;
use ketgraph_page_logic::progress::{Mark, Mode};
use ketgraph_settings::Settings;
use leptos::prelude::*;

fn markup(html: String) -> AnyView {
    view! { <div class="prose" on:keydown=dismiss_tip inner_html=html></div> }.into_any()
}

/// A student's work on one lesson.
#[derive(Clone, Copy)]
pub struct Work {
    pub marks: Signal<Vec<Mark>>,
    pub record: Callback<Attempt>,
    pub mode: Mode,
}

impl Work {
    pub fn unrecorded() -> Self {
        let marks = RwSignal::new(Vec::new());
        let record = Callback::new(move |attempt: Attempt| attempt.enter_in(&mut marks.write()));
        Self { marks: marks.into(), record, mode: Mode::Practice }
    }

    pub fn is_tried(self, exercise: usize) -> bool {
        Slot { work: self, exercise }.mark().is_tried()
    }
}

/// One exercise's place among the marks.
#[derive(Clone, Copy)]
struct Slot {
    work: Work,
    exercise: usize,
}

impl Slot {
    fn mark(self) -> Mark {
        self.work.marks.read().get(self.exercise).copied().unwrap_or_default()
    }

    fn is_graded(self) -> bool {
        self.work.mode == Mode::Graded
    }

    fn record(self, choice: Option<u8>, is_right: bool) {
        self.work.record.run(Attempt { exercise: self.exercise, choice, is_right });
    }

    fn frame(
        self,
        class: &'static str,
        title: &'static str,
        is_passed: Signal<bool>,
        content: AnyView,
    ) -> AnyView {
        let grade = move || match self.mark() {
            Mark { attempts: 0, .. } => "Only your first attempt counts.",
            Mark { attempts: 1, is_done: true, .. } => "This counts.",
            _ => "This does not count, but you can go on trying.",
        };
        view! {
            <fieldset class=format!("exercise {class}") data-passed=move || is_passed.get().to_string()>
                <legend>{title}</legend>
                {content}
                {self.is_graded().then(|| view! { <p class="help">{grade}</p> })}
            </fieldset>
        }
        .into_any()
    }
}

/// What follows a prediction that explains its options waits for a choice, as it may give the
/// answer away.
pub fn blocks(blocks: Vec<Block>, pictures: ReportState, work: Work) -> Vec<AnyView> {
    let solution_of = |block: &Block| {
        if let Block::Task { solution, .. } = block { Some(solution.clone()) } else { None }
    };
    let solutions: Vec<Settings> = blocks.iter().filter_map(solution_of).collect();
    let mut exercises = 0;
    let mut waits_for = None;
    let show = |block: Block| {
        let slot = Slot { work, exercise: exercises };
        exercises += usize::from(block.is_exercise());
        let awaited = waits_for;
        let content = match block {
            Block::Prose(html) => markup(html),
            Block::Prediction(prediction) => {
                if prediction.options.iter().any(|option| option.explanation.is_some()) {
                    waits_for = Some(slot.exercise);
                }
                prediction::view(slot, prediction)
            }
            Block::Task { text, check, .. } => task::view(slot, text, check, pictures),
            Block::Number(question) => number::view(slot, question),
            Block::Solution(html) => solution(html, solutions.clone(), work),
        };
        view! { <div hidden=move || awaited.is_some_and(|exercise| !work.is_tried(exercise))>{content}</div> }
            .into_any()
    };
    blocks.into_iter().map(show).collect()
}

fn solution(html: String, solutions: Vec<Settings>, work: Work) -> AnyView {
    let link = app().link;
    let is_due = Memo::new(move |_| {
        work.mode == Mode::Practice || work.marks.read().iter().all(|mark| mark.is_tried())
    });
    let has_several = solutions.len() > 1;
    let set_up = move |(number, solution): (usize, Settings)| {
        let label =
            if has_several { format!("Set up task {number}") } else { "Set it up for me".into() };
        button("", label, move || {
            link.change(History::NewStep, |settings| {
                settings.overlay(&solution);
                Ok(())
            })
        })
    };
    let content = move || {
        if !is_due.get() {
            view! { <p class="help">"The worked solution appears when you have tried every exercise."</p> }.into_any()
        } else {
            view! {
                <details class="solution">
                    <summary>"Worked solution"</summary>
                    {markup(html.clone())}
                    <div class="actions">{(1..).zip(solutions.clone()).map(set_up).collect_view()}</div>
                </details>
            }
            .into_any()
        }
    };
    content.into_any()
}
