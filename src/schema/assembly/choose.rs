//! For one name, the definitions and extensions that go into the schema, and why. A wrong choice publishes fields.
//!
//! The first row that fits decides, and `warnings` speaks for each reason:
//!
//! | The name | Its definition | `Reason` |
//! |---|---|---|
//! | is defined by the entry, or an import brings its definition | all of those, merged | `Asked` |
//! | is a root, and only extensions of it are asked for | the loaded ones without fields | `Extended` |
//! | has no loaded definition | none | `Undefined` |
//! | in `merge`, is asked for by a file that is only partly imported | the unhidden ones of those, merged | `AskedBelow` |
//! | has one definition that no other hides | that one | `Unrivalled` |
//! | has several | the one whose file is visited last | `VisitedLast` |
//!
//! In `pick`, imports bring only the definitions of roots. Any other name that they hold is kept, and ranked.

use rustc_hash::FxHashSet;

use super::asks::{Asked, Requests};
use super::limits::Limit;
use super::mentions::Mentions;
use super::roots::Roots;
use super::visits::Visits;
use crate::link::graph::{DefId, ENTRY, Graph, Key, ReachedId, Space};
use crate::link::scope::Scope;
use crate::settings::SchemaMode;
use crate::syntax::import_line::Form;
use crate::syntax::members::{Fields, member_name, members};

pub enum Reason {
    Asked,
    Extended { left_out: Vec<DefId> },
    Undefined,
    AskedBelow,
    Unrivalled,
    VisitedLast { runners_up: Vec<DefId> },
}

pub struct Choice<'p> {
    /// These merge into one definition.
    pub parts: Vec<Asked<'p>>,
    pub extensions: Vec<Asked<'p>>,
    pub reason: Reason,
    /// There is one if any import takes single fields of this name.
    pub limit: Option<Box<Limit<'p>>>,
}

impl<'p> Choice<'p> {
    /// The parts, then the extensions.
    pub fn all(&self) -> impl Iterator<Item = &Asked<'p>> + Clone {
        self.parts.iter().chain(&self.extensions)
    }
}

/// The names of the members that are kept of one definition or extension.
pub fn published<'p>(graph: &Graph<'p>, (def, fields): &Asked<'p>) -> impl Iterator<Item = &'p str> {
    members(graph.node(*def)).map(member_name).filter(|name| fields.has(name))
}

pub struct Chooser<'g, 'p> {
    pub graph: &'g Graph<'p>,
    pub mode: SchemaMode,
    pub visits: Visits<'g, 'p>,
    pub mentions: Mentions<'p>,
    /// By the entry's own `schema { }`. These merge, and come only when they are asked for.
    pub roots: Roots<'p>,
    /// What is in the schema whether or not anything refers to it.
    pub direct: Requests<'p>,
    /// In `merge`, what the files that are not wholly imported ask for.
    indirect: Requests<'p>,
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

impl<'g, 'p> Chooser<'g, 'p> {
    /// Collects what is asked for.
    pub fn new(graph: &'g Graph<'p>, scope: &Scope<'g, 'p>) -> Self {
        let (mode, visits) = (mode_of(graph), Visits::new(graph));
        let blocks = graph.named_in(ENTRY, (Space::Schema, "")).map(|def| graph.node(def));
        let roots = Roots::new(&Vec::from_iter(blocks));
        let mentions = Mentions::new(graph, scope, &visits.imports, roots.keys());
        let (mut direct, mut indirect) = (Requests::default(), Requests::default());
        direct.add_file(graph, ENTRY);
        match mode {
            SchemaMode::Pick => roots.pick(graph, &visits.imports, &mentions, &mut direct),
            SchemaMode::Merge => {
                let is_whole = graph.wholly_imported();
                for &id in &visits.imports {
                    let requests =
                        if is_whole[graph.imports[id].importer] { &mut direct } else { &mut indirect };
                    requests.add_import(scope, graph, id, &mentions);
                }
            }
        }
        Self { graph, mode, visits, mentions, roots, direct, indirect }
    }

