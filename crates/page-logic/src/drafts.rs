//! The lessons that a teacher has written on this device, each stored as its Markdown.

use super::store::Store;

pub const PREFIX: &str = "ketgraph lesson ";
const HEADING: &str = "# ";
const LONGEST_FILE_NAME: usize = 60;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Draft {
    /// In links, and in students' progress.
    pub name: String,
    pub markdown: String,
}

fn key(name: &str) -> String {
    format!("{PREFIX}{name}")
}

pub fn markdown(store: &Store, name: &str) -> Option<String> {
    store.get(&key(name))
}

pub fn all(store: &Store) -> Vec<Draft> {
    let draft = |name: String| Some(Draft { markdown: markdown(store, &name)?, name });
    store.keys_starting(PREFIX).into_iter().filter_map(draft).collect()
}

/// Gives its name. That comes from the time in milliseconds, so it is never that of a lesson which
/// students have done.
pub fn add(store: &mut Store, text: String, now: u64) -> String {
    let mut names = (now..).map(|time| format!("own-{time:x}"));
    let name = names.find(|name| markdown(store, name).is_none()).unwrap_or_default();
    store.change(&key(&name), |stored| *stored = Some(text));
    name
}

/// `seen` is the text that the teacher changed into `typed`. If another tab has stored a newer one,
/// that becomes a lesson of its own, whose name is given.
pub fn rewrite(
    store: &mut Store,
    name: &str,
    seen: &str,
    typed: String,
    now: u64,
) -> Option<String> {
    let replaced = store.change(&key(name), |stored: &mut Option<String>| stored.replace(typed));
    let newer = replaced.filter(|replaced| replaced != seen)?;
    Some(add(store, retitled(&newer, "from another tab"), now))
}

pub fn delete(store: &mut Store, name: &str) {
    store.clear::<Option<String>>(&key(name));
}

/// Its first heading.
pub fn title_of(markdown: &str) -> String {
    markdown.lines().find_map(|line| line.strip_prefix(HEADING)).unwrap_or("Untitled").trim().into()
}

/// With a remark in brackets after its title.
pub fn retitled(markdown: &str, remark: &str) -> String {
    let heading = format!("{HEADING}{}", title_of(markdown));
    markdown.replacen(&heading, &format!("{heading} ({remark})"), 1)
}

/// From its title, in any script.
pub fn file_name(markdown: &str) -> String {
    let title: String = title_of(markdown).to_lowercase().chars().take(LONGEST_FILE_NAME).collect();
    let words: Vec<&str> = title
        .split(|symbol: char| !symbol.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect();
    if words.is_empty() { "lesson.md".into() } else { format!("{}.md", words.join("-")) }
}

/// Whether a file has the block that sets a lesson up, or one of its exercises.
pub fn is_lesson(text: &str) -> bool {
    let mut fences = text.lines().filter_map(|line| line.trim_end().strip_prefix("```"));
    fences.any(|kind| ["setup", "predict", "task", "number"].contains(&kind))
}
