//! No byte string makes a reader panic, and whatever is read is a sound graph.

use super::*;
use ketgraph_base::random::{Random, seeded};
use rand::Rng;
use rand::seq::IndexedRandom;
use std::io::{Cursor, Read};

const SAMPLES: [&str; 7] = [
    CLEAN,
    "sep=;\ntitle\n;head;relation;tail;label\n0;\"a;\"\"b\";p;c;1\n1;d;q;\"e\nf\";0\n#x\n",
    "a  \"b c\" d\n1 2 3 0\n",
    "@prefix : <http://e/> .\n:a :p ( 1 'x' [ :q true ] ), \"\"\"y\"\"\"@en .\n",
    "<a:b> <a:c> \"d\"^^<a:e> <a:g> .\n",
    "{\"triples\": [{\"s\": 1, \"p\": \"\\u00e9\", \"o\": null}, [1, 2, 3]]}",
    include_str!("../../../../../tests/files/version-1.ketgraph.json"),
];

fn mutated(sample: &[u8], random: &mut Random) -> Vec<u8> {
    let pieces = [
        "\"",
        "\n",
        "\r",
        "\t",
        ",",
        " ",
        "#",
        "é",
        "\u{feff}",
        "\u{a0}",
        "\0",
        "<",
        "[",
        "0",
        "99999999999",
        "\"\"",
        "-1",
        "]",
        "{",
        "}",
        "'",
        "%",
        "*",
    ];
    let mut bytes = sample.to_vec();
    for _ in 0..random.random_range(1..6) {
        let start = random.random_range(0..=bytes.len());
        let end = (start + [0, 1, 1, 5, 1000][random.random_range(0..5)]).min(bytes.len());
        let piece = if random.random_bool(0.9) {
            pieces.choose(random).unwrap().as_bytes()
        } else {
            &[random.random()]
        };
        bytes.splice(start..end, piece.iter().copied());
    }
    bytes
}

/// Whether it gave a graph.
fn survives(bytes: &[u8], random: &mut Random) -> bool {
    let format = format!("format={}", Format::names().choose(random).unwrap());
    let options = [
        "",
        "",
        "header=yes",
        "columns=4,1,2",
        "columns=2",
        "columns=1,3",
        "columns=matrix",
        "columns=lists&kinds=a,b",
        "name-columns=9=1&weight-column=7&least-weight=1",
        "truth-column=3&skip-columns=1,2&final-dot=drop",
        "mirrors=together",
        "attributes=yes&list-columns=1,2,3",
        "separator=spaces",
        "holdout=0.5&densest=2",
        &format,
    ];
    let options = format!("bad-rows=skip&{}", options.choose(random).unwrap());
    read_with("facts", bytes, &options).0.is_ok_and(|graph| {
        assert!(!graph.train().is_empty());
        assert!(
            graph.all_facts().iter().all(|&fact| !graph.labels_of(fact).contains(&"")),
            "{:?}",
            String::from_utf8_lossy(bytes)
        );
        true
    })
}

#[test]
fn mutated_text_and_random_bytes() {
    let mut random = seeded(1);
    let mut graphs = 0;
    for round in 0..6000 {
        let bytes = match round % 10 {
            7 => (0..random.random_range(0..60)).map(|_| random.random()).collect(),
            8 => mutated(&gzip(CLEAN.as_bytes()), &mut random),
            9 => mutated(WORKBOOK, &mut random),
            sample => mutated(SAMPLES[sample].as_bytes(), &mut random),
        };
        graphs += usize::from(survives(&bytes, &mut random));
    }
    assert!(graphs > 500, "the mutations are too rough to reach the readers");
}

#[test]
fn workbooks_with_mutated_parts() {
    let mut random = seeded(2);
    let mut graphs = 0;
    let mut original = zip::ZipArchive::new(Cursor::new(WORKBOOK)).unwrap();
    for _ in 0..2000 {
        let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
        let victim = random.random_range(0..original.len());
        for index in 0..original.len() {
            let mut part = original.by_index(index).unwrap();
            let mut bytes = Vec::new();
            part.read_to_end(&mut bytes).unwrap();
            let stored = zip::write::SimpleFileOptions::default()
                .compression_method(zip::CompressionMethod::Stored);
            archive.start_file(part.name().unwrap(), stored).unwrap();
            archive
                .write_all(&if index == victim { mutated(&bytes, &mut random) } else { bytes })
                .unwrap();
        }
        graphs += usize::from(survives(archive.finish().unwrap().get_ref(), &mut random));
    }
    assert!(graphs > 100);
}

#[test]
fn every_shape_and_container_mutated() {
    let files: [(&str, &[u8]); 3] = [
        ("train2id.txt", b"2\n0 1 0\n1 0 0\n"),
        ("entity2id.txt", b"2\na\t0\nb\t1\n"),
        ("nodes.csv", b"id,name\na,Ann\n"),
    ];
    let binary = [
        zip(&files),
        tar(&files),
        zip(&[
            ("plays.csv", b"userId,movieId\n1,1\n1,2\n"),
            ("movies.csv", b"movieId,title\n1,Kites\n"),
        ]),
        include_bytes!("../../../../../tests/files/clean.xls").into(),
        include_bytes!("../../../../../tests/files/clean.ods").into(),
    ];
    let texts = round_trip::samples()
        .into_iter()
        .chain([graph_formats::OWL.into(), "2\n0 1 0\n1 0 0\n".into()]);
    let texts = texts
        .chain(shapes::SAMPLES.map(String::from))
        .chain(networks::SAMPLES.map(|sample| sample.text.into()));
    let mut random = seeded(3);
    for sample in texts.map(String::into_bytes).chain(binary) {
        let graphs =
            (0..400).filter(|_| survives(&mutated(&sample, &mut random), &mut random)).count();
        assert!(
            graphs > 0 || !sample.is_ascii(),
            "no mutation of {} reaches its reader",
            String::from_utf8_lossy(&sample)
        );
    }
}
