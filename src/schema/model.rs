//! The types and the directives of a combined schema, by name.

use std::sync::{LazyLock, OnceLock};

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::link::Linked;
use crate::load::Project;
use crate::syntax::members::{BUILT_IN_SCALARS, members};
use crate::syntax::selections::TYPENAME;
use crate::syntax::{Kind, Node, ParseOptions, Tree, parse};

static BUILT_IN: LazyLock<Tree> =
    LazyLock::new(|| parse(include_str!("built_in.graphql").to_owned(), ParseOptions::default()).tree);

/// The type in `built_in.graphql` whose fields others have without saying so.
const META_FIELDS: &str = "__Meta";

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct TypeId(u32);

/// A type as a field or a variable has it, such as `[Boat!]`.
#[derive(Clone)]
pub struct Reference<'a> {
    /// The `NamedType` at its core.
    pub named: Node<'a>,
    /// Whether each level has a `!`, from the outermost list to the named type.
    pub required: SmallVec<[bool; 8]>,
}

impl<'a> Reference<'a> {
    pub fn of(owner: Node<'a>) -> Option<Self> {
        let mut node = owner.type_reference()?;
        let mut required = SmallVec::new();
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
}

/// A field of an object, an interface or an input.
pub struct Field<'a> {
    pub node: Node<'a>,
    pub reference: Reference<'a>,
    /// The named type of `reference`, if the schema has it.
    pub target: Option<TypeId>,
    /// Where the type generator keeps its doc comment, which thousands of selections may repeat.
    pub comment: OnceLock<String>,
}

pub struct Type<'a> {
    pub name: &'a str,
    pub kind: Kind,
    pub node: Node<'a>,
    pub fields: Vec<Field<'a>>,
    pub values: Vec<Node<'a>>,
    /// The object types that a value of this type can have, sorted.
    pub possible: Vec<TypeId>,
    pub is_one_of: bool,
    /// The place of each name in `fields`.
    places: FxHashMap<&'a str, usize>,
}

impl<'a> Type<'a> {
    pub fn is_composite(&self) -> bool {
        matches!(self.kind, Kind::Object | Kind::Interface | Kind::Union)
    }

    pub fn is_leaf(&self) -> bool {
        matches!(self.kind, Kind::Scalar | Kind::Enum)
    }

    fn new(node: Node<'a>, id: TypeId) -> Self {
        let fields = Vec::from_iter(members(node).filter_map(|node| {
            Some(Field { node, reference: Reference::of(node)?, target: None, comment: OnceLock::new() })
        }));
        Self {
            name: node.name(),
            kind: node.kind(),
            node,
            places: fields.iter().zip(0..).map(|(field, place)| (field.node.name(), place)).collect(),
            fields,
            values: node.all(Kind::EnumValueDefinition).collect(),
            possible: Vec::from_iter((node.kind() == Kind::Object).then_some(id)),
            is_one_of: node.all(Kind::Directive).any(|directive| directive.name() == "oneOf"),
        }
    }
}

#[derive(Default)]
pub struct Schema<'a> {
    types: Vec<Type<'a>>,
    ids: FxHashMap<&'a str, TypeId>,
    directives: FxHashMap<&'a str, Node<'a>>,
    /// For queries, mutations and subscriptions.
    roots: [Option<TypeId>; 3],
    meta: Option<TypeId>,
    definitions: Vec<Node<'a>>,
    /// For each built-in scalar, whether a definition names it.
    is_used: [OnceLock<bool>; BUILT_IN_SCALARS.len()],
}

impl<'a> Schema<'a> {
    /// `combined` is what `combine` gives. A definition that has the name of a built-in one takes its place.
    pub fn of(project: &'a Project, combined: &'a Linked) -> Self {
        let definitions = Vec::from_iter(combined.outputs.iter().map(|output| output.node(project)));
        let mut schema = Self { definitions: definitions.clone(), ..Self::default() };
        for node in definitions.iter().copied().chain(BUILT_IN.root().children()) {
            let id = TypeId(schema.types.len() as u32);
            if node.kind() == Kind::DirectiveDefinition && !node.is_extension() {
                schema.directives.entry(node.name()).or_insert(node);
            } else if node.kind().is_type() && *schema.ids.entry(node.name()).or_insert(id) == id {
                schema.types.push(Type::new(node, id));
            }
        }
        schema.meta = schema.ids.remove(META_FIELDS);
        for field in schema.types.iter_mut().flat_map(|each| &mut each.fields) {
            field.target = schema.ids.get(field.reference.named.name()).copied();
        }
        schema.find_possible_types();
        let blocks = definitions.iter().filter(|node| node.kind() == Kind::Schema);
        for root in blocks.flat_map(|block| members(*block)) {
            schema.roots[root.flag() as usize] =
                root.type_reference().and_then(|named| schema.id(named.name()));
        }
        schema
    }

    fn find_possible_types(&mut self) {
        for own in (0..self.types.len() as u32).map(TypeId) {
            let definition = self[own].node;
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

    pub fn id(&self, name: &str) -> Option<TypeId> {
        self.ids.get(name).copied()
    }

    /// The types that users may name.
    pub fn types(&self) -> impl Iterator<Item = &Type<'a>> {
        self.types.iter().filter(|each| each.name != META_FIELDS)
    }

    /// Some of the types, in an order that is the same whether the schema came as SDL or as JSON.
    pub fn by_name(&self, is_wanted: impl Fn(&TypeId) -> bool) -> Vec<TypeId> {
        let mut ids = Vec::from_iter(self.ids.values().copied().filter(is_wanted));
        ids.sort_unstable_by_key(|id| self[*id].name);
        ids
    }

    pub fn directive(&self, name: &str) -> Option<Node<'a>> {
        self.directives.get(name).copied()
    }

    pub fn directive_names(&self) -> Vec<&'a str> {
        let mut names = Vec::from_iter(self.directives.keys().copied());
        names.sort_unstable();
        names
    }

    /// A server has `Int`, `Float` and `ID` only if its schema uses them.
    pub fn is_unused_scalar(&self, name: &str) -> bool {
        let Some(place) = BUILT_IN_SCALARS.iter().position(|scalar| *scalar == name) else { return false };
        let names_it = |definition: &Node<'_>| {
            (definition.kind() == Kind::Scalar && definition.name() == name)
                || definition.descendants(Kind::NamedType).any(|named| named.name() == name)
        };
        !matches!(name, "String" | "Boolean")
            && !self.is_used[place].get_or_init(|| self.definitions.iter().any(names_it))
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
        let has_meta =
            || if name == TYPENAME { self[owner].is_composite() } else { self.roots[0] == Some(owner) };
        find(owner).or_else(|| find(self.meta.filter(|_| has_meta())?))
    }

    /// Whether one value can be of both types.
    pub fn overlap(&self, one: TypeId, other: TypeId) -> bool {
        let is_shorter = self[one].possible.len() <= self[other].possible.len();
        let (few, many) = if is_shorter { (one, other) } else { (other, one) };
        one == other || self[few].possible.iter().any(|object| self.includes(many, *object))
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
