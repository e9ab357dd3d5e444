//! Matrices, lists, family trees and Neo4j's exports, and what the owner can say about a table.

use super::*;
use ketgraph_page_logic::column_roles::{ColumnRole, ColumnRoles};

pub const SAMPLES: [&str; 8] = [
    ",a,b,c\na,0,1,0\nb,0,0,2\nc,0,0,0\n",
    "0 1 0\n0 0 1\n1 1 0\n",
    "a: b c d\nb: c\nc: a b d e\nd: a b\n",
    include_str!("../../../../../tests/files/reading/gedcom/family.ged"),
    include_str!("../../../../../tests/files/reading/neo4j-apoc/all.csv"),
    include_str!("../../../../../tests/files/reading/neo4j-apoc/all.json"),
    "Facts:\n```csv\na,p,b .\nb,p,c .\n```\n",
    RATINGS,
];
const RATINGS: &str =
    "userId,movieId,rating,title\n1,1,5,Kites\n1,2,3,Comet\n2,1,4,Kites\n2,2,2,Comet\n";

#[track_caller]
fn read_shown(text: &str, options: &str) -> Vec<String> {
    shown(&read_with("table", text.as_bytes(), options).0.unwrap())
}

#[test]
fn matrices_as_pandas_r_and_people_write_them() {
    let links = [["a", "linked to", "b"], ["b", "linked to", "c"]];
    for text in
        [SAMPLES[0], "a b c\na 0 1 0\nb 0 0 1\nc 0 0 0\n", "who;a;b;c\na;;x;\nb;;;x\nc;;;\n"]
    {
        assert_reads(text, "", &links);
    }
    assert_reads(SAMPLES[0], "least-weight=2&link-name=eats", &[["b", "eats", "c"]]);
    assert_eq!(
        read_shown("0 1 0 0 0\n0 0 0 0 1\n", ""),
        ["row 1 linked to column 2", "row 2 linked to column 5"]
    );
    assert_refuses("0 1 0 0 0\n0 0 0 0 1\n0 1 0\n1 0 0 0 0\n", &["line 3"]);
}

#[test]
fn a_matrix_wider_than_a_table_may_be_is_read_whole() {
    const SIZE: usize = 300;
    let row = |row: usize| {
        Vec::from_iter((0..SIZE).map(|column| if column == (row + 1) % SIZE { "1" } else { "0" }))
            .join(",")
    };
    let bare: String = (0..SIZE).map(|place| row(place) + "\n").collect();
    let header: String = (0..SIZE).map(|place| format!(",node {}", place + 1)).collect();
    let labelled: String =
        (0..SIZE).map(|place| format!("\nnode {},{}", place + 1, row(place))).collect();
    let ring = (0..SIZE)
        .map(|place| format!("node {} linked to node {}", place + 1, (place + 1) % SIZE + 1));
    let ring = ketgraph_graph::sorted_once(ring.collect());
    assert_eq!(read_shown(&bare, ""), ring);
    assert_eq!(read_shown(&(header + &labelled), ""), ring);
}

#[test]
fn adjacency_lists_of_one_kind_or_of_two() {
    assert_eq!(read_shown(SAMPLES[2], "").len(), 10);
    let packed = "a\tb,c\nb\tc\nc\ta, b\n";
    let offered = offers(&read_with("lists", packed.as_bytes(), "").1);
    assert_eq!(read_shown(packed, &offered[0]).len(), 5);
    let owned = "0 0 5 6\n1 7\n2 8 9 5 1\n3 6 7\n";
    assert_refuses(owned, &["subject 0 and object 0"]);
    assert!(read_shown(owned, "kinds=user,item").contains(&"user 0 linked to item 0".into()));
}

