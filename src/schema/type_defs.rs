//! `mergeTypeDefs`: every type definition of every file, joined by name. No import is followed.

use rustc_hash::{FxHashMap, FxHashSet};
use serde::Deserialize;

use crate::diagnostic::{Code, Diagnostic, Fault};
use crate::link::graph::{Key, Space};
use crate::link::{Failure, Linked, Output};
use crate::load::{File, FileId, Origin, UNNAMED};
use crate::parallel;
use crate::schema::merge::{Clash, Declarations, Part, Piece, Style, flaws, merge};
use crate::syntax::members::{Fields, member_name, members};
use crate::syntax::{Kind, Node, ParseOptions};

/// The next definitions of a file. A caller's document is one `item`, but a file for each source that it draws on.
#[derive(Debug, Deserialize)]
pub struct Run {
    item: u32,
    file: FileId,
    /// `None` for all of them.
    count: Option<u32>,
}

#[derive(Debug, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Request {
    runs: Vec<Run>,
    /// `Type`, `Type.*`, `Type.field` or `@directive`.
    exclusions: FxHashSet<String>,
    /// List the types with the usual root names in `schema { }`.
    add_roots: bool,
    /// Fall back on `schema { query: Query }`.
    force_root: bool,
    style: Style,
}

const USUAL_ROOTS: [(&str, &str); 3] =
    [("query", "Query"), ("mutation", "Mutation"), ("subscription", "Subscription")];

#[derive(Clone, Copy)]
struct Written<'a> {
    item: u32,
    file: FileId,
    index: u32,
    node: Node<'a>,
}

/// The definitions of each name, in the order in which the names are first seen.
#[derive(Default)]
struct Groups<'a> {
    named: Vec<Vec<Written<'a>>>,
    /// Directives have names of their own.
    places: FxHashMap<(bool, &'a str), usize>,
    schema: Vec<Written<'a>>,
}

impl Request {
    fn excludes(&self, kind: Kind, name: &str) -> bool {
        match kind {
            _ if self.exclusions.is_empty() => false,
            Kind::DirectiveDefinition => self.exclusions.contains(&format!("@{name}")),
            _ => self.exclusions.contains(name) || self.exclusions.contains(&format!("{name}.*")),
        }
    }

    fn kept_members<'a>(&self, group: &[Written<'a>]) -> Fields<'a> {
        let owner = group[0].node.name();
        let is_excluded = |member: &Node<'_>| match member.type_reference() {
            Some(root) if member.kind() == Kind::OperationType => self.excludes(Kind::Object, root.name()),
            _ => self.exclusions.contains(&format!("{owner}.{}", member.name())),
        };
        let all = || group.iter().flat_map(|written| members(written.node));
        if self.exclusions.is_empty() || !all().any(|member| is_excluded(&member)) {
            return Fields::All;
        }
        Fields::Only(all().filter(|member| !is_excluded(member)).map(member_name).collect())
    }
}

impl<'a> Groups<'a> {
    fn new(files: &'a [File], request: &Request) -> Self {
        let mut groups = Self::default();
        let mut taken = vec![0; files.len()];
        for Run { item, file: id, count } in &request.runs {
            let (file, next) = (&files[id.index()], &mut taken[id.index()]);
            let first =
                std::mem::replace(next, count.map_or(file.definitions.len() as u32, |count| *next + count));
            for index in first..*next {
                let (node, name) = (file.definition(index), file.definition_name(index));
                let written = Written { item: *item, file: *id, index, node };
                if node.kind() == Kind::Schema {
                    groups.schema.push(written);
                } else if !node.kind().is_executable() && !request.excludes(node.kind(), name) {
                    let key = (node.kind() == Kind::DirectiveDefinition, name);
                    let place = *groups.places.entry(key).or_insert(groups.named.len());
                    groups.named.resize_with(groups.named.len().max(place + 1), Vec::new);
                    groups.named[place].push(written);
                }
            }
        }
        groups
    }

    /// The text of a `schema { }` with the roots that no other one lists. An item that has a `schema { }` and
    /// leaves its own `Subscription` out means it: that may well be a type for billing.
    fn implied_schema(&self, request: &Request) -> Option<String> {
        let listed = || self.schema.iter().flat_map(|written| members(written.node));
        let definitions = self.schema.iter().filter(|written| !written.node.is_extension());
        let explicit: FxHashSet<u32> = definitions.map(|written| written.item).collect();
        let is_implied = |(operation, name): &&(&str, &str)| {
            let parts = self.places.get(&(false, name)).map_or(&[][..], |place| &self.named[*place]);
            parts.first().is_some_and(|part| part.node.kind() == Kind::Object)
                && !parts.iter().any(|part| explicit.contains(&part.item))
                && !listed().any(|root| root.operation() == *operation)
        };
        let mut roots: Vec<_> =
            USUAL_ROOTS.iter().filter(|root| request.add_roots && is_implied(root)).collect();
        if request.force_root && roots.is_empty() && listed().next().is_none() {
            roots.push(&USUAL_ROOTS[0]);
        }
        let lines: Vec<_> = roots.iter().map(|(operation, name)| format!("{operation}: {name}")).collect();
        (!lines.is_empty()).then(|| format!("schema {{ {} }}", lines.join(" ")))
    }
}

