//! When errors make a ranking fail: measured on a small circuit, and estimated for a large one.
//!
//! The ranking is as clear as the lead of its best new answer over the next. It counts as failed
//! once that lead is gone, or takes a hundred times the shots to be seen.

use crate::quantum::program::Errors;

pub const FAILING_FACTOR: f64 = 100.0;
/// For a rotation of the qRAM tree: a Toffoli gate to reach its node, and its own controlled turn.
pub const CNOTS_PER_GATE: f64 = 8.0;
const LEAST_ERROR: f64 = 1e-30;

/// The probabilities that a shot shows the best new answer, and the next.
#[derive(Clone, Copy)]
pub struct Lead(pub [f64; 2]);

impl Lead {
    /// Until the lead stands two standard deviations clear.
    pub fn shots_needed(self) -> f64 {
        let [best, next] = self.0;
        if best > next { 4.0 * (best + next) / (best - next).powi(2) } else { f64::INFINITY }
    }

    /// An estimate, as if any error made every one of the `measured` bits random.
    pub fn after(self, errors: Errors, cnots: f64, measured: u32) -> Self {
        let spared =
            (cnots * (-errors.gate).ln_1p()).exp() * (1.0 - errors.readout).powi(measured as i32);
        Self(
            self.0.map(|probability| {
                spared * probability + (1.0 - spared) / 2f64.powi(measured as i32)
            }),
        )
    }
}

/// The gate error at which the ranking fails, by bisection. None if it fails without any, or never.
pub fn failing_error(perfect: Lead, lead_at: &dyn Fn(f64) -> Lead) -> Option<f64> {
    let fails = |error| lead_at(error).shots_needed() >= FAILING_FACTOR * perfect.shots_needed();
    let mut bearable = LEAST_ERROR;
    let mut failing = 0.999;
    if fails(bearable) || !fails(failing) {
        return None;
    }
    while failing > 1.02 * bearable {
        let middle = (bearable * failing).sqrt();
        *(if fails(middle) { &mut failing } else { &mut bearable }) = middle;
    }
    Some((bearable * failing).sqrt())
}

#[cfg(test)]
mod tests {
    use super::*;
    use ketgraph_graph::testing::assert_close;

    #[test]
    fn a_wide_circuit_fails_when_one_shot_in_a_hundred_is_spared() {
        let lead = Lead([0.03, 0.01]);
        let failing =
            failing_error(lead, &|gate| lead.after(Errors { gate, readout: 0.0 }, 1e9, 40))
                .unwrap();
        assert_close(
            &[lead.shots_needed() / 400.0, failing * 1e9 / 100f64.ln()],
            &[1.0, 1.0],
            0.011,
        );
    }
}
