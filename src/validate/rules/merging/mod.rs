//! Field Selection Merging.
//!
//! To compare every two fields of one key is quadratic or worse. So `groups` first looks at all fields of a key
//! together, which tells in about linear time whether anything conflicts. Only then does `pairs` compare them in
//! graphql-js's order, to name the same places. Each gives up after a number of steps.

mod compare;
mod groups;
mod pairs;
mod scopes;

use rustc_hash::FxHashSet;

use crate::diagnostic::Code;
use crate::schema::model::Schema;
use crate::syntax::Node;
use crate::syntax::selections::Identity;
use crate::validate::Rule;
use crate::validate::context::Context;
use crate::validate::graph::{Graph, Root, VertexId};
use compare::Conflict;
use groups::Groups;
use pairs::Pairs;
use scopes::Scopes;

const RULE: Rule = Rule::OverlappingFieldsCanBeMerged;

/// graphql-js gives up on a document after half as many.
const MOST_STEPS: usize = 1_000_000;

/// What each request with a known conflict adds to the steps that all of them have for finding more.
const STEPS_PER_REQUEST: usize = 5_000;

/// The steps that are left.
struct Budget(usize);

struct Exhausted;

impl Budget {
    fn spend(&mut self, steps: usize) -> Result<(), Exhausted> {
        let rest = self.0.checked_sub(steps);
        self.0 = rest.unwrap_or(0);
        rest.map(drop).ok_or(Exhausted)
    }
}

pub struct Merger<'g, 'a> {
    graph: &'g Graph<'a>,
    groups: Groups<'g, 'a>,
    shared: Budget,
    /// The two fields of each conflict that an earlier request has reported.
    reported: FxHashSet<(Identity, Identity)>,
}

impl<'g, 'a> Merger<'g, 'a> {
    pub fn new(graph: &'g Graph<'a>, schema: &'a Schema<'a>) -> Self {
        Self {
            graph,
            groups: Groups::new(graph, schema),
            shared: Budget(MOST_STEPS),
            reported: FxHashSet::default(),
        }
    }

    /// `reached` are the root and its fragments.
    pub fn check(&mut self, cx: &mut Context<'a>, root: Root, reached: &[VertexId]) {
        let graph = self.graph;
        let size: usize = reached.iter().map(|id| graph[*id].node.records().len()).sum();
        let first = self.groups.find_conflict(cx, root.vertex, &mut Budget(MOST_STEPS + 4 * size));
        // `groups` does not know that a fragment's variables differ from spread to spread.
        let scopes = Scopes::new(graph, cx.terms.dialect);
        let has_scopes = reached.iter().any(|id| scopes.has_variables(*id));
        let conflicts = match first {
            Ok(None) if !has_scopes => return,
            Ok(Some(first)) => {
                self.shared.0 = MOST_STEPS.min(self.shared.0 + STEPS_PER_REQUEST);
                Pairs::new(cx, graph, &mut self.shared).find_all(root).unwrap_or_else(|_| vec![first])
            }
            _ => match Pairs::new(cx, graph, &mut Budget(MOST_STEPS)).find_all(root) {
                Ok(conflicts) => conflicts,
                Err(Exhausted) => return too_many(cx, graph[root.vertex].node),
            },
        };
        let key = |[one, other]: [Node<'_>; 2]| (Identity::of(one), Identity::of(other));
        let is_new = |it: &&Conflict<'_>| {
            let [one, other] = it.outer;
            !self.reported.contains(&key([one, other])) && !self.reported.contains(&key([other, one]))
        };
        conflicts.iter().filter(is_new).for_each(|conflict| conflict.report(cx));
        self.reported.extend(conflicts.iter().map(|conflict| key(conflict.outer)));
    }
}

fn too_many<'a>(cx: &mut Context<'a>, definition: Node<'a>) {
    let what = "The fields below this meet in too many ways to check that they can merge.";
    let cure =
        format!("Give the fields of different fragments different aliases, or ignore {}.", RULE.name());
    cx.report(RULE, definition, what, cure).fault.code = Code::Limit;
}
