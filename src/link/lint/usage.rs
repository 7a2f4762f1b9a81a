//! Which imports an expansion needs: those on the shortest way from each spread to its fragment.

use std::collections::VecDeque;

use oxc_index::{IndexVec, index_vec};
use rustc_hash::{FxHashMap, FxHashSet};

use super::missing::Borrowed;
use crate::graph::FileId;
use crate::link::documents;
use crate::link::graph::{DefId, ENTRY, Graph, ImportId, Obstacle, ReachedId, Site, Space};
use crate::link::scope::Scope;
use crate::syntax::import_line::{Form, Item};

/// A whole-file import, or one name in a list of them: its file and its offset there.
pub type Part = (FileId, u32);

pub fn all_parts<'g>(graph: &'g Graph<'_>) -> impl Iterator<Item = Part> + 'g {
    graph.imports.iter().flat_map(|import| {
        let offsets = import.written.items.iter().map(|item| item.at).chain([import.written.at]);
        offsets.map(|at| (graph.files[import.importer].id, at))
    })
}

fn name_given_by(item: &Item) -> &str {
    if let Form::Renamed(name) = &item.form { name } else { &item.name }
}

pub struct Usage<'g, 'p> {
    graph: &'g Graph<'p>,
    pub needed: FxHashSet<Part>,
    failed: FxHashSet<ImportId>,
    /// The files from which a failed import can be reached.
    damaged: FxHashSet<ReachedId>,
    /// For each line and each name that it brings, the offset of the first item for it and what that names.
    named: FxHashMap<(ImportId, &'p str), (u32, Vec<DefId>)>,
    /// For each file, the lines that lead to it, by the file that holds them.
    arrivals: IndexVec<ReachedId, FxHashMap<ReachedId, Vec<ImportId>>>,
}

impl<'g, 'p> Usage<'g, 'p> {
    pub fn new(graph: &'g Graph<'p>, scope: &Scope<'g, 'p>, obstacles: &[Obstacle]) -> Self {
        let sites = obstacles.iter().filter_map(|obstacle| match obstacle {
            Obstacle::Fault(site, _) => Some((site.file, site.at)),
            Obstacle::Thrown(_) | Obstacle::NeedsTrees => None,
        });
        let sites: FxHashSet<_> = sites.collect();
        let mut failed = FxHashSet::default();
        let mut arrivals: IndexVec<ReachedId, _> =
            index_vec![FxHashMap::<ReachedId, Vec<ImportId>>::default(); graph.files.len()];
        let mut named = FxHashMap::default();
        for (id, import) in graph.imports.iter_enumerated() {
            for item in &import.written.items {
                named.entry((id, name_given_by(item))).or_insert((item.at, Vec::new()));
            }
            for &def in scope.named_by(id) {
                named.entry((id, graph.defs[def].name)).and_modify(|(_, defs)| defs.push(def));
            }
            if sites.contains(&(import.importer, import.written.at)) {
                failed.insert(id);
            } else {
                arrivals[import.target].entry(import.importer).or_default().push(id);
            }
        }
        let mut usage = Self {
            graph,
            needed: FxHashSet::default(),
            failed,
            damaged: FxHashSet::default(),
            named,
            arrivals,
        };
        usage.damaged = usage.with_importers(sites.iter().map(|(file, _)| *file).collect());
        usage
    }

    /// `files`, and those that import them at any depth.
    pub fn with_importers(&self, mut files: Vec<ReachedId>) -> FxHashSet<ReachedId> {
        let mut found = FxHashSet::default();
        while let Some(file) = files.pop() {
            files.extend(found.insert(file).then(|| self.arrivals[file].keys()).into_iter().flatten());
        }
        found
    }

    /// The definitions that one item of a line names.
    pub fn named_by(&self, import: ImportId, item: &'p Item) -> &[DefId] {
        &self.named[&(import, name_given_by(item))].1
    }

    pub fn is_intact(&self, file: ReachedId) -> bool {
        !self.damaged.contains(&file)
    }

    pub fn is_import_intact(&self, import: ImportId) -> bool {
        !self.failed.contains(&import) && self.is_intact(self.graph.imports[import].target)
    }

