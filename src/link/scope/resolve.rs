//! Fills in a `Scope`, file by file, each after the files that it imports.
//!
//! One pass is enough unless a name comes from a file that is resolved later, which happens in a cycle:
//!
//! ```graphql
//! # a.graphql                        # b.graphql
//! #import A as B from "./c"          #import B as C from "./a"
//! #import C as D from "./b"
//! ```
//!
//! b.graphql is resolved first, when `B` is not known yet, and so `C` and `D` stay unknown as well. Passes are
//! therefore repeated until one changes nothing.

use oxc_index::index_vec;
use rustc_hash::FxHashMap;

use super::search::Search;
use super::{Original, Scope};
use crate::diagnostic::{Code, Fault};
use crate::link::finding::Finding;
use crate::link::graph::{DefId, Graph, ImportId, ReachedId, Site, Space};
use crate::syntax::import_line::{Form, Item};

pub fn resolve<'g, 'p>(graph: &'g Graph<'p>) -> (Scope<'g, 'p>, Vec<Finding>) {
    let has_items = graph.imports.iter().any(|import| !import.written.items.is_empty());
    let scope = Scope {
        graph,
        named: index_vec![Vec::new(); if has_items { graph.imports.len() } else { 0 }],
        targets: vec![None; graph.spread_count],
        originals: FxHashMap::default(),
        unknown: Vec::new(),
    };
    let mut resolver = Resolver { graph, scope, search: Search::new(graph), has_changed: false };
    resolver.pass();
    // A copy counts even outside a cycle, since a spread in a file that does not import it can mean it.
    if !resolver.scope.unknown.is_empty() || !resolver.scope.originals.is_empty() {
        // Copies that are each other's originals could trade bodies for ever. Anything else settles by then.
        for _ in 0..=graph.imports.len() + graph.defs.len() {
            resolver.follow_chains_of_copies();
            if !resolver.pass() {
                break;
            }
        }
    }
    resolver.finish()
}

struct Resolver<'g, 'p> {
    graph: &'g Graph<'p>,
    scope: Scope<'g, 'p>,
    search: Search<'g, 'p>,
    has_changed: bool,
}

impl<'g, 'p> Resolver<'g, 'p> {
    /// Returns whether anything means something else than before.
    fn pass(&mut self) -> bool {
        self.has_changed = false;
        self.scope.unknown.clear();
        self.search.forget_all();
        for &file in &self.graph.imports_first {
            self.resolve_imports(file);
            self.resolve_spreads(file);
        }
        self.has_changed
    }

    fn resolve_imports(&mut self, file: ReachedId) {
        for matches in self.graph.written_imports(file) {
            let items = &self.graph.imports[matches.start()].written.items;
            // A name is known if any of the files that a glob matches supplies it.
            let mut is_known = Vec::from_iter(items.iter().map(|item| item.form == Form::Everything));
            matches
                .clone()
                .filter(|_| !items.is_empty())
                .for_each(|id| self.resolve_items(id, &mut is_known));
            let unknown = items.iter().zip(is_known).filter(|(_, is_known)| !is_known);
            self.scope.unknown.extend(unknown.map(|(item, _)| (matches.start(), item)));
        }
    }

    fn resolve_items(&mut self, id: ImportId, is_known: &mut [bool]) {
        let import = &self.graph.imports[id];
        let mut copies = import.copies.clone();
        let mut named = Vec::new();
        for (item, is_known) in import.written.items.iter().zip(is_known) {
            let before = named.len();
            match item.form {
                Form::Renamed(_) => named.extend(copies.next().filter(|copy| self.resolve_copy(id, *copy))),
                _ => self.add_definitions(import.target, item, &mut named),
            }
            *is_known |= named.len() > before && self.search.has_member(&self.scope, import.target, item);
        }
        self.has_changed |= self.scope.named[id] != named;
        self.scope.named[id] = named;
    }

    /// An item names a definition in each space that has one, with the namesakes in that definition's file.
    fn add_definitions(&mut self, target: ReachedId, item: &'p Item, named: &mut Vec<DefId>) {
        let graph = self.graph;
        for key in Space::asked_by(item).iter().map(|space| (*space, item.name.as_str())) {
            match self.search.supplied(&self.scope, target, key) {
                Some(copy) if graph.defs[copy].copied_by.is_some() => named.push(copy),
                Some(def) => named.extend(graph.named_in(graph.defs[def].file, key)),
                None => {}
            }
        }
    }

    fn original_name(&self, copy: DefId) -> &'p str {
        self.graph.defs[copy].copied_by.map_or("", |item| &item.name)
    }

    /// Returns whether the original was found.
    fn resolve_copy(&mut self, import: ImportId, copy: DefId) -> bool {
        let key = (Space::Fragment, self.original_name(copy));
        let Some(def) = self.search.supplied(&self.scope, self.graph.imports[import].target, key) else {
            return false;
        };
        let original = Original { def, body: self.scope.body(def) };
        self.has_changed |= self.scope.originals.insert(copy, original) != Some(original);
        true
    }

    fn resolve_spreads(&mut self, id: ReachedId) {
        let file = &self.graph.files[id];
        for (index, spread) in (file.first_spread..).zip(&file.parsed.spreads) {
            let target = self.search.meaning(&self.scope, id, file.parsed.tree.node(*spread).name());
            self.has_changed |= std::mem::replace(&mut self.scope.targets[index], target) != target;
        }
    }

    /// A pass may find only one more link of a chain of copies. Here each copy that is found wakes those that
    /// wait for its name, so a chain of any length costs one pass.
    fn follow_chains_of_copies(&mut self) {
        let graph = self.graph;
        let all = graph
            .imports
            .iter_enumerated()
            .flat_map(|(id, import)| import.copies.clone().map(move |copy| (id, copy)));
        let mut to_try = Vec::from_iter(all.filter(|(_, copy)| !self.scope.exists(*copy)));
        let mut waiting: FxHashMap<&str, Vec<(ImportId, DefId)>> = FxHashMap::default();
        self.search.forget_all();
        while let Some((import, copy)) = to_try.pop() {
            if self.resolve_copy(import, copy) {
                self.search.forget(graph.defs[copy].key());
                to_try.extend(waiting.remove(graph.defs[copy].name).unwrap_or_default());
            } else {
                waiting.entry(self.original_name(copy)).or_default().push((import, copy));
            }
        }
    }

    /// Takes from the unknown names those that are known, but not as the fragment that `A as B` needs.
    fn finish(self) -> (Scope<'g, 'p>, Vec<Finding>) {
        let Self { graph, mut scope, mut search, .. } = self;
        let mut findings = Vec::new();
        for (id, item) in std::mem::take(&mut scope.unknown) {
            let mut others = [Space::Type, Space::Directive, Space::Operation].into_iter();
            let mut is_supplied = |space| {
                let mut targets = graph.matches_from(id).map(|id| graph.imports[id].target);
                targets.any(|target| search.supplied(&scope, target, (space, &item.name)).is_some())
            };
            if matches!(item.form, Form::Renamed(_)) && others.any(&mut is_supplied) {
                let what = format!("\"{}\" is not a fragment, and only fragments can be renamed.", item.name);
                let fault = Fault::new(Code::BadImport, what, "Import it under its own name.");
                findings.push(Finding::error(Site { file: graph.imports[id].importer, at: item.at }, fault));
            } else {
                scope.unknown.push((id, item));
            }
        }
        scope.unknown.sort_by_key(|(import, _)| *import);
        (scope, findings)
    }
}
