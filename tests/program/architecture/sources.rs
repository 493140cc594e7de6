//! The library's source files, and what each one imports.

use std::collections::BTreeMap;
use std::path::PathBuf;

use syn::visit::Visit;
use syn::{Item, UseTree, Visibility};

use crate::support::{files_in, root};

/// A path below `crate`, such as `["lang", "syntax", "lexer"]`.
pub type ModulePath = Vec<String>;

/// A file, without its tests.
pub struct Source {
    pub path: PathBuf,
    pub text: String,
    pub syntax: syn::File,
}

pub struct Sources(pub BTreeMap<ModulePath, Source>);

impl Sources {
    pub fn read() -> Self {
        let folder = root().join("src");
        let mut sources = BTreeMap::new();
        for path in files_in(&folder) {
            let stem = path.strip_prefix(&folder).unwrap().with_extension("");
            let parts = stem.iter().map(|part| part.to_str().unwrap().to_owned());
            let module: ModulePath = parts.filter(|part| part != "mod").collect();
            if path.extension().unwrap() != "rs" || module.iter().any(|part| part == "tests" || part == "testing") {
                continue;
            }
            let whole = std::fs::read_to_string(&path).unwrap().replace('\r', "");
            let text = whole.split("#[cfg(test)]\nmod tests {").next().unwrap().to_owned();
            let syntax = syn::parse_file(&text).unwrap();
            sources.insert(module, Source { path, text, syntax });
        }
        Self(sources)
    }

    /// The files of a top-level module.
    pub fn within<'a>(&'a self, top: &'a str) -> impl Iterator<Item = (&'a ModulePath, &'a Source)> {
        self.0.iter().filter(move |(module, _)| module[0] == top)
    }

    /// The files that define what a file uses. To re-export a name is not to use it.
    pub fn imports(&self, module: &ModulePath) -> Vec<ModulePath> {
        let mut mentions = Mentions::default();
        mentions.visit_file(&self.0[module].syntax);
        let homes = mentions.0.iter().filter_map(|path| self.home(module, path));
        homes.filter(|home| home != module).collect()
    }

    /// The file that defines what `path` means in the file `from`, if that is one of ours.
    fn home(&self, from: &ModulePath, path: &[String]) -> Option<ModulePath> {
        let mut module = from.clone();
        for (index, name) in path.iter().enumerate() {
            let child = [module.as_slice(), std::slice::from_ref(name)].concat();
            match name.as_str() {
                "crate" => module.clear(),
                "super" => _ = module.pop(),
                "self" => {}
                _ if self.0.contains_key(&child) => module = child,
                _ if index == 0 => return None,
                _ => {
                    let mut passed_on = used_by(self.0.get(&module)?).into_iter();
                    return match passed_on.find(|used| used.last() == Some(name)) {
                        Some(used) => self.home(&module, &used),
                        None => Some(module),
                    };
                }
            }
        }
        Some(module).filter(|module| !module.is_empty())
    }
}

/// Every path in a file's `use` items.
fn used_by(source: &Source) -> Vec<Vec<String>> {
    let mut paths = Vec::new();
    for item in &source.syntax.items {
        if let Item::Use(item) = item {
            flatten(&item.tree, Vec::new(), &mut paths);
        }
    }
    paths
}

fn flatten(tree: &UseTree, mut path: Vec<String>, paths: &mut Vec<Vec<String>>) {
    match tree {
        UseTree::Path(step) => {
            path.push(step.ident.to_string());
            flatten(&step.tree, path, paths);
        }
        UseTree::Group(group) => {
            for tree in &group.items {
                flatten(tree, path.clone(), paths);
            }
        }
        UseTree::Name(syn::UseName { ident }) | UseTree::Rename(syn::UseRename { ident, .. }) => {
            path.push(ident.to_string());
            paths.push(path);
        }
        UseTree::Glob(_) => paths.push(path),
    }
}

/// The paths in a file's private `use` items and in its code.
#[derive(Default)]
struct Mentions(Vec<Vec<String>>);

impl Visit<'_> for Mentions {
    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        if matches!(item.vis, Visibility::Inherited) {
            flatten(&item.tree, Vec::new(), &mut self.0);
        }
    }

    fn visit_visibility(&mut self, _: &Visibility) {}

    fn visit_path(&mut self, path: &syn::Path) {
        if path.segments.len() > 1 {
            self.0
                .push(path.segments.iter().map(|part| part.ident.to_string()).collect());
        }
        syn::visit::visit_path(self, path);
    }
}
