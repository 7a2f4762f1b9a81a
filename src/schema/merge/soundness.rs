//! What merging can break although each part was valid and no two clash. An interface that gains a field, for
//! one, leaves behind the types that implement it. No merge can mend that, so it is reported.

use rustc_hash::{FxHashMap, FxHashSet};

use super::directives::is_repeatable;
use crate::diagnostic::{Code, Fault};
use crate::link::graph::{Key, Space};
use crate::syntax::members::{default_value, interfaces, members, title};
use crate::syntax::{Kind, Node};

/// The first fault of each name in `contested`: those whose definition comes of several that differ.
pub fn unsound<'a>(schema: &[Node<'a>], contested: &FxHashSet<Key<'a>>) -> Vec<(Key<'a>, Fault)> {
    let mut check = Check { contested, named: FxHashMap::default(), found: Vec::new() };
    let key = |node: Node<'a>| (Space::of(node.kind()), node.name());
    schema.iter().for_each(|node| check.named.entry(key(*node)).or_default().push(*node));
    let has_directives = contested.iter().any(|(space, _)| *space == Space::Directive);
    for &node in schema {
        if has_directives {
            check.directives(node, title(node), node.kind());
        }
        if contested.contains(&key(node)) {
            check.inputs(key(node), node);
        }
        interfaces(node).for_each(|interface| check.implementation(node.name(), interface.name()));
    }
    let mut seen = FxHashSet::default();
    let cure = "Make its definitions agree, or rename one.";
    let first_of_each = check.found.into_iter().filter(|(key, _)| seen.insert(*key));
    let explain = |(key, reason): (Key<'a>, String)| {
        let what =
            format!("\"{}\" has several definitions, and together they are not valid: {reason}.", key.1);
        (key, Fault::new(Code::Conflict, what, cure))
    };
    first_of_each.map(explain).collect()
}

struct Check<'c, 'a> {
    contested: &'c FxHashSet<Key<'a>>,
    /// Each definition, with its extensions.
    named: FxHashMap<Key<'a>, Vec<Node<'a>>>,
    found: Vec<(Key<'a>, String)>,
}

fn child<'a>(parent: Node<'a>, kind: Kind, name: &str) -> Option<Node<'a>> {
    parent.all(kind).find(|child| child.name() == name)
}

fn is_non_null(typed: Node<'_>) -> bool {
    typed.first(Kind::NonNullType).is_some()
}

fn is_required(input: Node<'_>) -> bool {
    is_non_null(input) && default_value(input).is_none()
}

/// Whether the type of `field` has a `!` wherever that of `promised` has one.
fn is_as_strict(field: Node<'_>, promised: Node<'_>) -> bool {
    fn levels(typed: Node<'_>) -> impl Iterator<Item = bool> {
        let wrapped = std::iter::successors(Some(typed), |node| node.type_reference());
        wrapped.filter(|node| !matches!(node.kind(), Kind::NonNullType | Kind::NamedType)).map(is_non_null)
    }
    levels(field).zip(levels(promised)).all(|(is, must_be)| is || !must_be)
}

fn location(node: Node<'_>, parent: Kind) -> &'static str {
    match node.kind() {
        Kind::Schema => "SCHEMA",
        Kind::Scalar => "SCALAR",
        Kind::Object => "OBJECT",
        Kind::Interface => "INTERFACE",
        Kind::Union => "UNION",
        Kind::Enum => "ENUM",
        Kind::InputObject => "INPUT_OBJECT",
        Kind::FieldDefinition => "FIELD_DEFINITION",
        Kind::EnumValueDefinition => "ENUM_VALUE",
        Kind::InputValue if parent == Kind::InputObject => "INPUT_FIELD_DEFINITION",
        Kind::InputValue => "ARGUMENT_DEFINITION",
        _ => "DIRECTIVE_DEFINITION",
    }
}

/// How `used`, on `owner`, goes against its declaration.
fn misuse(used: Node<'_>, owner: Node<'_>, location: &str, declared: Node<'_>) -> Option<String> {
    let is_given = |input: &Node<'_>| child(used, Kind::Argument, input.name()).is_some();
    let is_known = |argument: &Node<'_>| child(declared, Kind::InputValue, argument.name()).is_some();
    if let Some(input) = declared.all(Kind::InputValue).find(|input| is_required(*input) && !is_given(input))
    {
        Some(format!("without the required argument \"{}\"", input.name()))
    } else if let Some(argument) = used.all(Kind::Argument).find(|argument| !is_known(argument)) {
        Some(format!("with the unknown argument \"{}\"", argument.name()))
    } else if !declared.all(Kind::Name).skip(1).any(|allowed| allowed.text() == location) {
        Some(format!("though it is not declared on {location}"))
    } else {
        let is_repeated =
            child(owner, Kind::Directive, used.name()).is_some_and(|first| first.index != used.index);
        (is_repeated && !is_repeatable(declared)).then(|| "twice though it is not repeatable".to_owned())
    }
}

/// How `field` fails to be what an interface promises.
fn breach(field: Option<&Node<'_>>, promised: Node<'_>) -> Option<&'static str> {
    let Some(&field) = field else { return Some("is missing") };
    let is_matched = |argument: Node<'_>| {
        let own = child(field, Kind::InputValue, argument.name()).and_then(Node::type_reference);
        own.zip(argument.type_reference()).is_some_and(|(own, promised)| own.same_as(promised))
    };
    let is_extra = |argument: Node<'_>| child(promised, Kind::InputValue, argument.name()).is_none();
    if !is_as_strict(field, promised) {
        Some("may be null")
    } else if !promised.all(Kind::InputValue).all(is_matched)
        || field.all(Kind::InputValue).any(|argument| is_required(argument) && is_extra(argument))
    {
        Some("has other arguments")
    } else {
        None
    }
}

