//! What reading found out on the way, whether or not it ended in a graph.

use super::ReadOption;
use crate::Verdict;
use ketgraph_base::choice::Choice;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct FileLayout {
    pub name: String,
    /// The key and the value, guessed or given, of each read option that applies to this file.
    pub understood: Vec<(String, String)>,
    pub first_facts: Vec<[String; 3]>,
    /// Of a table: its first rows as they stand, the header among them.
    pub first_rows: Vec<Vec<String>>,
}

/// Read options that mend a problem, or give another plausible graph.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fix {
    pub label: String,
    /// By key.
    pub options: Vec<(String, String)>,
    /// What they give, where they are one of several ways to read a table.
    pub first_facts: Vec<[String; 3]>,
}

/// What became of the rows. Where one row holds several facts, each counts as a row.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct RowCounts {
    pub kept: usize,
    pub repeated: usize,
    pub bad: usize,
    /// On purpose, such as those marked false.
    pub left_out: usize,
    /// Comments and titles, which are not among the rows that are read.
    #[serde(default)]
    pub remarks: usize,
}

impl RowCounts {
    pub fn skipped(self) -> usize {
        self.bad + self.left_out
    }

    pub fn read(self) -> usize {
        self.kept + self.skipped() + self.repeated
    }

    pub fn in_words(self) -> String {
        let [read, kept, skipped, repeated] =
            [self.read(), self.kept, self.skipped(), self.repeated]
                .map(|count| ketgraph_base::text::count(count as f64));
        let remarks = match self.remarks {
            0 => String::new(),
            lines => format!(
                ", beside {} of comment or title",
                ketgraph_base::text::counted(lines, "line")
            ),
        };
        format!("{read} read: {kept} kept, {skipped} skipped, {repeated} repeated{remarks}")
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Findings {
    pub files: Vec<FileLayout>,
    pub warnings: Vec<String>,
    pub fixes: Vec<Fix>,
    pub rows: RowCounts,
    /// The settings, by key, the verdicts and the changes that came in a project file.
    pub saved_settings: Option<Vec<(String, String)>>,
    pub saved_verdicts: Vec<Verdict>,
    pub saved_steps: Vec<crate::changes::Step>,
    /// The value of the setting `symmetric`, if the files say that some links have no direction.
    pub symmetric: Option<String>,
}

impl Findings {
    pub fn offer(&mut self, label: &str, option: ReadOption, value: &str) {
        self.offer_fix(Fix {
            label: label.into(),
            options: vec![(option.name().into(), value.into())],
            first_facts: Vec::new(),
        });
    }

    /// A reading that would have the words of an earlier one also says its columns.
    pub fn offer_fix(&mut self, mut fix: Fix) {
        let columns = fix.options.iter().find(|option| option.0 == ReadOption::Columns.name());
        if let Some((_, columns)) =
            columns.filter(|_| self.fixes.iter().any(|offered| offered.label == fix.label))
        {
            fix.label += &format!(" (columns {})", columns.replace(',', ", "));
        }
        if self.fixes.iter().all(|offered| offered.options != fix.options) {
            self.fixes.push(fix);
        }
    }
}

/// One way to read a file of statements.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Statements {
    pub labels: Vec<[String; 3]>,
    pub warnings: Vec<String>,
}
