//! The room in more qubits, and what a question really costs.

use super::mark::Mark;
use super::{Beat, Scene, graph};
use ketgraph_base::text;
use ketgraph_messages::figure::Statistic;

/// Up to here each amplitude has a square of its own.
const MOST_DRAWN_QUBITS: usize = 6;
const SQUARES_A_ROW: usize = 8;

/// Memory calls for one question. Each is None until it has been measured.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Costs {
    pub classical: Option<f64>,
    pub whole_graph: Option<f64>,
    pub cheapest_circuit: Option<f64>,
    pub papers_circuit: Option<f64>,
}

impl Costs {
    /// From those of the study `headline`.
    pub fn of(statistics: &[Statistic]) -> Self {
        let value =
            |key: &str| Some(statistics.iter().find(|statistic| statistic.key == key)?.value);
        Self {
            classical: value("classical_calls"),
            whole_graph: value("facts"),
            cheapest_circuit: value("cheapest_calls"),
            papers_circuit: value("papers_calls"),
        }
    }
}

pub fn cell(scene: Scene, row: usize, column: usize) -> Mark {
    let places = scene.places();
    let place = (row * places.columns + column).min((1 << MOST_DRAWN_QUBITS) - 1);
    let squares = 1 << scene.position_in(Beat::Hope).min(MOST_DRAWN_QUBITS);
    let top = 150.0 * places.scale;
    let step = (places.height - top - 26.0 * places.scale).min(places.width) / SQUARES_A_ROW as f64;
    let x = places.width / 2.0
        + step * ((place % SQUARES_A_ROW) as f64 + 0.5 - SQUARES_A_ROW as f64 / 2.0);
    let y = top + step * ((place / SQUARES_A_ROW) as f64 + 0.5);
    Mark::around("blue", [x, y], 0.8 * step, 0.8 * step)
        .shown_if(scene.beat == Beat::Hope && place < squares)
}

pub fn subject(scene: Scene, row: usize) -> Mark {
    graph::subject(scene, row).faded(0.0)
}

pub fn column(scene: Scene, column: usize) -> Mark {
    graph::column(scene, column).faded(0.0)
}

pub fn room(scene: Scene) -> [Mark; 3] {
    let places = scene.places();
    let scale = places.scale;
    let qubits = scene.position_in(Beat::Hope);
    let amplitudes = |qubits: usize| text::count(2f64.powi(qubits as i32));
    let across = |class, y, height: f64| Mark::from(class, [0.0, y], places.width, height * scale);
    let count =
        across("count", 104.0 * scale, 64.0).saying(format!("{} amplitudes", amplitudes(qubits)));
    let each = match qubits.saturating_sub(MOST_DRAWN_QUBITS) {
        0 => "Each square is one amplitude.".into(),
        further => format!("Each square stands for {}.", amplitudes(further)),
    };
    let marks = [
        across("qubits", 34.0 * scale, 56.0).saying("●".repeat(qubits)),
        Mark { lead: format!("{} can hold", text::counted(qubits, "qubit")), ..count },
        across("value", places.height - 12.0 * scale, 18.0).saying(each),
    ];
    marks.map(|mark| mark.shown_if(scene.beat == Beat::Hope))
}

/// A label and a bar for each method, and a line on their scale.
pub fn bars(scene: Scene) -> Vec<Mark> {
    let places = scene.places();
    let scale = places.scale;
    let costs = scene.costs;
    let methods = [
        ("An ordinary computer, looking only at similar countries", costs.classical, "green"),
        ("An ordinary computer, reading every fact", costs.whole_graph, "green"),
        ("The cheapest quantum circuit that we know", costs.cheapest_circuit, "blue"),
        ("The circuit that you saw, by Ma and Tresp", costs.papers_circuit, "blue"),
    ];
    let most = methods.iter().filter_map(|method| method.1).fold(10.0, f64::max);
    let is_shown = scene.beat == Beat::Verdict;
    let step = ((places.height - 30.0 * scale) / methods.len() as f64).min(104.0 * scale);
    let top = (places.height - 30.0 * scale - step * methods.len() as f64) / 2.0;
    let mut marks = Vec::new();
    for (place, (name, calls, colour)) in methods.into_iter().enumerate() {
        let y = top + step * place as f64;
        let said =
            calls.map_or("Counting…".into(), |calls| format!("{} reads", text::count(calls)));
        let label =
            Mark::from("count left", [0.0, y + 0.3 * step], places.width, 0.6 * step).saying(said);
        marks.push(Mark { lead: name.into(), ..label.shown_if(is_shown) });
        let share = calls.filter(|_| is_shown).map_or(0.0, |calls| calls.max(1.0).ln() / most.ln());
        marks.push(
            Mark::from(colour, [0.0, y + 0.72 * step], share * places.width, 0.2 * step)
                .shown_if(is_shown),
        );
    }
    let note = Mark::from(
        "value left",
        [0.0, top + step * methods.len() as f64 + 10.0],
        places.width,
        18.0,
    );
    marks.push(
        note.saying("Not to scale: each further digit adds the same length.").shown_if(is_shown),
    );
    marks
}