/// The definition of one name, and the warnings that merging it gave.
type Joined = (Output, Vec<Diagnostic>);

fn join(
    files: &[&File],
    group: &[Written<'_>],
    request: &Request,
    declarations: &Declarations<'_>,
) -> Result<Joined, Box<Diagnostic>> {
    let fields = request.kept_members(group);
    let first = Output::Whole { file: group[0].file, index: group[0].index };
    if group.len() == 1 && fields.is_all() {
        return Ok((first, Vec::new()));
    }
    let parts: Vec<_> =
        group.iter().map(|part| Part { node: part.node, origin: part.file, fields: &fields }).collect();
    let place = |piece: Piece<'_>| files[group[piece.part].file.index()].place(piece.at());
    let explain = |lead: &str, Clash { what, cure, first, second }: Clash<'_>| {
        let fault = Fault::new(Code::Conflict, format!("{lead}{what}"), cure);
        Diagnostic::new(&fault, &place(second), Some(&place(first)))
    };
    let mut merged = merge(&parts, parts.len(), request.style, declarations).map_err(|clash| {
        let (keyword, name) = (group[0].node.kind().keyword(), group[0].node.name());
        let subject = if name.is_empty() { keyword.to_owned() } else { format!("{keyword} \"{name}\"") };
        Box::new(explain(&format!("Unable to merge GraphQL {subject}: "), clash))
    })?;
    let draft = merged.results.pop().and_then(|(_, draft)| draft);
    let warnings = merged.overruled.into_iter().map(|clash| explain("", clash)).collect();
    Ok((draft.map_or(first, |draft| Output::Built(Box::new(draft))), warnings))
}

/// Warns of what the definitions of one name break together.
fn check(files: &[&File], groups: &[Vec<Written<'_>>], outputs: &[Output]) -> Vec<Diagnostic> {
    let mut contests: FxHashMap<Key<'_>, [Written<'_>; 2]> = FxHashMap::default();
    for (first, rest) in groups.iter().filter_map(|group| group.split_first()) {
        if let Some(other) =
            rest.iter().find(|other| other.item != first.item && !other.node.same_as(first.node))
        {
            contests.insert((Space::of(first.node.kind()), first.node.name()), [*first, *other]);
        }
    }
    if contests.is_empty() {
        return Vec::new();
    }
    let schema = outputs.iter().map(|output| match output {
        Output::Whole { file, index } => files[file.index()].definition(*index),
        Output::Built(draft) => draft.tree.root(),
    });
    let explain = |(key, fault)| {
        let [first, other] = contests[&key]
            .map(|Written { file, node, .. }| files[file.index()].place(Piece { part: 0, node }.at()));
        Diagnostic::new(&fault, &first, Some(&other))
    };
    flaws(&Vec::from_iter(schema), &contests.keys().copied().collect()).into_iter().map(explain).collect()
}

/// Adds to `files` the one that the implied `schema { }` is written in.
pub fn merge_type_defs(files: &mut Vec<File>, request: &Request, is_strict: bool) -> Linked {
    const GROUPS_PER_THREAD: usize = 512;
    let failed = |diagnostic| Linked { errors: vec![Failure::Diagnostic(diagnostic)], ..Linked::default() };
    if let Some((file, (at, fault))) = files.iter().find_map(|file| Some((file, file.faults.first()?))) {
        return failed(Diagnostic::new(fault, &file.place(*at), None));
    }
    let groups = Groups::new(files, request);
    let text = groups.implied_schema(request).unwrap_or_default();
    let implied = File::parse(UNNAMED.to_owned(), Origin::Memory, text.into(), ParseOptions::default());

    let Groups { mut named, mut schema, .. } = groups;
    let id = FileId::new(files.len());
    schema.extend(implied.tree.root().children().map(|node| Written { item: 0, file: id, index: 0, node }));
    named.extend((!schema.is_empty()).then_some(schema));
    let all: Vec<&File> = files.iter().chain([&implied]).collect();
    let declarations = Declarations::new(named.iter().flatten().map(|written| written.node));
    let joined = parallel::map(&named, GROUPS_PER_THREAD, |group| join(&all, group, request, &declarations));
    let linked = match joined.into_iter().collect::<Result<(Vec<_>, Vec<_>), _>>() {
        Ok((outputs, warnings)) => {
            let warnings = warnings.into_iter().flatten().chain(check(&all, &named, &outputs));
            let mut warnings: Vec<Diagnostic> = warnings.collect();
            if is_strict && !warnings.is_empty() {
                failed(warnings.swap_remove(0))
            } else {
                Linked { outputs, warnings, ..Linked::default() }
            }
        }
        Err(diagnostic) => failed(*diagnostic),
    };
    files.push(implied);
    linked
}
