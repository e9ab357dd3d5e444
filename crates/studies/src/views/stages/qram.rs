//! The tree of squared norms, and the amplitudes after each layer of its rotations.

use super::StageContext;
use ketgraph_algorithm::quantum::Encoding;
use ketgraph_algorithm::quantum::qram::{self, QramTree};
use ketgraph_algorithm::spectrum::largest_first;
use ketgraph_base::error::{Error, Result};
use ketgraph_base::text;
use ketgraph_graph::Graph;
use ketgraph_messages::figure::{
    Axis, Bar, Bars, Body, Diagram, Figure, Link, Node, Report, Statistic, Table, Tone,
};
use ketgraph_settings::Config;
use ketgraph_sim::qubits_for;

const MOST_TYPED: usize = 16;
const SHOWN_LAYERS: u32 = 3;

fn typed_tree(typed: &str) -> Result<QramTree> {
    let words = typed.split([' ', ',', ';', '(', ')', '[', ']']).filter(|word| !word.is_empty());
    let number = |word: &str| {
        word.replace('−', "-")
            .parse()
            .ok()
            .filter(|value: &f64| *value == 0.0 || (1e-3..=1e3).contains(&value.abs()))
    };
    let numbers = words.take(MOST_TYPED + 1).map(number).collect::<Option<Vec<f64>>>();
    let numbers = numbers
        .filter(|numbers| numbers.len() <= MOST_TYPED && numbers.iter().any(|&value| value != 0.0));
    let numbers = numbers.ok_or_else(|| {
        Error::bad_setting(
            "vector",
            "up to 16 numbers, each 0 or from 0.001 to 1,000 in size, and not all 0",
            typed,
        )
    })?;
    Ok(QramTree::new(qubits_for(numbers.len()).max(1), (0..).zip(numbers)))
}

pub fn report(context: &StageContext) -> Result<Report> {
    let typed = context.config.vector().as_deref().map(typed_tree).transpose()?;
    Ok(loading(&context.query.graph, &context.encoding, context.row, typed, context.config))
}

/// Of the subject's row, unless a vector was `typed`.
pub fn loading(
    graph: &Graph,
    encoding: &Encoding,
    row: usize,
    typed: Option<QramTree>,
    config: &Config,
) -> Report {
    let (tree, top) =
        typed.as_ref().map_or((&encoding.tree, encoding.subtree(row)), |tree| (tree, tree.root()));
    let layers = config.frame_up_to(top.height.into()) as u32;
    let reached = tree.amplitudes_after(top, layers);
    let name = |node: qram::Node| match node.height {
        0 if typed.is_none() => graph.pair_name(encoding.registers.triple_at(node.prefix).pair()),
        _ => ket(node, top),
    };
    let mut shown = largest_first(reached.iter().copied());
    shown.truncate(MOST_TYPED);
    shown.sort_by_key(|entry| entry.0.prefix);
    let has_kets = typed.is_some() || shown.iter().any(|entry| entry.0.height > 0);
    let caption = format!(
        "After {layers} of {}, amplitude lies on {}{}.{}",
        text::counted(top.height as usize, "layer"),
        text::counted(reached.len(), "basis state"),
        if reached.len() > shown.len() { ", of which the largest are shown" } else { "" },
        if has_kets {
            " In a ket, qubit 0 is the rightmost and the least significant."
        } else {
            ""
        }
    );
    let bars = Bars::new(
        Axis::from_zero("amplitude").including(1.0),
        shown.into_iter().map(|(node, amplitude)| Bar::signed(name(node), amplitude)),
    );
    let negatives =
        tree.amplitudes_after(top, top.height).iter().filter(|leaf| leaf.1 < 0.0).count();
    let mut statistics = vec![
        Statistic::new("layers", "Layers of rotations", top.height.into(), text::count),
        Statistic::new("squared_norm", "Sum at the root", tree.weight(top), text::number),
        Statistic::new("negative_entries", "Negative entries", negatives as f64, text::count),
    ];
    statistics.extend((top.height > 0).then(|| {
        Statistic::new("root_angle", "First angle, degrees", angle(tree, top), text::number)
    }));
    let figures = vec![
        diagram(tree, top, layers),
        Figure::new("spreading", "The amplitudes spread", caption, Body::Bars(bars))
            .with_whole_data(Table::new(
                &["name", "amplitude"],
                reached
                    .iter()
                    .map(|&(node, amplitude)| vec![name(node).as_str().into(), amplitude.into()]),
            )),
    ];
    Report {
        figures,
        statistics,
        frames: Some(("Layers applied".into(), top.height.into())),
        ..Report::default()
    }
}

