//! What imports ask for and the schema lacks, and the roots that it goes without.

use oxc_index::{IndexVec, index_vec};
use rustc_hash::{FxHashMap, FxHashSet};

use super::asks::named_fields;
use super::choose::{Choice, Chooser, Reason, published};
use super::mentions::Mention;
use super::roots::Roots;
use super::warnings::{LINES_TO_WRITE, left_out_bases, left_out_roots, line_for};
use crate::diagnostic::{Code, Fault};
use crate::link::finding::Finding;
use crate::link::graph::{DefId, Graph, Key, ReachedId, Site, Space};
use crate::link::scope::Scope;
use crate::settings::SchemaMode;
use crate::syntax::members::{member_name, members};

/// `kept` gives the choice for a name that the schema keeps.
pub fn findings<'c, 'p: 'c>(
    chooser: &mut Chooser<'_, 'p>,
    scope: &Scope<'_, 'p>,
    served: &Roots<'p>,
    kept: impl Fn(Key<'p>) -> Option<&'c Choice<'p>>,
    has_types: bool,
) -> Vec<Finding> {
    let graph = chooser.graph;
    let mut findings = Vec::new();
    for key in Vec::from_iter(chooser.roots.keys().filter(|key| graph.lookup(*key).is_some())) {
        let choice = kept(key);
        let mut missed = Vec::new();
        if choice.is_none() {
            if let Reason::Extended { left_out } = chooser.choose(key).reason {
                missed = left_out_bases(graph, &left_out);
            } else if has_types && served.query() == Some(key) {
                let what =
                    format!("The schema has no query root, because no import asks for this \"{}\".", key.1);
                missed = left_out_roots(graph, graph.named(key), &what);
            }
        }
        if missed.is_empty() && chooser.mode == SchemaMode::Pick {
            missed = beside_other_names(chooser, key, choice);
        }
        findings.extend(missed);
        findings.extend(barren_imports(chooser, key, choice));
    }
    // A name that its target lacks has a warning already.
    let unknown: FxHashSet<_> = scope
        .unknown
        .iter()
        .map(|(import, item)| Site { file: graph.imports[*import].importer, at: item.at })
        .collect();
    for key in chooser.mentions.limited() {
        let choice = kept(key);
        if choice.is_some() || chooser.roots.contains(key) {
            let known = chooser.mentions.of(key).iter().filter(|each| !unknown.contains(&each.site(graph)));
            findings.extend(missing_fields(chooser, known, choice));
        }
    }
    findings
}

/// To graphql-import, `Boat, *` brings every root of the file. Here only `Query, *` does.
fn beside_other_names<'p>(
    chooser: &Chooser<'_, 'p>,
    key: Key<'p>,
    choice: Option<&Choice<'p>>,
) -> Vec<Finding> {
    let graph = chooser.graph;
    let mixed =
        graph.imports.iter().filter(|import| import.written.is_whole && import.written.items.len() > 1);
    let without_roots = mixed.filter(|import| !chooser.roots.are_all_brought_by(import.written));
    let chosen: FxHashSet<DefId> =
        choice.iter().flat_map(|choice| choice.all()).map(|(def, _)| *def).collect();
    let defs = without_roots.flat_map(|import| graph.named_in(import.target, key));
    let missed = defs.filter(|def| !chosen.contains(def) && !graph.node(*def).is_extension());
    let what = format!(
        "This \"{}\" is left out: a \"*\" brings roots only if its line names one. A \"*\" on a line of its own says that none is wanted.",
        key.1
    );
    left_out_roots(graph, missed, &what)
}

