//! From selections to the shape of their result. Each set of merged selections is worked out once, however many
//! paths lead to it.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::{SmallVec, smallvec};

use super::Outcome;
use super::collect::{Collected, Collector, Context, Delivery, Layer, Use, Uses};
use super::comment::comment_of;
use super::document::Document;
use super::guards::{CERTAIN, Guard, Guards};
use super::questions::{Question, QuestionId, Questions, Role};
use super::shape::{Object, Part, Property, Shape, ShapeId, Shapes, Value, Variant, variants};
use crate::diagnostic::{Code, Fault, THE_OTHER};
use crate::schema::model::{Schema, TypeId};
use crate::syntax::selections::{Identity, TYPENAME, key_and_name, selections};
use crate::syntax::{Kind, Node};
use crate::validate::Finding;

/// TypeScript multiplies out one union for each deferred group. With more than these, the fields are just optional.
const MOST_DEFERRED_GROUPS: usize = 10;

/// Fragments can be written so that their fields merge in exponentially many ways. A document may have this many
/// merges, and one more for each of its nodes.
const FREE_MERGES: usize = 5000;

pub struct Inference<'d, 'a> {
    schema: &'a Schema<'a>,
    document: &'d Document<'a>,
    adds_typename: bool,
    most_merges: usize,
    guards: Guards<'a>,
    questions: Questions<'a>,
    planned: FxHashSet<QuestionId>,
    answers: FxHashMap<QuestionId, ShapeId>,
    pub shapes: Shapes<'a>,
}

impl<'d, 'a> Inference<'d, 'a> {
    pub fn new(schema: &'a Schema<'a>, document: &'d Document<'a>, adds_typename: bool) -> Self {
        let (questions, planned, answers, shapes) = Default::default();
        let guards = Guards::new(document);
        let nodes: usize = document.definitions.iter().map(|definition| definition.records().len()).sum();
        let most_merges = FREE_MERGES + nodes;
        Self { schema, document, adds_typename, most_merges, guards, questions, planned, answers, shapes }
    }

