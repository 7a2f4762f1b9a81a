//! Which checked files define a fragment, and what else an import of such a file would bring.

use rustc_hash::{FxHashMap, FxHashSet};

use super::claims::words;
use crate::link::graph::{DefId, ENTRY, Graph, Space};
use crate::link::scope::Scope;
use crate::load::{File, FileId, Project};
use crate::syntax::Kind;
use crate::syntax::import_line::Form;

pub struct Homes<'p> {
    project: &'p Project,
    by_name: FxHashMap<&'p str, Vec<FileId>>,
    /// The names of more than one fragment, in all that is loaded.
    contested: FxHashSet<&'p str>,
    offers: FxHashMap<FileId, Offer<'p>>,
}

/// What a file holds for an importer, with all that it imports.
pub struct Offer<'p> {
    pub can_be_loaded: bool,
    pub has_types: bool,
    /// Imported whole, it brings nothing but fragments whose names are theirs alone.
    pub is_harmless_whole: bool,
    /// The names under which it supplies something that is not a fragment.
    pub shared_names: FxHashSet<&'p str>,
}

/// Of a file that does not parse, each word after `fragment`.
fn fragments_of(file: &File) -> Vec<&str> {
    if !file.faults.is_empty() {
        let pairs = words(file).zip(words(file).skip(1));
        return pairs.filter(|(first, _)| *first == "fragment").map(|(_, name)| name).collect();
    }
    file.tree.root().all(Kind::Fragment).map(|fragment| fragment.name()).collect()
}

fn copies_of(file: &File) -> impl Iterator<Item = &str> {
    let items = file.imports.iter().flat_map(|import| &import.items);
    items.filter_map(|item| if let Form::Renamed(name) = &item.form { Some(name.as_str()) } else { None })
}

impl<'p> Homes<'p> {
    pub fn new(project: &'p Project, checked: &[FileId], reached: &[FileId]) -> Self {
        let mut by_name: FxHashMap<&str, Vec<FileId>> = FxHashMap::default();
        let mut paths = FxHashSet::default();
        for id in checked.iter().copied().filter(|id| paths.insert(&project.files[*id].file.path)) {
            for name in fragments_of(&project.files[id].file) {
                let homes = by_name.entry(name).or_default();
                homes.extend((homes.last() != Some(&id)).then_some(id));
            }
        }
        let mut seen = FxHashSet::default();
        let files = reached.iter().map(|file| &project.files[*file].file);
        let names = files.flat_map(|file| fragments_of(file).into_iter().chain(copies_of(file)));
        let contested = names.filter(|name| !seen.insert(*name)).collect();
        Self { project, by_name, contested, offers: FxHashMap::default() }
    }

    pub fn defining(&self, name: &str) -> &[FileId] {
        self.by_name.get(name).map_or(&[], Vec::as_slice)
    }

    pub fn offer(&mut self, file: FileId) -> &Offer<'p> {
        self.offers.entry(file).or_insert_with(|| Offer::new(self.project, file, &self.contested))
    }
}

impl<'p> Offer<'p> {
    fn new(project: &'p Project, file: FileId, contested: &FxHashSet<&str>) -> Self {
        let (graph, obstacles) = Graph::new(project, file);
        let (scope, bad_imports) = Scope::new(&graph);
        let is_supplied = |def: DefId| {
            let key = graph.defs[def].key();
            graph
                .route(graph.defs[def].file, ENTRY, usize::MAX, |import| graph.passes_on(import, key))
                .is_some()
        };
        // An operation without a name is supplied under "", so this finds all that a whole-file import brings.
        let others = graph.defs.indices().filter(|def| graph.defs[*def].space != Space::Fragment);
        let shared_names: FxHashSet<&str> =
            others.filter(|def| is_supplied(*def)).map(|def| graph.defs[def].name).collect();
        let is_contested =
            graph.defs.iter().any(|def| def.space == Space::Fragment && contested.contains(def.name));
        Self {
            can_be_loaded: obstacles.is_empty() && bad_imports.is_empty(),
            has_types: graph.has_types,
            is_harmless_whole: shared_names.is_empty()
                && !graph.has_types
                && !is_contested
                && scope.unknown.is_empty(),
            shared_names,
        }
    }
}
