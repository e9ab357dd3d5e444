//! The sum of the branches as a circuit, and what it costs.
//!
//! A selector register is spread over the routes, with amplitudes from their sizes. Each step acts
//! only on the routes that have it, and the registers that it has used must then read 0. Gathering
//! the selector again adds the routes up. Mixtures of predicates, the paths' factors and the
//! weights are worked out classically, once, and kept in trees.

use super::branch::{Branch, ObjectClass};
use super::routes::Routes;
use super::tables::Tables;
use crate::engines::smooth::gates::{degrees, transformation};
use crate::quantum::Registers;
use crate::quantum::program::{self, Instruction, Program};
use crate::quantum::qram::QramTree;
use crate::quantum::qsvt::{self, Filtered};
use crate::quantum::resources::Resources;
use ketgraph_base::error::Result;
use ketgraph_sim::{Gate, Operation, Pattern, inverse};
use std::f64::consts::FRAC_PI_2;
use std::ops::Range;

const SELECTOR_QUBITS: u32 = 3;
/// The calls beside the filters': the selector there and back, the row, its three mixtures, the
/// second step there and back and its factors, the common objects, and two look-ups that are undone
/// again.
const OTHER_CALLS: f64 = 14.0;

/// What the selector reads. The numbers are such that each shared step has one pattern of it.
#[derive(Clone, Copy, PartialEq)]
enum RouteKind {
    Related = 0b000,
    LikeSubjects = 0b001,
    Path = 0b010,
    Smooth = 0b011,
    Itself = 0b100,
    Common = 0b101,
    Resembles = 0b111,
}

const LOADS_ROW: Pattern = Pattern { mask: 0b100, value: 0b000 };
const FILTERS_ROW: Pattern = Pattern { mask: 0b101, value: 0b001 };
const FILTERS_OBJECT: Pattern = Pattern { mask: 0b011, value: 0b011 };

struct Route {
    kind: RouteKind,
    /// By address in the registers that it acts on.
    vector: Vec<(u128, f64)>,
    /// What its steps divide an amplitude by, beside the length of its vector.
    loading: f64,
}

impl Route {
    fn size(&self) -> f64 {
        self.loading * self.vector.iter().map(|entry| entry.1 * entry.1).sum::<f64>().sqrt()
    }

    fn tree(&self, registers: Registers) -> QramTree {
        let qubits = match self.kind {
            RouteKind::Related | RouteKind::LikeSubjects | RouteKind::Smooth => {
                registers.predicate_qubits
            }
            RouteKind::Path => 2 * registers.predicate_qubits,
            RouteKind::Itself | RouteKind::Resembles => 0,
            RouteKind::Common => registers.entity_qubits,
        };
        QramTree::new(qubits, self.vector.iter().copied())
    }
}

/// Those with any weight, in the order of their numbers.
fn routes_of(tables: &Tables, entity: u32, routes: &Routes) -> Vec<Route> {
    let tensor = tables.tensor();
    let row_length = tensor.row_weights[entity as usize].sqrt();
    let mixture = |factors: &[(u32, f32)]| {
        factors.iter().map(|&(predicate, factor)| (predicate.into(), factor.into())).collect()
    };
    let single = |address: u32, branch| vec![(address.into(), routes.weights.of(branch).into())];
    let paths = routes.paths.iter().map(|path| {
        (
            u128::from(path.first) << tensor.registers.predicate_qubits | u128::from(path.second),
            path.factor.into(),
        )
    });
    let common = routes.common.iter().map(|&(object, amplitude)| (object.into(), amplitude.into()));
    let all = [
        Route { kind: RouteKind::Related, vector: mixture(&routes.related), loading: row_length },
        Route {
            kind: RouteKind::LikeSubjects,
            vector: single(routes.predicate, Branch::LikeSubjects),
            loading: row_length,
        },
        Route {
            kind: RouteKind::Path,
            vector: paths.collect(),
            loading: row_length * tensor.norm_squared.sqrt(),
        },
        Route { kind: RouteKind::Smooth, vector: mixture(&routes.smooth), loading: row_length },
        Route { kind: RouteKind::Itself, vector: single(0, Branch::Itself), loading: 1.0 },
        Route { kind: RouteKind::Common, vector: common.collect(), loading: 1.0 },
        Route { kind: RouteKind::Resembles, vector: single(0, Branch::Resembles), loading: 1.0 },
    ];
    all.into_iter().filter(|route| route.size() > 0.0).collect()
}

/// The circuit gives the sum of the branches divided by this.
pub fn subnormalisation(tables: &Tables, entity: u32, routes: &Routes) -> f64 {
    routes_of(tables, entity, routes).iter().map(Route::size).sum()
}

fn selector_tree(routes: &[Route]) -> QramTree {
    QramTree::new(
        SELECTOR_QUBITS,
        routes.iter().map(|route| (route.kind as u128, route.size().sqrt())),
    )
}

