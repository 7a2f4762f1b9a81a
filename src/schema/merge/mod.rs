//! Joins type-system definitions of one name into one.

mod directives;
mod soundness;

use std::cmp::Reverse;

use rustc_hash::{FxHashMap, FxHashSet};
use serde::Deserialize;

use crate::link::draft::{Draft, Origins};
use crate::syntax::members::{Fields, default_value, interfaces, member_name, members, title};
use crate::syntax::{Kind, Node, Record, print};
pub use directives::Declarations;
use directives::is_repeatable;
pub use soundness::unsound;

/// A definition or an extension.
pub struct Part<'a> {
    pub node: Node<'a>,
    pub origins: Origins<'a>,
    pub fields: &'a Fields<'a>,
}

/// A node of the part with this index.
#[derive(Clone, Copy)]
pub struct Piece<'a> {
    pub part: usize,
    pub node: Node<'a>,
}

impl Piece<'_> {
    /// Where a message points.
    pub fn at(self) -> u32 {
        self.node.first(Kind::Name).unwrap_or(self.node).start()
    }
}

/// Pieces of one kind and one name, which become one.
type Group<'a> = Vec<Piece<'a>>;

/// Two things that disagree. `what` speaks of `second` as "here".
pub struct Conflict<'a> {
    pub what: String,
    pub cure: &'static str,
    pub first: Piece<'a>,
    pub second: Piece<'a>,
}

const AGREE_OR_RENAME: &str = "Make the two agree, or rename one.";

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

pub struct Merged<'a> {
    /// For the definition and for each extension that still adds something: the index of its first part, and
    /// what it has become, unless it is that part unchanged.
    pub results: Vec<(usize, Option<Draft>)>,
    /// The values that gave way to others.
    pub overruled: Vec<Conflict<'a>>,
}

/// The first `folded` parts become one, which is an extension only if each of them is. Every later part stays an
/// extension, and hands what it repeats to the first part that has it:
///
/// ```graphql
/// type A { a: Int }  extend type A { a: Int!, b: Int }  # becomes
/// type A { a: Int! } extend type A { b: Int }
/// ```
///
/// Everything keeps the order in which it is first seen. Of descriptions and default values the first stays,
/// and of two types that differ only in `!`, the `!`.
pub fn merge<'a>(
    parts: &'a [Part<'a>],
    folded: usize,
    style: Style,
    declarations: &'a Declarations<'a>,
) -> Result<Merged<'a>, Conflict<'a>> {
    let pieces: Group<'a> =
        parts.iter().enumerate().map(|(part, Part { node, .. })| Piece { part, node: *node }).collect();
    if let Some(other) = pieces.iter().find(|piece| piece.node.kind() != pieces[0].node.kind()) {
        return Err(kind_conflict(pieces[0], *other));
    }
    let (draft, path, overruled) = Default::default();
    let mut merger = Merger { parts, style, declarations, draft, path, overruled };
    let shares = merger.contents(&pieces).share_out(parts.len(), |part| if part < folded { 0 } else { part });

    let mut results = Vec::new();
    for (part, contents) in shares.into_iter().enumerate() {
        let own = match part {
            0 if folded > 0 => &pieces[..folded],
            _ if contents.groups().next().is_none() => continue,
            _ => &pieces[part..=part],
        };
        if matches!(own, [only] if contents.is_all_of(only.node)) {
            results.push((part, None));
        } else {
            merger.write(own, contents)?;
            results.push((part, Some(std::mem::take(&mut merger.draft))));
        }
    }
    Ok(Merged { results, overruled: merger.overruled })
}

fn kind_conflict<'a>(first: Piece<'a>, second: Piece<'a>) -> Conflict<'a> {
    let (name, here, there) = (first.node.name(), second.node.kind().keyword(), first.node.kind().keyword());
    let what = format!("\"{name}\" is declared with \"{here}\" here and with \"{there}\" elsewhere.");
    Conflict { what, cure: AGREE_OR_RENAME, first, second }
}

/// All that an extension can add to a definition.
#[derive(Default)]
struct Contents<'a> {
    interfaces: Vec<Group<'a>>,
    directives: Vec<Group<'a>>,
    members: Vec<Group<'a>>,
}

impl<'a> Contents<'a> {
    fn groups(&self) -> impl Iterator<Item = &Group<'a>> {
        self.interfaces.iter().chain(&self.directives).chain(&self.members)
    }

    fn is_all_of(&self, node: Node<'_>) -> bool {
        let written = interfaces(node).count() + node.all(Kind::Directive).count() + members(node).count();
        self.groups().count() == written && self.groups().all(|group| group.len() == 1)
    }

    /// Gives each group to the home of the part that has it first.
    fn share_out(self, count: usize, home: impl Fn(usize) -> usize) -> Vec<Self> {
        let mut shares: Vec<Self> = std::iter::repeat_with(Self::default).take(count).collect();
        self.interfaces.into_iter().for_each(|group| shares[home(group[0].part)].interfaces.push(group));
        self.directives.into_iter().for_each(|group| shares[home(group[0].part)].directives.push(group));
        self.members.into_iter().for_each(|group| shares[home(group[0].part)].members.push(group));
        shares
    }
}

