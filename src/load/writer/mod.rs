//! Writes import lines as the project's authors do, for `--fix` and for every message that proposes one.

mod aliases;
mod habits;

use rustc_hash::FxHashMap;

use super::project::{FileId, Project};
use super::resolve::Finder;
use super::store::Store;
use crate::fs::paths::NATIVE;
use aliases::{Aliases, without_extension};
use habits::is_near;
pub use habits::{Habits, needs_no_quotes};

pub struct ImportWriter<'p> {
    project: &'p Project,
    usual: (Habits<'p>, Aliases<'p>),
    of_files: FxHashMap<FileId, (Habits<'p>, Aliases<'p>)>,
    /// `None` for a project that came from no file system.
    finder: Option<Finder>,
}

impl<'p> ImportWriter<'p> {
    /// Where a file's own imports do not tell how it writes them, those of `models` do.
    pub fn new(project: &'p Project, mut models: Vec<FileId>) -> Self {
        // The first of equally common habits wins, and that must not depend on what else was loaded.
        models.sort_by_key(|file| &project.files[*file].file.path);
        let finder = project.fs.clone().map(|fs| Finder::new(Store::new(fs, project.settings.clone())));
        let usual = (Habits::of_files(project, &models), Aliases::of_files(project, &models));
        Self { project, usual, of_files: FxHashMap::default(), finder }
    }

    pub fn habits(&mut self, file: FileId) -> Habits<'p> {
        let (project, usual) = (self.project, self.usual.0);
        let learn = || (Habits::of_files(project, &[file]).or(usual), Aliases::of_files(project, &[file]));
        self.of_files.entry(file).or_insert_with(learn).0
    }

    /// The ways in which `file` might name `home`, best first. The last is relative.
    fn spellings(&mut self, file: FileId, home: FileId) -> Vec<String> {
        let habits = self.habits(file);
        let (importer, home) = (&*self.project.files[file].file, &*self.project.files[home].file);
        let mut paths = Vec::new();
        if is_installed(&home.path) || habits.uses_alias(is_near(importer, &home.path)) {
            paths.extend(self.of_files[&file].1.spell(&home.path).chain(self.usual.1.spell(&home.path)));
        }
        paths.push(if home.is_in_memory() {
            home.path.clone()
        } else {
            relative(&importer.path, &home.path)
        });
        let both = paths.iter().flat_map(|path| {
            (!habits.writes_extensions()).then(|| without_extension(path)).into_iter().chain([path.as_str()])
        });
        both.map(str::to_owned).collect()
    }

    /// The path by which `file` is to import `home`. Each is resolved before it is given, since an alias is a guess.
    pub fn path(&mut self, file: FileId, home: FileId) -> Option<String> {
        let spellings = self.spellings(file, home);
        let (importer, home) = (&*self.project.files[file].file, &self.project.files[home].file.path);
        let finder = self.finder.as_ref()?;
        spellings.into_iter().find(|path| can_be_written(path) && finder.leads_to(importer, path, home))
    }

    /// Like `path`, for a message. Where only a caller's resolver could find the file, it is the best guess.
    pub fn likely_path(&mut self, file: FileId, home: FileId) -> String {
        self.path(file, home).unwrap_or_else(|| self.spellings(file, home).swap_remove(0))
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
fn relative(from: &str, to: &str) -> String {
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
