//! Part 5: shots fall down a chute. Two gates turn some aside, and the rest pile up on their
//! answers.

use super::fact_mark;
use crate::draw::canvas::{Canvas, fitted, text_width};
use ketgraph_base::text;
use ketgraph_graph::Status;
use ketgraph_messages::figure::run_picture::{RunPicture, ShotTally};

const CHUTE: f64 = 9.0;
const LEFT: f64 = 26.0;

pub fn draw(canvas: &mut Canvas, picture: &RunPicture, is_tall: bool) -> String {
    let tally = &picture.shots;
    let counts = &tally.counts;
    let total: f64 = counts.iter().sum();
    let (gate_step, answer_step) = if is_tall {
        (58.0, (290.0 / (tally.answers.len() + 1) as f64).min(48.0))
    } else {
        (38.0, 33.0)
    };
    let answers_top = 30.0 + 2.0 * gate_step + 26.0;
    let height = |bin: usize| match bin {
        ShotTally::LOST_AT_FLAG => 30.0 + 0.6 * gate_step,
        ShotTally::LOST_AT_PREDICATE => 30.0 + 1.6 * gate_step,
        ShotTally::OTHER_ANSWERS => answers_top + answer_step * (tally.answers.len() as f64 + 0.6),
        answer => answers_top + answer_step * ((answer - ShotTally::FIRST_ANSWER) as f64 + 0.6),
    };
    let bottom = height(ShotTally::OTHER_ANSWERS);
    canvas.line("chute", &[[CHUTE, 6.0], [CHUTE, bottom]]);
    canvas.text(
        "strong large",
        [LEFT, 10.0],
        &format!("{} shot{}", text::count(total), if total == 1.0 { "" } else { "s" }),
    );
    let bar = |canvas: &mut Canvas,
               bin: usize,
               name: &str,
               [bar_class, text_class]: [&str; 2],
               most: f64| {
        let y = height(bin);
        let count = text::count(counts[bin]);
        canvas.line("chute", &[[CHUTE, y], [LEFT, y]]);
        canvas.text(
            text_class,
            [LEFT, y - 15.0],
            &fitted(name, 1.08 * (canvas.width - LEFT - text_width(&count)) - 8.0),
        );
        canvas.text(&format!("end {text_class}"), [canvas.width, y - 15.0], &count);
        canvas.rectangle("band", [LEFT, y - 5.0], [canvas.width, y + 5.0]);
        canvas.rectangle(
            bar_class,
            [LEFT, y - 5.0],
            [LEFT + (canvas.width - LEFT) * counts[bin] / most, y + 5.0],
        );
    };
    let predicate = &picture.neighbourhood.predicate;
    let gates = [
        (ShotTally::LOST_AT_FLAG, "lost: failed the filter".into()),
        (ShotTally::LOST_AT_PREDICATE, format!("lost: not about “{predicate}”")),
    ];
    for (bin, name) in gates {
        let tip = format!("{name}: {}", text::count(counts[bin]));
        let value = counts[bin].to_string();
        canvas.group(&[("data-tip", &tip), ("data-lost", &value)], |canvas| {
            bar(canvas, bin, &name, ["grey", "soft"], total.max(8.0))
        });
    }
    canvas.line("grid", &[[LEFT, answers_top - 22.0], [canvas.width, answers_top - 22.0]]);
    canvas.text("soft small", [LEFT, answers_top - 11.0], "the rest, on a larger scale:");
    let most = counts[ShotTally::OTHER_ANSWERS..].iter().copied().fold(4.0, f64::max);
    for (bin, answer) in (ShotTally::FIRST_ANSWER..).zip(&tally.answers) {
        let is_guess = picture.neighbourhood.guess.as_ref() == Some(answer);
        let (note, classes) = match answer.status {
            Status::Known => (" (known)", ["soft", "soft"]),
            _ if is_guess => (" ← the guess", ["blue", "strong"]),
            Status::HeldOut => (" (hidden answer)", ["blue pale", ""]),
            _ => ("", ["blue pale", ""]),
        };
        let name = format!(
            "{}{note}",
            fitted(&answer.object, canvas.width - LEFT - 24.0 - 0.9 * text_width(note))
        );
        fact_mark(canvas, answer, Some(("shots", counts[bin])), |canvas| {
            bar(canvas, bin, &name, classes, most)
        });
    }
    bar(canvas, ShotTally::OTHER_ANSWERS, "all others together", ["grey", "soft"], most);
    canvas.bottom = bottom + 10.0;
    let kept: f64 = counts[ShotTally::OTHER_ANSWERS..].iter().sum();
    format!("Of {} shots, {} show an answer.", text::count(total), text::count(kept))
}
