//! The pace at which a step's frames play.

use ketgraph_settings::PaperStep;

const BEATS_TO_READ: u64 = 14;
/// Of step 3: the load, the spread and the first three swaps, which each have a sentence to read.
const SLOW_FRAMES_OF_SWAPS: u64 = 5;
const BEATS_A_FRAME: u64 = 2;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Playing {
    pub frame: u64,
    beats: u64,
}

impl Playing {
    pub fn at(frame: u64) -> Self {
        Self { frame, beats: 0 }
    }

    /// None once the step is over. `last` is its last frame.
    pub fn after_a_beat(self, step: PaperStep, last: u64, is_still: bool) -> Option<Self> {
        if is_still && self.frame < last {
            return Some(Self::at(last));
        }
        let slow_frames = if step == PaperStep::Evolve { SLOW_FRAMES_OF_SWAPS } else { 1 };
        let is_read = self.frame < slow_frames || self.frame >= last;
        let beats = self.beats + 1;
        if beats < if is_read { BEATS_TO_READ } else { BEATS_A_FRAME } {
            return Some(Self { beats, ..self });
        }
        (self.frame < last).then(|| Self::at(self.frame + 1))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn beats_by_frame(is_still: bool) -> Vec<usize> {
        let next = |now: &Playing| now.after_a_beat(PaperStep::Evolve, 7, is_still);
        let all: Vec<Playing> = std::iter::successors(Some(Playing::at(0)), next).collect();
        (0..=7).map(|frame| all.iter().filter(|now| now.frame == frame).count()).collect()
    }

    #[test]
    fn the_first_swaps_and_the_end_are_slow_and_reduced_motion_shows_only_the_end() {
        assert_eq!(beats_by_frame(false), [14, 14, 14, 14, 14, 2, 2, 14]);
        assert_eq!(beats_by_frame(true), [1, 0, 0, 0, 0, 0, 0, 14]);
    }
}
