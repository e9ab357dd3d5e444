//! Checked statements and suspected mistakes, in words.

use ketgraph_base::text;
use ketgraph_evaluation::Source;
use ketgraph_evaluation::classical::Objection;
use ketgraph_evaluation::missing::{Alternative, Checked, LIKELY, Listed};
use ketgraph_graph::{Graph, Status, Triple};

const LONGEST_NAME: usize = 48;
const LONGEST_FACT: usize = 3 * LONGEST_NAME;

/// A fact that is likely itself needs none.
pub fn alternative(listed: &Listed) -> Option<&Alternative> {
    listed
        .judgement
        .as_ref()?
        .alternative
        .as_ref()
        .filter(|_| listed.chance().is_none_or(|chance| chance < LIKELY))
}

/// For a fact that was found by a search, this is just its reason.
pub fn explanation(graph: &Graph, listed: &Listed) -> String {
    let Some(judgement) = &listed.judgement else { return listed.reason.sentence.clone() };
    let is_known = graph.status(listed.guess.fact) == Status::Known;
    let strength = match (listed.guess.strength > 0.0, is_known) {
        (true, true) => {
            Some(format!("Left out, it comes back as answer {}.", text::count(judgement.rank)))
        }
        (false, true) => Some("Left out, nothing leads back to it.".into()),
        _ if judgement.objection.is_some() => None,
        (true, false) => Some(format!(
            "Among the new answers it comes at place {}.",
            text::count(judgement.rank)
        )),
        (false, false) => Some(listed.reason.sentence.clone()),
    };
    let objection =
        judgement.objection.map(|objection| against(graph, listed.guess.fact, objection));
    let support = match alternative(listed) {
        Some(other) => {
            let name = text::shortened(graph.entities.shown(other.guess.fact.object), LONGEST_NAME);
            Some(format!("Likelier is {name}: {}", other.reason.sentence))
        }
        None if objection.is_some() => {
            judgement.reason.as_ref().map(|reason| format!("For it: {}", reason.sentence))
        }
        None => judgement.reason.as_ref().map(|reason| reason.sentence.clone()),
    };
    [strength, objection, support].into_iter().flatten().collect::<Vec<_>>().join(" ")
}

fn against(graph: &Graph, fact: Triple, objection: Objection) -> String {
    let other =
        graph.known_answers(fact.subject, fact.predicate).iter().find(|&&other| other != fact);
    match other {
        Some(&other) if objection == Objection::SecondObject => {
            let known = text::shortened(&graph.names_of(other).join(" "), LONGEST_FACT);
            format!("Against it: the graph has “{known}”, and hardly any subject has two.")
        }
        _ => format!("Against it: {}.", objection.reason()),
    }
}

/// Whether it is new, and breaks a rule of plausibility.
pub fn is_set_aside(graph: &Graph, listed: &Listed) -> bool {
    let has_objection =
        listed.judgement.as_ref().is_some_and(|judgement| judgement.objection.is_some());
    has_objection && graph.status(listed.guess.fact) != Status::Known
}

pub fn of_statements(checked: &Checked) -> String {
    if checked.facts.is_empty() {
        return "No statement could be checked.".into();
    }
    let kind = |listed: &Listed| match listed.chance() {
        _ if checked.graph.status(listed.guess.fact) == Status::Known => "already known",
        _ if is_set_aside(&checked.graph, listed) => "set aside",
        Some(LIKELY..) => "likely",
        Some(_) => "unlikely",
        None => "new, with no measured chance",
    };
    let kinds: Vec<&str> = checked.facts.iter().map(kind).collect();
    let counted = |name: &str| {
        Some(kinds.iter().filter(|&&kind| kind == name).count()).filter(|&count| count > 0)
    };
    let names =
        ["likely", "unlikely", "new, with no measured chance", "set aside", "already known"];
    let parts: Vec<String> = names
        .into_iter()
        .filter_map(|name| Some(format!("{} {name}", text::count(counted(name)? as f64))))
        .collect();
    format!("{} checked: {}.", text::counted(checked.facts.len(), "statement"), parts.join("; "))
}

pub fn of_mistakes(checked: &Checked) -> String {
    if checked.decision.source == Source::FirstGuess {
        return "The search for mistakes starts when the engine is ready.".into();
    }
    let all = text::counted(checked.of, "known fact");
    let extent = if checked.judged < checked.of {
        format!(
            "A random {} of {all} were left out in turn. Narrow the search to check all.",
            text::count(checked.judged as f64)
        )
    } else {
        format!("Each of {all} whose predicate is guessed was left out and guessed again.")
    };
    match checked.facts.len() {
        _ if checked.of == 0 => "There is no such known fact to check.".into(),
        0 => format!("{extent} None stands out as a mistake."),
        _ => format!(
            "{extent} These have least support. A fact that is true but unusual looks the same as a mistake."
        ),
    }
}
