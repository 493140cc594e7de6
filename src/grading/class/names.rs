//! What the names in a download say: whose a file is, and which version.

use super::Student;

/// What the topmost name in a path says.
#[derive(Debug, PartialEq, Eq)]
pub struct Owner<'a> {
    pub student: Student,
    /// The name that the student gave it. Empty for a folder that is the student's whole.
    pub own_name: &'a str,
    /// A platform made the name, so it is surely somebody's work.
    pub is_from_platform: bool,
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn from_platform<'a>(name: &str, id: &str, own_name: &'a str) -> Owner<'a> {
    Owner {
        student: Student {
            name: name.to_owned(),
            id: id.to_owned(),
        },
        own_name,
        is_from_platform: true,
    }
}

/// `Ana Ruiz_123_assignsubmission_file_`, perhaps with a file's name after it.
fn moodle(name: &str) -> Option<Owner<'_>> {
    let (who, kind) = name.split_once("_assignsubmission_")?;
    let (who, id) = who.rsplit_once('_').filter(|(_, id)| is_number(id))?;
    Some(from_platform(
        who,
        id,
        kind.split_once('_').map_or("", |(_, own_name)| own_name),
    ))
}

/// `ruizana_LATE_12_345_main-1.acl`: the first number is the student's, and the second the file's.
fn canvas(name: &str) -> Option<Owner<'_>> {
    name.match_indices('_').find_map(|(at, _)| {
        let (id, rest) = name[at + 1..].split_once('_')?;
        // A text or a link that was typed in has no file number.
        let is_typed = ["text.html", "link.html"].contains(&rest);
        let (file_id, own_name) = if is_typed { (id, rest) } else { rest.split_once('_')? };
        let who = name[..at]
            .strip_suffix("_LATE")
            .or_else(|| name[..at].strip_suffix("_late"))
            .unwrap_or(&name[..at]);
        let is_id = |text: &str| is_number(text) && !text.starts_with('0');
        (is_id(id) && is_id(file_id) && !who.is_empty()).then(|| from_platform(who, id, own_name))
    })
}

pub fn owner(name: &str, is_folder: bool) -> Owner<'_> {
    let plain = || {
        let (who, own_name) = if is_folder {
            (name, "")
        } else {
            (Version::of(name, false).stem, name)
        };
        Owner {
            student: Student {
                name: who.to_owned(),
                id: String::new(),
            },
            own_name,
            is_from_platform: false,
        }
    };
    moodle(name)
        .or_else(|| canvas(name).filter(|_| !is_folder))
        .unwrap_or_else(plain)
}

/// A file's name, taken apart: `main (2).acl` is version 2 of `main`.
#[derive(Debug, PartialEq, Eq)]
pub struct Version<'a> {
    pub stem: &'a str,
    pub number: u32,
    pub extension: String,
}

impl<'a> Version<'a> {
    /// Canvas numbers a file that is handed in again as `main-1.acl`. Elsewhere that is another program.
    pub fn of(name: &'a str, has_dashed_versions: bool) -> Self {
        let (mut stem, extension) = name.rsplit_once('.').unwrap_or((name, ""));
        let mut number = 0_u32;
        loop {
            let bracketed = stem.strip_suffix(')').and_then(|rest| rest.rsplit_once('('));
            let dashed = stem.rsplit_once('-').filter(|_| has_dashed_versions);
            let Some((shorter, digits)) = bracketed
                .or(dashed)
                .filter(|(rest, digits)| !rest.is_empty() && is_number(digits))
            else {
                return Self {
                    stem,
                    number,
                    extension: extension.to_lowercase(),
                };
            };
            stem = shorter.trim_end();
            number = number.saturating_add(digits.parse().unwrap_or(u32::MAX));
        }
    }
}

/// What operating systems and office programs leave lying about.
pub fn is_litter(name: &str) -> bool {
    let is_hidden = name.starts_with('.') && name != "..";
    is_hidden
        || name.starts_with("~$")
        || ["__macosx", "thumbs.db", "desktop.ini"].contains(&name.to_lowercase().as_str())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_platforms_names_give_the_student_and_the_file() {
        let names = [
            (
                "Ana_María Ruiz_123_assignsubmission_file_",
                true,
                ["Ana_María Ruiz", "123", ""],
            ),
            ("Li_9_assignsubmission_file", true, ["Li", "9", ""]),
            (
                "Li_9_assignsubmission_file_my_lab.acl",
                false,
                ["Li", "9", "my_lab.acl"],
            ),
            (
                "de_la_rosa_LATE_12_345_lab_1_2_b.acl",
                false,
                ["de_la_rosa", "12", "lab_1_2_b.acl"],
            ),
            ("bo (2).acl", false, ["bo", "", "bo (2).acl"]),
            ("ed_16_text.html", false, ["ed", "16", "text.html"]),
            (
                "lab_2024_01_eve.acl",
                false,
                ["lab_2024_01_eve", "", "lab_2024_01_eve.acl"],
            ),
            ("group_1_2_b", true, ["group_1_2_b", "", ""]),
        ];
        for (name, is_folder, expected) in names {
            let Owner { student, own_name, .. } = owner(name, is_folder);
            assert_eq!([student.name.as_str(), &student.id, own_name], expected);
        }
    }
}
