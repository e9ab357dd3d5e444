//! The one rule for comments in tables.

const MARKS: [char; 2] = ['#', '%'];

/// Whether it starts with the mark of a comment.
pub fn is_marked(line: &str) -> bool {
    line.trim_start().starts_with(MARKS)
}

/// Whether its mark stands alone, as in `# note`.
pub fn is_plain(line: &str) -> bool {
    let rest = line.trim_start().strip_prefix(MARKS);
    rest.is_some_and(|rest| rest.is_empty() || rest.starts_with(' ') || rest.starts_with(MARKS))
}

/// `# note` is a comment. So is `#note`, unless it has the cells of a row, like `#tag⇥about⇥rust`.
pub fn is_comment(line: &str, has_cells_of_a_row: impl FnOnce() -> bool) -> bool {
    is_plain(line) || is_marked(line) && !has_cells_of_a_row()
}

/// The lines of comment at the top. A marked line that stands above a plain comment is one too.
pub fn opening(text: &str) -> &str {
    let mut length = 0;
    let mut end = 0;
    for line in text.split_inclusive('\n').take_while(|line| is_marked(line)) {
        length += line.len();
        if is_plain(line.trim_end()) {
            end = length;
        }
    }
    &text[..end]
}
