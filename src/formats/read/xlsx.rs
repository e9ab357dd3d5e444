//! One worksheet of an Excel workbook.

use super::collector::Collector;
use super::rows::{Rows, Visitor, offer};
use super::{ACCEPTED, MOST_BYTES, ReadResult, table, too_many_bytes};
use crate::settings;
use crate::text;
use calamine::{DataRef, Reader, Xlsx};
use std::io::{self, Cursor, Read};

/// Cells further right are not read: one stray cell in column XFD would make every row 16,384 wide.
const MOST_COLUMNS: u32 = 256;

/// Only the cells that hold something, as (row, column, text), in order.
struct Sheet(Vec<(u32, u32, Box<str>)>);

fn damaged(error: impl ToString) -> String {
    format!("it cannot be read as an xlsx workbook ({}).", text::excerpt(&error.to_string()))
}

pub fn read(bytes: &[u8], room: &mut usize, collector: &mut Collector) -> ReadResult {
    check_archive(bytes, room)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let (names, chosen) = (workbook.sheet_names(), collector.options.sheet.as_deref());
    let listed = text::excerpt(&names.join(", "));
    if let Some(chosen) = chosen.filter(|&chosen| !names.iter().any(|name| name == chosen)) {
        return Err(format!("it has no sheet called “{}”, only {listed}.", text::excerpt(chosen)));
    }
    collector.understood(&settings::SHEET, chosen.unwrap_or_default());
    for name in names.iter().filter(|name| chosen.is_none_or(|chosen| chosen == *name)) {
        let sheet = cells_of(&mut workbook, name, collector)?;
        let is_cover_page = sheet.0.chunk_by(|left, right| left.0 == right.0).all(|row| row.len() < 3);
        if sheet.0.is_empty() || is_cover_page && chosen.is_none() && names.last() != Some(name) {
            continue;
        }
        collector.understood(&settings::SHEET, name);
        if names.len() > 1 && chosen.is_none() {
            collector.warn(&format!("of its sheets ({listed}) only “{}” is read.", text::excerpt(name)));
        }
        return table::read(&sheet, collector);
    }
    Ok(())
}

/// Declared sizes refuse most oversized workbooks at once; unpacking catches those that lie.
fn check_archive(bytes: &[u8], room: &mut usize) -> ReadResult {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    if archive.index_for_name("xl/workbook.xml").is_none() {
        return Err(format!("it is a zip archive or a document of another kind, not an xlsx workbook. {ACCEPTED}"));
    }
    if archive.decompressed_size().is_some_and(|size| size > *room as u128) {
        return Err(too_many_bytes());
    }
    for index in 0..archive.len() {
        let size = io::copy(&mut archive.by_index(index).map_err(damaged)?.take(*room as u64 + 1), &mut io::sink())
            .map_err(damaged)?;
        *room = room.checked_sub(size as usize).ok_or_else(too_many_bytes)?;
    }
    Ok(())
}

fn cells_of(workbook: &mut Xlsx<Cursor<&[u8]>>, name: &str, collector: &Collector) -> ReadResult<Sheet> {
    let mut reader = match workbook.worksheet_cells_reader(name) {
        Err(calamine::XlsxError::NotAWorksheet(_)) => return Ok(Sheet(Vec::new())),
        reader => reader.map_err(damaged)?,
    };
    let (last_row, mut cells, mut bytes) = (reader.dimensions().end.0, Vec::new(), 0);
    while let Some(cell) = reader.next_cell().map_err(damaged)? {
        let ((row, column), text) = (cell.get_position(), cell_text(cell.get_value()));
        if cells.len() % 8192 == 0 {
            (collector.progress)("Reading the sheet", (f64::from(row) / f64::from(last_row.max(1))).min(1.0));
        }
        bytes += text.len();
        if bytes > MOST_BYTES {
            return Err(too_many_bytes());
        }
        if column < MOST_COLUMNS && !text.trim().is_empty() {
            cells.push((row, column, text.into()));
        }
    }
    cells.sort_by_key(|cell| (cell.0, cell.1));
    Ok(Sheet(cells))
}

/// A cell with an error such as #N/A counts as empty, so its row is reported.
fn cell_text(value: &DataRef) -> String {
    match value {
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => text.clone(),
        DataRef::SharedString(text) => (*text).into(),
        DataRef::Int(number) => number.to_string(),
        DataRef::Float(number) => number.to_string(),
        DataRef::Bool(truth) => truth.to_string(),
        DataRef::DateTime(time) if (0.0..1.0).contains(&time.as_f64()) => {
            let seconds = (time.as_f64() * 86_400.0).round() as u32;
            format!("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60)
        }
        DataRef::DateTime(moment) if moment.is_duration() || !(1.0..3e6).contains(&moment.as_f64()) => {
            moment.as_f64().to_string()
        }
        DataRef::DateTime(moment) => match moment.to_ymd_hms_milli() {
            (year, month, day, 0, 0, 0, _) => format!("{year:04}-{month:02}-{day:02}"),
            (year, month, day, hour, minute, second, _) => {
                format!("{year:04}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}")
            }
        },
        DataRef::Error(_) | DataRef::Empty => String::new(),
    }
}

impl Rows for Sheet {
    fn visit(&self, visitor: Visitor) -> ReadResult {
        let last_row = self.0.last().map_or(0.0, |cell| f64::from(cell.0)) + 1.0;
        for row in self.0.chunk_by(|left, right| left.0 == right.0) {
            let mut cells = vec![""; row[row.len() - 1].1 as usize + 1];
            row.iter().for_each(|(_, column, text)| cells[*column as usize] = text);
            let (number, source) = ((row[0].0 as usize).saturating_add(1), cells.join(" | "));
            if !offer(visitor, &mut cells, number, &source, number as f64 / last_row)? {
                break;
            }
        }
        Ok(())
    }

    fn unit(&self) -> &'static str {
        "row"
    }
}
