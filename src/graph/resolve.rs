//! From a path as written to a file.

use std::borrow::Cow;
use std::sync::Arc;

use super::disk::{self, Miss};
use super::file::{File, Origin};
use super::memory;
use super::paths::{NATIVE, is_relative, strip_alias};
use super::store::{Input, Store};
use crate::diagnostic::{Code, Fault};
use crate::syntax::import_line::{EXTENSIONS, has_graphql_extension};

pub struct Found {
    pub file: Arc<File>,
    /// The path that led to the file, if that was through a link.
    pub link: Option<String>,
}

pub struct Search {
    pub result: Result<Found, Fault>,
    /// Where a new file would change the result.
    pub missing: Vec<String>,
}

impl Search {
    pub fn failed(fault: Fault) -> Self {
        Self { result: Err(fault), missing: Vec::new() }
    }

    /// The search that tried one absolute path, and found `file` there.
    fn at(path: String, file: Result<Arc<File>, Miss>) -> Self {
        match file {
            Ok(file) => {
                let link = (file.origin != Origin::Memory && file.path != path).then_some(path);
                Self { result: Ok(Found { file, link }), missing: Vec::new() }
            }
            Err(miss) => Self { result: Err(miss.into_fault(&path)), missing: vec![path] },
        }
    }
}

/// The file that a caller or a resolver named or supplied. A document with no name stands at `fallback`.
pub fn take_input(store: &Store, input: Input, fallback: &str) -> Search {
    let real = |path: &str| disk::real_path(path).unwrap_or_else(|| path.to_owned());
    let (path, file) = match input {
        Input::Path(path) => {
            let path = store.absolute(&path);
            let file = store.read(&path);
            (path, file)
        }
        Input::Text { path, text } => {
            let path = store.absolute(&path);
            let file = store.parse_text(real(&path), Origin::Path, text);
            (path, file)
        }
        Input::Document(document) => {
            let path = store.absolute(document.name.as_deref().unwrap_or(fallback));
            let file = document.into_file(real(&path), store.settings.limits.nesting);
            (path, Ok(Arc::new(file)))
        }
    };
    Search::at(path, file)
}

pub fn take_entry(store: &Store, input: Input) -> Search {
    if let (Some(schemas), Input::Path(pointer)) = (&store.settings.schemas, &input)
        && let Some((key, text)) = memory::entry(schemas, pointer)
    {
        return Search::at(key.to_owned(), store.in_memory(key, text));
    }
    take_input(store, input, memory::UNNAMED)
}

/// The folder that a file's relative imports start from.
pub fn folder_of<'a>(store: &'a Store, file: &'a File) -> &'a str {
    if file.origin == Origin::Memory { &store.settings.cwd } else { NATIVE.folder_of(&file.path) }
}

/// Applies the default rules to `written`, an import in `folder`. `link` is the path that led to the importer.
pub fn resolve(store: &Store, folder: &str, link: Option<&str>, written: &str) -> Search {
    if let Some((key, text)) =
        store.settings.schemas.as_ref().and_then(|schemas| memory::find(schemas, written))
    {
        return Search::at(key.clone(), store.in_memory(key, text));
    }
    let mut attempt = Attempt { store, missing: Vec::new(), folder_found: None, package_reason: None };
    let mut search = match attempt.run(folder, link, written) {
        Ok(()) => Search::failed(attempt.explain(written)),
        Err(decided) => decided,
    };
    attempt.missing.append(&mut search.missing);
    Search { missing: attempt.missing, ..search }
}

struct Attempt<'s> {
    store: &'s Store,
    missing: Vec<String>,
    folder_found: Option<String>,
    package_reason: Option<String>,
}

