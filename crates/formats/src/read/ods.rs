//! A check on OpenDocument sheets. A few bytes can repeat a cell millions of times, and calamine
//! would write them all out.

use super::limits::MOST_BYTES;
use super::problem::{Problem, ReadResult};
use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};
use std::io::BufRead;

const BYTES_A_CELL: f64 = size_of::<calamine::Data>() as f64;

fn number(tag: &BytesStart, name: &[u8]) -> Option<f64> {
    let found =
        tag.attributes().flatten().find(|attribute| attribute.key.local_name().as_ref() == name)?;
    String::from_utf8_lossy(&found.value).trim().parse::<u64>().ok().map(|number| number as f64)
}

/// `content` is the workbook's `content.xml`. Empty cells at the end of a row or a sheet cost
/// nothing.
pub fn check_size(content: impl BufRead) -> ReadResult {
    let mut reader = Reader::from_reader(content);
    let mut buffer = Vec::new();
    // Each as a row and a column: how often the current one repeats, where it ends, and the last
    // that holds anything.
    let mut repeats = [1.0; 2];
    let mut ends = [0.0; 2];
    let mut filled = [0.0f64; 2];
    let mut text_bytes = 0.0;
    let mut earlier_cells = 0.0;
    loop {
        buffer.clear();
        let (bytes, is_filled) = match reader.read_event_into(&mut buffer) {
            Ok(Event::Start(tag) | Event::Empty(tag)) => {
                match tag.local_name().as_ref() {
                    b"table" => {
                        (earlier_cells, ends, filled) =
                            (earlier_cells + filled[0] * filled[1], [0.0; 2], [0.0; 2])
                    }
                    b"table-row" => {
                        repeats = [number(&tag, b"number-rows-repeated").unwrap_or(1.0), 1.0];
                        ends = [ends[0] + repeats[0], 0.0];
                    }
                    b"table-cell" | b"covered-table-cell" => {
                        repeats[1] = number(&tag, b"number-columns-repeated").unwrap_or(1.0);
                        ends[1] += repeats[1];
                    }
                    _ => {}
                }
                let has_value = tag.attributes().flatten().any(|attribute| {
                    let name = String::from_utf8_lossy(attribute.key.0);
                    name.contains("value") || name.contains("formula")
                });
                // `c` counts a run of spaces.
                (
                    number(&tag, b"c").unwrap_or(0.0)
                        + if has_value { tag.len() as f64 } else { 0.0 },
                    has_value,
                )
            }
            Ok(Event::Text(text)) => (text.trim_ascii().len() as f64, false),
            Ok(Event::Eof) | Err(_) => return Ok(()),
            Ok(_) => continue,
        };
        text_bytes += bytes * repeats[0] * repeats[1];
        if is_filled {
            filled = [ends[0], filled[1].max(ends[1])];
        }
        if text_bytes + BYTES_A_CELL * (earlier_cells + filled[0] * filled[1]) > MOST_BYTES as f64 {
            return Err(Problem::TooManyBytes);
        }
    }
}
