//! The type of a result, apart from how it is written. Equal shapes are one, so shapes form a graph and not a tree.

use std::hash::{BuildHasher, Hash, Hasher};

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;

use crate::schema::model::TypeId;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct ShapeId(usize);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Value<Inner> {
    /// The name of the object's type.
    Typename,
    /// A scalar or an enum.
    Leaf(TypeId),
    Object(Inner),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Property<'a, Inner> {
    pub key: &'a str,
    pub is_optional: bool,
    /// As in `Reference`.
    pub required: &'a [bool],
    pub value: Value<Inner>,
    pub comment: &'a str,
}

/// Properties that agree in these seldom differ in the rest.
impl<Inner: Hash> Hash for Property<'_, Inner> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.key, &self.value).hash(state);
    }
}

/// A fragment that is joined to an object with `&`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Part<Inner> {
    pub shape: Inner,
    pub is_optional: bool,
}

/// `Inner` stands for the shapes within: first as a question for each, then as its id.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Object<'a, Inner = ShapeId> {
    pub properties: Vec<Property<'a, Inner>>,
    /// The properties of each group have all arrived, or none has.
    pub deferred: Vec<Vec<Property<'a, Inner>>>,
    pub parts: Vec<Part<Inner>>,
}

impl<'a, Inner: Copy> Object<'a, Inner> {
    pub fn is_empty(&self) -> bool {
        self.properties.is_empty() && self.deferred.is_empty() && self.parts.is_empty()
    }

    pub fn names_its_type(&self) -> bool {
        self.properties.iter().any(|property| matches!(property.value, Value::Typename))
    }

    pub fn inner(&self) -> impl Iterator<Item = Inner> {
        let values =
            self.properties.iter().chain(self.deferred.iter().flatten()).map(|property| property.value);
        let objects =
            values.filter_map(|value| if let Value::Object(inner) = value { Some(inner) } else { None });
        objects.chain(self.parts.iter().map(|part| part.shape))
    }

    pub fn map<Other>(&self, convert: impl Fn(Inner) -> Other) -> Object<'a, Other> {
        let property = |&Property { key, is_optional, required, value, comment }: &Property<'a, Inner>| {
            let value = match value {
                Value::Typename => Value::Typename,
                Value::Leaf(id) => Value::Leaf(id),
                Value::Object(inner) => Value::Object(convert(inner)),
            };
            Property { key, is_optional, required, value, comment }
        };
        let part = |part: &Part<Inner>| Part { shape: convert(part.shape), is_optional: part.is_optional };
        Object {
            properties: self.properties.iter().map(property).collect(),
            deferred: self.deferred.iter().map(|group| group.iter().map(property).collect()).collect(),
            parts: self.parts.iter().map(part).collect(),
        }
    }
}

pub type Types = SmallVec<[TypeId; 4]>;

/// One object for all the `types` that have the same fields selected.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Variant<'a, Inner = ShapeId> {
    pub types: Types,
    pub object: Object<'a, Inner>,
}

/// Gathers object types into variants, in the order in which they come.
pub fn variants<'a, Inner: Eq + Hash>(
    objects: impl ExactSizeIterator<Item = (Types, Object<'a, Inner>)>,
) -> Vec<Variant<'a, Inner>> {
    if objects.len() == 1 {
        return objects.map(|(types, object)| Variant { types, object }).collect();
    }
    let mut groups = FxHashMap::default();
    for (place, (types, object)) in objects.enumerate() {
        groups.entry(object).or_insert((place, Types::new())).1.extend(types);
    }
    let mut groups = Vec::from_iter(groups);
    groups.sort_unstable_by_key(|(_, (place, _))| *place);
    groups.into_iter().map(|(object, (_, types))| Variant { types, object }).collect()
}

#[derive(PartialEq, Eq, Hash)]
pub struct Shape<'a> {
    pub on: TypeId,
    pub variants: Vec<Variant<'a>>,
}

impl Shape<'_> {
    pub fn inner(&self) -> impl Iterator<Item = ShapeId> {
        self.variants.iter().flat_map(|variant| variant.object.inner())
    }
}

#[derive(Default)]
pub struct Shapes<'a> {
    list: Vec<Shape<'a>>,
    /// Each with its hash, which takes long to work out again when the table grows.
    ids: HashTable<(u64, ShapeId)>,
}

impl<'a> Shapes<'a> {
    pub fn intern(&mut self, shape: Shape<'a>) -> ShapeId {
        let hash = FxBuildHasher.hash_one(&shape);
        let slot = self.ids.entry(hash, |(_, id)| self.list[id.0] == shape, |(hash, _)| *hash);
        let known = slot.or_insert_with(|| {
            self.list.push(shape);
            (hash, ShapeId(self.list.len() - 1))
        });
        known.get().1
    }

    /// How often each shape is written in `roots` and all below them, if each of those is written once.
    pub fn count_uses(&self, roots: impl Iterator<Item = ShapeId>) -> FxHashMap<ShapeId, usize> {
        let mut uses = FxHashMap::default();
        let mut stack = Vec::from_iter(roots);
        while let Some(id) = stack.pop() {
            if *uses.entry(id).and_modify(|count| *count += 1).or_insert(1) == 1 {
                stack.extend(self[id].inner());
            }
        }
        uses
    }
}

impl<'a> std::ops::Index<ShapeId> for Shapes<'a> {
    type Output = Shape<'a>;

    fn index(&self, id: ShapeId) -> &Shape<'a> {
        &self.list[id.0]
    }
}
