//! One file a page.

mod ask;
mod data;

/// Its name in links, its title and its view.
pub type Page = (&'static str, &'static str, fn() -> leptos::prelude::AnyView);

pub static ALL: &[Page] = &[("ask", "Ask", ask::page), ("data", "Your data", data::page)];
