//! ANSEL, the encoding of older family trees. An accent comes before its letter.

/// From the byte 0xA1 on. A space stands for a byte that means nothing.
const LETTERS: &str = "ŁØĐÞÆŒʹ·♭®±ƠƯʼ ʻłøđþæœʺı£ð ơư□■°ℓ℗©♯¿¡ß€    eoß";
/// From the byte 0xE0 on.
const ACCENTS: [char; 31] = [
    '\u{309}', '\u{300}', '\u{301}', '\u{302}', '\u{303}', '\u{304}', '\u{306}', '\u{307}',
    '\u{308}', '\u{30c}', '\u{30a}', '\u{fe20}', '\u{fe21}', '\u{315}', '\u{30b}', '\u{310}',
    '\u{327}', '\u{328}', '\u{323}', '\u{324}', '\u{325}', '\u{333}', '\u{332}', '\u{326}',
    '\u{31c}', '\u{32e}', '\u{fe22}', '\u{fe23}', '\u{338}', '\u{338}', '\u{313}',
];
const HEADER_BYTES: usize = 8192;

/// A file that was saved again as UTF-8 often keeps its old declaration, so that does not count.
pub fn is_declared(bytes: &[u8]) -> bool {
    const DECLARATION: &[u8] = b"1 CHAR ANSEL";
    let header = &bytes[..bytes.len().min(HEADER_BYTES)];
    header.starts_with(b"0 HEAD")
        && header.windows(DECLARATION.len()).any(|part| part == DECLARATION)
        && str::from_utf8(bytes).is_err()
}

pub fn decoded(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    let mut accents = Vec::new();
    for &byte in bytes {
        let letter = match byte {
            ..=0x7f => Some(char::from(byte)),
            0xa1..=0xcf => {
                LETTERS.chars().nth(usize::from(byte - 0xa1)).filter(|&letter| letter != ' ')
            }
            0xe0..=0xfe => {
                accents.push(ACCENTS[usize::from(byte - 0xe0)]);
                continue;
            }
            _ => None,
        };
        text.push(letter.unwrap_or(char::REPLACEMENT_CHARACTER));
        // A long note may be broken between an accent and its letter.
        text.extend(accents.drain(..).filter(|_| !byte.is_ascii_control()));
    }
    text
}
