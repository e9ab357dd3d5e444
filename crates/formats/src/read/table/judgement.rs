//! Settles how a table is read, or asks.

use super::carried::Precedent;
use super::header::{self, Certainty, Top};
use super::layout::TableLayout;
use super::offers::{SHOWN_ROWS, Sampled};
use super::roles::Roles;
use super::rules::{self, Judgement};
use super::shape::Shape;
use super::{doubts, values};
use crate::read::collector::Collector;
use crate::read::problem::ReadResult;
use crate::read::rows::Form;
use ketgraph_base::choice::Choice;
use ketgraph_base::text;
use ketgraph_graph::reading::{FinalDot, Format, ReadOption};

struct Judged {
    layout: TableLayout,
    judgement: Judgement,
}

pub fn settle(table: Sampled, collector: &mut Collector) -> ReadResult<(TableLayout, Roles)> {
    let given = collector.options.columns.as_deref().map(Shape::parse).transpose()?;
    let wanted_header =
        collector.options.header.or(matches!(given, Some(Shape::Things(_))).then_some(true));
    let top = header::top(table.rows, table.sample, wanted_header);
    let Judged { layout, judgement } = match given {
        Some(shape) => Judged {
            layout: layout_at(table, top.first, is_taken(top), collector),
            judgement: Judgement::Stated(shape),
        },
        None => {
            by_precedent(table, top, collector).unwrap_or_else(|| by_rules(table, top, collector))
        }
    };
    let shape = judgement.likeliest();
    let profile = layout.profile(table.sample);
    let roles = Roles::of(shape, &profile, collector.options)?;
    for (option, value) in table.options(&layout, shape) {
        collector.understood(option, &value);
    }
    roles.report(collector);
    let shown =
        table.sample.iter().skip(layout.first).filter(|row| row.cells.len() > 1).take(SHOWN_ROWS);
    collector.layout.first_rows = shown
        .map(|row| row.cells.iter().take(40).map(|cell| text::shortened(cell, 40)).collect())
        .collect();

    let may_be_sif = given.is_none()
        && matches!(table.rows.separator(), Some(b'\t' | b' '))
        && doubts::lists_several_objects(shape, &profile);
    if judgement.is_open() || may_be_sif {
        let shapes = if let Judgement::Open(shapes) = judgement { shapes } else { vec![shape] };
        for shape in shapes {
            table.offer(&layout, shape, collector);
        }
        offer_other_header(table, top, &layout, collector);
        if may_be_sif {
            collector.findings.offer(
                "Read every further cell as another object",
                ReadOption::Format,
                Format::Sif.name(),
            );
        }
        return Err(table.question());
    }
    announce(table, top, &layout, &judgement, collector);
    let width = layout.width;
    let precedent =
        Precedent { separator: table.rows.separator(), names: layout.names.clone(), width, shape };
    collector.gathered.carried.precedent.get_or_insert(precedent);
    let needed = shape.columns().iter().max().map_or(0, |last| last + 1);
    Ok((TableLayout { width: width.max(needed), ..layout }, roles))
}

fn is_taken(top: Top) -> bool {
    matches!(top.is_header, Certainty::Likely | Certainty::Certain)
}

fn layout_at(table: Sampled, first: usize, has_header: bool, collector: &Collector) -> TableLayout {
    let mut layout = TableLayout::of(table.sample, table.rows.separator(), first, has_header);
    if let Some(final_dot) = collector.options.final_dot {
        layout.punctuation.final_dot = final_dot == FinalDot::Drop;
    }
    layout
}

fn by_precedent(table: Sampled, top: Top, collector: &Collector) -> Option<Judged> {
    let precedent = collector.gathered.carried.precedent.as_ref()?;
    let has_header = !precedent.names.is_empty();
    let layout = layout_at(table, top.first, has_header, collector);
    let is_alike = precedent.separator == table.rows.separator()
        && precedent.names == layout.names
        && (precedent.width == layout.width || precedent.shape == Shape::Lists)
        && (has_header || top.is_header != Certainty::Certain);
    is_alike.then_some(Judged { layout, judgement: Judgement::Stated(precedent.shape) })
}

