//! Random operations from two tabs, with reloads and late replies, held against a plain record of
//! what was done.

use super::{Browser, arrival, settings, verdict};
use crate::arrival::Source;
use crate::course::{Attempt, Operation, Sitting, Student};
use crate::progress::Mode;
use crate::requests::{Requests, Ticket};
use crate::reviewer::{Reviewer, Undone};
use crate::store::Store;
use crate::verdicts::Verdicts;
use crate::{drafts, graph_entry, graph_work, link};
use ketgraph_base::random::{Random, seeded};
use ketgraph_settings::{self as settings, Settings};
use rand::Rng;
use std::collections::BTreeMap;

const GRAPHS: [&str; 2] = ["file:one.tsv:1111", "file:two.tsv:2222"];
/// Of the first graph.
const PROJECT: &str = "file:one.ketgraph.json:1111";
const SUBJECTS: u32 = 12;
const EXERCISES: usize = 40;
const LESSON: &str = "own-1";

/// What the user has done, kept without any of the code under test.
#[derive(Default)]
struct Record {
    /// By graph and subject.
    verdicts: BTreeMap<(String, String), bool>,
    /// By graph.
    shares: BTreeMap<String, String>,
    /// Whether each attempt was right, by exercise.
    attempts: BTreeMap<usize, Vec<bool>>,
    words_typed: usize,
}

struct Tab {
    store: Store,
    link: Settings,
    reviewer: Reviewer,
    student: Student,
    lesson_as_seen: String,
    requests: Requests<u32>,
    asked: u32,
    replies_on_their_way: Vec<(Ticket<u32>, u32)>,
    newest_reply: Option<u32>,
}

impl Tab {
    fn load(browser: &Browser, link: &Settings, random: &mut Random) -> Self {
        let store = browser.tab();
        let (reloaded, notices) = link::read(&link::fragment(link), &store);
        assert_eq!((&reloaded, notices.len()), (link, 0));
        Self {
            lesson_as_seen: drafts::markdown(&store, LESSON).unwrap(),
            store,
            link: reloaded,
            reviewer: Reviewer::default(),
            student: Student::new("/", random.random()),
            requests: Requests::default(),
            asked: 0,
            replies_on_their_way: Vec::new(),
            newest_reply: None,
        }
    }

    fn data(&self) -> String {
        self.link.text(&settings::DATA).into()
    }

    fn judge(&mut self, record: &mut Record, random: &mut Random) {
        let data = self.data();
        let given = verdict(&random.random_range(0..SUBJECTS).to_string(), random.random());
        let key = (data.clone(), given.fact[0].clone());
        let before = record.verdicts.get(&key).copied();
        let after = if random.random_bool(0.8) {
            self.reviewer.give(&mut self.store, &data, given.clone());
            Some(given.accepted)
        } else {
            self.reviewer.take_back(&mut self.store, &data, &given.fact);
            None
        };
        let is_undone = random.random_bool(0.3);
        if is_undone {
            assert_eq!(
                self.reviewer.undo(&mut self.store, &data),
                Some(Undone::Verdict(given.fact))
            );
        }
        record.verdicts.remove(&key);
        record
            .verdicts
            .extend(if is_undone { before } else { after }.map(|accepted| (key, accepted)));
    }

    fn state_share(&mut self, record: &mut Record, random: &mut Random) {
        let before = self.link.clone();
        let share = format!("0.{}", random.random_range(1..9));
        self.link.set(&settings::MISSING_SHARE, &share).unwrap();
        link::keep_choices(&mut self.store, &before, &self.link);
        if self.link != before {
            record.shares.insert(self.data(), share);
        }
    }

    fn open_and_forget_old_project(&mut self, record: &mut Record) {
        let verdicts = Verdicts(vec![verdict("0", true)]);
        let project = arrival(
            PROJECT,
            Source::Project {
                settings: settings("missing-share=0.9"),
                verdicts,
                changes: Default::default(),
            },
        );
        let graphs = GRAPHS.map(String::from);
        let is_agreed =
            project.question(&self.store, &graphs).is_some_and(|question| question.usual_answer());
        project.settle(&mut self.store, &graphs, is_agreed, 0.0);
        graph_entry::forget(&mut self.store, PROJECT, &graphs);
        record.verdicts.entry((GRAPHS[0].into(), "0".into())).or_insert(true);
        record.shares.entry(GRAPHS[0].into()).or_insert("0.9".into());
    }

