//! Which imports an expansion needs: those on the shortest route from each fragment to a file that uses it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Leaving;
use super::carriers::Carriers;
use super::tally::Part;
use crate::link::graph::{DefId, ENTRY, Graph, ImportId, ReachedId, Site, Space, name_given_by};
use crate::link::keep::Kept;
use crate::link::scope::Scope;
use crate::link::unknown::promised_fragments;

/// A spread whose own file neither defines nor imports its fragment.
pub struct Unsupplied<'p> {
    pub site: Site,
    pub name: &'p str,
    /// The written definition that it means all the same, if another file's import loads one.
    pub body: Option<DefId>,
}

pub fn parts_of<'g>(graph: &'g Graph<'_>, import: ImportId) -> impl Iterator<Item = Part> + 'g {
    let (file, written) = (graph.files[graph.imports[import].importer].id, graph.imports[import].written);
    written.items.iter().map(|item| item.at).chain([written.at]).map(move |at| (file, at))
}

pub struct Usage<'a, 'g, 'p> {
    graph: &'g Graph<'p>,
    scope: &'a Scope<'g, 'p>,
    carriers: Carriers<'a, 'g, 'p>,
    needed: FxHashSet<Part>,
    /// For a file and a definition, whether there is a route between them. If so, it has been marked.
    routes: FxHashMap<(ReachedId, DefId), bool>,
    /// The files for which the imports that load them have been marked.
    loaded: FxHashSet<ReachedId>,
    /// The fragments that share their name with others, by file and name.
    rivals: FxHashMap<(ReachedId, &'p str), Vec<DefId>>,
}

impl<'a, 'g, 'p> Usage<'a, 'g, 'p> {
    pub fn survey(
        graph: &'g Graph<'p>,
        scope: &'a Scope<'g, 'p>,
        kept: &Kept,
        leaving: Leaving<'_>,
    ) -> (FxHashSet<Part>, Vec<Unsupplied<'p>>) {
        let (needed, routes, loaded, rivals) = Default::default();
        let mut usage =
            Self { graph, scope, carriers: Carriers::new(graph, scope), needed, routes, loaded, rivals };
        for (id, def) in graph.defs.iter_enumerated() {
            if def.space == Space::Fragment && graph.has_namesakes(id) {
                usage.rivals.entry((def.file, def.name)).or_default().push(id);
            }
        }
        let unsupplied = usage.mark_spreads(kept);
        usage.mark_imported_names(leaving);
        (usage.needed, unsupplied)
    }

    fn mark_spreads(&mut self, kept: &Kept) -> Vec<Unsupplied<'p>> {
        let (graph, scope) = (self.graph, self.scope);
        let promised = promised_fragments(scope);
        let (mut unsupplied, mut seen) = (Vec::new(), FxHashSet::default());
        for def in graph.files.iter().flat_map(|file| file.defs.clone()) {
            let file = graph.defs[def].file;
            for (spread, target) in scope.spreads(def).zip(scope.targets(def)) {
                let (site, name) = (Site { file, at: spread.start() }, spread.name());
                if !seen.insert((file, name, kept[def])) {
                    continue;
                }
                match *target {
                    Some(target) => {
                        self.mark_rivals(file, target);
                        if !self.mark_route(file, target) && kept[def] {
                            self.mark_lender(target);
                            unsupplied.push(Unsupplied { site, name, body: Some(scope.body(target)) });
                        }
                    }
                    None if kept[def] && !promised.contains(name) => {
                        unsupplied.push(Unsupplied { site, name, body: None })
                    }
                    None => {}
                }
            }
        }
        unsupplied
    }

    /// A name in an import needs whatever brings it to the import's target, even if nothing spreads it.
    fn mark_imported_names(&mut self, leaving: Leaving<'_>) {
        let (graph, scope) = (self.graph, self.scope);
        for (id, import) in graph.imports.iter_enumerated() {
            let file = graph.files[import.importer].id;
            let is_leaving =
                |at: u32| leaving((file, if import.written.is_whole { import.written.at } else { at }));
            let staying = import.written.items.iter().filter(|item| !is_leaving(item.at));
            let names = FxHashSet::from_iter(staying.map(name_given_by));
            let stays = |def: &&DefId| matches!(graph.defs[**def].key(), (Space::Fragment, name) if names.contains(name));
            for &def in scope.named_by(id).iter().filter(stays) {
                let asked = if import.copies.contains(&def) { scope.original(def) } else { def };
                if !self.mark_route(import.target, asked) {
                    self.mark_lender(asked);
                }
            }
        }
    }

    /// An import that brings a rival is a matter for CONFLICT, or brings a twin that does no harm.
    fn mark_rivals(&mut self, user: ReachedId, target: DefId) {
        let (graph, key) = (self.graph, self.graph.defs[target].key());
        let rivals: Vec<DefId> = match graph.lookup(key) {
            None | Some((_, 1)) => return,
            Some((_, count)) if count <= graph.imports_of(user).len() => graph.named(key).collect(),
            Some(_) => {
                let files = graph.imports_of(user).iter().map(|import| import.target).chain([user]);
                files.filter_map(|file| self.rivals.get(&(file, key.1))).flatten().copied().collect()
            }
        };
        rivals
            .into_iter()
            .filter(|rival| *rival != target)
            .for_each(|rival| _ = self.mark_direct(user, rival));
    }

    /// Whether `user` has `def`, or has an import that leads straight to it. Every such import counts as needed.
    fn mark_direct(&mut self, user: ReachedId, def: DefId) -> bool {
        let graph = self.graph;
        if graph.defs[def].file == user {
            self.needed.extend(graph.defs[def].copied_by.map(|item| (graph.files[user].id, item.at)));
            return true;
        }
        let imports = graph.imports_between(user, graph.defs[def].file);
        imports.iter().fold(false, |is_found, import| self.mark_carrier(*import, def) | is_found)
    }

    fn mark_carrier(&mut self, import: ImportId, def: DefId) -> bool {
        let file = self.graph.files[self.graph.imports[import].importer].id;
        let carrier = self.carriers.carrier(import, def);
        self.needed.extend(carrier.map(|at| (file, at)));
        carrier.is_some()
    }

    /// Marks the shortest chain of imports that carries `def` to `user`, and returns whether there is one.
    fn mark_route(&mut self, user: ReachedId, def: DefId) -> bool {
        if self.mark_direct(user, def) {
            return true;
        }
        if let Some(known) = self.routes.get(&(user, def)) {
            return *known;
        }
        let (graph, home) = (self.graph, self.graph.defs[def].file);
        self.mark_direct(home, def);
        let route =
            graph.route(home, user, usize::MAX, |import| self.carriers.carrier(import, def).is_some());
        for &import in route.iter().flatten() {
            self.mark_carrier(import, def);
            // The start of a shortest route is the shortest route to each file on the way.
            self.routes.insert((graph.imports[import].importer, def), true);
        }
        *self.routes.entry((user, def)).or_insert(false)
    }

    /// Marks the imports that bring `def` to the entry, else those through which its file is loaded at all.
    fn mark_lender(&mut self, def: DefId) {
        if self.mark_route(ENTRY, def) {
            return;
        }
        let graph = self.graph;
        let mut file = graph.defs[def].file;
        while let Some(parent) = graph.files[file].parent.filter(|_| self.loaded.insert(file)) {
            let imports = graph.imports_between(parent.file, file);
            self.needed.extend(imports.iter().flat_map(|import| parts_of(graph, *import)));
            file = parent.file;
        }
    }
}
