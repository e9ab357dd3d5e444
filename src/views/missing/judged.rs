//! Checked statements and suspected mistakes, in words.

use super::verdict::LIKELY;
use crate::evaluation::Source;
use crate::evaluation::missing::{Alternative, Checked, Listed};
use crate::graph::{Graph, Status};
use crate::text;

/// A fact that is likely itself needs none.
pub fn alternative(listed: &Listed) -> Option<&Alternative> {
    listed.judgement.as_ref()?.alternative.as_ref().filter(|_| listed.chance.is_none_or(|chance| chance < LIKELY))
}

/// For a fact that was found by a search, this is just its reason.
pub fn explanation(graph: &Graph, listed: &Listed) -> String {
    let Some(judgement) = &listed.judgement else { return listed.reason.sentence.clone() };
    let is_known = graph.status(listed.guess.fact) == Status::Known;
    let standing = match (listed.guess.strength > 0.0, is_known) {
        (true, true) => format!("Left out, it comes back as answer {}.", text::count(judgement.rank)),
        (true, false) => format!("It is answer {}.", text::count(judgement.rank)),
        (false, true) => "Left out, nothing leads back to it.".into(),
        (false, false) => listed.reason.sentence.clone(),
    };
    let objection = judgement.objection.map(|objection| format!("Against it: {}.", objection.reason()));
    let support = match alternative(listed) {
        Some(other) => {
            let name = text::shortened(graph.entities.shown(other.guess.fact.object), 48);
            Some(format!("Likelier is {name}: {}", other.reason.sentence))
        }
        None => judgement.reason.as_ref().map(|reason| reason.sentence.clone()),
    };
    [Some(standing), objection, support].into_iter().flatten().collect::<Vec<_>>().join(" ")
}

pub fn of_statements(checked: &Checked) -> String {
    if checked.facts.is_empty() {
        return "No statement could be checked.".into();
    }
    let kind = |listed: &Listed| match listed.chance {
        _ if checked.graph.status(listed.guess.fact) == Status::Known => "already known",
        _ if listed.judgement.as_ref().is_some_and(|judgement| judgement.objection.is_some()) => "set aside",
        Some(LIKELY..) => "likely",
        Some(_) => "unlikely",
        None => "new, with no measured chance",
    };
    let kinds: Vec<&str> = checked.facts.iter().map(kind).collect();
    let counted = |name: &str| Some(kinds.iter().filter(|&&kind| kind == name).count()).filter(|&count| count > 0);
    let names = ["likely", "unlikely", "new, with no measured chance", "set aside", "already known"];
    let parts: Vec<String> =
        names.into_iter().filter_map(|name| Some(format!("{} {name}", text::count(counted(name)? as f64)))).collect();
    format!("{} checked: {}.", text::counted(checked.facts.len(), "statement"), parts.join("; "))
}

pub fn of_mistakes(checked: &Checked) -> String {
    if checked.decision.source == Source::FirstGuess {
        return "The search for mistakes starts when the engine is ready.".into();
    }
    let all = text::counted(checked.of, "known fact");
    let extent = match checked.judged < checked.of {
        true => format!(
            "A random {} of {all} were left out in turn. Narrow the search to check all.",
            text::count(checked.judged as f64)
        ),
        false => format!("Each of {all} was left out and guessed again."),
    };
    match checked.facts.len() {
        _ if checked.of == 0 => "There is no such known fact to check.".into(),
        0 => format!("{extent} None stands out as a mistake."),
        _ => format!("{extent} These have least support. A fact that is true but unusual looks the same as a mistake."),
    }
}
