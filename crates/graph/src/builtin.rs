//! The list of graphs that ship with Ketgraph.

pub struct Builtin {
    pub name: &'static str,
    pub title: &'static str,
    pub description: &'static str,
    /// Questions to start from, as subject and predicate.
    pub examples: &'static [[&'static str; 2]],
}

/// The graph to practise cleaning on.
pub const MESSY: &str = "messy";

pub const BUILTINS: [Builtin; 8] = [
    Builtin {
        name: "world",
        title: "World",
        description: "The UN's members, with their regions, languages, currencies and borders.",
        // Picked from the test split. The last is one that the default engine gets wrong.
        examples: &[
            ["El Salvador", "speaks"],
            ["Niger", "pays in"],
            ["Botswana", "is part of"],
            ["Belgium", "borders"],
            ["Haiti", "speaks"],
        ],
    },
    Builtin {
        name: "kinship",
        title: "Kinship",
        description: "The kinship term that each of 104 Alyawarra people of central Australia uses for each other one.",
        examples: &[],
    },
    Builtin {
        name: "cafe",
        title: "Café",
        description: "An invented graph small enough to see whole: drinks go with bakes and need a cup; bakes need a plate.",
        examples: &[],
    },
    Builtin {
        name: "tiny",
        title: "Tiny",
        description: "Four animals, invented so that the circuit fits today's devices.",
        examples: &[],
    },
    Builtin {
        name: "umls",
        title: "UMLS",
        description: "How 135 kinds of biomedical concept relate to each other.",
        examples: &[],
    },
    Builtin {
        name: "nations",
        title: "Nations",
        description: "Political and economic relations among 14 countries.",
        examples: &[],
    },
    Builtin {
        name: MESSY,
        title: "Messy",
        description: "Writers and their books, written by a language model with stray spellings and mistakes to clean.",
        examples: &[],
    },
    Builtin {
        name: "blocks",
        title: "Blocks",
        description: "Generated and exactly orthogonal: four full blocks that share no subject, predicate or object.",
        examples: &[],
    },
];

pub fn builtin(name: &str) -> Option<&'static Builtin> {
    BUILTINS.iter().find(|builtin| builtin.name == name)
}

/// Whether the graph that a link names is built in, or is written out in the link itself.
pub fn needs_no_file(data: &str) -> bool {
    builtin(data).is_some() || data.starts_with("link:")
}
