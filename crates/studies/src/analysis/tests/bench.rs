use super::*;
use ketgraph_algorithm::quantum::Run;

const NINE: &str = "load,spread,evolve,fourier,flag,keep,unfourier,unevolve,unspread";

fn run(analysis: &Analysis, link: &str) -> Run {
    let config = Config::of(link);
    let query = analysis.query(&config, SILENT).unwrap();
    if config.blocks().is_some() {
        query.with_blocks(&config, SILENT).unwrap().run
    } else {
        query.run
    }
}

fn markup(analysis: &mut Analysis, link: &str) -> String {
    analysis.report(Study::Bench, &Config::of(link)).unwrap().markup.unwrap()
}

#[test]
fn all_nine_blocks_equal_the_engines() {
    for (graph, question) in [
        ("tiny", "subject=fox&clock=3&engine=circuit"),
        ("tiny", "subject=fox&clock=3&engine=swap&copies=20"),
        ("cafe", "subject=cocoa&tau=2&clock=4&engine=swap&copies=5000"),
        ("kinship", "subject=person0&tau=10&engine=circuit"),
        ("kinship", "subject=person0&tau=10&engine=swap"),
        ("world", "subject=Peru&tau=3.6&engine=circuit"),
    ] {
        let analysis = analysis(graph);
        let engine = run(&analysis, question);
        // Two NOTs change nothing, but make the bench hold every fact.
        let among_facts = (graph == "tiny").then(|| format!("x.4,x.4,{NINE}"));
        for blocks in among_facts.into_iter().chain([NINE.into()]) {
            let own = run(&analysis, &format!("{question}&blocks={blocks}"));
            assert!(
                (own.success_probability - engine.success_probability).abs() < 1e-9,
                "{graph} {question}"
            );
            assert!(own.outcomes.distance(&engine.outcomes).unwrap() < 1e-9, "{graph} {question}");
        }
    }
}

/// The figures are the design's, from its NumPy reference.
#[test]
fn without_uncomputing_spanish_is_lost_on_world() {
    let analysis = analysis("world");
    let spanish = ketgraph_graph::Pair {
        predicate: analysis.graph().predicate("speaks").unwrap(),
        object: analysis.graph().entity("Spanish").unwrap(),
    };
    let with = |blocks: &str| {
        run(&analysis, &format!("subject=El Salvador&tau=3.6&engine=circuit&blocks={blocks}"))
            .outcomes
    };
    let whole = with(NINE);
    let cut_short = with("load,spread,evolve,fourier,flag,keep");
    assert!((whole.probability(spanish) - 0.178).abs() < 5e-4);
    assert!((cut_short.probability(spanish) - 0.055).abs() < 5e-4);
    assert!((whole.distance(&cut_short).unwrap() - 0.5).abs() < 5e-3);
}

#[test]
fn two_hadamards_show_what_cancelled() {
    let drawn = markup(&mut analysis("tiny"), "qubits=2&blocks=h.0,h.0&outcome=0.1");
    assert!(
        drawn.contains("<li>from |00⟩: 0.50 at 0°</li><li>from |01⟩: 0.50 at 180°</li><li class=\"total\">sum: 0</li>"),
        "{drawn}"
    );
}

#[test]
fn what_is_too_large_says_what_to_shrink_and_stays_on_the_bench() {
    let report = analysis("kinship")
        .report(Study::Bench, &Config::of("blocks=load,spread,evolve.100&after=2"))
        .unwrap();
    assert!(report.notes[0].contains("Take fewer clock qubits"));
    assert!(report.markup.unwrap().contains("The state after spread"));
}

#[test]
fn any_circuit_is_drawn_at_any_place_and_labels_stay_text() {
    use rand::Rng;
    let mut analysis = analysis_of(graph_of("<i>a p <i>b, <i>a q c, c p <i>b"));
    let words: Vec<&str> = NINE
        .split(',')
        .chain(
            "evolve.3 h.0 h.4 h.40 x.1.if0 swap.0.3.30 measure.input discard.clock keep.off"
                .split(' '),
        )
        .collect();
    for seed in 0..300 {
        let mut random = ketgraph_base::random::seeded(seed);
        let blocks: Vec<&str> =
            (0..seed % 7).map(|_| words[random.random_range(0..words.len())]).collect();
        let mut number = || random.random_range(0..9u32);
        let view = format!("after={}&outcome={}.{}", number(), number(), number());
        let kind = ["basis=facts", "basis=patterns", "qubits=2", "qubits=1"][seed as usize % 4];
        let drawn = markup(
            &mut analysis,
            &format!("clock=2&inside=yes&blocks=v1,{}&{view}&{kind}", blocks.join(",")),
        );
        assert!(!drawn.contains("<i>") && !drawn.contains("NaN"), "{blocks:?} {view} {kind}");
    }
}