/// Imports of a whole root that lead to nothing that the schema has of it.
fn barren_imports<'p>(chooser: &Chooser<'_, 'p>, key: Key<'p>, choice: Option<&Choice<'p>>) -> Vec<Finding> {
    let graph = chooser.graph;
    let whole = || chooser.mentions.of(key).iter().filter(|mention| mention.field().is_none());
    if whole().next().is_none() {
        return Vec::new();
    }
    let is_source = sources(chooser, key, choice);
    let is_fruitful = |mention: &Mention<'p>| {
        let import = &graph.imports[mention.import];
        is_source[import.target] || chooser.direct.is_limited_in(import.importer, key)
    };
    // The matches of a glob share one site, and one fruitful match is enough.
    let mut settled: FxHashSet<Site> =
        whole().filter(|each| is_fruitful(each)).map(|each| each.site(graph)).collect();
    let finding = |(count, mention): (usize, &Mention<'p>)| {
        let import = &graph.imports[mention.import];
        let what =
            format!("\"{}\" brings nothing from \"{}\" into the schema.", mention.item, import.written.path);
        let found = mention.found.filter(|_| count < LINES_TO_WRITE);
        let line = found.map_or(String::new(), |def| {
            format!(" For one, add this to the entry: {}", line_for(graph, def))
        });
        let cure = format!("Import the root by name in every file on the way to its definition.{line}");
        Finding::warning(mention.site(graph), Fault::new(Code::UnknownName, what, cure))
    };
    whole().filter(|mention| settled.insert(mention.site(graph))).enumerate().map(finding).collect()
}

/// For each file, whether importing the root from it brings any of `choice`.
fn sources<'p>(
    chooser: &Chooser<'_, 'p>,
    key: Key<'p>,
    choice: Option<&Choice<'p>>,
) -> IndexVec<ReachedId, bool> {
    let graph = chooser.graph;
    let mut importers: FxHashMap<ReachedId, Vec<(ReachedId, bool)>> = FxHashMap::default();
    for import in &graph.imports {
        let is_named = named_fields(import.written, key).is_some();
        if is_named || import.written.is_whole {
            let passes_bases = is_named
                || chooser.mode == SchemaMode::Merge
                || chooser.roots.are_all_brought_by(import.written);
            importers.entry(import.target).or_default().push((import.importer, passes_bases));
        }
    }
    let chosen = choice.iter().flat_map(|choice| choice.all());
    let mut stack: Vec<_> =
        chosen.map(|(def, _)| (graph.defs[*def].file, graph.node(*def).is_extension())).collect();
    let (mut is_source, mut seen) = (index_vec![false; graph.files.len()], FxHashSet::default());
    while let Some((file, is_extension)) = stack.pop() {
        if seen.insert((file, is_extension)) {
            is_source[file] = true;
            let above = importers
                .get(&file)
                .into_iter()
                .flatten()
                .filter(|(_, passes_bases)| *passes_bases || is_extension);
            stack.extend(above.map(|(importer, _)| (*importer, is_extension)));
        }
    }
    is_source
}

/// Each `Type.field` whose field did not make it, because a limit above it or a rival definition has the last word.
fn missing_fields<'m, 'p: 'm>(
    chooser: &Chooser<'_, 'p>,
    mentions: impl Iterator<Item = &'m Mention<'p>>,
    choice: Option<&Choice<'p>>,
) -> Vec<Finding> {
    let graph: &Graph<'p> = chooser.graph;
    let chosen = || choice.iter().flat_map(|choice| choice.all());
    let present: FxHashSet<&str> = chosen().flat_map(|asked| published(graph, asked)).collect();
    let withheld: FxHashSet<&str> =
        chosen().flat_map(|(def, _)| members(graph.node(*def))).map(member_name).collect();
    let mut sites = FxHashSet::default();
    let finding = |mention: &Mention<'p>| {
        let field =
            mention.field().filter(|field| !present.contains(field) && sites.insert(mention.site(graph)))?;
        let is_root = chooser.roots.contains((Space::Type, &mention.item.name));
        let (why, cure, other) = match chosen().next() {
            Some((winner, _)) if !is_root && !withheld.contains(field) => (
                "the definition that wins has no such field",
                "Add it there, or drop it here.",
                Some(graph.site(*winner)),
            ),
            _ => (
                "another import on its way to the entry leaves it out",
                "Name it there too, or drop it here.",
                None,
            ),
        };
        let what = format!("\"{}\" is not in the schema: {why}.", mention.item);
        let finding = Finding::warning(mention.site(graph), Fault::new(Code::Conflict, what, cure));
        Some(if let Some(other) = other { finding.with_other(other) } else { finding })
    };
    mentions.filter_map(finding).collect()
}
