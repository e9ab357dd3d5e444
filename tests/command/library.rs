//! The library, against hand calculations and against the command.

use super::*;
use ketgraph::{Engine, Error, Graph, Question, Settings, Split, Status, Step};

const LIKES: [[&str; 3]; 5] = [
    ["Ann", "likes", "tea"],
    ["Ann", "likes", "jam"],
    ["Ann", "likes", "cake"],
    ["Bo", "likes", "tea"],
    ["Bo", "likes", "jam"],
];

fn likes() -> Graph {
    Graph::from_facts(LIKES, &Settings::new()).unwrap()
}

#[track_caller]
fn assert_close(actual: f64, expected: f64) {
    assert!((actual - expected).abs() < 1e-9, "{actual} is not {expected}");
}

/// The rows' products are [[3, 2], [2, 2]], whose eigenvalues are (5 ± √17) / 2.
#[test]
fn the_spectrum_and_the_projection_are_those_worked_out_by_hand() {
    let graph = likes();
    let strong = (5.0 + 17f64.sqrt()) / 2.0;
    let values = graph.spectrum().singular_values;
    assert_close(values[0].powi(2), strong);
    assert_close(values[1].powi(2), 5.0 - strong);

    // The strong eigenvector is (2, λ - 3), and Bo's row has two facts.
    let share_of_bo = (strong - 3.0).powi(2) / (4.0 + (strong - 3.0).powi(2));
    let settings = Settings::new().engine(Engine::Ideal).threshold(1.0);
    let run = graph.ask(&Question::objects("Bo", "likes"), &settings).unwrap();
    assert_close(run.success_probability(), strong * share_of_bo / 2.0);
    let cake = run.answers().pop().unwrap();
    assert_eq!((cake.fact.object.as_str(), cake.status), ("cake", Status::Guess));
    assert_close(cake.probability, (1.0 - share_of_bo) / strong);
}

#[test]
fn the_state_after_loading_is_the_subjects_row() {
    let graph = likes();
    let settings = Settings::new().threshold(1.0).clock_qubits(2);
    let state =
        graph.state_after(Step::Load, &Question::objects("Bo", "likes"), &settings).unwrap();
    let register = state.registers().iter().find(|register| register.name == "object").unwrap();
    let mut loaded = Vec::new();
    for (index, [real, imaginary]) in state.amplitudes().into_iter().enumerate() {
        if real.hypot(imaginary) > 1e-12 {
            assert_close(real, 0.5f64.sqrt());
            loaded.push(
                graph.entities()[(index >> register.qubits.start) % (1 << register.qubits.len())],
            );
        }
    }
    loaded.sort();
    assert_eq!(loaded, ["jam", "tea"]);
}

#[test]
fn it_lists_and_scores_as_the_command_does() {
    let folder = Folder::with(&[]);
    let graph = Graph::built_in("cafe").unwrap();
    let listed = folder.json("missing cafe --top 3");
    let facts = graph.missing(&Settings::new().top(3)).unwrap().facts();
    assert_eq!(facts.len(), 3);
    for (place, missing) in facts.iter().enumerate() {
        assert_eq!(listed["facts"][place]["object"], missing.fact.object);
        assert_eq!(listed["facts"][place]["reason"], missing.reason);
    }

    let settings = Settings::new().engine(Engine::Ideal).threshold(5.0).split(Split::Validation);
    let score = Graph::built_in("nations").unwrap().score(&settings).unwrap();
    let scored = folder.json("eval nations --engine ideal --tau 5 --split valid");
    assert_near(&scored["both"]["mrr"], score.both_sides().mean_reciprocal_rank, 1e-12);
}

#[test]
fn a_file_opens_and_each_error_has_its_variant() {
    let folder = Folder::with(&[("facts.tsv", "a\tp\tb\nc\tp\tb\n"), ("empty.tsv", "")]);
    let open = |name| Graph::open(folder.0.path().join(name), &Settings::new());
    assert_eq!(open("facts.tsv").unwrap().entities(), ["a", "b", "c"]);
    assert!(matches!(open("empty.tsv"), Err(Error::BadFile { .. })));
    assert!(matches!(open("absent.tsv"), Err(Error::BadFile { .. })));
    assert!(Graph::from_facts([["a", "", "b"]], &Settings::new()).is_err());
    assert!(Graph::from_facts(Vec::<[&str; 3]>::new(), &Settings::new()).is_err());

    let graph = likes();
    let refusal = |subject, settings| {
        graph.ask(&Question::objects(subject, "likes"), &settings).err().unwrap()
    };
    assert!(
        matches!(refusal("an", Settings::new()), Error::UnknownLabel { nearest: Some(label), .. } if label == "Ann")
    );
    assert!(matches!(refusal("tea", Settings::new()), Error::WithoutFacts(_)));
    assert!(
        matches!(refusal("Bo", Settings::new().threshold(f64::NAN)), Error::BadSetting { name, .. } if name == "tau")
    );
    assert!(refusal("Bo", Settings::new().set("colour", "red")).to_string().contains("colour"));
}
