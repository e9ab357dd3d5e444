//! Whether subjects and objects are the same kind of thing. If they are not, user 3 must not become
//! film 3.

use super::carried::{End, Kinds};
use super::{column_names, values, vocabulary};
use crate::read::collector::Collector;
use crate::read::problem::{Problem, ReadResult};
use foldhash::{HashMap, HashSet};
use ketgraph_base::choice::Choice;
use ketgraph_base::text;
use ketgraph_graph::reading::ReadOption;

const SAME: &str = "same";
const UNNAMED_KINDS: [&str; 2] = ["subject", "object"];
/// In a graph of one kind of thing, at least this share of the objects are subjects too.
const LEAST_SHARED: f64 = 0.5;

/// What all the rows say about the two ends.
#[derive(Default)]
pub struct Census {
    pub ends: [End; 2],
    self_links: usize,
    /// Where only ratings are likely to join a thing to itself.
    pub is_rated: bool,
}

impl Kinds {
    /// As the owner has said, or as an earlier file was read.
    pub fn settled(collector: &Collector) -> ReadResult<Option<Self>> {
        let Some(given) = collector.options.kinds.as_deref() else {
            return Ok(collector.gathered.carried.kinds.clone());
        };
        match given.split(',').map(str::trim).collect::<Vec<_>>()[..] {
            [SAME] => Ok(Some(Self(None))),
            [one, other] if !one.is_empty() && !other.is_empty() && one != other => {
                Ok(Some(Self(Some([one, other].map(String::from)))))
            }
            _ => Err(Problem::BadOption {
                key: ReadOption::Kinds.name(),
                expected: "two different words such as user,film, or same",
                given: given.into(),
            }),
        }
    }

    /// Notes them for the preview, and for the files that follow.
    pub fn keep(self, collector: &mut Collector) -> Self {
        if let Some(kinds) = &self.0 {
            collector.understood(ReadOption::Kinds, &kinds.join(","));
        }
        collector.gathered.carried.kinds = Some(self.clone());
        self
    }
}

/// By the two columns' names: true for `user` and `movie`, false for `source` and `target`, and
/// None if they do not say.
pub fn differ_by_name([subject, object]: [&str; 2]) -> Option<bool> {
    let nouns = [subject, object].map(vocabulary::noun);
    let words: HashSet<&str> = nouns[0].split(' ').collect();
    let are_alike = column_names::roles(&[subject, object]).is_some()
        || nouns[1].split(' ').any(|word| words.contains(word) && !word.is_empty())
        || vocabulary::says_peer(subject)
        || vocabulary::says_peer(object)
        || nouns == ["u", "v"];
    let are_known = vocabulary::says_item(subject) || vocabulary::says_item(object);
    if are_alike { Some(false) } else { are_known.then_some(true) }
}

impl Census {
    pub fn of_columns(names: [&str; 2]) -> Self {
        Self {
            ends: names.map(|name| End { noun: vocabulary::noun(name), ids: HashMap::default() }),
            ..Self::default()
        }
    }

    pub fn add(&mut self, ids: [&str; 2], names: [&str; 2]) {
        self.self_links += usize::from(ids[0] == ids[1]);
        for ((end, id), name) in self.ends.iter_mut().zip(ids).zip(names) {
            if !end.ids.contains_key(id) {
                end.ids.insert(id.into(), name.into());
            }
        }
    }

    /// `by_name` is what the header says. `may_ask` is false where the owner has given the columns.
    pub fn kinds(
        &self,
        by_name: Option<bool>,
        may_ask: bool,
        collector: &mut Collector,
    ) -> ReadResult<Kinds> {
        let [subjects, objects] = &self.ends;
        let shared: Vec<&String> =
            subjects.ids.keys().filter(|id| objects.ids.contains_key(*id)).collect();
        // Words and codes that agree stand for one thing, but numbers agree by chance.
        let Some(example) =
            shared.iter().min().filter(|_| shared.iter().all(|id| values::number(id).is_some()))
        else {
            return Ok(Kinds(None));
        };
        let has_nouns =
            !subjects.noun.is_empty() && !objects.noun.is_empty() && subjects.noun != objects.noun;
        let kinds = if has_nouns {
            [subjects.noun.clone(), objects.noun.clone()]
        } else {
            UNNAMED_KINDS.map(String::from)
        };
        let named = || {
            shared
                .iter()
                .map(|id| [&subjects.ids[*id], &objects.ids[*id]])
                .filter(|names| names.iter().all(|name| !name.is_empty()))
        };
        let by_their_names = named().next().map(|_| named().any(|[one, other]| one != other));
        let ids = text::counted(shared.len(), "id");
        let hardly_shared = (shared.len() as f64) < LEAST_SHARED * objects.ids.len() as f64;
        let is_suspect = has_nouns || self.is_rated && (self.self_links > 0 || hardly_shared);
        // Things are seldom linked to themselves, but two numberings coincide now and then.
        let by_self_links = (has_nouns && self.self_links > 0).then_some(true);
        match by_their_names.or(by_name).or(by_self_links) {
            Some(true) => {
                let [one, other] = &kinds;
                collector.warn(&format!("its subjects and objects share {ids}, but are different things. So “{one} {example}” is not “{other} {example}”."));
                collector.findings.offer("Take equal ids for one thing", ReadOption::Kinds, SAME);
                return Ok(Kinds(Some(kinds)));
            }
            None if is_suspect => {
                collector.findings.offer(
                    "Keep subjects and objects apart",
                    ReadOption::Kinds,
                    &kinds.join(","),
                );
                if may_ask {
                    collector.findings.offer(
                        "Take equal ids for one thing",
                        ReadOption::Kinds,
                        SAME,
                    );
                    return Err(Problem::OpenKinds {
                        example: example.to_string(),
                        shared: shared.len(),
                    });
                }
                collector.warn(&format!(
                    "its subjects and objects share {ids}, and each is merged into one entity."
                ));
            }
            _ => {}
        }
        Ok(Kinds(None))
    }
}
