//! Each kind of column and each rule, by its own example.

use super::kinds::{ColumnKind, Profile};
use super::rules::{Judgement, decide};
use super::shape::Shape::{Edges, Facts, Lists, Matrix, Things};

/// Cells are separated by commas, and rows by spaces.
fn with_profile<T>(header: &str, rows: &str, look: impl Fn(&Profile) -> T) -> T {
    let names: Vec<String> = header.split_terminator(',').map(String::from).collect();
    let rows: Vec<Vec<&str>> = rows.split(' ').map(|row| row.split(',').collect()).collect();
    let width = rows[0].len();
    look(&Profile::of(&names, rows, width))
}

#[test]
fn columns_are_known_by_their_values() {
    let rows = "1,H1,mint,cures,0.5,2024-01-31,true,7,{} 2,H1,mint,eases,2,2024-02-01,false,9,{} \
                3,H2,sage,cures,1,2024-02-02,true,7,{} 4,H2,sage,cures,3,2024-02-03,true,3,{} \
                5,H3,dill,cures,1,2024-02-04,false,4,{} 6,H3,dill,eases,1,2024-02-05,true,8,{}";
    let expected = [
        ColumnKind::RowId,
        ColumnKind::Id,
        ColumnKind::NameOf(1),
        ColumnKind::Category,
        ColumnKind::Measure,
        ColumnKind::Time,
        ColumnKind::Truth,
        ColumnKind::Number,
        ColumnKind::FreeText,
    ];
    assert_eq!(with_profile("", rows, |profile| profile.kinds.clone()), expected);
}

#[test]
fn the_header_says_what_whole_numbers_are() {
    let kinds = with_profile(
        "userid,plays,year,shelf,stamp",
        "7,3,1999,4,1500000000 7,5,2004,9,1500000007",
        |profile| profile.kinds.clone(),
    );
    assert_eq!(
        kinds,
        [
            ColumnKind::Id,
            ColumnKind::Measure,
            ColumnKind::Time,
            ColumnKind::Number,
            ColumnKind::Time
        ]
    );
}

#[test]
fn each_rule_decides_its_own_example() {
    let stated = Judgement::Stated;
    let inferred = Judgement::Inferred;
    let examples = [
        (
            "named ends",
            "source,target,type,label",
            "a,b,knows,1 b,c,likes,0",
            stated(Facts([0, 2, 1])),
        ),
        ("named ends", "to_city,from_city,km", "Ayr,Ely,5.5 Ely,Rye,7.5", stated(Edges([1, 0]))),
        ("labelled matrix", ",a,b", "a,0,3 b,2,0", inferred(Matrix)),
        ("bare matrix", "", "0,1,0 0,0,1 1,1,0", inferred(Matrix)),
        ("adjacency lists", "", "1,5,6 2,7 3,8,9,5 4,6,7,8,9", inferred(Lists)),
        (
            "two terms",
            "town,indicator,value",
            "Ayr,age,34 Ayr,size,9 Ely,age,3 Ely,size,7",
            inferred(Facts([0, 1, 2])),
        ),
        (
            "named predicate",
            "herb,ailment,rel_type",
            "mint,cough,cures mint,rash,eases",
            inferred(Facts([0, 2, 1])),
        ),
        ("two kinds of id", "movieId,rating,userId", "7,4,1 7,5,2 8,4,2", inferred(Edges([2, 0]))),
        (
            "a row for each thing",
            "name,capital,people",
            "Peru,Lima,34 Chile,Santiago,20",
            inferred(Things(0)),
        ),
        ("only numbers", "", "0,3,0.5 3,5,1.5", inferred(Edges([0, 1]))),
        ("only numbers", "", "4,0,3 3,1,5", inferred(Facts([0, 1, 2]))),
        ("two terms", "", "ann,bob,2024-01-31 bob,cy,2024-02-01", inferred(Edges([0, 1]))),
        ("two terms", "", "ann,age,34 bob,age,35", inferred(Facts([0, 1, 2]))),
        ("usual order", "", "ann,likes,tea,0.5 bob,likes,jam,1", inferred(Facts([0, 1, 2]))),
        ("shared values", "", "knows,ann,bob knows,bob,cy", inferred(Facts([1, 0, 2]))),
        ("none", "", "x,y u,v", Judgement::Open(vec![Edges([0, 1])])),
    ];
    for (rule, header, rows, judgement) in examples {
        assert_eq!(with_profile(header, rows, decide), (rule, judgement), "{header} {rows}");
    }
}

#[test]
fn a_measure_or_a_time_is_no_subject_and_no_predicate() {
    for (header, rows) in [
        ("", "2024-01-31,ann,tea 2024-02-01,ann,jam 2024-02-02,bob,tea"),
        ("", "ann,0.5,tea ann,1.5,jam bob,2.5,tea"),
        ("start,end,room", "09:00,10:00,hall 10:00,11:30,attic"),
    ] {
        with_profile(header, rows, |profile| {
            let shape = decide(profile).1.likeliest();
            let before_the_object = &shape.columns()[..shape.columns().len().max(2) - 1];
            assert!(
                before_the_object.iter().all(|&column| profile.kinds[column].is_term()),
                "{rows}: {shape:?}"
            );
        });
    }
}
