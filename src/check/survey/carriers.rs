//! Which part of an import lets a definition through.

use std::collections::VecDeque;

use oxc_index::{IndexVec, index_vec};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::link::graph::{DefId, Graph, ImportId, name_given_by};
use crate::link::scope::Scope;
use crate::link::spreads::{self, Reach, Step};

pub struct Carriers<'a, 'g, 'p> {
    graph: &'g Graph<'p>,
    scope: &'a Scope<'g, 'p>,
    brought: FxHashMap<ImportId, Brought>,
    /// A fragment spreads only those of a lower level. All are 0 if fragments spread each other in a loop.
    levels: Option<IndexVec<DefId, u32>>,
}

/// What a named import brings. It is worked out only as far as it is asked for.
#[derive(Default)]
struct Brought {
    /// The offset of the item that names each definition, or else of the first that spreads it.
    items: FxHashMap<DefId, u32>,
    /// The named definitions whose spreads are still to be followed.
    waiting: VecDeque<(DefId, u32)>,
    current_item: u32,
    reach: Reach,
    seen: FxHashSet<DefId>,
    highest_level: Option<u32>,
}

impl<'a, 'g, 'p> Carriers<'a, 'g, 'p> {
    pub fn new(graph: &'g Graph<'p>, scope: &'a Scope<'g, 'p>) -> Self {
        Self { graph, scope, brought: FxHashMap::default(), levels: None }
    }

    /// The offset of the whole import, else of the item that names `def`, else of one that spreads it.
    pub fn carrier(&mut self, import: ImportId, def: DefId) -> Option<u32> {
        let (graph, scope) = (self.graph, self.scope);
        let written = graph.imports[import].written;
        if written.is_whole {
            return Some(written.at);
        }
        let brought = self.brought.entry(import).or_insert_with(|| Brought::new(graph, scope, import));
        if let Some(at) = brought.items.get(&def) {
            return Some(*at);
        }
        let levels = self.levels.get_or_insert_with(|| levels(graph, scope));
        let highest = || scope.named_by(import).iter().map(|named| levels[*named]).max().unwrap_or(0);
        (levels[def] <= *brought.highest_level.get_or_insert_with(highest))
            .then(|| brought.find(scope, def))?
    }
}

impl Brought {
    fn new(graph: &Graph<'_>, scope: &Scope<'_, '_>, import: ImportId) -> Self {
        let items = graph.imports[import].written.items.iter().rev();
        let first_items: FxHashMap<&str, u32> = items.map(|item| (name_given_by(item), item.at)).collect();
        let named = scope.named_by(import).iter().map(|def| (*def, first_items[graph.defs[*def].name]));
        Self { items: named.clone().collect(), waiting: named.collect(), ..Self::default() }
    }

    fn find(&mut self, scope: &Scope<'_, '_>, wanted: DefId) -> Option<u32> {
        loop {
            while let Some(def) = self.reach.next(scope, |def| self.seen.insert(def)) {
                self.items.entry(def).or_insert(self.current_item);
                if def == wanted {
                    return Some(self.current_item);
                }
            }
            let (named, item) = self.waiting.pop_front()?;
            self.reach.push(named);
            self.current_item = item;
        }
    }
}

fn levels(graph: &Graph<'_>, scope: &Scope<'_, '_>) -> IndexVec<DefId, u32> {
    let mut levels: IndexVec<DefId, u32> = index_vec![0; graph.defs.len()];
    let mut has_loop = false;
    let defs = graph.defs.indices().filter(|def| scope.exists(*def));
    spreads::bottom_up(scope, graph.defs.len(), defs, std::convert::identity, |step| match step {
        Step::Finished(def) => {
            levels[def] =
                scope.targets(def).iter().flatten().map(|below| levels[*below] + 1).max().unwrap_or(0)
        }
        Step::Loop(_) => has_loop = true,
    });
    if has_loop { index_vec![0; graph.defs.len()] } else { levels }
}
