//! The warnings that follow from the reason of a choice. Each tells of fields that come or go though no import says so.

use rustc_hash::FxHashSet;

use super::choose::{Choice, Chooser, Reason, published};
use super::limits::Limit;
use super::roots::Roots;
use crate::diagnostic::{Code, Fault};
use crate::link::finding::{Among, Finding};
use crate::link::graph::{DefId, ENTRY, Graph, Key, Site, Space};
use crate::load::writer::ImportWriter;
use crate::syntax::members::{member_name, members};

/// Each warning that gives an import line searches all imports for its path, so only so many files get one.
pub const LINES_TO_WRITE: usize = 16;

/// One name that the schema keeps.
#[derive(Clone, Copy)]
pub struct Kept<'a, 'p> {
    pub key: Key<'p>,
    pub choice: &'a Choice<'p>,
    pub first_reference: Option<Site>,
}

/// The type and the name of each field of which the audit has warned.
pub type Told<'a> = FxHashSet<(&'a str, &'a str)>;

/// `served` are the types that a server will take for roots.
pub fn of_choice<'p>(
    chooser: &mut Chooser<'_, 'p>,
    served: &Roots<'p>,
    kept: &Kept<'_, 'p>,
    told: &Told<'_>,
) -> Vec<Finding> {
    let (graph, Kept { key, choice, .. }) = (chooser.graph, *kept);
    let mut findings = Vec::new();
    let is_ranked = match &choice.reason {
        Reason::Asked => false,
        Reason::Extended { left_out } => {
            findings.extend(left_out_bases(graph, left_out));
            false
        }
        Reason::Undefined => {
            findings.extend(undefined(graph, kept));
            false
        }
        Reason::AskedBelow | Reason::Unrivalled => true,
        Reason::VisitedLast { runners_up } => {
            findings.extend(runners_up.iter().filter_map(|loser| won_by_order(graph, choice, *loser)));
            true
        }
    };
    if is_ranked && served.contains(key) {
        findings.push(implicit_root(graph, kept));
    }
    if let Some(limit) = &choice.limit {
        findings.extend(widened(chooser, kept, limit, is_ranked, told));
        if is_ranked || !chooser.roots.contains(key) {
            findings.extend(narrowed(chooser, choice, limit, is_ranked));
        }
    }
    findings
}

/// The import that makes the entry ask for all of a root's definition or extension.
pub fn line_for(graph: &Graph<'_>, def: DefId) -> String {
    let mut writer = ImportWriter::new(graph.project, graph.files.iter().map(|file| file.id).collect());
    let (entry, home) = (graph.files[ENTRY].id, graph.files[graph.defs[def].file].id);
    let path = writer.likely_path(entry, home);
    writer.habits(entry).line(&path, Some(&[&format!("{}.*", graph.defs[def].name)]))
}

fn distinct<'n>(names: impl Iterator<Item = &'n str>) -> Vec<&'n str> {
    let mut seen = FxHashSet::default();
    names.filter(|name| seen.insert(*name)).collect()
}

fn list<'n>(names: impl Iterator<Item = &'n str>) -> Option<String> {
    let names = distinct(names);
    (!names.is_empty()).then(|| names.join(", "))
}

/// `what` says why each of these definitions of a root is missed.
pub fn left_out_roots(graph: &Graph<'_>, defs: impl Iterator<Item = DefId>, what: &str) -> Vec<Finding> {
    let mut files = FxHashSet::default();
    let finding = |def| {
        let cure =
            format!("To publish all of its fields, add this line to the entry: {}", line_for(graph, def));
        Finding::warning(graph.site(def), Fault::new(Code::Undefined, what, cure))
    };
    defs.filter(|def| files.insert(graph.defs[*def].file)).take(LINES_TO_WRITE).map(finding).collect()
}

pub fn left_out_bases(graph: &Graph<'_>, bases: &[DefId]) -> Vec<Finding> {
    let name = bases.first().map_or("", |def| graph.defs[*def].name);
    let what =
        format!("\"{name}\" is extended, but no import asks for this definition of it, so it is left out.");
    left_out_roots(graph, bases.iter().copied(), &what)
}

