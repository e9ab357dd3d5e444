//! The parts that pages are made of.

mod answers;
mod chart;
mod chart_export;
mod chart_tips;
mod control;
mod export;
mod machine;
mod picker;
mod preview;
mod question;
mod sheet;
mod status;
mod table;

pub use answers::answers;
pub use chart::chart;
pub use control::{Slider, control, plain_control};
pub use export::export_button;
pub use machine::{engine_controls, machine};
pub use preview::preview;
pub use question::{graph_choice, question};
pub use sheet::{readings, sheet};
pub use status::{activity, messages};

use leptos::prelude::*;

/// Text from `www/text`, which is part of the product and never comes from a user.
pub fn prose(html: &'static str) -> AnyView {
    view! { <div class="prose" inner_html=html></div> }.into_any()
}

pub fn button(class: &'static str, label: impl Into<String>, press: impl Fn() + 'static) -> AnyView {
    fn boxed(class: &'static str, label: String, press: Box<dyn Fn()>) -> AnyView {
        view! { <button type="button" class=class on:click=move |_| press()>{label}</button> }.into_any()
    }
    boxed(class, label.into(), Box::new(press))
}
