//! With fragment arguments, one fragment is as many as there are ways to fill its variables.

use rustc_hash::FxHashMap;

use super::compare::{same_value, sorted_pairs, steps};
use super::{Budget, Exhausted};
use crate::syntax::selections::value_of;
use crate::syntax::{Dialect, Kind, Node};
use crate::validate::graph::{Graph, VertexId};
use crate::validate::rules::arguments::name_of;

/// Tells apart the spreads of a fragment that give its variables different values. It is 0 if there are no variables.
type Scope = usize;

/// A selection set in one scope.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Set {
    pub vertex: VertexId,
    /// In the vertex's sets.
    pub place: usize,
    pub scope: Scope,
}

pub struct Scopes<'g, 'a> {
    graph: &'g Graph<'a>,
    dialect: Dialect,
    /// For each fragment: a spread, the scope that its arguments come from, and the scope that it makes.
    known: FxHashMap<VertexId, Vec<(Node<'a>, Scope, Scope)>>,
    count: usize,
}

impl<'g, 'a> Scopes<'g, 'a> {
    pub fn new(graph: &'g Graph<'a>, dialect: Dialect) -> Self {
        Self { graph, dialect, known: FxHashMap::default(), count: 0 }
    }

    pub fn has_variables(&self, vertex: VertexId) -> bool {
        let node = self.graph[vertex].node;
        self.dialect.fragment_arguments
            && node.kind() == Kind::Fragment
            && node.first(Kind::VariableDefinition).is_some()
    }

    fn declares(&self, vertex: VertexId, name: &str) -> bool {
        self.graph[vertex].node.all(Kind::VariableDefinition).any(|variable| name_of(variable) == name)
    }

    /// Whether an argument of a field in `set` holds a variable of the fragment around it.
    pub fn is_used_by(&self, set: Set, field: Node<'_>) -> bool {
        field.all(Kind::Argument).any(|argument| self.is_scoped(set, argument))
    }

    fn is_scoped(&self, set: Set, argument: Node<'_>) -> bool {
        set.scope != 0
            && argument.descendants(Kind::Variable).any(|variable| self.declares(set.vertex, variable.name()))
    }

    /// For a definition that is looked at by itself.
    pub fn of_definition(&mut self, vertex: VertexId) -> Scope {
        self.count += 1;
        if self.has_variables(vertex) { self.count } else { 0 }
    }

    /// The arguments of a spread that its fragment declares, by name. Of two with one name, the last counts.
    fn arguments(&self, spread: Node<'a>, fragment: VertexId) -> Vec<Node<'a>> {
        let mut arguments = sorted_pairs(spread, Kind::Argument);
        arguments.retain(|argument| self.declares(fragment, argument.name()));
        arguments.reverse();
        arguments.dedup_by_key(|argument| argument.name());
        arguments
    }

    pub fn of_spread(
        &mut self,
        spread: Node<'a>,
        around: Set,
        fragment: VertexId,
        budget: &mut Budget,
    ) -> Result<Scope, Exhausted> {
        if !self.has_variables(fragment) {
            return Ok(0);
        }
        let given = self.arguments(spread, fragment);
        let outer =
            if given.iter().any(|argument| self.is_scoped(around, *argument)) { around.scope } else { 0 };
        let known = self.known.get(&fragment).map_or(&[][..], Vec::as_slice);
        budget.spend(known.len().saturating_mul(steps(spread)))?;
        let is_same = |other: Node<'a>| {
            let others = self.arguments(other, fragment);
            let is_alike = |(one, other): (&Node<'_>, &Node<'_>)| {
                one.name() == other.name() && same_value(value_of(*one), value_of(*other))
            };
            given.len() == others.len() && given.iter().zip(&others).all(is_alike)
        };
        if let Some((.., scope)) = known.iter().find(|(other, from, _)| *from == outer && is_same(*other)) {
            return Ok(*scope);
        }
        let scope = self.of_definition(fragment);
        self.known.entry(fragment).or_default().push((spread, outer, scope));
        Ok(scope)
    }
}
