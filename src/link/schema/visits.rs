//! The order in which import lines are followed, and which of several files prevails.

use rustc_hash::{FxHashMap, FxHashSet};

use super::super::graph::{ENTRY, Graph, LineId, UnitId};

pub struct Visits<'g, 'p> {
    graph: &'g Graph<'p>,
    /// Every line once, depth first, as graphql-import follows them. A line that its file repeats is left out.
    pub lines: Vec<LineId>,
    /// For each unit, its last place in `lines`, counted from 1.
    pub last_visit: Vec<usize>,
    /// Units that import each other share a component. Imports lead only to the same or a higher number.
    components: Vec<usize>,
    component_imports: Vec<Vec<usize>>,
    /// The same few files tend to hold all the rival types.
    answers: FxHashMap<Vec<UnitId>, Vec<UnitId>>,
}

impl<'g, 'p> Visits<'g, 'p> {
    pub fn new(graph: &'g Graph<'p>) -> Self {
        let mut remaining: Vec<_> = graph.units.iter().map(|unit| unit.lines.clone()).collect();
        let mut last_visit = vec![0; graph.units.len()];
        let (mut lines, mut seen) = (Vec::new(), FxHashSet::default());
        let mut stack = vec![ENTRY];
        while let Some(&unit) = stack.last() {
            let Some(id) = remaining[unit].next() else {
                stack.pop();
                continue;
            };
            let line = &graph.lines[id];
            let items: Vec<_> = line.import.items.iter().map(|item| (&item.name, &item.form)).collect();
            if seen.insert((unit, &line.import.path, items)) {
                lines.push(id);
                last_visit[line.target] = lines.len();
                stack.push(line.target);
            }
        }
        Self {
            graph,
            lines,
            last_visit,
            components: Vec::new(),
            component_imports: Vec::new(),
            answers: FxHashMap::default(),
        }
    }

    /// Those of `rivals` that no other hides, sorted. The entry hides every file, and any other file hides
    /// those that it imports at any depth, unless they import it back.
    pub fn unhidden(&mut self, mut rivals: Vec<UnitId>) -> Vec<UnitId> {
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
        let mut stack: Vec<usize> = rivals.iter().map(|unit| self.components[*unit]).collect();
        let highest = stack.iter().copied().max().unwrap_or(0);
        let mut hidden = FxHashSet::default();
        while let Some(component) = stack.pop() {
            stack.extend(
                self.component_imports[component]
                    .iter()
                    .filter(|next| **next <= highest && hidden.insert(**next)),
            );
        }
        let unhidden: Vec<UnitId> =
            rivals.iter().copied().filter(|unit| !hidden.contains(&self.components[*unit])).collect();
        self.answers.insert(rivals, unhidden.clone());
        unhidden
    }

    /// The second pass of Kosaraju's algorithm; building the graph was the first.
    fn find_components(&mut self) {
        let graph = self.graph;
        let mut importers = vec![Vec::new(); graph.units.len()];
        graph.lines.iter().for_each(|line| importers[line.target].push(line.unit));
        self.components = vec![usize::MAX; graph.units.len()];
        for &root in graph.imports_first.iter().rev() {
            if self.components[root] != usize::MAX {
                continue;
            }
            let mut stack = vec![root];
            while let Some(unit) = stack.pop() {
                if self.components[unit] == usize::MAX {
                    self.components[unit] = self.component_imports.len();
                    stack.extend(&importers[unit]);
                }
            }
            self.component_imports.push(Vec::new());
        }
        for line in &graph.lines {
            let (from, to) = (self.components[line.unit], self.components[line.target]);
            self.component_imports[from].extend((from != to).then_some(to));
        }
    }
}
