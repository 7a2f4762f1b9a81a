//! The types of a schema by name, each joined with its extensions.

use std::collections::hash_map::Entry;
use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::comment::Comment;
use super::flaw::Flaw;
use crate::diagnostic::{Code, Fault};
use crate::syntax::{Kind, Node, ParseOptions, Tree, parse};

static BUILT_IN: LazyLock<Tree> =
    LazyLock::new(|| parse(include_str!("built_in.graphql").to_owned(), ParseOptions::default()).tree);

/// The type in `built_in.graphql` whose fields the query root has without saying so.
const META_FIELDS: &str = "__Meta";

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct TypeId(u32);

/// A type as a field or a variable has it, such as `[Boat!]`.
#[derive(Clone)]
pub struct Reference<'a> {
    /// The `NamedType` at its core.
    pub named: Node<'a>,
    /// Whether each level has a `!`, from the outermost list to the named type.
    pub required: Vec<bool>,
}

impl<'a> Reference<'a> {
    pub fn of(owner: Node<'a>) -> Option<Self> {
        let mut node = owner.type_reference()?;
        let mut required = Vec::new();
        loop {
            required.push(node.kind() == Kind::NonNullType);
            if node.kind() == Kind::NonNullType {
                node = node.type_reference()?;
            }
            if node.kind() == Kind::NamedType {
                return Some(Self { named: node, required });
            }
            node = node.type_reference()?;
        }
    }

    fn agrees_with(&self, other: &Self) -> bool {
        self.named.name() == other.named.name() && self.required.len() == other.required.len()
    }
}

/// A field of an object, an interface or an input.
pub struct Field<'a> {
    pub node: Node<'a>,
    pub reference: Reference<'a>,
}

pub struct Type<'a> {
    pub name: &'a str,
    pub kind: Kind,
    pub comment: Comment<'a>,
    pub fields: Vec<Field<'a>>,
    pub values: Vec<Node<'a>>,
    /// The object types that a value of this type can have, sorted.
    pub possible: Vec<TypeId>,
    pub is_one_of: bool,
    /// The place of each name in `fields` or `values`.
    places: FxHashMap<&'a str, usize>,
}

impl<'a> Type<'a> {
    pub fn is_composite(&self) -> bool {
        matches!(self.kind, Kind::Object | Kind::Interface | Kind::Union)
    }

    fn extend(&mut self, definition: Node<'a>, flaws: &mut Vec<Flaw<'a>>) {
        if self.comment.is_empty() {
            self.comment = Comment::of(definition);
        }
        for node in definition.children() {
            match node.kind() {
                Kind::Directive => self.is_one_of |= node.name() == "oneOf",
                Kind::FieldDefinition | Kind::InputValue => self.add_field(node, flaws),
                Kind::EnumValueDefinition => {
                    if let Entry::Vacant(place) = self.places.entry(node.name()) {
                        place.insert(self.values.len());
                        self.values.push(node);
                    }
                }
                _ => {}
            }
        }
    }

    /// As when schemas merge, two definitions of a field may differ only in `!`, which wins.
    fn add_field(&mut self, node: Node<'a>, flaws: &mut Vec<Flaw<'a>>) {
        let Some(reference) = Reference::of(node) else { return };
        let place = *self.places.entry(node.name()).or_insert(self.fields.len());
        match self.fields.get_mut(place) {
            None => self.fields.push(Field { node, reference }),
            Some(first) if first.reference.agrees_with(&reference) => {
                let levels = first.reference.required.iter_mut().zip(reference.required);
                levels.for_each(|(kept, other)| *kept |= other);
            }
            Some(first) => {
                let what = format!("The field \"{}.{}\" has two types.", self.name, node.name());
                flaws.push(conflict(node, first.node, what));
            }
        }
    }
}

fn conflict<'a>(at: Node<'a>, other: Node<'a>, what: String) -> Flaw<'a> {
    Flaw {
        at,
        other: Some(other),
        fault: Fault::new(Code::Conflict, what, "Make the two agree, or rename one."),
    }
}

#[derive(Default)]
pub struct Schema<'a> {
    types: Vec<Type<'a>>,
    ids: FxHashMap<&'a str, TypeId>,
    /// For queries, mutations and subscriptions.
    roots: [Option<TypeId>; 3],
}

