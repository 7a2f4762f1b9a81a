//! What a rule may ask, and where it reports.

use rustc_hash::FxHashMap;

use super::Terms;
use super::finding::{Finding, did_you_mean};
use super::rule::Rule;
use super::wrapped::Wrapped;
use crate::diagnostic::{Code, Fault};
use crate::schema::model::{Schema, Type, TypeId};
use crate::syntax::Node;
use crate::syntax::members::default_value;

/// Each suggestion looks at every name, so a definition that is wrong throughout gets only this many.
const SUGGESTIONS: usize = 50;

/// A place where a variable is used.
#[derive(Clone, Copy)]
pub struct Usage<'a> {
    pub variable: Node<'a>,
    pub position: Position<'a>,
}

/// What is known of a place where a value stands.
#[derive(Clone, Copy, Default)]
pub struct Position<'a> {
    /// `None` where the schema does not say, which is reported there.
    pub expected: Option<Wrapped<'a>>,
    pub has_default: bool,
    /// The type that is expected of the list or the object around it.
    pub parent: Option<Wrapped<'a>>,
}

pub struct Context<'a> {
    pub schema: &'a Schema<'a>,
    pub terms: &'a Terms<'a>,
    /// Whether the rules are in a part that only the client sees.
    pub is_local: bool,
    pub findings: Vec<Finding<'a>>,
    pub usages: Vec<Usage<'a>>,
}

impl<'a> Context<'a> {
    pub fn new(schema: &'a Schema<'a>, terms: &'a Terms<'a>) -> Self {
        Self { schema, terms, is_local: false, findings: Vec::new(), usages: Vec::new() }
    }

    pub fn report(
        &mut self,
        rule: Rule,
        at: Node<'a>,
        what: impl Into<String>,
        cure: impl Into<String>,
    ) -> &mut Finding<'a> {
        let code = if rule == Rule::NoDeprecatedCustom { Code::Deprecated } else { Code::Validation };
        let finding = Finding::new(at, Fault::new(code, what, cure));
        self.findings.push_mut(Finding { rule: Some(rule), is_local: self.is_local, ..finding })
    }

    pub fn suggest<'n>(&self, wanted: &str, names: impl Iterator<Item = &'n str>) -> String {
        if self.findings.len() < SUGGESTIONS { did_you_mean(wanted, names) } else { String::new() }
    }

    pub fn is_graphql17(&self) -> bool {
        self.terms.dialect.graphql17
    }

    pub fn type_of(&self, wrapped: Wrapped<'_>) -> Option<(TypeId, &'a Type<'a>)> {
        self.schema.id(wrapped.named().name()).map(|id| (id, &self.schema[id]))
    }

    /// For an argument, an input field or a variable.
    pub fn position_of(&self, definition: Option<Node<'a>>) -> Position<'a> {
        let is_input = |wrapped: &Wrapped<'_>| {
            self.type_of(*wrapped)
                .is_some_and(|(_, it)| !it.is_composite() && !self.schema.is_unused_scalar(it.name))
        };
        Position {
            expected: definition.and_then(Wrapped::of).filter(is_input),
            has_default: definition.and_then(default_value).is_some(),
            parent: None,
        }
    }
}

/// Whether an argument, an input field or a variable must be given.
pub fn is_required(definition: Node<'_>) -> bool {
    Wrapped::of(definition).is_some_and(Wrapped::is_non_null) && default_value(definition).is_none()
}

/// For each name that several nodes have, the first two.
pub fn repeats<'a>(nodes: impl Iterator<Item = Node<'a>> + Clone) -> Vec<(Node<'a>, Node<'a>)> {
    if nodes.clone().nth(1).is_none() {
        return Vec::new();
    }
    let mut firsts = FxHashMap::default();
    Vec::from_iter(nodes.filter_map(|node| {
        let first = firsts.entry(node.name()).or_insert(Some(node));
        first.take_if(|first| first.index != node.index).map(|first| (first, node))
    }))
}
