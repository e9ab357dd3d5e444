//! A small graph as the `data` of a link: `link:1:FACTS*LABEL*LABEL…`.
//!
//! FACTS has the three splits with `_` between them. Each is its facts' subjects, predicates and
//! objects in turn, as places among the labels, with `.` between.

use ketgraph_base::error::{Error, Result};
use ketgraph_graph::{Graph, GraphBuilder, Split, items, sorted_once};

/// Links that users have saved start with this. A change of meaning needs a new number beside it.
const VERSION: &str = "link:1:";
pub const MOST_FACTS: usize = 250;
/// Of the text before a link's own escapes. Browsers take far more, but course platforms and mail
/// may not.
pub const MOST_BYTES: usize = 12_000;

/// None if the graph is too large for a link, or has names for its ids, which a link would lose.
pub fn write(graph: &Graph) -> Option<String> {
    let facts = || Split::ALL.into_iter().flat_map(|split| graph.facts(split));
    if facts().nth(MOST_FACTS).is_some()
        || graph.entities.names().chain(graph.predicates.names()).next().is_some()
    {
        return None;
    }
    let labels = sorted_once(facts().flat_map(|&fact| graph.labels_of(fact)).collect());
    let splits = Split::ALL.map(|split| {
        let cells = graph.facts(split).iter().flat_map(|&fact| graph.labels_of(fact));
        cells
            .map(|cell| labels.partition_point(|&label| label < cell).to_string())
            .collect::<Vec<_>>()
            .join(".")
    });
    let text = format!("{VERSION}{}", items::join([&*splits.join("_")].into_iter().chain(labels)));
    (text.len() <= MOST_BYTES).then_some(text)
}

pub fn read(data: &str) -> Result<Graph> {
    let damaged = || {
        Error::Unavailable(
            "The graph in this link is damaged or cut short. Ask for the link again.".into(),
        )
    };
    let newer = || {
        Error::Unavailable(
            "The graph in this link is in a form that this version does not know.".into(),
        )
    };
    let text = data.strip_prefix(VERSION).ok_or_else(newer)?;
    let items =
        items::split(Some(text).filter(|text| text.len() <= MOST_BYTES).ok_or_else(damaged)?);
    let (facts, labels) = items.split_first().ok_or_else(damaged)?;
    let splits: [&str; 3] =
        facts.split('_').collect::<Vec<_>>().try_into().map_err(|_| damaged())?;
    let mut builder = GraphBuilder::default();
    for (split, places) in Split::ALL.into_iter().zip(splits).filter(|split| !split.1.is_empty()) {
        let label = |place: &str| {
            labels
                .get(place.parse::<usize>().ok()?)
                .map(String::as_str)
                .filter(|label| !label.is_empty())
        };
        for fact in
            places.split('.').map(label).collect::<Option<Vec<_>>>().ok_or_else(damaged)?.chunks(3)
        {
            builder.add(split, fact.try_into().map_err(|_| damaged())?);
        }
    }
    Ok(builder.finish()?.0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use ketgraph_graph::testing::{graph_of, random_graph};

    #[test]
    fn version_1_still_opens() {
        assert_eq!(read("link:1:0.2.1__*a*b~*c*p").unwrap(), graph_of("a p b*c"));
    }

    #[test]
    fn a_small_graph_comes_back_whole_and_a_cut_link_is_never_a_panic() {
        for seed in 0..100 {
            let graph = random_graph(seed, 1 + seed as u32, 3, 1 + 2 * seed as usize)
                .with_holdout(0.3, seed)
                .0;
            let text = write(&graph).unwrap();
            assert_eq!(read(&text).unwrap(), graph);
            assert!(read(&text[..text.rfind('*').unwrap()]).is_err());
        }
        assert_eq!(write(&random_graph(1, 100, 3, 400)), None);
    }
}
