//! NumPy's `.npz`: a ZIP archive with a `.npy` file for each array.

use ketgraph_base::error::{Error, Result};
use std::io::{Cursor, Write};
use zip::write::SimpleFileOptions;

const MAGIC_AND_VERSION: &[u8] = b"\x93NUMPY\x01\x00";
/// An array's data begins at a multiple of this.
const ALIGNMENT: usize = 64;

pub struct Array {
    /// NumPy's name for the type of an entry.
    entry_type: String,
    shape: Vec<usize>,
    /// With the last axis running fastest.
    bytes: Vec<u8>,
}

impl Array {
    pub fn real(shape: &[usize], entries: impl IntoIterator<Item = f64>) -> Self {
        let bytes = entries.into_iter().flat_map(f64::to_le_bytes).collect();
        Self { entry_type: "<f8".into(), shape: shape.into(), bytes }
    }

    /// Each entry is its real and its imaginary part.
    pub fn complex(shape: &[usize], entries: impl IntoIterator<Item = [f64; 2]>) -> Self {
        Self { entry_type: "<c16".into(), ..Self::real(shape, entries.into_iter().flatten()) }
    }

    /// Of a fixed width, so that loading them needs no pickle.
    pub fn strings(labels: &[&str]) -> Self {
        let width = labels.iter().map(|label| label.chars().count()).max().unwrap_or(0).max(1);
        let padded =
            |label: &&str| Vec::from_iter(label.chars().chain(std::iter::repeat('\0')).take(width));
        let bytes =
            labels.iter().flat_map(padded).flat_map(|symbol| u32::from(symbol).to_le_bytes());
        Self { entry_type: format!("<U{width}"), shape: vec![labels.len()], bytes: bytes.collect() }
    }

    fn header(&self) -> Vec<u8> {
        let shape: String = self.shape.iter().map(|length| format!("{length},")).collect();
        let fields = format!(
            "{{'descr': '{}', 'fortran_order': False, 'shape': ({shape})}}",
            self.entry_type
        );
        let before = MAGIC_AND_VERSION.len() + size_of::<u16>();
        let length = (before + fields.len() + 1).next_multiple_of(ALIGNMENT) - before;
        let line = format!("{fields:<0$}\n", length - 1);
        [MAGIC_AND_VERSION, &(length as u16).to_le_bytes(), line.as_bytes()].concat()
    }
}

pub fn write(arrays: &[(&str, Array)]) -> Result<Vec<u8>> {
    let pack = || -> zip::result::ZipResult<Vec<u8>> {
        let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
        for (name, array) in arrays {
            archive.start_file(format!("{name}.npy"), SimpleFileOptions::DEFAULT)?;
            archive.write_all(&array.header())?;
            archive.write_all(&array.bytes)?;
        }
        Ok(archive.finish()?.into_inner())
    };
    pack().map_err(|cause| Error::Unavailable(format!("The arrays could not be packed: {cause}.")))
}
