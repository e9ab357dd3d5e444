//! Reads every row of a table whose columns have their roles.

use super::carried::Kinds;
use super::column_names;
use super::directions::DirectionColumns;
use super::ends::{self, Census};
use super::extras::{self, Extras};
use super::faults::RowCheck;
use super::kinds::{ColumnKind, Profile};
use super::layout::TableLayout;
use super::list_cells::ListCells;
use super::oddities::Oddities;
use super::offers::Sampled;
use super::roles::{NameColumn, Roles};
use super::shape::Shape;
use super::values;
use crate::is_own_header;
use crate::read::collector::Collector;
use crate::read::limits::MOST_COLUMNS;
use crate::read::names::Of;
use crate::read::problem::ReadResult;
use crate::read::rows::Row;
use crate::read::source::split_named;
use ketgraph_base::table::needs_guard;
use ketgraph_graph::reading::Truth;

const ROWS_BETWEEN_REPORTS: usize = 8192;
/// Ratings come in no more steps than this.
const MOST_RATING_STEPS: usize = 12;

struct Reader<'a> {
    check: RowCheck<'a>,
    roles: &'a Roles,
    extras: Extras,
    kinds: Kinds,
    lists: ListCells,
    direction_columns: Option<DirectionColumns>,
    /// Neo4j's exports have rows for the nodes among those for the links.
    nodes: Option<NameColumn>,
    /// What the file says of all its links.
    is_undirected: bool,
    is_own_export: bool,
}

pub fn read(
    table: Sampled,
    layout: &TableLayout,
    roles: &Roles,
    collector: &mut Collector,
) -> ReadResult {
    let rows = table.rows;
    let profile = layout.profile(table.sample);
    let may_split_labels = rows.separator().is_some_and(|separator| separator != b'\t');
    let strict_width =
        may_split_labels && collector.options.columns.is_none() && layout.width < MOST_COLUMNS;
    let check = RowCheck { rows, layout, shape: roles.shape, strict_width };
    (collector.progress)("Looking at the columns", 0.0);
    let row_numbers = profile.is_numbered().then_some(0);
    let is_own_export = !rows.has_names() && is_own_header(&layout.names);
    let reader = Reader {
        check,
        roles,
        extras: extras::settle(
            rows,
            layout,
            roles,
            row_numbers,
            &|row| check.may_be_fact(row),
            collector,
        )?,
        kinds: kinds(check, roles, &profile, collector)?,
        lists: if is_own_export {
            ListCells::default()
        } else {
            ListCells::settle(table, layout, roles, &profile, collector)?
        },
        direction_columns: roles
            .shape
            .ends()
            .map(|_| DirectionColumns::of(layout, roles.shape.predicate())),
        nodes: node_columns(&layout.names),
        is_undirected: collector.is_undirected,
        is_own_export,
    };
    if let Shape::Edges(_) = roles.shape {
        collector.warn(&format!(
            "it has no column of predicates, so every fact has the predicate “{}”.",
            roles.predicate
        ));
    }
    let mut oddities = Oddities::default();
    let mut index = 0;
    layout.visit_body(rows, &mut |row| {
        index += 1;
        if index % ROWS_BETWEEN_REPORTS == 0 {
            (collector.progress)("Reading", row.fraction);
        }
        if reader.counts(&row, &mut oddities, collector)? {
            reader.take(&row, &mut oddities, collector)?;
        }
        Ok(true)
    })?;
    oddities.report(layout, &reader.extras, collector);
    Ok(())
}

/// Where the two ends may be different things, takes a pass to see whether they share ids.
fn kinds(
    check: RowCheck,
    roles: &Roles,
    profile: &Profile,
    collector: &mut Collector,
) -> ReadResult<Kinds> {
    let Some(columns) = roles.shape.ends() else { return Ok(Kinds::default()) };
    let names = columns.map(|column| check.layout.name(column));
    let by_name = ends::differ_by_name(names);
    let mut census = Census::of_columns(names);
    census.is_rated = matches!(roles.shape, Shape::Edges(_))
        && roles
            .weight
            .and_then(|column| profile.columns.get(column).zip(profile.kinds.get(column)))
            .is_some_and(|(weights, kind)| {
                *kind != ColumnKind::Truth && (3..=MOST_RATING_STEPS).contains(&weights.distinct())
            });
    if by_name != Some(false) && (profile.has_header() || census.is_rated) {
        let name_columns =
            columns.map(|ids| roles.name_columns.iter().find(|pair| pair.ids == ids));
        check.layout.visit_body(check.rows, &mut |row| {
            if check.may_be_fact(&row) && check.has_every_role(&row) {
                census.add(
                    columns.map(|column| row.cell(column)),
                    name_columns.map(|pair| pair.map_or("", |pair| row.cell(pair.names))),
                );
            }
            Ok(true)
        })?;
    }
    let may_ask = collector.options.columns.is_none();
    let kinds =
        Kinds::settled(collector)?.map_or_else(|| census.kinds(by_name, may_ask, collector), Ok)?;
    collector.gathered.carried.ends.push(census.ends);
    Ok(kinds.keep(collector))
}

