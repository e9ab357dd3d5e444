//! A lesson's text: prose, a prediction, a task that the simulation checks, and a worked solution.

use super::button;
use crate::lessons::progress::Mark;
use crate::lessons::{Block, Check};
use crate::settings::Settings;
use crate::ui::state::{History, ReportState, app};
use leptos::prelude::*;

fn markup(html: String) -> AnyView {
    view! { <div class="prose" inner_html=html></div> }.into_any()
}

pub type Marks = RwSignal<Vec<Mark>>;

pub fn is_exercise(block: &Block) -> bool {
    matches!(block, Block::Prediction { .. } | Block::Task { .. })
}

/// One exercise's place among the marks.
#[derive(Clone, Copy)]
struct Slot(Marks, usize);

impl Slot {
    fn get(self) -> Mark {
        self.0.read().get(self.1).copied().unwrap_or_default()
    }

    /// What is done stays done.
    fn record(self, choice: Option<u8>, is_right: bool) {
        self.0.update(|marks| {
            marks.resize(marks.len().max(self.1 + 1), Mark::default());
            marks[self.1] = Mark { choice, is_done: is_right || marks[self.1].is_done };
        });
    }
}

/// `controls` go into the first task.
pub fn blocks(blocks: Vec<Block>, pictures: ReportState, mut controls: Option<AnyView>, marks: Marks) -> Vec<AnyView> {
    let solutions = blocks
        .iter()
        .filter_map(|block| if let Block::Task { solution, .. } = block { Some(solution.clone()) } else { None });
    let solutions: Vec<Settings> = solutions.collect();
    let mut exercises = 0;
    let show = |block| {
        let slot = Slot(marks, exercises);
        exercises += usize::from(is_exercise(&block));
        match block {
            Block::Prose(html) => markup(html),
            Block::Prediction { question, options } => prediction(slot, question, options),
            Block::Task { text, check, .. } => task(slot, text, check, pictures, controls.take()),
            Block::Solution(html) => solution(html, solutions.clone()),
        }
    };
    blocks.into_iter().map(show).collect()
}

fn prediction(slot: Slot, question: String, options: Vec<(String, bool)>) -> AnyView {
    let rights: Vec<bool> = options.iter().map(|option| option.1).collect();
    let chosen = Memo::new(move |_| rights.get(usize::from(slot.get().choice?)).copied());
    let option = move |(place, (html, right)): (u8, (String, bool))| {
        view! {
            <label>
                <input
                    type="radio"
                    name=format!("prediction-{}", slot.1)
                    prop:checked=move || slot.get().choice == Some(place)
                    on:change=move |_| slot.record(Some(place), right)
                />
                <span inner_html=html></span>
            </label>
        }
    };
    let verdict = move || {
        chosen
            .get()
            .map(|right| if right { "Right." } else { "Not quite. Watch what happens in the task, then choose again." })
    };
    view! {
        <fieldset class="exercise prediction" data-passed=move || (chosen.get() == Some(true)).to_string()>
            <legend>"Predict"</legend>
            {markup(question)}
            {(0..).zip(options).map(option).collect_view()}
            <p class="verdict" role="status">{verdict}</p>
        </fieldset>
    }
    .into_any()
}

fn task(slot: Slot, text: String, check: Check, pictures: ReportState, controls: Option<AnyView>) -> AnyView {
    let state = Memo::new(move |_| {
        let report = pictures.report.read();
        let (statistic, passes) = check.apply(&report).filter(|_| pictures.problem.read().is_none())?;
        Some((passes, format!("{}: {}.", statistic.label, statistic.shown)))
    });
    Effect::new(move || {
        if state.get().is_some_and(|state| state.0) && !untrack(|| slot.get().is_done) {
            slot.record(None, true);
        }
    });
    let verdict = move || match (state.get(), slot.get().is_done) {
        (Some((true, number)), _) => format!("Done. {number}"),
        (Some((false, number)), false) => format!("Not yet. {number}"),
        (state, true) => format!("Done earlier. {}", state.unwrap_or_default().1),
        (None, false) => String::new(),
    };
    view! {
        <fieldset class="exercise task" data-passed=move || slot.get().is_done.to_string()>
            <legend>"Try it"</legend>
            {markup(text)}
            <div class="task-controls">{controls}</div>
            <p class="verdict" role="status">{verdict}</p>
        </fieldset>
    }
    .into_any()
}

fn solution(html: String, solutions: Vec<Settings>) -> AnyView {
    let app = app();
    let apply = move || {
        app.link.change(History::NewStep, |settings| {
            solutions.iter().for_each(|solution| settings.overlay(solution));
            Ok(())
        })
    };
    view! {
        <details class="solution">
            <summary>"Worked solution"</summary>
            {markup(html)}
            {button("", "Set it up for me", apply)}
        </details>
    }
    .into_any()
}
