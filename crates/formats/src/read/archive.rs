//! The members of a zip or tar archive. Nothing is written to a disk, so their paths are only
//! names.

use super::limits::{MOST_BYTES, MOST_FILES};
use super::problem::{Problem, ReadResult};
use super::source::{Given, Source};
use super::{container, workbook};
use ketgraph_base::error::{Error, Result};
use std::io::{Cursor, Read};

fn is_tar(bytes: &[u8]) -> bool {
    bytes
        .get(257..)
        .is_some_and(|rest| rest.starts_with(b"ustar\0") || rest.starts_with(b"ustar  \0"))
}

pub fn is_one(bytes: &[u8]) -> bool {
    is_tar(bytes) || container::is_zip(bytes) && !workbook::is_one(bytes)
}

fn in_memory<'a>(name: String, bytes: Vec<u8>) -> Source<'a> {
    Source { name, size: bytes.len() as u64, bytes: Box::new(|| Ok(bytes)) }
}

/// An archive that is given alone becomes a folder. Anything else stays as it is.
pub fn opened(mut sources: Vec<Source>, given: Given) -> Result<(Vec<Source>, Given)> {
    let is_alone = sources.len() == 1;
    let Some(Source { name, bytes, .. }) =
        sources.pop_if(|source| is_alone && source.size <= MOST_BYTES as u64)
    else {
        return Ok((sources, given));
    };
    let refusal = |problem| Error::bad_file(&name, problem);
    let bytes = container::unpacked(bytes()?, &mut { MOST_BYTES }).map_err(refusal)?;
    if !is_one(&bytes) {
        return Ok((vec![in_memory(name, bytes)], given));
    }
    let members = if is_tar(&bytes) { tar_members(&bytes) } else { zip_members(&bytes) };
    Ok((members.map_err(refusal)?.list, Given::Folder(name)))
}

fn damaged(error: impl ToString) -> Problem {
    Problem::DamagedArchive { cause: error.to_string() }
}

#[derive(Default)]
struct Members<'a> {
    list: Vec<Source<'a>>,
    bytes: usize,
}

impl Members<'_> {
    /// A declared size may be a lie, so reading stops just past the limit.
    fn add(&mut self, name: String, declared_size: u64, member: impl Read) -> ReadResult {
        let room = MOST_BYTES - self.bytes;
        let mut bytes = Vec::new();
        if self.list.len() == MOST_FILES {
            return Err(Problem::TooManyFiles);
        }
        if declared_size > room as u64
            || member.take(room as u64 + 1).read_to_end(&mut bytes).map_err(damaged)? > room
        {
            return Err(Problem::TooManyBytes);
        }
        if (bytes.len() as u64) < declared_size {
            return Err(damaged(format!("{name} ends early")));
        }
        self.bytes += bytes.len();
        self.list.push(in_memory(name.replace('\\', "/").trim_start_matches("./").into(), bytes));
        Ok(())
    }
}

fn zip_members<'a>(bytes: &[u8]) -> ReadResult<Members<'a>> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut members = Members::default();
    if archive.decompressed_size().is_some_and(|size| size > MOST_BYTES as u128) {
        return Err(Problem::TooManyBytes);
    }
    for index in 0..archive.len() {
        let member = archive.by_index(index).map_err(damaged)?;
        if member.is_file() {
            members.add(member.name().map_err(damaged)?.into(), member.size(), member)?;
        }
    }
    Ok(members)
}

fn tar_members<'a>(bytes: &[u8]) -> ReadResult<Members<'a>> {
    let mut archive = tar::Archive::new(bytes);
    let mut members = Members::default();
    for member in archive.entries().map_err(damaged)? {
        let member = member.map_err(damaged)?;
        if member.header().entry_type().is_file() {
            members.add(
                String::from_utf8_lossy(&member.path_bytes()).into(),
                member.size(),
                member,
            )?;
        }
    }
    Ok(members)
}
