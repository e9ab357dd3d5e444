//! One worksheet of a workbook: xlsx, xlsm, xlsb, xls or ods.

use super::collector::Collector;
use super::limits::{MOST_BYTES, MOST_COLUMNS};
use super::nodes::NodeTable;
use super::problem::{Problem, ReadResult};
use super::rows::{Rows, Visitor, offer};
use super::{container, ods, table};
use calamine::{Data, DataRef, Ods, Reader, SheetType, SheetVisible, Sheets, Xls, Xlsb, Xlsx};
use ketgraph_base::text;
use ketgraph_graph::reading::ReadOption;
use std::io::{self, Cursor, Read};

const OLD_OFFICE: &[u8] = b"\xd0\xcf\x11\xe0";

type Workbook<'a> = Sheets<Cursor<&'a [u8]>>;

/// Only the cells that hold something, as (row, column, text), in order.
struct Sheet(Vec<(u32, u32, Box<str>)>);

fn damaged(error: impl ToString) -> Problem {
    Problem::DamagedWorkbook { cause: error.to_string() }
}

fn has_member(bytes: &[u8], ending: &str) -> bool {
    let archive =
        container::is_zip(bytes).then(|| zip::ZipArchive::new(Cursor::new(bytes)).ok()).flatten();
    archive.is_some_and(|archive| {
        archive.file_names().flatten().any(|name| name.to_lowercase().ends_with(ending))
    })
}

/// Other Office documents pass too, and are then refused by name.
pub fn is_one(bytes: &[u8]) -> bool {
    bytes.starts_with(OLD_OFFICE)
        || ["[content_types].xml", "workbook.xml", "meta-inf/manifest.xml"]
            .iter()
            .any(|part| has_member(bytes, part))
}

fn open<'a>(bytes: &'a [u8], room: &mut usize) -> ReadResult<Workbook<'a>> {
    let input = Cursor::new(bytes);
    if bytes.starts_with(OLD_OFFICE) {
        return open_xls(input);
    }
    check_archive(bytes, room)?;
    if has_member(bytes, "meta-inf/manifest.xml") {
        let mut archive = zip::ZipArchive::new(input.clone()).map_err(damaged)?;
        ods::check_size(io::BufReader::new(archive.by_name("content.xml").map_err(damaged)?))?;
        Ods::new(input).map(Sheets::Ods).map_err(damaged)
    } else if has_member(bytes, "workbook.bin") {
        Xlsb::new(input).map(Sheets::Xlsb).map_err(damaged)
    } else {
        Xlsx::new(input).map(Sheets::Xlsx).map_err(damaged)
    }
}

/// calamine panics on a few damaged xls files. In a browser nothing can catch that, and the
/// worker's own hook reports it.
fn open_xls(input: Cursor<&[u8]>) -> ReadResult<Workbook<'_>> {
    let usual_hook = cfg!(panic = "unwind").then(std::panic::take_hook);
    if usual_hook.is_some() {
        std::panic::set_hook(Box::new(|_| {}));
    }
    let outcome = std::panic::catch_unwind(|| Xls::new(input));
    if let Some(hook) = usual_hook {
        std::panic::set_hook(hook);
    }
    let opened = outcome.map_err(|_| damaged("a record is cut short"))?;
    opened
        .map(Sheets::Xls)
        .map_err(|error| Problem::OtherOfficeDocument { cause: error.to_string() })
}

pub fn read(bytes: &[u8], room: &mut usize, collector: &mut Collector) -> ReadResult {
    let mut workbook = open(bytes, room)?;
    let chosen = collector.options.sheet.as_deref();
    let names = workbook.sheet_names();
    let sheets = workbook.sheets_metadata().to_vec();
    let listed = text::excerpt(&names.join(", "));
    if let Some(chosen) = chosen.filter(|&chosen| !names.iter().any(|name| name == chosen)) {
        return Err(Problem::NoSuchSheet { wanted: chosen.into(), listed });
    }
    collector.understood(ReadOption::Sheet, chosen.unwrap_or_default());
    let is_wanted = |sheet: &&calamine::Sheet| {
        chosen.map_or(sheet.visible == SheetVisible::Visible, |chosen| chosen == sheet.name)
    };
    let mut wanted = Vec::from_iter(
        sheets
            .iter()
            .filter(|sheet| sheet.typ == SheetType::WorkSheet)
            .filter(is_wanted)
            .map(|sheet| &*sheet.name),
    );
    if let Some([nodes, edges]) =
        nodes_and_edges(&names).filter(|[_, edges]| chosen.is_none_or(|chosen| chosen == *edges))
    {
        take_nodes(&cells_of(&mut workbook, nodes, collector)?, collector)?;
        collector.warn(&format!(
            "the names of its nodes are read from the sheet “{}”.",
            text::excerpt(nodes)
        ));
        wanted = vec![edges];
    }
    // The first with three columns; or else the longest, as the others are likely to be cover
    // pages.
    let mut best: Option<(&str, Sheet)> = None;
    for name in wanted {
        let sheet = cells_of(&mut workbook, name, collector)?;
        let is_wide = sheet.0.chunk_by(|left, right| left.0 == right.0).any(|row| row.len() >= 3);
        if is_wide || sheet.0.len() > best.as_ref().map_or(0, |best| best.1.0.len()) {
            best = Some((name, sheet));
        }
        if is_wide {
            break;
        }
    }
    let Some((name, sheet)) = best else { return Ok(()) };
    collector.understood(ReadOption::Sheet, name);
    if names.len() > 1 && chosen.is_none() {
        collector.warn(&format!(
            "of its sheets ({listed}) only “{}” is read for facts.",
            text::excerpt(name)
        ));
    }
    table::read(&[&sheet], collector)
}

