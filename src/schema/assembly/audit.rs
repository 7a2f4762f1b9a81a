//! A hidden field is never published in silence. This looks only at the loaded files and the finished schema, so it
//! holds whichever rule of the choice let the field in.
//!
//! A field is hidden if the `Type.field` lines for its type all leave it out, or if a file defines the type without it
//! and imports, at any depth, a file that has it. Root types and the entry's own fields are never hidden. The second
//! clause also spares an extension whose file is imported whole or for that type, and a `merge` that the user set.

use std::collections::{BTreeMap, VecDeque};

use rustc_hash::{FxHashMap, FxHashSet};

use super::asks::named_fields;
use super::roots::Roots;
use crate::diagnostic::{Code, Fault};
use crate::link::finding::Finding;
use crate::link::graph::{DefId, ENTRY, Graph, ImportId, Key, ReachedId, Site, Space, brings};
use crate::link::output::Output;
use crate::settings::SchemaMode;
use crate::syntax::import_line::Form;
use crate::syntax::members::{member_name, members};
use crate::syntax::{Kind, Node};

/// A field of the finished schema.
struct Published<'a> {
    name: &'a str,
    /// Where it is written.
    site: Site,
    is_in_extension: bool,
}

/// What says that a field should not be there.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Hider {
    /// The first `Type.field` line.
    Line(Site),
    Definition(DefId),
}

/// The `Type.field` lines of one type: the first, and all the fields that they name.
type Lines<'p> = (Site, FxHashSet<&'p str>);

/// One warning for each type and each file that its hidden fields come from.
pub fn audit(graph: &Graph<'_>, outputs: &[Output], mode: SchemaMode) -> Vec<Finding> {
    let lines = field_lines(graph);
    let may_hide_by_definition = graph.settings.schema_mode != Some(SchemaMode::Merge);
    let nodes = || outputs.iter().map(|output| (output, graph.node_of(output)));
    let in_entry = Vec::from_iter(graph.named_in(ENTRY, (Space::Schema, "")).map(|def| graph.node(def)));
    let in_result = Vec::from_iter(nodes().map(|(_, node)| node).filter(|node| node.kind() == Kind::Schema));
    let roots = [Roots::new(&in_entry), Roots::new(&in_result)];

    let mut types: BTreeMap<DefId, Vec<Published<'_>>> = BTreeMap::new();
    for (output, node) in nodes().filter(|(_, node)| Space::of(node.kind()) == Space::Type) {
        let key = (Space::Type, node.name());
        let Some((first, count)) = graph.lookup(key) else { continue };
        let is_suspect = (count > 1 && may_hide_by_definition) || lines.contains_key(key.1);
        if is_suspect && !roots.iter().any(|roots| roots.contains(key)) {
            types.entry(first).or_default().extend(published(graph, output, node));
        }
    }
    let mut findings = Vec::new();
    for (first, fields) in types {
        let key = graph.defs[first].key();
        let mut inquiry = Inquiry::new(graph, key, lines.get(key.1), may_hide_by_definition);
        let mut leaks: Vec<(Hider, Vec<&Published<'_>>)> = Vec::new();
        let mut places = FxHashMap::default();
        for (field, hider) in fields.iter().filter_map(|field| Some((field, inquiry.hider(field)?))) {
            let place =
                *places.entry((field.site.file, matches!(hider, Hider::Line(_)))).or_insert(leaks.len());
            leaks.extend((place == leaks.len()).then_some((hider, Vec::new())));
            leaks[place].1.push(field);
        }
        findings.extend(leaks.iter().map(|(hider, fields)| finding(graph, key, *hider, fields, mode)));
    }
    findings
}

fn field_lines<'p>(graph: &Graph<'p>) -> FxHashMap<&'p str, Lines<'p>> {
    let mut lines: FxHashMap<&str, Lines<'p>> = FxHashMap::default();
    for import in &graph.imports {
        for item in &import.written.items {
            if let Form::Member(field) = &item.form {
                let site = Site { file: import.importer, at: item.at };
                lines.entry(&item.name).or_insert_with(|| (site, FxHashSet::default())).1.insert(field);
            }
        }
    }
    lines
}

fn published<'a>(graph: &Graph<'_>, output: &Output, node: Node<'a>) -> impl Iterator<Item = Published<'a>> {
    members(node).map(move |member| {
        let at = member.first(Kind::Name).unwrap_or(member).start();
        let site = Site { file: graph.reached(output.origins().of(member)), at };
        Published { name: member_name(member), site, is_in_extension: node.is_extension() }
    })
}

/// What the loaded files say of one type.
struct Inquiry<'a, 'p> {
    graph: &'a Graph<'p>,
    key: Key<'p>,
    lines: Option<&'a Lines<'p>>,
    may_hide_by_definition: bool,
    /// For each field, the files that have it, in order.
    holders: FxHashMap<&'p str, Vec<ReachedId>>,
    /// For such a list, the definition that hides what just those files have. Most fields of a type share one list.
    answers: FxHashMap<Vec<ReachedId>, Option<DefId>>,
}

