//! Projects, scenes, robots and settings, as files in a storage.

#[cfg(feature = "gui")]
pub mod buffer;
pub mod built_in;
pub mod bundle;
mod charset;
mod contents;
mod encoding;
mod files;
mod formats;
mod left_out;
mod manifest;
mod numbered;
mod problem;
#[cfg(feature = "gui")]
pub mod recovery;
#[cfg(feature = "gui")]
mod references;
#[cfg(feature = "gui")]
pub mod settings;
#[cfg(feature = "gui")]
mod toml_file;
#[cfg(feature = "gui")]
pub mod workspace;

pub use contents::{MANIFEST_FILE, Project, SCENE_FILE};
pub use encoding::Encoding;
pub use files::{Document, Files, MAX_FILE_MB, file_name, path_name, unreadable, unwritable};
pub use formats::{explain_scene, out_of_range, parse, place, read_model, read_scene, robot_file, to_text};
pub use left_out::{holds_program, reads_as_acl};
pub use manifest::Manifest;
pub use numbered::{free_name, numbered_names};
pub use problem::{Problem, problem};
