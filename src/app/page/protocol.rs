//! The messages between the workbench and the page's scripts.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::input::PageInput;

/// What the page knows before the workbench starts.
#[derive(Debug, Deserialize)]
pub struct Boot {
    pub address: String,
    pub link: Option<String>,
    /// The project that this tab had open before it was reloaded.
    pub project: Option<String>,
    /// All that the browser keeps, in the order in which it was written.
    pub files: Vec<PageFile>,
    /// Whether the browser has Web Serial.
    #[serde(default)]
    pub has_serial: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub struct PageFile {
    pub path: String,
    /// `None` if it has been removed.
    pub bytes: Option<Base64>,
}

/// From the page.
#[derive(Debug, Deserialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum News {
    Input {
        input: PageInput,
    },
    /// Another tab has changed these.
    Changed {
        files: Vec<PageFile>,
    },
    /// Two tabs have saved a file at the same moment. The other one's is kept under another name.
    Clash {
        path: String,
        beside: String,
    },
    Storage {
        trouble: Option<String>,
    },
    Upload {
        files: Vec<PageFile>,
        dropped: bool,
    },
    UploadTooLarge {
        name: String,
    },
    UploadUnreadable {
        name: String,
        why: String,
    },
    Link {
        fragment: String,
    },
    PortOpened,
    PortReceived {
        bytes: Base64,
    },
    PortFailed {
        why: String,
    },
    /// The user chose no port.
    PortDeclined,
    /// A newer version of the site has been fetched.
    Updated,
    /// `scorbot.run()`
    Run {
        id: u32,
    },
}

/// To the page.
#[derive(Debug, PartialEq, Serialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum Request {
    /// To be kept all together or not at all.
    Store {
        files: Vec<PageFile>,
    },
    Download {
        name: String,
        bytes: Base64,
    },
    Pick {
        folder: bool,
    },
    Copy {
        text: String,
    },
    Paste,
    /// Whether a text field has the focus, and so a touch screen should show its keyboard.
    Typing {
        on: bool,
    },
    Title {
        title: String,
        project: Option<String>,
    },
    /// Asks the user for a serial port.
    OpenPort {
        baud: u32,
    },
    WritePort {
        bytes: Base64,
    },
    ClosePort,
    Ready,
    Report {
        id: u32,
        json: String,
    },
    NoReport {
        id: u32,
        why: String,
    },
    /// The workbench has stopped.
    Failed {
        why: String,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Base64(pub Vec<u8>);

impl Serialize for Base64 {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&STANDARD.encode(&self.0))
    }
}

impl<'de> Deserialize<'de> for Base64 {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let bytes = STANDARD.decode(String::deserialize(deserializer)?);
        bytes.map(Self).map_err(serde::de::Error::custom)
    }
}
