//! For one name, the definitions and extensions that go into the schema. A wrong choice publishes fields.

use rustc_hash::{FxHashMap, FxHashSet};

use super::super::graph::{DefId, ENTRY, Graph, ImportId, Key, ReachedId, Space};
use super::super::merge::Fields;
use super::super::scope::Scope;
use super::asks::{Asked, Follower, Requests, named_fields};
use super::visits::Visits;
use crate::settings::SchemaMode;
use crate::syntax::Kind;
use crate::syntax::import_line::Form;

#[derive(Default)]
pub struct Choice<'p> {
    /// These merge into one definition.
    pub parts: Vec<Asked<'p>>,
    pub extensions: Vec<Asked<'p>>,
    /// The definitions that lost by nothing but the order of the imports.
    pub runners_up: Vec<DefId>,
}

pub struct Chooser<'g, 'p> {
    graph: &'g Graph<'p>,
    pub mode: SchemaMode,
    pub visits: Visits<'g, 'p>,
    pub roots: Vec<&'p str>,
    /// What is in the schema whether or not anything refers to it.
    pub direct: Requests<'p>,
    /// In `merge`, what the files that are not wholly imported ask for.
    indirect: Requests<'p>,
    /// For each name, the lines that hold it, in visiting order.
    pub imports_naming: FxHashMap<&'p str, Vec<ImportId>>,
    /// The types that some line takes single fields of.
    limited: FxHashSet<&'p str>,
}

fn mode_of(graph: &Graph<'_>) -> SchemaMode {
    let imports = &graph.files[ENTRY].parsed.imports;
    let is_only_wildcards = graph.files[ENTRY].defs.is_empty()
        && imports.iter().all(|import| import.items.iter().all(|item| item.form == Form::Everything));
    match graph.settings.schema_mode {
        _ if is_only_wildcards => SchemaMode::Merge,
        Some(mode) => mode,
        None if imports.iter().any(|import| import.is_bare()) => SchemaMode::Merge,
        None => SchemaMode::Pick,
    }
}

/// With a `schema { }` in the entry, a type that merely has a root's usual name is an ordinary type.
fn root_names<'p>(graph: &Graph<'p>) -> Vec<&'p str> {
    let blocks: Vec<_> = graph.named_in(ENTRY, (Space::Schema, "")).map(|def| graph.node(def)).collect();
    let usual =
        blocks.iter().all(|block| block.is_extension()).then_some(["Query", "Mutation", "Subscription"]);
    let declared = blocks.iter().flat_map(|block| block.all(Kind::OperationType));
    let mut names: Vec<&str> = declared.filter_map(|root| Some(root.type_reference()?.name())).collect();
    names.extend(usual.into_iter().flatten());
    let mut seen = FxHashSet::default();
    names.retain(|name| seen.insert(*name));
    names
}

impl<'g, 'p> Chooser<'g, 'p> {
    pub fn new(graph: &'g Graph<'p>, scope: &Scope<'g, 'p>) -> Self {
        let (mode, visits, roots) = (mode_of(graph), Visits::new(graph), root_names(graph));
        let (direct, indirect, imports_naming, limited) = Default::default();
        let mut chooser = Self { graph, mode, visits, roots, direct, indirect, imports_naming, limited };
        let imports = chooser.visits.imports.clone();
        for &id in &imports {
            for item in &graph.imports[id].written.items {
                let naming = chooser.imports_naming.entry(&item.name).or_default();
                naming.extend((naming.last() != Some(&id)).then_some(id));
                chooser.limited.extend(matches!(item.form, Form::Member(_)).then_some(item.name.as_str()));
            }
        }
        chooser.direct.add_file(graph, ENTRY);
        let is_whole = graph.wholly_imported();
        for id in imports {
            match (mode, is_whole[graph.imports[id].importer]) {
                (SchemaMode::Merge, true) => chooser.direct.add_import(scope, graph, id, &chooser.limited),
                (SchemaMode::Merge, false) => chooser.indirect.add_import(scope, graph, id, &chooser.limited),
                (SchemaMode::Pick, is_whole) => chooser.pick_root_fields(id, is_whole),
            }
        }
        chooser
    }

    /// In `pick`, root fields come from the lines that name a root, in any file. A whole-file import brings
    /// only the root's extensions.
    fn pick_root_fields(&mut self, id: ImportId, is_from_whole_file: bool) {
        let (graph, import) = (self.graph, &self.graph.imports[id]);
        let is_extension = |def: DefId| graph.node(def).is_extension();
        for key in self.roots.iter().map(|root| (Space::Type, *root)) {
            if let Some(fields) = named_fields(import.written, key) {
                let own = graph.named_in(import.target, key).filter(|def| !is_extension(*def));
                own.for_each(|def| self.direct.append(graph, (def, fields.clone())));
                let passed_on = self.direct.follow(graph, import.target, key, fields);
                passed_on
                    .into_iter()
                    .filter(|(def, _)| is_extension(*def))
                    .for_each(|asked| self.direct.add(graph, asked));
            }
            if import.written.is_whole && is_from_whole_file {
                let extensions = graph.named_in(import.target, key).filter(|def| is_extension(*def));
                extensions.for_each(|def| self.direct.add(graph, (def, Fields::All)));
            }
        }
    }