    pub fn choose(&mut self, key: Key<'p>) -> Choice<'p> {
        let graph = self.graph;
        let is_limited = self.mentions.is_limited(key);
        let limit =
            is_limited.then(|| Limit::new(graph, &mut self.visits, key, self.mentions.of(key))).flatten();
        let (asked_extensions, asked): (Vec<_>, Vec<_>) =
            self.direct.of(key).iter().cloned().partition(|(def, _)| graph.node(*def).is_extension());
        // Extending `Query` must not pull in a generated one, nor its extensions.
        let is_by_request = self.roots.contains(key) || key.0 == Space::Schema;

        let (parts, reason) = match (asked.is_empty(), is_by_request && !asked_extensions.is_empty()) {
            (false, _) => (asked, Reason::Asked),
            (true, true) => self.empty_bases(key),
            (true, false) => self.rank(key, limit.as_ref()),
        };
        let extensions = if is_by_request {
            asked_extensions
        } else {
            self.extensions(key, &parts, &reason, limit.as_ref())
        };
        Choice { parts, extensions, reason, limit: limit.map(Box::new) }
    }

    fn definitions(&self, key: Key<'p>) -> impl Iterator<Item = DefId> + use<'g, 'p> {
        let graph = self.graph;
        graph.named(key).filter(|def| !graph.node(*def).is_extension())
    }

    /// An extension needs a base, and one without fields publishes nothing.
    fn empty_bases(&self, key: Key<'p>) -> (Vec<Asked<'p>>, Reason) {
        // Nothing needs a `schema { }`: an extension of the schema stands alone.
        let bases = self.definitions(key).filter(|_| key.0 != Space::Schema);
        let (empty, left_out): (Vec<_>, _) =
            bases.partition(|def| members(self.graph.node(*def)).next().is_none());
        (empty.into_iter().map(|def| (def, Fields::All)).collect(), Reason::Extended { left_out })
    }

    fn rank(&mut self, key: Key<'p>, limit: Option<&Limit<'p>>) -> (Vec<Asked<'p>>, Reason) {
        let graph = self.graph;
        let fields_of = |def: DefId| limit.map_or(Fields::All, |limit| limit.fields_of(def));
        let mut rivals: Vec<DefId> = self.definitions(key).collect();
        if rivals.len() > 1 {
            let unhidden = self.visits.unhidden(rivals.iter().map(|def| graph.defs[*def].file).collect());
            rivals.retain(|def| unhidden.binary_search(&graph.defs[*def].file).is_ok());
        }
        let asked = self.indirect.of(key).iter().filter(|(def, _)| rivals.binary_search(def).is_ok());
        let asked: Vec<_> = asked.map(|(def, fields)| (*def, fields.shared_with(&fields_of(*def)))).collect();
        if !asked.is_empty() {
            return (asked, Reason::AskedBelow);
        }
        rivals.sort_by_key(|def| self.visits.last_visit[graph.defs[*def].file]);
        let Some(winner) = rivals.pop() else { return (Vec::new(), Reason::Undefined) };
        let reason =
            if rivals.is_empty() { Reason::Unrivalled } else { Reason::VisitedLast { runners_up: rivals } };
        (vec![(winner, fields_of(winner))], reason)
    }

    /// Every loaded extension, but for those beside a definition that lost.
    fn extensions(
        &self,
        key: Key<'p>,
        parts: &[Asked<'p>],
        reason: &Reason,
        limit: Option<&Limit<'p>>,
    ) -> Vec<Asked<'p>> {
        let graph = self.graph;
        let mut extensions: Vec<DefId> =
            graph.named(key).filter(|def| graph.node(*def).is_extension()).collect();
        if extensions.is_empty() {
            return Vec::new();
        }
        let file_of = |def: DefId| graph.defs[def].file;
        let mut lost: FxHashSet<ReachedId> = self.definitions(key).map(file_of).collect();
        parts.iter().for_each(|(def, _)| _ = lost.remove(&file_of(*def)));
        extensions.retain(|def| !lost.contains(&file_of(*def)));

        // Where imports bring the definitions, as in `merge`, an extension is no wider than they are.
        let mut widest = limit.map_or(Fields::All, |limit| limit.agreed.clone());
        parts.iter().for_each(|(_, fields)| _ = widest.add(fields));
        let fields = |def: DefId| match (self.direct.fields(graph, def), limit) {
            (Some(asked), _) => asked.clone(),
            (None, None) => Fields::All,
            (None, Some(limit)) if matches!(reason, Reason::Asked) => {
                limit.fields_of(def).shared_with(&widest)
            }
            (None, Some(limit)) => limit.fields_of(def),
        };
        extensions.into_iter().map(|def| (def, fields(def))).collect()
    }
}
