//! The graphs that ship with Ketgraph, embedded so that the command works from any folder.

use crate::error::{Error, Result};
use crate::graph::{Graph, GraphBuilder, Split};

pub struct Builtin {
    pub name: &'static str,
    pub title: &'static str,
    pub description: &'static str,
}

pub const BUILTINS: [Builtin; 4] = [
    Builtin {
        name: "kinship",
        title: "Kinship",
        description: "The kinship term that each of 104 Alyawarra people of central Australia uses for each other one.",
    },
    Builtin {
        name: "cafe",
        title: "Café",
        description: "An invented graph small enough to see whole: drinks go with bakes and need a cup; bakes need a plate.",
    },
    Builtin { name: "umls", title: "UMLS", description: "How 135 kinds of biomedical concept relate to each other." },
    Builtin { name: "nations", title: "Nations", description: "Political and economic relations among 14 countries." },
];

macro_rules! splits_in {
    ($folder:literal) => {
        [
            include_str!(concat!("../../public/data/", $folder, "/train.tsv")),
            include_str!(concat!("../../public/data/", $folder, "/valid.tsv")),
            include_str!(concat!("../../public/data/", $folder, "/test.tsv")),
        ]
    };
}

pub fn builtin(name: &str) -> Option<&'static Builtin> {
    BUILTINS.iter().find(|builtin| builtin.name == name)
}

pub fn builtin_graph(name: &str) -> Result<Graph> {
    let splits = match name {
        "kinship" => splits_in!("kinship"),
        "cafe" => splits_in!("cafe"),
        "umls" => splits_in!("umls"),
        "nations" => splits_in!("nations"),
        _ => return Err(Error::bad_setting("data", "kinship, cafe, umls or nations", name)),
    };
    let mut builder = GraphBuilder::default();
    // These files are known to be clean; the tolerant readers would triple the first download.
    for (split, text) in Split::ALL.into_iter().zip(splits) {
        for line in text.lines() {
            let mut cells = line.split('\t');
            builder.add(split, [(); 3].map(|()| cells.next().unwrap_or_default()));
        }
    }
    Ok(builder.finish()?.0)
}
