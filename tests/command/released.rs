//! Every recorded command still gives what the released build gave. See `tests/released/README.md`.

use super::Folder;
use serde_json::Value;

/// As `tests/released/record.js` writes it.
fn large_graph() -> String {
    let fact = |index: u64| {
        let object = (index * index * 7 + 13 * (index >> 3)) % (100 + index % 1901);
        format!("e{}\tp{}\te{object}\n", index % 1300, index % 3)
    };
    (0..6000).map(fact).collect()
}

/// Words and numbers in turn, so that a number in a line of CSV or QASM may differ by rounding.
fn parts(line: &str) -> Vec<Value> {
    line.split([',', '(', ')'])
        .map(|part| part.parse::<f64>().map_or(part.into(), Value::from))
        .collect()
}

/// Lists each place where `actual` lacks or contradicts something that was recorded.
fn differences(
    place: &str,
    actual: &Value,
    recorded: &Value,
    tolerance: f64,
    found: &mut Vec<String>,
) {
    let mut compare_items = |actual: &[Value], recorded: &[Value]| {
        for (index, (actual, recorded)) in actual.iter().zip(recorded).enumerate() {
            differences(&format!("{place}[{index}]"), actual, recorded, tolerance, found);
        }
    };
    match (actual, recorded) {
        (Value::Array(items), Value::Object(list)) if list["list_length"] == items.len() => {
            compare_items(items, list["first"].as_array().unwrap());
        }
        (Value::Array(items), Value::Array(recorded)) if place.ends_with(".engines") => {
            found.extend(
                recorded
                    .iter()
                    .filter(|engine| !items.contains(engine))
                    .map(|engine| format!("{place} lacks {engine}")),
            );
        }
        (Value::Array(items), Value::Array(recorded)) if items.len() == recorded.len() => {
            compare_items(items, recorded)
        }
        (Value::Object(_), Value::Object(fields)) => {
            for (key, recorded) in fields {
                differences(&format!("{place}.{key}"), &actual[key], recorded, tolerance, found);
            }
        }
        (Value::String(line), Value::String(recorded))
            if line != recorded && parts(recorded).len() > 1 =>
        {
            differences(place, &parts(line).into(), &parts(recorded).into(), tolerance, found);
        }
        (Value::Number(number), Value::Number(recorded)) => {
            let [number, recorded] = [number, recorded].map(|number| number.as_f64().unwrap());
            let is_near = (number - recorded).abs() <= tolerance * recorded.abs().max(1.0);
            found.extend((!is_near).then(|| format!("{place} is {number}, not {recorded}")));
        }
        _ if actual == recorded => {}
        _ => found.push(format!(
            "{place} is {:.200}, not {:.200}",
            actual.to_string(),
            recorded.to_string()
        )),
    }
}

#[test]
fn every_command_recorded_from_f1fcac5_gives_what_it_gave() {
    check("f1fcac5");
}

#[test]
fn every_command_recorded_from_ed9805e_gives_what_it_gave() {
    check("ed9805e");
}

#[test]
fn every_command_recorded_from_6c38576_gives_what_it_gave() {
    check("6c38576");
}

fn check(release: &str) {
    let read = |name| {
        std::fs::read_to_string(format!(
            "{}/tests/released/{release}/{name}",
            env!("CARGO_MANIFEST_DIR")
        ))
        .unwrap()
    };
    let folder = Folder::with(&[
        ("project.ketgraph.json", &read("project.ketgraph.json")),
        ("large.tsv", &large_graph()),
        ("statements.tsv", include_str!("../released/6c38576/statements.tsv")),
    ]);
    let records: Vec<Value> = serde_json::from_str(&read("commands.json")).unwrap();
    let mut found = Vec::new();
    for record in &records {
        let command = record["command"].as_str().unwrap();
        let output = folder.run(command);
        let text = String::from_utf8(output.stdout).unwrap();
        let printed = serde_json::from_str(&text).unwrap_or_else(|_| text.split('\n').collect());
        // Training is in single precision, and its last digits differ between processors.
        let tolerance = if command.contains("--epochs") { 0.03 } else { 1e-8 };
        differences(
            &format!("{command}: status"),
            &output.status.code().into(),
            &record["status"],
            0.0,
            &mut found,
        );
        differences(
            &format!("{command}: printed"),
            &printed,
            &record["printed"],
            tolerance,
            &mut found,
        );
    }
    assert!(found.is_empty(), "{found:#?}");
    assert_eq!(records.len(), read("commands.txt").lines().count());
}
