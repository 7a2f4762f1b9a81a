//! Faults at nodes, whose files are looked up only when they are reported.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::rule::Rule;
use crate::diagnostic::{Diagnostic, Fault, Place};
use crate::link::draft::Origins;
use crate::link::{Linked, nearest};
use crate::load::Project;
use crate::syntax::Node;
use crate::syntax::selections::Identity;

#[derive(Clone)]
pub struct Finding<'a> {
    pub at: Node<'a>,
    /// Further places that the fault involves, and what is said of each.
    pub related: Vec<(Node<'a>, &'static str)>,
    pub fault: Fault,
    pub rule: Option<Rule>,
    /// Whether it is in a part that only the client sees.
    pub is_local: bool,
    /// Whether it leaves a result or a variable without a type.
    pub is_untypable: bool,
}

impl<'a> Finding<'a> {
    pub fn new(at: Node<'a>, fault: Fault) -> Self {
        Self { at, related: Vec::new(), fault, rule: None, is_local: false, is_untypable: false }
    }

    pub fn relate(&mut self, node: Node<'a>, summary: &'static str) -> &mut Self {
        self.related.push((node, summary));
        self
    }
}

/// The files of the nodes in a schema and some expansions.
pub struct Places<'a> {
    project: &'a Project,
    schema: &'a Linked,
    documents: &'a [Linked],
    /// By the root of each tree.
    origins: OnceLock<FxHashMap<Identity, Origins<'a>>>,
}

impl<'a> Places<'a> {
    pub fn new(project: &'a Project, schema: &'a Linked, documents: &'a [Linked]) -> Self {
        Self { project, schema, documents, origins: OnceLock::new() }
    }

    /// What is built in has no place.
    fn place(&self, node: Node<'_>) -> Option<Place<'a>> {
        let key = |node: Node<'_>| Identity::of(node.tree.root());
        let origins = self.origins.get_or_init(|| {
            let outputs = self.documents.iter().chain([self.schema]).flat_map(|linked| &linked.outputs);
            outputs.map(|output| (key(output.node(self.project)), output.origins())).collect()
        });
        Some(self.project.files[origins.get(&key(node))?.of(node)].file.place(node.start()))
    }

    pub fn diagnose(&self, finding: &Finding<'_>) -> Diagnostic {
        let place = self.place(finding.at).unwrap_or(Place::whole(""));
        let related =
            finding.related.iter().filter_map(|(node, summary)| Some(self.place(*node)?.describe(summary)));
        Diagnostic {
            rule: finding.rule.map(Rule::name),
            related: related.collect(),
            ..Diagnostic::new(&finding.fault, &place, None)
        }
    }
}

/// The start of a cure, or nothing if no name is near.
pub fn did_you_mean<'n>(wanted: &str, names: impl Iterator<Item = &'n str>) -> String {
    nearest(wanted, names).map_or_else(String::new, |name| format!("Did you mean \"{name}\"? "))
}
