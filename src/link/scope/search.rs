//! Looks a name up from a file, in a scope that may be only partly filled in.

use std::collections::VecDeque;

use oxc_index::{IndexVec, index_vec};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Scope;
use crate::link::graph::{DefId, ENTRY, Graph, IdRange, ImportId, Key, ReachedId, Space};
use crate::syntax::import_line::{Form, Item};
use crate::syntax::members::{member_name, members};

/// For each file that was asked, the definition of one key that it supplies.
type Answers = FxHashMap<ReachedId, Option<DefId>>;

/// Routes are for getting through index files. Down a long chain, earlier answers end a search sooner.
const LONGEST_ROUTE: usize = 8;

pub struct Search<'g, 'p> {
    graph: &'g Graph<'p>,
    /// Files are resolved imports first, so a search soon meets the answer to an earlier one.
    answers: FxHashMap<Key<'p>, Answers>,
    nearest: FxHashMap<&'p str, Option<DefId>>,
    /// For each file, the fewest imports that lead to it from the entry. Empty until it is needed.
    depths: IndexVec<ReachedId, usize>,
}

impl<'g, 'p> Search<'g, 'p> {
    pub fn new(graph: &'g Graph<'p>) -> Self {
        Self { graph, answers: FxHashMap::default(), nearest: FxHashMap::default(), depths: IndexVec::new() }
    }

    pub fn forget_all(&mut self) {
        self.answers.clear();
        self.nearest.clear();
    }

    pub fn forget(&mut self, key: Key<'p>) {
        self.answers.remove(&key);
    }

    /// A spread means its file's own fragment, else one that the file imports, else the one nearest the entry.
    pub fn meaning(&mut self, scope: &Scope<'g, 'p>, file: ReachedId, name: &'p str) -> Option<DefId> {
        let key = (Space::Fragment, name);
        match self.graph.lookup(key)? {
            (only, 1) => scope.exists(only).then_some(only),
            _ => self.supplied(scope, file, key).or_else(|| self.nearest_the_entry(scope, name)),
        }
    }

    /// The first definition of `key` that `file` has or imports, at any depth.
    pub fn supplied(&mut self, scope: &Scope<'g, 'p>, file: ReachedId, key: Key<'p>) -> Option<DefId> {
        let graph = self.graph;
        let (first, count) = graph.lookup(key)?;
        if let Some(own) = graph.named_in(file, key).next() {
            return Some(own);
        }
        if count == 1 {
            // With no rival, it does not matter which import comes first, only that one brings it.
            if !scope.exists(first) {
                return None;
            }
            let passes_on = |import| graph.passes_on(import, key);
            if graph.route(graph.defs[first].file, file, LONGEST_ROUTE, passes_on).is_some() {
                return Some(first);
            }
        }
        let answers = self.answers.entry(key).or_default();
        let found =
            answers.get(&file).copied().unwrap_or_else(|| depth_first(scope, file, key, answers, |_| true));
        answers.insert(file, found);
        found
    }

    /// False only for a `Type.field` whose type has no such field.
    pub fn has_member(&self, scope: &Scope<'g, 'p>, file: ReachedId, item: &'p Item) -> bool {
        let Form::Member(wanted) = &item.form else { return true };
        let has_it = |def| members(self.graph.node(def)).any(|member| member_name(member) == wanted);
        depth_first(scope, file, (Space::Type, &item.name), &Answers::default(), has_it).is_some()
    }

    fn nearest_the_entry(&mut self, scope: &Scope<'g, 'p>, name: &'p str) -> Option<DefId> {
        let graph = self.graph;
        if self.depths.is_empty() {
            self.depths = depths(graph);
        }
        *self.nearest.entry(name).or_insert_with(|| {
            let candidates = graph.named((Space::Fragment, name)).filter(|def| scope.exists(*def));
            candidates.min_by_key(|def| self.depths[graph.defs[*def].file])
        })
    }
}

/// Offers `accept` the definitions of `key` that `start` has or imports, first import first, until it takes one.
fn depth_first<'p>(
    scope: &Scope<'_, 'p>,
    start: ReachedId,
    key: Key<'p>,
    answers: &Answers,
    accept: impl Fn(DefId) -> bool,
) -> Option<DefId> {
    let graph = scope.graph;
    let is_wanted = |def: &DefId| graph.defs[*def].key() == key && scope.exists(*def);
    let (mut seen_files, mut seen_defs) = (FxHashSet::default(), FxHashSet::default());
    let mut stack: Vec<IdRange<ImportId>> = Vec::new();
    let mut next = Some(start);
    loop {
        if let Some(file) = next.take().filter(|file| seen_files.insert(*file)) {
            match answers.get(&file) {
                Some(Some(found)) => return Some(*found),
                Some(None) => {}
                None => match graph.named_in(file, key).find(|def| accept(*def)) {
                    Some(own) => return Some(own),
                    None => stack.push(graph.files[file].imports.clone()),
                },
            }
        }
        let Some(import) = stack.last_mut()?.next() else {
            stack.pop();
            continue;
        };
        if let Some(copy) = graph.imports[import].copies.clone().find(is_wanted) {
            return Some(copy);
        }
        if graph.passes_on(import, key) {
            next = Some(graph.imports[import].target);
        } else if key.0 == Space::Fragment {
            // A named import also brings what its fragments spread.
            let mut brought = scope.reach(scope.named_by(import), |def| seen_defs.insert(def));
            if let Some(found) = brought.find(is_wanted) {
                return Some(found);
            }
        }
    }
}

fn depths(graph: &Graph<'_>) -> IndexVec<ReachedId, usize> {
    let mut depths = index_vec![usize::MAX; graph.files.len()];
    let mut queue = VecDeque::from([(ENTRY, 0)]);
    while let Some((file, depth)) = queue.pop_front() {
        if depths[file] == usize::MAX {
            depths[file] = depth;
            queue.extend(graph.imports_of(file).iter().map(|import| (import.target, depth + 1)));
        }
    }
    depths
}
