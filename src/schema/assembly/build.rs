//! Turns a choice into definitions.

use rustc_hash::{FxHashMap, FxHashSet};

use super::asks::Asked;
use super::choose::Choice;
use crate::diagnostic::{Code, Fault};
use crate::link::Origins;
use crate::link::finding::{Finding, Severity};
use crate::link::graph::{DefId, Graph, Key, Site, Space};
use crate::link::output::Output;
use crate::schema::merge::{Conflict, Declarations, Part, Piece, Style, merge, unsound};
use crate::syntax::Node;
use crate::syntax::members::{member_name, members};

#[derive(Default)]
pub struct Built {
    pub definition: Option<Output>,
    pub extensions: Vec<(DefId, Option<Output>)>,
}

pub fn build<'p>(
    graph: &Graph<'p>,
    choice: &Choice<'p>,
    declarations: &Declarations<'p>,
) -> (Built, Vec<Finding>) {
    let Some((first, _)) = choice.all().next() else { return Default::default() };
    let is_first = |(def, fields): &Asked<'p>| {
        fields.is_all() && (def == first || graph.node(*def).same_as(graph.node(*first)))
    };
    if choice.extensions.is_empty() && choice.parts.iter().all(is_first) {
        return (Built { definition: Some(graph.whole(*first)), extensions: Vec::new() }, Vec::new());
    }
    if stands_as_written(graph, choice) {
        let definition = choice.parts.first().map(|(def, _)| graph.whole(*def));
        let extensions = choice.extensions.iter().map(|(def, _)| (*def, Some(graph.whole(*def)))).collect();
        return (Built { definition, extensions }, Vec::new());
    }

    let defs: Vec<DefId> = choice.all().map(|(def, _)| *def).collect();
    let parts: Vec<Part<'_>> = choice
        .all()
        .map(|(def, fields)| Part {
            node: graph.node(*def),
            origins: Origins::One(graph.origin(*def).0.id),
            fields,
        })
        .collect();
    let finding = |severity, Conflict { what, cure, first, second }: Conflict<'_>| {
        let site = |piece: Piece<'_>| Site { file: graph.defs[defs[piece.part]].file, at: piece.at() };
        Finding::new(severity, site(second), Fault::new(Code::Conflict, what, cure)).with_other(site(first))
    };
    let merged = match merge(&parts, choice.parts.len(), Style::default(), declarations) {
        Ok(merged) => merged,
        Err(conflict) => return (Built::default(), vec![finding(Severity::Error, conflict)]),
    };
    let mut built = Built::default();
    for (part, draft) in merged.results {
        let output =
            Some(draft.map_or_else(|| graph.whole(defs[part]), |draft| Output::Built(Box::new(draft))));
        if part < choice.parts.len() {
            built.definition = output
        } else {
            built.extensions.push((defs[part], output))
        }
    }
    (built, merged.overruled.into_iter().map(|conflict| finding(Severity::Warning, conflict)).collect())
}

/// Whether all is from one file and nothing has to be joined. What its author repeats, such as a directive, stays.
fn stands_as_written<'p>(graph: &Graph<'p>, choice: &Choice<'p>) -> bool {
    let mut files = choice.all().map(|(def, _)| graph.defs[*def].file);
    let home = files.next();
    let mut owners = FxHashMap::default();
    let mut has_own_members = |def: DefId| {
        members(graph.node(def)).all(|member| *owners.entry(member_name(member)).or_insert(def) == def)
    };
    choice.parts.len() <= 1
        && files.all(|file| Some(file) == home)
        && choice.all().all(|(def, fields)| fields.is_all() && has_own_members(*def))
}

/// Two definitions of the name, in two files, that differ and both bear on the result. For a directive that includes
/// one that lost, since its file may use the directive in a way that only it allows.
fn contest<'p>(graph: &Graph<'p>, key: Key<'p>, choice: &Choice<'p>) -> Option<(DefId, DefId)> {
    let (first, _) = *choice.all().next()?;
    let differs = |other: &DefId| {
        graph.defs[*other].file != graph.defs[first].file && !graph.node(*other).same_as(graph.node(first))
    };
    let rivals = (key.0 == Space::Directive).then(|| graph.named(key)).into_iter().flatten();
    Some((first, choice.all().map(|(def, _)| *def).chain(rivals).find(differs)?))
}

/// Warns of what the definitions of one name break together.
pub fn check<'c, 'p: 'c>(
    graph: &Graph<'p>,
    choices: impl Iterator<Item = (Key<'p>, &'c Choice<'p>)>,
    outputs: &[Output],
) -> Vec<Finding> {
    let contests: FxHashMap<Key<'_>, (DefId, DefId)> =
        choices.filter_map(|(key, choice)| Some((key, contest(graph, key, choice)?))).collect();
    if contests.is_empty() {
        return Vec::new();
    }
    let nodes = outputs.iter().map(|output| graph.node_of(output));
    let schema: Vec<Node<'_>> = nodes.filter(|node| !node.kind().is_executable()).collect();
    let found = unsound(&schema, &FxHashSet::from_iter(contests.keys().copied()));
    let finding = |(key, fault)| {
        let (first, other) = contests[&key];
        Finding::warning(graph.site(first), fault).with_other(graph.site(other))
    };
    found.into_iter().map(finding).collect()
}
