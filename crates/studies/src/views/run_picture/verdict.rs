//! What was guessed, whether it is true, and because of which similar subjects.

use super::Run;
use ketgraph_base::text;
use ketgraph_evaluation::tasks;
use ketgraph_graph::{Pair, Split, Status, Triple, run_of};
use ketgraph_messages::figure::run_picture::{Conclusion, Truth};

const NAMED_LENDERS: usize = 3;
const LONGEST_NAME: usize = 48;
/// With more, working out the rules would hold the answer up.
const MOST_FACTS_FOR_RULES: usize = 50_000;

pub fn of(run: &Run) -> Conclusion {
    let query = run.query;
    let graph = &run.query.graph;
    let name = |entity: u32| name(run, entity);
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
    let best_truth = query
        .ranked()
        .iter()
        .map(|entry| entry.0)
        .find(|pair| truths.contains(pair))
        .or(truths.first().copied());

    let reason = if run.filter_is_all {
        lent_by(run, guess)
    } else {
        format!("Its reason: {}", query.reason(guess).sentence)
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
    for remark in [against_the_shots(run, guess), broken_rule(run, guess)].into_iter().flatten() {
        explanation += &format!(" {remark}");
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

fn name(run: &Run, entity: u32) -> String {
    text::shortened(run.query.graph.entities.shown(entity), LONGEST_NAME)
}

fn listed(run: &Run, entities: &[u32]) -> String {
    let names: Vec<String> =
        entities.iter().take(NAMED_LENDERS).map(|&entity| name(run, entity)).collect();
    match &names[..] {
        [most @ .., last] if !most.is_empty() => format!("{} and {last}", most.join(", ")),
        _ => names.concat(),
    }
}

/// A lender is said to resemble the subject only if the two share a fact.
fn lent_by(run: &Run, guess: Pair) -> String {
    let query = run.query;
    let graph = &query.graph;
    let lenders = run.lenders(guess);
    let own = graph.known_about(query.subject);
    let shares_a_fact = |&lender: &u32| {
        own.iter().any(|fact| {
            graph.known_about(lender).binary_search(&Triple::new(lender, fact.pair())).is_ok()
        })
    };
    let alike: Vec<u32> =
        lenders.iter().take(NAMED_LENDERS).copied().filter(shares_a_fact).collect();
    let Some(&first) = alike.first().or(lenders.first()) else {
        return "No subject that is known to have this answer lends to it. Choose it among the answers to see its reasons.".into();
    };
    let example = Triple::new(first, guess).facing(query.asked);
    let predicate = text::shortened(graph.predicates.shown(example.predicate), LONGEST_NAME);
    let example =
        format!("“{} {predicate} {}”", name(run, example.subject), name(run, example.object));
    let subject = name(run, query.subject);
    if alike.is_empty() {
        return format!(
            "The guess comes from facts such as {example}. But {subject} shares no fact with {}: the few patterns that are kept lump them together.",
            listed(run, &lenders)
        );
    }
    format!(
        "The guess comes from facts such as {example}, as {subject} resembles {}.",
        listed(run, &alike)
    )
}

/// Where the shots that are drawn do not show why it is the guess.
fn against_the_shots(run: &Run, guess: Pair) -> Option<String> {
    let query = run.query;
    let hits = query.shots.hits(guess);
    if hits == 0 {
        return Some("No shot showed this guess: it is the best by exact probability.".into());
    }
    let commonest = query
        .plausible_guesses()
        .max_by_key(|&pair| query.shots.hits(pair))
        .filter(|&pair| query.shots.hits(pair) > hits)?;
    Some(format!(
        "The guess goes by exact probability. By chance, {} came up in more of these shots.",
        name(run, commonest.object)
    ))
}

fn broken_rule(run: &Run, guess: Pair) -> Option<String> {
    let query = run.query;
    if query.graph.train().len() > MOST_FACTS_FOR_RULES || query.status(guess) != Status::Guess {
        return None;
    }
    let rules = tasks::plausibility(&query.loaded);
    let objection = rules.objection(query.fact(guess))?;
    let keeps_the_rules = |pair: &Pair| rules.allows(query.fact(*pair));
    let instead = match query.plausible_guesses().find(keeps_the_rules) {
        Some(pair) => format!("Its first plausible answer is {}.", name(run, pair.object)),
        None => "It has no plausible answer.".into(),
    };
    Some(format!(
        "The guess is not plausible: {}. The algorithm knows no such rule. {instead}",
        objection.reason()
    ))
}