/// Qubits that no rotation has reached are still 0.
fn ket(node: qram::Node, top: qram::Node) -> String {
    format!(
        "|{}⟩",
        (0..top.height)
            .rev()
            .map(|qubit| if node.prefix << node.height >> qubit & 1 == 1 { '1' } else { '0' })
            .collect::<String>()
    )
}

fn angle(tree: &QramTree, node: qram::Node) -> f64 {
    let [cos, sin] = tree.rotation(node);
    sin.atan2(cos).to_degrees()
}

/// A tall tree is shown in part: the layers last applied, on the way to its heaviest leaf.
fn diagram(tree: &QramTree, top: qram::Node, applied: u32) -> Figure {
    let depth = if top.height <= SHOWN_LAYERS + 1 { top.height } else { SHOWN_LAYERS };
    let skipped = applied.saturating_sub(depth);
    let heavier = |node| {
        tree.children(node)
            .into_iter()
            .reduce(|left, right| if tree.weight(right) > tree.weight(left) { right } else { left })
    };
    let mut level = vec![(0..skipped).fold(top, |node, _| heavier(node).unwrap_or(node))];
    let mut nodes = Vec::new();
    let mut links = Vec::new();
    for down in 0..=depth {
        for (place, &node) in level.iter().enumerate() {
            let weight = tree.weight(node);
            let negative = node.height == 0 && tree.is_negative(node);
            let tone = match skipped + down <= applied && weight > 0.0 {
                true if negative => Tone::Orange,
                true => Tone::Blue,
                false => Tone::Grey,
            };
            let turn = if node.height > 0 && weight > 0.0 {
                format!(", ∠{:.0}°", angle(tree, node))
            } else {
                String::new()
            };
            let label =
                format!("{}{}", text::number(weight), if level.len() <= 4 { &turn } else { "" });
            if !nodes.is_empty() {
                links.push(Link {
                    from: (nodes.len() - 1) / 2,
                    to: nodes.len(),
                    label: String::new(),
                    tone,
                    dashed: weight == 0.0,
                });
            }
            let x = (place as f64 + 0.5) / level.len() as f64;
            let y = 0.05 + 0.88 * f64::from(down) / f64::from(depth.max(1));
            nodes.push(Node {
                x,
                y,
                label,
                tip: format!("{}: sum {}{turn}", ket(node, top), text::number(weight)),
                tone,
                hand: None,
            });
        }
        level = level
            .into_iter()
            .filter(|node| node.height > 0)
            .flat_map(|node| tree.children(node))
            .collect();
    }
    let legend =
        [("reached", Tone::Blue), ("negative sign", Tone::Orange), ("not reached", Tone::Grey)]
            .map(|(name, tone)| (name.into(), tone));
    let part = if depth < top.height {
        format!(" Shown are layers {} to {} of {}.", skipped + 1, skipped + depth, top.height)
    } else {
        String::new()
    };
    let caption = format!(
        "Each node holds the sum of the squares below it, and the angle that shares its amplitude between left (0) and right (1).{part}"
    );
    Figure::new(
        "tree",
        "The tree",
        caption,
        Body::Diagram(Diagram { nodes, links, legend: legend.into(), height: 250.0, boxed: true }),
    )
}