/// The children of each piece that `select` picks.
fn below<'a, I: Iterator<Item = Node<'a>>>(
    pieces: &[Piece<'a>],
    select: impl Fn(Node<'a>) -> I,
) -> Vec<Piece<'a>> {
    pieces.iter().flat_map(|piece| select(piece.node).map(|node| Piece { node, ..*piece })).collect()
}

fn by_name(pieces: Vec<Piece<'_>>) -> Vec<Group<'_>> {
    let mut places: FxHashMap<&str, usize> = FxHashMap::default();
    let mut groups: Vec<Group<'_>> = Vec::new();
    for piece in pieces {
        let place = *places.entry(member_name(piece.node)).or_insert(groups.len());
        groups.resize_with(groups.len().max(place + 1), Vec::new);
        groups[place].push(piece);
    }
    groups
}

struct Merger<'a> {
    parts: &'a [Part<'a>],
    style: Style,
    declarations: &'a Declarations<'a>,
    draft: Draft,
    /// The names from the definition down to what is being joined.
    path: Vec<&'a str>,
    overruled: Vec<Conflict<'a>>,
}

impl<'a> Merger<'a> {
    fn copy(&mut self, piece: Option<&Piece<'a>>) {
        if let Some(piece) = piece {
            self.draft.copy(piece.node, self.parts[piece.part].origins);
        }
    }

    fn open(&mut self, model: Piece<'a>, kind: Kind, flag: u8) -> usize {
        self.draft
            .open(Record { kind, flag, ..model.node.record() }, self.parts[model.part].origins.of(model.node))
    }

    fn contents(&self, pieces: &[Piece<'a>]) -> Contents<'a> {
        let mut wanted = below(pieces, members);
        wanted.retain(|member| self.parts[member.part].fields.admits(member.node));
        if pieces[0].node.kind() == Kind::Enum && self.style.later_values_first {
            wanted.sort_by_key(|value| Reverse(value.part));
        }
        let directives = self.group_directives(pieces);
        Contents { interfaces: by_name(below(pieces, interfaces)), directives, members: by_name(wanted) }
    }

    /// `pieces` are definitions, or members or arguments of them.
    fn write(&mut self, pieces: &[Piece<'a>], contents: Contents<'a>) -> Result<(), Conflict<'a>> {
        let first = *pieces.iter().find(|piece| !piece.node.is_extension()).unwrap_or(&pieces[0]);
        let kind = first.node.kind();
        let may_repeat = pieces.iter().any(|piece| is_repeatable(piece.node));
        let opened = self.open(first, kind, first.node.flag() | u8::from(may_repeat));
        self.path.push(title(first.node));

        self.copy(below(pieces, |node| node.description().into_iter()).first());
        self.copy(below(&[first], |node| node.all(Kind::Name)).first());
        self.write_each(contents.interfaces)?;
        if matches!(kind, Kind::FieldDefinition | Kind::DirectiveDefinition) {
            self.write_each(by_name(below(pieces, |node| node.all(Kind::InputValue))))?;
        }
        if matches!(kind, Kind::FieldDefinition | Kind::InputValue | Kind::OperationType) {
            if let Some(conflict) = pieces.iter().find_map(|other| self.type_conflict(first, *other)) {
                return Err(conflict);
            }
            self.write_type(&below(pieces, |node| node.type_reference().into_iter()));
            self.copy(below(pieces, |node| default_value(node).into_iter()).first());
        }
        contents.directives.iter().for_each(|uses| self.write_directive(uses));
        self.write_each(contents.members)?;
        if kind == Kind::DirectiveDefinition {
            let mut seen = FxHashSet::default();
            let locations = below(pieces, |node| node.all(Kind::Name).skip(1));
            for location in locations.iter().filter(|location| seen.insert(location.node.text())) {
                self.copy(Some(location));
            }
        }
        self.path.pop();
        self.draft.close(opened);
        Ok(())
    }

    fn write_each(&mut self, groups: Vec<Group<'a>>) -> Result<(), Conflict<'a>> {
        for group in groups {
            if group.len() == 1 {
                self.copy(group.first())
            } else {
                self.write(&group, self.contents(&group))?
            }
        }
        Ok(())
    }

    fn type_conflict(&self, first: Piece<'a>, second: Piece<'a>) -> Option<Conflict<'a>> {
        let (there, here) = (first.node.type_reference()?, second.node.type_reference()?);
        let shape = |of: Node<'a>| {
            (of.descendants(Kind::ListType).count(), of.descendants(Kind::Name).next().map(Node::text))
        };
        let agree = if self.style.exact_types { there.same_as(here) } else { shape(there) == shape(here) };
        (!agree).then(|| {
            let (path, here, there) = (self.path.join("."), print(here), print(there));
            let what = format!("\"{path}\" has the type {here} here and {there} elsewhere.");
            Conflict { what, cure: AGREE_OR_RENAME, first, second }
        })
    }

    /// The types differ in nothing but `!`. Recursion is bounded by the nesting limit.
    fn write_type(&mut self, types: &[Piece<'a>]) {
        let is_non_null = |piece: &&Piece<'_>| piece.node.kind() == Kind::NonNullType;
        let Some(model) = types.iter().find(is_non_null).or(types.first()) else { return };
        let kind = model.node.kind();
        if kind == Kind::NamedType {
            return self.copy(Some(model));
        }
        let opened = self.open(*model, kind, 0);
        self.write_type(&below(types, |node| {
            if node.kind() == kind { node.type_reference() } else { Some(node) }.into_iter()
        }));
        self.draft.close(opened);
    }
}
