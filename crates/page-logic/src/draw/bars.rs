//! Named horizontal bars.

use super::Scale;
use super::canvas::{Canvas, fitted, text_width};
use super::plot::horizontal_axis;
use ketgraph_base::text;
use ketgraph_messages::figure::{Bars, Mark, Tone};

const ROW: f64 = 20.0;

pub fn draw(canvas: &mut Canvas, bars: &Bars) {
    let tones = bars.legend.iter().map(|(name, tone)| (name.as_str(), Mark::Columns, *tone));
    canvas.legend(tones.chain(bars.marker.as_deref().map(|name| (name, Mark::Dots, Tone::Ink))));
    let top = canvas.bottom + 6.0;
    let floor = top + ROW * bars.bars.len() as f64 + 2.0;
    let label_width = bars
        .bars
        .iter()
        .map(|bar| text_width(&bar.label))
        .fold(0.0, f64::max)
        .min(0.48 * canvas.width);
    let ends = [label_width + 8.0, canvas.width - 12.0];
    let mut values = bars.bars.iter().flat_map(|bar| [bar.value].into_iter().chain(bar.marker));
    let x = Scale::new(&bars.axis, &mut values, ends);
    for tick in x.ticks(64.0) {
        canvas.line("grid", &[[x.pixel(tick), top], [x.pixel(tick), floor]]);
    }
    for (index, bar) in bars.bars.iter().enumerate() {
        let y = top + ROW * (index as f64 + 0.5);
        let mut tip = format!("{}. {}: {}", bar.label, bars.axis.title, text::number(bar.value));
        if let (Some(name), Some(value)) = (&bars.marker, bar.marker) {
            tip += &format!("; {name}: {}", text::number(value));
        }
        canvas.tipped(&tip, |canvas| {
            canvas.text("end", [label_width + 1.0, y], &fitted(&bar.label, label_width));
            canvas.rectangle(
                bar.tone.name(),
                [x.pixel(0.0), y - 6.5],
                [x.pixel(bar.value), y + 6.5],
            );
            if let Some(value) = bar.marker {
                canvas.circle("ink ringed", [x.pixel(value), y], 4.0);
            }
            canvas.rectangle("hit", [0.0, y - ROW / 2.0], [canvas.width, y + ROW / 2.0]);
        });
    }
    horizontal_axis(canvas, &x, ends, floor, &bars.axis.title, false);
}
