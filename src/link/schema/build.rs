//! Turns a choice into definitions, and reports what is wrong with it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::super::finding::Finding;
use super::super::graph::{DefId, Graph, Site};
use super::super::merge::{
    Clash, Fields, Part, Piece, kind_clash, member_name, members, merge, title, type_clash,
};
use super::super::output::Output;
use super::asks::Asked;
use super::choose::Choice;
use crate::diagnostic::{Code, Fault};
use crate::syntax::{Kind, Node, print};

#[derive(Default)]
pub struct Built {
    pub definition: Option<Output>,
    pub extensions: Vec<(DefId, Option<Output>)>,
}

pub fn build<'p>(graph: &Graph<'p>, choice: &Choice<'p>, findings: &mut Vec<Finding>) -> Built {
    warn_of_runners_up(graph, choice, findings);
    let definition = join(graph, &choice.parts, findings);
    let extensions = if choice.extensions.is_empty() { Vec::new() } else { extend(graph, choice, findings) };
    Built { definition, extensions }
}

fn join<'p>(graph: &Graph<'p>, asked: &[Asked<'p>], findings: &mut Vec<Finding>) -> Option<Output> {
    let ((first, _), rest) = asked.split_first()?;
    let is_same = |(def, _): &Asked<'p>| graph.node(*def).same_as(graph.node(*first));
    if asked.iter().all(|(_, fields)| *fields == Fields::All) && rest.iter().all(is_same) {
        return Some(graph.whole(*first));
    }
    let part = |(def, fields)| Part { node: graph.node(def), origin: graph.origin(def).0.id, fields };
    let parts: Vec<Part<'_>> = asked.iter().map(|(def, fields)| part((*def, fields))).collect();
    let merged = merge(&parts).map_err(|clash| report_clash(graph, asked, clash, findings));
    merged.ok().map(|draft| Output::Built(Box::new(draft)))
}

/// Extensions stay extensions. What one repeats to the letter is left out, since a server would refuse it.
fn extend<'p>(
    graph: &Graph<'p>,
    choice: &Choice<'p>,
    findings: &mut Vec<Finding>,
) -> Vec<(DefId, Option<Output>)> {
    let all = [choice.parts.as_slice(), &choice.extensions].concat();
    let base = Piece { part: 0, node: graph.node(all[0].0) };
    let mut known: FxHashMap<&str, Piece<'p>> = FxHashMap::default();
    let mut known_headings = FxHashSet::default();
    let mut outputs = Vec::new();
    for (part, (def, fields)) in all.iter().enumerate() {
        let (node, is_extension) = (graph.node(*def), part >= choice.parts.len());
        let mut added = FxHashSet::default();
        let mut clash = (node.kind() != base.node.kind()).then(|| kind_clash(base, Piece { part, node }));
        for member in members(node).filter(|member| fields.admits(*member)) {
            let (name, piece) = (member_name(member), Piece { part, node: member });
            let first = *known.entry(name).or_insert(piece);
            if first.part == part {
                added.insert(name);
            } else if !first.node.same_as(member) {
                clash = clash.or_else(|| type_clash(&[title(node), name], first, piece));
                added.insert(name);
            }
        }
        if !is_extension {
            continue;
        }
        clash.into_iter().for_each(|clash| report_clash(graph, &all, clash, findings));
        let heading = heading_of(node);
        let adds_heading = !heading.is_empty() && known_headings.insert(heading);
        if adds_heading || !added.is_empty() {
            let is_complete = members(node).all(|member| added.contains(member_name(member)));
            let fields = if is_complete { Fields::All } else { Fields::Only(added) };
            outputs.push((*def, join(graph, &[(*def, fields)], findings)));
        }
    }
    outputs
}

/// The interfaces and directives of an extension, printed.
fn heading_of(extension: Node<'_>) -> Vec<String> {
    let first_member = members(extension).next().map_or(u32::MAX, |member| member.index);
    let has_name = usize::from(!extension.name().is_empty());
    extension.children().skip(has_name).take_while(|child| child.index < first_member).map(print).collect()
}

fn report_clash(graph: &Graph<'_>, parts: &[Asked<'_>], clash: Clash<'_>, findings: &mut Vec<Finding>) {
    let site = |piece: Piece<'_>| {
        let name = piece.node.first(Kind::Name).unwrap_or(piece.node);
        Site { file: graph.defs[parts[piece.part].0].file, at: name.start() }
    };
    let fault = Fault::new(Code::Conflict, clash.what, "Make the two agree, or rename one.");
    findings.push(Finding::error(site(clash.second), fault).with_other(site(clash.first)));
}

fn warn_of_runners_up(graph: &Graph<'_>, choice: &Choice<'_>, findings: &mut Vec<Finding>) {
    let Some((winner, fields)) = choice.parts.first() else { return };
    let node = graph.node(*winner);
    for &loser in choice.runners_up.iter().filter(|loser| !graph.node(**loser).same_as(node)) {
        let theirs: FxHashSet<&str> = members(graph.node(loser)).map(member_name).collect();
        let ours = members(node).filter(|member| fields.admits(*member)).map(member_name);
        let published: Vec<&str> = ours.filter(|name| !theirs.contains(name)).collect();
        let effect = if published.is_empty() {
            "It has no field that the other lacks.".to_owned()
        } else {
            format!("That publishes what the other lacks: {}.", published.join(", "))
        };
        let name = graph.defs[*winner].name;
        let what = format!(
            "\"{name}\" has two different definitions, and this one wins only by being imported last. {effect}"
        );
        let cure = "To choose, define it in the entry, or let the file that should win import the other.";
        let finding = Finding::warning(graph.site(*winner), Fault::new(Code::Conflict, what, cure));
        findings.push(finding.with_other(graph.site(loser)));
    }
}
