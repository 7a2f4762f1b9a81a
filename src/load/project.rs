//! All that one call has loaded, for any number of entries.

use std::sync::{Arc, OnceLock};

use oxc_index::{IndexVec, index_vec};
use rustc_hash::FxHashMap;

use super::file::File;
use crate::diagnostic::{Diagnostic, Fault};
use crate::fs::{FileSystem, Inputs};
use crate::settings::Settings;

oxc_index::define_index_type! {
    /// A file's number in its project.
    pub struct FileId = u32;
}

#[derive(Debug, Clone, Default)]
pub enum Target {
    /// Not followed, because every entry that reaches it is over the limit on files.
    #[default]
    Pending,
    File(FileId),
    /// The matches of a glob. There is at least one.
    Files(Box<[FileId]>),
    Failed(Box<Fault>),
    /// The resolver threw; JavaScript knows what by this number.
    Thrown(u32),
}

impl Target {
    pub fn files(&self) -> &[FileId] {
        match self {
            Target::File(file) => std::slice::from_ref(file),
            Target::Files(files) => files,
            Target::Pending | Target::Failed(_) | Target::Thrown(_) => &[],
        }
    }
}

/// Where an import, or an entry's path, leads.
#[derive(Debug, Clone, Default)]
pub struct Edge {
    pub target: Target,
    /// Where the file was looked for in vain.
    pub missing: Vec<String>,
    /// About a tsconfig that could be read only in part.
    pub warning: Option<Arc<Diagnostic>>,
}

impl Edge {
    pub fn to(target: Target) -> Self {
        Self { target, ..Self::default() }
    }
}

pub struct LoadedFile {
    pub file: Arc<File>,
    /// One for each of the file's imports.
    pub edges: Vec<Edge>,
    /// Where the entries of a batch disagree on what a file imports, each has a copy of it with edges of its own.
    /// This is the first of the copies, and for nearly every file its own id.
    pub original: FileId,
}

/// Files that stand in for some of a project's, so that a change can be tried out.
pub type Overlay = FxHashMap<FileId, LoadedFile>;

pub struct Project {
    pub settings: Settings,
    pub files: IndexVec<FileId, LoadedFile>,
    pub entries: Vec<Edge>,
    /// What else than `files` the entries depend on, all taken together.
    pub inputs: Option<Inputs>,
    /// Whether other settings of the host could have led an import elsewhere.
    pub uses_host: bool,
    /// Where the files came from, unless they were handed over.
    pub fs: Option<Arc<dyn FileSystem>>,
    /// For each original that has any, its further copies.
    pub(super) copies: OnceLock<FxHashMap<FileId, Vec<FileId>>>,
}

impl Project {
    /// Files with no entry among them. Their imports lead nowhere.
    pub fn unlinked(settings: Settings, files: Vec<File>) -> Self {
        let loaded =
            |(id, file)| LoadedFile { file: Arc::new(file), edges: Vec::new(), original: FileId::new(id) };
        let files = files.into_iter().enumerate().map(loaded).collect();
        Self {
            settings,
            files,
            entries: Vec::new(),
            inputs: None,
            uses_host: false,
            fs: None,
            copies: OnceLock::new(),
        }
    }

    /// A project whose entry is the first of `files`. Its imports, in order, lead to the others.
    pub fn from_files(settings: Settings, files: Vec<File>) -> Self {
        let mut project = Self::unlinked(settings, files);
        let mut edges = project.files.indices().map(|id| Edge::to(Target::File(id)));
        project.entries.extend(edges.next());
        project.files[FileId::new(0)].edges = edges.collect();
        project
    }

    /// For a file that nothing imports and that imports nothing.
    pub fn add(&mut self, file: File) -> FileId {
        let original = self.files.next_idx();
        self.files.push(LoadedFile { file: Arc::new(file), edges: Vec::new(), original })
    }

    /// The files of the entries that could be read.
    pub fn entry_files(&self) -> impl Iterator<Item = FileId> {
        self.entries.iter().flat_map(|entry| entry.target.files()).copied()
    }

    /// `original`, and every other file of which it is the original.
    pub fn copies_of(&self, original: FileId) -> impl Iterator<Item = FileId> {
        let copies = self.copies.get_or_init(|| {
            let mut copies: FxHashMap<_, Vec<_>> = FxHashMap::default();
            for (id, loaded) in self.files.iter_enumerated().filter(|(id, loaded)| loaded.original != *id) {
                copies.entry(loaded.original).or_default().push(id);
            }
            copies
        });
        [original].into_iter().chain(copies.get(&original).into_iter().flatten().copied())
    }

    fn imports_of(&self, file: FileId) -> impl Iterator<Item = FileId> {
        self.files[file].edges.iter().flat_map(|edge| edge.target.files()).copied()
    }

    /// Marks `files`, and all that they import at any depth.
    pub fn with_imports(&self, files: impl IntoIterator<Item = FileId>) -> IndexVec<FileId, bool> {
        self.closure(files, |file| self.imports_of(file))
    }

    /// Marks `files`, and all that import them at any depth.
    pub fn with_importers(&self, files: impl IntoIterator<Item = FileId>) -> IndexVec<FileId, bool> {
        let mut importers: IndexVec<FileId, _> = index_vec![Vec::new(); self.files.len()];
        for importer in self.files.indices() {
            self.imports_of(importer).for_each(|file| importers[file].push(importer));
        }
        self.closure(files, |file| importers[file].iter().copied())
    }

    fn closure<Next: Iterator<Item = FileId>>(
        &self,
        files: impl IntoIterator<Item = FileId>,
        next: impl Fn(FileId) -> Next,
    ) -> IndexVec<FileId, bool> {
        let (mut marks, mut stack) = (index_vec![false; self.files.len()], Vec::from_iter(files));
        while let Some(file) = stack.pop() {
            if !std::mem::replace(&mut marks[file], true) {
                stack.extend(next(file));
            }
        }
        marks
    }

    /// For a message: the first few in alphabetical order.
    pub fn list_names(&self, files: impl Iterator<Item = FileId>) -> String {
        const SHOWN: usize = 10;
        let mut names = Vec::from_iter(files.map(|file| self.files[file].file.name()));
        names.sort_unstable();
        names.dedup();
        match names.split_at_checked(SHOWN) {
            Some((shown, more @ [_, ..])) => format!("{}, and {} more", shown.join(", "), more.len()),
            _ => names.join(", "),
        }
    }
}
