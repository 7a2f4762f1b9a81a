//! From a path as it is written, or as a caller or a resolver gives it, to a file.

mod attempt;
mod explain;
mod glob;
mod memo;
mod packages;
mod system;
mod tsconfig;
mod typescript;
mod wildcard;

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::file::{File, Origin};
use super::input::Input;
use super::introspection::is_json;
use super::memory;
use super::store::Store;
use crate::diagnostic::{Diagnostic, Fault};
use crate::fs::Miss;
use crate::fs::paths::NATIVE;
use attempt::Attempt;
pub use attempt::Party;
use glob::Globs;
use packages::Packages;
use tsconfig::Tsconfigs;

#[derive(Clone)]
pub struct Reached {
    pub file: Arc<File>,
    /// The path that led to the file, if that was through a link.
    pub link: Option<String>,
}

impl Reached {
    fn new(path: &str, file: Arc<File>) -> Self {
        Self { link: (!file.is_in_memory() && file.path != path).then(|| path.to_owned()), file }
    }
}

#[derive(Clone)]
pub enum Found {
    One(Reached),
    /// The matches of a glob, in order, and the place of the importer if it is among them.
    Matches(Arc<[Reached]>, Option<usize>),
}

impl Found {
    fn files(&self) -> impl Iterator<Item = (&str, Option<&str>)> {
        let all = match self {
            Found::One(reached) => std::slice::from_ref(reached),
            Found::Matches(all, _) => all,
        };
        all.iter().map(|reached| (reached.file.path.as_str(), reached.link.as_deref()))
    }
}

#[derive(Clone)]
pub struct Search {
    pub result: Result<Found, Box<Fault>>,
    /// Where the file was looked for in vain.
    pub missing: Vec<String>,
    /// About a tsconfig that could be read only in part.
    pub warning: Option<Arc<Diagnostic>>,
}

impl Search {
    /// The search that tried one absolute path.
    fn at(path: String, file: Result<Arc<File>, Miss>) -> Self {
        match file {
            Ok(file) => {
                Self { result: Ok(Found::One(Reached::new(&path, file))), missing: Vec::new(), warning: None }
            }
            Err(miss) => {
                Self { result: Err(Box::new(miss.into_fault(&path))), missing: vec![path], warning: None }
            }
        }
    }

    /// Whether both found the same files in the same way, or failed alike.
    pub fn ends_like(&self, other: &Search) -> bool {
        let is_alike = match (&self.result, &other.result) {
            (Ok(ours), Ok(theirs)) => ours.files().eq(theirs.files()),
            (Err(ours), Err(theirs)) => ours == theirs,
            _ => false,
        };
        is_alike && self.missing == other.missing
    }
}

/// The file that an import stands in.
#[derive(Clone, Copy)]
pub struct Importer<'a> {
    path: &'a str,
    /// Where its relative imports start.
    folder: &'a str,
    /// The path that led to it, if that was through a link.
    link: Option<&'a str>,
}

impl<'a> Importer<'a> {
    pub fn at(path: &'a str, link: Option<&'a str>) -> Self {
        Self { path, folder: NATIVE.folder_of(path), link }
    }
}

/// Gives the file that a caller or a resolver supplied for a path where the disk has none.
pub type Supplied<'a> = &'a dyn Fn(&str) -> Option<Arc<File>>;

/// Finds files for one call. What it learns of packages, tsconfigs and globs ends with the call.
pub struct Finder {
    pub store: Store,
    packages: Packages,
    tsconfigs: Tsconfigs,
    globs: Globs,
    uses_host: AtomicBool,
}

impl Finder {
    pub fn new(store: Store) -> Self {
        Self {
            store,
            packages: Packages::default(),
            tsconfigs: Tsconfigs::default(),
            globs: Globs::default(),
            uses_host: AtomicBool::new(false),
        }
    }

