//! Formats that are known and not read. Each is refused by name, and one that may hold a graph with
//! the way to convert it.

use super::problem::{Problem, ReadResult};

#[derive(Clone, Copy, Debug)]
pub struct Unread {
    pub name: &'static str,
    pub advice: &'static str,
}

const OTHER_KINDS: [(&[u8], &str); 12] = [
    (b"%PDF-", "a PDF document"),
    (b"\x89PNG", "a PNG image"),
    (b"\xff\xd8\xff", "a JPEG image"),
    (b"GIF87a", "a GIF image"),
    (b"GIF89a", "a GIF image"),
    (b"II*\0", "a TIFF image"),
    (b"MM\0*", "a TIFF image"),
    (b"{\\rtf", "a rich-text document (save it as plain text)"),
    (b"BZh91AY", "compressed with bzip2"),
    (b"\xfd7zXZ", "compressed with xz"),
    (b"\x28\xb5\x2f\xfd", "compressed with Zstandard"),
    (b"7z\xbc\xaf", "a 7-Zip archive"),
];

const PARQUET: Unread = Unread {
    name: "a Parquet file",
    advice: "Convert it in Python: pandas.read_parquet(path).to_csv(\"facts.csv\", index=False).",
};
const ARROW: Unread = Unread {
    name: "an Arrow or Feather file",
    advice: "Convert it in Python: pandas.read_feather(path).to_csv(\"facts.csv\", index=False).",
};
const PICKLE: Unread = Unread {
    name: "a Python pickle",
    advice: "If you trust it, load it in Python. Then save a graph with networkx.write_graphml, or a table with to_csv.",
};
const NUMPY: Unread =
    Unread { name: "a NumPy array", advice: "Save it as text with numpy.savetxt." };
const SQLITE: Unread = Unread {
    name: "an SQLite database",
    advice: "Export its table of links as CSV, as with sqlite3 -csv -header.",
};
const CYPHER: Unread = Unread {
    name: "a Cypher script",
    advice: "Run it in Neo4j, and then export the graph with apoc.export.csv.all. Or run MATCH (n)-[r]->(m) RETURN n, r, m in Neo4j Browser, and export that table as CSV.",
};
const BY_PROTEGE: &str = "Open it in Protégé, and save it as RDF/XML or Turtle.";
pub const OWL_XML: Unread = Unread { name: "OWL/XML", advice: BY_PROTEGE };
const OWL_TEXT: Unread =
    Unread { name: "OWL in the functional or the Manchester syntax", advice: BY_PROTEGE };
pub const XGMML: Unread =
    Unread { name: "XGMML", advice: "Open it in Cytoscape, and export it as GraphML." };
const BY_GEPHI: &str = "Open it in Gephi, and export it as GEXF or GraphML.";
const BY_NETWORKX: &str = "Read it with NetworkX, and save it with networkx.write_graphml.";
const GRAPH6: Unread = Unread { name: "in the format graph6 or sparse6", advice: BY_NETWORKX };

const BINARY: [(&[u8], Unread); 8] = [
    (b"PAR1\x15", PARQUET),
    (b"ARROW1\0", ARROW),
    (b"\x80\x02", PICKLE),
    (b"\x80\x03", PICKLE),
    (b"\x80\x04", PICKLE),
    (b"\x80\x05", PICKLE),
    (b"\x93NUMPY", NUMPY),
    (b"SQLite format 3\0", SQLITE),
];

/// By the start of the first line, in lower case.
const TEXT: [(&str, Unread); 12] = [
    ("prefix(", OWL_TEXT),
    ("ontology(", OWL_TEXT),
    ("ontology: <", OWL_TEXT),
    ("prefix: ", OWL_TEXT),
    (">>graph6<<", GRAPH6),
    (">>sparse6<<", GRAPH6),
    ("leda.graph", Unread { name: "a LEDA graph", advice: BY_NETWORKX }),
    ("nodedef>", Unread { name: "a GDF file", advice: BY_GEPHI }),
    ("(tlp ", Unread { name: "a Tulip graph", advice: BY_GEPHI }),
    ("dl n=", Unread { name: "a UCINET DL file", advice: BY_GEPHI }),
    ("dl n =", Unread { name: "a UCINET DL file", advice: BY_GEPHI }),
    ("*node data", Unread { name: "a VNA file", advice: BY_GEPHI }),
];

pub fn refuse_by_bytes(bytes: &[u8]) -> ReadResult {
    if let Some(&(_, format)) = BINARY.iter().find(|(start, _)| bytes.starts_with(start)) {
        return Err(Problem::Unread(format));
    }
    let by_start =
        OTHER_KINDS.iter().find(|(start, _)| bytes.starts_with(start)).map(|kind| kind.1);
    let at =
        |offset: usize, mark: &[u8]| bytes.get(offset..).is_some_and(|rest| rest.starts_with(mark));
    let kind = by_start.or((at(0, b"RIFF") && at(8, b"WEBP")).then_some("a WebP image"));
    kind.map_or(Ok(()), |kind| Err(Problem::OtherKind(kind)))
}

fn is_cypher(lines: &[&str]) -> bool {
    const CLAUSES: [&str; 9] =
        ["create", "merge", "match", "unwind", "load", "with", "call", "begin", ":begin"];
    let first_word = lines[0].split([' ', '(']).next().unwrap_or_default().to_lowercase();
    let has_labelled_node = |line: &&str| {
        let after_variable = |rest: &str| {
            rest.trim_start_matches(|symbol: char| {
                symbol.is_alphanumeric() || "_` ".contains(symbol)
            })
            .starts_with(':')
        };
        line.split('(').skip(1).any(after_variable)
    };
    CLAUSES.contains(&first_word.as_str())
        && lines.iter().any(|line| has_labelled_node(line) || line.contains(")-["))
}

/// `lines` are the first that are neither empty nor comments. There is at least one.
pub fn refuse_by_lines(lines: &[&str]) -> ReadResult {
    let starts_with = |start: &str| {
        lines[0].get(..start.len()).is_some_and(|found| found.eq_ignore_ascii_case(start))
    };
    let by_start = TEXT
        .iter()
        .find(|entry| starts_with(entry.0) && !lines[0].contains('\t'))
        .map(|entry| entry.1);
    by_start
        .or(is_cypher(lines).then_some(CYPHER))
        .map_or(Ok(()), |format| Err(Problem::Unread(format)))
}
