//! A list of labels as one value of a link. A link writes `*` as it is, so that stands between
//! them.

/// In place of a list of every label.
pub const ALL: &str = "all";

pub fn join<'a>(items: impl IntoIterator<Item = &'a str>) -> String {
    let escaped: Vec<String> =
        items.into_iter().map(|item| item.replace('~', "~~").replace('*', "~*")).collect();
    escaped.join("*")
}

pub fn split(text: &str) -> Vec<String> {
    let mut items = Vec::new();
    let mut item = String::new();
    let mut symbols = text.chars();
    while let Some(symbol) = symbols.next() {
        match symbol {
            '*' => items.push(std::mem::take(&mut item)),
            '~' => item.extend(symbols.next()),
            _ => item.push(symbol),
        }
    }
    items.extend((!text.is_empty()).then_some(item));
    items
}
