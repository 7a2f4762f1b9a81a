//! The one order in which an import's path is looked for.

use std::borrow::Cow;

use super::explain::{Clues, refuse_script};
use super::{Finder, Found, Importer, Reached, Search, Supplied};
use crate::diagnostic::Fault;
use crate::fs::Miss;
use crate::fs::paths::{NATIVE, is_relative, strip_alias};
use crate::settings::{Host, TsconfigChoice};
use crate::syntax::import_line::{EXTENSIONS, has_graphql_extension};

/// `None` lets the search go on. A file that is there and cannot be used ends it, as one that can be does.
type Decision = Option<Result<Reached, Box<Fault>>>;

/// Who is asked about an import. `Party` in lib/core/run.ts has the same names.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Party {
    Resolver,
    /// The host, about a path that a sibling file answers unless one of its aliases takes it.
    Alias,
    Host,
}

impl Party {
    pub fn name(self) -> &'static str {
        match self {
            Party::Resolver => "resolver",
            Party::Alias => "alias",
            Party::Host => "host",
        }
    }
}

pub struct Attempt<'a> {
    finder: &'a Finder,
    importer: Importer<'a>,
    written: &'a str,
    supplied: Supplied<'a>,
    clues: Clues,
    /// For a path with `*`: each place where it was tried, to be read as a glob if no file has that very name.
    patterns: Option<Vec<String>>,
}

impl<'a> Attempt<'a> {
    pub fn new(finder: &'a Finder, importer: Importer<'a>, written: &'a str, supplied: Supplied<'a>) -> Self {
        let patterns = written.contains('*').then(Vec::new);
        Self { finder, importer, written, supplied, clues: Clues::default(), patterns }
    }

    pub fn run(mut self) -> Search {
        let written = self.written;
        let result = match (self.try_rules(&with_slashes(written)), &self.patterns) {
            (Some(decision), _) => decision.map(Found::One),
            (None, Some(patterns)) if !written.contains("://") => {
                let search = self.finder.glob(self.importer, written, patterns);
                return Search { warning: self.clues.warning, ..search };
            }
            (None, _) => Err(Box::new(self.clues.explain(&self.finder.store.fs, written))),
        };
        self.conclude(result)
    }

    /// Our own aliases and tsconfig come first, then the host's aliases, then a sibling, and only then the host's
    /// resolver. If that finds nothing, `run` decides.
    pub fn run_before(mut self, host: &Host) -> Result<Search, Party> {
        let path = with_slashes(self.written);
        if is_relative(&path) {
            let place = NATIVE.resolve(self.importer.folder, &path);
            return match self.try_extensions(&place, host.extensions.iter().map(String::as_str)) {
                Some(Ok(reached)) => Ok(self.conclude(Ok(Found::One(reached)))),
                _ if host.takes_relative => Err(Party::Host),
                _ => Ok(Self::new(self.finder, self.importer, self.written, self.supplied).run()),
            };
        }
        let decision = self.try_aliases(&path).or_else(|| self.try_named_tsconfig(&path));
        let found = self.found(decision).or_else(|| self.try_host_aliases(&path, host)?.ok().map(Found::One));
        if let Some(found) = found {
            return Ok(self.conclude(Ok(found)));
        }
        let sibling = is_bare(&path).then(|| self.try_beside(&path)).flatten();
        Err(if self.found(sibling).is_some() { Party::Alias } else { Party::Host })
    }

    /// What the rules so far have found, as a file or else as a glob.
    fn found(&self, decision: Decision) -> Option<Found> {
        match (decision, &self.patterns) {
            (Some(decision), _) => decision.ok().map(Found::One),
            (None, Some(patterns)) => self.finder.glob(self.importer, self.written, patterns).result.ok(),
            (None, None) => None,
        }
    }

    fn conclude(mut self, result: Result<Found, Box<Fault>>) -> Search {
        if result.is_ok() {
            // Entries that come by different links can share this search only if it says the same for all.
            self.clues.missing.drain(self.clues.missing_beside_link);
        }
        let warning = self.clues.warning.filter(|_| result.is_ok());
        Search { result, missing: self.clues.missing, warning }
    }

    /// Only what every host would answer alike. A glob, a folder's index or a file with no extension is left to it.
    fn try_host_aliases(&mut self, path: &str, host: &Host) -> Decision {
        let mut aliases = host.alias.iter().filter(|_| !path.contains(['*', '?', '#']));
        let place =
            aliases.find_map(|(key, target)| Some(NATIVE.resolve(target, strip_alias(path, key)?)))?;
        if has_graphql_extension(&place) {
            return self.try_file(&place, true);
        }
        let extensions = host.extensions.iter().map(String::as_str).chain(EXTENSIONS);
        self.try_file(&place, true).is_none().then(|| self.try_extensions(&place, extensions))?
    }

