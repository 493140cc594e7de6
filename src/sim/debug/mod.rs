//! Stopping a simulation, going back in it, and looking ahead. None of it changes what the simulation does.

mod curves;
mod history;
mod preview;
mod stops;
mod timeline;
mod track;
mod tracked;

pub use curves::Sample;
pub use history::History;
pub use preview::{Ending, Preview, Previewing};
pub use stops::{Breakpoint, PauseReason, RunTarget, StopMonitor, Stops, Watch};
pub use timeline::{EndingCause, Lane, LaneEntry, Marker, MarkerKind, RunEnding, SharedTimeline, Timeline};
pub use track::Track;
pub use tracked::Moment;
