//! What a student has done in each lesson.
//!
//! Browsers and course platforms keep it as `2 name=NAME seed=SEED LESSON:MARKS:ATTEMPTS …`, where
//! the 2 is the version. Each exercise has one mark: `.` for nothing yet, `+` for a solved task or
//! number, or a letter for the option last chosen, which is a capital once the right one has been
//! found. It also has one digit of attempts. Graded work is kept apart, as `graded/LESSON`. Version
//! 1 had only `LESSON:MARKS`. A `bookmark=SETTINGS` comes last, if there is room for it.

const VERSION: &str = "2";
const READABLE_VERSIONS: [&str; 2] = ["1", VERSION];
const MOST_ATTEMPTS: u8 = 9;
/// What SCORM lets a platform keep, less one for the space that resending adds.
const MOST_CHARACTERS: usize = 4095;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mode {
    Practice,
    /// Only what is right at the first attempt counts.
    Graded,
}

impl Mode {
    fn key(self, lesson: &str) -> String {
        if self == Self::Graded { format!("graded/{lesson}") } else { lesson.into() }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Mark {
    /// Of a prediction.
    pub choice: Option<u8>,
    pub is_done: bool,
    /// Until it was done.
    pub attempts: u8,
}

impl Mark {
    fn read(symbol: u8, attempts: u8) -> Self {
        let choice = symbol.is_ascii_alphabetic().then(|| symbol.to_ascii_lowercase() - b'a');
        let attempts = if attempts.is_ascii_digit() { attempts - b'0' } else { 0 };
        Self { choice, is_done: symbol == b'+' || symbol.is_ascii_uppercase(), attempts }
    }

    fn symbol(&self) -> char {
        match (self.choice, self.is_done) {
            (None, false) => '.',
            (None, true) => '+',
            (Some(choice), false) => char::from(b'a' + choice),
            (Some(choice), true) => char::from(b'A' + choice),
        }
    }

    /// What is done stays done.
    pub fn after_attempt(self, choice: Option<u8>, is_right: bool) -> Self {
        let attempts =
            if self.is_done { self.attempts } else { MOST_ATTEMPTS.min(self.attempts + 1) };
        Self { choice, is_done: self.is_done || is_right, attempts }
    }

    pub fn is_tried(self) -> bool {
        self.is_done || self.choice.is_some() || self.attempts > 0
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tally {
    pub exercises: usize,
    /// Those that count toward the score.
    pub credited: usize,
    /// Whether nothing more can change the score.
    pub is_finished: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Progress {
    pub name: String,
    /// Picks the student's numbers in graded lessons.
    pub seed: Option<u32>,
    /// The settings at which the last lesson was left, as in a link.
    pub bookmark: Option<String>,
    /// Entries that mean nothing to this release, which are written back as they are.
    unknown: Vec<String>,
    /// Those that have been opened.
    lessons: Vec<(String, Vec<Mark>)>,
}

impl Progress {
    /// None for a text of another version.
    pub fn read(text: &str) -> Option<Self> {
        let mut entries = text.split(' ');
        entries.next().filter(|version| READABLE_VERSIONS.contains(version))?;
        let mut progress = Self::default();
        for entry in entries {
            if let Some((lesson, rest)) = entry.split_once(':') {
                let (marks, attempts) = rest.split_once(':').unwrap_or((rest, ""));
                let digits = marks.bytes().zip(attempts.bytes().chain(std::iter::repeat(b'0')));
                progress.lessons.push((
                    lesson.into(),
                    digits.map(|(mark, attempts)| Mark::read(mark, attempts)).collect(),
                ));
            } else if let Some((key, value)) = form_urlencoded::parse(entry.as_bytes()).next() {
                match &*key {
                    "name" => progress.name = value.into(),
                    "seed" => progress.seed = value.parse().ok(),
                    "bookmark" => progress.bookmark = Some(value.into()),
                    _ => progress.unknown.push(entry.into()),
                }
            }
        }
        Some(progress)
    }

    pub fn written(&self) -> String {
        let encoded =
            |value: &str| String::from_iter(form_urlencoded::byte_serialize(value.as_bytes()));
        let mut text = format!("{VERSION} name={}", encoded(&self.name));
        text.extend(self.seed.map(|seed| format!(" seed={seed}")));
        for (lesson, marks) in &self.lessons {
            let symbols: String = marks.iter().map(Mark::symbol).collect();
            let attempts: String =
                marks.iter().map(|mark| char::from(b'0' + mark.attempts)).collect();
            text += &format!(" {lesson}:{symbols}:{attempts}");
        }
        text.extend(self.unknown.iter().map(|entry| format!(" {entry}")));
        let bookmark =
            self.bookmark.as_ref().map(|bookmark| format!(" bookmark={}", encoded(bookmark)));
        text.extend(bookmark.filter(|bookmark| text.len() + bookmark.len() <= MOST_CHARACTERS));
        text
    }

    pub fn marks(&self, lesson: &str, mode: Mode) -> Option<&[Mark]> {
        self.lessons.iter().find(|entry| entry.0 == mode.key(lesson)).map(|entry| &entry.1[..])
    }

    /// The lesson counts as opened from then on.
    pub fn marks_mut(&mut self, lesson: &str, mode: Mode) -> &mut Vec<Mark> {
        let key = mode.key(lesson);
        let place = self.lessons.iter().position(|entry| entry.0 == key).unwrap_or_else(|| {
            self.lessons.push((key, Vec::new()));
            self.lessons.len() - 1
        });
        &mut self.lessons[place].1
    }

    pub fn tally(&self, lesson: &str, mode: Mode) -> Option<Tally> {
        let marks = self.marks(lesson, mode)?;
        let is_graded = mode == Mode::Graded;
        Some(Tally {
            exercises: marks.len(),
            credited: marks
                .iter()
                .filter(|mark| mark.is_done && (!is_graded || mark.attempts == 1))
                .count(),
            is_finished: marks
                .iter()
                .all(|mark| if is_graded { mark.is_tried() } else { mark.is_done }),
        })
    }

    /// Each lesson counts the same, and one without exercises is done once it is opened. Only all
    /// of them make 100.
    pub fn percent(&self, lessons: &[String], mode: Mode) -> u32 {
        let share = |tally: Tally| {
            if tally.exercises == 0 { 1.0 } else { tally.credited as f64 / tally.exercises as f64 }
        };
        let done: f64 =
            lessons.iter().filter_map(|lesson| self.tally(lesson, mode)).map(share).sum();
        (100.0 * done / lessons.len().max(1) as f64 + 1e-9) as u32
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn version_1_still_opens_and_scores_as_worked_by_hand() {
        let progress = Progress::read("1 swaps:C+ qram:b+ preface: gone:++").unwrap();
        assert_eq!(progress.written(), "2 name= swaps:C+:00 qram:b+:00 preface:: gone:++:00");
        assert!(progress.tally("swaps", Mode::Practice).unwrap().is_finished);
        assert_eq!(
            progress.percent(
                &["swaps", "qram", "preface", "unopened"].map(String::from),
                Mode::Practice
            ),
            62
        );
    }

    #[test]
    fn only_a_first_attempt_counts_for_a_grade_and_practice_counts_for_none() {
        let right_at_once =
            Mark::default().after_attempt(Some(1), true).after_attempt(Some(0), false);
        let right_later =
            Mark::default().after_attempt(Some(0), false).after_attempt(Some(1), true);
        let wrong = Mark::default().after_attempt(None, false);
        let mut progress = Progress::read("2 name=A%3A+B seed=7 a:+++:111").unwrap();
        assert_eq!((&*progress.name, progress.seed), ("A: B", Some(7)));
        assert_eq!(progress.percent(&["a".into()], Mode::Graded), 0);
        *progress.marks_mut("a", Mode::Graded) = vec![right_at_once, right_later, wrong];
        assert_eq!(
            progress.tally("a", Mode::Graded),
            Some(Tally { exercises: 3, credited: 1, is_finished: true })
        );
        assert!(progress.written().ends_with("a:+++:111 graded/a:AB.:121"));
    }

    #[test]
    fn any_marks_come_back_and_any_text_is_read() {
        use rand::Rng;
        for seed in 0..200 {
            let mut random = ketgraph_base::random::seeded(seed);
            let noise: String = (0..20)
                .map(|_| ['1', ' ', ':', 'é', 'Z', '+', '='][random.random_range(0..7)])
                .collect();
            let mut progress = Progress {
                name: noise.clone(),
                seed: Some(random.random()),
                ..Progress::default()
            };
            for lesson in ["a", "b", "a"] {
                let mark = |_| Mark {
                    choice: random.random::<bool>().then(|| random.random_range(0..26)),
                    is_done: random.random(),
                    attempts: random.random_range(0..=MOST_ATTEMPTS),
                };
                *progress.marks_mut(lesson, Mode::Practice) = (0..seed % 5).map(mark).collect();
            }
            assert_eq!(Progress::read(&progress.written()), Some(progress));
            assert!(
                Progress::read(&format!("2 {noise}"))
                    .unwrap()
                    .percent(&["Z".into()], Mode::Practice)
                    <= 100
            );
        }
    }
}