impl<'a> Check<'_, 'a> {
    fn definition(&self, key: Key<'a>) -> Option<Node<'a>> {
        self.named.get(&key)?.iter().copied().find(|node| !node.is_extension())
    }

    /// Goes down from a definition to its members and their arguments, and no deeper.
    fn directives(&mut self, owner: Node<'a>, path: &str, parent: Kind) {
        for used in owner.all(Kind::Directive) {
            let key = (Space::Directive, used.name());
            let declared = self.definition(key).filter(|_| self.contested.contains(&key));
            let how = declared.and_then(|declared| misuse(used, owner, location(owner, parent), declared));
            self.found.extend(how.map(|how| (key, format!("\"{path}\" uses @{} {how}", key.1))));
        }
        let may_have_some = [Kind::FieldDefinition, Kind::InputValue, Kind::EnumValueDefinition];
        for inner in owner.children().filter(|inner| may_have_some.contains(&inner.kind())) {
            if inner.descendants(Kind::Directive).next().is_some() {
                self.directives(inner, &format!("{path}.{}", inner.name()), owner.kind());
            }
        }
    }

    /// A `!` that wins can go against what another part says of the same argument or input field.
    fn inputs(&mut self, key: Key<'a>, node: Node<'a>) {
        let is_one_of = node.kind() == Kind::InputObject
            && self.named[&key].iter().any(|part| child(*part, Kind::Directive, "oneOf").is_some());
        for input in node.descendants(Kind::InputValue) {
            let reason = match default_value(input) {
                None if is_non_null(input) && child(input, Kind::Directive, "deprecated").is_some() => {
                    "is both required and deprecated"
                }
                Some(value) if is_non_null(input) && value.kind() == Kind::Null => {
                    "has a ! and the default null"
                }
                value if is_one_of && (value.is_some() || is_non_null(input)) => {
                    "has a ! or a default under @oneOf"
                }
                _ => continue,
            };
            self.found.push((key, format!("\"{}\" {reason}", input.name())));
        }
    }

    fn implementation(&mut self, name: &'a str, interface: &'a str) {
        let (own, theirs) = ((Space::Type, name), (Space::Type, interface));
        let Some(blamed) = [theirs, own].into_iter().find(|key| self.contested.contains(key)) else { return };
        // A type that is only extended here has the rest of its fields elsewhere.
        let (Some(_), Some(promises)) = (self.definition(own), self.named.get(&theirs)) else { return };
        let parts = || self.named[&own].iter().copied();
        let fields: FxHashMap<&str, Node<'a>> =
            parts().flat_map(members).map(|field| (field.name(), field)).collect();
        let broken = promises.iter().copied().flat_map(members).find_map(|promised| {
            let how = breach(fields.get(promised.name()), promised)?;
            Some(format!(
                "\"{name}\" implements \"{interface}\", but its field \"{}\" {how}",
                promised.name()
            ))
        });
        let is_implemented =
            |parent: &Node<'_>| parts().flat_map(interfaces).any(|own| own.name() == parent.name());
        let skipped = promises.iter().copied().flat_map(interfaces).find(|parent| !is_implemented(parent));
        let skipped = skipped
            .map(|parent| format!("\"{name}\" implements \"{interface}\", but not \"{}\"", parent.name()));
        self.found.extend(broken.or(skipped).map(|reason| (blamed, reason)));
    }
}
