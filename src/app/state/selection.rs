//! What the user has picked out, which the views highlight.

#[derive(Default)]
pub struct Selection {
    cube: Option<String>,
    position: Option<u32>,
}

impl Selection {
    pub fn cube(&self) -> Option<&str> {
        self.cube.as_deref()
    }

    pub fn select_cube(&mut self, name: Option<String>) {
        self.cube = name;
    }

    /// The slot of the position that is under the pointer or the cursor in the editor.
    pub fn position(&self) -> Option<u32> {
        self.position
    }

    pub fn select_position(&mut self, slot: Option<u32>) {
        self.position = slot;
    }
}
