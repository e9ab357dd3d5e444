//! A matrix as shaded cells: blue for positive, orange for negative.

use super::canvas::{Canvas, fitted, text_width};
use ketgraph_base::text;
use ketgraph_messages::figure::{Heatmap, Mark, Tone};

fn reordered(map: &Heatmap) -> Heatmap {
    let [rows, columns] = &map.drawn_order;
    let width = map.columns.len();
    let picked = |names: &[String], order: &[usize]| {
        order.iter().map(|&place| names[place].clone()).collect()
    };
    Heatmap {
        values: rows
            .iter()
            .flat_map(|row| columns.iter().map(move |column| map.values[row * width + column]))
            .collect(),
        rows: picked(&map.rows, rows),
        columns: picked(&map.columns, columns),
        ..map.clone()
    }
}

pub fn draw(canvas: &mut Canvas, map: &Heatmap) {
    let map = &reordered(map);
    let largest = map.values.iter().fold(0.0, |largest: f64, value| largest.max(value.abs()));
    let positive = format!("0 to {}", text::number(largest));
    let negative = format!("0 to {}", text::number(-largest));
    let negatives = map.values.iter().any(|&value| value < -0.01 * largest).then_some((
        &*negative,
        Mark::Columns,
        Tone::Orange,
    ));
    canvas.legend([(&*positive, Mark::Columns, Tone::Blue)].into_iter().chain(negatives));

    let longest =
        |labels: &[String]| labels.iter().map(|label| text_width(label)).fold(0.0, f64::max);
    let row_labels = longest(&map.rows).min(0.32 * canvas.width);
    let column_labels = longest(&map.columns).min(120.0);
    let left = row_labels + 22.0;
    let top = canvas.bottom + 6.0;
    let rows = map.rows.len().max(1);
    let columns = map.columns.len().max(1);
    let cell_width = ((canvas.width - left - 1.0) / columns as f64).min(34.0);
    let cell_height = (220.0 / rows as f64).clamp(13.0, 24.0);
    let right = left + cell_width * columns as f64;
    let floor = top + cell_height * rows as f64;

    // Only shares are short enough to be written in a cell.
    let has_numbers = cell_width >= 30.0
        && cell_height >= 20.0
        && largest < 1.0
        && map.values.iter().all(|&value| value >= 0.01);
    canvas.rectangle("well", [left, top], [right, floor]);
    for (index, &value) in
        map.values.iter().enumerate().filter(|(_, value)| value.abs() > 0.004 * largest)
    {
        let row = index / columns;
        let column = index % columns;
        let x = left + cell_width * column as f64;
        let y = top + cell_height * row as f64;
        canvas.tipped(
            &format!("{}, {}: {}", map.rows[row], map.columns[column], text::number(value)),
            |canvas| {
                let tone = if value < 0.0 { Tone::Orange } else { Tone::Blue };
                canvas.shaded_rectangle(
                    tone.name(),
                    [x, y],
                    [x + cell_width - 0.6, y + cell_height - 0.6],
                    value.abs() / largest,
                );
                if has_numbers {
                    let class = if value.abs() > 0.7 * largest { "middle paper" } else { "middle" };
                    canvas.text(
                        class,
                        [x + cell_width / 2.0, y + cell_height / 2.0],
                        &format!("{value:.2}"),
                    );
                }
            },
        );
    }
    let every = |cell: f64| (13.0 / cell).ceil() as usize;
    for (row, label) in map.rows.iter().enumerate().step_by(every(cell_height)) {
        canvas.text(
            "end soft",
            [left - 5.0, top + cell_height * (row as f64 + 0.5)],
            &fitted(label, row_labels),
        );
    }
    for (column, label) in map.columns.iter().enumerate().step_by(every(cell_width)) {
        canvas.upright_text(
            "end soft",
            [left + cell_width * (column as f64 + 0.5), floor + 5.0],
            &fitted(label, column_labels),
        );
    }
    canvas.upright_text("middle", [6.0, (top + floor) / 2.0], &map.row_title);
    canvas.text("middle", [(left + right) / 2.0, floor + column_labels + 14.0], &map.column_title);
    canvas.bottom = floor + column_labels + 26.0;
}
