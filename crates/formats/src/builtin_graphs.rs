//! The facts of the built-in graphs, embedded so that the command works from any folder.

use ketgraph_base::error::{Error, Result};
use ketgraph_graph::{Graph, GraphBuilder, Split};

/// The labels and the facts, as `build.rs` packs them.
macro_rules! packed {
    ($name:literal) => {
        (
            include_str!(concat!(env!("OUT_DIR"), "/", $name, ".labels")),
            &include_bytes!(concat!(env!("OUT_DIR"), "/", $name, ".facts"))[..],
        )
    };
}

pub fn builtin_graph(name: &str) -> Result<Graph> {
    let (labels, facts) = match name {
        "world" => packed!("world"),
        "kinship" => packed!("kinship"),
        "cafe" => packed!("cafe"),
        "tiny" => packed!("tiny"),
        "umls" => packed!("umls"),
        "nations" => packed!("nations"),
        "messy" => packed!("messy"),
        "blocks" => return blocks(),
        _ => {
            return Err(Error::bad_setting(
                "data",
                "world, kinship, cafe, tiny, umls, nations, messy or blocks",
                name,
            ));
        }
    };
    let facts = facts.as_chunks().0;
    let labels = Vec::from_iter(labels.lines());
    let count = facts.len() / 4;
    let mut builder = GraphBuilder::default();
    for fact in 0..count {
        let cell = |column: usize| usize::from(u16::from_le_bytes(facts[column * count + fact]));
        builder.add(Split::ALL[cell(3)], [0, 1, 2].map(|column| labels[cell(column)]));
    }
    Ok(builder.finish()?.0)
}

/// Each block is one component of a tensor SVD, with σ the root of its number of facts.
fn blocks() -> Result<Graph> {
    let entities = [0..14, 14..25, 25..34, 34..40];
    let predicates = [0..4, 4..7, 7..9, 9..10];
    let mut builder = GraphBuilder::default();
    for (block, predicates) in predicates.into_iter().enumerate() {
        for (subject, predicate) in entities[block]
            .clone()
            .flat_map(|subject| predicates.clone().map(move |predicate| (subject, predicate)))
        {
            for object in entities[(block + 1) % 4].clone() {
                builder.add(
                    Split::Train,
                    [&format!("e{subject}"), &format!("p{predicate}"), &format!("e{object}")],
                );
            }
        }
    }
    Ok(builder.finish()?.0)
}
