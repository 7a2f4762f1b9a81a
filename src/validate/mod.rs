//! The specification's rules for operations and fragments. graphql-js is the oracle for what is a fault and where.
//!
//! `summary` walks each definition once, however many entries hold it. `graph` says what its spreads mean, and the rules
//! that follow a spread run once for each meaning. What is left depends on the whole request, and runs for each of
//! `roots`. Nothing here recurses along spreads.

mod client;
mod context;
mod finding;
mod graph;
mod roots;
mod rule;
mod rules;
mod summary;
mod wrapped;

use oxc_index::{IndexVec, index_vec};
use rustc_hash::FxHashSet;
use serde::Deserialize;

pub use finding::{Finding, Places, did_you_mean};
pub use rule::{Rule, check_name};

use crate::diagnostic::Code;
use crate::link::{Failure, Linked};
use crate::load::Project;
use crate::schema::model::Schema;
use crate::syntax::selections::Identity;
use crate::syntax::{Dialect, Kind};
use context::{Context, Usage};
use graph::{Graph, Root, VertexId};
use rules::merging::Merger;
use rules::{arguments, fragments, incremental, operations, variables};

/// What the user has chosen.
#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Options {
    /// Whether to warn of what the schema has deprecated.
    pub deprecated: bool,
    pub ignore_rules: Vec<String>,
}

pub struct Terms<'a> {
    pub options: &'a Options,
    pub dialect: Dialect,
    /// Whether the server gets the text as it is written, with nothing taken out by Apollo Client.
    pub is_verbatim: bool,
    pub allows_unknown_directives: bool,
    pub skips_unreached_fragments: bool,
}

impl<'a> Terms<'a> {
    pub fn new(options: &'a Options, dialect: Dialect) -> Self {
        Self {
            options,
            dialect,
            is_verbatim: false,
            allows_unknown_directives: false,
            skips_unreached_fragments: false,
        }
    }

    fn applies(&self, rule: Rule) -> bool {
        !rule.is_among(&self.options.ignore_rules)
    }
}

/// Adds an error to `documents` for each fault, and a warning for each deprecated use. `parts` have been combined, and
/// if one has an error, nothing is validated.
pub fn report(project: &Project, terms: &Terms<'_>, parts: &mut [Linked], documents: &mut [Linked]) {
    let Some(Linked { warnings, errors, .. }) = parts.first_mut() else { return };
    // Types can do without what the schema lacks, until a document needs it. Validation cannot.
    errors
        .extend(warnings.extract_if(.., |warning| warning.code == Code::BadSchema).map(Failure::Diagnostic));
    if parts.iter().any(|part| !part.errors.is_empty()) {
        return;
    }
    let schema = &parts[0];
    let model = Schema::of(project, schema);
    let places = Places::new(project, schema, documents);
    let findings = Validation::new(project, &model, terms, documents).findings;
    let diagnostics =
        Vec::from_iter(findings.iter().map(|(entry, finding)| (*entry, places.diagnose(finding))));
    for (entry, diagnostic) in diagnostics {
        match diagnostic.code {
            Code::Deprecated => documents[entry].warnings.push(diagnostic),
            _ => documents[entry].errors.push(Failure::Diagnostic(diagnostic)),
        }
    }
}

pub struct Validation<'a> {
    graph: Graph<'a>,
    /// What a server would refuse. Each comes once, with the first entry that meets it.
    pub findings: Vec<(usize, Finding<'a>)>,
}

