//! Our TOML files: the format version, and errors that point at the key.

use std::path::Path;
use std::sync::Arc;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::{Files, Problem, problem};
use crate::cell::{Scene, SceneError};
use crate::lang::{Diagnostic, Message, Place, SourceFile, Span, msg};
use crate::robot::{BUILT_IN, Model};

pub const FORMAT: u32 = 1;

/// A file that has been through a word processor gets a second try, with its quotes and blanks made plain.
pub fn parse<T: DeserializeOwned>(file: &Arc<SourceFile>) -> Result<T, Problem> {
    parse_exactly(file).or_else(|problem| {
        let plain = file
            .text()
            .replace(['“', '”', '„'], "\"")
            .replace(['‘', '’'], "'")
            .replace(['\u{A0}', '\u{202F}'], " ");
        if plain == file.text() {
            Err(problem)
        } else {
            parse_exactly(&SourceFile::new(&file.name, plain))
        }
    })
}

fn parse_exactly<T: DeserializeOwned>(file: &Arc<SourceFile>) -> Result<T, Problem> {
    #[derive(Deserialize)]
    struct Versioned {
        format: Option<toml::Spanned<i64>>,
    }

    let at = |message: Message, bytes: Option<std::ops::Range<usize>>| {
        Box::new(Diagnostic::error(message).at(bytes.map(|bytes| place(file, bytes))))
    };
    let malformed = |error: toml::de::Error| {
        at(
            msg!("bad-file_toml", path = &file.name, why = error.message()),
            error.span(),
        )
    };
    // The version comes first: a newer file should be called newer, not full of unknown keys.
    match toml::from_str::<Versioned>(file.text()).map_err(malformed)?.format {
        None => Err(problem(msg!("bad-file_no-format", path = &file.name, format = FORMAT))),
        Some(format) if *format.get_ref() != i64::from(FORMAT) => {
            let message = msg!(
                "bad-file_format",
                path = &file.name,
                found = format.to_string(),
                format = FORMAT
            );
            Err(at(message, Some(format.span())))
        }
        Some(_) => toml::from_str(file.text()).map_err(malformed),
    }
}

pub fn place(file: &Arc<SourceFile>, bytes: std::ops::Range<usize>) -> Place {
    let (line, start) = file.locate(bytes.start);
    Place::new(
        file,
        line,
        Span {
            start,
            end: (start + bytes.len()).min(file.line(line).len()).max(start),
        },
    )
}

pub fn to_text(value: &impl Serialize) -> Result<String, Problem> {
    toml::to_string(value).map_err(|error| problem(msg!("bad-file_toml", path = "", why = error.to_string())))
}

pub fn read_scene(file: &Arc<SourceFile>) -> Result<Arc<Scene>, Problem> {
    let scene: Scene = parse(file)?;
    scene
        .validate()
        .map_err(|error| problem(msg!("bad-file_value", path = &file.name, why = explain_scene(error))))?;
    Ok(Arc::new(scene))
}

pub fn explain_scene(error: SceneError) -> Message {
    match error {
        SceneError::TooMany => msg!("scene-too-many", most = crate::cell::MAX_OBJECTS),
        SceneError::Unnamed => msg!("scene-unnamed"),
        SceneError::SameName(name) => msg!("scene-same-name", name = name),
        SceneError::Range {
            object,
            field,
            least,
            most,
        } => {
            msg!(
                "scene-object",
                name = object,
                why = out_of_range(field.key(), least, most)
            )
        }
        SceneError::Drive(name) => msg!("scene-drive", name = name),
        SceneError::Sloped(name) => msg!("scene-sloped", name = name),
        SceneError::SameAxis(first, second) => msg!("scene-same-axis", first = first, second = second),
        SceneError::InTable(name) => msg!("scene-in-table", name = name),
        SceneError::Overlap(first, second) => msg!("scene-overlap", first = first, second = second),
    }
}

pub fn out_of_range(key: &str, least: f64, most: f64) -> Message {
    msg!(
        "key-range",
        key = key,
        least = least.to_string(),
        most = most.to_string()
    )
}

/// `robot` is a built-in model's name, or a file relative to `folder`.
pub fn read_model(files: &Files, robot: &str, folder: &Path) -> Result<Arc<Model>, Problem> {
    if let Some(&(name, text)) = BUILT_IN.iter().find(|(name, _)| name.eq_ignore_ascii_case(robot)) {
        return parse_model(&SourceFile::new(name, text));
    }
    let path = folder.join(robot);
    if !files.exists(&path) {
        let known = BUILT_IN.map(|(name, _)| name).join(", ");
        return Err(problem(msg!("unknown-robot", name = robot, known = known)));
    }
    parse_model(&files.read_text(&path)?.source)
}

/// A copy of the file that `robot` names, as `robot.toml`. `None` for a built-in model.
pub fn robot_file(files: &Files, robot: &str, folder: &Path) -> Result<Option<Arc<SourceFile>>, Problem> {
    if BUILT_IN.iter().any(|(name, _)| name.eq_ignore_ascii_case(robot)) {
        return Ok(None);
    }
    // Whatever else a stranger's project may name must not be passed on.
    read_model(files, robot, folder)?;
    let source = files.read_text(&folder.join(robot))?.source;
    Ok(Some(SourceFile::new("robot.toml", source.text())))
}

pub fn default_model() -> Result<Arc<Model>, Problem> {
    let (name, text) = BUILT_IN[0];
    parse_model(&SourceFile::new(name, text))
}

fn parse_model(file: &Arc<SourceFile>) -> Result<Arc<Model>, Problem> {
    let model: Model = parse(file)?;
    if let Err(error) = model.validate() {
        let why = out_of_range(error.key, error.least, error.most);
        return Err(problem(msg!("bad-file_value", path = &file.name, why = why)));
    }
    Ok(Arc::new(model))
}