/// Directives pass in silence, since servers and their plugins define many. So does a type that is only extended.
fn undefined<'p>(graph: &Graph<'p>, kept: &Kept<'_, 'p>) -> Vec<Finding> {
    let (key @ (Space::Type, name), Some(site), []) =
        (kept.key, kept.first_reference, &*kept.choice.extensions)
    else {
        return Vec::new();
    };
    if graph.lookup(key).is_some() {
        let what = format!("The schema refers to \"{name}\", but no import asks for this extension of it.");
        return left_out_roots(graph, graph.named(key), &what);
    }
    let what = format!("No loaded file defines the type \"{name}\".");
    let fault =
        Fault::new(Code::Undefined, what, "Import the file that defines it, unless the server adds it.");
    vec![Finding::warning(site, fault).with_suggestion(name, Among::Types)]
}

fn implicit_root<'p>(graph: &Graph<'p>, kept: &Kept<'_, 'p>) -> Finding {
    let (name, (def, _)) = (kept.key.1, &kept.choice.parts[0]);
    let fields = distinct(kept.choice.all().flat_map(|asked| published(graph, asked)));
    let effect = list(fields.iter().copied())
        .map_or("It has no fields".to_owned(), |fields| format!("That publishes: {fields}"));
    let what = format!(
        "No import asks for the root type \"{name}\". It is kept only because it is named here. {effect}."
    );
    let cure = format!("If that is meant, add this line to the entry: {}", line_for(graph, *def));
    let site = kept.first_reference.unwrap_or(graph.site(*def));
    Finding::warning(site, Fault::new(Code::ImplicitRoot, what, cure).publishing(name, fields))
        .with_other(graph.site(*def))
}

/// A file's extensions win and lose with its definition, so they count as a part of it.
fn won_by_order<'p>(graph: &Graph<'p>, choice: &Choice<'p>, loser: DefId) -> Option<Finding> {
    let winner = choice.parts[0].0;
    let (key, file) = (graph.defs[winner].key(), graph.defs[winner].file);
    let with_extensions = |def: DefId| {
        let beside = graph.named_in(graph.defs[def].file, key).map(|other| graph.node(other));
        Vec::from_iter([graph.node(def)].into_iter().chain(beside.filter(|node| node.is_extension())))
    };
    let (ours, theirs) = (with_extensions(winner), with_extensions(loser));
    if ours.len() == theirs.len() && ours.iter().zip(&theirs).all(|(one, other)| one.same_as(*other)) {
        return None;
    }
    let [ours, theirs] =
        [ours, theirs].map(|nodes| Vec::from_iter(nodes.into_iter().flat_map(members).map(member_name)));
    let [we_have, they_have] = [&ours, &theirs].map(|names| FxHashSet::from_iter(names.iter().copied()));
    let own = choice.all().filter(|(def, _)| graph.defs[*def].file == file);
    let fields =
        distinct(own.flat_map(|asked| published(graph, asked)).filter(|name| !they_have.contains(name)));
    let gained = list(fields.iter().copied())
        .map_or("It has no field that the other lacks.".to_owned(), |names| {
            format!("That publishes what the other lacks: {names}.")
        });
    let lost = list(theirs.iter().copied().filter(|name| !we_have.contains(name)));
    let lost = lost.map_or(String::new(), |names| format!(" Only the other has: {names}."));
    let what = format!(
        "\"{}\" has two different definitions, and this one wins only by being imported last. {gained}{lost}",
        key.1
    );
    let cure = "To choose, define it in the entry, or let the file that should win import the other.";
    Some(
        Finding::warning(
            graph.site(winner),
            Fault::new(Code::Conflict, what, cure).publishing(key.1, fields),
        )
        .with_other(graph.site(loser)),
    )
}

