//! The slider of a setting, where one helps. The table says which each has.

#[derive(Clone, Copy)]
pub enum Slider {
    None,
    Linear(Span),
    /// Powers of ten.
    Decades {
        from: f64,
        to: f64,
    },
    /// Up to the graph's largest singular value.
    UpToLargestValue,
}

/// Of a slider's positions.
#[derive(Clone, Copy, PartialEq)]
pub struct Span {
    pub from: f64,
    pub to: f64,
    pub step: f64,
}

impl Slider {
    pub const fn linear(from: f64, to: f64, step: f64) -> Self {
        Self::Linear(Span { from, to, step })
    }

    pub fn span(self, largest_value: impl FnOnce() -> Option<f64>) -> Option<Span> {
        match self {
            Self::None => None,
            Self::Linear(span) => Some(span),
            Self::Decades { from, to } => Some(Span { from, to, step: 0.5 }),
            Self::UpToLargestValue => {
                let largest = largest_value()?;
                let step = 10f64.powf((largest / 30.0).log10().floor());
                Some(Span { from: step, to: largest, step })
            }
        }
    }

    pub fn position(self, value: f64) -> f64 {
        if matches!(self, Self::Decades { .. }) { value.max(1e-300).log10() } else { value }
    }

    pub fn value(self, position: &str) -> String {
        match self {
            // Half a decade is 3.16, which reads better as 3.
            Self::Decades { .. } => {
                ketgraph_base::text::to_digits(10f64.powf(position.parse().unwrap_or(0.0)), 1)
                    .to_string()
            }
            _ => position.into(),
        }
    }
}
