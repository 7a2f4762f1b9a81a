//! The order in which import lines are followed, and which of several files prevails.

use oxc_index::{IndexVec, index_vec};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::link::graph::{ENTRY, Graph, ImportId, ReachedId};

pub struct Visits<'g, 'p> {
    graph: &'g Graph<'p>,
    /// Every line once, depth first, as graphql-import follows them. A line that its file repeats is left out.
    pub imports: Vec<ImportId>,
    /// For each file, its last place in `imports`, counted from 1.
    pub last_visit: IndexVec<ReachedId, usize>,
    /// Files that import each other share a component. Imports lead only to the same or a higher number.
    components: IndexVec<ReachedId, usize>,
    component_imports: Vec<Vec<usize>>,
    /// The same few files tend to hold all the rival types.
    answers: FxHashMap<Vec<ReachedId>, Vec<ReachedId>>,
}

impl<'g, 'p> Visits<'g, 'p> {
    pub fn new(graph: &'g Graph<'p>) -> Self {
        let mut remaining: IndexVec<ReachedId, _> =
            graph.files.iter().map(|file| file.imports.clone()).collect();
        let mut last_visit = index_vec![0; graph.files.len()];
        let (mut imports, mut seen) = (Vec::new(), FxHashSet::default());
        let mut stack = vec![ENTRY];
        while let Some(&file) = stack.last() {
            let Some(id) = remaining[file].next() else {
                stack.pop();
                continue;
            };
            let import = &graph.imports[id];
            let items: Vec<_> = import.written.items.iter().map(|item| (&item.name, &item.form)).collect();
            if seen.insert((file, import.target, &import.written.path, items)) {
                imports.push(id);
                last_visit[import.target] = imports.len();
                stack.push(import.target);
            }
        }
        Self {
            graph,
            imports,
            last_visit,
            components: IndexVec::new(),
            component_imports: Vec::new(),
            answers: FxHashMap::default(),
        }
    }

    /// Those of `rivals` that no other hides, sorted. The entry hides every file, and any other file hides
    /// those that it imports at any depth, unless they import it back.
    pub fn unhidden(&mut self, mut rivals: Vec<ReachedId>) -> Vec<ReachedId> {
        rivals.sort_unstable();
        rivals.dedup();
        if rivals.len() < 2 || rivals[0] == ENTRY {
            rivals.truncate(1);
            return rivals;
        }
        if let Some(known) = self.answers.get(&rivals) {
            return known.clone();
        }
        if self.components.is_empty() {
            self.find_components();
        }
        let mut stack: Vec<usize> = rivals.iter().map(|file| self.components[*file]).collect();
        let highest = stack.iter().copied().max().unwrap_or(0);
        let mut hidden = FxHashSet::default();
        while let Some(component) = stack.pop() {
            stack.extend(
                self.component_imports[component]
                    .iter()
                    .filter(|next| **next <= highest && hidden.insert(**next)),
            );
        }
        let unhidden: Vec<ReachedId> =
            rivals.iter().copied().filter(|file| !hidden.contains(&self.components[*file])).collect();
        self.answers.insert(rivals, unhidden.clone());
        unhidden
    }

    /// The second pass of Kosaraju's algorithm; building the graph was the first.
    fn find_components(&mut self) {
        let graph = self.graph;
        let mut importers: IndexVec<ReachedId, _> = index_vec![Vec::new(); graph.files.len()];
        graph.imports.iter().for_each(|import| importers[import.target].push(import.importer));
        self.components = index_vec![usize::MAX; graph.files.len()];
        for &root in graph.imports_first.iter().rev() {
            if self.components[root] != usize::MAX {
                continue;
            }
            let mut stack = vec![root];
            while let Some(file) = stack.pop() {
                if self.components[file] == usize::MAX {
                    self.components[file] = self.component_imports.len();
                    stack.extend(&importers[file]);
                }
            }
            self.component_imports.push(Vec::new());
        }
        for import in &graph.imports {
            let (from, to) = (self.components[import.importer], self.components[import.target]);
            self.component_imports[from].extend((from != to).then_some(to));
        }
    }
}
