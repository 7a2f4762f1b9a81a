//! The chains of imports by which a definition can get from its own file to another.

use std::collections::hash_map::Entry;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Graph, ImportId, ReachedId, ResolvedImport};

impl Graph<'_> {
    /// The imports that lead to `file`, in order.
    pub fn imports_to(&self, file: ReachedId) -> &[ImportId] {
        let by_target = self.by_target.get_or_init(|| {
            let mut by_target = oxc_index::index_vec![Vec::new(); self.files.len()];
            self.imports.iter_enumerated().for_each(|(id, import)| by_target[import.target].push(id));
            by_target
        });
        &by_target[file]
    }

    /// The imports in `importer` that lead to `target`.
    pub fn imports_between(&self, importer: ReachedId, target: ReachedId) -> &[ImportId] {
        let all = self.imports_to(target);
        let start = all.partition_point(|id| self.imports[*id].importer < importer);
        let end = all.partition_point(|id| self.imports[*id].importer <= importer);
        &all[start..end]
    }

    /// `files`, and those that import them at any depth by imports that `follow` takes.
    pub fn with_importers(
        &self,
        mut files: Vec<ReachedId>,
        follow: impl Fn(&ResolvedImport<'_>) -> bool,
    ) -> FxHashSet<ReachedId> {
        let mut found = FxHashSet::default();
        while let Some(file) = files.pop() {
            if found.insert(file) {
                let imports = self.imports_to(file).iter().map(|id| &self.imports[*id]);
                files.extend(imports.filter(|import| follow(import)).map(|import| import.importer));
            }
        }
        found
    }

    /// The shortest chain of at most `max_length` imports that all `carry` something from `home` to `user`,
    /// starting at `home`. Of several, it is the one with the earliest imports, compared from `home`.
    ///
    /// An index file has thousands of imports and thousands of importers, so a search from either end alone
    /// would read them all. This one starts from both, and always goes on at the end with less to read.
    pub fn route(
        &self,
        home: ReachedId,
        user: ReachedId,
        max_length: usize,
        mut carry: impl FnMut(ImportId) -> bool,
    ) -> Option<Vec<ImportId>> {
        let (mut from_home, mut from_user) = (End::at(home), End::at(user));
        for length in 0.. {
            if let Some(middle) = from_home.rim.iter().find(|file| from_user.ways.contains_key(file)) {
                let mut route = Vec::from_iter(from_home.way_back(*middle, |id| self.imports[id].target));
                route.reverse();
                route.extend(from_user.way_back(*middle, |id| self.imports[id].importer));
                return Some(route);
            }
            let importers: usize = from_home.rim.iter().map(|file| self.imports_to(*file).len()).sum();
            let imports: usize = from_user.rim.iter().map(|file| self.imports_of(*file).len()).sum();
            if length == max_length || importers == 0 || imports == 0 {
                break;
            }
            if importers <= imports {
                let rim = std::mem::take(&mut from_home.rim);
                for &id in rim.iter().flat_map(|file| self.imports_to(*file)) {
                    from_home.step(self.imports[id].importer, id, &mut carry);
                }
            } else {
                // In the order of their imports, so that the earliest import to a file is the one recorded.
                let mut rim = std::mem::take(&mut from_user.rim);
                rim.sort_unstable();
                for id in rim.iter().flat_map(|file| self.files[*file].imports.clone()) {
                    from_user.step(self.imports[id].target, id, &mut carry);
                }
            }
        }
        None
    }
}

/// A breadth-first search from one end of a route.
struct End {
    /// Each file that it has come to, and the import by which it came.
    ways: FxHashMap<ReachedId, Option<ImportId>>,
    /// The files that it came to last.
    rim: Vec<ReachedId>,
}

impl End {
    fn at(file: ReachedId) -> Self {
        Self { ways: FxHashMap::from_iter([(file, None)]), rim: vec![file] }
    }

    fn step(&mut self, to: ReachedId, by: ImportId, carry: &mut impl FnMut(ImportId) -> bool) {
        if let Entry::Vacant(way) = self.ways.entry(to)
            && carry(by)
        {
            way.insert(Some(by));
            self.rim.push(to);
        }
    }

    fn way_back(
        &self,
        from: ReachedId,
        came_from: impl Fn(ImportId) -> ReachedId,
    ) -> impl Iterator<Item = ImportId> {
        std::iter::successors(self.ways[&from], move |id| self.ways[&came_from(*id)])
    }
}