    /// The document must be valid, and have no loop of spreads.
    pub fn shape_of(&mut self, definition: Node<'a>) -> Outcome<'a, ShapeId> {
        let on = self.schema.subject_of(definition).expect("validation finds every subject");
        let role = if self.schema.is_root(on) { Role::Bare } else { Role::Field };
        let root = self.questions.add(on, role, [(definition, on, CERTAIN)].into_iter());
        // A question is seen twice: to plan it, and to finish it when those within it are answered.
        let mut stack: Vec<(QuestionId, Option<Vec<Variant<'a, QuestionId>>>)> = vec![(root, None)];
        while let Some((id, plan)) = stack.pop() {
            if self.questions.merges > self.most_merges {
                let what =
                    format!("The fields below this merge in more than {} different ways.", self.most_merges);
                let fault = Fault::new(
                    Code::Limit,
                    what,
                    "Give the fields of different fragments different aliases.",
                );
                return Err(Box::new(Finding::new(definition, fault)));
            } else if let Some(plan) = plan {
                self.finish(id, plan);
            } else if self.planned.insert(id) {
                let plan = self.plan(&self.questions[id].clone())?;
                let own = stack.len();
                stack.push((id, None));
                stack.extend(
                    plan.iter().flat_map(|variant| variant.object.inner()).map(|inner| (inner, None)),
                );
                stack[own].1 = Some(plan);
            }
        }
        Ok(self.answers[&root])
    }

    fn plan(&mut self, question: &Question) -> Outcome<'a, Vec<Variant<'a, QuestionId>>> {
        let mut objects = SmallVec::<[_; 1]>::new();
        for &object in &self.schema[question.on].possible {
            let collector = Collector::new(self.schema, self.document, &mut self.guards, object);
            let collected = collector.collect(self.questions.owners(question));
            objects.push((smallvec![object], self.object(question, object, collected)?));
        }
        Ok(variants(objects.into_iter()))
    }

    fn finish(&mut self, id: QuestionId, plan: Vec<Variant<'a, QuestionId>>) {
        let has_fields = |shape: &Shape<'_>| shape.variants.iter().any(|variant| !variant.object.is_empty());
        let variants = variants(plan.into_iter().map(|Variant { types, object }| {
            let mut object = object.map(|inner| self.answers[&inner]);
            object.parts.retain(|part| has_fields(&self.shapes[part.shape]));
            (types, object)
        }));
        let on = self.questions[id].on;
        self.answers.insert(id, self.shapes.intern(Shape { on, variants }));
    }

    fn object(
        &mut self,
        question: &Question,
        object: TypeId,
        Collected { keys, referred }: Collected<'a>,
    ) -> Outcome<'a, Object<'a, QuestionId>> {
        let adds_typename = self.adds_typename && question.role != Role::Bare;
        let mut properties = Vec::with_capacity(keys.len() + 1);
        properties.extend(adds_typename.then(|| self.added_typename(question, &keys)));
        let mut groups: Vec<(Identity, Vec<_>)> = Vec::new();
        // What a part brings is not known here, and might contradict a group that has not arrived.
        let deliveries = keys.iter().filter(|_| referred.is_empty()).filter_map(|uses| group_of(uses));
        let can_defer = (1..=MOST_DEFERRED_GROUPS).contains(&FxHashSet::from_iter(deliveries).len());
        for uses in keys.iter().filter(|uses| !adds_typename || uses[0].field.name() != TYPENAME) {
            let group = group_of(uses).filter(|_| can_defer);
            let is_there = |each: &&Use<'_>| {
                !each.context.is_conditional
                    && !each.has_condition
                    && (group.is_some() || each.context.is_plain())
            };
            let cases = uses.iter().filter(is_there).map(|each| each.context.case);
            let is_optional = !question.is_covered_by(cases) || is_left_optional(uses);
            let Some(property) = self.property(object, uses, is_optional)? else { continue };
            match group.map(|group| (group, groups.iter().position(|(known, _)| *known == group))) {
                None => properties.push(property),
                Some((_, Some(place))) => groups[place].1.push(property),
                Some((group, None)) => groups.push((group, vec![property])),
            }
        }
        let part = |(fragment, context): (Node<'a>, Context)| Part {
            shape: self.questions.add(object, Role::Bare, [(fragment, context.parent, CERTAIN)].into_iter()),
            is_optional: context.is_conditional || context.case != CERTAIN,
        };
        let parts = referred.into_iter().map(part).collect();
        Ok(Object { properties, deferred: groups.into_iter().map(|(_, group)| group).collect(), parts })
    }

    /// Apollo Client adds it to each set of selections that has no field starting with `__`, whatever its alias.
    fn added_typename(&self, question: &Question, keys: &[Uses<'a>]) -> Property<'a, QuestionId> {
        let is_meta = |node: Node<'_>| node.kind() == Kind::Field && key_and_name(node).1.starts_with("__");
        let added = self.questions.owners(question).filter(|(owner, ..)| !selections(*owner).any(is_meta));
        let written = keys.iter().filter(|uses| uses[0].field.name() == TYPENAME).flatten();
        let sure = written.filter(|each| each.context.is_plain() && !each.has_condition);
        let cases = added.map(|(.., case)| case).chain(sure.map(|each| each.context.case));
        typename(TYPENAME, !question.is_covered_by(cases))
    }

    /// `None` if the object lacks a field of its interface: a server leaves such a field out.
    fn property(
        &mut self,
        object: TypeId,
        uses: &[Use<'a>],
        is_optional: bool,
    ) -> Outcome<'a, Option<Property<'a, QuestionId>>> {
        let (schema, first) = (self.schema, uses[0]);
        let (key, name) = key_and_name(first.field);
        if let Some(rival) = uses[1..].iter().find(|each| key_and_name(each.field).1 != name) {
            let what =
                format!("\"{key}\" stands for both \"{}\" and \"{name}\".", key_and_name(rival.field).1);
            let fault = Fault::new(Code::Validation, what, "Give one of them another alias.");
            let related = vec![(first.field, THE_OTHER)];
            return Err(Box::new(Finding { related, ..Finding::new(rival.field, fault) }));
        }
        if name == TYPENAME {
            return Ok(Some(typename(key, is_optional)));
        }
        let Some(field) = schema.field(object, name) else { return Ok(None) };
        let field_in = |parent| if parent == object { Some(field) } else { schema.field(parent, name) };
        let type_in = |parent| field_in(parent)?.target;
        let own = field.target.filter(|id| schema[*id].kind != Kind::InputObject);
        let on = own.or_else(|| type_in(first.context.parent)).expect("validation finds the type");
        let owner = |each: &Use<'a>, case| (each.field, type_in(each.context.parent).unwrap_or(on), case);
        let value = if !schema[on].is_composite() {
            Value::Leaf(on)
        } else if let [only] = uses {
            Value::Object(self.questions.add(on, Role::Field, [owner(only, CERTAIN)].into_iter()))
        } else {
            let (owners, ways) = ways_to_each(uses);
            let cases = owners.iter().zip(self.guards.cases(&ways));
            Value::Object(self.questions.add(on, Role::Field, cases.map(|(each, case)| owner(each, case))))
        };
        // The interface's description is the same for all its types, so that they can share a variant.
        let comment = comment_of(field_in(first.context.parent).unwrap_or(field));
        Ok(Some(Property { key, is_optional, required: &field.reference.required, value, comment }))
    }
}

fn typename(key: &str, is_optional: bool) -> Property<'_, QuestionId> {
    Property { key, is_optional, required: &[true], value: Value::Typename, comment: "" }
}

/// The deferred group that a key belongs to, if nothing else brings it.
fn group_of(uses: &[Use<'_>]) -> Option<Identity> {
    let group = |each: &Use<'_>| match each.context.delivery {
        Delivery::Apart => Some(Identity::of(each.field)),
        Delivery::With(spread) => Some(spread),
        Delivery::AtOnce => None,
    };
    let first = group(&uses[0]).filter(|_| key_and_name(uses[0].field).1 != TYPENAME)?;
    uses.iter().all(|each| group(each) == Some(first)).then_some(first)
}

/// Of a field that is selected with and without a condition, GraphQL Code Generator goes by one use: the first of
/// an object field and the last of a leaf. Optional is never wrong, so its choice is kept.
fn is_left_optional(uses: &[Use<'_>]) -> bool {
    let mut rivals = uses.iter().filter(|each| each.context.layer != Layer::SetApart);
    let is_leaf = || uses[0].field.first(Kind::SelectionSet).is_none();
    let chosen = if uses.len() > 1 && is_leaf() { rivals.next_back() } else { rivals.next() };
    chosen.is_some_and(|each| {
        (each.context.layer == Layer::InnerConditional || each.has_condition)
            && key_and_name(each.field).1 != TYPENAME
    })
}

/// One use of each field node, and for each the guards under which it was reached.
fn ways_to_each<'a>(uses: &[Use<'a>]) -> (Vec<Use<'a>>, Vec<Vec<Guard>>) {
    let (mut distinct, mut ways, mut places) = (Vec::new(), Vec::<Vec<Guard>>::new(), FxHashMap::default());
    for each in uses {
        let place = *places.entry(Identity::of(each.field)).or_insert_with(|| {
            distinct.push(*each);
            ways.push(Vec::new());
            ways.len() - 1
        });
        ways[place].push(each.context.guard);
    }
    ways.iter_mut().for_each(|guards| guards.sort_unstable());
    (distinct, ways)
}
