//! Quotes as people really leave them, mended into strict CSV.
//!
//! A cell is quoted only if its quotes open and close it properly. Any other quote is a character
//! of the label, so `12" single` and `"Heroes` swallow nothing.

/// How far a quoted cell may reach past the end of its line.
const MOST_CELL_BYTES: usize = 8192;

/// A space stands for any run of blanks.
fn separates(separator: u8, symbol: char) -> bool {
    symbol == char::from(separator) || separator == b' ' && symbol == '\t'
}

fn is_padding(separator: u8, symbol: char) -> bool {
    symbol != '\n' && symbol.is_whitespace() && !separates(separator, symbol)
}

/// Appends the first record of `text`, whose first line is `line` bytes long, and returns the bytes
/// that it took.
pub fn mend_record(text: &str, line: usize, separator: u8, strict: &mut String) -> usize {
    let start = strict.len();
    if separator != b' ' && !text[..line].contains('"') {
        strict.push_str(&text[..line]);
        return line;
    }
    let (length, cells) = mend(text, line, separator, true, strict);
    // Two stray quotes can pair up by chance. Where tabs alone give whole facts, that is what
    // happened.
    let whole_fact =
        |line: &str| line.split('\t').filter(|cell| !cell.trim().is_empty()).count() >= 3;
    if separator == b'\t' && (cells < 3 || length > line) && text[..length].lines().all(whole_fact)
    {
        strict.truncate(start);
        return mend(text, line, separator, false, strict).0;
    }
    length
}

/// Returns the bytes taken and the cells written.
fn mend(
    text: &str,
    line: usize,
    separator: u8,
    honour_quotes: bool,
    strict: &mut String,
) -> (usize, usize) {
    let mut rest = text;
    let mut cells = 0;
    loop {
        rest = rest.trim_start_matches(|symbol| {
            is_padding(separator, symbol) || separator == b' ' && separates(separator, symbol)
        });
        let reach = (line + MOST_CELL_BYTES).saturating_sub(text.len() - rest.len());
        let quoted = honour_quotes.then(|| quoted_length(rest, separator, reach)).flatten();
        let ends_cell = |symbol| symbol == '\n' || separates(separator, symbol);
        let (cell, after) =
            rest.split_at(quoted.or_else(|| rest.find(ends_cell)).unwrap_or(rest.len()));
        if quoted.is_none() && cell.contains('"') {
            strict.extend(["\"", &cell.replace('"', "\"\""), "\""]);
        } else {
            strict.push_str(cell);
        }
        cells += 1;
        rest = after.trim_start_matches(|symbol| is_padding(separator, symbol));
        match rest.strip_prefix(|symbol| separates(separator, symbol)) {
            Some(next) => rest = next,
            None => return (text.len() - rest.len(), cells),
        }
        strict.push(char::from(separator));
    }
}

/// The length of the properly quoted cell that `text` starts with, if it does.
fn quoted_length(text: &str, separator: u8, reach: usize) -> Option<usize> {
    let bytes = &text.as_bytes()[..text.len().min(reach)];
    let mut end = 1;
    bytes.first().filter(|&&first| first == b'"')?;
    loop {
        end += bytes.get(end..)?.iter().position(|&byte| byte == b'"')? + 1;
        if text.as_bytes().get(end) != Some(&b'"') {
            break;
        }
        end += 1;
    }
    let next = text[end..].chars().find(|&symbol| !is_padding(separator, symbol));
    next.is_none_or(|symbol| symbol == '\n' || separates(separator, symbol)).then_some(end)
}