/// The sheets that are called so, if there are both.
fn nodes_and_edges(names: &[String]) -> Option<[&str; 2]> {
    let called = |words: &str| {
        let is_called_so = |name: &&String| {
            table::vocabulary::words(name)
                .iter()
                .any(|word| words.split(' ').any(|wanted| wanted == word))
        };
        names.iter().find(is_called_so).map(String::as_str)
    };
    let nodes = called("node nodes vertices elements entities")?;
    let edges = called("edge edges links connections relations relationships ties triples")?;
    (nodes != edges).then_some([nodes, edges])
}

fn take_nodes(sheet: &Sheet, collector: &mut Collector) -> ReadResult {
    let mut header = None;
    sheet.visit(&mut |row| {
        match &header {
            Some(table) => NodeTable::take(table, &row, collector),
            None => header = NodeTable::under(row.cells),
        }
        Ok(true)
    })
}

/// Declared sizes refuse most oversized workbooks at once; unpacking catches those that lie.
fn check_archive(bytes: &[u8], room: &mut usize) -> ReadResult {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    if archive.decompressed_size().is_some_and(|size| size > *room as u128) {
        return Err(Problem::TooManyBytes);
    }
    for index in 0..archive.len() {
        let size = io::copy(
            &mut archive.by_index(index).map_err(damaged)?.take(*room as u64 + 1),
            &mut io::sink(),
        )
        .map_err(damaged)?;
        *room = room.checked_sub(size as usize).ok_or(Problem::TooManyBytes)?;
    }
    Ok(())
}

fn cells_of(workbook: &mut Workbook, name: &str, collector: &Collector) -> ReadResult<Sheet> {
    let mut cells = Vec::new();
    let mut bytes = 0;
    let mut add = |(row, column): (u32, u32), value: Data| {
        let text = cell_text(value);
        bytes += text.len();
        if cells.len() % 8192 == 0 {
            (collector.progress)("Reading the sheet", 0.0);
        }
        // One stray cell in column XFD would make every row 16,384 wide.
        if (column as usize) < MOST_COLUMNS && !text.trim().is_empty() {
            cells.push((row, column, text.into()));
        }
        if bytes > MOST_BYTES { Err(Problem::TooManyBytes) } else { Ok(()) }
    };
    let mut add_cell =
        |cell: calamine::Cell<DataRef>| add(cell.get_position(), cell.get_value().clone().into());
    // Reading cell by cell, where that is possible, needs no memory for the empty ones.
    match workbook {
        Sheets::Xlsx(workbook) => {
            let mut reader = workbook.worksheet_cells_reader(name).map_err(damaged)?;
            std::iter::from_fn(|| reader.next_cell().transpose())
                .try_for_each(|cell| add_cell(cell.map_err(damaged)?))?;
        }
        Sheets::Xlsb(workbook) => {
            let mut reader = workbook.worksheet_cells_reader(name).map_err(damaged)?;
            std::iter::from_fn(|| reader.next_cell().transpose())
                .try_for_each(|cell| add_cell(cell.map_err(damaged)?))?;
        }
        _ => {
            let range = workbook.worksheet_range(name).map_err(damaged)?;
            let (top, left) = range.start().unwrap_or_default();
            range.used_cells().try_for_each(|(row, column, value)| {
                add((top + row as u32, left + column as u32), value.clone())
            })?;
        }
    }
    cells.sort_by_key(|cell| (cell.0, cell.1));
    Ok(Sheet(cells))
}

/// A cell with an error such as #N/A counts as empty, so its row is reported.
fn cell_text(value: Data) -> String {
    match value {
        Data::String(text) | Data::DateTimeIso(text) | Data::DurationIso(text) => text,
        Data::Int(number) => number.to_string(),
        Data::Float(number) => number.to_string(),
        Data::Bool(truth) => truth.to_string(),
        Data::DateTime(time) if (0.0..1.0).contains(&time.as_f64()) => {
            let seconds = (time.as_f64() * 86_400.0).round() as u32;
            format!("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60)
        }
        Data::DateTime(moment)
            if moment.is_duration() || !(1.0..3e6).contains(&moment.as_f64()) =>
        {
            moment.as_f64().to_string()
        }
        Data::DateTime(moment) => match moment.to_ymd_hms_milli() {
            (year, month, day, 0, 0, 0, _) => format!("{year:04}-{month:02}-{day:02}"),
            (year, month, day, hour, minute, second, _) => {
                format!("{year:04}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}")
            }
        },
        Data::Error(_) | Data::Empty => String::new(),
    }
}

impl Rows for Sheet {
    fn visit(&self, visitor: Visitor) -> ReadResult {
        let last_row = self.0.last().map_or(0.0, |cell| f64::from(cell.0)) + 1.0;
        for row in self.0.chunk_by(|left, right| left.0 == right.0) {
            let mut cells = vec![""; row[row.len() - 1].1 as usize + 1];
            for (_, column, text) in row {
                cells[*column as usize] = text;
            }
            let number = (row[0].0 as usize).saturating_add(1);
            let source = cells.join(" | ");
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