    fn attempt(&mut self, record: &mut Record, random: &mut Random) {
        let sitting = Sitting { lesson: "sums".into(), mode: Mode::Graded, exercises: EXERCISES };
        let attempt = Attempt {
            exercise: random.random_range(0..EXERCISES),
            choice: None,
            is_right: random.random(),
        };
        self.student.apply(&mut self.store, Operation::Open(sitting.clone()));
        self.student.apply(&mut self.store, Operation::Attempt(sitting, attempt));
        record.attempts.entry(attempt.exercise).or_default().push(attempt.is_right);
    }

    fn type_a_word(&mut self, record: &mut Record) {
        let typed = format!("{}\n<{}>", self.lesson_as_seen, record.words_typed);
        drafts::rewrite(&mut self.store, LESSON, &self.lesson_as_seen, typed.clone(), 2);
        self.lesson_as_seen = typed;
        record.words_typed += 1;
    }

    fn ask(&mut self) {
        self.asked += 1;
        self.replies_on_their_way.push((self.requests.ask(self.asked), self.asked));
    }

    fn receive_any_reply(&mut self, random: &mut Random) {
        if self.replies_on_their_way.is_empty() {
            return;
        }
        let place = random.random_range(0..self.replies_on_their_way.len());
        let (ticket, request) = self.replies_on_their_way.swap_remove(place);
        assert_eq!(self.requests.receive(&ticket), Some(request) > self.newest_reply);
        self.newest_reply = self.newest_reply.max(Some(request));
        assert_eq!(self.requests.shown().copied(), self.newest_reply);
        assert_eq!(self.requests.is_stale(), self.newest_reply != Some(self.asked));
    }

    fn assert_sees(&self, record: &Record) {
        let of_graph = |data: &'static str| {
            let verdicts = Verdicts::of(&self.store, data).0.into_iter();
            verdicts
                .map(move |verdict| ((data.to_owned(), verdict.fact[0].clone()), verdict.accepted))
        };
        assert_eq!(BTreeMap::from_iter(GRAPHS.into_iter().flat_map(of_graph)), record.verdicts);
        for data in GRAPHS {
            let choices = graph_work::choices(&self.store, data);
            assert_eq!(
                choices.chosen(&settings::MISSING_SHARE),
                record.shares.get(data).map(String::as_str)
            );
        }
        let tally = self.student.progress(&self.store).tally("sums", Mode::Graded);
        let right_at_once = record.attempts.values().filter(|attempts| attempts[0]).count();
        assert_eq!(tally.map_or(0, |tally| tally.credited), right_at_once);
    }
}

#[test]
fn nothing_that_was_done_is_lost() {
    for seed in 0..10 {
        let random = &mut seeded(seed);
        let browser = Browser::default();
        assert_eq!(drafts::add(&mut browser.tab(), "# Words".into(), 1), LESSON);
        let start = settings(&format!("data={}", GRAPHS[0]));
        let mut tabs = [(); 2].map(|()| Tab::load(&browser, &start, random));
        let mut record = Record::default();
        for _ in 0..1000 {
            let tab = &mut tabs[random.random_range(0..2)];
            match random.random_range(0..16) {
                0 => *tab = Tab::load(&browser, &tab.link, random),
                1 => {
                    link::enter_graph(&mut tab.link, GRAPHS[random.random_range(0..2)], &tab.store)
                        .unwrap()
                }
                2 => tab.open_and_forget_old_project(&mut record),
                3 => tab.state_share(&mut record, random),
                4 => tab.type_a_word(&mut record),
                5 | 6 => tab.attempt(&mut record, random),
                7 | 8 => tab.ask(),
                9 | 10 => tab.receive_any_reply(random),
                _ => tab.judge(&mut record, random),
            }
            for tab in &tabs {
                tab.assert_sees(&record);
            }
        }
        let lessons: String =
            drafts::all(&browser.tab()).into_iter().map(|draft| draft.markdown).collect();
        assert!(
            (0..record.words_typed).all(|word| lessons.contains(&format!("<{word}>"))),
            "seed {seed}"
        );
    }
}
