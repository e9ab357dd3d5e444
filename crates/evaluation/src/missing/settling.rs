//! Choosing the guesses whose verdicts would tell most.

use super::listing::Listed;
use foldhash::HashSet;

/// So many verdicts narrow a range enough, and take a minute or two.
const ENOUGH_VERDICTS: usize = 10;
/// A guess whose range is narrower than this has little to tell.
const WIDE: f64 = 0.3;

/// Marks those with the widest ranges. Guesses about the same thing stand or fall together, so they
/// are taken only where there are no others.
pub fn mark_telling(facts: &mut [Listed], verdicts_given: usize) {
    let width = |listed: &Listed| listed.range.map_or(0.0, |range| range.high - range.cautious);
    let mut places: Vec<usize> =
        (0..facts.len()).filter(|&place| width(&facts[place]) >= WIDE).collect();
    // With fewer, it takes no longer to judge them all.
    if places.len() + verdicts_given < ENOUGH_VERDICTS {
        return;
    }
    places.sort_by(|&left, &right| width(&facts[right]).total_cmp(&width(&facts[left])));
    let mut things = HashSet::default();
    let is_about_new_things = |&place: &usize| {
        let fact = facts[place].guess.fact;
        let is_new = !things.contains(&fact.subject) && !things.contains(&fact.object);
        things.extend([fact.subject, fact.object].into_iter().filter(|_| is_new));
        is_new
    };
    let (apart, others): (Vec<usize>, Vec<usize>) =
        places.into_iter().partition(is_about_new_things);
    for place in
        apart.into_iter().chain(others).take(ENOUGH_VERDICTS.saturating_sub(verdicts_given))
    {
        facts[place].is_telling = true;
    }
}
