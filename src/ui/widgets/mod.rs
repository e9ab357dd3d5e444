//! The parts that pages are made of.

mod answers;
mod chart;
mod chart_export;
mod chart_patch;
mod chart_tips;
mod circuit_map;
mod control;
mod exercises;
mod export;
mod machine;
mod observe;
mod picker;
mod preview;
mod question;
mod share;
mod sheet;
mod status;
mod table;
mod why;

pub use answers::answers;
pub use chart::chart;
pub use circuit_map::circuit_map;
pub use control::{Slider, control};
pub use exercises::blocks;
pub use export::export_button;
pub use machine::{engine_controls, machine, setting};
pub use preview::preview;
pub use question::{graph_choice, question};
pub use share::share;
pub use sheet::{part_of_sheet, readings, sheet};
pub use status::{activity, messages};
pub use why::why;

use leptos::prelude::*;

/// Text from `www/text`, which is part of the product and never comes from a user.
pub fn prose(html: &'static str) -> AnyView {
    view! { <div class="prose" inner_html=html></div> }.into_any()
}

/// A part of a page that a link's `panels` may leave out.
pub fn panel(name: &'static str, content: AnyView) -> AnyView {
    let app = super::state::app();
    view! { <div class="panel" data-panel=name hidden=move || !app.shows(name)>{content}</div> }.into_any()
}

pub fn hero(html: &'static str) -> AnyView {
    panel("intro", view! { <div class="hero" inner_html=html></div> }.into_any())
}

/// The settings beside a page's main column.
pub fn margin(controls: AnyView) -> AnyView {
    panel("settings", view! { <aside class="machine" aria-label="Settings">{controls}</aside> }.into_any())
}

pub fn button(class: &'static str, label: impl Into<String>, press: impl Fn() + 'static) -> AnyView {
    fn boxed(class: &'static str, label: String, press: Box<dyn Fn()>) -> AnyView {
        view! { <button type="button" class=class on:click=move |_| press()>{label}</button> }.into_any()
    }
    boxed(class, label.into(), Box::new(press))
}
