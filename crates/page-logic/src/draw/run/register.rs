//! Parts 2 and 4: the input register as a grid of predicates by objects, and the tree that loads
//! it.

use super::{key, with_fact_attributes};
use crate::draw::canvas::{Canvas, fitted, text_width};
use ketgraph_base::text;
use ketgraph_graph::Status;
use ketgraph_messages::figure::run_picture::{Amplitude, Grid, RunPicture};
use ketgraph_messages::figure::{Mark, Tone};

const TREE_HEIGHT: f64 = 36.0;
/// A row this tall has room for words.
const FULL_ROW: f64 = 16.0;
/// A cell is drawn at least this wide, however many columns there are.
const LEAST_WIDTH: f64 = 5.0;

/// More lines from the leaves to their cells would hide the grid.
const MOST_STEMS: usize = 24;

struct RegisterPlaces {
    left: f64,
    column_width: f64,
    /// The top of each row, and the bottom of the last.
    edges: Vec<f64>,
}

impl RegisterPlaces {
    fn new(grid: &Grid, top: f64, width: f64) -> Self {
        let longest = grid.rows.iter().map(|row| text_width(&row.1)).fold(0.0, f64::max);
        let left = longest.min(0.22 * width) + 6.0;
        let usual = (112.0 / grid.rows.len() as f64).clamp(4.0, FULL_ROW);
        let mut edges = vec![top];
        (0..grid.rows.len()).for_each(|row| {
            edges.push(edges[row] + if row == grid.asked_row { FULL_ROW } else { usual })
        });
        Self { left, column_width: (width - left - LEAST_WIDTH) / grid.columns as f64, edges }
    }

    fn centre(&self, cell: &Amplitude) -> [f64; 2] {
        let x = self.left + LEAST_WIDTH / 2.0 + self.column_width * (cell.column as f64 + 0.5);
        [x, (self.edges[cell.row] + self.edges[cell.row + 1] - 1.0) / 2.0]
    }

    fn half_width(&self) -> f64 {
        (self.column_width - 1.0).max(LEAST_WIDTH) / 2.0
    }

    fn is_tall(&self, row: usize) -> bool {
        self.edges[row + 1] - self.edges[row] >= 12.0
    }

    fn draw_rows(&self, canvas: &mut Canvas, grid: &Grid) {
        for (row, (predicate, name)) in grid.rows.iter().enumerate() {
            let top = self.edges[row];
            let bottom = self.edges[row + 1] - 1.0;
            canvas.group(&[("data-predicate", &predicate.to_string())], |canvas| {
                canvas.rectangle(
                    if row == grid.asked_row { "band asked" } else { "band" },
                    [self.left, top],
                    [canvas.width, bottom],
                );
            });
            if self.is_tall(row) {
                let class = if row == grid.asked_row { "end strong" } else { "end soft" };
                canvas.text(
                    class,
                    [self.left - 5.0, (top + bottom) / 2.0],
                    &fitted(name, self.left - 5.0),
                );
            }
        }
        canvas.bottom = self.edges[grid.rows.len()];
    }

    /// The first are drawn last, and so lie on top.
    fn draw_cells(&self, canvas: &mut Canvas, cells: &[&Amplitude], largest: f64) {
        for cell in cells.iter().rev() {
            let [x, _] = self.centre(cell);
            let value = cell.value;
            let [from, to] = [
                [x - self.half_width(), self.edges[cell.row]],
                [x + self.half_width(), self.edges[cell.row + 1] - 1.0],
            ];
            let tone = if value < 0.0 { "orange" } else { "blue" };
            let shade = (value.abs() / largest).min(1.0);
            with_fact_attributes(&cell.fact, Some(("amplitude", cell.value)), |attributes| {
                canvas.single(attributes, |canvas| canvas.shaded_rectangle(tone, from, to, shade));
            });
        }
    }

    /// Beside its cell, where that covers no earlier name and none of the `cells`. Gives those that
    /// it named.
    fn draw_names<'a>(
        &self,
        canvas: &mut Canvas,
        cells: &[&'a Amplitude],
        class: impl Fn(&Amplitude) -> &'static str,
    ) -> Vec<&'a Amplitude> {
        let mut written = Vec::new();
        let span = |cell: &Amplitude| {
            (
                cell.row,
                self.centre(cell)[0] - self.half_width(),
                self.centre(cell)[0] + self.half_width(),
            )
        };
        let mut taken: Vec<(usize, f64, f64)> = cells.iter().map(|cell| span(cell)).collect();
        for (place, cell) in cells.iter().enumerate().filter(|(_, cell)| self.is_tall(cell.row)) {
            let name = fitted(&cell.fact.object, 0.36 * canvas.width);
            let (row, left, right) = span(cell);
            let width = 0.92 * text_width(&name);
            let is_inside = |&start: &f64| start >= self.left && start + width <= canvas.width;
            let is_free = |start: &f64| {
                taken
                    .iter()
                    .all(|other| other.0 != row || other.2 <= *start || other.1 >= start + width)
            };
            let mut sides = [right + 4.0, left - 4.0 - width].into_iter().filter(is_inside);
            // The first name matters most, and is written even over other cells.
            let Some(start) =
                sides.clone().find(is_free).or_else(|| sides.next().filter(|_| place == 0))
            else {
                continue;
            };
            taken.push((row, start, start + width));
            let (x, align) = if start > left { (start, "") } else { (start + width, "end") };
            canvas.text(&format!("name {align} {}", class(cell)), [x, self.centre(cell)[1]], &name);
            written.push(*cell);
        }
        written
    }
}