/// The qubits of each register, from the lowest up.
pub struct QubitLayout {
    object: Range<u32>,
    predicate: Range<u32>,
    work_object: Range<u32>,
    work_predicate: Range<u32>,
    /// It is the filters' sign qubit too.
    flag: u32,
    selector: Range<u32>,
}

impl QubitLayout {
    /// `registers` include the reciprocals' qubit.
    pub fn of(registers: Registers) -> Self {
        let input = registers.input_qubits();
        Self {
            object: 0..registers.entity_qubits,
            predicate: registers.entity_qubits..input,
            work_object: input..input + registers.entity_qubits,
            work_predicate: input + registers.entity_qubits..2 * input,
            flag: 2 * input,
            selector: 2 * input + 1..2 * input + 1 + SELECTOR_QUBITS,
        }
    }

    pub fn qubits(&self) -> u32 {
        self.selector.end
    }

    fn selecting(&self, kind: RouteKind) -> Pattern {
        Pattern::register(self.selector.clone(), kind as usize)
    }

    fn on_selector(&self, pattern: Pattern) -> Pattern {
        Pattern {
            mask: pattern.mask << self.selector.start,
            value: pattern.value << self.selector.start,
        }
    }
}

/// Where one shot has `asked` in superposition, each predicate's trees are loaded under its
/// control.
pub fn resources(tables: &Tables, entity: u32, asked: &[&Routes]) -> Resources {
    let tensor = tables.tensor();
    let degree = degrees(&tables.filters)[0];
    let whole_load = tensor.whole_loads()[0];
    let count = |tree: QramTree| tree.gate_count(tree.root()) as f64;
    let of_predicate = |routes: &&Routes| {
        let all = routes_of(tables, entity, routes);
        let of_route = |route: &Route| {
            let more = match route.kind {
                RouteKind::Path => whole_load + 3.0 * f64::from(tensor.registers.entity_qubits),
                RouteKind::Itself | RouteKind::Resembles => entity.count_ones().into(),
                _ => 0.0,
            };
            count(route.tree(tensor.registers)) + more
        };
        let flags = 2 + exceptions(tables, entity, routes).len();
        let naming = routes.predicate.count_ones();
        2.0 * count(selector_tree(&all))
            + all.iter().map(of_route).sum::<f64>()
            + flags as f64
            + f64::from(naming)
    };
    let shared = count(tensor.row_tree(entity)) + 2.0 * qsvt::gate_count(degree, whole_load);
    Resources {
        qram_calls: OTHER_CALLS + 2.0 * qsvt::qram_calls(degree),
        gates: shared + asked.iter().map(of_predicate).sum::<f64>(),
        ..Resources::default()
    }
}

fn placed(gates: Vec<Gate>, qubits: impl IntoIterator<Item = u32>, controls: Pattern) -> Vec<Gate> {
    let places: Vec<u32> = qubits.into_iter().collect();
    gates.into_iter().map(|gate| gate.moved(&places).controlled(controls)).collect()
}

fn loading(tree: &QramTree) -> Vec<Gate> {
    tree.gates(tree.root(), 0)
}

/// Turns 0 into `value`.
fn writing(value: u32, qubits: Range<u32>, controls: Pattern) -> Vec<Gate> {
    let ones = qubits.enumerate().filter(|(bit, _)| value >> bit & 1 == 1);
    ones.map(|(_, qubit)| Gate::not(qubit, controls)).collect()
}

