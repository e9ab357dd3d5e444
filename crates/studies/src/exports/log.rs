//! The owner's changes and verdicts in their order, for people to read.

use ketgraph_base::text;
use ketgraph_graph::Verdict;
use ketgraph_graph::changes::{Change, Entry, Step, in_order, quoted_fact};
use ketgraph_settings::TableFormat;
use serde_json::{Value, json};

struct Line {
    sentence: String,
    /// Of a change that alters the graph.
    touched: Option<usize>,
    /// The guesses of a rule.
    facts: Vec<String>,
    data: Value,
}

impl Line {
    fn text(&self, number: usize) -> String {
        let effect = match self.touched {
            None => String::new(),
            Some(0) => " It had no effect.".into(),
            Some(facts) => format!(" It touched {}.", text::counted(facts, "fact")),
        };
        let facts: String = self.facts.iter().map(|fact| format!("    {fact}\n")).collect();
        format!("{number}. {}{effect}\n{facts}", self.sentence)
    }
}

/// `touched` has a count for each change that alters the graph.
pub fn log(verdicts: &[Verdict], steps: &[Step], touched: &[usize], format: TableFormat) -> String {
    let mut touched = touched.iter().copied();
    let line = |entry| match entry {
        Entry::Verdict(verdict) => {
            let verb = if verdict.accepted { "Accepted" } else { "Rejected" };
            Line {
                sentence: format!("{verb} the guess {}.", quoted_fact(&verdict.fact)),
                touched: None,
                facts: Vec::new(),
                data: json!({ "verdict": verdict }),
            }
        }
        Entry::Step(_, Step { change, .. }) => Line {
            sentence: change.in_words(),
            touched: if change.alters_graph() { touched.next() } else { None },
            facts: match change {
                Change::Accept { facts, .. } => facts.iter().map(quoted_fact).collect(),
                _ => Vec::new(),
            },
            data: json!(change),
        },
    };
    let lines: Vec<Line> = in_order(verdicts, steps).into_iter().map(line).collect();
    if format == TableFormat::Json {
        let entry = |line: &Line| json!({ "text": line.sentence, "touched": line.touched, "step": line.data });
        return format!("{}\n", Value::from_iter(lines.iter().map(entry)));
    }
    if lines.is_empty() {
        return "Nothing has been changed.\n".into();
    }
    lines.iter().zip(1..).map(|(line, number)| line.text(number)).collect()
}