/// A node without a name has its id for one.
fn node_columns(names: &[String]) -> Option<NameColumn> {
    let names: Vec<&str> = names.iter().map(String::as_str).collect();
    let place = |wanted: &str| names.iter().position(|name| name.eq_ignore_ascii_case(wanted));
    let ids = place("_start").and(place("_id"))?;
    Some(NameColumn { ids, names: column_names::name_column(&names, ids).unwrap_or(ids) })
}

impl Reader<'_> {
    /// Whether the row is to give facts. If it is not, says why.
    fn counts(
        &self,
        row: &Row,
        oddities: &mut Oddities,
        collector: &mut Collector,
    ) -> ReadResult<bool> {
        let rows = self.check.rows;
        let place = || rows.place(row);
        let wanted_truth = collector.options.truth != Some(Truth::Invert);
        let is_node =
            |nodes: &NameColumn| !row.cell(nodes.ids).is_empty() && !self.check.has_every_role(row);
        if self.check.is_comment(row) {
            if self.check.has_every_role(row) && rows.separator() != Some(b' ') {
                oddities.doubtful_comments.add(place);
            } else {
                collector.findings.rows.remarks += 1;
            }
        } else if self.check.is_header(row) {
            oddities.repeated_headers.add(place);
        } else if let Some(nodes) = self.nodes.filter(is_node) {
            let cells = self.check.layout.names.iter().zip(row.cells).enumerate();
            let attributes =
                Vec::from_iter(cells.filter(|cell| cell.0 != nodes.ids).map(|cell| cell.1));
            crate::read::nodes::take(
                row.cell(nodes.ids),
                row.cell(nodes.names),
                &attributes,
                collector,
            );
        } else if let Some(fault) = self.check.fault(row, &self.extras) {
            collector.bad_row(|| {
                format!(
                    "{} {} {fault}: “{}”.",
                    rows.unit(),
                    row.number,
                    ketgraph_base::text::excerpt(row.source)
                )
            })?;
        } else if self
            .extras
            .truth
            .is_some_and(|column| values::truth(row.cell(column)) != Some(wanted_truth))
        {
            oddities.false_rows.add(place);
        } else if self
            .extras
            .least_weight
            .is_some_and(|(column, least)| values::number(row.cell(column)) < Some(least))
        {
            oddities.light_rows.add(place);
        } else {
            return Ok(true);
        }
        Ok(false)
    }

    fn take(&self, row: &Row, oddities: &mut Oddities, collector: &mut Collector) -> ReadResult {
        let place = || self.check.rows.place(row);
        self.take_names(row, collector);
        let undirected_by =
            self.direction_columns.as_ref().and_then(|columns| columns.undirected_by(row));
        collector.is_undirected =
            self.is_undirected || undirected_by.is_some() || self.check.rows.is_undirected(row);
        let is_ignored = |&column: &usize| {
            !row.cells[column].is_empty() && !self.uses(column) && Some(column) != undirected_by
        };
        oddities.ignore((0..row.cells.len()).filter(is_ignored));
        if self.check.rows.separator().is_some() && !self.is_own_export && row.source.contains('\n')
        {
            oddities.broken_lines.add(place);
        }
        let split = self.extras.split.and_then(|column| split_named(row.cell(column)));
        let mut facts = self.roles.facts(row.cells, &self.check.layout.names).peekable();
        if facts.peek().is_none() {
            oddities.without_facts.add(place);
        }
        for (column, labels) in facts {
            let [subject, predicate, object] = labels.map(|label| {
                self.unguarded(label).inspect(|_| oddities.unguarded.add(place)).unwrap_or(label)
            });
            let mut add = |subject: &str, predicate: &str, object: &str| {
                collector.fact(
                    [&self.kinds.label(0, subject), predicate, &self.kinds.label(1, object)],
                    split,
                )
            };
            if !self.lists.are_possible() {
                add(subject, predicate, object)?;
                continue;
            }
            let objects = self.lists.values(Some(column), object);
            for subject in self.lists.values(self.roles.shape.columns().first().copied(), subject) {
                for predicate in self.lists.values(self.roles.shape.predicate(), predicate) {
                    objects.iter().try_for_each(|object| add(&subject, &predicate, object))?;
                }
            }
        }
        Ok(())
    }

    /// None unless an export of ours has guarded it from a spreadsheet.
    fn unguarded<'a>(&self, cell: &'a str) -> Option<&'a str> {
        cell.strip_prefix('\'').filter(|label| self.is_own_export && needs_guard(label))
    }

    fn take_names(&self, row: &Row, collector: &mut Collector) {
        let cell = |column| self.unguarded(row.cell(column)).unwrap_or(row.cell(column));
        for &NameColumn { names, ids } in &self.roles.name_columns {
            let is_predicate = self.roles.shape.predicate() == Some(ids);
            let end =
                self.roles.shape.ends().and_then(|ends| ends.iter().position(|&end| end == ids));
            let label = end.map_or(cell(ids).into(), |end| self.kinds.label(end, cell(ids)));
            collector.names().add(
                if is_predicate { Of::Predicates } else { Of::Entities },
                &label,
                cell(names),
            );
        }
    }

    fn uses(&self, column: usize) -> bool {
        let weight = self.extras.least_weight.map(|(column, _)| column);
        self.roles.shape.columns().contains(&column)
            || [self.extras.truth, self.extras.split, weight].contains(&Some(column))
            || self.roles.properties.binary_search(&column).is_ok()
            || self.roles.name_columns.iter().any(|pair| pair.names == column)
    }
}
