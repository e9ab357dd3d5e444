//! All that can be wrong with a file, and its wording. Each follows the file's name and a colon.

use super::limits::*;
use super::unread::Unread;
use ketgraph_base::choice::Choice;
use ketgraph_base::text::{bytes, counted, excerpt, shortened};
use ketgraph_graph::Split;
use ketgraph_graph::reading::Format;

pub type ReadResult<T = ()> = Result<T, Problem>;

const ACCEPTED: &str = "Accepted are tables (CSV, TSV, workbooks), JSON, RDF, SPARQL results, GraphML, GML, GEXF, DOT, Pajek, \
                        Matrix Market, OBO, GEDCOM, SIF, Prolog facts and Markdown notes, alone or in a gzip, zip or tar archive.";
/// Of a library's own message.
const LONGEST_CAUSE: usize = 200;

#[derive(Debug, thiserror::Error)]
pub enum Problem {
    // Limits.
    #[error("it is larger than the limit of {}, counted over all files after decompression.", bytes(MOST_BYTES as f64))]
    TooManyBytes,
    #[error("it holds more than the limit of {}.", counted(MOST_FACTS, "fact"))]
    TooManyFacts,
    #[error("it holds more than the limit of {}.", counted(MOST_FILES, "file"))]
    TooManyFiles,
    #[error("it holds more than the limit of {} to check.", counted(MOST_STATEMENTS, "statement"))]
    TooManyStatements,
    #[error("written out in full, its labels pass the limit of {}.", bytes(MOST_LABEL_BYTES as f64))]
    LabelsTooLong,
    #[error("line {line} is longer than the limit of {}.", bytes(MOST_LINE_BYTES as f64))]
    LineTooLong { line: usize },
    #[error("it nests deeper than the limit of {MOST_DEPTH} levels.")]
    TooDeep,
    #[error("its {by} would swell it past the limit of {}.", bytes(MOST_BYTES as f64))]
    Swells { by: &'static str },
    #[error(
        "its matrix reaches the limit of {MOST_COLUMNS} columns for this format. Save it as CSV."
    )]
    MatrixTooWide,

    // Containers and encodings.
    #[error("it is {0}. {ACCEPTED}")]
    OtherKind(&'static str),
    #[error("it is {}, which Ketgraph does not read. {}", .0.name, .0.advice)]
    Unread(Unread),
    #[error("its gzip data is damaged or cut short ({0}).")]
    DamagedGzip(std::io::Error),
    #[error("the archive is damaged, cut short or encrypted ({}).", excerpt(.cause))]
    DamagedArchive { cause: String },
    #[error("it is an archive among other files or inside another archive. Give it alone.")]
    ArchiveNotAlone,
    #[error("it is in UTF-32. Save it as UTF-8.")]
    Utf32,
    #[error("“{}” is not an encoding; try utf-8, utf-16le or windows-1252.", excerpt(.0))]
    UnknownEncoding(String),
    #[error(
        "it is not valid {encoding}, or mixes encodings: {place}. Name its encoding, or save it as UTF-8."
    )]
    Undecodable { encoding: &'static str, place: String },

    // Folders.
    #[error("it holds no file of facts.")]
    NoFileOfFacts,
    #[error("it holds no facts at “{}”.", excerpt(.0))]
    NoSuchMember(String),
    #[error("it has no file with “train” in its name, and several others: {listed}. Choose one.")]
    SeveralFiles { listed: String },
    #[error("it holds several graphs: {listed}. Choose one.")]
    SeveralGraphs { listed: String },
    #[error("both {} and {} could be its {} file.", excerpt(&.paths[0]), excerpt(&.paths[1]), .split.name())]
    TwoFilesOfASplit { paths: [String; 2], split: Split },

    // Syntaxes.
    #[error("line {line} is not valid {}: {cause}.", .format.name())]
    Syntax { format: Format, line: usize, cause: &'static str },
    #[error("it is not valid JSON: {0}.")]
    Json(serde_json::Error),
    #[error("it holds several lists, and none is called “triples”.")]
    SeveralLists,
    #[error(
        "its keys do not say which are rows and which columns. Save it with orient=\"records\"."
    )]
    UnorientedKeys,
    #[error("it is a project file of version {}, and this Ketgraph reads up to version {newest}.", excerpt(.version))]
    ProjectVersion { version: String, newest: u32 },
    #[error("the project file is damaged: {0}.")]
    DamagedProject(serde_json::Error),
    #[error("the project file is damaged: a fact refers to a label that it lacks.")]
    ProjectLacksLabel,
    #[error("line {line} is not valid XML of its kind ({}).", shortened(.cause, LONGEST_CAUSE))]
    Xml { line: usize, cause: String },
    #[error("it is cut short: not all of its XML elements are closed.")]
    XmlCutShort,
    #[error("its XML entity “{}” refers to something outside the file, which is never fetched.", excerpt(.0))]
    OutsideEntity(String),
    #[error("it is not valid {}: {}.", .format.name(), shortened(.cause, LONGEST_CAUSE))]
    Rdf { format: Format, cause: String },
    #[error("it has more than {} that are not valid Turtle.", counted(*.most, "statement"))]
    HardlyTurtle { most: usize },
    #[error("the base is not an IRI: {0}.")]
    BadBase(oxrdf::IriParseError),
    #[error(
        "its JSON-LD context is at another address, and Ketgraph never fetches one. Put the context itself in “@context”, or save \
         the file in expanded form."
    )]
    RemoteContext,
    #[error("one of its contexts is not valid JSON, or passes the limit of {}.", bytes(MOST_CONTEXT_BYTES as f64))]
    BadContext,
    #[error("it is not a valid SPARQL result ({}).", shortened(.cause, LONGEST_CAUSE))]
    Sparql { cause: String },
    #[error("it is the yes or no of a SPARQL ASK query, and holds no facts.")]
    SparqlAsk,
    #[error("it cannot be read as a workbook ({}).", excerpt(.cause))]
    DamagedWorkbook { cause: String },
    #[error("it cannot be read as a workbook ({}). It may be another Office document, or have a password.", excerpt(.cause))]
    OtherOfficeDocument { cause: String },
    #[error("it has no sheet called “{}”, only {listed}.", excerpt(.wanted))]
    NoSuchSheet { wanted: String, listed: String },
    #[error("line {line} cannot be read: {cause}.")]
    Csv { line: usize, cause: csv::Error },

    // Tables.
    #[error(
        "its rows do not settle how they are to be read. Choose a reading, or give the columns. It starts at {first_row}"
    )]
    OpenReading { first_row: String },
    #[error(
        "its rows do not settle whether subject {example} and object {example} are one thing. The two columns share {}. Say which kinds they are.",
        counted(*.shared, "id")
    )]
    OpenKinds { example: String, shared: usize },
    #[error("the cells of its {columns} may be lists, or names with a comma, such as “{}”. Say which they are.", excerpt(.example))]
    OpenLists { columns: String, example: String },
    #[error("its {column} holds true or false, and its name does not say which rows are facts.")]
    OpenTruth { column: String },
    #[error(
        "it has no column of weights to compare with least-weight. Name one with weight-column."
    )]
    NoWeights,
    #[error("{key} must be {expected}, not “{}”.", excerpt(.given))]
    BadOption { key: &'static str, expected: &'static str, given: String },
    /// The place, the fault and the text of the first.
    #[error("{0}")]
    BadRow(String),
    #[error("no row of it is a fact: {first} {ACCEPTED}")]
    OnlyBadRows { first: String },
    #[error("{why}, so there are no facts to load. {ACCEPTED}")]
    NoFacts { why: &'static str },

    // Files of names.
    #[error("it has no two columns.")]
    NoTwoColumns,
    #[error("it has no column called “name” or “label”.")]
    NoNames,
    #[error("no column that is read has its ids.")]
    NamesNothing,
    #[error("the facts have the labels already.")]
    NamedAlready,
}

impl Problem {
    /// `rest` is the end of the text, from the fault on.
    pub fn syntax(format: Format, text: &str, rest: &str, cause: &'static str) -> Self {
        let line = 1 + text[..text.len() - rest.len()].matches('\n').count();
        Self::Syntax { format, line, cause }
    }
}
