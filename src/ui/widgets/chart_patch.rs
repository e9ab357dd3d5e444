//! Shows a drawing by replacing only the shapes that changed: in a drag most stay as they are.

use ketgraph_page_logic::draw::Drawing;
use web_sys::Element;

pub fn show(holder: &Element, before: Option<&Drawing>, after: &Drawing) {
    if before.and_then(|before| patch(holder, before, after)).is_none() {
        holder.set_inner_html(&after.svg());
    }
}

/// None where drawing afresh is needed, or quicker.
fn patch(holder: &Element, before: &Drawing, after: &Drawing) -> Option<()> {
    let changed =
        || before.shapes.iter().zip(&after.shapes).map(|(old, new)| (old != new).then_some(new));
    let count = after.shapes.len();
    if (before.size, before.shapes.len()) != (after.size, count)
        || 3 * changed().flatten().count() > count
    {
        return None;
    }
    let svg = holder.first_element_child()?;
    let elements = svg.children();
    for (place, shape) in (0..).zip(changed()) {
        if let Some(shape) = shape {
            elements.item(place)?.set_outer_html(shape);
        }
    }
    svg.set_attribute("aria-label", &after.description).ok()
}
