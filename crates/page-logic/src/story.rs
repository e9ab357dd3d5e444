//! The front page's story: its beats, the one control that a beat may have, and where each mark
//! stands in each beat.

mod costs;
mod graph;
mod mark;
mod places;
mod qubits;
mod scene;
mod table;
mod words;

pub use costs::Costs;
pub use mark::Mark;
pub use scene::Scene;
pub use words::{Words, words};

use ketgraph_base::text;
use ketgraph_messages::story::Story;

const SHOT_COUNTS: [usize; 11] = [1, 2, 3, 5, 10, 20, 50, 100, 200, 500, 1000];
const FIRST_SHOT_COUNT: usize = 6;
const MOST_QUBITS: usize = 40;
const FIRST_QUBITS: usize = 30;

#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Beat {
    Graph,
    Gap,
    Table,
    Patterns,
    Qubits,
    Circuit,
    Shots,
    Guess,
    Hope,
    Verdict,
    Doors,
}

/// A slider over whole numbers.
#[derive(Clone, Copy, PartialEq)]
pub struct Control {
    pub label: &'static str,
    pub least: usize,
    pub most: usize,
    pub start: usize,
}

/// Those that pass the usual threshold.
fn strong_patterns(story: &Story) -> usize {
    let threshold = story.runs[story.usual_run].threshold;
    story.patterns.iter().filter(|pattern| pattern.strength >= threshold).count()
}

/// By column, among the first shots.
fn hits(story: &Story, shots: usize) -> Vec<usize> {
    let mut hits = vec![0; story.columns.len()];
    for &column in story.shots.iter().take(shots).flatten() {
        hits[column] += 1;
    }
    hits
}

fn is_answer(story: &Story, column: usize) -> bool {
    story.columns[column].predicate == story.columns[story.hidden_column].predicate
}

/// The answer that most shots showed.
fn guess(story: &Story) -> usize {
    let hits = hits(story, story.shots.len());
    let answers = (0..hits.len()).filter(|&column| is_answer(story, column));
    answers.max_by_key(|&column| hits[column]).unwrap_or_default()
}

impl Beat {
    pub const ALL: [Self; 11] = [
        Self::Graph,
        Self::Gap,
        Self::Table,
        Self::Patterns,
        Self::Qubits,
        Self::Circuit,
        Self::Shots,
        Self::Guess,
        Self::Hope,
        Self::Verdict,
        Self::Doors,
    ];

    /// A number past either end gives that end.
    pub fn numbered(number: usize) -> Self {
        Self::ALL[number.clamp(1, Self::ALL.len()) - 1]
    }

    pub fn number(self) -> usize {
        self as usize + 1
    }

    pub fn control(self, story: &Story) -> Option<Control> {
        let control = |label, least, most, start| Some(Control { label, least, most, start });
        match self {
            Self::Patterns => {
                control("Patterns kept", 1, story.patterns.len(), strong_patterns(story))
            }
            Self::Circuit => {
                control("Least strength kept", 0, story.runs.len() - 1, story.usual_run)
            }
            Self::Shots => control("Shots", 0, SHOT_COUNTS.len() - 1, FIRST_SHOT_COUNT),
            Self::Hope => control("Qubits", 1, MOST_QUBITS, FIRST_QUBITS),
            _ => None,
        }
    }

    /// What a position of its control stands for.
    pub fn shown_value(self, story: &Story, position: usize) -> String {
        match self {
            Self::Circuit => text::number(story.runs[position].threshold),
            Self::Shots => text::count(SHOT_COUNTS[position] as f64),
            _ => position.to_string(),
        }
    }
}