pub fn program(tables: &Tables, entity: u32, routes: &Routes) -> Result<Program> {
    let tensor = tables.tensor();
    let layout = QubitLayout::of(tensor.registers);
    let instead = "Raise the knee, on a small graph such as tiny.";
    program::check_size(resources(tables, entity, &[routes]).gates, layout.qubits(), instead)?;
    let filter = transformation(&tables.filters, tables.filters.knee, instead)?;
    let [whole, _] = tensor.trees();
    let all = routes_of(tables, entity, routes);

    let input = layout.object.start..layout.predicate.end;
    let work = layout.work_object.start..layout.work_predicate.end;
    let input_qubits = input.len() as u32;
    let spreading = placed(loading(&selector_tree(&all)), layout.selector.clone(), Pattern::ALWAYS);
    let row_filter = placed(
        filter.gates(&whole, input_qubits, Filtered::Columns),
        input.clone().chain(layout.work_object.clone()).chain([layout.flag]),
        layout.on_selector(FILTERS_ROW),
    );
    let object_filter = placed(
        filter.gates(&whole, input_qubits, Filtered::Rows),
        work.clone().chain(layout.object.clone()).chain([layout.flag]),
        layout.on_selector(FILTERS_OBJECT),
    );
    let between =
        all.iter().flat_map(|route| between_filters(route, entity, tensor.registers, &whole));
    let instructions = vec![
        Instruction::comment(
            "Spread the selector over the routes, and load the subject's row on those that start from it.",
        ),
        Instruction::Gates(spreading.clone()),
        Instruction::Gates(placed(
            loading(&tensor.row_tree(entity)),
            input,
            layout.on_selector(LOADS_ROW),
        )),
        Instruction::comment("Filter (predicate, object), on some routes."),
        Instruction::Gates(row_filter),
        Instruction::PostSelect(work.start..layout.flag + 1),
        Instruction::comment("Mix the predicates into one, take a second step, or load a vector."),
        Instruction::Gates(between.collect()),
        Instruction::PostSelect(layout.predicate.start..work.end),
        Instruction::comment("Filter the object, on some routes."),
        Instruction::Gates(object_filter),
        Instruction::PostSelect(work.start..layout.flag + 1),
        Instruction::comment(
            "Flag the known answers and damp the others, add the routes up, and write the asked predicate.",
        ),
        Instruction::Gates(flagging(tables, entity, routes, &layout)),
        Instruction::Gates(inverse(&spreading)),
        Instruction::Gates(writing(routes.predicate, layout.predicate.clone(), Pattern::ALWAYS)),
        Instruction::PostSelect(layout.flag..layout.selector.end),
    ];
    let [object, predicate] = tensor.registers.named_input();
    let registers =
        vec![object, predicate, ("work", input_qubits), ("flag", 1), ("selector", SELECTOR_QUBITS)];
    Ok(Program { registers, input: 0, instructions })
}

/// Leaves the route's amplitudes on the object register, where the predicate and the work register
/// read 0.
fn between_filters(
    route: &Route,
    entity: u32,
    registers: Registers,
    whole: &QramTree,
) -> Vec<Gate> {
    let layout = QubitLayout::of(registers);
    let selected = layout.selecting(route.kind);
    let vector = loading(&route.tree(registers));
    match route.kind {
        RouteKind::Related | RouteKind::LikeSubjects | RouteKind::Smooth => {
            placed(inverse(&vector), layout.predicate, selected)
        }
        RouteKind::Common => placed(vector, layout.object, selected),
        RouteKind::Itself | RouteKind::Resembles => {
            [writing(entity, layout.object, selected), placed(vector, [], selected)].concat()
        }
        RouteKind::Path => {
            // The block takes |m⟩ on the object register to m's facts on the work register.
            let block = inverse(&qsvt::block(whole, registers.input_qubits()));
            let work = layout.work_object.start..layout.work_predicate.end;
            let mut gates = placed(block, work.chain(layout.object.clone()), selected);
            // What the block leaves on the object register is exchanged too, and fails with the
            // work register.
            for (object, end) in layout.object.zip(layout.work_object) {
                let both =
                    [Gate::not(object, Pattern::one(end)), Gate::not(end, Pattern::one(object))];
                gates.extend([both[0], both[1], both[0]].map(|gate| gate.controlled(selected)));
            }
            gates.extend(placed(
                inverse(&vector),
                layout.work_predicate.chain(layout.predicate),
                selected,
            ));
            gates
        }
    }
}

/// The turn of the flag that leaves an amplitude this class's gain.
fn flag_angle(routes: &Routes, class: Option<ObjectClass>) -> f64 {
    class.map_or(FRAC_PI_2, |class| f64::from(routes.weights.gain(class)).acos())
}

/// The objects whose class is not the usual one. The subject is among them, as one that is flagged
/// wholly.
fn exceptions(tables: &Tables, entity: u32, routes: &Routes) -> Vec<(usize, Option<ObjectClass>)> {
    let mut classes = tables.classes(entity, routes.predicate);
    classes[entity as usize] = None;
    classes.into_iter().enumerate().filter(|entry| entry.1 != Some(ObjectClass::Never)).collect()
}

/// Turns about one axis add up, so each gate after the first makes only a difference.
fn flagging(tables: &Tables, entity: u32, routes: &Routes, layout: &QubitLayout) -> Vec<Gate> {
    let turn = |angle: f64, controls| Gate::Mix {
        operation: Operation::rotation(angle),
        target: layout.flag,
        controls,
    };
    let showing = |object: usize| Pattern::register(layout.object.clone(), object);
    let usual = flag_angle(routes, Some(ObjectClass::Never));
    let mut gates = vec![turn(usual, Pattern::ALWAYS)];
    for (object, class) in exceptions(tables, entity, routes) {
        gates.push(turn(flag_angle(routes, class) - usual, showing(object)));
    }
    // The subject gets its own class back on its own route.
    let own = flag_angle(routes, tables.classes(entity, routes.predicate)[entity as usize]);
    gates.push(
        turn(own - FRAC_PI_2, showing(entity as usize))
            .controlled(layout.selecting(RouteKind::Itself)),
    );
    gates
}
