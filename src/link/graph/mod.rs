//! The part of a project that one entry reaches: its files, their imports and their definitions.

mod build;
mod ids;
mod names;

use oxc_index::{IndexVec, index_vec};
use rustc_hash::{FxHashMap, FxHashSet};

use super::output::Output;
use crate::graph::{File, FileId, Origin, Project};
use crate::settings::Settings;
use crate::syntax::import_line::{Import, Item};
use crate::syntax::{Kind, Node};
pub use build::Obstacle;
pub use ids::{DefId, ENTRY, IdRange, ImportId, ReachedId};
pub use names::{Key, Space, brings};

/// A byte offset in a file.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Site {
    pub file: ReachedId,
    pub at: u32,
}

/// A file within one expansion.
pub struct ReachedFile<'p> {
    /// What the project calls it.
    pub id: FileId,
    pub parsed: &'p File,
    pub imports: IdRange<ImportId>,
    pub defs: IdRange<DefId>,
    /// Where this file's spreads start among those of all files.
    pub first_spread: usize,
    /// The import that first led here.
    pub parent: Option<Site>,
}

/// An import, with the file that it leads to.
pub struct ResolvedImport<'p> {
    pub importer: ReachedId,
    pub written: &'p Import,
    /// An import that failed leads back to its own file, and so brings nothing new.
    pub target: ReachedId,
    /// The copies that its `A as B` items make.
    pub copies: IdRange<DefId>,
}

/// A definition or an extension that a file holds, or the copy `B` that `A as B` makes in the importing file.
pub struct Def<'p> {
    pub file: ReachedId,
    pub space: Space,
    pub name: &'p str,
    /// For a copy, the item that made it.
    pub copied_by: Option<&'p Item>,
    next_namesake: Option<DefId>,
}

impl<'p> Def<'p> {
    pub fn key(&self) -> Key<'p> {
        (self.space, self.name)
    }
}

/// The definitions that share a key. `Def::next_namesake` leads from the first to the others.
struct Namesakes {
    first: DefId,
    count: usize,
}

pub struct Graph<'p> {
    pub settings: &'p Settings,
    pub files: IndexVec<ReachedId, ReachedFile<'p>>,
    pub imports: IndexVec<ImportId, ResolvedImport<'p>>,
    pub defs: IndexVec<DefId, Def<'p>>,
    /// Every file after the files that it imports, cycles aside.
    pub imports_first: Vec<ReachedId>,
    pub spread_count: usize,
    pub has_types: bool,
    names: FxHashMap<Key<'p>, Namesakes>,
}

impl<'p> Graph<'p> {
    /// The first definition of `key` in any file, and how many there are.
    pub fn lookup(&self, key: Key<'p>) -> Option<(DefId, usize)> {
        self.names.get(&key).map(|namesakes| (namesakes.first, namesakes.count))
    }

    pub fn has_namesakes(&self, def: DefId) -> bool {
        self.names.len() < self.defs.len()
            && self.lookup(self.defs[def].key()).is_some_and(|(_, count)| count > 1)
    }

    /// Every definition and extension of `key`, in any file.
    pub fn named(&self, key: Key<'p>) -> impl Iterator<Item = DefId> {
        std::iter::successors(self.lookup(key).map(|(first, _)| first), |def| self.defs[*def].next_namesake)
    }

    /// The definitions and extensions of `key` that are written in `file`.
    pub fn named_in(&self, file: ReachedId, (space, name): Key<'p>) -> impl Iterator<Item = DefId> {
        let ReachedFile { parsed, defs, .. } = &self.files[file];
        let of_any_kind = parsed.named(name).map(|index| defs.start() + index as usize);
        of_any_kind.filter(move |def| self.defs[*def].space == space)
    }

    /// The file of a definition that is no copy, and its index there.
    pub fn origin(&self, def: DefId) -> (&ReachedFile<'p>, u32) {
        let file = &self.files[self.defs[def].file];
        (file, file.defs.offset_of(def) as u32)
    }

    pub fn node(&self, def: DefId) -> Node<'p> {
        let (file, index) = self.origin(def);
        file.parsed.definition(index)
    }

    pub fn whole(&self, def: DefId) -> Output {
        let (file, index) = self.origin(def);
        Output::Whole { file: file.id, index }
    }

    /// Where a definition's name stands.
    pub fn site(&self, def: DefId) -> Site {
        let written = || self.node(def).first(Kind::Name).unwrap_or(self.node(def)).start();
        Site { file: self.defs[def].file, at: self.defs[def].copied_by.map_or_else(written, |item| item.at) }
    }

    pub fn imports_of(&self, file: ReachedId) -> &[ResolvedImport<'p>] {
        self.files[file].imports.of(&self.imports)
    }

    pub fn defs_of(&self, file: ReachedId) -> &[Def<'p>] {
        self.files[file].defs.of(&self.defs)
    }

    /// For each file, whether a chain of whole-file imports leads to it from the entry.
    pub fn wholly_imported(&self) -> IndexVec<ReachedId, bool> {
        let mut reached = index_vec![false; self.files.len()];
        let mut stack = vec![ENTRY];
        while let Some(file) = stack.pop() {
            if !std::mem::replace(&mut reached[file], true) {
                let whole = self.imports_of(file).iter().filter(|import| import.written.is_whole);
                stack.extend(whole.map(|import| import.target));
            }
        }
        reached
    }

    pub fn dependencies(&self) -> Vec<FileId> {
        let has_path = |file: &&ReachedFile<'_>| {
            matches!(file.parsed.origin, Origin::Path | Origin::Foreign { name: Some(_), .. })
        };
        self.files.iter().skip(1).filter(has_path).map(|file| file.id).collect()
    }

    pub fn missing(&self, project: &Project) -> Vec<String> {
        let mut seen = FxHashSet::default();
        let edges = self.files.iter().flat_map(|file| &project.files[file.id].edges);
        edges.flat_map(|edge| &edge.missing).filter(|path| seen.insert(*path)).cloned().collect()
    }
}
