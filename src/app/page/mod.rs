//! The workbench's side of a web page. The other side is the scripts in `web/`, and the two talk in JSON.
//!
//! Nothing here needs a browser, so it is tested like the rest. `host/web.rs` carries the messages.

mod bridge;
mod input;
mod port;
mod protocol;

pub use bridge::Bridge;
pub use input::PageInput;
pub use protocol::{News, Request};
