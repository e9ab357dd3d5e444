//! The words and marks of a DOT file, without its comments.

#[derive(PartialEq)]
pub enum Token<'a> {
    Word(&'a str),
    /// From quotes, or from an HTML label without its tags.
    Text(String),
    /// `->` or `--`.
    Edge,
    Mark(char),
}

pub struct Tokens<'a> {
    next: Option<Token<'a>>,
    /// From the start of the next token, and from its end.
    rests: [&'a str; 2],
}

fn without_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        let end = match text.as_bytes() {
            [b'#', ..] | [b'/', b'/', ..] => "\n",
            [b'/', b'*', ..] => "*/",
            _ => return text,
        };
        text = text.split_once(end).map_or("", |parts| parts.1);
    }
}

/// `text` comes after the opening quote. None if there is no closing one.
fn quoted(text: &str) -> Option<(Token<'_>, &str)> {
    let mut inside = String::new();
    let mut symbols = text.char_indices();
    loop {
        match symbols.next()? {
            (place, '"') => return Some((Token::Text(inside), &text[place + 1..])),
            (_, '\\') => match symbols.next()?.1 {
                '\n' => {}
                escaped @ ('"' | '\\') => inside.push(escaped),
                other => inside.extend(['\\', other]),
            },
            (_, symbol) => inside.push(symbol),
        }
    }
}

/// The same for the brackets of an HTML label.
fn html(text: &str) -> Option<(Token<'_>, &str)> {
    let mut inside = String::new();
    let mut open_tags = 0usize;
    for (place, symbol) in text.char_indices() {
        match symbol {
            '<' => open_tags += 1,
            '>' if open_tags == 0 => {
                let words = Vec::from_iter(inside.split_whitespace()).join(" ");
                return Some((Token::Text(words), &text[place + 1..]));
            }
            '>' => {
                open_tags -= 1;
                inside.push(' ');
            }
            _ if open_tags == 0 => inside.push(symbol),
            _ => {}
        }
    }
    None
}

fn first_token(text: &str) -> Option<(Token<'_>, &str)> {
    let is_in_word = |symbol: char| {
        symbol.is_ascii_alphanumeric()
            || "_.".contains(symbol)
            || !symbol.is_ascii() && !symbol.is_whitespace()
    };
    let first = text.chars().next()?;
    let after = &text[first.len_utf8()..];
    let token = match first {
        '-' if after.starts_with(['>', '-']) => Some((Token::Edge, &after[1..])),
        '"' => quoted(after),
        '<' => html(after),
        _ if is_in_word(first) || first == '-' => {
            let rest = after.trim_start_matches(is_in_word);
            Some((Token::Word(&text[..text.len() - rest.len()]), rest))
        }
        _ => None,
    };
    token.or(Some((Token::Mark(first), after)))
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Self {
        let mut tokens = Self { next: None, rests: [text; 2] };
        tokens.advance();
        tokens
    }

    pub fn rest(&self) -> &'a str {
        self.rests[0]
    }

    pub fn peek(&self) -> Option<&Token<'a>> {
        self.next.as_ref()
    }

    pub fn advance(&mut self) -> Option<Token<'a>> {
        let start = without_comments(self.rests[1]);
        let (token, end) = first_token(start).unzip();
        self.rests = [start, end.unwrap_or_default()];
        std::mem::replace(&mut self.next, token)
    }

    /// Passes over the mark, if it comes next.
    pub fn takes(&mut self, mark: char) -> bool {
        self.next == Some(Token::Mark(mark)) && self.advance().is_some()
    }

    pub fn takes_keyword(&mut self, keyword: &str) -> bool {
        matches!(self.next, Some(Token::Word(word)) if word.eq_ignore_ascii_case(keyword))
            && self.advance().is_some()
    }

    /// A word, or texts that are joined by `+`, if that comes next.
    pub fn name(&mut self) -> Option<String> {
        let mut name = String::new();
        loop {
            match self.peek()? {
                Token::Word(part) => name += part,
                Token::Text(part) => name += part,
                _ => return None,
            }
            self.advance();
            if !self.takes('+') {
                return Some(name);
            }
        }
    }
}
