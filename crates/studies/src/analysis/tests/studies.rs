use super::*;
use ketgraph_messages::figure::Cell;
use ketgraph_page_logic::draw::draw;

fn study(facts: &str, name: &str, link: &str) -> Report {
    analysis_of(graph_of(facts)).report(Study::named(name).unwrap(), &Config::of(link)).unwrap()
}

fn numbers(report: &Report, id: &str) -> Vec<f64> {
    let cells = report.figures.iter().find(|figure| figure.id == id).unwrap().table().rows.concat();
    cells
        .into_iter()
        .filter_map(|cell| if let Cell::Number(number) = cell { Some(number) } else { None })
        .collect()
}

/// X = [[1, 1], [1, 0]].
const CORNER: &str = "a p x, a p y, b p x";

#[test]
fn the_pictures_of_a_two_by_two_graph_are_as_worked_by_hand() {
    assert_close(
        &numbers(&study(CORNER, "rho", ""), "rho"),
        &[2.0 / 3.0, 1.0 / 3.0, 1.0 / 3.0, 1.0 / 3.0],
        1e-12,
    );
    let corner = 0.2f64.sqrt();
    assert_close(&numbers(&study(CORNER, "graph", "tau=1"), "projected")[3..], &[corner], 1e-12);
    let why = study(CORNER, "why", "subject=b&object=y&tau=1&engine=ideal");
    assert_close(
        &[numbers(&why, "by-subject"), numbers(&why, "by-vector")].concat(),
        &[corner; 2],
        1e-12,
    );
}

#[test]
fn a_typed_vector_spreads_layer_by_layer() {
    let amplitudes = |frame| {
        numbers(&study(CORNER, "qram", &format!("vector=3, 0 0 -4&frame={frame}")), "spreading")
    };
    assert_close(
        &[amplitudes(0), amplitudes(1), amplitudes(2)].concat(),
        &[1.0, 0.6, 0.8, 0.6, -0.8],
        1e-12,
    );
}

#[test]
fn every_study_draws_or_refuses_on_any_small_graph_and_settings() {
    let links = [
        "",
        "tau=0&clock=1&copies=1&shots=0",
        "tau=1e300&engine=qsvt&degree=2",
        "engine=two-sided&knee=0&rounds=3",
        "engine=sampled&samples=1&frame=0&component=99",
        "engine=smooth&plausible=yes&method=counts",
        "engine=auto&method=auto&predicate-knee=1e300&weighting=1",
    ];
    for seed in 0..28 {
        let mut analysis = analysis_of(random_graph(
            seed,
            1 + seed as u32 % 7,
            1 + seed as u32 % 3,
            1 + 2 * seed as usize,
        ));
        let link = links[seed as usize % links.len()];
        let config = Config::of(&format!("clock=3&degree=20&epochs=2&object=e0&{link}"));
        for study in Study::all().into_iter().filter(|study| {
            seed < 7
                || !["frontier", "first-look", "costs", "accuracy", "brigade", "compare", "rank"]
                    .contains(&study.name())
        }) {
            let name = study.name();
            match analysis.report(study, &config) {
                Ok(report) => {
                    let drawn: String = report
                        .figures
                        .iter()
                        .filter_map(|figure| draw(figure, 360.0))
                        .map(|drawing| drawing.svg())
                        .collect();
                    assert!(!format!("{report:?}{drawn}").contains("NaN"), "{name}, seed {seed}");
                }
                Err(Error::TooLarge { .. })
                    if ["smooth", "blend"].contains(&name) && link.contains("knee=0") => {}
                Err(refusal) => {
                    assert!(!matches!(study, Study::Stage(_)), "{name}, seed {seed}: {refusal}")
                }
            }
        }
    }
}
