//! One file a page.

mod ask;
mod data;
mod evaluate;
mod theory;

/// Its name in links, its title and its view.
pub type Page = (&'static str, &'static str, fn() -> leptos::prelude::AnyView);

pub static ALL: &[Page] = &[
    ("ask", "Ask", ask::page),
    ("evaluate", "Evaluate", evaluate::page),
    ("theory", "Theory", theory::page),
    ("data", "Your data", data::page),
];
