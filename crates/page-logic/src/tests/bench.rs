//! Presses on the bench that come faster than it is drawn.

use super::settings;
use crate::bench::{BenchEditor, Operation};
use ketgraph_settings::blocks::Control;
use ketgraph_settings::{self as settings, Settings};

/// The blocks after these presses, all on one drawing.
fn after(presses: &[(Control, &str)]) -> String {
    let drawn = settings("qubits=2&blocks=v1,h.0,x.0,z.0");
    let mut link = drawn.clone();
    let mut editor = BenchEditor::default();
    for &(control, value) in presses {
        editor.apply(&mut link, Operation::of(control, value, &drawn).unwrap()).unwrap();
    }
    link.text(&settings::BLOCKS).into()
}

#[test]
fn every_press_counts() {
    assert_eq!(after(&[(Control::Add, "h.1"), (Control::Add, "x.1")]), "v1,h.0,x.0,z.0,h.1,x.1");
    assert_eq!(
        after(&[(Control::Earlier, ""), (Control::Earlier, ""), (Control::Earlier, "")]),
        "v1,z.0,h.0,x.0"
    );
    assert_eq!(
        after(&[(Control::Add, "ry.0.60"), (Control::Degrees, "45")]),
        "v1,h.0,x.0,z.0,ry.0.45"
    );
}

#[test]
fn a_press_finds_the_block_that_was_drawn_there() {
    let remove = |block| [(Control::Choose, block), (Control::Remove, "")];
    assert_eq!(after(&[remove("1"), remove("2")].concat()), "v1,z.0");
}

#[test]
fn starting_afresh_can_be_undone() {
    let built = settings("qubits=2&blocks=v1,h.0,x.0,z.0,h.1");
    let mut link = built.clone();
    let mut editor = BenchEditor::default();
    assert!(!editor.can_undo());
    editor.apply(&mut link, Operation::Start(Settings::default())).unwrap();
    assert_eq!(link, Settings::default());
    editor.apply(&mut link, Operation::Undo).unwrap();
    assert_eq!(link, built);
}
