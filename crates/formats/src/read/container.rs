//! What a file's first bytes say: gzip is unpacked, and what cannot hold triples is named.

use super::problem::{Problem, ReadResult};
use flate2::bufread::GzDecoder;
use std::io::Read;

const GZIP: &[u8] = b"\x1f\x8b";

const OTHER_KINDS: [(&[u8], &str); 14] = [
    (b"%PDF-", "a PDF document"),
    (b"\x89PNG", "a PNG image"),
    (b"\xff\xd8\xff", "a JPEG image"),
    (b"GIF87a", "a GIF image"),
    (b"GIF89a", "a GIF image"),
    (b"II*\0", "a TIFF image"),
    (b"MM\0*", "a TIFF image"),
    (b"{\\rtf", "a rich-text document (save it as plain text)"),
    (b"PAR1\x15", "a Parquet file"),
    (b"SQLite format 3\0", "an SQLite database"),
    (b"BZh91AY", "compressed with bzip2"),
    (b"\xfd7zXZ", "compressed with xz"),
    (b"\x28\xb5\x2f\xfd", "compressed with Zstandard"),
    (b"7z\xbc\xaf", "a 7-Zip archive"),
];

/// Takes the unpacked size off `room`. Two layers, because a download is sometimes gzipped again on
/// the way.
pub fn unpacked(mut bytes: Vec<u8>, room: &mut usize) -> ReadResult<Vec<u8>> {
    for _ in 0..2 {
        if bytes.starts_with(GZIP) {
            bytes = gunzipped(&bytes, *room).map_err(Problem::DamagedGzip)?;
        }
        if bytes.len() > *room {
            return Err(Problem::TooManyBytes);
        }
    }
    *room -= bytes.len();
    Ok(bytes)
}

/// Stops just past `room`. Tape formats and some servers pad the last member with zeros.
fn gunzipped(mut bytes: &[u8], room: usize) -> std::io::Result<Vec<u8>> {
    let mut plain = Vec::new();
    while plain.len() <= room && bytes.iter().any(|&byte| byte != 0) {
        GzDecoder::new(&mut bytes).take((room - plain.len()) as u64 + 1).read_to_end(&mut plain)?;
    }
    Ok(plain)
}

pub fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

pub fn refuse_other_kinds(bytes: &[u8]) -> ReadResult {
    let by_start =
        OTHER_KINDS.iter().find(|(start, _)| bytes.starts_with(start)).map(|kind| kind.1);
    let at =
        |offset: usize, mark: &[u8]| bytes.get(offset..).is_some_and(|rest| rest.starts_with(mark));
    let kind = by_start.or((at(0, b"RIFF") && at(8, b"WEBP")).then_some("a WebP image"));
    kind.map_or(Ok(()), |kind| Err(Problem::OtherKind(kind)))
}
