//! Which file stands at each path, as an entry sees it. All entries share one view, unless they disagree.

use std::sync::Arc;

use hashbrown::HashTable;
use oxc_index::IndexVec;
use rustc_hash::FxHashMap;

use crate::load::file::File;
use crate::load::project::{Edge, FileId, LoadedFile};
use crate::load::resolve::Reached;
use crate::load::store::{TYPICAL_FILES, hash_path};

/// An entry's number, or `None` for the shared view.
type View = Option<usize>;

pub struct Views {
    pub files: IndexVec<FileId, LoadedFile>,
    /// Once the views are separate: the first id of each file, by its address.
    originals: Option<FxHashMap<usize, FileId>>,
    ids: HashTable<(View, FileId)>,
    /// A resolver may give one name to documents that have nothing to do with each other. The later ones are here,
    /// by their path and their text.
    namesakes: FxHashMap<(View, String, String), FileId>,
    /// The path that led to a file, if that was through a link.
    links: FxHashMap<FileId, String>,
}

fn hash(view: View, path: &str) -> u64 {
    const SPREAD: u64 = 0x9E37_79B9_7F4A_7C15;
    hash_path(path) ^ view.map_or(0, |entry| (entry as u64 + 1).wrapping_mul(SPREAD))
}

impl Views {
    pub fn new() -> Self {
        Self {
            files: IndexVec::with_capacity(TYPICAL_FILES),
            originals: None,
            ids: HashTable::with_capacity(TYPICAL_FILES),
            namesakes: FxHashMap::default(),
            links: FxHashMap::default(),
        }
    }

    /// From now on each entry has a view of its own.
    pub fn separate(&mut self) {
        let shared = self.files.iter_enumerated().map(|(id, loaded)| (Arc::as_ptr(&loaded.file).addr(), id));
        self.originals = Some(shared.collect());
    }

    fn view_of(&self, entry: usize) -> View {
        self.originals.is_some().then_some(entry)
    }

    fn first_at(&self, view: View, path: &str, in_memory: bool) -> Option<FileId> {
        let is_it =
            |(known, id): &(View, FileId)| *known == view && self.files[*id].file.stands_at(path, in_memory);
        self.ids.find(hash(view, path), is_it).map(|(_, id)| *id)
    }

    pub fn file_at(&self, entry: usize, path: &str) -> Option<Arc<File>> {
        self.first_at(self.view_of(entry), path, false).map(|id| Arc::clone(&self.files[id].file))
    }

    pub fn link(&self, file: FileId) -> Option<&str> {
        self.links.get(&file).map(String::as_str)
    }

    /// The loaded file that stands for `file`, if there is one.
    pub fn find(&self, entry: usize, file: &File) -> Option<FileId> {
        let view = self.view_of(entry);
        let first = self.first_at(view, &file.path, file.is_in_memory())?;
        let known = &self.files[first].file;
        if known.handle().is_some() && file.handle().is_some() && known.tree.source != file.tree.source {
            return self.namesakes.get(&(view, file.path.clone(), file.tree.source.clone())).copied();
        }
        Some(first)
    }

    /// For a file that `find` did not find.
    pub fn insert(&mut self, entry: usize, Reached { file, link }: Reached) -> FileId {
        let (view, id) = (self.view_of(entry), self.files.next_idx());
        let original =
            self.originals.as_mut().map_or(id, |all| *all.entry(Arc::as_ptr(&file).addr()).or_insert(id));
        if file.handle().is_some() && self.first_at(view, &file.path, false).is_some() {
            self.namesakes.insert((view, file.path.clone(), file.tree.source.clone()), id);
        } else {
            let rehash = |(view, id): &(View, FileId)| hash(*view, &self.files[*id].file.path);
            self.ids.insert_unique(hash(view, &file.path), (view, id), rehash);
        }
        self.links.extend(link.map(|link| (id, link)));
        self.files.push(LoadedFile { edges: vec![Edge::default(); file.imports.len()], file, original })
    }
}
