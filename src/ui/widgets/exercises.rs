//! A lesson's text: prose, a prediction, a task that the simulation checks, and a worked solution.

use super::button;
use crate::lessons::{Block, Check};
use crate::settings::Settings;
use crate::ui::state::{History, ReportState, app};
use leptos::prelude::*;

fn markup(html: String) -> AnyView {
    view! { <div class="prose" inner_html=html></div> }.into_any()
}

/// `controls` go into the first task.
pub fn blocks(blocks: Vec<Block>, pictures: ReportState, mut controls: Option<AnyView>) -> Vec<AnyView> {
    let solutions = blocks
        .iter()
        .filter_map(|block| if let Block::Task { solution, .. } = block { Some(solution.clone()) } else { None });
    let solutions: Vec<Settings> = solutions.collect();
    let show = |(index, block)| match block {
        Block::Prose(html) => markup(html),
        Block::Prediction { question, options } => prediction(index, question, options),
        Block::Task { text, check, .. } => task(text, check, pictures, controls.take()),
        Block::Solution(html) => solution(html, solutions.clone()),
    };
    blocks.into_iter().enumerate().map(show).collect()
}

fn prediction(index: usize, question: String, options: Vec<(String, bool)>) -> AnyView {
    let chosen = RwSignal::new(None);
    let option = move |(html, right): (String, bool)| {
        view! {
            <label>
                <input type="radio" name=format!("prediction-{index}") on:change=move |_| chosen.set(Some(right)) />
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
            {options.into_iter().map(option).collect_view()}
            <p class="verdict" role="status">{verdict}</p>
        </fieldset>
    }
    .into_any()
}

fn task(text: String, check: Check, pictures: ReportState, controls: Option<AnyView>) -> AnyView {
    let state = Memo::new(move |_| {
        let report = pictures.report.read();
        let (statistic, passes) = check.apply(&report).filter(|_| pictures.problem.read().is_none())?;
        Some((passes, format!("{}: {}.", statistic.label, statistic.shown)))
    });
    let verdict =
        move || state.get().map(|(passed, number)| format!("{} {number}", if passed { "Done." } else { "Not yet." }));
    view! {
        <fieldset class="exercise task" data-passed=move || state.get().is_some_and(|state| state.0).to_string()>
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
