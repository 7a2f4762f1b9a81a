//! Finds one conflict, if there is any. All fields of a key must be alike, so each is compared with the first, and
//! then their selections are merged and looked at in the same way. A merged set that is clean is not looked at again.

use rustc_hash::FxHashSet;

use super::compare::{Conflict, Reason, as_fields, as_shapes, object_of, steps};
use super::{Budget, Exhausted};
use crate::schema::model::Schema;
use crate::validate::context::Context;
use crate::validate::graph::{Graph, VertexId};
use crate::validate::summary::Selected;

/// Selection sets whose fields go into one object.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Merged {
    /// Each is a vertex and a place in its sets. They are sorted.
    sets: Vec<(VertexId, usize)>,
    /// Whether they may be for different objects, so that only their shapes must agree.
    is_exclusive: bool,
}

type Field<'g, 'a> = (VertexId, &'g Selected<'a>);

pub struct Groups<'g, 'a> {
    graph: &'g Graph<'a>,
    schema: &'a Schema<'a>,
    clean: FxHashSet<Merged>,
    stack: Vec<Merged>,
}

impl<'g, 'a> Groups<'g, 'a> {
    pub fn new(graph: &'g Graph<'a>, schema: &'a Schema<'a>) -> Self {
        Self { graph, schema, clean: FxHashSet::default(), stack: Vec::new() }
    }

    pub fn find_conflict(
        &mut self,
        cx: &Context<'a>,
        root: VertexId,
        budget: &mut Budget,
    ) -> Result<Option<Conflict<'a>>, Exhausted> {
        let mut seen = FxHashSet::default();
        self.stack = vec![Merged { sets: vec![(root, 0)], is_exclusive: false }];
        while let Some(merged) = self.stack.pop() {
            if self.clean.contains(&merged) || !seen.insert(merged.clone()) {
                continue;
            }
            let mut fields = self.collect(&merged, budget)?;
            fields.sort_by_key(|(_, field)| (field.key.len(), field.key));
            for group in fields.chunk_by(|(_, one), (_, other)| one.key == other.key) {
                if let Some(conflict) = self.key(cx, group, merged.is_exclusive, budget)? {
                    return Ok(Some(conflict));
                }
            }
        }
        // Only what lies in fragments can come again.
        self.clean.extend(seen.into_iter().filter(|merged| merged.sets.iter().all(|(id, _)| *id != root)));
        Ok(None)
    }

    /// The fields of the sets and of all that they spread.
    fn collect(&self, merged: &Merged, budget: &mut Budget) -> Result<Vec<Field<'g, 'a>>, Exhausted> {
        let (graph, mut fields, mut entered) = (self.graph, Vec::new(), FxHashSet::default());
        let mut sets = merged.sets.clone();
        while let Some((id, set)) = sets.pop() {
            if set == 0 && !entered.insert(id) {
                continue;
            }
            let set = &graph[id].sets[set];
            budget.spend(1 + set.fields.len() + set.spreads.len())?;
            fields.extend(set.fields.iter().map(|field| (id, field)));
            sets.extend(set.spreads.iter().filter_map(|spread| Some((graph.sent_target(id, *spread)?, 0))));
        }
        Ok(fields)
    }

    fn key(
        &mut self,
        cx: &Context<'a>,
        group: &[Field<'g, 'a>],
        is_exclusive: bool,
        budget: &mut Budget,
    ) -> Result<Option<Conflict<'a>>, Exhausted> {
        let typed = group.iter().find(|(_, field)| field.returns.is_some()).unwrap_or(&group[0]).1;
        let others = group.iter().map(|(_, field)| *field).filter(|field| !std::ptr::eq(*field, typed));
        if let Some(conflict) = first_conflict(typed, others, |field| as_shapes(cx, typed, field)) {
            return Ok(Some(conflict));
        }
        if is_exclusive || group.len() == 1 {
            self.push(group.iter(), is_exclusive);
            return Ok(None);
        }
        // A field of an interface or a union meets those of every object type.
        let mut group = group.to_vec();
        group.sort_by_key(|(_, field)| object_of(self.schema, field));
        let (everywhere, of_objects) =
            group.split_at(group.partition_point(|(_, it)| object_of(self.schema, it).is_none()));
        let mut objects =
            Vec::from_iter(of_objects.chunk_by(|(_, one), (_, other)| one.parent == other.parent));
        match objects.len() {
            0 => objects.push(&[]),
            1 => {}
            _ => self.push(group.iter(), true),
        }
        for of_object in objects {
            let meeting = everywhere.iter().chain(of_object);
            budget.spend(meeting.clone().map(|(_, field)| steps(field.node)).sum())?;
            let mut fields = meeting.clone().map(|(_, field)| *field);
            let Some(first) = fields.next() else { continue };
            if let Some(conflict) = first_conflict(first, fields, |field| as_fields(first.node, field.node)) {
                return Ok(Some(conflict));
            }
            self.push(meeting, false);
        }
        Ok(None)
    }

    /// Has the selections of these fields looked at together.
    fn push<'f>(&mut self, fields: impl Iterator<Item = &'f Field<'g, 'a>>, is_exclusive: bool)
    where
        'g: 'f,
    {
        let mut sets =
            Vec::from_iter(fields.filter_map(|(id, field)| Some(self.sole_fragment(*id, field.set?))));
        sets.sort_unstable();
        sets.dedup();
        self.stack.extend((!sets.is_empty()).then_some(Merged { sets, is_exclusive }));
    }

    /// A set that holds nothing but one spread is that fragment's, which many operations share.
    fn sole_fragment(&self, id: VertexId, place: usize) -> (VertexId, usize) {
        let set = &self.graph[id].sets[place];
        match (set.fields.is_empty(), &set.spreads[..]) {
            (true, [spread]) => self.graph.sent_target(id, *spread).map_or((id, place), |target| (target, 0)),
            _ => (id, place),
        }
    }
}

fn first_conflict<'g, 'a: 'g>(
    first: &Selected<'a>,
    mut others: impl Iterator<Item = &'g Selected<'a>>,
    compare: impl Fn(&Selected<'a>) -> Option<Reason<'a>>,
) -> Option<Conflict<'a>> {
    others.find_map(|other| {
        let pair = [first.node, other.node];
        compare(other).map(|reason| Conflict { outer: pair, inner: pair, reason })
    })
}
