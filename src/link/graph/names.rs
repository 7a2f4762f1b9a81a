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

/// Whether an item brings `key` under that same name.
pub fn brings(item: &Item, (space, name): Key<'_>) -> bool {
    item.name == name && !matches!(item.form, Form::Renamed(_)) && Space::asked_by(item).contains(&space)
}
