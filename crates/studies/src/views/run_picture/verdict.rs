//! What was guessed, whether it is true, and because of which similar subjects.

use super::Run;
use ketgraph_base::text;
use ketgraph_graph::{Pair, Split, Status, run_of};
use ketgraph_messages::figure::run_picture::{Conclusion, Truth};

const NAMED_LENDERS: usize = 3;
const LONGEST_NAME: usize = 48;

pub fn of(run: &Run) -> Conclusion {
    let query = run.query;
    let graph = &run.query.graph;
    let name = |entity: u32| text::shortened(graph.entities.shown(entity), LONGEST_NAME);
    let subject = name(query.subject);
    let Some(guess) = run.guess else {
        let explanation = format!(
            "The filter gave no new answer any amplitude: no subject like {subject} has one to lend."
        );
        return Conclusion { guess: None, truth: Truth::Unknown, explanation };
    };
    let held_out = |split| {
        run_of(graph.facts(split), (query.subject, run.predicate), |fact| {
            (fact.subject, fact.predicate)
        })
    };
    let truths = held_out(Split::Test).iter().chain(held_out(Split::Valid)).map(|fact| fact.pair());
    let truths: Vec<Pair> = truths.filter(|&pair| query.status(pair) == Status::HeldOut).collect();
    let best_truth = run
        .ranked
        .iter()
        .map(|entry| entry.0)
        .find(|pair| truths.contains(pair))
        .or(truths.first().copied());

    let lenders: Vec<String> =
        run.lenders(guess).into_iter().take(NAMED_LENDERS).map(name).collect();
    let reason = match &lenders[..] {
        _ if !run.filter_is_all => format!("Its reason: {}", query.reason(guess).sentence),
        [] => "No similar subject is known to have it; choose it among the answers to see its reasons.".into(),
        [only] => format!("The guess comes from {only}, which resembles {subject} and is known to have it."),
        [most @ .., last] => {
            format!(
                "The guess comes from {} and {last}, which resemble {subject} and are known to have it.",
                most.join(", ")
            )
        }
    };
    let (truth, mut explanation) = match best_truth {
        Some(truth) if truth == guess => {
            (Truth::Right, format!("We had hidden this fact. {reason}"))
        }
        Some(truth) => (
            Truth::Wrong,
            format!(
                "The hidden answer is {}, {}. {}",
                name(truth.object),
                why_missed(run, truth),
                reason
            ),
        ),
        None => (Truth::Unknown, format!("The data does not say whether this is true. {reason}")),
    };
    if query.shots.hits(guess) == 0 {
        explanation += " No shot showed it: it is the best by exact probability.";
    }
    let fact = query.fact(guess);
    let predicate = text::shortened(graph.predicates.shown(fact.predicate), LONGEST_NAME);
    Conclusion {
        guess: Some([name(fact.subject), predicate, name(fact.object)]),
        truth,
        explanation,
    }
}

fn why_missed(run: &Run, truth: Pair) -> &'static str {
    if run.query.objection(truth).is_some() {
        "which was set aside as implausible"
    } else if !run.filter_is_all {
        "which gets less amplitude"
    } else if run.query.graph.train().iter().all(|fact| fact.pair() != truth) {
        "which no other subject has"
    } else {
        "which gets less from the subjects like it"
    }
}
