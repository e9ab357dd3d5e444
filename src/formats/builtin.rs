//! The list of graphs that ship with Ketgraph.

pub struct Builtin {
    pub name: &'static str,
    #[cfg_attr(not(feature = "page"), expect(dead_code, reason = "only the page shows it"))]
    pub title: &'static str,
    #[cfg_attr(not(feature = "page"), expect(dead_code, reason = "only the page shows it"))]
    pub description: &'static str,
}

pub const BUILTINS: [Builtin; 5] = [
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
    Builtin {
        name: "blocks",
        title: "Blocks",
        description: "Generated and exactly orthogonal: four full blocks that share no subject, predicate or object.",
    },
];

pub fn builtin(name: &str) -> Option<&'static Builtin> {
    BUILTINS.iter().find(|builtin| builtin.name == name)
}
