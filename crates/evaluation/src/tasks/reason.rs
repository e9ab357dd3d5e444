//! The largest part of a guess's amplitude in a sentence, with the facts behind it and how often
//! its rule held.

mod cases;
mod rule;
#[cfg(test)]
mod tests;

use crate::chances::Range;
pub(crate) use cases::{Cases, Facts};
use ketgraph_algorithm::engines::{Dataset, PreparedEngine, Support};
use ketgraph_base::text;
use ketgraph_graph::{Graph, Pair, Side, Triple};
use rule::Members;
pub(crate) use rule::Rule;
use serde::{Deserialize, Serialize};

const LONGEST_NAME: usize = 48;
/// By how much a chance may differ from the share of cases in which its rule held, without a word.
const FAR_APART: f64 = 0.3;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Reason {
    /// The known facts that speak for the guess, in words.
    claim: String,
    /// Of the claim's rule, if it has one.
    pub(crate) cases: Option<Cases>,
    /// None where the claim is about this guess alone, or only says that its answer is common.
    pub(crate) rule: Option<Rule>,
    pub sentence: String,
    /// As they were written.
    pub facts: Vec<Triple>,
}

impl Reason {
    pub fn without_rule(sentence: &str) -> Self {
        Self { sentence: sentence.into(), ..Self::default() }
    }

    pub fn never_held(&self) -> bool {
        self.cases.is_some_and(|cases| cases.held == 0)
    }

    /// A chance rests on all that speaks for a guess and on how much is missing, and the count of
    /// cases on one rule alone. Where the two are far apart, the sentence says why.
    pub fn beside(mut self, chance: Range) -> Self {
        let Some(cases) = self.cases else { return self };
        let rate = cases.held as f64 / cases.all.max(1) as f64;
        if chance.cautious > FAR_APART + rate && chance.cautious > 2.0 * rate {
            self.sentence = format!(
                "{}. That is the largest of several signs, which are far surer together.",
                self.claim
            );
        } else if chance.high < rate - FAR_APART && 2.0 * chance.high < rate {
            self.sentence.push_str(
                " But on the whole evidence, this is more likely an exception than a gap.",
            );
        }
        self
    }
}

/// `guesses` are as the `dataset` of that side has them, and `loaded` is the graph the right way
/// round.
pub fn reasons(
    loaded: &Dataset,
    dataset: &Dataset,
    side: Side,
    engine: &PreparedEngine,
    guesses: &[Triple],
) -> Vec<Reason> {
    let facts = loaded.cached(|_| true, || Facts::of(&loaded.graph));
    let writer = Writer { graph: &loaded.graph, facts: &facts };
    // A fact of the transposed graph is a reciprocal one of the loaded graph.
    let turned =
        |fact: Triple| if side == Side::Subject { facts.mirror(fact).transposed() } else { fact };
    let parts = engine.runner.parts(dataset, guesses);
    let reason = |(&guess, support): (&Triple, Option<Support>)| match support {
        Some(Support::Fact(lender)) => writer.lent(turned(guess), turned(lender)),
        Some(Support::Walk(first, second)) => {
            writer.walk(turned(guess), turned(first), turned(second))
        }
        Some(Support::Common) => writer.common(turned(guess)),
        Some(Support::Resemblance) => writer.resemblance(turned(guess)),
        Some(Support::Itself) => writer.itself(turned(guess)),
        None => Reason::without_rule("With these settings the run cannot be split into parts."),
    };
    guesses.iter().zip(parts.iter().map(|parts| parts.headline())).map(reason).collect()
}

/// Any fact that it is given may be a reciprocal one.
struct Writer<'a> {
    graph: &'a Graph,
    facts: &'a Facts,
}

/// Why one entity stands in for another.
struct Likeness {
    clause: String,
    facts: Vec<Triple>,
    /// All that are alike in this way.
    members: Members,
}

