//! How fit a graph is for guessing, and what cleaning it has gained.

use ketgraph_base::text;
use ketgraph_duplicates::Duplicate;
use ketgraph_evaluation::gain::Gain;
use ketgraph_evaluation::metrics::Estimate;
use ketgraph_graph::Graph;
use ketgraph_messages::sheet::{Action, Offer, Sheet};
use ketgraph_settings::OwnersTask;

/// Where this share of the things has a single fact, there is little to guess from.
const MOSTLY_LONE: f64 = 0.6;
/// A smaller difference may be chance.
const STANDARD_ERRORS: f64 = 2.0;

fn share_with_one_fact(graph: &Graph) -> f64 {
    let mut facts = vec![0; graph.entities.count()];
    for fact in graph.all_facts() {
        facts[fact.subject as usize] += 1;
        facts[fact.object as usize] += 1;
    }
    facts.iter().filter(|&&count| count == 1).count() as f64 / facts.len() as f64
}

/// `duplicates` are None where they have not been looked for.
pub fn health(graph: &Graph, duplicates: Option<&[&Duplicate]>) -> Sheet {
    let likely = duplicates.map(|pairs| pairs.iter().filter(|pair| pair.is_confident()).count());
    let lone = share_with_one_fact(graph);
    let (verdict, label, task) = match likely {
        None => (
            "This graph has not been searched for duplicates yet.".into(),
            "Search it",
            OwnersTask::Duplicates,
        ),
        Some(likely @ 1..) => (
            format!(
                "Tidy first: this graph has {}, and facts under two names hide its patterns.",
                text::counted(likely, "likely duplicate")
            ),
            "Review them",
            OwnersTask::Duplicates,
        ),
        Some(0) if lone > MOSTLY_LONE => (
            format!(
                "No likely duplicate was found. But {} of the things have only one fact, so more facts would help most.",
                text::percent(lone)
            ),
            "Add facts",
            OwnersTask::Facts,
        ),
        Some(0) => (
            "No likely duplicate was found, so you can go on to guessing.".into(),
            "See the guesses",
            OwnersTask::Missing,
        ),
    };
    Sheet { verdict, offers: vec![Offer::new(label, Action::Open(task))], rows: Vec::new() }
}

pub fn gain(gain: &Gain) -> Sheet {
    let with_error =
        |estimate: Estimate| format!("{:.2} ± {:.2}", estimate.mean, estimate.standard_error);
    let Estimate { mean, standard_error } = gain.difference;
    let size = with_error(Estimate { mean: mean.abs(), standard_error });
    let finding = if mean.abs() <= STANDARD_ERRORS * standard_error {
        "The difference is too small to tell from chance.".into()
    } else if mean > 0.0 {
        format!("That is a gain of {size}.")
    } else {
        format!("That is a loss of {size}.")
    };
    let verdict = format!(
        "To score the graph, {} were hidden and guessed. The score was {} before your changes and is {} now. {finding} It is the mean reciprocal rank, which is 1 if the right answer always comes first.",
        text::counted(gain.facts, "fact"),
        with_error(gain.before),
        with_error(gain.after),
    );
    Sheet { verdict, ..Sheet::default() }
}
