//! The `ketgraph` command, run as a user would from an empty folder.

mod chances;
mod cleaning;
mod eval;
mod files;
mod library;
mod missing;
mod networks;
mod oracle;
mod own_graph;
mod owner;
mod reading;
mod released;
mod runs;
mod saved_again;
mod tools;
mod walls;

use serde_json::Value;
use std::process::{Command, Output};

struct Folder(tempfile::TempDir);

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        for (name, text) in files {
            std::fs::write(folder.path().join(name), text).unwrap();
        }
        Self(folder)
    }

    fn run(&self, arguments: &str) -> Output {
        let mut command = Command::new(env!("CARGO_BIN_EXE_ketgraph"));
        command
            .args(arguments.split(' '))
            .current_dir(&self.0)
            .env("KETGRAPH_CACHE", self.cache())
            .output()
            .unwrap()
    }

    fn cache(&self) -> std::path::PathBuf {
        self.0.path().join(".cache")
    }

    fn text(&self, arguments: &str) -> String {
        let output = self.run(arguments);
        assert!(
            output.status.success(),
            "{arguments}: {}",
            String::from_utf8_lossy(&output.stderr)
        );
        String::from_utf8(output.stdout).unwrap()
    }

    fn json(&self, arguments: &str) -> Value {
        serde_json::from_str(&self.text(&format!("{arguments} --json"))).unwrap()
    }

    fn refusal(&self, arguments: &str) -> String {
        let output = self.run(arguments);
        assert_eq!((output.status.code(), output.stdout.len()), (Some(1), 0), "{arguments}");
        String::from_utf8(output.stderr).unwrap()
    }
}

#[track_caller]
fn assert_near(actual: &Value, expected: f64, tolerance: f64) {
    assert!((actual.as_f64().unwrap() - expected).abs() <= tolerance, "{actual} is not {expected}");
}
