//! Finds every conflict. A conflict between two fragments is found only where they first meet, so the order of the
//! comparisons decides the places, and it is graphql-js's. The work is on a stack, with the next step last.

use rustc_hash::FxHashMap;

use super::compare::{Conflict, Reason, as_fields, as_shapes, object_of, steps};
use super::scopes::{Scopes, Set};
use super::{Budget, Exhausted};
use crate::syntax::Node;
use crate::validate::context::Context;
use crate::validate::graph::{Graph, Root};
use crate::validate::summary::Selected;

/// A spread, and the set of its fragment.
type Spread<'a> = (Node<'a>, Set);

/// The fields of each key, in the order of the keys' first fields, and the place of each key.
type ByKey<'g, 'a> = (Vec<Vec<&'g Selected<'a>>>, FxHashMap<&'a str, usize>);

#[derive(Clone, Copy)]
enum Pair<'g, 'a> {
    Fields([(Set, &'g Selected<'a>); 2]),
    SetAndFragment(Set, Set),
    Fragments([Spread<'a>; 2]),
}

#[derive(Clone, Copy)]
struct Step<'g, 'a> {
    pair: Pair<'g, 'a>,
    /// Whether the two are never in one object.
    is_exclusive: bool,
    /// The fields that they lie in, as a place in `Pairs::outers`.
    outer: Option<usize>,
}

pub struct Pairs<'g, 'a, 'c> {
    cx: &'c Context<'a>,
    graph: &'g Graph<'a>,
    budget: &'c mut Budget,
    /// What has been compared, and whether only as exclusive.
    compared: FxHashMap<(bool, Set, Set), bool>,
    scopes: Scopes<'g, 'a>,
    /// Each is taken out when a conflict has been found within it.
    outers: Vec<Option<[Node<'a>; 2]>>,
    conflicts: Vec<Conflict<'a>>,
}

impl<'g, 'a, 'c> Pairs<'g, 'a, 'c> {
    pub fn new(cx: &'c Context<'a>, graph: &'g Graph<'a>, budget: &'c mut Budget) -> Self {
        let (compared, outers, conflicts) = Default::default();
        Self { cx, graph, budget, compared, scopes: Scopes::new(graph, cx.terms.dialect), outers, conflicts }
    }

    pub fn find_all(mut self, root: Root) -> Result<Vec<Conflict<'a>>, Exhausted> {
        for vertex in self.graph.in_order(root) {
            let scope = self.scopes.of_definition(vertex);
            for place in 0..self.graph[vertex].sets.len() {
                let pairs = self.within(Set { vertex, place, scope })?;
                let mut stack = Vec::from_iter(pairs.into_iter().rev().map(|pair| Step {
                    pair,
                    is_exclusive: false,
                    outer: None,
                }));
                while let Some(mut step) = stack.pop() {
                    let pairs = self.take(&mut step)?;
                    stack.extend(pairs.into_iter().rev().map(|pair| Step { pair, ..step }));
                }
            }
        }
        Ok(self.conflicts)
    }

    /// Gives the pairs that follow from a step, and leaves in it what holds for them.
    fn take(&mut self, step: &mut Step<'g, 'a>) -> Result<Vec<Pair<'g, 'a>>, Exhausted> {
        let mut pairs = Vec::new();
        match step.pair {
            Pair::Fields(fields) => return self.fields(fields, step),
            Pair::SetAndFragment(set, fragment) => {
                if set != fragment
                    && !self.fields_of(set).is_empty()
                    && self.is_new((false, set, fragment), step.is_exclusive)
                {
                    self.between(set, fragment, &mut pairs)?;
                    pairs.extend(
                        self.spreads(fragment)?.iter().map(|inner| Pair::SetAndFragment(set, inner.1)),
                    );
                }
            }
            Pair::Fragments([one, other]) => {
                let (key, is_same) =
                    ((true, one.1.min(other.1), one.1.max(other.1)), one.1.vertex == other.1.vertex);
                if one.1 == other.1 || !self.is_new(key, step.is_exclusive && !is_same) {
                } else if is_same {
                    let nodes = [one.0, other.0];
                    self.conflicts.push(Conflict {
                        outer: nodes,
                        inner: nodes,
                        reason: Reason::FragmentArguments,
                    });
                } else {
                    self.between(one.1, other.1, &mut pairs)?;
                    let (mine, theirs) = (self.spreads(one.1)?, self.spreads(other.1)?);
                    pairs.extend(theirs.into_iter().map(|inner| Pair::Fragments([one, inner])));
                    pairs.extend(mine.into_iter().map(|inner| Pair::Fragments([inner, other])));
                }
            }
        }
        Ok(pairs)
    }

    fn is_new(&mut self, key: (bool, Set, Set), is_exclusive: bool) -> bool {
        let is_new = self.compared.get(&key).is_none_or(|was_exclusive| *was_exclusive && !is_exclusive);
        if is_new {
            self.compared.insert(key, is_exclusive);
        }
        is_new
    }

    fn fields(
        &mut self,
        fields: [(Set, &'g Selected<'a>); 2],
        step: &mut Step<'g, 'a>,
    ) -> Result<Vec<Pair<'g, 'a>>, Exhausted> {
        let [(left, one), (right, other)] = fields;
        let objects = object_of(self.cx.schema, one).zip(object_of(self.cx.schema, other));
        step.is_exclusive |= objects.is_some_and(|(one, other)| one != other);
        self.budget.spend(steps(one.node) + steps(other.node) - 2)?;
        let differs_by_scope =
            left.scope != right.scope && fields.iter().any(|(set, it)| self.scopes.is_used_by(*set, it.node));
        let as_fields = || as_fields(one.node, other.node).or(differs_by_scope.then_some(Reason::Arguments));
        let reason =
            (!step.is_exclusive).then(as_fields).flatten().or_else(|| as_shapes(self.cx, one, other));
        let inner = [one.node, other.node];
        if let Some(reason) = reason {
            let outer = step.outer.map_or(Some(inner), |place| self.outers[place].take());
            self.conflicts.extend(outer.map(|outer| Conflict { outer, inner, reason }));
            return Ok(Vec::new());
        }
        let Some((mine, theirs)) = one.set.zip(other.set) else { return Ok(Vec::new()) };
        step.outer.get_or_insert_with(|| {
            self.outers.push(Some(inner));
            self.outers.len() - 1
        });
        let (left, right, mut pairs) =
            (Set { place: mine, ..left }, Set { place: theirs, ..right }, Vec::new());
        let (mine, theirs) = (self.spreads(left)?, self.spreads(right)?);
        self.between(left, right, &mut pairs)?;
        self.budget.spend(mine.len() * theirs.len())?;
        pairs.extend(theirs.iter().map(|spread| Pair::SetAndFragment(left, spread.1)));
        pairs.extend(mine.iter().map(|spread| Pair::SetAndFragment(right, spread.1)));
        pairs.extend(mine.iter().flat_map(|one| theirs.iter().map(|other| Pair::Fragments([*one, *other]))));
        Ok(pairs)
    }

    fn fields_of(&self, set: Set) -> &'g [Selected<'a>] {
        &self.graph[set.vertex].sets[set.place].fields
    }

    fn by_key(&mut self, set: Set) -> Result<ByKey<'g, 'a>, Exhausted> {
        self.budget.spend(1 + self.fields_of(set).len() / 4)?;
        let (mut groups, mut places) = (Vec::<Vec<_>>::new(), FxHashMap::default());
        for field in self.fields_of(set) {
            let place = *places.entry(field.key).or_insert(groups.len());
            groups.resize_with(groups.len().max(place + 1), Vec::new);
            groups[place].push(field);
        }
        Ok((groups, places))
    }

    fn within(&mut self, set: Set) -> Result<Vec<Pair<'g, 'a>>, Exhausted> {
        let mut pairs = Vec::new();
        for group in self.by_key(set)?.0 {
            for (place, one) in group.iter().enumerate() {
                self.budget.spend(group.len() - place - 1)?;
                pairs.extend(group[place + 1..].iter().map(|other| Pair::Fields([(set, one), (set, other)])));
            }
        }
        let spreads = self.spreads(set)?;
        for (place, one) in spreads.iter().enumerate() {
            self.budget.spend(spreads.len() - place)?;
            pairs.push(Pair::SetAndFragment(set, one.1));
            pairs.extend(spreads[place + 1..].iter().map(|other| Pair::Fragments([*one, *other])));
        }
        Ok(pairs)
    }

    fn between(&mut self, left: Set, right: Set, pairs: &mut Vec<Pair<'g, 'a>>) -> Result<(), Exhausted> {
        let ((mine, _), (theirs, places)) = (self.by_key(left)?, self.by_key(right)?);
        for group in mine {
            let Some(rivals) = places.get(group[0].key).map(|place| &theirs[*place]) else { continue };
            self.budget.spend(group.len().saturating_mul(rivals.len()))?;
            for one in group {
                pairs.extend(rivals.iter().map(|other| Pair::Fields([(left, one), (right, other)])));
            }
        }
        Ok(())
    }

    /// Each fragment once for each scope. Of several such spreads, the last stands in the place of the first.
    fn spreads(&mut self, set: Set) -> Result<Vec<Spread<'a>>, Exhausted> {
        let (graph, mut spreads, mut places) = (self.graph, Vec::<Spread<'a>>::new(), FxHashMap::default());
        for &spread in &graph[set.vertex].sets[set.place].spreads {
            self.budget.spend(1)?;
            let Some(vertex) = graph.sent_target(set.vertex, spread) else { continue };
            let node = graph[set.vertex].spreads[spread].node;
            let fragment =
                Set { vertex, place: 0, scope: self.scopes.of_spread(node, set, vertex, self.budget)? };
            match *places.entry(fragment).or_insert(spreads.len()) {
                place if place < spreads.len() => spreads[place].0 = node,
                _ => spreads.push((node, fragment)),
            }
        }
        Ok(spreads)
    }
}
