//! The members of a definition, and which of them are wanted.

use rustc_hash::FxHashSet;

use super::{Kind, Node};

/// Which members of a type are wanted.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Fields<'a> {
    All,
    Only(FxHashSet<&'a str>),
}

impl<'a> Fields<'a> {
    pub fn none() -> Self {
        Fields::Only(FxHashSet::default())
    }

    pub fn is_all(&self) -> bool {
        matches!(self, Fields::All)
    }

    pub fn has(&self, name: &str) -> bool {
        match self {
            Fields::All => true,
            Fields::Only(names) => names.contains(name),
        }
    }

    pub fn admits(&self, member: Node<'_>) -> bool {
        self.is_all() || self.has(member_name(member))
    }

    /// Returns whether that changed anything.
    pub fn add(&mut self, more: &Fields<'a>) -> bool {
        match (&mut *self, more) {
            (Fields::All, _) => false,
            (Fields::Only(_), Fields::All) => {
                *self = Fields::All;
                true
            }
            (Fields::Only(names), Fields::Only(more)) => {
                more.iter().fold(false, |grew, name| names.insert(name) | grew)
            }
        }
    }

    pub fn shared_with(&self, other: &Fields<'a>) -> Fields<'a> {
        match (self, other) {
            (Fields::All, only) | (only, Fields::All) => only.clone(),
            (Fields::Only(these), Fields::Only(those)) => {
                Fields::Only(these.intersection(those).copied().collect())
            }
        }
    }
}

impl<'a> FromIterator<&'a str> for Fields<'a> {
    fn from_iter<I: IntoIterator<Item = &'a str>>(names: I) -> Self {
        Fields::Only(names.into_iter().collect())
    }
}

fn member_kind(kind: Kind) -> Option<Kind> {
    match kind {
        Kind::Object | Kind::Interface => Some(Kind::FieldDefinition),
        Kind::InputObject => Some(Kind::InputValue),
        Kind::Enum => Some(Kind::EnumValueDefinition),
        Kind::Union => Some(Kind::NamedType),
        Kind::Schema => Some(Kind::OperationType),
        _ => None,
    }
}

/// The fields, values, member types or root operation types of a definition.
pub fn members(definition: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    let kind = member_kind(definition.kind());
    definition.children().filter(move |child| Some(child.kind()) == kind)
}

pub fn member_name(member: Node<'_>) -> &str {
    if member.kind() == Kind::OperationType { member.operation() } else { member.name() }
}

/// The names after `implements`.
pub fn interfaces(definition: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    let may_have = matches!(definition.kind(), Kind::Object | Kind::Interface);
    let heading =
        definition.children().take_while(move |child| may_have && child.kind() != Kind::FieldDefinition);
    heading.filter(|child| child.kind() == Kind::NamedType)
}

/// Of an argument, an input field or a variable.
pub fn default_value(input: Node<'_>) -> Option<Node<'_>> {
    // A description is a string too, and always comes first.
    input.children().skip(1).find(|child| child.kind() > Kind::Variable)
}

/// What messages call a definition or a member.
pub fn title(node: Node<'_>) -> &str {
    if node.kind() == Kind::Schema { "schema" } else { member_name(node) }
}

pub const BUILT_IN_SCALARS: [&str; 5] = ["String", "Int", "Float", "Boolean", "ID"];

pub const BUILT_IN_DIRECTIVES: [&str; 5] = ["skip", "include", "deprecated", "specifiedBy", "oneOf"];

/// Each operation, and the type that is its root unless a `schema { }` says otherwise.
pub const USUAL_ROOTS: [(&str, &str); 3] =
    [("query", "Query"), ("mutation", "Mutation"), ("subscription", "Subscription")];