impl<'a> Validation<'a> {
    pub fn new(
        project: &'a Project,
        schema: &'a Schema<'a>,
        terms: &'a Terms<'a>,
        documents: &'a [Linked],
    ) -> Self {
        let graph = Graph::new(project, schema, terms, documents);
        let mut roots = roots::operations(&graph, documents);
        if !terms.skips_unreached_fragments {
            roots.extend(roots::unreached_fragments(&graph, documents, &roots));
        }
        let mut validator = Validator {
            graph: &graph,
            merger: Merger::new(&graph, schema),
            open: index_vec![None; graph.len()],
            reported: FxHashSet::default(),
        };
        let mut findings = Vec::new();
        for root in roots {
            let found = validator.request(Context::new(schema, terms), root).into_iter();
            let wanted = found.filter(|it| !it.is_local && it.rule.is_none_or(|rule| terms.applies(rule)));
            findings.extend(wanted.map(|finding| (root.entry, finding)));
        }
        Self { graph, findings }
    }

    /// What has no type in any definition of an expansion, whether or not it is sent and its rule applies.
    pub fn untypable(&self, entry: usize) -> impl Iterator<Item = &Finding<'a>> {
        self.graph.entries[entry].iter().flat_map(|id| &self.graph[*id].findings).filter(|it| it.is_untypable)
    }
}

struct Validator<'g, 'a> {
    graph: &'g Graph<'a>,
    merger: Merger<'g, 'a>,
    /// For each vertex that has been validated, its usages of the operation's variables.
    open: IndexVec<VertexId, Option<Vec<Usage<'a>>>>,
    /// The definitions whose own findings have been taken.
    reported: FxHashSet<Identity>,
}

impl<'a> Validator<'_, 'a> {
    fn request(&mut self, mut cx: Context<'a>, root: Root) -> Vec<Finding<'a>> {
        let (graph, id) = (self.graph, root.vertex);
        let is_operation = graph[id].node.kind() == Kind::Operation;
        if is_operation && operations::is_all_local(graph, id) {
            return Vec::new();
        }
        let reached = graph.reach(id, &mut FxHashSet::default());
        for &vertex in &reached {
            if self.open[vertex].is_none() {
                self.open[vertex] = Some(self.vertex(&mut cx, vertex, is_operation));
            }
        }
        if is_operation {
            let usages = reached.iter().flat_map(|vertex| self.open[*vertex].iter().flatten());
            variables::of_operation(&mut cx, graph, &reached, usages);
            operations::single_root_field(&mut cx, graph, id);
            incremental::not_on_root_fields(&mut cx, graph, id);
            incremental::not_in_subscriptions(&mut cx, graph, id);
        }
        if reached.iter().flat_map(|vertex| &graph[*vertex].labelled).nth(1).is_some() {
            incremental::unique_labels(
                &mut cx,
                graph.in_order(root).iter().flat_map(|id| &graph[*id].labelled),
            );
        }
        if cx.terms.applies(Rule::OverlappingFieldsCanBeMerged) {
            self.merger.check(&mut cx, root, &reached);
        }
        cx.findings
    }

    /// The rules that follow a definition's spreads, but need no operation. Gives the usages that do.
    fn vertex(&mut self, cx: &mut Context<'a>, id: VertexId, has_operation: bool) -> Vec<Usage<'a>> {
        let (graph, summary) = (self.graph, &self.graph[id]);
        if self.reported.insert(Identity::of(summary.node)) {
            cx.findings.extend_from_slice(&summary.findings);
        }
        cx.usages.clone_from(&summary.usages);
        for (place, spread) in summary.spreads.iter().enumerate().filter(|(_, spread)| !spread.is_local) {
            let fragment = graph.sent_target(id, place).map(|target| &graph[target]);
            fragments::is_possible(cx, spread.node, spread.parent, fragment.and_then(|it| it.subject));
            if cx.terms.dialect.fragment_arguments {
                arguments::check(cx, spread.node, fragment.map(|it| it.node));
            }
        }
        let fields = summary.sets.iter().flat_map(|set| &set.fields).map(|field| field.node);
        fields.for_each(|field| operations::shallow_introspection(cx, graph, id, field));
        let usages = std::mem::take(&mut cx.usages);
        variables::of_fragment(cx, summary.node, usages, has_operation)
    }
}
