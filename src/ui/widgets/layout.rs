//! The plainest parts of a page.

use crate::ui::state::app;
use ketgraph_base::choice::Choice;
use ketgraph_settings::Panel;
use leptos::prelude::*;
use wasm_bindgen::JsCast;

/// Text from `www/text`, which is part of the product and never comes from a user.
pub fn prose(html: &'static str) -> AnyView {
    view! { <div class="prose" inner_html=html></div> }.into_any()
}

pub fn panel(name: Panel, content: AnyView) -> AnyView {
    let link = app().link;
    view! { <div class="panel" data-panel=name.name() hidden=move || !link.shows(name)>{content}</div> }.into_any()
}

pub fn hero(html: &'static str) -> AnyView {
    panel(Panel::Intro, view! { <div class="hero" inner_html=html></div> }.into_any())
}

/// The settings beside a page's main column.
pub fn margin(controls: AnyView) -> AnyView {
    panel(
        Panel::Settings,
        view! { <aside class="margin" aria-label="Settings">{controls}</aside> }.into_any(),
    )
}

/// Settings that stay in sight above the pictures that they change.
pub fn control_strip(controls: AnyView) -> AnyView {
    view! { <div class="control-strip" role="group" aria-label="Settings">{controls}</div> }
        .into_any()
}

pub fn button(
    class: &'static str,
    label: impl Into<String>,
    press: impl Fn() + 'static,
) -> AnyView {
    view! { <button type="button" class=class on:click=move |_| press()>{label.into()}</button> }
        .into_any()
}

/// Buttons behind a small one. It closes on a choice, on Escape, and on a click elsewhere.
pub fn menu(label: &'static str, items: AnyView) -> AnyView {
    menu_showing("⋯", label, items)
}

pub fn menu_showing(shown: &'static str, label: &'static str, items: AnyView) -> AnyView {
    let details = NodeRef::<leptos::html::Details>::new();
    let close = move || {
        let details = details.get_untracked()?;
        details.remove_attribute("open").ok()?;
        details.first_element_child()?.unchecked_into::<web_sys::HtmlElement>().focus().ok()
    };
    view! {
        <details class="menu" node_ref=details on:keydown=move |event| if event.key() == "Escape" { close(); }>
            <summary aria-label=label title=label>{shown}</summary>
            <div on:click=move |_| _ = close()>{items}</div>
        </details>
    }
    .into_any()
}
