//! tsconfig.json and jsconfig.json: which one governs a file, and where its `paths` send an import.
//!
//! `oxc_resolver` reads these files too, but it gives a GraphQL file to no referenced project, fails on any broken
//! reference, and passes over keys that start with a dot.

mod read;

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::Finder;
use super::memo::Memo;
use super::wildcard::matches_path;
use crate::diagnostic::{Diagnostic, Fault};
use crate::fs::paths::NATIVE;
use crate::fs::{Kind, Role};
use crate::settings::TsconfigChoice;

#[derive(Default)]
pub struct Tsconfigs {
    solutions: Memo<Result<Arc<Solution>, Box<Fault>>>,
    nearest: Memo<Option<String>>,
}

/// One tsconfig together with what it extends. Every path is absolute.
pub struct Tsconfig {
    folder: String,
    base_url: Option<String>,
    /// Each key of `paths`, in the order written, with its targets.
    paths: Vec<(String, Vec<String>)>,
    /// The patterns of `files` and `include`.
    include: Vec<String>,
    exclude: Vec<String>,
    references: Vec<String>,
    allow_arbitrary_extensions: bool,
    /// About a base that is not there. Frameworks generate theirs, and `tsc` goes on without one too.
    pub warning: Option<Arc<Diagnostic>>,
}

/// A tsconfig, then those that it references at any depth.
pub struct Solution {
    configs: Vec<Tsconfig>,
    /// Why a reference could not be read. Generated ones are often absent, so that alone is no fault.
    pub broken_reference: Option<String>,
}

impl Finder {
    /// The tsconfig.json or jsconfig.json in `folder`, else the nearest above it.
    pub(super) fn nearest_tsconfig(&self, folder: &str) -> Option<String> {
        let fs = &self.store.fs;
        let own = |folder: &str| {
            let mut paths =
                ["tsconfig.json", "jsconfig.json"].into_iter().map(|name| NATIVE.resolve(folder, name));
            paths.find(|path| {
                fs.note(Role::Consulted, path);
                fs.followed_kind(path) == Some(Kind::File)
            })
        };
        let mut folders = [folder].into_iter().chain(NATIVE.folders_above(folder));
        folders.find_map(|folder| self.tsconfigs.nearest.get(folder, || own(folder)))
    }

    pub(super) fn solution(&self, path: &str) -> Result<Arc<Solution>, Box<Fault>> {
        self.tsconfigs.solutions.get(path, || {
            let mut solution = Solution { configs: vec![self.read_tsconfig(path)?], broken_reference: None };
            let mut seen = FxHashSet::from_iter([self.store.real_place(path)]);
            let mut next = 0;
            while let Some(config) = solution.configs.get(next) {
                let references =
                    config.references.iter().filter(|path| seen.insert(self.store.real_place(path)));
                for referenced in Vec::from_iter(references.map(|path| self.read_tsconfig(path))) {
                    match referenced {
                        Ok(config) => solution.configs.push(config),
                        Err(fault) => _ = solution.broken_reference.get_or_insert(fault.what),
                    }
                }
                next += 1;
            }
            Ok(Arc::new(solution))
        })
    }

    /// Whether the tsconfig that governs the file at an absolute path sets `allowArbitraryExtensions`, and its warning.
    pub fn allows_arbitrary_extensions(
        &self,
        path: &str,
    ) -> Result<(bool, Option<Arc<Diagnostic>>), Box<Diagnostic>> {
        let folder = NATIVE.folder_of(path);
        let tsconfig = match &self.store.settings.tsconfig {
            TsconfigChoice::Named(tsconfig) => Some(self.store.absolute(tsconfig)),
            TsconfigChoice::Nearest => self.nearest_tsconfig(folder),
            TsconfigChoice::None => None,
        };
        let Some(tsconfig) = tsconfig else { return Ok((false, None)) };
        let solution = self
            .solution(&tsconfig)
            .map_err(|fault| Box::new(Diagnostic::without_text(&fault, &tsconfig)))?;
        let configs = solution.governing(folder);
        let deciding = if configs[0].takes(folder) { &configs[..1] } else { &configs[..] };
        let warning = deciding.iter().find_map(|config| config.warning.clone());
        Ok((deciding.iter().any(|config| config.allow_arbitrary_extensions), warning))
    }
}

impl Solution {
    /// The tsconfigs that apply in `folder`, best first: those that take its files, and then the top one. If none
    /// takes them, the top one and the references that lie above the folder, or else all references.
    pub fn governing(&self, folder: &str) -> Vec<&Tsconfig> {
        let (top, references) = self.configs.split_first().expect("a solution starts with its top file");
        if references.is_empty() {
            return vec![top];
        }
        let mut taking = Vec::from_iter(self.configs.iter().filter(|config| config.takes(folder)));
        if !taking.is_empty() {
            taking.extend((!top.takes(folder)).then_some(top));
            return taking;
        }
        let is_above =
            |config: &&Tsconfig| config.folder == folder || NATIVE.contains(&config.folder, folder);
        let has_one_above = references.iter().any(|config| is_above(&config));
        [top]
            .into_iter()
            .chain(references.iter().filter(|config| !has_one_above || is_above(config)))
            .collect()
    }
}

impl Tsconfig {
    /// Whether TypeScript files in `folder` can belong to this project. Patterns never name GraphQL files, so the
    /// part for the file's name is not looked at: `src`, `src/**/*.ts` and `src/main.ts` all take the folder `src`.
    fn takes(&self, folder: &str) -> bool {
        let split = |path| {
            Vec::from_iter(str::split(path, |c| NATIVE.is_separator(c)).filter(|name| !name.is_empty()))
        };
        let names = split(folder);
        let takes_all_below = |pattern| matches_path(&[split(pattern), vec!["**"]].concat(), &names);
        let takes_some = |pattern| match split(pattern).split_last() {
            Some((last, folders)) if last.contains(['.', '*']) => matches_path(folders, &names),
            _ => false,
        };
        self.include.iter().any(|pattern| takes_all_below(pattern) || takes_some(pattern))
            && !self.exclude.iter().any(|pattern| takes_all_below(pattern))
    }

    /// Where `paths`, or else `baseUrl`, sends an import that is not relative. As in TypeScript, an exact key wins,
    /// and then the key with the most before its `*`.
    pub fn places_of(&self, import: &str) -> Vec<String> {
        if let Some((_, targets)) = self.paths.iter().find(|(key, _)| key == import && !key.contains('*')) {
            return targets.clone();
        }
        let matching = self.paths.iter().rev().filter_map(|(key, targets)| {
            let (prefix, suffix) = key.split_once('*')?;
            Some((prefix.len(), import.strip_prefix(prefix)?.strip_suffix(suffix)?, targets))
        });
        match matching.max_by_key(|(prefix, ..)| *prefix) {
            Some((_, middle, targets)) => targets.iter().map(|target| substitute(target, middle)).collect(),
            None if NATIVE.is_absolute(import) => Vec::new(),
            None => self.base_url.iter().map(|folder| NATIVE.resolve(folder, import)).collect(),
        }
    }
}

/// A target has at most one `*` of its own, and any other is in the name of a folder above the project.
fn substitute(target: &str, middle: &str) -> String {
    let filled = target.rsplit_once('*').map(|(before, after)| format!("{before}{middle}{after}"));
    NATIVE.resolve("", filled.as_deref().unwrap_or(target))
}