    fn try_extensions<'e>(&mut self, stem: &str, mut extensions: impl Iterator<Item = &'e str>) -> Decision {
        extensions.find_map(|extension| self.try_file(&format!("{stem}{extension}"), true))
    }

    fn try_rules(&mut self, path: &str) -> Decision {
        if let Some(required) = path.strip_prefix("require:") {
            return if is_bare(required) { self.try_package(required) } else { self.try_beside(required) };
        }
        self.try_aliases(path)
            .or_else(|| self.try_named_tsconfig(path))
            .or_else(|| self.try_beside(path))
            .or_else(|| self.try_package(path))
            .or_else(|| self.try_nearest_tsconfigs(path))
    }

    fn try_aliases(&mut self, path: &str) -> Decision {
        let store = &self.finder.store;
        // Keys that match are prefixes of one another, so the reverse of sorted order is longest first.
        store.settings.alias.iter().rev().find_map(|(key, folder)| {
            let rest = strip_alias(path, key)?;
            self.try_forms(&NATIVE.resolve(&NATIVE.resolve_cow(&store.settings.cwd, folder), rest))
        })
    }

    fn try_named_tsconfig(&mut self, path: &str) -> Decision {
        let store = &self.finder.store;
        let TsconfigChoice::Named(tsconfig) = &store.settings.tsconfig else { return None };
        match (!is_relative(path)).then(|| self.try_tsconfig(&store.absolute(tsconfig), path))? {
            Ok(decision) => decision,
            // An absolute path can do without it.
            Err(fault) => is_bare(path).then_some(Err(fault)),
        }
    }

    /// Nobody named these files, so one that is broken matters only if nothing else finds the import.
    fn try_nearest_tsconfigs(&mut self, path: &str) -> Decision {
        let finder = self.finder;
        if finder.store.settings.tsconfig != TsconfigChoice::Nearest || is_relative(path) {
            return None;
        }
        let mut tried = None;
        [self.importer.folder, &finder.store.settings.cwd].into_iter().find_map(|folder| {
            let tsconfig =
                finder.nearest_tsconfig(folder).filter(|nearest| Some(nearest) != tried.as_ref())?;
            self.try_tsconfig(tried.insert(tsconfig), path).unwrap_or_else(|fault| {
                self.clues.reason.get_or_insert(fault.what);
                None
            })
        })
    }

    fn try_tsconfig(&mut self, tsconfig: &str, path: &str) -> Result<Decision, Box<Fault>> {
        let solution = self.finder.solution(tsconfig)?;
        let configs = solution.governing(self.importer.folder);
        let warning = configs.iter().find_map(|config| config.warning.clone());
        let reason =
            warning.as_ref().map(|it| format!("Cannot use all of {}. {} {}", it.file, it.summary, it.cure));
        self.clues.reason = self.clues.reason.take().or(reason).or_else(|| solution.broken_reference.clone());
        self.clues.warning = self.clues.warning.take().or(warning);
        let places = Vec::from_iter(configs.into_iter().flat_map(|config| config.places_of(path)));
        self.clues.mapped = self.clues.mapped.take().or_else(|| places.first().cloned());
        Ok(places.iter().find_map(|place| self.try_forms(place)))
    }

    /// Beside the importer's real place, and else beside the link that led to it.
    fn try_beside(&mut self, path: &str) -> Decision {
        self.try_forms(&NATIVE.resolve(self.importer.folder, path)).or_else(|| {
            let folder = NATIVE.folder_of(self.importer.link?);
            let first = self.clues.missing.len();
            let decision = self.try_forms(&NATIVE.resolve(folder, path));
            self.clues.missing_beside_link =
                first..if decision.is_none() { self.clues.missing.len() } else { first };
            decision
        })
    }

    fn try_package(&mut self, path: &str) -> Decision {
        match is_bare(path).then(|| self.finder.in_package(self.importer.folder, path))? {
            Ok(place) => {
                self.patterns.iter_mut().for_each(|patterns| patterns.push(place.clone()));
                self.try_file(&place, true)
            }
            Err(reason) => {
                self.clues.reason = reason.or(self.clues.reason.take());
                None
            }
        }
    }

    /// As it is, then with each ending, then as a folder with an index file.
    fn try_forms(&mut self, place: &str) -> Decision {
        self.patterns.iter_mut().for_each(|patterns| patterns.push(place.to_owned()));
        self.try_file(place, true).or_else(|| {
            let lacks_ending = !has_graphql_extension(place);
            let is_folder = self.clues.folders.last().is_some_and(|folder| folder == place);
            let mut try_endings = |stem: &str, is_likely| {
                EXTENSIONS.iter().find_map(|ending| self.try_file(&format!("{stem}{ending}"), is_likely))
            };
            try_endings(place, lacks_ending).or_else(|| {
                (lacks_ending || is_folder)
                    .then(|| try_endings(&NATIVE.resolve(place, "index"), is_folder))?
            })
        })
    }

    /// Every path that is tried is an input. An error lists only the likely ones, such as no `a.graphql.gql`.
    fn try_file(&mut self, path: &str, is_likely: bool) -> Decision {
        let store = &self.finder.store;
        // Watchers cannot take a name with `*`. The folder that the glob lists covers it.
        if self.patterns.is_some() && store.fs.kind(path).is_none() {
            return None;
        }
        let read = store.read(path).and_then(refuse_script);
        match read {
            Ok(file) => return Some(Ok(Reached::new(path, file))),
            Err(Miss::Absent) => {}
            Err(Miss::Folder) => self.clues.folders.push(path.to_owned()),
            Err(Miss::Refused(fault)) => {
                self.clues.missing.push(path.to_owned());
                return Some(Err(fault));
            }
        }
        let supplied = (self.supplied)(path);
        if supplied.is_some() || (is_likely && self.clues.folders.last().is_none_or(|folder| folder != path))
        {
            self.clues.missing.push(path.to_owned());
        }
        supplied.map(|file| Ok(Reached::new(path, file)))
    }
}

fn with_slashes(written: &str) -> Cow<'_, str> {
    if written.contains('\\') { written.replace('\\', "/").into() } else { written.into() }
}

/// Only a relative path that has its extension, or is a glob, means the same in every configuration of a host.
pub fn is_for_host(written: &str) -> bool {
    let is_exact = has_graphql_extension(written) || written.contains('*');
    !(written.starts_with("require:") || (is_exact && is_relative(&with_slashes(written))))
}

pub(super) fn is_bare(path: &str) -> bool {
    !is_relative(path) && !NATIVE.is_absolute(path)
}
