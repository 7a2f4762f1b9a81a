//! An import that stands for every GraphQL file that its path matches.

use std::collections::BTreeSet;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::memo::Memo;
use super::wildcard::matches_name;
use super::{Finder, Found, Importer, Reached, Search};
use crate::diagnostic::{Code, Fault};
use crate::fs::paths::NATIVE;
use crate::fs::{Kind, Miss, Observed, Role};
use crate::load::store::Store;
use crate::parallel::{self, FILES_PER_THREAD};
use crate::syntax::import_line::without_graphql_extension;

/// The files, and for each real path its first place among them.
type Matches = Result<(Arc<[Reached]>, Arc<FxHashMap<String, usize>>), Box<Fault>>;

/// By absolute pattern, since each file of a folder may hold the same glob.
pub type Globs = Memo<Matches>;

/// The fixed folder of an absolute pattern, and the rest. A folder that really has `*` in its name is fixed too.
pub fn split<'a>(fs: &Observed, pattern: &'a str) -> (&'a str, &'a str) {
    let folders: Vec<&str> = NATIVE.folders_above(pattern).collect();
    let is_fixed = |folder: &&str| {
        !NATIVE.name_of(folder).contains('*') || fs.followed_kind(folder) == Some(Kind::Folder)
    };
    let fixed = folders.into_iter().rev().take_while(is_fixed).last().unwrap_or(pattern);
    (fixed, pattern[fixed.len()..].trim_start_matches(|character| NATIVE.is_separator(character)))
}

impl Finder {
    /// The matches of the first of `patterns` that has any besides the importer.
    pub(super) fn glob(&self, importer: Importer<'_>, written: &str, patterns: &[String]) -> Search {
        let store = &self.store;
        let decision =
            patterns.iter().find_map(|pattern| match self.globs.get(pattern, || read_all(store, pattern)) {
                Ok((all, places)) => {
                    let own = places.get(importer.path).copied();
                    (places.len() > usize::from(own.is_some())).then_some(Ok(Found::Matches(all, own)))
                }
                Err(fault) => Some(Err(fault)),
            });
        if let Some(result) = decision {
            return Search { result, missing: Vec::new(), warning: None };
        }
        let mut folders =
            Vec::from_iter(patterns.iter().map(|pattern| split(&store.fs, pattern).0.to_owned()));
        folders.dedup();
        let cure = match folders.join(" and in ") {
            none if none.is_empty() => "No package has it. Check the path.".to_owned(),
            all => format!("It was looked for in {all}. Only * and ** are wildcards. Check the path."),
        };
        let fault = Fault::new(Code::NotFound, format!("No GraphQL file matches \"{written}\"."), cure);
        Search { result: Err(Box::new(fault)), missing: folders, warning: None }
    }
}

fn read_all(store: &Store, pattern: &str) -> Matches {
    let paths = matching_paths(store, pattern).map_err(|miss| Box::new(miss.into_fault(pattern)))?;
    let read = |path: &String| match store.read(path) {
        Ok(file) => Ok(Reached::new(path, file)),
        Err(miss) => Err(Box::new(miss.into_fault(path))),
    };
    let all: Arc<[Reached]> =
        parallel::map(&paths, FILES_PER_THREAD, read).into_iter().collect::<Result<_, _>>()?;
    let places =
        all.iter().enumerate().rev().map(|(place, found)| (found.file.path.clone(), place)).collect();
    Ok((all, Arc::new(places)))
}

fn with_slashes(path: &str) -> String {
    path.replace(|character| NATIVE.is_separator(character), "/")
}

/// In the byte order of the paths, written with `/`.
fn matching_paths(store: &Store, pattern: &str) -> Result<Vec<String>, Miss> {
    let fs = &store.fs;
    let (fixed, rest) = split(fs, pattern);
    let mut parts: Vec<&str> = rest.split(|character| NATIVE.is_separator(character)).collect();
    parts.extend((parts.last() == Some(&"**")).then_some("*"));
    // Each folder with the part that its names must match. They are taken in order, so that of two ways to one
    // folder the first counts, and each only once, so that a loop of links ends.
    let step = |folder: &str, part: usize| (with_slashes(folder) + "/", part, folder.to_owned());
    let mut steps = BTreeSet::from([step(fixed, 0)]);
    let mut seen = FxHashSet::default();
    let mut found = BTreeSet::new();
    while let Some((_, at, folder)) = steps.pop_first() {
        fs.note(Role::Listed, &folder);
        let Some(real) = fs.real_path(&folder).filter(|real| seen.insert((real.to_string(), at))) else {
            continue;
        };
        store.check_root(&real)?;
        let names = match fs.list(&real) {
            Err(Miss::Absent) => continue,
            listed => listed?,
        };
        let (part, is_last) = (parts[at], at + 1 == parts.len());
        steps.extend((part == "**").then(|| step(&folder, at + 1)));
        for (name, kind) in names.into_iter().filter(|(name, _)| takes(part, name, is_last)) {
            let path = NATIVE.resolve(&folder, &name);
            if kind == Kind::Link {
                fs.note(Role::Passed, &path);
            }
            let is_folder =
                kind == Kind::Folder || (kind == Kind::Link && fs.followed_kind(&path) == Some(Kind::Folder));
            match (is_last, is_folder) {
                (true, false) => _ = found.insert((with_slashes(&path), path)),
                (false, true) => _ = steps.insert(step(&path, at + usize::from(part != "**"))),
                _ => {}
            }
        }
        let limit = store.settings.limits.files;
        if found.len() > limit as usize {
            let what = format!("This glob matches more than {limit} files.");
            return Err(Miss::refused(Code::Limit, what, "Import less, or raise limits.files."));
        }
    }
    Ok(found.into_iter().map(|(_, path)| path).collect())
}

/// Hidden names and `node_modules` must be spelt out. A file's ending need not be, as in any import.
fn takes(part: &str, name: &str, is_file: bool) -> bool {
    if (name.starts_with('.') && !part.starts_with('.')) || (name == "node_modules" && part != name) {
        return false;
    }
    if !is_file {
        return matches_name(part, name);
    }
    without_graphql_extension(name).is_some_and(|stem| matches_name(part, name) || matches_name(part, stem))
}
