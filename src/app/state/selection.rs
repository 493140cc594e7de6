//! What the user has picked out, which the views highlight.

use crate::app::items::Item;

#[derive(Default)]
pub struct Selection {
    item: Option<Item>,
    position: Option<u32>,
}

impl Selection {
    pub fn item(&self) -> Option<Item> {
        self.item
    }

    pub fn select(&mut self, item: Option<Item>) {
        self.item = item;
    }

    /// The slot of the position that is under the pointer or the cursor in the editor.
    pub fn position(&self) -> Option<u32> {
        self.position
    }

    pub fn select_position(&mut self, slot: Option<u32>) {
        self.position = slot;
    }
}
