//! The words in a column's name that say what kind of values it holds.

const ID_WORDS: &str = "id ids idx index uid uuid uri iri curie key code token isbn asin sku";
const NAME_WORDS: &str = "name label title";
const TYPE_WORDS: &str = "type kind class category";
const TIME_WORDS: &str =
    "time timestamp date datetime year month day ts at when since created updated epoch";
/// Measures that are usually about a link, and not about a thing.
const WEIGHT_WORDS: &str = "weight w rating score stars count plays clicks votes views confidence probability strength \
                            freq frequency distance similarity quantity qty amount grade";
const OTHER_MEASURE_WORDS: &str = "n num price cost total sum duration age rank float value";
/// Beside two columns of ids, these are the predicate.
const PREDICATE_WORDS: &str =
    "type kind category action event role effect behavior behaviour association activity";
/// Those that rate, buy, write or treat things of another kind.
const ACTOR_WORDS: &str = "user u customer member reviewer rater listener viewer reader buyer client student patient \
                           visitor player author actor drug compound chemical medicine remedy herb";
/// Each is of the same kind as the thing at the link's other end.
const PEER_WORDS: &str = "friend follower followee followed following manager boss supervisor parent child father mother \
                          spouse partner neighbor neighbour citing cited reference sender receiver recipient trustor trustee \
                          related similar other next previous winner loser predator prey resource consumer origin";
const ITEM_WORDS: &str = "item i movie film product book artist song track album game business article course tag \
                          disease ailment illness symptom gene paper";

/// `sourceID`, `Source id` and `source_id:token` all start with `source` and `id`.
pub fn words(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut before = ' ';
    for symbol in name.chars().take(100) {
        let starts_word = before.is_lowercase() && symbol.is_uppercase()
            || before.is_alphabetic() && symbol.is_numeric();
        spaced.extend(starts_word.then_some(' '));
        spaced.push(if symbol.is_alphanumeric() { symbol } else { ' ' });
        before = symbol;
    }
    spaced.to_lowercase().split_whitespace().flat_map(without_glued_id).map(String::from).collect()
}

/// `userid` and `uid` have no mark between their words, while `valid` is one word.
fn without_glued_id(word: &str) -> Vec<&str> {
    match word.strip_suffix("id").filter(|noun| is_known_noun(noun)) {
        Some(noun) => vec![noun, "id"],
        None => vec![word],
    }
}

fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}

fn has_any(name: &str, list: &str) -> bool {
    words(name).iter().any(|word| is_among(word, list))
}

fn ends_with_any(name: &str, list: &str) -> bool {
    words(name).last().is_some_and(|word| is_among(word, list))
}

fn is_known_noun(word: &str) -> bool {
    [ACTOR_WORDS, PEER_WORDS, ITEM_WORDS].iter().any(|list| is_among(word, list))
}

pub fn says_id(name: &str) -> bool {
    ends_with_any(name, ID_WORDS) || has_any(name, "id")
}

/// Such as `id`, `row` or `edge_id`: of the row itself, and not of a thing in it.
pub fn says_row_id(name: &str) -> bool {
    let noun = noun(name);
    noun.is_empty() && !says_name(name)
        || is_among(&noun, "row edge link record no unnamed")
        || says_id(name) && says_weight(name)
}

/// Such as `chunk_id`.
pub fn says_passage(name: &str) -> bool {
    has_any(name, "chunk hash")
        || says_id(name) && has_any(name, "doc document passage paragraph sentence text")
}

pub fn says_name(name: &str) -> bool {
    ends_with_any(name, NAME_WORDS)
}

pub fn says_time(name: &str) -> bool {
    has_any(name, TIME_WORDS)
}

pub fn says_weight(name: &str) -> bool {
    has_any(name, WEIGHT_WORDS)
}

pub fn says_measure(name: &str) -> bool {
    says_weight(name) || has_any(name, OTHER_MEASURE_WORDS)
}

pub fn says_thing(name: &str) -> bool {
    is_known_noun(&noun(name))
}

pub fn says_actor(name: &str) -> bool {
    has_any(name, ACTOR_WORDS)
}

pub fn says_item(name: &str) -> bool {
    has_any(name, ITEM_WORDS)
}

pub fn says_peer(name: &str) -> bool {
    has_any(name, PEER_WORDS)
}

pub fn may_say_predicate(name: &str) -> bool {
    ends_with_any(name, PREDICATE_WORDS)
}

pub fn is_familiar(name: &str) -> bool {
    [says_id, says_name, says_time, says_measure, says_thing, may_say_predicate]
        .iter()
        .any(|says| says(name))
}

/// What a column is about: `movie` for `movieId`, `movie_title` and `Movie type` alike.
pub fn noun(name: &str) -> String {
    let mut words = words(name);
    words
        .retain(|word| ![ID_WORDS, NAME_WORDS, TYPE_WORDS].iter().any(|list| is_among(word, list)));
    words.join(" ")
}

/// `gene1` and `gene2`, or `from_city` and `to_city`. The first is then the subject.
pub fn are_twins(first: &str, second: &str) -> bool {
    const MARKS: [[&str; 2]; 8] = [
        ["1", "2"],
        ["a", "b"],
        ["from", "to"],
        ["source", "target"],
        ["src", "dst"],
        ["head", "tail"],
        ["start", "end"],
        ["origin", "destination"],
    ];
    let without = |name: &str, mark: &str| {
        let mut words = words(name);
        words.remove(words.iter().position(|word| word == mark)?);
        Some(words).filter(|rest| rest.concat().len() > 1)
    };
    MARKS.iter().any(|[one, other]| {
        without(first, one).is_some_and(|rest| without(second, other) == Some(rest))
    })
}
