//! What a definition is called, and which names an import asks for.

use crate::syntax::Kind;
use crate::syntax::import_line::{Form, Item};

/// Each of these has names of its own: `query task` and `fragment task` do not clash.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Space {
    Operation,
    Fragment,
    Type,
    Directive,
    Schema,
}

impl Space {
    pub fn of(kind: Kind) -> Self {
        match kind {
            Kind::Operation => Space::Operation,
            Kind::Fragment => Space::Fragment,
            Kind::DirectiveDefinition => Space::Directive,
            Kind::Schema => Space::Schema,
            _ => Space::Type,
        }
    }

    pub fn is_executable(self) -> bool {
        matches!(self, Space::Operation | Space::Fragment)
    }

    /// Where the name of an import's item is looked up.
    pub fn asked_by(item: &Item) -> &'static [Space] {
        match item.form {
            Form::Everything => &[],
            Form::Plain => &[Space::Operation, Space::Fragment, Space::Type, Space::Directive],
            Form::Renamed(_) => &[Space::Fragment],
            Form::Directive => &[Space::Directive],
            Form::EveryMember | Form::Member(_) => &[Space::Type],
        }
    }
}

pub type Key<'p> = (Space, &'p str);

/// What an item brings under the same name. `A as B` brings no `A`.
pub fn keys_brought(item: &Item) -> impl Iterator<Item = Key<'_>> {
    let spaces = if matches!(item.form, Form::Renamed(_)) { &[] } else { Space::asked_by(item) };
    spaces.iter().map(|space| (*space, item.name.as_str()))
}

/// What the importing file calls that which an item brings.
pub fn name_given_by(item: &Item) -> &str {
    if let Form::Renamed(name) = &item.form { name } else { &item.name }
}

pub fn brings(item: &Item, (space, name): Key<'_>) -> bool {
    item.name == name && keys_brought(item).any(|key| key.0 == space)
}
