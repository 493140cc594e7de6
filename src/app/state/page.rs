//! What the workbench knows of the web page that it runs in.

#[derive(Clone, Debug)]
pub struct Page {
    address: String,
    /// The browser's own words for why it does not keep our files.
    storage_trouble: Option<String>,
}

impl Page {
    /// What is written into this folder, the browser downloads.
    pub const DOWNLOADS: &str = "Downloads";

    pub fn at(address: String) -> Self {
        Self {
            address,
            storage_trouble: None,
        }
    }

    pub fn address(&self) -> &str {
        &self.address
    }

    pub fn storage_trouble(&self) -> Option<&str> {
        self.storage_trouble.as_deref()
    }

    pub fn set_storage_trouble(&mut self, why: Option<String>) {
        self.storage_trouble = why;
    }
}