/// Fields that one `Type.field` leaves out, and that are published all the same. The audit misses those of a root, and
/// those that a line of a lower rank names.
fn widened<'p>(
    chooser: &Chooser<'_, 'p>,
    kept: &Kept<'_, 'p>,
    limit: &Limit<'p>,
    is_ranked: bool,
    told: &Told<'_>,
) -> Option<Finding> {
    let (graph, Kept { key, choice, .. }) = (chooser.graph, *kept);
    let (mentions, file_of) = (chooser.mentions.of(key), |def: DefId| graph.defs[def].file);
    let mut suspects: Vec<_> = choice.all().filter(|(def, _)| file_of(*def) != ENTRY).collect();
    let mut left_out = limit.known(graph);
    let mut is_meant = |name: &'p str| _ = left_out.remove(name);
    choice
        .all()
        .filter(|(def, _)| file_of(*def) == ENTRY)
        .flat_map(|asked| published(graph, asked))
        .for_each(&mut is_meant);

    if chooser.roots.contains(key) && !is_ranked {
        // Root fields add up from many imports, so a limit speaks only of the definitions that it takes from.
        mentions.iter().filter_map(|mention| mention.field()).for_each(is_meant);
        let sources = FxHashSet::from_iter(&limit.sources);
        // The entry may well take all of a root from a file. But `Query, Query.a` on one line is a slip.
        let limiting: FxHashSet<_> =
            mentions.iter().filter_map(|mention| mention.field().and(Some(mention.import))).collect();
        let whole = mentions.iter().filter(|mention| !limiting.contains(&mention.import));
        let whole =
            whole.map(|mention| &graph.imports[mention.import]).filter(|import| import.importer == ENTRY);
        let by_entry: FxHashSet<_> = whole.map(|import| import.target).collect();
        suspects.retain(|(def, _)| sources.contains(def) && !by_entry.contains(&file_of(*def)));
    } else if limit.lifted_by.is_some_and(|file| is_ranked || file == ENTRY) {
        return None;
    } else {
        // In `merge`, a file may take some fields of a type and write others beside them.
        let own = suspects
            .iter()
            .filter(|(def, _)| !is_ranked && limit.files.binary_search(&file_of(*def)).is_ok());
        own.flat_map(|asked| published(graph, asked)).for_each(is_meant);
    }
    let is_surprise =
        |name: &&str| left_out.contains(name) && !limit.agreed.has(name) && !told.contains(&(key.1, name));
    let (source, _) = suspects.iter().find(|asked| published(graph, asked).any(|name| is_surprise(&name)))?;
    let surprises = distinct(suspects.iter().flat_map(|asked| published(graph, asked)).filter(is_surprise));
    let (name, fields) = (key.1, surprises.join(", "));
    let what =
        format!("This takes only some fields of \"{name}\", but another import publishes more: {fields}.");
    let cure = format!(
        "To hide them, make the other imports of \"{name}\" name their fields too, and bring it with no \"*\". \
         To publish them, take all of \"{name}\" here."
    );
    let fault = Fault::new(Code::Conflict, what, cure).publishing(name, surprises);
    Some(Finding::warning(limit.mention.site(graph), fault).with_other(graph.site(*source)))
}

/// A limit holds for every definition and extension of its name. Unless the entry sets it, that may cost fields that
/// its author never saw, or that a file above it has written.
fn narrowed<'p>(
    chooser: &mut Chooser<'_, 'p>,
    choice: &Choice<'p>,
    limit: &Limit<'p>,
    is_ranked: bool,
) -> Option<Finding> {
    let graph = chooser.graph;
    if limit.files == [ENTRY] {
        return None;
    }
    let winner = choice.parts.first().filter(|_| is_ranked).map(|(def, _)| *def);
    let above = winner.filter(|def| {
        let file = graph.defs[*def].file;
        chooser.visits.unhidden([limit.files.as_slice(), &[file]].concat()) == [file]
    });
    let (known, present) =
        (limit.known(graph), FxHashSet::from_iter(choice.all().flat_map(|asked| published(graph, asked))));
    let lost_by = |def: DefId| {
        let (known, present) = (&known, &present);
        let written = members(graph.node(def)).map(member_name);
        written.filter(move |name| !present.contains(name) && (above == Some(def) || !known.contains(name)))
    };
    let defs = || choice.all().map(|(def, _)| *def);
    let loser = defs().find(|def| lost_by(*def).next().is_some())?;
    let (name, lost) = (graph.defs[loser].name, list(defs().flat_map(lost_by))?);
    let what = format!(
        "This takes only some fields of \"{name}\". That holds for every file, so the type loses: {lost}."
    );
    let cure = "To keep them, take the whole type here. To hide them, name the type's fields in the entry.";
    let finding = Finding::warning(limit.mention.site(graph), Fault::new(Code::Conflict, what, cure));
    Some(finding.with_other(graph.site(loser)))
}