    pub fn importer<'a>(&'a self, file: &'a File, link: Option<&'a str>) -> Importer<'a> {
        let importer = Importer::at(&file.path, link);
        if file.is_in_memory() { Importer { folder: &self.store.settings.cwd, ..importer } } else { importer }
    }

    /// Whether an import of `written` in `importer` would mean the file at `path`, and no other.
    pub fn leads_to(&self, importer: &File, written: &str, path: &str) -> bool {
        let search = self.import(self.importer(importer, None), written, &|_| None);
        matches!(search.result, Ok(Found::One(reached)) if reached.file.path == path)
    }

    pub fn entry(&self, input: Input) -> Search {
        if let (Some(schemas), Input::Path(pointer)) = (&self.store.settings.schemas, &input)
            && let Some((key, text)) = memory::entry(schemas, pointer)
        {
            return Search::at(key.to_owned(), self.store.in_memory(key, text));
        }
        let (path, file) = self.take(input, || self.store.absolute(memory::UNNAMED));
        Search::at(path, file)
    }

    /// Like `entry`, for a part of the schema.
    pub fn schema_part(&self, input: Input) -> Search {
        let (path, text) = match input {
            Input::Path(path) if is_json(&path) => (path, None),
            Input::Text { path, text } if is_json(&path) => (path, Some(text)),
            other => return self.entry(other),
        };
        let path = self.store.absolute(&path);
        let file = self.store.introspection(&path, text).map(Arc::new);
        Search::at(path, file)
    }

    /// Applies the default rules.
    pub fn import(&self, importer: Importer<'_>, written: &str, supplied: Supplied<'_>) -> Search {
        match self.store.settings.schemas.as_ref().and_then(|schemas| memory::find(schemas, written)) {
            Some((key, text)) => Search::at(key.clone(), self.store.in_memory(key, text)),
            None => Attempt::new(self, importer, written, supplied).run(),
        }
    }

    /// Applies the rules that come before a host's resolver. The error says what the host must be asked.
    pub fn import_before_host(
        &self,
        importer: Importer<'_>,
        written: &str,
        supplied: Supplied<'_>,
    ) -> Result<Search, Party> {
        let Some(host) = self.store.settings.host.as_ref().filter(|_| attempt::is_for_host(written)) else {
            return Ok(self.import(importer, written, supplied));
        };
        self.uses_host.store(true, Ordering::Relaxed);
        Attempt::new(self, importer, written, supplied).run_before(host)
    }

    pub fn uses_host(&self) -> bool {
        self.uses_host.load(Ordering::Relaxed)
    }

    /// Takes what a resolver answered.
    pub fn answer(&self, importer: Importer<'_>, written: &str, input: Input) -> Search {
        let is_supplied = !matches!(input, Input::Path(_));
        if let Input::Path(path) = &input
            && path.contains('*')
            && self.store.fs.kind(&self.store.absolute(path)).is_none()
        {
            return self.glob(importer, written, &[self.store.absolute(path)]);
        }
        let (path, file) = self.take(input, || NATIVE.resolve(importer.folder, written));
        match file {
            // A name such as "virtual:a" is no place on disk, so it is neither inside nor outside the root.
            Ok(file) if is_supplied && NATIVE.is_absolute(file.name()) => {
                let file = self.store.check_root(&file.path).map(|()| file);
                Search { missing: Vec::new(), ..Search::at(path, file) }
            }
            file => Search::at(path, file.and_then(explain::refuse_script)),
        }
    }

    /// The absolute path of an input, and its file. A document with no name stands at `fallback`.
    fn take(&self, input: Input, fallback: impl FnOnce() -> String) -> (String, Result<Arc<File>, Miss>) {
        let store = &self.store;
        let absolute = |path: String| NATIVE.resolve_cow(&store.settings.cwd, path).into_owned();
        match input {
            Input::Path(path) => {
                let path = absolute(path);
                let file = store.read(&path);
                (path, file)
            }
            Input::Text { path, text } => {
                let path = absolute(path);
                let file = store.parse_text(store.real_place(&path), Origin::Path, text);
                (path, file.map(Arc::new))
            }
            Input::Document(document) => {
                let path = document.name.clone().map_or_else(fallback, absolute);
                let file = document.into_file(store.real_place(&path), store.settings.limits.nesting);
                (path, Ok(Arc::new(file)))
            }
        }
    }
}
