//! What each beat says, with the run's own numbers filled in.

use super::{Beat, Costs, guess, hits, is_answer, strong_patterns};
use ketgraph_base::text;
use ketgraph_messages::story::Story;

/// Beats with an empty line between. The first line of each is its title.
const TEXT: &str = include_str!("../../../../www/text/story.txt");
const SMALL_NUMBERS: [&str; 10] =
    ["No", "One", "Two", "Three", "Four", "Five", "Six", "Seven", "Eight", "Nine"];

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Words {
    pub title: String,
    /// A term that it brings in stands between asterisks.
    pub text: String,
}

fn opening_a_sentence(number: usize) -> String {
    SMALL_NUMBERS.get(number).map_or(number.to_string(), |word| word.to_string())
}

fn of_run(story: &Story) -> Vec<(&'static str, String)> {
    let hits = hits(story, story.shots.len());
    let guess = guess(story);
    let answer = &story.columns[guess];
    let subject = &story.subjects[story.asked_row];
    let answers: usize =
        (0..hits.len()).filter(|&column| is_answer(story, column)).map(|column| hits[column]).sum();
    let truth = if guess == story.hidden_column {
        "That is the fact that we hid."
    } else {
        "That is wrong."
    };
    vec![
        ("subject", subject.clone()),
        ("strong", opening_a_sentence(strong_patterns(story))),
        ("qubits", text::counted(answer.bits.len(), "qubit")),
        ("guess", format!("{subject} {} {}", answer.predicate, answer.object)),
        ("shots", text::count(story.shots.len() as f64)),
        ("answers", answers.to_string()),
        ("hits", hits[guess].to_string()),
        ("answer", answer.object.clone()),
        ("truth", truth.into()),
    ]
}

fn of_costs(costs: Costs) -> [(&'static str, String); 2] {
    let (judgement, comparison) = match costs.cheapest_circuit.zip(costs.classical) {
        None => ("", "The count is running now.".into()),
        Some((circuit, classical)) if circuit > classical => {
            let times = text::count(text::to_digits(circuit / classical, 2));
            (
                "Not yet",
                format!(
                    "Even the best circuit that we tried needs {times} times as many reads as the best ordinary method."
                ),
            )
        }
        Some(_) => (
            "Here it is",
            "The best circuit needs fewer reads than the best ordinary method.".into(),
        ),
    };
    [("judgement", judgement.into()), ("comparison", comparison)]
}

/// The first beat needs no run, so it can be shown at once.
pub fn words(beat: Beat, story: Option<&Story>, costs: Costs) -> Words {
    let mut written = TEXT.split("\n\n").nth(beat as usize).unwrap_or_default().to_owned();
    for (name, value) in story.map(of_run).unwrap_or_default().into_iter().chain(of_costs(costs)) {
        written = written.replace(&format!("{{{name}}}"), &value);
    }
    match written.split_once('\n') {
        Some((title, text)) if !written.contains('{') => {
            Words { title: title.trim().into(), text: text.trim().into() }
        }
        _ => Words::default(),
    }
}
