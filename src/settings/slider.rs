//! The slider of a setting, where one helps.

use super::Setting;

#[derive(Clone, Copy)]
pub enum Slider {
    None,
    /// From, to, step.
    Linear(f64, f64, f64),
    /// Powers of ten, from and to.
    Decades(f64, f64),
    /// Up to the graph's largest singular value.
    UpToLargestValue,
}

impl Slider {
    pub fn of(setting: &Setting) -> Self {
        match setting.key {
            "clock" => Self::Linear(1.0, 10.0, 1.0),
            "copies" => Self::Decades(1.0, 10.0),
            "shots" | "samples" => Self::Decades(0.0, 7.0),
            "degree" => Self::Linear(20.0, 1000.0, 20.0),
            "gate-error" | "readout-error" => Self::Decades(-4.0, -0.5),
            "router-error" => Self::Decades(-6.0, -2.0),
            "target" => Self::Linear(0.05, 0.95, 0.05),
            "rounds" => Self::Linear(0.0, 30.0, 1.0),
            "component" => Self::Linear(1.0, 24.0, 1.0),
            "swaps" => Self::Decades(0.5, 3.0),
            "growth" => Self::Linear(0.0, 0.5, 0.01),
            "tau" => Self::UpToLargestValue,
            _ => Self::None,
        }
    }

    /// Of its positions: from, to, step.
    pub fn span(self, largest_value: impl FnOnce() -> Option<f64>) -> Option<[f64; 3]> {
        match self {
            Self::None => None,
            Self::Linear(from, to, step) => Some([from, to, step]),
            Self::Decades(from, to) => Some([from, to, 0.5]),
            Self::UpToLargestValue => {
                let largest = largest_value()?;
                let step = 10f64.powf((largest / 30.0).log10().floor());
                Some([step, largest, step])
            }
        }
    }

    #[cfg(feature = "page")]
    pub fn position(self, value: f64) -> f64 {
        if matches!(self, Self::Decades(..)) { value.max(1e-300).log10() } else { value }
    }

    pub fn value(self, position: &str) -> String {
        match self {
            // Half a decade is 3.16, which reads better as 3.
            Self::Decades(..) => {
                format!("{:.0e}", 10f64.powf(position.parse().unwrap_or(0.0))).parse::<f64>().unwrap_or(1.0).to_string()
            }
            _ => position.into(),
        }
    }
}