fn largest_size(cells: &[Amplitude]) -> f64 {
    cells.iter().map(|cell| cell.value.abs()).fold(f64::MIN_POSITIVE, f64::max)
}

pub fn draw_before(canvas: &mut Canvas, picture: &RunPicture) -> String {
    let layout = RegisterPlaces::new(&picture.grid, TREE_HEIGHT + 10.0, canvas.width);
    let cells = Vec::from_iter(&picture.before);
    layout.draw_rows(canvas, &picture.grid);
    canvas.text("soft small", [0.0, 8.0], "memory (qRAM)");
    draw_tree(canvas, picture, &layout);

    layout.draw_cells(canvas, &cells, largest_size(&picture.before));
    layout.draw_names(canvas, &cells[..cells.len().min(12)], |_| "");
    format!(
        "The register before the filter: {} have amplitude.",
        text::counted(cells.len(), "cell")
    )
}

fn draw_tree(canvas: &mut Canvas, picture: &RunPicture, layout: &RegisterPlaces) {
    let leaves = &picture.before;
    let tree = &picture.tree;
    // The leaves are in the order of their addresses. Where their cells are too, each stands above
    // its cell.
    let is_aligned = leaves.is_sorted_by_key(|leaf| leaf.column);
    let leaf_x = |place: usize| {
        if is_aligned {
            layout.centre(&leaves[place])[0]
        } else {
            layout.left + (canvas.width - layout.left) * (place as f64 + 0.5) / leaves.len() as f64
        }
    };
    let ends: Vec<[f64; 2]> = tree
        .iter()
        .map(|branch| {
            [
                (leaf_x(branch.leaves[0]) + leaf_x(branch.leaves[1] - 1)) / 2.0,
                8.0 + (TREE_HEIGHT - 8.0) * branch.depth.powf(0.6),
            ]
        })
        .collect();
    for (branch, &end) in tree.iter().zip(&ends) {
        let start = branch.parent.map_or([end[0], 0.0], |parent| ends[parent]);
        let below = &leaves[branch.leaves[0]..branch.leaves[1]];
        let holds: Vec<String> = below.iter().map(|leaf| key(leaf.fact.ids)).collect();
        let style = format!("stroke-width:{:.1}", 0.6 + 3.4 * branch.amplitude);

        let attributes = [("data-holds", &*holds.join(" ")), ("style", &style)];
        canvas.single(&attributes, |canvas| canvas.curve("blue", start, end, true));
        if let [leaf] = below
            && leaves.len() <= MOST_STEMS
        {
            canvas.single(&attributes[..1], |canvas| {
                canvas.curve("blue stem", end, layout.centre(leaf), true)
            });
        }
    }
}

pub fn draw_after(canvas: &mut Canvas, picture: &RunPicture) -> String {
    let layout = RegisterPlaces::new(&picture.grid, 2.0, canvas.width);
    let cells = Vec::from_iter(&picture.after);
    layout.draw_rows(canvas, &picture.grid);

    let largest = largest_size(&picture.after);
    layout.draw_cells(canvas, &cells, largest);

    let is_new = |cell: &Amplitude| cell.fact.status != Status::Known;
    let is_guess = |cell: &Amplitude| {
        picture.neighbourhood.guess.as_ref().is_some_and(|guess| guess.ids == cell.fact.ids)
    };
    let strong =
        cells.iter().copied().filter(|cell| !is_guess(cell) && cell.value > 0.3 * largest).take(8);
    let named: Vec<&Amplitude> =
        cells.iter().copied().filter(|cell| is_guess(cell)).chain(strong).collect();
    let written =
        layout.draw_names(canvas, &named, |cell| if is_new(cell) { "strong" } else { "" });
    for cell in written.into_iter().filter(|cell| is_new(cell)) {
        let x = layout.centre(cell)[0];
        let half = layout.half_width() + 1.0;
        canvas.rectangle(
            "new",
            [x - half, layout.edges[cell.row] - 0.5],
            [x + half, layout.edges[cell.row + 1] - 0.5],
        );
    }
    canvas.bottom += 1.0;
    let legend = [
        ("positive", Mark::Columns, Tone::Blue),
        ("negative", Mark::Columns, Tone::Orange),
        ("strong guess", Mark::Ring, Tone::Ink),
    ];
    canvas.legend(legend);
    let new: Vec<&str> =
        named.iter().filter(|cell| is_new(cell)).map(|cell| &*cell.fact.object).collect();
    format!(
        "The register after the filter. The strongest new cells: {}.",
        if new.is_empty() { "none".into() } else { new.join(", ") }
    )
}
