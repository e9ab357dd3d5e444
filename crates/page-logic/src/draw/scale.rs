//! From values to pixels and back, with round ticks.

use ketgraph_messages::figure::Axis;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale {
    logarithmic: bool,
    /// The ends, as powers of ten on a logarithmic axis.
    low: f64,
    high: f64,
    pub pixels: [f64; 2],
}

impl Scale {
    pub(super) fn new(
        axis: &Axis,
        values: &mut dyn Iterator<Item = f64>,
        pixels: [f64; 2],
    ) -> Self {
        let mut scale = Self {
            logarithmic: axis.logarithmic,
            low: f64::INFINITY,
            high: f64::NEG_INFINITY,
            pixels,
        };
        for value in values.chain(axis.includes.iter().copied()) {
            let value = scale.linear(value);
            if value.is_finite() {
                scale.low = scale.low.min(value);
                scale.high = scale.high.max(value);
            }
        }
        if scale.low > scale.high {
            scale.low = 0.0;
            scale.high = 1.0;
        } else if scale.high - scale.low <= 1e-12 * scale.high.abs().max(1.0) {
            scale.high = scale.low + scale.low.abs().max(1.0);
        }
        scale
    }

    fn linear(&self, value: f64) -> f64 {
        if self.logarithmic { value.log10() } else { value }
    }

    pub(super) fn shows(&self, value: f64) -> bool {
        self.linear(value).is_finite()
    }

    /// Values beyond the axis land on its end.
    pub(super) fn pixel(&self, value: f64) -> f64 {
        let fraction = ((self.linear(value) - self.low) / (self.high - self.low)).clamp(0.0, 1.0);
        self.pixels[0] + fraction * (self.pixels[1] - self.pixels[0])
    }

    pub fn value(&self, pixel: f64) -> f64 {
        let fraction =
            ((pixel - self.pixels[0]) / (self.pixels[1] - self.pixels[0])).clamp(0.0, 1.0);
        let linear = self.low + fraction * (self.high - self.low);
        if self.logarithmic { 10f64.powf(linear) } else { linear }
    }

    /// Round values about `spacing` pixels apart.
    pub(super) fn ticks(&self, spacing: f64) -> Vec<f64> {
        let rough =
            (self.high - self.low) * spacing / (self.pixels[1] - self.pixels[0]).abs().max(spacing);
        let multiples = |step: f64| {
            let first = (self.low / step - 1e-9).ceil() as i64;
            let last = (self.high / step + 1e-9).floor() as i64;
            (first..=last).take(50).map(move |multiple| multiple as f64 * step)
        };
        if !self.logarithmic {
            let decade = 10f64.powf(rough.log10().floor());
            let step = [1.0, 2.0, 5.0]
                .into_iter()
                .find(|lead| lead * decade >= 0.8 * rough)
                .unwrap_or(10.0);
            return multiples(step * decade).collect();
        }
        if rough > 0.34 {
            return multiples(rough.ceil()).map(|power| 10f64.powf(power)).collect();
        }
        let decades = self.low.floor() as i32..=self.high.floor() as i32;
        let candidates =
            decades.flat_map(|power| [1.0, 2.0, 5.0].map(|lead| lead * 10f64.powi(power)));
        candidates
            .filter(|value| (self.low - 1e-9..=self.high + 1e-9).contains(&value.log10()))
            .collect()
    }
}
