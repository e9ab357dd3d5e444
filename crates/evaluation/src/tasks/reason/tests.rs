use super::*;
use ketgraph_graph::testing::{fact, graph_of};

fn written(facts: &str, write: impl Fn(&Writer, &dyn Fn(&str) -> Triple) -> Reason) -> String {
    let graph = graph_of(facts);
    write(&Writer { graph: &graph, facts: &Facts::of(&graph) }, &|text| fact(&graph, text)).sentence
}

#[test]
fn each_kind_of_reason_counts_its_cases_as_worked_by_hand() {
    let places = "Niger partOf West, Mali partOf West, Togo partOf West, West in Africa, Mali in Africa, Togo in Africa, \
        Peru in America, Mali borders Niger, Togo borders Mali, Mali borders Togo";
    assert_eq!(
        written(places, |writer, fact| writer.walk(
            fact("Niger in Africa"),
            fact("Niger partOf West"),
            fact("West in Africa")
        )),
        "Niger partOf West, and West in Africa; that held in 2 of 3 cases."
    );
    assert_eq!(
        written(places, |writer, fact| writer
            .lent(fact("Niger in Africa"), fact("Togo in Africa"))),
        "Togo in Africa, and Niger is like Togo (both fit “… partOf West”); that held in 2 of 3 cases."
    );
    assert_eq!(
        written(places, |writer, fact| writer
            .lent(fact("Niger borders Mali"), writer.facts.mirror(fact("Mali borders Niger")))),
        "Mali borders Niger, and “borders” goes both ways; that held in 2 of 3 cases."
    );
    assert_eq!(
        written(places, |writer, fact| writer.common(fact("Niger in Africa"))),
        "“… in Africa” is common; that held in 3 of 4 cases."
    );
}