    /// Marks what every spread and every imported name needs. Returns the spreads that their own file does not supply.
    pub fn follow_spreads(&mut self, scope: &mut Scope<'g, 'p>) -> Vec<Borrowed> {
        let graph = self.graph;
        let kept = documents::keep(graph, scope);
        let mut borrowed = Vec::new();
        let mut seen = FxHashSet::default();
        for def in graph.defs.indices().filter(|def| graph.defs[*def].copied_by.is_none()) {
            let file = graph.defs[def].file;
            for (spread, target) in scope.spreads(def).zip(scope.targets(def).to_vec()) {
                let Some(target) = target.filter(|_| seen.insert((file, spread.name(), kept[def]))) else {
                    continue;
                };
                let key = graph.defs[target].key();
                // A rival is a matter for CONFLICT, or a copy that does no harm.
                for rival in graph.named(key).filter(|namesake| *namesake != target) {
                    self.mark_direct(file, rival, scope);
                }
                if !self.mark_way(file, target, scope) && kept[def] {
                    self.mark_lender(target, scope);
                    borrowed.push(Borrowed { site: Site { file, at: spread.start() }, target });
                }
            }
        }
        for (id, import) in graph.imports.iter_enumerated() {
            let defs = scope.named_by(id).to_vec();
            for &def in defs.iter().filter(|def| graph.defs[**def].space == Space::Fragment) {
                // What `A as B` asks of its target may itself be a copy, made further down.
                let asked = match graph.defs[def].copied_by.filter(|_| import.copies.contains(&def)) {
                    Some(item) => scope.supplied(import.target, (Space::Fragment, &item.name)).unwrap_or(def),
                    None => def,
                };
                if !self.mark_way(import.target, asked, scope) {
                    self.mark_lender(asked, scope);
                }
            }
        }
        borrowed
    }

    /// Whether `file` has `def`, or has a line that leads straight to it. Every such line counts as needed.
    fn mark_direct(&mut self, file: ReachedId, def: DefId, scope: &Scope<'g, 'p>) -> bool {
        let found = &self.graph.defs[def];
        if found.file == file {
            self.needed.extend(found.copied_by.map(|item| (self.graph.files[file].id, item.at)));
            return true;
        }
        let imports = self.arrivals[found.file].get(&file).into_iter().flatten();
        let parts = Vec::from_iter(imports.filter_map(|import| self.carrier(*import, def, scope)));
        self.needed.extend(&parts);
        !parts.is_empty()
    }

    /// The part of a line that lets `def` through: the whole line, else its name, else a name that spreads it.
    fn carrier(&self, id: ImportId, def: DefId, scope: &Scope<'g, 'p>) -> Option<Part> {
        let import = &self.graph.imports[id];
        let at = if import.written.is_whole {
            import.written.at
        } else if let Some((at, defs)) = self.named.get(&(id, self.graph.defs[def].name))
            && defs.contains(&def)
        {
            *at
        } else {
            let mut seen = FxHashSet::default();
            let mut items = import.written.items.iter();
            items
                .find(|item| scope.reach(self.named_by(id, item), &mut seen).any(|reached| reached == def))?
                .at
        };
        Some((self.graph.files[import.importer].id, at))
    }

    /// Marks the shortest chain of imports that carries `def` to `start`, and returns whether there is one.
    fn mark_way(&mut self, start: ReachedId, def: DefId, scope: &Scope<'g, 'p>) -> bool {
        if self.mark_direct(start, def, scope) {
            return true;
        }
        let graph = self.graph;
        let home = graph.defs[def].file;
        self.mark_direct(home, def, scope);
        // For each file that `def` can get to, the part that takes it there and the file that it comes from.
        let mut ways: FxHashMap<ReachedId, Option<(Part, ReachedId)>> = FxHashMap::from_iter([(home, None)]);
        let mut queue = VecDeque::from([home]);
        while let Some(file) = queue.pop_front().filter(|_| !ways.contains_key(&start)) {
            let mut imports = Vec::from_iter(self.arrivals[file].values().flatten().copied());
            imports.sort_unstable();
            for import in imports {
                let importer = graph.imports[import].importer;
                if !ways.contains_key(&importer)
                    && let Some(part) = self.carrier(import, def, scope)
                {
                    ways.insert(importer, Some((part, file)));
                    queue.push_back(importer);
                }
            }
        }
        let Some(first) = ways.get(&start) else { return false };
        self.needed.extend(std::iter::successors(*first, |(_, file)| ways[file]).map(|(part, _)| part));
        true
    }

    /// Marks the imports that bring `def` to the entry, else those through which its file is loaded at all.
    fn mark_lender(&mut self, def: DefId, scope: &Scope<'g, 'p>) {
        if self.mark_way(ENTRY, def, scope) {
            return;
        }
        let graph = self.graph;
        let mut file = graph.defs[def].file;
        while let Some(parent) = graph.files[file].parent {
            let id = graph.files[parent.file].id;
            for import in &self.arrivals[file][&parent.file] {
                let written = graph.imports[*import].written;
                let offsets = written.items.iter().map(|item| item.at).chain([written.at]);
                self.needed.extend(offsets.map(|at| (id, at)));
            }
            file = parent.file;
        }
    }
}
