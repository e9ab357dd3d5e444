//! What a student has done in each lesson.
//!
//! Browsers and course platforms keep it as `1 LESSON:MARKS LESSON:MARKS …`, where the 1 is the version. Each exercise has
//! one mark: `.` for nothing yet, `+` for a solved task, or a letter for the option last chosen, which is a capital once
//! the right one has been found. SCORM allows 4,096 characters in all.

const VERSION: &str = "1";

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Mark {
    /// Of a prediction.
    pub choice: Option<u8>,
    pub is_done: bool,
}

impl Mark {
    fn read(symbol: u8) -> Self {
        let choice = symbol.is_ascii_alphabetic().then(|| symbol.to_ascii_lowercase() - b'a');
        Self { choice, is_done: symbol == b'+' || symbol.is_ascii_uppercase() }
    }

    fn symbol(&self) -> char {
        match (self.choice, self.is_done) {
            (None, false) => '.',
            (None, true) => '+',
            (Some(choice), false) => char::from(b'a' + choice),
            (Some(choice), true) => char::from(b'A' + choice),
        }
    }
}

/// Of the lessons that have been opened.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Progress(Vec<(String, Vec<Mark>)>);

impl Progress {
    /// What cannot be read counts as not done.
    pub fn read(text: &str) -> Self {
        let entries = text.split_once(' ').filter(|parts| parts.0 == VERSION).map_or("", |parts| parts.1).split(' ');
        let lessons = entries.filter_map(|entry| entry.split_once(':'));
        Self(lessons.map(|(name, marks)| (name.into(), marks.bytes().map(Mark::read).collect())).collect())
    }

    pub fn text(&self) -> String {
        let entry = |(name, marks): &(String, Vec<Mark>)| {
            format!(" {name}:{}", String::from_iter(marks.iter().map(Mark::symbol)))
        };
        VERSION.to_owned() + &String::from_iter(self.0.iter().map(entry))
    }

    pub fn marks(&self, lesson: &str) -> Option<&[Mark]> {
        self.0.iter().find(|entry| entry.0 == lesson).map(|entry| &entry.1[..])
    }

    pub fn set(&mut self, lesson: &str, marks: Vec<Mark>) {
        self.0.retain(|entry| entry.0 != lesson);
        self.0.push((lesson.into(), marks));
    }

    /// Its exercises that are done, and all of them.
    pub fn tally(&self, lesson: &str) -> Option<[usize; 2]> {
        self.marks(lesson).map(|marks| [marks.iter().filter(|mark| mark.is_done).count(), marks.len()])
    }

    /// Each lesson counts the same, and one without exercises is done once it is opened. Only all of them make 100.
    pub fn percent(&self, lessons: &[String]) -> u32 {
        let share = |[done, all]: [usize; 2]| if done == all { 1.0 } else { done as f64 / all as f64 };
        let done: f64 = lessons.iter().filter_map(|lesson| self.tally(lesson)).map(share).sum();
        (100.0 * done / lessons.len().max(1) as f64 + 1e-9) as u32
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn version_1_still_opens_and_scores_as_worked_by_hand() {
        let progress = Progress::read("1 swaps:C+ qram:b+ preface: gone:++");
        assert_eq!(
            progress.marks("qram").unwrap(),
            [Mark { choice: Some(1), is_done: false }, Mark { choice: None, is_done: true }]
        );
        assert_eq!(progress.text(), "1 swaps:C+ qram:b+ preface: gone:++");
        assert_eq!(progress.percent(&["swaps", "qram", "preface", "unopened"].map(String::from)), 62);
    }

    #[test]
    fn any_marks_come_back_and_any_text_is_read() {
        use rand::Rng;
        for seed in 0..200 {
            let (mut random, mut progress) = (crate::random::seeded(seed), Progress::default());
            for lesson in ["a", "b", "a"] {
                let mark = |_| Mark {
                    choice: random.random::<bool>().then(|| random.random_range(0..26)),
                    is_done: random.random(),
                };
                progress.set(lesson, (0..seed % 5).map(mark).collect());
            }
            assert_eq!(Progress::read(&progress.text()), progress);
            let noise: String = (0..20).map(|_| ['1', ' ', ':', 'é', 'Z', '+'][random.random_range(0..6)]).collect();
            assert!(Progress::read(&format!("1 {noise}")).percent(&["Z".into()]) <= 100);
        }
    }
}