    pub fn is_root(&self, (space, name): Key<'p>) -> bool {
        space == Space::Type && self.roots.contains(&name)
    }

    pub fn choose(&mut self, key: Key<'p>) -> Choice<'p> {
        let graph = self.graph;
        let is_extension = |def: DefId| graph.node(def).is_extension();
        let (extensions, parts) =
            self.direct.of(key).iter().cloned().partition(|(def, _)| is_extension(*def));
        let mut choice = Choice { parts, extensions, runners_up: Vec::new() };
        // Roots and `schema` hold only what was asked for: extending `Query` must not pull in a generated one.
        let is_by_request = self.is_root(key) || key.0 == Space::Schema;
        if is_by_request && !self.direct.of(key).is_empty() {
            return choice;
        }

        let (extensions, rivals): (Vec<DefId>, Vec<DefId>) =
            graph.named(key).partition(|def| is_extension(*def));
        if choice.parts.is_empty() {
            self.choose_among(&rivals, &mut choice);
        }
        if is_by_request || extensions.is_empty() {
            return choice;
        }
        let file_of = |def: &DefId| graph.defs[*def].file;
        let chosen: FxHashSet<ReachedId> = choice.parts.iter().map(|(def, _)| file_of(def)).collect();
        let lost: FxHashSet<ReachedId> =
            rivals.iter().map(file_of).filter(|file| !chosen.contains(file)).collect();
        let mut limit = if rivals.is_empty() {
            self.limit(extensions[extensions.len() - 1])
        } else {
            Fields::Only(FxHashSet::default())
        };
        choice.parts.iter().for_each(|(_, fields)| _ = limit.add(fields));
        let naming = self.imports_naming.get(key.1).into_iter().flatten().map(|id| &graph.imports[*id]);
        let limiting = naming
            .filter(|import| named_fields(import.written, key).is_some_and(|fields| fields != Fields::All));
        let askers: FxHashSet<ReachedId> = limiting.map(|import| import.importer).collect();
        let fields = |def: DefId| match self.direct.fields(graph, def) {
            Some(asked) => asked.clone(),
            // A file that takes some fields of a type and adds its own means the latter to stay.
            None if askers.contains(&file_of(&def)) => Fields::All,
            None => limit.clone(),
        };
        choice.extensions = extensions
            .iter()
            .filter(|def| !lost.contains(&file_of(def)))
            .map(|def| (*def, fields(*def)))
            .collect();
        choice
    }

    /// For a name that is only referred to: what was asked for and is not hidden, else the winner.
    fn choose_among(&mut self, rivals: &[DefId], choice: &mut Choice<'p>) {
        let graph = self.graph;
        let Some(first) = rivals.first() else { return };
        let unhidden = self.visits.unhidden(rivals.iter().map(|def| graph.defs[*def].file).collect());
        let is_unhidden = |def: &DefId| unhidden.binary_search(&graph.defs[*def].file).is_ok();
        let asked = self.indirect.of(graph.defs[*first].key()).iter();
        choice
            .parts
            .extend(asked.filter(|(def, _)| is_unhidden(def) && !graph.node(*def).is_extension()).cloned());
        if choice.parts.is_empty() {
            choice.runners_up = rivals.iter().copied().filter(is_unhidden).collect();
            choice.runners_up.sort_by_key(|def| self.visits.last_visit[graph.defs[*def].file]);
            let winner = choice.runners_up.pop();
            choice.parts.extend(winner.map(|winner| (winner, self.limit(winner))));
        }
    }

    /// The fields of `def` that `Type.field` lines leave. The files that ask for it rank as rival definitions do:
    /// hidden ones do not count, and the whole type comes only if the last of the others asks for that.
    fn limit(&mut self, def: DefId) -> Fields<'p> {
        let (graph, key) = (self.graph, self.graph.defs[def].key());
        if !self.limited.contains(key.1) {
            return Fields::All;
        }
        let mut by_asker: Vec<(ReachedId, Fields<'p>)> = Vec::new();
        for import in self.imports_naming[key.1].iter().map(|id| &graph.imports[*id]) {
            let Some(fields) = named_fields(import.written, key) else { continue };
            let reached = Follower::default().follow(graph, import.target, key, fields);
            for (_, mut fields) in reached.into_iter().filter(|(found, _)| *found == def) {
                if let Some(earlier) = by_asker.iter().position(|(asker, _)| *asker == import.importer) {
                    fields.add(&by_asker.remove(earlier).1);
                }
                by_asker.push((import.importer, fields));
            }
        }
        let unhidden = self.visits.unhidden(by_asker.iter().map(|(asker, _)| *asker).collect());
        by_asker.retain(|(asker, _)| unhidden.binary_search(asker).is_ok());
        let mut limit = by_asker.pop().map_or(Fields::All, |(_, fields)| fields);
        by_asker
            .iter()
            .filter(|(_, fields)| *fields != Fields::All)
            .for_each(|(_, fields)| _ = limit.add(fields));
        limit
    }
}
