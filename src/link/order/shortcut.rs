//! Named imports that need no filter, because they take all that their target has.
//!
//! Where each file of a chain takes the next one's only fragment by name, every filter would list the whole rest
//! of the chain, which is quadratic. The test here looks no further than the target's *region*: the target, and
//! the files that it imports whole at any depth.

use rustc_hash::{FxHashMap, FxHashSet};

use super::copies::OpenCopies;
use crate::link::graph::{Graph, ImportId, ReachedId};
use crate::link::keep::Kept;
use crate::link::scope::Scope;

pub struct Shortcut<'a, 'g, 'p> {
    graph: &'g Graph<'p>,
    scope: &'a Scope<'g, 'p>,
    kept: &'a Kept,
    /// For each target that was tested, how many kept definitions its region holds.
    sizes: FxHashMap<ReachedId, usize>,
}

impl<'a, 'g, 'p> Shortcut<'a, 'g, 'p> {
    pub fn new(graph: &'g Graph<'p>, scope: &'a Scope<'g, 'p>, kept: &'a Kept) -> Self {
        Self { graph, scope, kept, sizes: FxHashMap::default() }
    }

    pub fn takes_everything(&mut self, import: ImportId, copies: &OpenCopies) -> bool {
        let Self { graph, scope, kept, .. } = *self;
        let (target, named) = (graph.imports[import].target, scope.named_by(import));
        // Many imports that each take a little from one index must not each read all of it.
        let mut seen = FxHashSet::default();
        if let Some(&size) = self.sizes.get(&target)
            && scope.reach(named, |def| seen.insert(def)).take(size).count() < size
        {
            return false;
        }

        let region = region(graph, target);
        let files = || region.iter().map(|file| &graph.files[*file]);
        let defs = || files().flat_map(|file| file.defs.clone());
        self.sizes.entry(target).or_insert_with(|| defs().filter(|def| kept[*def]).count());
        let mut taken = FxHashSet::default();
        let enter = |def| taken.insert(def) && region.contains(&graph.defs[scope.body(def)].file);
        scope.reach(named, enter).for_each(drop);

        let mut named_below = files().flat_map(|file| file.imports.clone()).flat_map(|id| scope.named_by(id));
        // Without a filter, a copy would be emitted at an original that this import does not bring.
        let is_place_of_a_copy = |def| copies.of(def).iter().any(|copy| !taken.contains(copy));
        defs().all(|def| taken.contains(&def) || (!kept[def] && !is_place_of_a_copy(def)))
            && named_below.all(|def| taken.contains(def))
    }
}

fn region(graph: &Graph<'_>, target: ReachedId) -> FxHashSet<ReachedId> {
    let mut region = FxHashSet::default();
    let mut stack = vec![target];
    while let Some(file) = stack.pop() {
        if region.insert(file) {
            let whole = graph.imports_of(file).iter().filter(|import| import.written.is_whole);
            stack.extend(whole.map(|import| import.target));
        }
    }
    region
}
