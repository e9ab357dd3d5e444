//! The ways in which one label can be a variant of another.

use super::words::{Word, Words};

/// A shorter word that differs by one letter is mostly another word.
pub const SHORTEST_WITH_SLIP: usize = 5;
/// A name with one of these before or after it is another place's or person's.
const SETTING_APART: &[&str] = &[
    "north",
    "south",
    "east",
    "west",
    "northern",
    "southern",
    "eastern",
    "western",
    "central",
    "middle",
    "new",
    "upper",
    "lower",
    "equatorial",
    "jr",
    "junior",
    "non",
    "not",
    "anti",
    "vice",
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Likeness {
    SameWords,
    Reordered,
    Plural,
    Slip,
    /// As Mueller is of Müller.
    Transcription,
    /// In the rest, the first label is the shorter form.
    Initials,
    Acronym,
    /// As USA is of United States.
    LongerAcronym,
    Part,
    /// As Tom Reed may be of Thomas Reed.
    Nickname,
}

impl Likeness {
    /// Before the graph has been asked.
    pub fn score(self) -> f64 {
        match self {
            Self::SameWords => 4.0,
            Self::Reordered => 2.0,
            Self::Initials => 1.8,
            Self::Plural | Self::Transcription => 1.5,
            Self::Slip | Self::Acronym => 1.2,
            Self::LongerAcronym => 0.2,
            Self::Part => -0.3,
            Self::Nickname => -1.0,
        }
    }

    pub fn is_short_form(self) -> bool {
        matches!(
            self,
            Self::Initials | Self::Acronym | Self::LongerAcronym | Self::Part | Self::Nickname
        )
    }

    pub fn in_words(self) -> &'static str {
        match self {
            Self::SameWords => {
                "They differ only in case, accents, punctuation, an article or a title"
            }
            Self::Reordered => "They have the same words in another order",
            Self::Plural => "One is the plural of the other",
            Self::Slip => "They differ by one slip of spelling",
            Self::Transcription => "One writes out the umlauts of the other",
            Self::Nickname => {
                "They have one surname, and one first name may be short for the other"
            }
            Self::Initials => "One shortens the other",
            Self::Acronym => "One is the acronym of the other",
            Self::LongerAcronym => "One may be an acronym for the other",
            Self::Part => "One is a part of the other's name",
        }
    }

    /// A short form is found only if it comes first.
    pub fn of(short: &Words, long: &Words) -> Option<Self> {
        if short.numbers() != long.numbers() {
            None
        } else if short.joined == long.joined {
            Some(Self::SameWords)
        } else if !short.telling().is_empty()
            && short.sorted() == long.sorted()
            && !is_slip(short, long)
        {
            Some(Self::Reordered)
        } else if short.is_acronym && long.acronyms().contains(&short.joined) {
            Some(Self::Acronym)
        } else if short.is_acronym
            && long.acronyms().iter().any(|acronym| acronym == without_last(&short.joined))
        {
            Some(Self::LongerAcronym)
        } else if has_word_that_sets_apart(short, long) {
            None
        } else if shortens(short, long) {
            Some(Self::Initials)
        } else if is_part(short, long) {
            Some(Self::Part)
        } else if long.joined.strip_suffix('s') == Some(&short.joined) && !short.is_acronym {
            Some(Self::Plural)
        } else if is_slip(short, long) {
            Some(Self::Slip)
        } else if short.joined.len() > SHORTEST_WITH_SLIP
            && short.without_umlauts() == long.without_umlauts()
        {
            Some(Self::Transcription)
        } else {
            is_nickname(short, long).then_some(Self::Nickname)
        }
    }
}

pub fn without_last(text: &str) -> &str {
    text.char_indices().last().map_or(text, |(place, _)| &text[..place])
}

fn has_word_that_sets_apart(short: &Words, long: &Words) -> bool {
    let own = short.texts();
    own.len() < long.all.len()
        && long.texts().iter().any(|word| SETTING_APART.contains(word) && !own.contains(word))
}

/// As "M", "Univ." and "St." do.
fn stands_for(short: &Word, long: &Word) -> bool {
    let mut letters = long.text.chars();
    let is_within = short.text.chars().all(|letter| letters.any(|other| other == letter));
    let may_be_short = short.is_dotted
        || short.text.chars().count() == 1
        || ["st", "mt"].contains(&short.text.as_str());
    short.text == long.text
        || may_be_short && is_within && short.text.chars().next() == long.text.chars().next()
}

/// The first and last words agree, and middle names may be left out.
fn shortens(short: &Words, long: &Words) -> bool {
    let ([first, middle @ .., last], [long_first, long_middle @ .., long_last]) =
        (&short.all[..], &long.all[..])
    else {
        return false;
    };
    let mut others = long_middle.iter();
    let has_middle = middle.iter().all(|word| others.any(|other| stands_for(word, other)));
    // "Vitamin A" and "Vitamin Ab" are two things, so a last word needs its dot.
    let has_last = last.text == long_last.text || last.is_dotted && stands_for(last, long_last);
    let has_whole_word = first.text == long_first.text || last.text == long_last.text;
    // A middle name may be left out, but not the second word of "Cuban convertible peso".
    let are_names = middle.len() == long_middle.len() || long_last.is_capitalised;
    stands_for(first, long_first) && are_names && has_middle && has_last && has_whole_word
}

fn is_nickname(short: &Words, long: &Words) -> bool {
    const LONGEST_NICKNAME: usize = 4;
    let ([first, last], [long_first, long_last]) = (&short.all[..], &long.all[..]) else {
        return false;
    };
    let letters = first.text.chars().count();
    last.text == long_last.text
        && last.is_capitalised
        && first.text.chars().next() == long_first.text.chars().next()
        && letters <= LONGEST_NICKNAME
        && letters + 2 <= long_first.text.chars().count()
}

fn is_part(short: &Words, long: &Words) -> bool {
    let part = short.texts();
    let whole = long.texts();
    let is_telling = !short.telling().is_empty() && short.joined.len() > 2;
    is_telling && part.len() < whole.len() && (whole.starts_with(&part) || whole.ends_with(&part))
}

fn is_slip(one: &Words, other: &Words) -> bool {
    const SHORTEST_WORD: usize = 3;
    const SHORT_NAME: usize = 7;
    const START: usize = 2;
    let longest = one.joined.chars().count().max(other.joined.chars().count());
    // "Type A" and "Type B" differ by a word, and not by a slip.
    let is_another_word = |(one, other): (&Word, &Word)| {
        one.text != other.text
            && one.text.chars().count().max(other.text.chars().count()) < SHORTEST_WORD
    };
    // Writers seldom slip at the start of a short name, while "Iceland" and "Ireland" differ there.
    let lengths = [one, other].map(|words| words.joined.chars().count());
    let rest = |words: &Words| words.joined.chars().skip(START).collect::<String>();
    let differs_at_start = lengths[0] == lengths[1] && rest(one) == rest(other);
    longest >= SHORTEST_WITH_SLIP
        && !(longest <= SHORT_NAME && differs_at_start)
        && !(one.all.len() == other.all.len()
            && one.all.iter().zip(&other.all).any(is_another_word))
        && strsim::osa_distance(&one.joined, &other.joined) == 1
}
