//! All that one call has loaded, for any number of entries.

use std::sync::Arc;

use oxc_index::IndexVec;

use super::file::File;
use crate::diagnostic::Fault;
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
}

pub struct LoadedFile {
    pub file: Arc<File>,
    /// One for each of the file's imports.
    pub edges: Vec<Edge>,
    /// Where the entries of a batch disagree on what a file imports, each has a copy of it with edges of its own.
    /// This is the first of the copies, and for nearly every file its own id.
    pub original: FileId,
}

pub struct Project {
    pub settings: Settings,
    pub files: IndexVec<FileId, LoadedFile>,
    pub entries: Vec<Edge>,
    /// What else than `files` the entries depend on, all taken together.
    pub inputs: Option<Inputs>,
    /// Where the files came from, unless they were handed over.
    pub fs: Option<Arc<dyn FileSystem>>,
}

impl Project {
    /// Files with no entry among them. Their imports lead nowhere.
    pub fn unlinked(settings: Settings, files: Vec<File>) -> Self {
        let loaded =
            |(id, file)| LoadedFile { file: Arc::new(file), edges: Vec::new(), original: FileId::new(id) };
        let files = files.into_iter().enumerate().map(loaded).collect();
        Self { settings, files, entries: Vec::new(), inputs: None, fs: None }
    }

    /// A project whose entry is the first of `files`. Its imports, in order, lead to the others.
    pub fn from_files(settings: Settings, files: Vec<File>) -> Self {
        let mut project = Self::unlinked(settings, files);
        let mut edges =
            project.files.indices().map(|id| Edge { target: Target::File(id), missing: Vec::new() });
        project.entries.extend(edges.next());
        project.files[FileId::new(0)].edges = edges.collect();
        project
    }
}
