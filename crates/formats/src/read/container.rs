//! Files that are packed by gzip or zip.

use super::problem::{Problem, ReadResult};
use flate2::bufread::GzDecoder;
use std::io::Read;

const GZIP: &[u8] = b"\x1f\x8b";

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
