//! The facts as lines, from the subjects on the left to their objects on the right.

use super::mark::{Mark, Point};
use super::{Beat, Scene, guess, table};

/// Of the way from the subject to the objects: where the open question ends.
const OPEN_REACH: f64 = 0.42;

fn is_graph(beat: Beat) -> bool {
    matches!(beat, Beat::Graph | Beat::Gap | Beat::Guess | Beat::Doors)
}

/// Whether a row shares a known fact with the asked one.
fn resembles_asked(scene: Scene, row: usize) -> bool {
    let asked = scene.story.asked_row;
    (0..scene.story.columns.len())
        .any(|column| scene.is_known(row, column) && scene.is_known(asked, column))
}

/// What the beat is about is bright.
fn brightness(scene: Scene, row: usize) -> f64 {
    match scene.beat {
        Beat::Gap if row != scene.story.asked_row => 0.2,
        Beat::Guess if !resembles_asked(scene, row) => 0.15,
        _ => 1.0,
    }
}

fn open_end(scene: Scene) -> Point {
    let places = scene.places();
    let [x, y] = places.subject_node(scene.story.asked_row);
    [x + OPEN_REACH * (places.column_node(0)[0] - x), y + 0.9 * places.height / places.rows as f64]
}

pub fn cell(scene: Scene, row: usize, column: usize) -> Mark {
    let story = scene.story;
    let places = scene.places();
    let from = places.subject_node(row);
    let to = places.column_node(column);
    let thickness = 2.2 * places.scale;
    if row == story.asked_row && column == guess(story) {
        return match scene.beat {
            Beat::Graph => Mark::line("open", from, from, 2.0 * thickness).faded(0.0),
            Beat::Gap => Mark::line("open", from, open_end(scene), 2.0 * thickness),
            _ => Mark::line("new", from, to, 2.0 * thickness),
        };
    }
    let line = Mark::line(table::colour_of_column(story, column), from, to, thickness);
    line.faded(0.85 * brightness(scene, row)).shown_if(scene.is_known(row, column))
}

pub fn subject(scene: Scene, row: usize) -> Mark {
    let places = scene.places();
    let is_stressed = row == scene.story.asked_row && scene.beat != Beat::Graph;
    let class = if is_stressed { "name stressed" } else { "name" };
    let name = Mark::from(class, [0.0, places.subject_node(row)[1]], places.name_width(), 20.0);
    name.saying(&scene.story.subjects[row])
}

pub fn column(scene: Scene, column: usize) -> Mark {
    let places = scene.places();
    let [x, y] = places.column_node(column);
    let is_stressed = scene.beat >= Beat::Guess && column == guess(scene.story);
    Mark {
        start: [x + 11.0 * places.scale, y],
        angle: 0.0,
        ..table::heading(scene, column, is_stressed)
    }
}

pub fn nodes(scene: Scene) -> Vec<Mark> {
    let places = scene.places();
    let size = 11.0 * places.scale;
    let subjects =
        (0..places.rows).map(|row| Mark::around("node ink", places.subject_node(row), size, size));
    let columns = (0..places.columns).map(|column| {
        let class = format!("node {}", table::colour_of_column(scene.story, column));
        Mark::around(&class, places.column_node(column), size, size)
    });
    subjects.chain(columns).map(|node| node.shown_if(is_graph(scene.beat))).collect()
}

pub fn question_mark(scene: Scene) -> Mark {
    let story = scene.story;
    let places = scene.places();
    if scene.beat <= Beat::Gap {
        let asked = format!("{} ?", story.columns[story.hidden_column].predicate);
        let [x, y] = open_end(scene);
        let mark = Mark::from("asking", [x - 4.0, y], 76.0 * places.scale, 28.0 * places.scale);
        return mark.saying(asked).shown_if(scene.beat == Beat::Gap);
    }
    let bottom = table::bottom(scene);
    let size = places.cell_size(bottom);
    let mark = Mark::around(
        "asking",
        places.cell(story.asked_row, story.hidden_column, bottom),
        size,
        size,
    );
    mark.saying("?").shown_if(scene.beat == Beat::Table)
}