impl Attempt<'_> {
    /// Tries each rule in turn. `Err` is the early way out, and holds a file or a refusal.
    fn run(&mut self, folder: &str, link: Option<&str>, written: &str) -> Result<(), Search> {
        let settings = &self.store.settings;
        let slashed = if written.contains('\\') {
            Cow::Owned(written.replace('\\', "/"))
        } else {
            Cow::Borrowed(written)
        };
        let required = slashed.strip_prefix("require:");
        let specifier = required.unwrap_or(&slashed);
        let is_bare = !is_relative(specifier) && !NATIVE.is_absolute(specifier);

        if required.is_none() {
            // Keys that match are prefixes of one another, so the reverse of sorted order is longest first.
            for (key, target) in settings.alias.iter().rev() {
                if let Some(rest) = strip_alias(specifier, key) {
                    self.try_extensions(NATIVE.resolve(&self.store.absolute(target), rest))?;
                }
            }
            if let Some(tsconfig) = settings.tsconfig.as_ref().filter(|_| is_bare) {
                let candidates =
                    self.store.packages.tsconfig_candidates(&self.store.absolute(tsconfig), specifier);
                candidates
                    .map_err(Search::failed)?
                    .into_iter()
                    .try_for_each(|path| self.try_extensions(path))?;
            } else if is_bare && settings.find_tsconfig {
                self.try_nearest_tsconfigs(folder, specifier)?;
            }
        }
        if required.is_none() || !is_bare {
            self.try_extensions(NATIVE.resolve(folder, specifier))?;
            if let Some(link) = link {
                self.try_extensions(NATIVE.resolve(NATIVE.folder_of(link), specifier))?;
            }
        }
        if is_bare {
            match self.store.packages.resolve(folder, specifier) {
                Ok(path) => self.try_path(path, true)?,
                Err(reason) => self.package_reason = reason.or(self.package_reason.take()),
            }
        }
        Ok(())
    }

    /// Nobody asked for these files, so one that is broken matters only if nothing else finds the import.
    fn try_nearest_tsconfigs(&mut self, folder: &str, specifier: &str) -> Result<(), Search> {
        let Store { packages, settings, .. } = self.store;
        let mut tsconfigs = Vec::from_iter(
            [folder, &settings.cwd].into_iter().filter_map(|from| packages.nearest_tsconfig(from)),
        );
        tsconfigs.dedup();
        for tsconfig in tsconfigs {
            match packages.tsconfig_candidates(&tsconfig, specifier) {
                Ok(paths) => paths.into_iter().try_for_each(|path| self.try_extensions(path))?,
                Err(fault) => _ = self.package_reason.get_or_insert(fault.what),
            }
        }
        Ok(())
    }

    fn try_extensions(&mut self, path: String) -> Result<(), Search> {
        let is_open_ended = !has_graphql_extension(&path);
        self.try_path(path.clone(), true)?;
        EXTENSIONS.iter().try_for_each(|extension| self.try_path(format!("{path}{extension}"), is_open_ended))
    }

    fn try_path(&mut self, path: String, is_worth_watching: bool) -> Result<(), Search> {
        match self.store.read(&path) {
            Err(Miss::Absent) => self.missing.extend(is_worth_watching.then_some(path)),
            Err(Miss::Folder) => _ = self.folder_found.get_or_insert(path),
            decided => return Err(Search::at(path, decided)),
        }
        Ok(())
    }

    fn explain(&self, written: &str) -> Fault {
        if let Some(folder) = &self.folder_found {
            return Miss::Folder.into_fault(folder);
        }
        let cure = match (&self.package_reason, self.missing.first()) {
            (Some(reason), _) => format!("{}.", reason.trim_end_matches('.')),
            _ if written.contains("://") => {
                "An import never fetches a URL. Save the file and import that.".to_owned()
            }
            (None, Some(first)) if is_relative(written) || NATIVE.is_absolute(written) => {
                format!("There is no file at {first}. Check the path.")
            }
            (None, first) => format!(
                "{} Check the path, install the package, or map the path with the alias or tsconfig option.",
                first.map_or("No package has it.".to_owned(), |first| format!(
                    "It is neither at {first} nor in a package."
                ))
            ),
        };
        Fault::new(Code::NotFound, format!("Cannot find \"{written}\"."), cure)
    }
}
