//! The routers of a bucket brigade, read off its simulated state.

use ketgraph_algorithm::quantum::memory::brigade::Brigade;
use ketgraph_algorithm::quantum::memory::loading::{ANGLE_STEP, Loading, Moment};
use ketgraph_base::random::sample;
use ketgraph_base::text;
use ketgraph_messages::figure::{Body, Diagram, Figure, Link, Node, Tone};

const MOST_PATHS: usize = 8;

/// One basis state of the superposition.
struct Path {
    address: usize,
    probability: f64,
    ones: Vec<usize>,
    word: u32,
}

struct Drawing<'a> {
    brigade: Brigade,
    moment: Moment,
    all: &'a [Path],
    /// The sorted addresses that are drawn.
    shown: Vec<usize>,
    diagram: Diagram,
}

pub fn figure(loading: &Loading, (qubit, moment): (usize, Moment)) -> Figure {
    let brigade = Brigade { port: loading.port, levels: qubit };
    let path = |(ones, amplitude): (Vec<usize>, f64)| {
        // Each address bit is still in its register, or has become the router that the bits before
        // it lead to.
        let goes_right =
            |node, level| ones.contains(&level) || ones.contains(&brigade.router(node));
        let leaf =
            (0..qubit).fold(1, |node, level| 2 * node + usize::from(goes_right(node, level)));
        Path {
            address: leaf - (1 << qubit),
            probability: amplitude * amplitude,
            word: loading.port.read(&ones).1,
            ones,
        }
    };
    let all: Vec<Path> = loading.state.branches().into_iter().map(path).collect();
    let addresses = ketgraph_graph::sorted_once(all.iter().map(|path| path.address).collect());
    let shown = ketgraph_graph::sorted_once(sample(&addresses, MOST_PATHS));
    let legend = [
        ("left", Tone::Blue),
        ("right", Tone::Orange),
        ("both at once", Tone::Purple),
        ("not set", Tone::Grey),
        ("angle fetched", Tone::Green),
    ];
    let diagram = Diagram {
        nodes: Vec::new(),
        links: Vec::new(),
        legend: legend.map(|(name, tone)| (name.into(), tone)).into(),
        height: (60.0 + 26.0 * qubit as f64).max(150.0),
        boxed: false,
    };
    let mut drawing = Drawing { brigade, moment, all: &all, shown, diagram };
    drawing.add(0, 0);
    let doing = match moment {
        Moment::Routed(levels) => format!("address bit {levels} of {qubit} has set its routers"),
        Moment::Fetched => "every angle is in the word, each in its own branch".into(),
        Moment::Turned => {
            "the angles have turned it, and the word and the routers are cleared".into()
        }
    };
    let caption = format!(
        "The qubits loaded so far are the address, a superposition of {} of the {}. Drawn are the ways to {}.",
        text::count(addresses.len() as f64),
        text::counted(1 << qubit, "cell"),
        if addresses.len() > MOST_PATHS { format!("{MOST_PATHS} of them") } else { "those".into() }
    );
    Figure::new(
        "routers",
        format!("Qubit {}: {doing}", qubit + 1),
        caption,
        Body::Diagram(drawing.diagram),
    )
}

impl Drawing<'_> {
    /// Adds the node that addresses with this prefix pass, and all below it.
    fn add(&mut self, level: usize, prefix: usize) -> Option<usize> {
        let levels = self.brigade.levels;
        let passes = |address: usize| address >> (levels - level) == prefix;
        let [first, end] = [prefix, prefix + 1]
            .map(|bound| self.shown.partition_point(|address| address >> (levels - level) < bound));
        if first == end {
            return None;
        }
        let paths: Vec<&Path> = self.all.iter().filter(|path| passes(path.address)).collect();
        let (label, tip, tone) =
            if level == levels { self.cell(&paths) } else { self.router(level, prefix, &paths) };
        let x = (first + end) as f64 / 2.0 / self.shown.len() as f64;
        let y = 0.05 + 0.86 * level as f64 / levels.max(1) as f64;
        let from = self.diagram.nodes.len();
        self.diagram.nodes.push(Node { x, y, label, tip, tone, hand: None });
        for side in (0..2).filter(|_| level < levels) {
            let link = self.add(level + 1, 2 * prefix + side).map(|to| Link {
                from,
                to,
                label: String::new(),
                tone,
                dashed: tone == Tone::Grey,
            });
            self.diagram.links.extend(link);
        }
        Some(from)
    }

    fn router(&self, level: usize, prefix: usize, paths: &[&Path]) -> (String, String, Tone) {
        let is_set = match self.moment {
            Moment::Routed(levels) => level < levels,
            moment => moment == Moment::Fetched,
        };
        let qubit = self.brigade.router((1 << level) + prefix);
        let [left, right] = [false, true].map(|side| {
            paths
                .iter()
                .filter(|path| path.ones.contains(&qubit) == side)
                .fold(0.0, |sum, path| sum + path.probability)
        });
        let tone = match (left > 0.0, right > 0.0) {
            (true, true) => Tone::Purple,
            (false, _) => Tone::Orange,
            _ if is_set => Tone::Blue,
            _ => Tone::Grey,
        };
        let state = if is_set {
            format!(
                "left in {} of the state, right in {}",
                text::percent(left),
                text::percent(right)
            )
        } else {
            "not set".into()
        };
        (String::new(), format!("Router on level {}: {state}", level + 1), tone)
    }

    fn cell(&self, paths: &[&Path]) -> (String, String, Tone) {
        let share = text::percent(paths.iter().map(|path| path.probability).sum());
        let tip = format!("Cell {}, asked for in {share} of the state", paths[0].address);
        match self.moment {
            Moment::Fetched => (
                format!("{:.0}°", (f64::from(paths[0].word) * ANGLE_STEP).to_degrees()),
                tip,
                Tone::Green,
            ),
            _ => (String::new(), tip, Tone::Grey),
        }
    }
}
