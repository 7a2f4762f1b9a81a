//! Joins type-system definitions of one name into one.

use std::cmp::Reverse;

use rustc_hash::{FxHashMap, FxHashSet};
use serde::Deserialize;

use super::draft::Draft;
use crate::graph::FileId;
use crate::syntax::{Kind, Node, Record, print};

/// Which members of a type are wanted.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Fields<'a> {
    All,
    Only(FxHashSet<&'a str>),
}

impl<'a> Fields<'a> {
    pub fn admits(&self, member: Node<'_>) -> bool {
        match self {
            Fields::All => true,
            Fields::Only(names) => names.contains(member_name(member)),
        }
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
            (Fields::Only(these), Fields::Only(those)) => Fields::Only(these & those),
        }
    }
}

/// A definition or an extension.
pub struct Part<'a> {
    pub node: Node<'a>,
    pub origin: FileId,
    pub fields: &'a Fields<'a>,
}

/// A node of the part with this index.
#[derive(Clone, Copy)]
pub struct Piece<'a> {
    pub part: usize,
    pub node: Node<'a>,
}

/// Two things that cannot be joined. `what` speaks of `second` as "here".
pub struct Clash<'a> {
    pub what: String,
    pub first: Piece<'a>,
    pub second: Piece<'a>,
}

/// Where `mergeTypeDefs` departs from the way that imports merge.
#[derive(Debug, Default, Clone, Copy, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Style {
    /// Types that differ in `!` clash too.
    exact_types: bool,
    later_directives_first: bool,
    /// Of enums.
    later_values_first: bool,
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

/// What messages call a definition or a member.
pub fn title(node: Node<'_>) -> &str {
    if node.kind() == Kind::Schema { "schema" } else { member_name(node) }
}

/// Everything keeps the order in which it is first seen. Of descriptions and default values the first stays,
/// and of two types that differ only in `!`, the `!`. The result is an extension only if every part is one.
pub fn merge<'a>(parts: &'a [Part<'a>]) -> Result<Draft, Clash<'a>> {
    merge_in_style(parts, Style::default())
}

pub fn merge_in_style<'a>(parts: &'a [Part<'a>], style: Style) -> Result<Draft, Clash<'a>> {
    let pieces: Vec<Piece<'a>> =
        parts.iter().enumerate().map(|(part, Part { node, .. })| Piece { part, node: *node }).collect();
    if let Some(other) = pieces.iter().find(|piece| piece.node.kind() != pieces[0].node.kind()) {
        return Err(kind_clash(pieces[0], *other));
    }
    let mut merger = Merger { parts, style, draft: Draft::default(), path: Vec::new() };
    merger.join(&pieces)?;
    Ok(merger.draft)
}

pub fn kind_clash<'a>(first: Piece<'a>, second: Piece<'a>) -> Clash<'a> {
    let (here, there) = (second.node.kind().keyword(), first.node.kind().keyword());
    Clash {
        what: format!(
            "\"{}\" is declared with \"{here}\" here and with \"{there}\" elsewhere.",
            first.node.name()
        ),
        first,
        second,
    }
}

/// The clash of two members called `path`, if their types differ in more than `!`.
pub fn type_clash<'a>(path: &[&str], first: Piece<'a>, second: Piece<'a>) -> Option<Clash<'a>> {
    clash_of_types(path, first, second, false)
}

fn clash_of_types<'a>(
    path: &[&str],
    first: Piece<'a>,
    second: Piece<'a>,
    is_exact: bool,
) -> Option<Clash<'a>> {
    let (there, here) = (first.node.type_reference()?, second.node.type_reference()?);
    let shape = |of: Node<'a>| {
        (of.descendants(Kind::ListType).count(), of.descendants(Kind::Name).next().map(Node::text))
    };
    let what = || {
        format!("\"{}\" has the type {} here and {} elsewhere.", path.join("."), print(here), print(there))
    };
    let agree = if is_exact { there.same_as(here) } else { shape(there) == shape(here) };
    (!agree).then(|| Clash { what: what(), first, second })
}

struct Merger<'a> {
    parts: &'a [Part<'a>],
    style: Style,
    draft: Draft,
    /// The names from the definition down to what is being joined.
    path: Vec<&'a str>,
}

