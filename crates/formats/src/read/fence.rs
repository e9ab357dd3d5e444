//! Text that was pasted with the Markdown fence round it.

use super::collector::Collector;

const FENCES: [&str; 2] = ["```", "~~~"];
/// Such as “Here are the facts:”.
const MOST_LINES_ABOVE: usize = 5;

fn is_fence(line: &str) -> bool {
    FENCES.iter().any(|fence| {
        line.trim().strip_prefix(fence).is_some_and(|rest| !rest.trim().contains([' ', '\t', ',']))
    })
}

/// What stands inside the fences. Every line keeps its number.
pub fn taken_off(text: String, collector: &mut Collector) -> String {
    // A fence inside a quoted label, or in a row of a table, belongs to the data.
    let is_prose = |line: &&str| !line.contains(['"', '\t', '<', '{']) && !line.contains("'''");
    if !text.lines().take(MOST_LINES_ABOVE + 1).take_while(is_prose).any(is_fence) {
        return text;
    }
    let mut inside = String::new();
    let mut is_inside = false;
    let mut has_prose = false;
    for line in text.lines() {
        if is_fence(line) {
            is_inside = !is_inside;
        } else if is_inside {
            inside.push_str(line);
        } else {
            has_prose |= !line.trim().is_empty();
        }
        inside.push('\n');
    }
    if has_prose {
        collector.warn("only what stands inside its Markdown fence is read.");
    }
    inside
}
