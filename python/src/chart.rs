//! One of the page's figures, which is drawn only when it is looked at.

use ketgraph_messages::figure::{Cell, Figure};
use ketgraph_page_logic::draw::{standalone_svg, style_with};
use ketgraph_settings::Settings;
use pyo3::prelude::*;
use std::sync::Arc;

const WIDTH: f64 = 620.0;
const BASE_STYLE: &str = include_str!("../../www/style/base.css");

#[pyclass(frozen)]
#[derive(Clone)]
pub struct Chart {
    figure: Arc<Figure>,
    settings_line: String,
}

/// The light theme's, which comes first.
fn value_of(variable: &str) -> Option<String> {
    Some(BASE_STYLE.split_once(&format!("{variable}:"))?.1.split(';').next()?.into())
}

impl Chart {
    pub fn new(figure: Figure, settings: &Settings) -> Self {
        let pairs = Vec::from_iter(settings.pairs().map(|(key, value)| format!("{key} {value}")));
        Self { figure: Arc::new(figure), settings_line: pairs.join(", ") }
    }
}

#[pymethods]
impl Chart {
    #[getter]
    fn id(&self) -> &str {
        &self.figure.id
    }

    #[getter]
    fn title(&self) -> &str {
        &self.figure.title
    }

    #[getter]
    fn caption(&self) -> &str {
        &self.figure.caption
    }

    /// None for a table.
    fn svg(&self) -> Option<String> {
        standalone_svg(&self.figure, &self.settings_line, &style_with(value_of)?, WIDTH)
    }

    /// Its columns and its rows, as people read them.
    fn table(&self) -> (Vec<String>, Vec<Vec<String>>) {
        let table = self.figure.table();
        (
            table.columns,
            table.rows.iter().map(|row| row.iter().map(Cell::shown).collect()).collect(),
        )
    }
}