impl Writer<'_> {
    fn entity(&self, entity: u32) -> String {
        text::shortened(self.graph.entities.shown(entity), LONGEST_NAME)
    }

    fn predicate(&self, predicate: u32) -> String {
        text::shortened(
            self.graph.predicates.shown(predicate % self.graph.predicates.count() as u32),
            LONGEST_NAME,
        )
    }

    fn is_reciprocal(&self, predicate: u32) -> bool {
        predicate as usize >= self.graph.predicates.count()
    }

    fn fact(&self, fact: Triple) -> String {
        let fact = self.graph.as_written(fact);
        format!(
            "{} {} {}",
            self.entity(fact.subject),
            self.predicate(fact.predicate),
            self.entity(fact.object)
        )
    }

    /// "… is in Africa", or "Niger borders …".
    fn pattern(&self, pair: Pair) -> String {
        if self.is_reciprocal(pair.predicate) {
            format!("{} {} …", self.entity(pair.object), self.predicate(pair.predicate))
        } else {
            format!("… {} {}", self.predicate(pair.predicate), self.entity(pair.object))
        }
    }

    fn reason(
        &self,
        claim: String,
        cases: Cases,
        facts: impl IntoIterator<Item = Triple>,
    ) -> Reason {
        let sample = if cases.is_sample { " that were checked" } else { "" };
        let held = text::count(cases.held as f64);
        Reason {
            sentence: format!(
                "{claim}; that held in {held} of {}{sample}.",
                text::counted(cases.all, "case")
            ),
            facts: facts.into_iter().map(|fact| self.graph.as_written(fact)).collect(),
            cases: Some(cases),
            rule: None,
            claim,
        }
    }

    fn walk(&self, guess: Triple, first: Triple, second: Triple) -> Reason {
        let cases = self.facts.of_walk(first.predicate, second.predicate, guess.predicate);
        let others = match self.facts.walks_between(first, second) {
            ..=1 => String::new(),
            walks => format!(" (one of {} such paths)", text::count(walks as f64)),
        };
        let claim = format!("{}, and {}{others}", self.fact(first), self.fact(second));
        let rule = Rule::Walk {
            first: first.predicate,
            second: second.predicate,
            predicate: guess.predicate,
        };
        Reason { rule: Some(rule), ..self.reason(claim, cases, [first, second]) }
    }

    fn common(&self, guess: Triple) -> Reason {
        let claim = format!("“{}” is common", self.pattern(guess.pair()));
        self.reason(claim, self.facts.of_object(guess.pair()), [])
    }

    fn itself(&self, guess: Triple) -> Reason {
        let claim = format!("“{}” can link a thing to itself", self.predicate(guess.predicate));
        self.reason(claim, self.facts.of_self_link(guess.predicate), [])
    }

    fn resemblance(&self, guess: Triple) -> Reason {
        let Some(&shared) = self.facts.rarest_shared(guess.subject, guess.object).first() else {
            let claim = format!(
                "{} is distantly like {}",
                self.entity(guess.object),
                self.entity(guess.subject)
            );
            return self.reason(claim, self.facts.of_object(guess.pair()), []);
        };
        self.walk(
            guess,
            Triple::new(guess.subject, shared),
            self.facts.mirror(Triple::new(guess.object, shared)),
        )
    }

    fn lent(&self, guess: Triple, lender: Triple) -> Reason {
        if (lender.subject, lender.object) == (guess.subject, guess.object) {
            return self.link(guess, lender);
        }
        let subjects = self.likeness(guess, lender.subject);
        let objects = self.likeness(self.facts.mirror(guess), lender.object);
        let claim = format!("{}{}{}", self.fact(lender), subjects.clause, objects.clause);
        let cited = [lender].into_iter().chain(subjects.facts).chain(objects.facts);
        let cases = self.facts.between(
            &subjects.members.all(self.facts),
            guess.predicate,
            &objects.members.all(self.facts),
        );
        if cases.all == 1 {
            return self.reason(claim, self.facts.of_object(guess.pair()), cited);
        }
        let rule = Rule::Groups {
            subjects: subjects.members,
            predicate: guess.predicate,
            objects: objects.members,
        };
        Reason { rule: Some(rule), ..self.reason(claim, cases, cited) }
    }

    fn link(&self, guess: Triple, known: Triple) -> Reason {
        let from = self.predicate(known.predicate);
        let to = self.predicate(guess.predicate);
        let rule = if known.predicate == self.facts.mirror(guess).predicate {
            format!("“{to}” goes both ways")
        } else if self.is_reciprocal(known.predicate) == self.is_reciprocal(guess.predicate) {
            format!("“{from}” goes with “{to}”")
        } else {
            format!("“{from}” one way goes with “{to}” the other way")
        };
        let claim = format!("{}, and {rule}", self.fact(known));
        let cases = self.facts.of_link(known.predicate, guess.predicate);
        let rule = Rule::Link { known: known.predicate, predicate: guess.predicate };
        Reason { rule: Some(rule), ..self.reason(claim, cases, [known]) }
    }

    /// Of the guess's subject and its stand-in. Among the facts that they share, the one that
    /// speaks best for the guess.
    fn likeness(&self, guess: Triple, stand_in: u32) -> Likeness {
        /// Cases that count against any rule, so that 1 of 2 does not beat 8 of 20.
        const DOUBT: f64 = 3.0;
        let alone =
            |clause| Likeness { clause, facts: Vec::new(), members: Members::One(guess.subject) };
        if stand_in == guess.subject {
            return alone(String::new());
        }
        let support = |&shared: &Pair| {
            let cases =
                self.facts.between(&self.facts.holders(shared), guess.predicate, &[guess.object]);
            (cases.held as f64 + 0.5) / (cases.all as f64 + DOUBT)
        };
        let own = self.entity(guess.subject);
        let other = self.entity(stand_in);
        let shared = self.facts.rarest_shared(guess.subject, stand_in);
        let Some(best) =
            shared.into_iter().min_by(|left, right| support(right).total_cmp(&support(left)))
        else {
            return alone(format!(", and {own} is distantly like {other}"));
        };
        Likeness {
            clause: format!(", and {own} is like {other} (both fit “{}”)", self.pattern(best)),
            facts: vec![Triple::new(guess.subject, best), Triple::new(stand_in, best)],
            members: Members::Having(best),
        }
    }
}
