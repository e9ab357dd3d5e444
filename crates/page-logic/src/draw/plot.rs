//! Lines, dots and columns on two axes.

use super::Scale;
use super::canvas::{Canvas, fitted, text_width};
use ketgraph_base::text;
use ketgraph_messages::figure::{Mark, Plot, Rule, Series};

/// A longer series gives a tip to only some of its points.
const MOST_TIPS: usize = 140;

/// Returns the vertical scale if a rule can be dragged.
pub fn draw(canvas: &mut Canvas, plot: &Plot) -> Option<Scale> {
    let named =
        plot.series.iter().filter(|series| plot.series.len() > 1 && !series.name.is_empty());
    canvas.legend(named.map(|series| (series.name.as_str(), series.mark, series.tone)));
    let top = canvas.bottom + 14.0;
    let floor = top + (canvas.width * 0.48).clamp(170.0, 250.0);
    let coordinates = |axis: usize| {
        let rules =
            plot.rules.iter().filter(move |rule| rule.vertical == (axis == 0) && !rule.draggable);
        plot.series
            .iter()
            .flat_map(Series::points)
            .map(move |point| point[axis])
            .chain(rules.map(|rule| rule.value))
    };
    let y = Scale::new(&plot.y, &mut coordinates(1), [floor, top]);
    let y_ticks = y.ticks(42.0);
    let left =
        26.0 + y_ticks.iter().map(|&tick| text_width(&text::number(tick))).fold(0.0, f64::max);
    let right = canvas.width - 8.0;
    let mut x = Scale::new(&plot.x, &mut coordinates(0), [left, right]);
    let column_width = column_width(plot, &x);
    let inset = column_width.map_or(8.0, |width| width / 2.0 + 2.0);
    x.pixels = [left + inset, right - inset];

    for tick in y_ticks {
        canvas.line("grid", &[[left, y.pixel(tick)], [right, y.pixel(tick)]]);
        canvas.text("end soft", [left - 6.0, y.pixel(tick)], &text::number(tick));
    }
    canvas.upright_text(
        "middle",
        [7.0, (top + floor) / 2.0],
        &fitted(&plot.y.title, floor - top + 50.0),
    );
    let whole = plot.series.iter().flat_map(Series::points).all(|point| point[0].fract() == 0.0);
    horizontal_axis(canvas, &x, [left, right], floor, &plot.x.title, whole);
    for series in &plot.series {
        draw_series(canvas, plot, series, [&x, &y], column_width.unwrap_or(1.0));
    }
    for rule in &plot.rules {
        draw_rule(canvas, rule, &x, &y, [left, right]);
    }
    plot.rules.iter().any(|rule| rule.draggable).then_some(y)
}

/// Draws the axis and its title, and moves the canvas's bottom below them.
pub fn horizontal_axis(
    canvas: &mut Canvas,
    x: &Scale,
    [left, right]: [f64; 2],
    floor: f64,
    title: &str,
    whole: bool,
) {
    canvas.line("axis", &[[left, floor], [right, floor]]);
    for tick in x
        .ticks(64.0)
        .into_iter()
        .filter(|tick| !whole || (tick - tick.round()).abs() < 1e-6 * tick.abs().max(1.0))
    {
        let label = text::number(tick);
        canvas.line("axis", &[[x.pixel(tick), floor], [x.pixel(tick), floor + 4.0]]);
        canvas.text(
            "middle soft",
            [x.pixel(tick).min(canvas.width - text_width(&label) / 2.0), floor + 13.0],
            &label,
        );
    }
    let title = fitted(title, canvas.width);
    canvas.text(
        "middle",
        [((left + right) / 2.0).min(canvas.width - text_width(&title) / 2.0), floor + 31.0],
        &title,
    );
    canvas.bottom = floor + 42.0;
}

