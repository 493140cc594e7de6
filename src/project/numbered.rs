//! Looking for a name that is not taken.

/// `stem`, `stem-2`, `stem-3` and so on.
pub fn numbered_names(stem: &str) -> impl Iterator<Item = String> {
    let numbered = (2_u32..).map(move |number| format!("{stem}-{number}"));
    std::iter::once(stem.to_owned()).chain(numbered)
}

/// The first of those names, with `ending` after it, that `is_taken` does not claim.
pub fn free_name(stem: &str, ending: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let mut names = numbered_names(stem).map(|name| name + ending);
    names.find(|name| !is_taken(name)).unwrap_or_default()
}
