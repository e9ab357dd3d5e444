//! The options of the readers.

use ketgraph_base::choice::choice;

choice! {
    /// An option that a reader may report on or suggest, under the name of its flag.
    ReadOption {
        Member = "member",
        Format = "format",
        Encoding = "encoding",
        Separator = "separator",
        Header = "header",
        Columns = "columns",
        NameColumns = "name-columns",
        SkipColumns = "skip-columns",
        ListColumns = "list-columns",
        Attributes = "attributes",
        LinkName = "link-name",
        Kinds = "kinds",
        WeightColumn = "weight-column",
        LeastWeight = "least-weight",
        TruthColumn = "truth-column",
        FinalDot = "final-dot",
        Truth = "truth",
        Sheet = "sheet",
        Literals = "literals",
        Base = "base",
        BadRows = "bad-rows",
        Mirrors = "mirrors",
        Densest = "densest",
    }
}

choice! {
    /// Of a triple file.
    Format {
        Delimited = "delimited",
        NTriples = "ntriples",
        NQuads = "nquads",
        Turtle = "turtle",
        Json = "json",
        JsonLines = "jsonl",
        Xlsx = "xlsx",
        TriG = "trig",
        RdfXml = "rdfxml",
        JsonLd = "jsonld",
        SparqlResults = "sparql",
        GraphMl = "graphml",
        Sif = "sif",
        Prolog = "prolog",
        OpenKe = "openke",
        Gedcom = "gedcom",
        Gml = "gml",
        Gexf = "gexf",
        Dot = "dot",
        Pajek = "pajek",
        MatrixMarket = "matrix-market",
        Konect = "konect",
        NetworkX = "networkx",
        Obo = "obo",
        Neo4jTable = "neo4j-table",
        Notes = "notes",
    }
}

choice! {
    Separator { Tab = "tab", Semicolon = "semicolon", Pipe = "pipe", Comma = "comma", Spaces = "spaces" }
}

choice! {
    FinalDot { Keep = "keep", Drop = "drop" }
}

choice! {
    /// Which rows are facts, where a column says true or false.
    Truth { Use = "use", Invert = "invert", Ignore = "ignore" }
}

choice! {
    /// Where a fact and its mirror, (b, p, a) for (a, p, b), may be.
    Mirrors { Apart = "apart", Together = "together" }
}

choice! {
    Literals { Keep = "keep", Drop = "drop" }
}

choice! {
    BadRows { Refuse = "refuse", Skip = "skip" }
}

/// None is left to the reader's guess.
#[derive(Clone, Debug, PartialEq)]
pub struct ReadOptions {
    pub member: Option<String>,
    pub format: Option<Format>,
    pub encoding: Option<String>,
    pub separator: Option<Separator>,
    pub header: Option<bool>,
    pub columns: Option<String>,
    pub name_columns: Option<String>,
    pub skipped_columns: Option<String>,
    pub list_columns: Option<String>,
    /// Whether the categorical attributes of nodes are facts.
    pub with_attributes: bool,
    pub link_name: Option<String>,
    pub kinds: Option<String>,
    /// Counted from 1, like the next.
    pub weight_column: Option<usize>,
    pub truth_column: Option<usize>,
    pub least_weight: Option<f64>,
    pub truth: Option<Truth>,
    pub final_dot: Option<FinalDot>,
    pub sheet: Option<String>,
    pub literals: Literals,
    pub base: String,
    pub bad_rows: BadRows,
}

#[derive(Clone, Copy)]
pub struct ShapeOptions {
    pub holdout: Option<f64>,
    pub split_seed: u64,
    pub mirrors: Mirrors,
    pub densest: Option<usize>,
}

impl Default for ReadOptions {
    fn default() -> Self {
        Self {
            member: None,
            format: None,
            encoding: None,
            separator: None,
            header: None,
            columns: None,
            name_columns: None,
            skipped_columns: None,
            list_columns: None,
            with_attributes: false,
            link_name: None,
            kinds: None,
            weight_column: None,
            truth_column: None,
            least_weight: None,
            truth: None,
            final_dot: None,
            sheet: None,
            literals: Literals::Keep,
            base: "file:///".into(),
            bad_rows: BadRows::Refuse,
        }
    }
}