fn column_width(plot: &Plot, x: &Scale) -> Option<f64> {
    let columns = || plot.series.iter().filter(|series| series.mark == Mark::Columns);
    columns().next()?;
    let gaps = columns()
        .flat_map(|series| series.points().windows(2))
        .map(|pair| x.pixel(pair[1][0]) - x.pixel(pair[0][0]));
    Some((0.78 * gaps.map(f64::abs).fold(44.0, f64::min)).max(1.0))
}

fn draw_series(
    canvas: &mut Canvas,
    plot: &Plot,
    series: &Series,
    [x, y]: [&Scale; 2],
    column_width: f64,
) {
    let shown: Vec<[f64; 2]> = series
        .points()
        .iter()
        .filter(|point| x.shows(point[0]) && y.shows(point[1]))
        .copied()
        .collect();
    let pixels: Vec<[f64; 2]> =
        shown.iter().map(|point| [x.pixel(point[0]), y.pixel(point[1])]).collect();
    let tone = series.tone.name();
    match series.mark {
        Mark::Line | Mark::Path => canvas.line(tone, &pixels),
        Mark::Dashes => canvas.line(&format!("{tone} dashed"), &pixels),
        Mark::Dots | Mark::Columns | Mark::Ring => {}
    }
    let tip_every = shown.len().div_ceil(MOST_TIPS);
    for (index, (point, &[px, py])) in shown.iter().zip(&pixels).enumerate() {
        let from = px - column_width / 2.0;
        let to = px + column_width / 2.0;
        let mark = |canvas: &mut Canvas| match series.mark {
            Mark::Columns => canvas.rectangle(tone, [from, y.pixel(0.0)], [to, py]),
            Mark::Dots | Mark::Path | Mark::Ring => {
                canvas.circle(tone, [px, py], if shown.len() > 40 { 2.0 } else { 3.5 })
            }
            Mark::Line | Mark::Dashes => {}
        };
        if index % tip_every != 0 {
            mark(canvas);
            continue;
        }
        let across = text::number(point[0]);
        let up = text::number(point[1]);
        let name =
            if series.name.is_empty() { String::new() } else { format!("{}. ", series.name) };
        canvas.tipped(
            &format!("{name}{}: {across}; {}: {up}", plot.x.title, plot.y.title),
            |canvas| {
                mark(canvas);
                match series.mark {
                    // Only a column too short to point at needs a larger target; each shape costs
                    // time in a drag.
                    Mark::Columns if y.pixel(0.0) - py > 12.0 => {}
                    Mark::Columns => {
                        canvas.rectangle("hit", [from - 0.5, y.pixels[0]], [to + 0.5, y.pixels[1]])
                    }
                    _ => canvas.circle("hit", [px, py], 8.0),
                }
            },
        );
    }
}

fn draw_rule(canvas: &mut Canvas, rule: &Rule, x: &Scale, y: &Scale, [left, right]: [f64; 2]) {
    if rule.vertical {
        let at = x.pixel(rule.value);
        canvas.line("red dashed thin", &[[at, y.pixels[0]], [at, y.pixels[1] - 10.0]]);
        let (class, offset) = if at + text_width(&rule.label) + 6.0 > right {
            ("end rule", -5.0)
        } else {
            ("rule", 5.0)
        };
        canvas.text(class, [at + offset, y.pixels[1] - 5.0], &rule.label);
        return;
    }
    let at = y.pixel(rule.value);
    canvas.line(if rule.draggable { "red" } else { "red dashed thin" }, &[[left, at], [right, at]]);
    canvas.text(
        "end rule",
        [right - if rule.draggable { 24.0 } else { 0.0 }, at - 9.0],
        &rule.label,
    );
    if rule.draggable {
        canvas.circle("red handle", [right - 9.0, at], 10.0);
        for direction in [-1.0, 1.0] {
            let [base, tip] = [2.0, 5.5].map(|distance| at + direction * distance);
            canvas.line(
                "paper thin",
                &[[right - 12.5, base], [right - 9.0, tip], [right - 5.5, base]],
            );
        }
    }
}
