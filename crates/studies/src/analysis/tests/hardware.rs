use super::*;
use ketgraph_algorithm::quantum::amplify::boosted;
use ketgraph_algorithm::quantum::program::{Compiled, Errors};

const FOX: &str = "subject=fox&predicate=chases";

fn tiny(link: &str) -> Query {
    analysis("tiny").query(&Config::of(&format!("{FOX}&{link}")), SILENT).unwrap()
}

#[test]
fn the_tiny_circuit_fits_a_device_and_finds_the_held_out_fact() {
    let query = tiny("engine=qsvt&degree=2");
    let circuit = Compiled::of(query.program(0).unwrap()).unwrap();
    assert!(circuit.0.qubits() <= 8 && circuit.cnots() <= 150, "{}", circuit.cnots());
    for errors in [Errors::default(), ketgraph_settings::Machine::Torino.errors()] {
        let ranked = ketgraph_algorithm::spectrum::largest_first(
            query.noisy_run(&circuit, errors).outcomes.given(0).0,
        );
        let names: Vec<&str> =
            ranked.iter().map(|entry| query.graph.entities.whole(entry.0.object)).take(2).collect();
        assert_eq!(names, ["cat", "mouse"], "the known fact, and then the held-out one");
    }
}

/// How far one round, gate by gate, falls short of the closed form.
fn shortfall_of_a_round(link: &str) -> f64 {
    let config = Config::of(&format!("subject=a&predicate=q&tau=1.5&rounds=1&{link}"));
    let query = analysis_of(graph_of("a p a, a p b, b p a, b q a")).query(&config, SILENT).unwrap();
    let useful = query.useful_probability();
    let amplified =
        query.with_errors(Errors { gate: 0.0, readout: 1e-15 }).unwrap().useful_probability();
    assert!(amplified > 3.0 * useful, "{link}: {useful} to {amplified}");
    boosted(useful, 1) - amplified
}

#[test]
fn the_gates_of_a_round_turn_as_the_closed_form_says() {
    assert_close(
        &["engine=qsvt&degree=4", "engine=circuit&clock=2"].map(shortfall_of_a_round),
        &[0.0; 2],
        1e-9,
    );
}

#[test]
fn amplified_swaps_approach_the_closed_form_as_one_over_the_copies() {
    let [few, more] =
        [80, 160].map(|copies| shortfall_of_a_round(&format!("clock=1&range=1.6&copies={copies}")));
    assert_close(&[few / more], &[2.0], 0.3);
}

#[test]
fn filters_that_share_their_flags_are_amplified_together() {
    let config = Config::of("subject=a&predicate=p&engine=smooth&knee=3&predicate-knee=3");
    let query = analysis_of(graph_of("a p a, a p b, b p a")).query(&config, SILENT).unwrap();
    let program = query.program(2).unwrap();
    let (pairs, weights) = program.run(program.input_registers());
    let useful: f64 =
        pairs.iter().zip(weights).filter(|entry| entry.0.predicate == 0).map(|entry| entry.1).sum();
    assert_close(&[useful], &[boosted(query.useful_probability(), 2)], 1e-5);
}

#[test]
fn weighted_swaps_approach_the_circuit_and_give_way_on_a_large_graph() {
    let exact = tiny("engine=circuit&clock=3").run;
    let distance = |copies: &str| {
        tiny(&format!("clock=3&scheme=weighted&copies={copies}"))
            .run
            .outcomes
            .distance(&exact.outcomes)
            .unwrap()
    };
    assert_close(&[distance("1e6") / distance("1e7"), distance("1e15")], &[10.0, 0.0], 0.1);
    let large =
        analysis("nations").query(&Config::of("subject=usa&scheme=weighted"), SILENT).unwrap();
    assert!(
        large.notes_in_words().collect::<String>().contains("These answers are from plain swaps")
    );
}

#[test]
fn the_routers_show_the_addresses_and_angles_of_the_row() {
    // The fox's row is 000, 101 and 111: cells 00, 10 and 11 hold 0°, 90° and 90°.
    let report =
        analysis("tiny").report(Study::named("brigade").unwrap(), &Config::of(FOX)).unwrap();
    let ketgraph_messages::figure::Body::Diagram(diagram) = &report.figures[0].body else {
        panic!("{:?}", report.figures[0].id)
    };
    let cells: Vec<_> = diagram
        .nodes
        .iter()
        .filter(|node| !node.label.is_empty())
        .map(|node| format!("{} {}", &node.tip[..6], node.label))
        .collect();
    assert_eq!(cells, ["Cell 0 0°", "Cell 2 90°", "Cell 3 90°"]);
    assert_eq!(
        diagram.nodes[0].tip,
        "Router on level 1: left in 33.3% of the state, right in 66.7%"
    );
}

#[test]
fn every_offer_for_a_refused_export_can_be_exported() {
    for (name, question, count) in [
        ("cafe", "subject=cocoa", 2),
        ("cafe", "subject=cocoa&qasm=2", 2),
        ("kinship", "subject=person0", 1),
    ] {
        let mut analysis = analysis(name);
        let settings = Settings::from_pairs(form_urlencoded::parse(question.as_bytes())).0;
        assert!(
            analysis
                .export(Export::Circuit, TableFormat::Csv, &Config::from(&settings), SILENT)
                .is_err()
        );
        let offers = analysis.circuits_that_fit(&Config::of(question)).unwrap();
        assert_eq!(offers.len(), count, "{name}: {offers:?}");
        for (_, changes) in offers {
            let changed = Settings::from_pairs(settings.pairs().chain(changes.pairs())).0;
            assert!(
                analysis
                    .export(Export::Circuit, TableFormat::Csv, &Config::from(&changed), SILENT)
                    .unwrap()
                    .starts_with("OPENQASM")
            );
        }
    }
}
