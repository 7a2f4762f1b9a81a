//! Which uses of a directive become one when their definitions merge, and what that one says.

use std::cmp::Reverse;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Conflict, Group, Merger, Piece, below, by_name};
use crate::syntax::{Kind, Node, print};

pub fn is_repeatable(definition: Node<'_>) -> bool {
    definition.kind() == Kind::DirectiveDefinition && definition.flag() == 1
}

/// For each directive that a schema declares, whether it is repeatable.
pub struct Declarations<'a>(FxHashMap<&'a str, bool>);

impl<'a> Declarations<'a> {
    /// Definitions of other kinds are passed over.
    pub fn new(definitions: impl Iterator<Item = Node<'a>>) -> Self {
        let mut repeatable = FxHashMap::default();
        for node in
            definitions.filter(|node| node.kind() == Kind::DirectiveDefinition && !node.is_extension())
        {
            *repeatable.entry(node.name()).or_default() |= is_repeatable(node);
        }
        Self(repeatable)
    }

    /// A directive that nothing declares may well be repeatable, as federation's `@key` is.
    fn allow_one_use(&self, name: &str) -> bool {
        self.0
            .get(name)
            .map_or(matches!(name, "deprecated" | "specifiedBy" | "oneOf"), |repeatable| !repeatable)
    }
}

/// What the uses of one directive must share to become one.
#[derive(PartialEq, Eq, Hash)]
enum Likeness<'a> {
    Nothing,
    Url(&'a str),
    Arguments(String),
}

/// Of an argument, or a field of an object value.
fn value_of(pair: Node<'_>) -> Node<'_> {
    pair.children().last().unwrap_or(pair)
}

fn linked_url(directive: Node<'_>) -> Option<&str> {
    let url = directive.all(Kind::Argument).find(|argument| argument.name() == "url").map(value_of)?;
    (directive.name() == "link" && url.kind() == Kind::String).then(|| url.text())
}

/// A text that is equal for equal values, whatever their quotes and the order of their fields.
/// Recursion is bounded by the nesting limit.
fn canonical(node: Node<'_>) -> String {
    let pairs = |kind| {
        let mut pairs: Vec<_> =
            node.all(kind).map(|pair| format!("{}:{}", pair.name(), canonical(value_of(pair)))).collect();
        pairs.sort_unstable();
        format!("{{{}}}", pairs.join(","))
    };
    match node.kind() {
        Kind::Directive => pairs(Kind::Argument),
        Kind::ObjectValue => pairs(Kind::ObjectField),
        Kind::List => format!("[{}]", Vec::from_iter(node.children().map(canonical)).join(",")),
        Kind::String => format!("{:?}", node.text()),
        _ => print(node),
    }
}

impl<'a> Merger<'a> {
    /// Uses that may be repeated and differ all stay, since dropping one could drop a guard.
    pub(super) fn group_directives(&self, owners: &[Piece<'a>]) -> Vec<Group<'a>> {
        let mut uses = below(owners, |node| node.all(Kind::Directive));
        if self.style.later_directives_first {
            uses.sort_by_key(|directive| Reverse(directive.part));
        }
        let is_on_schema = owners[0].node.kind() == Kind::Schema;
        let mut places = FxHashMap::default();
        let mut groups: Vec<Group<'a>> = Vec::new();
        for directive in uses {
            let name = directive.node.name();
            let likeness = match linked_url(directive.node) {
                _ if self.declarations.allow_one_use(name) => Likeness::Nothing,
                Some(url) if is_on_schema => Likeness::Url(url),
                _ => Likeness::Arguments(canonical(directive.node)),
            };
            let may_repeat = matches!(likeness, Likeness::Arguments(_));
            let place = *places.entry((name, likeness)).or_insert(groups.len());
            match groups.get_mut(place) {
                // What one part says twice, its author meant twice.
                Some(group) if !(may_repeat && group[0].part == directive.part) => group.push(directive),
                _ => groups.push(vec![directive]),
            }
        }
        if !self.style.later_directives_first {
            // The values of an enum may have come in reverse, and still the earlier part has the say.
            groups.iter_mut().for_each(|group| group.sort_by_key(|directive| directive.part));
        }
        groups
    }

    pub(super) fn write_directive(&mut self, uses: &[Piece<'a>]) {
        let first = uses[0];
        if uses.len() == 1 {
            return self.copy(Some(&first));
        }
        let url = linked_url(first.node);
        let is_one_link = url.is_some() && uses.iter().all(|other| linked_url(other.node) == url);
        let opened = self.open(first, Kind::Directive, 0);
        self.copy(below(&[first], |node| node.all(Kind::Name)).first());
        for arguments in by_name(below(uses, |node| node.all(Kind::Argument))) {
            if is_one_link && arguments.len() > 1 && arguments[0].node.name() == "import" {
                self.write_import_list(&arguments);
            } else {
                self.write_first_value(first.node.name(), &arguments);
            }
        }
        self.draft.close(opened);
    }

    fn write_first_value(&mut self, directive: &str, arguments: &[Piece<'a>]) {
        let first = arguments[0];
        self.copy(Some(&first));
        let mut seen = FxHashSet::from_iter([canonical(value_of(first.node))]);
        for &second in arguments.iter().filter(|other| seen.insert(canonical(value_of(other.node)))) {
            let (owner, name) = (self.path.join("."), first.node.name());
            let (here, there) = (print(value_of(second.node)), print(value_of(first.node)));
            let what = format!(
                "\"{owner}\" has @{directive}({name}: {here}) here and @{directive}({name}: {there}) elsewhere. \
                 It can have only one, so this value is left out."
            );
            self.overruled.push(Conflict { what, cure: "Make the two agree, or remove one.", first, second });
        }
    }

    fn write_import_list(&mut self, arguments: &[Piece<'a>]) {
        let argument = self.open(arguments[0], Kind::Argument, 0);
        self.copy(below(&arguments[..1], |node| node.all(Kind::Name)).first());
        let values = below(arguments, |node| [value_of(node)].into_iter());
        let list = self.open(values[0], Kind::List, 0);
        // As everywhere in GraphQL, a single value stands for a list of one.
        let items = below(&values, |value| match value.kind() {
            Kind::List => Vec::from_iter(value.children()).into_iter(),
            Kind::Null => Vec::new().into_iter(),
            _ => vec![value].into_iter(),
        });
        let mut seen = FxHashSet::default();
        items.iter().filter(|item| seen.insert(canonical(item.node))).for_each(|item| self.copy(Some(item)));
        self.draft.close(list);
        self.draft.close(argument);
    }
}
