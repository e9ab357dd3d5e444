//! What the dates of a family tree rule out.

use ketgraph_graph::family::{Life, PARENT, SPOUSE};
use ketgraph_graph::{Graph, Triple};

const YOUNGEST_PARENT: i32 = 12;
const OLDEST_MOTHER: i32 = 55;
const OLDEST_FATHER: i32 = 90;
const LONGEST_LIFE: i32 = 110;

pub fn forbid(graph: &Graph, fact: Triple) -> bool {
    let Some((first, second)) = graph.life_of(fact.subject).zip(graph.life_of(fact.object)) else {
        return false;
    };
    match graph.predicates.whole(fact.predicate) {
        PARENT => cannot_be_parent(first, second),
        SPOUSE => is_too_late_to_marry(first, second) || is_too_late_to_marry(second, first),
        _ => false,
    }
}

fn cannot_be_parent(parent: Life, child: Life) -> bool {
    // A father may die in the year before the birth.
    let years_after_death = i32::from(!parent.is_woman);
    let oldest = if parent.is_woman { OLDEST_MOTHER } else { OLDEST_FATHER };
    child.born.is_after(parent.died, years_after_death)
        || child.born.is_after(parent.born, oldest)
        || parent.born.is_after(child.born, -YOUNGEST_PARENT)
}

fn is_too_late_to_marry(later: Life, earlier: Life) -> bool {
    later.born.is_after(earlier.died, -YOUNGEST_PARENT)
        || later.born.is_after(earlier.born, LONGEST_LIFE)
}
