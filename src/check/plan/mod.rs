//! Which imports to add and which to remove. Each change is tried out in memory, and dropped if it does harm.

mod additions;
mod changes;
mod claims;
mod doubt;
mod edits;
mod homes;
mod moves;
mod removals;
mod trial;
mod vet;

use rustc_hash::FxHashSet;

use crate::load::{FileId, Project, is_installed};
pub use additions::Additions;
pub use changes::{Change, Changes, Move};
pub use claims::claims;
pub use removals::Removals;

/// What a plan must respect.
#[derive(Default)]
pub struct Terms {
    /// Whether a new warning counts as a new error.
    pub is_strict: bool,
    /// The paths of the files that cannot be written. No other change may rely on a change to them.
    pub frozen: FxHashSet<String>,
}

pub struct Planner<'p> {
    project: &'p Project,
    terms: &'p Terms,
    /// The entries' own files, in order, each once.
    checked: Vec<FileId>,
}

impl<'p> Planner<'p> {
    pub fn new(project: &'p Project, terms: &'p Terms) -> Self {
        let mut checked = Vec::from_iter(project.entry_files().map(|id| project.files[id].original));
        checked.sort_unstable();
        checked.dedup();
        Self { project, terms, checked }
    }

    /// The checked files and all that they import. The project may also hold the files of a schema.
    fn reached(&self) -> Vec<FileId> {
        let is_reached = self.project.with_imports(self.project.entry_files());
        self.project.files.indices().filter(|file| is_reached[*file]).collect()
    }

    fn may_edit(&self, file: FileId) -> bool {
        let path = &self.project.files[file].file.path;
        self.checked.binary_search(&file).is_ok() && !is_installed(path) && !self.terms.frozen.contains(path)
    }
}
