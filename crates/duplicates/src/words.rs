//! A label as words, without what writers vary freely: case, accents, punctuation, articles and titles.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// Other scripts' combining marks are letters in their own right.
const ACCENTS: std::ops::RangeInclusive<char> = '\u{300}'..='\u{36f}';
const LEADING: &[&str] = &[
    "the",
    "a",
    "an",
    "le",
    "la",
    "les",
    "l",
    "der",
    "die",
    "das",
    "el",
    "los",
    "las",
    "il",
    "dr",
    "doctor",
    "prof",
    "professor",
    "sir",
    "dame",
    "mr",
    "mrs",
    "ms",
];
const TRAILING: &[&str] =
    &["the", "inc", "ltd", "llc", "plc", "gmbh", "ag", "corp", "corporation", "co", "company"];
const LINKING: &[&str] =
    &["of", "the", "and", "for", "in", "at", "de", "du", "des", "la", "fur", "van", "von"];

#[derive(Clone, Debug)]
pub struct Word {
    pub text: String,
    /// Whether a dot follows it, as one does an abbreviation.
    pub is_dotted: bool,
    pub is_capitalised: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Words {
    pub all: Vec<Word>,
    /// All words, with nothing between them.
    pub joined: String,
    /// Whether it is written like MIT or U.K.
    pub is_acronym: bool,
}

fn push_plain(word: &mut String, symbol: char) {
    for letter in symbol.to_lowercase() {
        match letter {
            'ß' => word.push_str("ss"),
            'æ' => word.push_str("ae"),
            'œ' => word.push_str("oe"),
            'ø' => word.push('o'),
            'ł' => word.push('l'),
            'đ' => word.push('d'),
            'ı' => word.push('i'),
            'ς' => word.push('σ'),
            _ => word.push(letter),
        }
    }
}

/// `worksAt` has two words.
pub fn split(label: &str) -> Vec<Word> {
    let mut words = Vec::new();
    let mut text = String::new();
    let mut previous = ' ';
    let mut is_capitalised = false;
    for symbol in label.nfkd().filter(|symbol| !ACCENTS.contains(symbol)).chain([' ']) {
        let is_in_word =
            symbol.is_alphanumeric() || is_combining_mark(symbol) || "+#".contains(symbol);
        let starts_word = previous.is_lowercase() && symbol.is_uppercase();
        if (!is_in_word || starts_word) && !text.is_empty() {
            words.push(Word {
                text: std::mem::take(&mut text),
                is_dotted: symbol == '.',
                is_capitalised,
            });
        }
        if text.is_empty() {
            is_capitalised = !symbol.is_lowercase();
        }
        if is_in_word {
            push_plain(&mut text, symbol);
        } else if symbol == '&' {
            words.push(Word { text: "and".into(), is_dotted: false, is_capitalised: false });
        }
        previous = symbol;
    }
    words
}

impl Words {
    pub fn of(label: &str) -> Self {
        const LONGEST_ACRONYM: usize = 7;
        let mut all = split(label);
        // The A of "A. Turing" is no article.
        let leads = |word: &Word| {
            LEADING.contains(&word.text.as_str()) && !(word.is_dotted && word.text.len() == 1)
        };
        while all.len() > 1 && leads(&all[0]) {
            all.remove(0);
        }
        while all.len() > 1 && all.last().is_some_and(|word| TRAILING.contains(&word.text.as_str()))
        {
            all.pop();
        }
        let joined: String = all.iter().map(|word| word.text.as_str()).collect();
        let letters = joined.chars().count();
        let capitals = label.chars().filter(|symbol| symbol.is_uppercase()).count();
        let is_one_word = all.len() == 1 || all.len() == letters;
        let is_acronym = is_one_word
            && (2..=LONGEST_ACRONYM).contains(&letters)
            && capitals >= letters.max(3) - 1;
        Self { all, joined, is_acronym }
    }

    pub fn texts(&self) -> Vec<&str> {
        self.all.iter().map(|word| word.text.as_str()).collect()
    }

    /// Without words such as "of".
    pub fn telling(&self) -> Vec<&str> {
        self.all
            .iter()
            .map(|word| word.text.as_str())
            .filter(|text| !LINKING.contains(text))
            .collect()
    }

    pub fn sorted(&self) -> Vec<&str> {
        // An ending may change with the order, as in "Institut Pasteur" and "Pasteur Institute".
        let mut words = self.telling();
        if words.len() > 1 {
            words = words
                .into_iter()
                .map(|word| word.strip_suffix('e').filter(|stem| stem.len() > 5).unwrap_or(word))
                .collect();
        }
        words.sort_unstable();
        words
    }

    /// With ae, oe and ue as ä, ö and ü are once they have lost their dots.
    pub fn without_umlauts(&self) -> String {
        self.joined.replace("ae", "a").replace("oe", "o").replace("ue", "u")
    }

    /// The first letters of all words, and those of the telling ones.
    pub fn acronyms(&self) -> Vec<String> {
        let initials = |words: Vec<&str>| {
            words.iter().filter_map(|word| word.chars().next()).collect::<String>()
        };
        if self.all.len() < 2 || self.is_acronym {
            return Vec::new();
        }
        vec![initials(self.texts()), initials(self.telling())]
    }

    /// Its runs of digits, and its Roman numerals. Labels that differ in them are never the same.
    pub fn numbers(&self) -> Vec<&str> {
        let mut numbers = Vec::new();
        for (place, word) in self.all.iter().enumerate() {
            let is_roman = place > 0
                && !word.is_dotted
                && word.text.chars().all(|letter| "ivx".contains(letter));
            numbers.extend(is_roman.then_some(word.text.as_str()));
            numbers.extend(
                word.text.split(|symbol: char| !symbol.is_numeric()).filter(|run| !run.is_empty()),
            );
        }
        numbers
    }

    pub fn has_letters(&self) -> bool {
        self.joined.chars().any(char::is_alphabetic)
    }
}
