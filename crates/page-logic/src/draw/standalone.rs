//! A figure as a file of its own, with its title, its settings and a margin.

use super::canvas::{Canvas, Px, escape, wrapped};
use super::{Drawing, draw};
use ketgraph_messages::figure::{Figure, Tone};

const MARGIN: f64 = 20.0;
const LINE: f64 = 17.0;
const MOST_LINES: usize = 6;

/// The charts' style sheet with its variables written out, as drawing programs know none.
pub fn style_with(value_of: impl Fn(&str) -> Option<String>) -> Option<String> {
    let mut style = include_str!("../../../../www/style/chart.css").to_owned();
    for name in Tone::ALL
        .map(Tone::name)
        .into_iter()
        .chain(["paper", "well", "line", "soft", "rule", "sans"])
    {
        let variable = format!("--{name}");
        style = style.replace(&format!("var({variable})"), value_of(&variable)?.trim());
    }
    Some(style)
}

/// `style` is a style sheet without variables. None for a table.
pub fn standalone_svg(figure: &Figure, settings: &str, style: &str, width: f64) -> Option<String> {
    let chart = draw(figure, width)?;
    let [width, height] = chart.size;
    let mut words = Canvas::new(width);
    let mut write = |class: &str, text: &str, mut y: f64| {
        for line in wrapped(text, width, MOST_LINES) {
            words.text(class, [MARGIN, y + LINE / 2.0], &line);
            y += LINE;
        }
        y
    };
    let made_by = figure.made_by.map(|made_by| format!(" ({})", made_by.label()));
    let top = write("title", &(figure.title.clone() + &made_by.unwrap_or_default()), MARGIN) + 8.0;
    let bottom = write("soft", settings, top + height + 8.0);
    let mut shapes = vec![
        format!("<title>{}</title><style>{}</style>", escape(&figure.title), escape(style)),
        "<rect class=\"paper\" width=\"100%\" height=\"100%\"/>".into(),
        format!(
            "<g transform=\"translate({} {})\">{}</g>",
            Px(MARGIN),
            Px(top),
            chart.shapes.concat()
        ),
    ];
    shapes.extend(words.into_shapes());
    Some(Drawing { size: [width + 2.0 * MARGIN, bottom + MARGIN], shapes, ..chart }.svg())
}
