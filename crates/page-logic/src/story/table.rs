//! The facts as a table, and the patterns that it is made of.

use super::mark::Mark;
use super::{Beat, Scene, strong_patterns};
use ketgraph_messages::story::{Story, StoryPattern};

const COLOURS: [&str; 3] = ["blue", "green", "purple"];
const HEADING_ANGLE: f64 = -0.96;
/// Of the words on each side of the threshold.
const SIDE_WIDTH: f64 = 50.0;
const EMPTY_CELL: f64 = 4.0;
/// The strongest pattern turns this often while it is watched, and the others in proportion to σ².
const MOST_TURNS: f64 = 3.2;

fn colour_of_pattern(index: usize) -> &'static str {
    COLOURS.get(index).copied().unwrap_or("grey")
}

/// That of the strong pattern which has the most of its weight in this column.
pub fn colour_of_column(story: &Story, column: usize) -> &'static str {
    let given = |index: &usize| {
        let pattern = &story.patterns[*index];
        let parts = pattern.parts.iter().skip(column).step_by(story.columns.len());
        parts.map(|part| (part / pattern.strength).powi(2)).sum::<f64>()
    };
    let main =
        (0..strong_patterns(story)).max_by(|left, right| given(left).total_cmp(&given(right)));
    colour_of_pattern(main.unwrap_or_default())
}

/// The table leaves room for the patterns once they are shown.
pub fn bottom(scene: Scene) -> f64 {
    if scene.beat <= Beat::Table { scene.places().height } else { scene.places().floor() }
}

pub fn cell(scene: Scene, row: usize, column: usize) -> Mark {
    let story = scene.story;
    let places = scene.places();
    let kept = if scene.beat == Beat::Table {
        story.patterns.len()
    } else {
        scene.position_in(Beat::Patterns)
    };
    let value: f64 = story.patterns[..kept]
        .iter()
        .map(|pattern| pattern.parts[row * places.columns + column])
        .sum();
    // A cell's area is its value.
    let size = places.cell_size(bottom(scene)) * value.clamp(0.0, 1.3).sqrt();
    let centre = places.cell(row, column, bottom(scene));
    let is_asked = row == story.asked_row && column == story.hidden_column;
    match size {
        ..EMPTY_CELL => Mark::around("empty", centre, EMPTY_CELL, EMPTY_CELL),
        _ if is_asked => Mark::around("new", centre, size, size),
        _ => Mark::around(colour_of_column(story, column), centre, size, size),
    }
}

pub fn subject(scene: Scene, row: usize) -> Mark {
    let y = scene.places().cell(row, 0, bottom(scene))[1];
    Mark { start: [0.0, y], ..super::graph::subject(scene, row) }
}

pub fn heading(scene: Scene, column: usize, is_stressed: bool) -> Mark {
    let places = scene.places();
    let pair = &scene.story.columns[column];
    let class = if is_stressed { "heading stressed" } else { "heading" };
    let start = [places.column_middle(column) - 3.0, places.table_top() - 9.0 * places.scale];
    let mark =
        Mark::from(class, start, 100.0 * places.scale, 26.0 * places.scale).saying(&pair.object);
    Mark { angle: HEADING_ANGLE, lead: pair.predicate.clone(), ..mark }
}

pub fn column(scene: Scene, column: usize) -> Mark {
    heading(scene, column, false)
}

pub fn asked_band(scene: Scene) -> Mark {
    let places = scene.places();
    let is_table = matches!(scene.beat, Beat::Table | Beat::Patterns);
    if scene.beat >= Beat::Qubits {
        let floor = [places.table_left(), places.floor() + 1.0];
        let width = places.column_width() * places.columns as f64;
        return Mark::from("axis", floor, width, 2.0).shown_if(scene.beat <= Beat::Shots);
    }
    let y = places.cell(scene.story.asked_row, 0, bottom(scene))[1];
    Mark::from(
        "band",
        [0.0, y],
        places.width - 18.0 * places.scale,
        places.row_height(bottom(scene)),
    )
    .shown_if(is_table)
}

fn name(story: &Story, pattern: &StoryPattern) -> String {
    Vec::from_iter(pattern.main_columns.iter().map(|&column| story.columns[column].object.as_str()))
        .join(" + ")
}

/// For each pattern its name, a bar as long as its strength, and a dial. Last comes the threshold.
pub fn patterns(scene: Scene) -> Vec<Mark> {
    let story = scene.story;
    let places = scene.places();
    let scale = places.scale;
    let is_shown = matches!(scene.beat, Beat::Patterns | Beat::Circuit);
    let is_turning = scene.beat == Beat::Circuit;
    let run = &story.runs[scene.position_in(Beat::Circuit)];
    let strong = strong_patterns(story);
    let strongest = story.patterns[0].strength;
    let name_width = 164.0 * scale;
    let left = name_width + 30.0 * scale;
    let length = |strength: f64| (places.width - left - 22.0 * scale) * strength / strongest;
    let top = places.floor() + 14.0 * scale;
    let mut y = top;
    let mut marks = Vec::new();
    for (index, pattern) in story.patterns.iter().enumerate() {
        let height = if index < strong { 21.0 } else { 9.0 } * scale;
        let middle = y + height / 2.0;
        y += height;
        let kept = if is_turning {
            run.passing[index]
        } else {
            f64::from(index < scene.position_in(Beat::Patterns))
        };
        let bar = Mark::from(
            colour_of_pattern(index),
            [left, middle],
            length(pattern.strength),
            0.66 * height,
        );
        marks.push(bar.faded(0.25 + 0.75 * kept).shown_if(is_shown));

        // One name and one dial stand for all weak patterns.
        let (label, middle) = if index < strong {
            (name(story, pattern), middle)
        } else {
            ("weak patterns".into(), middle + 12.0 * scale)
        };
        let is_named = is_shown && index <= strong;
        marks.push(
            Mark::from("name small", [0.0, middle], name_width, 18.0)
                .saying(label)
                .shown_if(is_named),
        );
        let centre = [name_width + 15.0 * scale, middle];
        marks.push(
            Mark::around("dial", centre, 19.0 * scale, 19.0 * scale)
                .shown_if(is_named && is_turning),
        );
        let turns = f64::from(is_turning) * MOST_TURNS * (pattern.strength / strongest).powi(2);
        let hand =
            Mark::from("hand ink", centre, 8.5 * scale, 2.0).shown_if(is_named && is_turning);
        marks.push(Mark { angle: turns * std::f64::consts::TAU, ..hand });
    }
    let cut =
        Mark::around("cut", [left + length(run.threshold), (top + y) / 2.0], 2.0, y - top + 6.0);
    marks.push(cut.shown_if(is_turning));
    let sides = [("dropped", "name small", -SIDE_WIDTH - 5.0), ("kept", "small", 5.0)];
    for (word, class, offset) in sides {
        let start = [left + length(run.threshold) + offset * scale, y - 6.0 * scale];
        let has_room = start[0] > left + length(story.patterns[story.patterns.len() - 1].strength);
        let side = Mark::from(class, start, SIDE_WIDTH * scale, 16.0).saying(word);
        marks.push(
            side.shown_if(is_turning && has_room && start[0] + SIDE_WIDTH * scale <= places.width),
        );
    }
    marks
}
