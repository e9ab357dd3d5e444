//! What a control of the bench does, as part of a link. An empty value clears its setting.

use super::Setup;
use crate::quantum::bench::{Action, Block, MOST_BLOCKS};
use crate::settings::{AFTER, BLOCKS, Setting};

/// Stands for the number that is typed into a box.
pub const TYPED: &str = "*";

pub fn set(setting: &Setting, value: impl std::fmt::Display) -> String {
    format!("{}={value}", setting.key)
}

fn circuit(written: &str, after: usize) -> String {
    format!("{}&{}", set(&BLOCKS, written), set(&AFTER, after))
}

impl Setup<'_> {
    fn edited(&self, after: usize, edit: impl FnOnce(&mut Vec<Block>)) -> String {
        let mut blocks = self.blocks.clone();
        edit(&mut blocks);
        circuit(&Block::write_all(&blocks), after)
    }

    /// After the chosen block.
    pub(super) fn adding(&self, block: &Block) -> Option<String> {
        let has_room = self.blocks.len() < MOST_BLOCKS;
        has_room.then(|| self.edited(self.after + 1, |blocks| blocks.insert(self.after, block.clone())))
    }

    pub(super) fn moving(&self, places: isize) -> Option<String> {
        let from = self.after.checked_sub(1)?;
        let to = from.checked_add_signed(places).filter(|&to| to < self.blocks.len())?;
        Some(self.edited(to + 1, |blocks| blocks.swap(from, to)))
    }

    pub(super) fn removing(&self) -> Option<String> {
        let place = self.after.checked_sub(1)?;
        Some(self.edited(place, |blocks| drop(blocks.remove(place))))
    }

    pub(super) fn switching(&self) -> Option<String> {
        let place = self.after.checked_sub(1)?;
        Some(self.edited(self.after, |blocks| blocks[place].is_on ^= true))
    }

    /// There is a chosen block.
    pub(super) fn replacing(&self, action: Action) -> String {
        self.edited(self.after, |blocks| blocks[self.after - 1].action = action)
    }

    /// The same, with [`TYPED`] in place of the block's part at this place among its dots.
    pub(super) fn retyping(&self, part: usize) -> String {
        let written = Block::write_all(&self.blocks);
        let mut words: Vec<String> = written.split(',').map(String::from).collect();
        let mut parts: Vec<&str> = words[self.after].split('.').collect();
        parts[part] = TYPED;
        words[self.after] = parts.join(".");
        circuit(&words.join(","), self.after)
    }
}
