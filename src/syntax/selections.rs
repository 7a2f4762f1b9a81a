//! How to read the selections of an operation, a fragment or a field.

use super::{Kind, Node};

pub const TYPENAME: &str = "__typename";

/// The key of a field in the result, and its name in the schema.
pub fn key_and_name(field: Node<'_>) -> (&str, &str) {
    let mut names = field.children().take_while(|child| child.kind() == Kind::Name).map(Node::text);
    let key = names.next().unwrap_or_default();
    (key, names.next().unwrap_or(key))
}

pub fn selections(owner: Node<'_>) -> impl Iterator<Item = Node<'_>> + Clone {
    owner.first(Kind::SelectionSet).into_iter().flat_map(Node::children)
}

pub fn directive<'a>(owner: Node<'a>, name: &str) -> Option<Node<'a>> {
    owner.all(Kind::Directive).find(|directive| directive.name() == name)
}

/// The value of an `Argument` or an `ObjectField`.
pub fn value_of(pair: Node<'_>) -> Node<'_> {
    pair.children().nth(1).unwrap_or(pair)
}

/// The value that a field, a spread or a directive gives to one of its arguments.
pub fn argument<'a>(owner: Node<'a>, name: &str) -> Option<Node<'a>> {
    owner.all(Kind::Argument).find(|argument| argument.name() == name).map(value_of)
}

/// Tells one node from all others. It depends on addresses, so no result may be ordered by it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Identity(usize, u32);

impl Identity {
    pub fn of(node: Node<'_>) -> Self {
        Self(std::ptr::from_ref(node.tree).addr(), node.index)
    }
}
