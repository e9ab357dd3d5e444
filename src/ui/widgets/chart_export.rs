//! Saving a figure as SVG, PNG or CSV.

use crate::ui::browser::text_blob;
use crate::ui::scripts::download;
use ketgraph_messages::figure::Figure;
use ketgraph_page_logic::draw::{standalone_svg, style_with};
use leptos::prelude::{document, window};
use wasm_bindgen::prelude::*;
use web_sys::{Blob, CanvasRenderingContext2d, HtmlCanvasElement, HtmlImageElement};

const PIXELS_PER_POINT: u32 = 3;

/// What a figure's file needs besides the figure.
pub struct Saving {
    /// The file's name, without its ending.
    pub stem: String,
    pub settings_line: String,
    pub width: f64,
}

pub fn save_csv(figure: &Figure, saving: &Saving) -> Option<()> {
    download(&format!("{}.csv", saving.stem), &text_blob(&figure.whole_table().csv(), "text/csv")?);
    Some(())
}

pub fn save_svg(figure: &Figure, saving: &Saving) -> Option<()> {
    download(
        &format!("{}.svg", saving.stem),
        &text_blob(&styled_svg(figure, saving)?, "image/svg+xml")?,
    );
    Some(())
}

pub fn save_png(figure: &Figure, saving: &Saving) -> Option<()> {
    let image = HtmlImageElement::new().ok()?;
    let name = format!("{}.png", saving.stem);
    image.set_src(&format!(
        "data:image/svg+xml,{}",
        js_sys::encode_uri_component(&styled_svg(figure, saving)?)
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

/// In the current colours.
fn styled_svg(figure: &Figure, saving: &Saving) -> Option<String> {
    let palette = window().get_computed_style(&document().document_element()?).ok()??;
    let style = style_with(|variable| palette.get_property_value(variable).ok())?;
    standalone_svg(figure, &saving.settings_line, &style, saving.width)
}