impl<'a> Schema<'a> {
    pub fn new(definitions: &[Node<'a>]) -> Result<Self, Vec<Flaw<'a>>> {
        let is_type = |node: &Node<'_>| (Kind::Scalar..=Kind::InputObject).contains(&node.kind());
        let types =
            Vec::from_iter(definitions.iter().copied().chain(BUILT_IN.root().children()).filter(is_type));
        let (mut schema, mut flaws, mut firsts) = (Self::default(), Vec::new(), Vec::new());
        for (index, &node) in types.iter().enumerate() {
            let id = *schema.ids.entry(node.name()).or_insert(TypeId(firsts.len() as u32));
            if id.0 as usize == firsts.len() {
                firsts.push(index);
                schema.types.push(Type {
                    name: node.name(),
                    kind: node.kind(),
                    comment: Comment::default(),
                    fields: Vec::new(),
                    values: Vec::new(),
                    possible: Vec::from_iter((node.kind() == Kind::Object).then_some(id)),
                    is_one_of: false,
                    places: FxHashMap::default(),
                });
            }
            let first = types[firsts[id.0 as usize]];
            if first.kind() == node.kind() {
                schema.types[id.0 as usize].extend(node, &mut flaws);
            } else if !std::ptr::eq(node.tree, &*BUILT_IN) {
                flaws.push(conflict(node, first, format!("\"{}\" is two kinds of type.", node.name())));
            }
        }
        schema.find_possible_types(&types);
        schema.find_roots(definitions);
        if flaws.is_empty() { Ok(schema) } else { Err(flaws) }
    }

    fn find_possible_types(&mut self, definitions: &[Node<'a>]) {
        for definition in definitions {
            let own = self.ids[definition.name()];
            for named in definition.all(Kind::NamedType) {
                let Some(other) = self.id(named.name()) else { continue };
                let (wider, object) =
                    if definition.kind() == Kind::Union { (own, other) } else { (other, own) };
                if self[object].kind == Kind::Object && self[wider].kind != Kind::Object {
                    self.types[wider.0 as usize].possible.push(object);
                }
            }
        }
        for Type { possible, .. } in &mut self.types {
            possible.sort_unstable();
            possible.dedup();
        }
    }

    fn find_roots(&mut self, definitions: &[Node<'a>]) {
        let blocks = || definitions.iter().filter(|node| node.kind() == Kind::Schema);
        if blocks().all(|block| block.is_extension()) {
            self.roots = ["Query", "Mutation", "Subscription"].map(|name| self.id(name));
        }
        for root in blocks().flat_map(|block| block.all(Kind::OperationType)) {
            self.roots[root.flag() as usize] = root.type_reference().and_then(|named| self.id(named.name()));
        }
    }

    pub fn id(&self, name: &str) -> Option<TypeId> {
        self.ids.get(name).copied()
    }

    /// The types that users may name.
    pub fn types(&self) -> impl Iterator<Item = &Type<'a>> {
        self.types.iter().filter(|each| each.name != META_FIELDS)
    }

    pub fn is_root(&self, id: TypeId) -> bool {
        self.roots.contains(&Some(id))
    }

    /// The type whose fields an operation or a fragment selects.
    pub fn subject_of(&self, definition: Node<'_>) -> Option<TypeId> {
        match definition.kind() {
            Kind::Operation => self.roots[definition.flag() as usize],
            _ => self.id(definition.first(Kind::NamedType)?.name()),
        }
    }

    pub fn field(&self, owner: TypeId, name: &str) -> Option<&Field<'a>> {
        let find = |owner: TypeId| self[owner].fields.get(*self[owner].places.get(name)?);
        find(owner).or_else(|| find(self.id(META_FIELDS).filter(|_| self.roots[0] == Some(owner))?))
    }

    /// Whether a fragment on `condition` applies to an `object`.
    pub fn includes(&self, condition: TypeId, object: TypeId) -> bool {
        self[condition].possible.binary_search(&object).is_ok()
    }
}

impl<'a> std::ops::Index<TypeId> for Schema<'a> {
    type Output = Type<'a>;

    fn index(&self, id: TypeId) -> &Type<'a> {
        &self.types[id.0 as usize]
    }
}
