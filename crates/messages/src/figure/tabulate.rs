//! What every figure reduces to for screen readers, spreadsheets and terminals.

use super::{Body, Cell, Figure, Table};

impl Figure {
    /// What is saved.
    pub fn whole_table(&self) -> Table {
        self.whole_data.clone().unwrap_or_else(|| self.table())
    }

    /// What is drawn.
    pub fn table(&self) -> Table {
        match &self.body {
            Body::Table(table) => table.clone(),
            Body::Plot(plot) => Table::new(
                &["series", &plot.x.title, &plot.y.title],
                plot.series.iter().filter(|series| !series.is_guide).flat_map(|series| {
                    series
                        .points()
                        .iter()
                        .map(|&[x, y]| vec![series.name.as_str().into(), x.into(), y.into()])
                }),
            ),
            Body::Bars(bars) => {
                let columns: Vec<&str> =
                    ["name", &bars.axis.title].into_iter().chain(bars.marker.as_deref()).collect();
                let row = |bar: &super::Bar| {
                    [bar.label.as_str().into(), bar.value.into()]
                        .into_iter()
                        .chain(bar.marker.map(Cell::from))
                        .collect()
                };
                Table::new(&columns, bars.bars.iter().map(row))
            }
            Body::Heatmap(map) => Table {
                columns: [&map.row_title].into_iter().chain(&map.columns).cloned().collect(),
                rows: (map.rows.iter().zip(map.values.chunks(map.columns.len().max(1))))
                    .map(|(name, values)| {
                        [name.as_str().into()]
                            .into_iter()
                            .chain(values.iter().map(|&value| value.into()))
                            .collect()
                    })
                    .collect(),
            },
            Body::Arrows(arrows) => Table::new(
                &["name", &arrows.column_title, "length", "phase in degrees"],
                arrows.cells().map(|(row, column, length, phase)| {
                    let names = [&arrows.rows[row], &arrows.columns[column].0]
                        .map(|name| Cell::from(name.as_str()));
                    names.into_iter().chain([length.into(), phase.to_degrees().into()]).collect()
                }),
            ),
            Body::Circuit(circuit) => Table::new(
                &["gate"],
                circuit.gates.iter().map(|gate| vec![gate.tip.as_str().into()]),
            ),
            Body::Diagram(diagram) => Table::new(
                &["node", "description"],
                diagram
                    .nodes
                    .iter()
                    .map(|node| vec![node.label.as_str().into(), node.tip.as_str().into()]),
            ),
        }
    }
}