fn judged(table: Sampled, first: usize, has_header: bool, collector: &Collector) -> Judged {
    let layout = layout_at(table, first, has_header, collector);
    let profile = layout.profile(table.sample);
    let by_format = match table.rows.form() {
        Form::Unknown => None,
        Form::Edges => rules::edges(&profile),
        Form::Lists => Some(Judgement::Stated(Shape::Lists)),
    };
    let judgement =
        by_format.unwrap_or_else(|| doubts::reviewed(rules::decide(&profile).1, &profile));
    Judged { layout, judgement }
}

fn by_rules(table: Sampled, top: Top, collector: &Collector) -> Judged {
    let first = judged(table, top.first, is_taken(top), collector);
    let in_doubt = |first: Judged| Judged {
        judgement: Judgement::Open(vec![first.judgement.likeliest()]),
        ..first
    };
    match top.is_header {
        Certainty::Even => in_doubt(first),
        Certainty::Perhaps => {
            let with_header = judged(table, top.first, true, collector);
            let is_of_things =
                matches!(with_header.judgement, Judgement::Inferred(Shape::Things(_)));
            // Taking a wide table of things for facts would make nonsense of every row.
            match (is_of_things, first.judgement.is_open()) {
                (true, true) => with_header,
                (true, false) if first.layout.width > 3 => in_doubt(first),
                _ if first.layout.width == 2
                    && !with_header.layout.names.iter().any(|name| values::is_code(name)) =>
                {
                    in_doubt(first)
                }
                _ => first,
            }
        }
        _ => first,
    }
}

/// Where the first row may or may not be a header, offers the reading that takes it the other way.
fn offer_other_header(table: Sampled, top: Top, layout: &TableLayout, collector: &mut Collector) {
    if matches!(top.is_header, Certainty::Perhaps | Certainty::Even) {
        let other = judged(table, top.first, layout.names.is_empty(), collector);
        table.offer(&other.layout, other.judgement.likeliest(), collector);
    }
}

/// Says what was inferred, unless it is the usual.
fn announce(
    table: Sampled,
    top: Top,
    layout: &TableLayout,
    judgement: &Judgement,
    collector: &mut Collector,
) {
    let first_row = table.sample.get(layout.first).map_or("", |row| &row.place);
    if let Some(title) = table.sample.iter().take(layout.first).find(|row| !row.is_marked) {
        collector.warn(&format!(
            "what stands above the table is taken as a title, starting at {}",
            title.place
        ));
    }
    if !layout.names.is_empty() {
        collector.if_empty = "it has only a header";
        if top.is_header != Certainty::Certain {
            collector.warn(&format!("the first row is taken as a header: {first_row}"));
        }
    } else if top.is_header == Certainty::Perhaps && !matches!(judgement, Judgement::Stated(_)) {
        collector
            .warn(&format!("the first row was read as a fact, but may be a header: {first_row}"));
        offer_other_header(table, top, layout, collector);
    }
    if layout.punctuation.brackets {
        collector.warn("the brackets round each fact, and the quotes inside them, are taken off.");
    }
    if table.sample.iter().any(|row| row.cells.last().is_some_and(|cell| cell.ends_with('.'))) {
        let final_dot = if layout.punctuation.final_dot { FinalDot::Drop } else { FinalDot::Keep };
        collector.understood(ReadOption::FinalDot, final_dot.name());
    }
    if layout.punctuation.final_dot {
        collector.warn("the dot that ends each line is taken off.");
    }
    let named = |column: usize| layout.column_name(column);
    let is_stated = matches!(judgement, Judgement::Stated(_));
    match judgement.likeliest() {
        Shape::Facts([subject, predicate, object])
            if !is_stated && (predicate != subject + 1 || object != subject + 2) =>
        {
            collector.warn(&format!(
                "going by their values, the subject is {}, the predicate {} and the object {}.",
                named(subject),
                named(predicate),
                named(object)
            ));
        }
        Shape::Things(key) => collector.warn(&format!(
            "it is read as a row for each thing in {}, with every other column as a predicate.",
            named(key)
        )),
        _ => {}
    }
    if let Judgement::Likely { other, .. } = judgement {
        collector.warn("another reading is possible, though less likely.");
        table.offer(layout, *other, collector);
    }
}