impl<'a, 'p> Inquiry<'a, 'p> {
    fn new(
        graph: &'a Graph<'p>,
        key: Key<'p>,
        lines: Option<&'a Lines<'p>>,
        may_hide_by_definition: bool,
    ) -> Self {
        let mut holders: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for def in graph.named(key) {
            for member in members(graph.node(def)) {
                holders.entry(member_name(member)).or_default().push(graph.defs[def].file);
            }
        }
        Self { graph, key, lines, may_hide_by_definition, holders, answers: FxHashMap::default() }
    }

    fn hider(&mut self, field: &Published<'_>) -> Option<Hider> {
        let (graph, key) = (self.graph, self.key);
        let holders = self.holders.get(field.name).filter(|files| files[0] != ENTRY)?;
        if let Some((site, _)) = self.lines.filter(|(_, named)| !named.contains(field.name)) {
            return Some(Hider::Line(*site));
        }
        let mut imports = graph.imports_to(field.site.file).iter();
        if !self.may_hide_by_definition
            || (field.is_in_extension && imports.any(|id| graph.passes_on(*id, key)))
        {
            return None;
        }
        if !self.answers.contains_key(holders) {
            self.answers.insert(holders.clone(), definition_above(graph, key, holders));
        }
        self.answers[holders].map(Hider::Definition)
    }
}

/// The nearest definition of `key` in a file that imports one of `holders`, at any depth, and is none of them.
fn definition_above<'p>(graph: &Graph<'p>, key: Key<'p>, holders: &[ReachedId]) -> Option<DefId> {
    let mut seen = FxHashSet::from_iter(holders.iter().copied());
    let mut queue = VecDeque::from_iter(holders.iter().copied());
    while let Some(file) = queue.pop_front() {
        let importers = graph.imports_to(file).iter().map(|id| graph.imports[*id].importer);
        for importer in importers.filter(|importer| seen.insert(*importer)) {
            match graph.named_in(importer, key).find(|def| !graph.node(*def).is_extension()) {
                Some(def) => return Some(def),
                None => queue.push_back(importer),
            }
        }
    }
    None
}

/// The line that let in what `home` has of `key`: the outermost that takes all of the type from there, else one that
/// takes that file whole, else the one that first loaded it.
fn way_in<'p>(graph: &Graph<'p>, key: Key<'p>, home: ReachedId) -> Option<Site> {
    let takes_all =
        |id: &ImportId| named_fields(graph.imports[*id].written, key).is_some_and(|it| it.is_all());
    let passing = graph.with_importers(vec![home], |import| import.written.is_whole);
    if let Some(id) = passing.iter().flat_map(|file| graph.imports_to(*file)).copied().filter(takes_all).min()
    {
        let import = &graph.imports[id];
        let mut items = import.written.items.iter();
        let item = items.find(|item| brings(item, key) && !matches!(item.form, Form::Member(_)))?;
        return Some(Site { file: import.importer, at: item.at });
    }
    let whole = graph.imports_to(home).iter().find(|id| graph.imports[**id].written.is_whole);
    whole.map(|id| graph.import_site(*id)).or(graph.files[home].parent)
}

fn finding<'p>(
    graph: &Graph<'p>,
    key @ (_, name): Key<'p>,
    hider: Hider,
    fields: &[&Published<'_>],
    mode: SchemaMode,
) -> Finding {
    let (first, names) = (fields[0], Vec::from_iter(fields.iter().map(|field| field.name)));
    let what = format!(
        "This import lets in a part of \"{name}\" that is hidden. That publishes: {}.",
        names.join(", ")
    );
    let (hidden_at, why, cure) = match hider {
        Hider::Line(site) => (
            site,
            format!("The imports of single fields of \"{name}\" leave it out."),
            format!(
                "To hide it, make every import of \"{name}\" name its fields, and bring the type with no \"*\". \
                 To publish it, import it by name too, as in \"{name}.{}\".",
                first.name
            ),
        ),
        Hider::Definition(def) => {
            let hide = if first.is_in_extension {
                "move the extension to a file that nothing here imports".to_owned()
            } else if mode == SchemaMode::Merge {
                "give the entry an import by name and none of a bare path, since its form has chosen merge"
                    .to_owned()
            } else {
                format!("define \"{name}\" in the entry")
            };
            let publish = match (first.is_in_extension, mode) {
                (true, _) => format!("import \"{name}\" from its file"),
                (false, SchemaMode::Merge) => "set schemaMode to \"merge\"".to_owned(),
                (false, SchemaMode::Pick) => "add it to the definition that lacks it".to_owned(),
            };
            let why = format!("This \"{name}\" lacks it, and its file imports one that has it.");
            (graph.site(def), why, format!("To hide it, {hide}. To publish it, {publish}."))
        }
    };
    let fault = Fault::new(Code::Conflict, what, cure).publishing(name, names);
    Finding::warning(way_in(graph, key, first.site.file).unwrap_or(first.site), fault)
        .with_related(first.site, "It is written here.")
        .with_related(hidden_at, why)
}
