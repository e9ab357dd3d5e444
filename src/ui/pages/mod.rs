//! One file a page.

mod ask;
mod costs;
mod data;
mod evaluate;
mod lessons;
mod steps;
mod theory;

pub use evaluate::keep_results;

/// Its name in links, its title and its view.
pub type Page = (&'static str, &'static str, fn() -> leptos::prelude::AnyView);

pub static ALL: &[Page] = &[
    ("ask", "Ask", ask::page),
    ("steps", "Step through", steps::page),
    ("lessons", "Lessons", lessons::page),
    ("evaluate", "Evaluate", evaluate::page),
    ("theory", "Theory", theory::page),
    ("costs", "Costs", costs::page),
    ("data", "Your data", data::page),
];
