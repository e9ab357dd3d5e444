//! Bytes to text with `\n` line ends.

use super::collector::Collector;
use super::gedcom::ansel;
use super::problem::{Problem, ReadResult};
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use ketgraph_base::text;
use ketgraph_graph::reading::ReadOption;

const ANSEL: &str = "ansel";
const SAMPLE_BYTES: usize = 4096;
const DETECTED_BYTES: usize = 1 << 18;

pub fn text(bytes: Vec<u8>, collector: &mut Collector) -> ReadResult<String> {
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err(Problem::Utf32);
    }
    let chosen = collector.options.encoding.as_deref();
    if chosen
        .map_or_else(|| ansel::is_declared(&bytes), |chosen| chosen.eq_ignore_ascii_case(ANSEL))
    {
        collector.understood(ReadOption::Encoding, ANSEL);
        return Ok(with_plain_line_ends(ansel::decoded(&bytes)));
    }
    let chosen = chosen
        .map(|label| {
            Encoding::for_label_no_replacement(label.as_bytes())
                .ok_or_else(|| Problem::UnknownEncoding(label.into()))
        })
        .transpose()?;
    let declared = Encoding::for_bom(&bytes)
        .map(|found| found.0)
        .or(chosen)
        .or_else(|| declared_in_xml(&bytes));
    let encoding = declared.unwrap_or_else(|| guess(&bytes));
    collector.understood(ReadOption::Encoding, &encoding.name().to_lowercase());

    let text = if encoding == UTF_8 {
        String::from_utf8(bytes)
            .map_err(|error| String::from_utf8_lossy(error.as_bytes()).into_owned())
    } else {
        match encoding.decode_without_bom_handling(&bytes) {
            (text, false) => Ok(text.into_owned()),
            (text, true) => Err(text.into_owned()),
        }
    };
    let (Ok(sample) | Err(sample)) = &text;
    if is_binary(sample) {
        return Err(Problem::OtherKind("binary data, not text"));
    }
    let text = text.map_err(|lossy| {
        let place = first_line_with(&lossy, |symbol| symbol == char::REPLACEMENT_CHARACTER);
        Problem::Undecodable { encoding: encoding.name(), place }
    })?;
    let text = with_plain_line_ends(text);
    if declared.is_none() && ![UTF_8, UTF_16BE, UTF_16LE].contains(&encoding) {
        let name = encoding.name().replace("windows", "Windows");
        let place = first_line_with(&text, |symbol| !symbol.is_ascii());
        collector
            .warn(&format!("it is not UTF-8 and was read as {name}. If this looks wrong, name its encoding: {place}."));
    }
    Ok(text)
}

/// A file that was saved again as UTF-8 often keeps its old declaration, so that counts only for
/// other bytes.
fn declared_in_xml(bytes: &[u8]) -> Option<&'static Encoding> {
    let opening = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let label =
        str::from_utf8(opening).ok()?.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    let encoding = Encoding::for_label_no_replacement(label.as_bytes())?;
    (encoding.is_ascii_compatible() && encoding != UTF_8 && str::from_utf8(bytes).is_err())
        .then_some(encoding)
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    let sample = &bytes[..bytes.len().min(SAMPLE_BYTES)];
    let zeros = |parity| sample.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    for (parity, encoding) in [(1, UTF_16LE), (0, UTF_16BE)] {
        if zeros(parity) > sample.len() / 20 + 1 && zeros(parity) > 4 * zeros(1 - parity) {
            return encoding;
        }
    }
    if str::from_utf8(bytes).is_ok() {
        return UTF_8;
    }
    // Accented letters of a code page rarely form valid UTF-8, so a file with many that do is
    // damaged UTF-8.
    let mut sequences = 0;
    let mut faults = 0;
    for chunk in bytes.utf8_chunks() {
        sequences += chunk.valid().bytes().filter(|&byte| byte >= 0xc0).count();
        faults += chunk.invalid().len();
    }
    let legacy = legacy_guess(bytes);
    let is_whole_east_asian = || {
        !legacy.is_single_byte()
            && sequences < faults
            && !legacy.decode_without_bom_handling(bytes).1
    };
    if 4 * sequences >= faults && !is_whole_east_asian() { UTF_8 } else { legacy }
}

fn legacy_guess(bytes: &[u8]) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    let start = bytes.iter().position(|byte| !byte.is_ascii()).unwrap_or(0).saturating_sub(16);
    let sample = &bytes[start..bytes.len().min(start + DETECTED_BYTES)];
    detector.feed(sample, start + sample.len() == bytes.len());
    // A few accents among Latin letters fit many code pages equally, and the Western one is by far
    // the commonest.
    let accents =
        ketgraph_graph::sorted_once(sample.iter().filter(|byte| !byte.is_ascii()).collect()).len();
    let has_runs = sample.windows(2).any(|pair| !pair[0].is_ascii() && !pair[1].is_ascii());
    if accents <= 3 && !has_runs { WINDOWS_1252 } else { detector.guess(None, Utf8Detection::Deny) }
}

/// An RDF literal may hold control characters, so a few are allowed in a file that starts like one.
fn is_binary(text: &str) -> bool {
    let sample = &text.as_bytes()[..text.len().min(SAMPLE_BYTES)];
    let controls =
        sample.iter().filter(|&&byte| byte < 0x20 && !b"\t\n\r\x0c\x1a".contains(&byte)).count();
    controls > sample.len() / 25 && !text.starts_with(['<', '@'])
}

fn first_line_with(text: &str, wanted: fn(char) -> bool) -> String {
    let found = text.lines().zip(1..).find(|(line, _)| line.contains(wanted));
    found.map_or_else(String::new, |(line, number)| {
        format!("line {number}, “{}”", text::excerpt(line))
    })
}

/// Also drops byte-order marks at the start of any line, as joined files have them, and DOS's
/// end-of-file mark.
fn with_plain_line_ends(mut text: String) -> String {
    // In Turtle's long strings a lone CR is part of the label. Its parser takes any other as a line
    // end.
    let may_quote_returns = text.starts_with(['<', '@'])
        && text.contains('\n')
        && (text.contains("'''") || text.contains("\"\"\""));
    for (from, to) in [("\r\r\n", "\n"), ("\r\n", "\n"), ("\r", "\n"), ("\n\u{feff}", "\n")] {
        // Looking for one rare character is far quicker than looking for a string.
        let rare = if from.starts_with('\r') { '\r' } else { '\u{feff}' };
        if text.contains(rare) && text.contains(from) && !(from == "\r" && may_quote_returns) {
            text = text.replace(from, to);
        }
    }
    text.truncate(text.trim_end_matches('\u{1a}').len());
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    text
}
