//! The part of a project that one entry reaches: its files, their imports and their definitions.

mod build;
mod ids;
mod names;
mod routes;

use std::sync::OnceLock;

use oxc_index::{IndexVec, index_vec};
use rustc_hash::{FxHashMap, FxHashSet};

use super::output::Output;
use crate::diagnostic::Diagnostic;
use crate::load::{Edge, File, FileId, Origin, Project};
use crate::settings::Settings;
use crate::syntax::import_line::{Import, Item};
use crate::syntax::{Kind, Node};
pub use build::Obstacle;
pub use ids::{DefId, ENTRY, IdRange, ImportId, ReachedId};
pub use names::{Key, Space, brings, name_given_by};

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
    edges: &'p [Edge],
    pub imports: IdRange<ImportId>,
    pub defs: IdRange<DefId>,
    /// Where this file's spreads start among those of all files.
    pub first_spread: usize,
    /// The import that first led here.
    pub parent: Option<Site>,
    /// How many parents lie between it and the entry, the entry included.
    pub depth: usize,
    /// The same import as `parent`.
    via: Option<ImportId>,
}

/// An import, with the file that it leads to. A glob makes one of these for each file that it matches.
pub struct ResolvedImport<'p> {
    pub importer: ReachedId,
    pub written: &'p Import,
    /// An import that failed leads back to its own file, and so brings nothing new.
    pub target: ReachedId,
    /// The copies that its `A as B` items make.
    pub copies: IdRange<DefId>,
    lead: build::Lead<'p>,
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

/// Up to here, reading an import's items is cheaper than hashing them.
const SHORT_LIST: usize = 16;

pub struct Graph<'p> {
    pub project: &'p Project,
    pub settings: &'p Settings,
    pub files: IndexVec<ReachedId, ReachedFile<'p>>,
    pub imports: IndexVec<ImportId, ResolvedImport<'p>>,
    pub defs: IndexVec<DefId, Def<'p>>,
    /// Every file after the files that it imports, cycles aside.
    pub imports_first: Vec<ReachedId>,
    pub spread_count: usize,
    pub has_types: bool,
    names: FxHashMap<Key<'p>, Namesakes>,
    /// For each file, the imports that lead to it.
    by_target: OnceLock<IndexVec<ReachedId, Vec<ImportId>>>,
    by_id: OnceLock<FxHashMap<FileId, ReachedId>>,
    /// What the imports with more than `SHORT_LIST` items ask for, each key by its first definition.
    long_lists: OnceLock<FxHashSet<(ImportId, DefId)>>,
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

    /// The reached file that the project calls `id`.
    pub fn reached(&self, id: FileId) -> ReachedId {
        self.by_id.get_or_init(|| self.files.iter_enumerated().map(|(at, file)| (file.id, at)).collect())[&id]
    }

    pub fn node_of<'a>(&'a self, output: &'a Output) -> Node<'a> {
        match output {
            Output::Whole { file, index } => self.files[self.reached(*file)].parsed.definition(*index),
            Output::Built(draft) => draft.tree.root(),
        }
    }

    /// Where a definition's name stands.
    pub fn site(&self, def: DefId) -> Site {
        let written = || self.node(def).first(Kind::Name).unwrap_or(self.node(def)).start();
        Site { file: self.defs[def].file, at: self.defs[def].copied_by.map_or_else(written, |item| item.at) }
    }

    pub fn import_site(&self, import: ImportId) -> Site {
        Site { file: self.imports[import].importer, at: self.imports[import].written.at }
    }

    pub fn imports_of(&self, file: ReachedId) -> &[ResolvedImport<'p>] {
        self.files[file].imports.of(&self.imports)
    }

    /// A file's imports as they are written: each range holds one import, or all that one glob makes.
    pub fn written_imports(&self, file: ReachedId) -> impl Iterator<Item = IdRange<ImportId>> {
        let mut remaining = self.files[file].imports.clone();
        std::iter::from_fn(move || {
            let matches = self.matches_from(remaining.next()?);
            remaining.by_ref().take(matches.len() - 1).for_each(drop);
            Some(matches)
        })
    }

    /// `first`, and the further imports that the same glob makes.
    pub fn matches_from(&self, first: ImportId) -> IdRange<ImportId> {
        let ResolvedImport { importer, written, .. } = self.imports[first];
        let is_same = |import: &&ResolvedImport<'_>| {
            import.importer == importer && std::ptr::eq(import.written, written)
        };
        IdRange::new(first, first + self.imports[first..].iter().take_while(is_same).count())
    }

    /// Whether every import takes its target as it is: whole, and with nothing renamed.
    pub fn has_only_whole_imports(&self) -> bool {
        self.imports.iter().all(|import| import.written.is_whole && import.copies.is_empty())
    }

    /// Whether an import takes `key` under that same name, if its target has it.
    pub fn passes_on(&self, import: ImportId, key: Key<'p>) -> bool {
        let Import { is_whole, items, .. } = self.imports[import].written;
        if *is_whole || items.len() <= SHORT_LIST {
            return *is_whole || items.iter().any(|item| brings(item, key));
        }
        let long_lists = self.long_lists.get_or_init(|| {
            let long =
                self.imports.iter_enumerated().filter(|(_, import)| import.written.items.len() > SHORT_LIST);
            let items = long.flat_map(|(id, import)| import.written.items.iter().map(move |item| (id, item)));
            items
                .flat_map(|(id, item)| {
                    names::keys_brought(item).filter_map(move |key| Some((id, self.lookup(key)?.0)))
                })
                .collect()
        });
        self.lookup(key).is_some_and(|(first, _)| long_lists.contains(&(import, first)))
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

    /// About the tsconfigs that were consulted, one for each.
    pub fn path_warnings(&self) -> Vec<Diagnostic> {
        let mut seen = FxHashSet::default();
        let all = self.files.iter().flat_map(|file| file.edges).filter_map(|edge| edge.warning.as_deref());
        all.filter(|warning| seen.insert(&warning.file)).cloned().collect()
    }

    pub fn missing(&self) -> Vec<String> {
        let mut seen = FxHashSet::default();
        let edges = self.files.iter().flat_map(|file| file.edges);
        edges.flat_map(|edge| &edge.missing).filter(|path| seen.insert(*path)).cloned().collect()
    }
}