#[test]
fn a_fence_a_title_and_double_colons_come_off() {
    for text in [
        format!("```\n{CLEAN}```"),
        format!("Here they are:\n\n```tsv\n{CLEAN}```\nEnjoy, and tell me, please.\n"),
        format!("My café\n{CLEAN}"),
        format!("My café\tat noon\n\n{CLEAN}"),
    ] {
        assert_reads(text, "", FACTS);
    }
    assert_refuses(format!("```\n{CLEAN}only\ttwo\n```"), &["line 5"]);
    assert_reads("```turtle\n<a:s> <a:p> <a:o> .\n```\n", "", &[["a:s", "a:p", "a:o"]]);
    assert_reads("a::p::b\nb::p::c\n", "", &[["a", "p", "b"], ["b", "p", "c"]]);
}

#[test]
fn a_final_dot_ends_the_line_unless_it_is_the_labels_own() {
    assert_reads("a,p,b.\nb,p,c.\n", "", &[["a", "p", "b"], ["b", "p", "c"]]);
    assert_reads(
        "a,owns,B Inc.\nc,owns,D Inc.\n",
        "",
        &[["a", "owns", "B Inc."], ["c", "owns", "D Inc."]],
    );
    let mixed = "a,p,b\nb,p,c\nc,p,a.\n";
    assert!(read_with("facts", mixed.as_bytes(), "").1.warnings[0].contains("final dot"));
    assert_eq!(read_shown(mixed, "final-dot=drop"), ["a p b", "b p c", "c p a"]);
}

#[test]
fn equal_numbers_stay_apart_only_for_different_things() {
    let links = |header: &str| format!("{header}\n1,2\n1,3\n2,3\n");
    assert_eq!(read_shown(&links("user_id,friend_id"), "")[0], "1 linked to 2");
    assert_eq!(read_shown(&links("user_id,item_id"), "")[0], "user 1 linked to item 2");
    assert_eq!(read_shown(&links("user_id,item_id"), "kinds=same")[0], "1 linked to 2");
    assert_eq!(
        offers(&read_with("links", links("ship_id,port_id").as_bytes(), "").1),
        ["kinds=ship,port", "kinds=same"]
    );
    let files: [(&str, &[u8]); 2] = [
        ("artists.dat", b"id\tname\n1\tAda\n2\tBo\n3\tCy\n"),
        ("plays.csv", b"userID,artistID\n1,3\n2,3\n2,4\n"),
    ];
    assert_eq!(
        shown(&read_all(&files, "").0.unwrap()),
        ["1 linked to Cy", "2 linked to 4", "2 linked to Cy"]
    );
}

#[test]
fn roles_that_are_set_one_by_one_give_their_facts() {
    let read = |options: &str| read_with("table", RATINGS.as_bytes(), options);
    let mut roles = ColumnRoles::of(&read("").1.files[0]).unwrap();
    assert_eq!(roles.0[..3], [ColumnRole::Subject, ColumnRole::Object, ColumnRole::Weight]);
    roles.set(2, ColumnRole::Subject);
    roles.set(4, ColumnRole::NameOf(2));
    let given = roles.options().unwrap().into_iter().filter(|option| !option.1.is_empty());
    let link: String = given.map(|(option, value)| format!("{}={value}&", option.name())).collect();
    let (graph, findings) = read(&format!("{link}least-weight=4&link-name=pleases"));
    assert_eq!(shown(&graph.unwrap()), ["Kites pleases user 1", "Kites pleases user 2"]);
    assert_eq!(ColumnRoles::of(&findings.files[0]).unwrap(), roles);
    assert!(roles.choices(3).iter().any(|role| role.label() == "name of column 1"));
    roles.set(1, ColumnRole::Ignored);
    assert!(roles.options().is_err());
    assert_reads("s,p,o,a,b\nx,p,y,1,0\ny,p,z,0,1\n", "truth-column=5", &[["y", "p", "z"]]);
    assert_reads("name,hue,size\nfig,red,3\n", "skip-columns=3", &[["fig", "hue", "red"]]);
    assert!(read("name-columns=2").0.unwrap_err().contains("2=1"));
}
