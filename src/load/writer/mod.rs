//! Writes import lines as the project's authors do, for `--fix` and for every message that proposes one.

mod aliases;
mod habits;

use rustc_hash::FxHashMap;

use super::project::{FileId, Project};
use super::resolve::Finder;
use super::store::Store;
use crate::fs::paths::NATIVE;
use aliases::{Aliases, without_extension};
pub use habits::Habits;
use habits::is_near;

pub struct ImportWriter<'p> {
    project: &'p Project,
    usual: (Habits<'p>, Aliases<'p>),
    of_files: FxHashMap<FileId, (Habits<'p>, Aliases<'p>)>,
    /// `None` for a project that came from no file system.
    finder: Option<Finder>,
}

impl<'p> ImportWriter<'p> {
    /// Where a file's own imports do not tell how it writes them, those of `models` do.
    pub fn new(project: &'p Project, models: Vec<FileId>) -> Self {
        let finder = project.fs.clone().map(|fs| Finder::new(Store::new(fs, project.settings.clone())));
        let usual = (Habits::of_files(project, &models), Aliases::of_files(project, &models));
        Self { project, usual, of_files: FxHashMap::default(), finder }
    }

    pub fn habits(&mut self, file: FileId) -> Habits<'p> {
        let (project, usual) = (self.project, self.usual.0);
        let learn = || (Habits::of_files(project, &[file]).or(usual), Aliases::of_files(project, &[file]));
        self.of_files.entry(file).or_insert_with(learn).0
    }

    /// The path by which `file` is to import `home`. Each is resolved before it is given, since an alias is a guess.
    pub fn path(&mut self, file: FileId, home: FileId) -> Option<String> {
        let habits = self.habits(file);
        let (importer, home) = (&*self.project.files[file].file, &*self.project.files[home].file);
        let mut candidates = Vec::new();
        if is_installed(&home.path) || home.is_in_memory() || habits.uses_alias(is_near(importer, &home.path))
        {
            candidates.extend(self.of_files[&file].1.spell(&home.path).chain(self.usual.1.spell(&home.path)));
        }
        candidates.push(relative(&importer.path, &home.path));
        let mut spellings = candidates.iter().flat_map(|path| {
            (!habits.writes_extensions()).then(|| without_extension(path)).into_iter().chain([path.as_str()])
        });
        let finder = self.finder.as_ref()?;
        spellings
            .find(|path| can_be_written(path) && finder.leads_to(importer, path, &home.path))
            .map(str::to_owned)
    }
}

pub fn is_installed(path: &str) -> bool {
    path.split(['/', '\\']).any(|folder| folder == "node_modules")
}

/// An import line has no escapes.
fn can_be_written(path: &str) -> bool {
    let has_both_quotes = path.contains('"') && path.contains('\'');
    !has_both_quotes && !path.contains(char::is_control)
}

/// The import path from one file to another, both absolute.
pub fn relative(from: &str, to: &str) -> String {
    let split = |path| Vec::from_iter(str::split(path, |character| NATIVE.is_separator(character)));
    let (from, to) = (split(from), split(to));
    let folder = &from[..from.len() - 1];
    match folder.iter().zip(&to).take_while(|(ours, theirs)| ours == theirs).count() {
        // Another drive.
        0 => to.join("/"),
        shared if shared == folder.len() => format!("./{}", to[shared..].join("/")),
        shared => "../".repeat(folder.len() - shared) + &to[shared..].join("/"),
    }
}
