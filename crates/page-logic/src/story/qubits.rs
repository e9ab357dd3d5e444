//! The asked row as amplitudes, before and after the circuit, and then as shots.

use super::mark::Mark;
use super::{Beat, SHOT_COUNTS, Scene, hits, is_answer, table};
use ketgraph_base::text;

const DIGIT_HEIGHT: f64 = 15.0;

fn shots(scene: Scene) -> usize {
    SHOT_COUNTS[scene.position_in(Beat::Shots)]
}

/// Its bar's share of the full height, and its number.
fn measure(scene: Scene, column: usize) -> (f64, String) {
    let story = scene.story;
    let tallest = story.loaded.iter().copied().fold(0.0, f64::max);
    let amplitude = match scene.beat {
        Beat::Circuit => story.runs[scene.position_in(Beat::Circuit)].probabilities[column].sqrt(),
        beat if beat >= Beat::Shots => {
            let hits = hits(story, shots(scene));
            let most = hits.iter().copied().fold(3, usize::max);
            return (hits[column] as f64 / most as f64, hits[column].to_string());
        }
        _ => story.loaded[column],
    };
    (amplitude / tallest, if amplitude < 0.005 { "0".into() } else { format!("{amplitude:.2}") })
}

fn bar_height(scene: Scene, column: usize) -> f64 {
    let places = scene.places();
    let room = places.floor() - places.table_top() - 26.0 * places.scale;
    (room * measure(scene, column).0).max(2.0)
}

pub fn cell(scene: Scene, row: usize, column: usize) -> Mark {
    let story = scene.story;
    if row != story.asked_row {
        return table::cell(scene, row, column).faded(0.0);
    }
    let places = scene.places();
    let height = bar_height(scene, column);
    let is_new = column == story.hidden_column && scene.beat != Beat::Qubits;
    let class = if is_new { "new" } else { table::colour_of_column(story, column) };
    let middle = [places.column_middle(column), places.floor() - height / 2.0];
    let bar = Mark::around(class, middle, 0.7 * places.column_width(), height);
    // Only a shot that shows a language answers the question.
    let is_beside_the_point = scene.beat == Beat::Shots && !is_answer(story, column);
    if is_beside_the_point { bar.faded(0.35) } else { bar }
}

pub fn subject(scene: Scene, row: usize) -> Mark {
    let name = table::subject(scene, row);
    if row != scene.story.asked_row {
        return name.faded(0.0);
    }
    let places = scene.places();
    Mark { start: [0.0, places.floor() - 12.0 * places.scale], ..name }
}

/// Each bar's number, the qubits' digits below it, and a line on the shots.
pub fn numbers(scene: Scene) -> Vec<Mark> {
    let story = scene.story;
    let places = scene.places();
    let scale = places.scale;
    let has_bars = matches!(scene.beat, Beat::Qubits | Beat::Circuit | Beat::Shots);
    let has_digits = matches!(scene.beat, Beat::Qubits | Beat::Shots);
    let qubits = story.columns[0].bits.len();
    let height = DIGIT_HEIGHT * scale * qubits as f64 + 6.0;
    let middle = places.floor() + 10.0 * scale + height / 2.0;
    let last_shot = story.shots[shots(scene) - 1].filter(|_| scene.beat == Beat::Shots);
    let mut marks = Vec::new();
    for (column, pair) in story.columns.iter().enumerate() {
        let x = places.column_middle(column);
        let above = [x, places.floor() - bar_height(scene, column) - 10.0 * scale];
        marks.push(
            Mark::around("value", above, places.column_width(), 18.0)
                .saying(measure(scene, column).1)
                .shown_if(has_bars),
        );
        let class = if last_shot == Some(column) { "digits measured" } else { "digits" };
        let digits = Vec::from_iter(pair.bits.chars().map(String::from)).join("\n");
        marks.push(
            Mark::around(class, [x, middle], 0.7 * places.column_width(), height)
                .saying(digits)
                .shown_if(has_digits),
        );
    }
    let names = Vec::from_iter((1..=qubits).map(|qubit| format!("qubit {qubit}"))).join("\n");
    marks.push(
        Mark::from("digits names", [0.0, middle], places.name_width(), height)
            .saying(names)
            .shown_if(has_digits),
    );

    let lost = story.shots[..shots(scene)].iter().filter(|shot| shot.is_none()).count();
    let tally =
        format!("{}, {} lost", text::counted(shots(scene), "shot"), text::count(lost as f64));
    let beside = [places.column_middle(4), (places.table_top() + places.floor()) / 2.0];
    let lead = if last_shot.is_some() { "the last one is marked" } else { "the last one was lost" };
    let tally =
        Mark::from("heading stressed", beside, places.width - beside[0], 40.0).saying(tally);
    marks.push(Mark { lead: lead.into(), ..tally.shown_if(scene.beat == Beat::Shots) });
    marks
}
