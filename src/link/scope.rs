//! What each name means where it is written: in an import line, or in a spread.

use std::collections::VecDeque;
use std::ops::Range;

use oxc_index::{IndexVec, index_vec};
use rustc_hash::{FxHashMap, FxHashSet};

use super::finding::Finding;
use super::graph::{DefId, ENTRY, Graph, IdRange, ImportId, Key, ReachedId, Site, Space, brings};
use super::merge::{member_name, members};
use crate::diagnostic::{Code, Fault};
use crate::syntax::Node;
use crate::syntax::import_line::{Form, Import, Item};

struct Original {
    /// What the item names, which may be a copy too.
    named: DefId,
    body: DefId,
}

pub struct Scope<'g, 'p> {
    graph: &'g Graph<'p>,
    /// For each line, the definitions that its items name.
    named: IndexVec<ImportId, Vec<DefId>>,
    /// For each spread, the fragment that it means.
    targets: Vec<Option<DefId>>,
    /// For each copy whose original was found.
    originals: FxHashMap<DefId, Original>,
    /// The items whose names their targets lack.
    pub unknown: Vec<(ImportId, &'p Item)>,
    /// Files are resolved imports first, so a search soon meets the answer to an earlier one.
    answers: FxHashMap<(ReachedId, Key<'p>), Option<DefId>>,
    nearest: FxHashMap<&'p str, Option<DefId>>,
    depths: IndexVec<ReachedId, usize>,
    /// For each file, the lines that import it.
    importers: IndexVec<ReachedId, Vec<ImportId>>,
}

impl<'g, 'p> Scope<'g, 'p> {
    pub fn new(graph: &'g Graph<'p>) -> (Self, Vec<Finding>) {
        let mut findings = Vec::new();
        let (named, targets) = (index_vec![Vec::new(); graph.imports.len()], vec![None; graph.spread_count]);
        let (originals, unknown, answers, nearest, depths, importers) = Default::default();
        let mut scope =
            Self { graph, named, targets, originals, unknown, answers, nearest, depths, importers };
        scope.resolve_all(&mut findings);
        // Within a cycle, a name may come through lines that were not resolved yet. A second pass sees them all.
        // So may a copy, which a spread in a file that it does not import can mean.
        if (!scope.unknown.is_empty() || !scope.originals.is_empty()) && findings.is_empty() {
            scope.unknown.clear();
            scope.answers.clear();
            scope.nearest.clear();
            scope.resolve_all(&mut findings);
        }
        (scope, findings)
    }

    /// The definitions that an import's items name. For `A as B`, that is the copy.
    pub fn named_by(&self, import: ImportId) -> &[DefId] {
        &self.named[import]
    }

    fn resolve_all(&mut self, findings: &mut Vec<Finding>) {
        for &id in &self.graph.imports_first {
            let file = &self.graph.files[id];
            file.imports.clone().for_each(|import| self.resolve_import(import, findings));
            for (offset, spread) in file.parsed.spreads.iter().enumerate() {
                self.targets[file.first_spread + offset] =
                    self.meaning(id, file.parsed.tree.node(*spread).name());
            }
        }
    }

    /// The definition whose text `def` has. A copy whose original is unknown has none.
    fn try_body(&self, def: DefId) -> Option<DefId> {
        match self.graph.defs[def].copied_by {
            None => Some(def),
            Some(_) => self.originals.get(&def).map(|original| original.body),
        }
    }

    /// The `A` of `A as B`, for a copy among a line's named.
    pub fn original(&self, copy: DefId) -> DefId {
        self.originals[&copy].named
    }

    /// For a definition that a line or a spread led to.
    pub fn body(&self, def: DefId) -> DefId {
        self.try_body(def).expect("copies without an original are never found")
    }

    /// The range of `def`'s spreads within its file, and where that file's spreads start.
    fn spread_range(&self, def: DefId) -> (Range<usize>, usize) {
        let (file, index) = self.graph.origin(self.body(def));
        let spreads = &file.parsed.definitions[index as usize].spreads;
        (spreads.start as usize..spreads.end as usize, file.first_spread)
    }

    /// What each spread of `def` means, in source order.
    pub fn targets(&self, def: DefId) -> &[Option<DefId>] {
        let (range, first) = self.spread_range(def);
        &self.targets[first..][range]
    }

    /// The nodes of `def`'s spreads, in source order.
    pub fn spreads(&self, def: DefId) -> impl Iterator<Item = Node<'p>> + use<'p> {
        let file = self.graph.origin(self.body(def)).0.parsed;
        file.spreads[self.spread_range(def).0].iter().map(|index| file.tree.node(*index))
    }

    fn resolve_import(&mut self, id: ImportId, findings: &mut Vec<Finding>) {
        let graph = self.graph;
        let import = &graph.imports[id];
        let mut copies = import.copies.clone();
        let mut named = Vec::new();
        for item in import.written.items.iter().filter(|item| item.form != Form::Everything) {
            let before = named.len();
            for key in Space::asked_by(item).iter().map(|space| (*space, item.name.as_str())) {
                let Some(found) = self.supplied(import.target, key) else { continue };
                match item.form {
                    Form::Renamed(_) => {
                        self.originals
                            .insert(copies.start(), Original { named: found, body: self.body(found) });
                        named.push(copies.start());
                    }
                    _ if graph.defs[found].copied_by.is_some() => named.push(found),
                    _ => named.extend(graph.named_in(graph.defs[found].file, key)),
                }
            }
            let is_renamed = matches!(item.form, Form::Renamed(_));
            if is_renamed {
                copies.next();
            }
            if named.len() > before && self.has_member(import.target, item) {
                continue;
            }
            let others = [Space::Type, Space::Directive, Space::Operation];
            if is_renamed
                && others.iter().any(|space| self.supplied(import.target, (*space, &item.name)).is_some())
            {
                let what = format!("\"{}\" is not a fragment, and only fragments can be renamed.", item.name);
                let fault = Fault::new(Code::BadImport, what, "Import it under its own name.");
                findings.push(Finding::error(Site { file: import.importer, at: item.at }, fault));
            } else {
                self.unknown.push((id, item));
            }
        }
        self.named[id] = named;
    }

    /// False only for a `Type.field` whose type has no such field.
    fn has_member(&self, file: ReachedId, item: &'p Item) -> bool {
        let Form::Member(wanted) = &item.form else { return true };
        let has_it = |def| members(self.graph.node(def)).any(|member| member_name(member) == wanted);
        self.search(file, (Space::Type, &item.name), false, has_it).is_some()
    }

    /// A spread means its file's own fragment, else one that the file imports, else the one nearest the entry.
    fn meaning(&mut self, file: ReachedId, name: &'p str) -> Option<DefId> {
        let key = (Space::Fragment, name);
        match self.graph.lookup(key)? {
            (only, 1) => self.try_body(only).map(|_| only),
            _ => self.supplied(file, key).or_else(|| self.nearest_the_entry(name)),
        }
    }

    /// The first definition of `key` that `file` has or imports, at any depth.
    pub fn supplied(&mut self, file: ReachedId, key: Key<'p>) -> Option<DefId> {
        let (first, count) = self.graph.lookup(key)?;
        if let Some(own) = self.graph.named_in(file, key).next() {
            return Some(own);
        }
        if count == 1 && self.graph.defs[first].copied_by.is_none() && self.is_passed_up(first, file) {
            return Some(first);
        }
        let found = self.search(file, key, true, |_| true);
        self.answers.insert((file, key), found);
        found
    }

    /// A short look from a definition up along the imports that pass it on. An index file has thousands of lines
    /// to search, and a file in it has one importer.
    fn is_passed_up(&mut self, def: DefId, to: ReachedId) -> bool {
        const STEPS: usize = 32;
        let graph = self.graph;
        if self.importers.is_empty() {
            self.importers = index_vec![Vec::new(); graph.files.len()];
            graph.imports.iter_enumerated().for_each(|(id, import)| self.importers[import.target].push(id));
        }
        let key = graph.defs[def].key();
        let mut files = vec![graph.defs[def].file];
        for next in 0..STEPS {
            let Some(&file) = files.get(next) else { break };
            let imports = self.importers[file].iter().take(STEPS).map(|id| &graph.imports[*id]);
            for import in imports.filter(|import| passes_on(import.written, key)) {
                if import.importer == to {
                    return true;
                }
                files.push(import.importer);
            }
        }
        false
    }

    /// Offers `accept` the definitions of `key` that `start` has or imports, first import first, until it takes one.
    fn search(
        &self,
        start: ReachedId,
        key: Key<'p>,
        use_answers: bool,
        accept: impl Fn(DefId) -> bool,
    ) -> Option<DefId> {
        let graph = self.graph;
        let (mut seen_files, mut seen_defs) = (FxHashSet::default(), FxHashSet::default());
        let mut stack: Vec<IdRange<ImportId>> = Vec::new();
        let mut next = Some(start);
        loop {
            if let Some(file) = next.take().filter(|file| seen_files.insert(*file)) {
                let known = use_answers.then(|| self.answers.get(&(file, key)).copied()).flatten();
                if let Some(found) =
                    known.unwrap_or_else(|| graph.named_in(file, key).find(|def| accept(*def)))
                {
                    return Some(found);
                }
                stack.extend(known.is_none().then(|| graph.files[file].imports.clone()));
            }
            let Some(id) = stack.last_mut()?.next() else {
                stack.pop();
                continue;
            };
            let import = &graph.imports[id];
            let is_wanted = |def: &DefId| graph.defs[*def].key() == key && self.try_body(*def).is_some();
            if let Some(copy) = import.copies.clone().find(is_wanted) {
                return Some(copy);
            }
            if passes_on(import.written, key) {
                next = Some(import.target);
            } else if key.0 == Space::Fragment
                && let Some(found) = self.reach(&self.named[id], &mut seen_defs).find(is_wanted)
            {
                return Some(found);
            }
        }
    }

    /// `named` and all that they spread, at any depth, but for what is in `seen`.
    pub fn reach<'s>(
        &'s self,
        named: &[DefId],
        seen: &'s mut FxHashSet<DefId>,
    ) -> impl Iterator<Item = DefId> + use<'s, 'g, 'p> {
        let mut stack: Vec<DefId> = named.iter().rev().copied().collect();
        std::iter::from_fn(move || {
            let def = std::iter::from_fn(|| stack.pop()).find(|def| seen.insert(*def))?;
            stack.extend(self.targets(def).iter().rev().flatten());
            Some(def)
        })
    }

    fn nearest_the_entry(&mut self, name: &'p str) -> Option<DefId> {
        if let Some(known) = self.nearest.get(name) {
            return *known;
        }
        let graph = self.graph;
        if self.depths.is_empty() {
            self.depths = index_vec![usize::MAX; graph.files.len()];
            let mut queue = VecDeque::from([(ENTRY, 0)]);
            while let Some((file, depth)) = queue.pop_front() {
                if self.depths[file] == usize::MAX {
                    self.depths[file] = depth;
                    queue.extend(graph.imports_of(file).iter().map(|import| (import.target, depth + 1)));
                }
            }
        }
        let candidates = graph.named((Space::Fragment, name)).filter(|def| self.try_body(*def).is_some());
        let found = candidates.min_by_key(|def| self.depths[graph.defs[*def].file]);
        self.nearest.insert(name, found);
        found
    }
}

fn passes_on(import: &Import, key: Key<'_>) -> bool {
    import.is_whole || import.items.iter().any(|item| brings(item, key))
}