/// The children of each piece that `select` picks.
fn below<'a, I: Iterator<Item = Node<'a>>>(
    pieces: &[Piece<'a>],
    select: impl Fn(Node<'a>) -> I,
) -> Vec<Piece<'a>> {
    pieces.iter().flat_map(|piece| select(piece.node).map(|node| Piece { node, ..*piece })).collect()
}

impl<'a> Merger<'a> {
    fn copy(&mut self, piece: Option<&Piece<'a>>) {
        if let Some(piece) = piece {
            self.draft.copy(piece.node, self.parts[piece.part].origin);
        }
    }

    /// `pieces` are of one kind and one name: definitions, or members or arguments of them.
    fn join(&mut self, pieces: &[Piece<'a>]) -> Result<(), Clash<'a>> {
        let first = pieces.iter().find(|piece| !piece.node.is_extension()).unwrap_or(&pieces[0]);
        let kind = first.node.kind();
        let is_repeatable =
            kind == Kind::DirectiveDefinition && pieces.iter().any(|piece| piece.node.flag() == 1);
        let record = Record { flag: first.node.flag() | u8::from(is_repeatable), ..first.node.record() };
        let opened = self.draft.open(record, self.parts[first.part].origin);
        self.path.push(title(first.node));

        self.copy(below(pieces, |node| node.description().into_iter()).first());
        self.copy(below(&[*first], |node| node.all(Kind::Name)).first());
        match kind {
            Kind::Object | Kind::Interface => {
                self.join_by_name(below(pieces, |node| node.all(Kind::NamedType)))?
            }
            Kind::FieldDefinition | Kind::DirectiveDefinition => {
                self.join_by_name(below(pieces, |node| node.all(Kind::InputValue)))?;
            }
            _ => {}
        }
        if matches!(kind, Kind::FieldDefinition | Kind::InputValue | Kind::OperationType) {
            if let Some(clash) = pieces
                .iter()
                .find_map(|other| clash_of_types(&self.path, *first, *other, self.style.exact_types))
            {
                return Err(clash);
            }
            self.join_types(&below(pieces, |node| node.type_reference().into_iter()));
            let is_value = |child: &Node<'_>| child.kind() >= Kind::Variable;
            self.copy(below(pieces, |node| node.children().skip(1).filter(is_value)).first());
        }
        self.join_directives(below(pieces, |node| node.all(Kind::Directive)));

        let mut wanted = below(pieces, members);
        wanted.retain(|member| self.parts[member.part].fields.admits(member.node));
        if kind == Kind::Enum && self.style.later_values_first {
            wanted.sort_by_key(|value| Reverse(value.part));
        }
        self.join_by_name(wanted)?;
        if kind == Kind::DirectiveDefinition {
            let mut seen = FxHashSet::default();
            let locations = below(pieces, |node| node.all(Kind::Name).skip(1));
            locations
                .iter()
                .filter(|location| seen.insert(location.node.text()))
                .for_each(|location| self.copy(Some(location)));
        }
        self.path.pop();
        self.draft.close(opened);
        Ok(())
    }

    fn join_by_name(&mut self, pieces: Vec<Piece<'a>>) -> Result<(), Clash<'a>> {
        let mut places: FxHashMap<&str, usize> = FxHashMap::default();
        let mut groups: Vec<Vec<Piece<'a>>> = Vec::new();
        for piece in pieces {
            let place = *places.entry(member_name(piece.node)).or_insert(groups.len());
            groups.resize_with(groups.len().max(place + 1), Vec::new);
            groups[place].push(piece);
        }
        for group in groups {
            if group.len() == 1 { self.copy(group.first()) } else { self.join(&group)? }
        }
        Ok(())
    }

    /// The types differ in nothing but `!`. Recursion is bounded by the nesting limit.
    fn join_types(&mut self, types: &[Piece<'a>]) {
        let is_non_null = |piece: &&Piece<'_>| piece.node.kind() == Kind::NonNullType;
        let Some(model) = types.iter().find(is_non_null).or(types.first()) else { return };
        let kind = model.node.kind();
        if kind == Kind::NamedType {
            return self.copy(Some(model));
        }
        let opened = self.draft.open(model.node.record(), self.parts[model.part].origin);
        self.join_types(&below(types, |node| {
            if node.kind() == kind { node.type_reference() } else { Some(node) }.into_iter()
        }));
        self.draft.close(opened);
    }

    /// Two uses of a directive that differ both stay: dropping one could drop a guard, and a server refuses what
    /// may not repeat. The built-in ones only annotate, so there the first stays.
    fn join_directives(&mut self, mut directives: Vec<Piece<'a>>) {
        if self.style.later_directives_first {
            directives.sort_by_key(|directive| Reverse(directive.part));
        }
        let mut first_parts: FxHashMap<String, usize> = FxHashMap::default();
        for directive in &directives {
            let name = directive.node.name();
            let identity = if matches!(name, "deprecated" | "specifiedBy") {
                name.to_owned()
            } else {
                print(directive.node)
            };
            if *first_parts.entry(identity).or_insert(directive.part) == directive.part {
                self.copy(Some(directive));
            }
        }
    }
}
