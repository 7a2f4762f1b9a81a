//! All that one call has loaded, for any number of entries.

use std::sync::{Arc, OnceLock};

use oxc_index::{IndexVec, index_vec};
use rustc_hash::{FxHashMap, FxHashSet};

use super::file::File;
use super::glob_index::GlobIndex;
use crate::diagnostic::{Diagnostic, Fault};
use crate::fs::{FileSystem, Inputs};
use crate::settings::Settings;

oxc_index::define_index_type! {
    /// A file's number in its project.
    pub struct FileId = u32;
}

/// It depends on addresses, so no result may be ordered by it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct GlobId(usize);

#[derive(Debug, Clone, Default)]
pub enum Target {
    /// Not followed, because every entry that reaches it is over the limit on files.
    #[default]
    Pending,
    File(FileId),
    /// The matches of a glob, which all its importers share, and the importer if it is among them. That one does not
    /// count, and there is at least one other.
    Files(Arc<[FileId]>, Option<FileId>),
    Failed(Box<Fault>),
    /// The resolver threw; JavaScript knows what by this number.
    Thrown(u32),
}

impl Target {
    pub fn files(&self) -> impl Iterator<Item = FileId> {
        let (all, importer) = match self {
            Target::File(file) => (std::slice::from_ref(file), None),
            Target::Files(files, importer) => (&files[..], *importer),
            Target::Pending | Target::Failed(_) | Target::Thrown(_) => (&[][..], None),
        };
        all.iter().copied().filter(move |file| Some(*file) != importer)
    }

    pub fn leads_nowhere(&self) -> bool {
        !matches!(self, Target::File(_) | Target::Files(..))
    }

    /// Tells the matches of one glob from those of others.
    pub fn glob(&self) -> Option<GlobId> {
        if let Target::Files(files, _) = self { Some(GlobId(Arc::as_ptr(files).addr())) } else { None }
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
    /// Set by `index_globs`.
    pub globs: Option<GlobIndex>,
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
            globs: None,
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
        self.entries.iter().flat_map(|entry| entry.target.files())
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

    /// Marks `files`, and all that they import at any depth.
    pub fn with_imports(&self, files: impl IntoIterator<Item = FileId>) -> IndexVec<FileId, bool> {
        let mut globs = FxHashSet::default();
        self.closure(files, |file, next| {
            let targets = self.files[file].edges.iter().map(|edge| &edge.target);
            next.extend(
                targets.filter(|it| it.glob().is_none_or(|glob| globs.insert(glob))).flat_map(Target::files),
            );
        })
    }

    /// Marks `files`, and all that import them at any depth.
    pub fn with_importers(&self, files: impl IntoIterator<Item = FileId>) -> IndexVec<FileId, bool> {
        let mut importers: IndexVec<FileId, _> = index_vec![Vec::new(); self.files.len()];
        // Thousands of files may share a glob of thousands, so its importers are listed once.
        let (mut globs, mut of_globs) =
            (importers.iter().map(|_| Vec::new()).collect::<IndexVec<FileId, _>>(), FxHashMap::default());
        for (importer, loaded) in self.files.iter_enumerated() {
            for target in loaded.edges.iter().map(|edge| &edge.target) {
                match (target, target.glob()) {
                    (Target::Files(all, _), Some(glob)) => {
                        let list = of_globs.entry(glob).or_insert_with(|| {
                            all.iter().for_each(|file| globs[*file].push(glob));
                            Vec::new()
                        });
                        list.push(importer);
                    }
                    _ => target.files().for_each(|file| importers[file].push(importer)),
                }
            }
        }
        self.closure(files, |file, next| {
            next.extend(&importers[file]);
            next.extend(globs[file].iter().filter_map(|glob| of_globs.remove(glob)).flatten());
        })
    }

    /// `follow` adds the files that one leads to.
    fn closure(
        &self,
        files: impl IntoIterator<Item = FileId>,
        mut follow: impl FnMut(FileId, &mut Vec<FileId>),
    ) -> IndexVec<FileId, bool> {
        let (mut marks, mut stack) = (index_vec![false; self.files.len()], Vec::from_iter(files));
        while let Some(file) = stack.pop() {
            if !std::mem::replace(&mut marks[file], true) {
                follow(file, &mut stack);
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
