//! Which types are roots, and which of their fields the imports ask for in `pick`.

use oxc_index::{IndexVec, index_vec};
use rustc_hash::{FxHashMap, FxHashSet};

use super::asks::{Requests, named_fields, passed_on};
use super::mentions::Mentions;
use crate::link::graph::{DefId, ENTRY, Graph, ImportId, Key, ReachedId, Space};
use crate::syntax::import_line::Import;
use crate::syntax::members::{Fields, USUAL_ROOTS, member_name, members};
use crate::syntax::{Kind, Node};

/// The names of the root types, each with its operation.
pub struct Roots<'p>(Vec<(&'static str, &'p str)>);

impl<'p> Roots<'p> {
    /// With a `schema { }` among `blocks`, a type that merely has a root's usual name is an ordinary type.
    pub fn new(blocks: &[Node<'p>]) -> Self {
        let declared = blocks.iter().flat_map(|block| block.all(Kind::OperationType));
        let mut roots: Vec<_> =
            declared.filter_map(|root| Some((root.operation(), root.type_reference()?.name()))).collect();
        if blocks.iter().all(|block| block.is_extension()) {
            roots.extend(USUAL_ROOTS);
        }
        let mut seen = FxHashSet::default();
        roots.retain(|(_, name)| seen.insert(*name));
        Self(roots)
    }

    pub fn keys(&self) -> impl Iterator<Item = Key<'p>> {
        self.0.iter().map(|(_, name)| (Space::Type, *name))
    }

    pub fn contains(&self, key: Key<'p>) -> bool {
        self.keys().any(|root| root == key)
    }

    pub fn query(&self) -> Option<Key<'p>> {
        self.0.iter().find(|(operation, _)| *operation == "query").map(|(_, name)| (Space::Type, *name))
    }

    /// Whether this is a line like `Query.*, *`, which brings its file's other roots too.
    pub fn are_all_brought_by(&self, import: &Import) -> bool {
        import.is_whole && self.keys().any(|key| named_fields(import, key).is_some())
    }

    /// In `pick`, root fields come from the imports that name a root, in any file. A whole-file import brings only
    /// the root's extensions.
    pub fn pick(
        &self,
        graph: &Graph<'p>,
        imports: &[ImportId],
        mentions: &Mentions<'p>,
        direct: &mut Requests<'p>,
    ) {
        let is_extension = |def: &DefId| graph.node(*def).is_extension();
        let is_whole = graph.wholly_imported();
        for key in self.keys().filter(|key| graph.lookup(*key).is_some()) {
            let is_free = mentions.is_limited(key).then(|| free_files(graph, key, mentions));
            let mut searched = FxHashMap::default();
            for import in imports.iter().map(|id| &graph.imports[*id]) {
                let own = || graph.named_in(import.target, key);
                let beside = || {
                    (self.are_all_brought_by(import.written) && own().next().is_some()).then_some(Fields::All)
                };
                if let Some(fields) = named_fields(import.written, key).or_else(beside)
                    && is_free.as_ref().is_none_or(|is_free| is_free[import.importer])
                {
                    own()
                        .filter(|def| !is_extension(def))
                        .for_each(|def| direct.append(graph, (def, fields.clone())));
                    if let Fields::Only(names) = &fields {
                        find_fields(graph, import.target, key, names, &mut searched, direct);
                    }
                    let reached = direct.follow(graph, import.target, key, fields);
                    reached
                        .into_iter()
                        .filter(|(def, _)| is_extension(def))
                        .for_each(|asked| direct.add(graph, asked));
                }
                if import.written.is_whole && is_whole[import.importer] {
                    own().filter(is_extension).for_each(|def| direct.add(graph, (def, Fields::All)));
                }
            }
        }
    }
}

/// The files whose own imports of a root count. An index has no root of its own, and only passes one on: who takes
/// `Query.boats` from it gets that field, and not all that the index imports.
fn free_files<'p>(graph: &Graph<'p>, key: Key<'p>, mentions: &Mentions<'p>) -> IndexVec<ReachedId, bool> {
    let mut is_limited: FxHashMap<(ReachedId, ReachedId), bool> = FxHashMap::default();
    for mention in mentions.of(key) {
        let import = &graph.imports[mention.import];
        *is_limited.entry((import.importer, import.target)).or_insert(true) &= mention.field().is_some();
    }
    let is_index = |file| graph.named_in(file, key).all(|def| graph.node(def).is_extension());
    let mut is_free = index_vec![false; graph.files.len()];
    let mut stack = vec![ENTRY];
    while let Some(file) = stack.pop() {
        if !std::mem::replace(&mut is_free[file], true) {
            let targets = graph.imports_of(file).iter().map(|import| import.target);
            stack
                .extend(targets.filter(|to| !(is_limited.get(&(file, *to)) == Some(&true) && is_index(*to))));
        }
    }
    is_free
}

/// Asks for each of `names` where it is defined: in `start`, or through the files that pass it on. The search for a
/// field ends at a file that has it, so a hand-written field does not merge with the generated one behind it.
fn find_fields<'p>(
    graph: &Graph<'p>,
    start: ReachedId,
    key: Key<'p>,
    names: &FxHashSet<&'p str>,
    searched: &mut FxHashMap<ReachedId, FxHashSet<&'p str>>,
    direct: &mut Requests<'p>,
) {
    let mut stack = vec![(start, Vec::from_iter(names.iter().copied()))];
    while let Some((file, mut wanted)) = stack.pop() {
        let earlier = searched.entry(file).or_default();
        wanted.retain(|name| earlier.insert(name));
        let mut wanted = FxHashSet::from_iter(wanted);
        for def in graph.named_in(file, key) {
            let found: FxHashSet<&str> =
                members(graph.node(def)).map(member_name).filter(|name| wanted.remove(name)).collect();
            // Extensions are the business of the caller.
            if !found.is_empty() && !graph.node(def).is_extension() {
                direct.add(graph, (def, Fields::Only(found)));
            }
        }
        for import in graph.imports_of(file).iter().rev().filter(|_| !wanted.is_empty()) {
            let Some(passed) = passed_on(import.written, key) else { continue };
            stack.push((import.target, wanted.iter().copied().filter(|name| passed.has(name)).collect()));
        }
    }
}
