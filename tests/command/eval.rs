use super::{Folder, assert_near};

#[test]
fn ideal_on_kinship_gives_the_figures_computed_with_numpy() {
    let report = Folder::with(&[]).json("eval kinship --method ideal --tau 10");
    // Some answers have no amplitude at all. Rounding noise must not break those ties.
    assert_near(&report["object"]["mr"], 5.338_920, 1e-6);
    let object = &report["object"];
    let pair = &report["pair"]["hits"];
    for (actual, expected) in [
        (&object["mrr"], 0.722),
        (&object["hits"]["3"], 0.792),
        (&object["hits"]["10"], 0.913),
        (&pair["10"], 0.549),
        (&pair["50"], 0.805),
    ] {
        assert_near(actual, expected, 0.0005);
    }
}

#[test]
fn no_shots_is_chance_and_many_shots_are_the_exact_scores() {
    let rank = |flags| {
        Folder::with(&[]).json(&format!("eval nations --method ideal{flags}"))["object"]["mr"]
            .clone()
    };
    assert_near(&rank(" --shots 1e13"), rank("").as_f64().unwrap(), 0.02);
    // With a τ that keeps nothing every score is 0, as it is without shots.
    assert_eq!(rank(" --shots 0"), rank(" --tau 1000"));
}

#[test]
fn every_model_learns_the_blocks_of_a_graph_that_it_has_to_split() {
    for method in ["tensor-svd", "complex", "rescal", "tucker", "complex-n3"] {
        let report = Folder::with(&[]).json(&format!("eval blocks --method {method} --rank 8"));
        assert!(report["both"]["mrr"].as_f64().unwrap() > 0.95, "{method}: {}", report["both"]);
        assert!(report["warnings"][0].as_str().unwrap().contains("held out"));
    }
}

#[test]
fn exported_ranks_give_the_reported_mean() {
    let folder = Folder::with(&[]);
    let flags = "nations --method distmult --rank 4 --epochs 20";
    let ranks = folder.json(&format!("export {flags} --what ranks"));
    let sum: f64 =
        ranks.as_array().unwrap().iter().map(|row| row["object_rank"].as_f64().unwrap()).sum();
    assert_near(&folder.json(&format!("eval {flags}"))["object"]["mr"], sum / 201.0, 1e-12);
    assert_eq!(
        folder.json(&format!("export {flags} --what embeddings")).as_array().unwrap().len(),
        14 + 55 + 14
    );
}

#[test]
fn on_an_orthogonal_tensor_the_tensor_svd_is_the_circuits() {
    let report = Folder::with(&[]).json("study blocks theory --truncation 4");
    let rows = report["figures"]["spectra"]["rows"].as_array().unwrap();
    for series in ["the circuit's", "tensor SVD"] {
        let values = rows.iter().filter(|row| row[0] == series);
        let blocks = [14 * 4 * 11, 11 * 3 * 9, 9 * 2 * 6, 6 * 14];
        assert_eq!(
            values
                .zip(blocks)
                .map(|(row, facts)| assert_near(&row[2], f64::from(facts).sqrt(), 1e-8))
                .count(),
            4
        );
    }
    assert_near(&report["readings"]["low_rank_error"], 0.0, 1e-6);
}

#[test]
fn what_cannot_be_scored_is_refused() {
    let folder = Folder::with(&[("chain.tsv", "a\tp\tb\nb\tp\tc\n")]);
    assert!(folder.refusal("eval chain.tsv --method ideal").contains("nothing to score"));
    assert!(folder.refusal("eval kinship --method rescal --rank 2048").contains("lower rank"));
}

#[test]
fn validation_keeps_the_exclusion_only_where_entities_are_linked_once() {
    let report =
        |data| Folder::with(&[]).json(&format!("eval {data} --method two-sided --split valid"));
    assert_eq!(report("umls")["settings"]["exclusion"], 0.0);
    let kinship = report("kinship");
    assert_eq!(kinship["settings"]["exclusion"], 1.0);
    assert!(kinship["both"]["mrr"].as_f64().unwrap() > 0.9);
}
