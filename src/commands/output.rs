//! Tables for a terminal.

use ketgraph_algorithm::engines::Fit;
use ketgraph_base::text;
use ketgraph_messages::figure::{Cell, Figure, Report, Table};
use serde_json::{Map, Value, json};

pub fn table(table: &Table) -> String {
    let body = table
        .rows
        .iter()
        .map(|row| row.iter().map(|cell| text::printable(&cell.shown())).collect());
    let lines: Vec<Vec<String>> = [table.columns.clone()].into_iter().chain(body).collect();
    let width = |column: usize| {
        lines.iter().map(|line| line[column].chars().count()).max().unwrap_or(0).min(60)
    };
    let formats: Vec<_> =
        (0..table.columns.len()).map(|column| (width(column), table.is_numeric(column))).collect();
    let cell = |(cell, &(width, numeric)): (&String, &(usize, bool))| {
        if numeric { format!("{cell:>width$}") } else { format!("{cell:width$}") }
    };
    lines
        .iter()
        .map(|line| {
            line.iter().zip(&formats).map(cell).collect::<Vec<_>>().join("  ").trim_end().to_owned()
                + "\n"
        })
        .collect()
}

/// Names and values, one a line.
pub fn facts<'a>(entries: impl IntoIterator<Item = (&'a str, String)>) -> String {
    entries
        .into_iter()
        .map(|(name, value)| format!("{name:<28} {}\n", text::printable(&value)))
        .collect()
}

pub fn report(report: &Report, as_json: bool) -> String {
    if !as_json {
        let figure = |figure: &Figure| {
            format!(
                "{}\n{}\n\n{}\n",
                text::printable(&figure.title),
                text::printable(&figure.caption),
                table(&figure.table())
            )
        };
        let verdict =
            report.verdict.iter().map(|verdict| format!("{}\n\n", text::printable(verdict)));
        return verdict.chain(report.figures.iter().map(figure)).collect::<String>()
            + &facts(
                report
                    .statistics
                    .iter()
                    .map(|statistic| (&*statistic.label, statistic.shown.clone())),
            );
    }
    let value = |cell: Cell| match cell {
        Cell::Text(text) => Value::from(text),
        Cell::Number(number) => number.into(),
    };
    let table = |Table { columns, rows }| {
        let rows: Vec<Vec<Value>> =
            rows.into_iter().map(|row| row.into_iter().map(value).collect()).collect();
        json!({ "columns": columns, "rows": rows })
    };
    let figure = |figure: &Figure| {
        let mut printed = table(figure.table());
        printed["title"] = figure.title.as_str().into();
        if let Some(made_by) = figure.made_by {
            printed["made_by"] = made_by.label().into();
        }
        if let Some(whole) = &figure.whole_data {
            printed["whole"] = table(whole.clone());
        }
        (figure.id.clone(), printed)
    };
    let statistics: Map<_, _> = report
        .statistics
        .iter()
        .map(|statistic| (statistic.key.clone(), statistic.value.into()))
        .collect();
    format!(
        "{}\n",
        json!({ "figures": report.figures.iter().map(figure).collect::<Map<_, _>>(), "readings": statistics, "verdict": report.verdict, "warnings": report.notes })
    )
}

pub fn settings_json(settings: &[(&str, f64)]) -> Value {
    settings.iter().map(|&(key, value)| (key.into(), value.into())).collect::<Map<_, _>>().into()
}

pub fn fit_json(fit: &Fit) -> Value {
    json!({ "validation_facts": fit.validation_facts, "training_facts": fit.training_facts })
}
