//! The native part of the Python package. It passes settings to the commands, and their JSON back.

mod chart;
mod worker;

use chart::Chart;
use ketgraph::Settings;
use ketgraph::script::{Origin, Reply, Request, Script};
use ketgraph_base::error::Error as Cause;
use ketgraph_graph::reading::{Findings, Fix};
use ketgraph_graph::{BUILTINS, Labels};
use ketgraph_page_logic::graph_name::GraphFile;
use ketgraph_page_logic::link;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use std::path::PathBuf;
use worker::Worker;

pyo3::create_exception!(
    ketgraph,
    Error,
    PyValueError,
    "A graph, a label or a setting cannot be used. The message says why."
);

type Pairs = Vec<(String, String)>;

#[derive(FromPyObject)]
enum Source {
    Facts {
        #[pyo3(item)]
        facts: Vec<[String; 3]>,
    },
    Text {
        #[pyo3(item)]
        name: String,
        #[pyo3(item)]
        text: String,
    },
    Path {
        #[pyo3(item)]
        path: PathBuf,
    },
    BuiltIn {
        #[pyo3(item)]
        name: String,
    },
}

impl From<Source> for Origin {
    fn from(source: Source) -> Self {
        match source {
            Source::Facts { facts } => Self::Facts(facts),
            Source::Text { name, text } => Self::Text { name, text },
            Source::Path { path } => Self::Path(path),
            Source::BuiltIn { name } => Self::BuiltIn(name),
        }
    }
}

fn settings_of(pairs: &Pairs) -> Settings {
    pairs.iter().fold(Settings::new(), |settings, (name, value)| settings.set(name, value))
}

/// With its options as keywords.
fn hint(fix: &Fix) -> String {
    let keywords = Vec::from_iter(
        fix.options.iter().map(|(key, value)| format!("{}={value:?}", key.replace('-', "_"))),
    );
    let example = fix.first_facts.first().map(|fact| format!(", as in “{}”", fact.join(" · ")));
    format!("{}{}: {}", fix.label, example.unwrap_or_default(), keywords.join(", "))
}

fn refusal(cause: &Cause, hints: &[String]) -> PyErr {
    Error::new_err(
        hints.iter().fold(cause.to_string(), |message, hint| format!("{message}\n  {hint}")),
    )
}

fn whole_labels(labels: &Labels) -> Vec<String> {
    labels.ids().map(|id| labels.whole(id).into()).collect()
}

/// What is known of a graph once it has been read.
#[pyclass(frozen, get_all)]
#[derive(Clone)]
struct Opened {
    entities: Vec<String>,
    predicates: Vec<String>,
    split_sizes: [usize; 3],
    warnings: Vec<String>,
    hints: Vec<String>,
    /// The graph as a link names it.
    data: String,
}

impl Opened {
    fn of(script: &Script, name: &str, findings: Findings) -> Self {
        let graph = script.graph_as_read();
        let by_name = script.is_built_in(name).then(|| name.to_owned());
        let as_file = || GraphFile { name, fingerprint: &graph.fingerprint() }.data();
        Self {
            entities: whole_labels(&graph.entities),
            predicates: whole_labels(&graph.predicates),
            split_sizes: ketgraph_graph::Split::ALL.map(|split| graph.facts(split).len()),
            hints: findings.fixes.iter().map(hint).collect(),
            warnings: findings.warnings,
            data: by_name.or_else(|| script.in_link()).unwrap_or_else(as_file),
        }
    }
}

#[pyclass(frozen, get_all)]
struct Outcome {
    printed: Vec<u8>,
    charts: Vec<Chart>,
    warnings: Vec<String>,
    /// Of a link, with its `#`.
    fragment: String,
}

#[pyclass(frozen)]
struct Session {
    worker: Worker<Option<Script>>,
    #[pyo3(get)]
    opened: Opened,
}

#[pymethods]
impl Session {
    #[new]
    fn new(
        python: Python,
        source: Source,
        name: String,
        settings: Pairs,
        progress: Py<PyAny>,
    ) -> PyResult<Self> {
        let worker = Worker::start()?;
        let opened =
            worker.run(python, &progress, move |slot: &mut Option<Script>, progress| {
                let mut findings = Findings::default();
                match Script::open(source.into(), &settings_of(&settings), &mut findings, progress)
                {
                    Ok(script) => Ok(Opened::of(slot.insert(script), &name, findings)),
                    Err(cause) => {
                        Err(refusal(&cause, &Vec::from_iter(findings.fixes.iter().map(hint))))
                    }
                }
            })?;
        Ok(Self { worker, opened })
    }

    fn run(
        &self,
        python: Python,
        verb: String,
        what: Option<String>,
        settings: Pairs,
        statements: Option<Source>,
        progress: Py<PyAny>,
    ) -> PyResult<Outcome> {
        let request = Request {
            verb,
            what,
            settings: settings_of(&settings),
            statements: statements.map(Origin::from),
        };
        let Reply { printed, figures, warnings, mut settings } =
            self.worker.run(python, &progress, move |script, progress| {
                let script =
                    script.as_mut().ok_or_else(|| Error::new_err("The graph is not open."))?;
                script.run(request, progress).map_err(|cause| refusal(&cause, &[]))
            })?;
        let charts = figures.into_iter().map(|figure| Chart::new(figure, &settings)).collect();
        settings
            .set(&ketgraph_settings::DATA, &self.opened.data)
            .map_err(|cause| refusal(&cause, &[]))?;
        Ok(Outcome { printed, charts, warnings, fragment: link::fragment(&settings) })
    }
}

#[pymodule]
fn _native(module: &Bound<PyModule>) -> PyResult<()> {
    module.add_class::<Session>()?;
    module.add_class::<Opened>()?;
    module.add_class::<Outcome>()?;
    module.add_class::<Chart>()?;
    module.add("Error", module.py().get_type::<Error>())?;
    module.add("BUILT_IN", BUILTINS.map(|builtin| builtin.name))?;
    module.add("VERSION", env!("CARGO_PKG_VERSION"))
}
