//! How much input is taken. docs/files.md states the same.

/// Of all files together, after decompression.
pub const MOST_BYTES: usize = 256 << 20;
pub const MOST_FACTS: usize = 5_000_000;
/// In a folder or an archive.
pub const MOST_FILES: usize = 10_000;
/// Further columns are not read.
pub const MOST_COLUMNS: usize = 256;
/// Of JSON and XML.
pub const MOST_DEPTH: usize = 128;
pub const MOST_LINE_BYTES: usize = 1 << 20;
/// Prefixes in Turtle and shared strings in a workbook can make labels far longer than their file.
pub const MOST_LABEL_BYTES: usize = 1 << 30;
/// Of one JSON-LD context.
pub const MOST_CONTEXT_BYTES: usize = 1 << 20;
/// In a file that is to be checked.
pub const MOST_STATEMENTS: usize = 10_000;
