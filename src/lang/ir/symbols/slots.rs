//! Where in memory the values behind a name are.

/// A run of slots: one for a single value, or an array's worth.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Slots {
    pub first: u32,
    /// `None` for a single value, which takes no index.
    pub length: Option<u32>,
}

impl Slots {
    pub fn count(self) -> u32 {
        self.length.unwrap_or(1)
    }

    pub fn all(self) -> std::ops::Range<u32> {
        self.first..self.first + self.count()
    }

    pub fn range(self) -> std::ops::Range<usize> {
        self.first as usize..(self.first + self.count()) as usize
    }

    /// The slot of an element, counted from 1.
    #[inline]
    pub fn element(self, index: i32) -> Option<u32> {
        let offset = index.wrapping_sub(1) as u32;
        (offset < self.count()).then(|| self.first + offset)
    }

    /// `name`, or `name[index]` for a slot of an array.
    pub fn spell(self, name: &str, slot: u32) -> String {
        self.length
            .map_or_else(|| name.to_owned(), |_| format!("{name}[{}]", slot - self.first + 1))
    }

    /// `name`, or `name[length]` for an array.
    pub fn declare(self, name: &str) -> String {
        self.spell(name, self.first + self.count() - 1)
    }
}
