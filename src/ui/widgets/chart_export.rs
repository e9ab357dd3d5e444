//! Saving a figure as SVG, PNG or CSV.

use crate::ui::browser::text_blob;
use crate::ui::scripts::download;
use ketgraph_messages::figure::{Figure, Tone};
use ketgraph_page_logic::draw::{draw, escape};
use leptos::prelude::{document, window};
use wasm_bindgen::prelude::*;
use web_sys::{Blob, CanvasRenderingContext2d, HtmlCanvasElement, HtmlImageElement};

const PIXELS_PER_POINT: u32 = 3;

pub fn save_csv(figure: &Figure, stem: &str, _width: f64) -> Option<()> {
    download(&format!("{stem}.csv"), &text_blob(&figure.table().csv(), "text/csv")?);
    Some(())
}

pub fn save_svg(figure: &Figure, stem: &str, width: f64) -> Option<()> {
    download(&format!("{stem}.svg"), &text_blob(&standalone_svg(figure, width)?, "image/svg+xml")?);
    Some(())
}

pub fn save_png(figure: &Figure, stem: &str, width: f64) -> Option<()> {
    let image = HtmlImageElement::new().ok()?;
    let name = format!("{stem}.png");
    image.set_src(&format!(
        "data:image/svg+xml,{}",
        js_sys::encode_uri_component(&standalone_svg(figure, width)?)
    ));
    leptos::task::spawn_local(async move {
        if wasm_bindgen_futures::JsFuture::from(image.decode()).await.is_ok() {
            save_image(&image, name);
        }
    });
    Some(())
}

fn save_image(image: &HtmlImageElement, name: String) -> Option<()> {
    let canvas: HtmlCanvasElement = document().create_element("canvas").ok()?.unchecked_into();
    canvas.set_width(image.width() * PIXELS_PER_POINT);
    canvas.set_height(image.height() * PIXELS_PER_POINT);
    let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
    context
        .draw_image_with_html_image_element_and_dw_and_dh(
            image,
            0.0,
            0.0,
            canvas.width().into(),
            canvas.height().into(),
        )
        .ok()?;
    canvas
        .to_blob(Closure::once_into_js(move |blob: Blob| download(&name, &blob)).unchecked_ref())
        .ok()
}

/// With the chart's style sheet inside and the current colours written out, as drawing programs
/// know no variables.
fn standalone_svg(figure: &Figure, width: f64) -> Option<String> {
    let palette = window().get_computed_style(&document().document_element()?).ok()??;
    let mut style = include_str!("../../../www/style/chart.css").to_owned();
    for name in Tone::ALL
        .map(Tone::name)
        .into_iter()
        .chain(["paper", "well", "line", "soft", "rule", "sans"])
    {
        style = style.replace(
            &format!("var(--{name})"),
            palette.get_property_value(&format!("--{name}")).ok()?.trim(),
        );
    }
    let svg = draw(figure, width)?.svg();
    let (opening, shapes) = svg.split_once('>')?;
    let title = escape(&figure.title);
    let style = escape(&style);
    Some(format!(
        "{opening}><title>{title}</title><style>{style}</style><rect class=\"paper\" width=\"100%\" height=\"100%\"/>{shapes}"
    ))
}
