//! The names that the module exports. Apps import them, so none is changed to make room for another.

use std::collections::hash_map::Entry;
use std::fmt::Write;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::diagnostic::{Code, Fault, THE_OTHER};
use crate::syntax::selections::Identity;
use crate::syntax::{Kind, Node};
use crate::validate::Finding;

/// A type and a value may have one name.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Space {
    Type,
    Value,
}

#[derive(Default)]
pub struct Exports<'a> {
    /// The definition behind each name, unless that is a helper of ours.
    owners: FxHashMap<(Space, String), Option<Node<'a>>>,
    /// The statements for what has another name inside the module.
    renamed: String,
    /// Two definitions may share several names, and that is one fault.
    told: FxHashSet<(Identity, Option<Identity>)>,
    pub conflicts: Vec<Finding<'a>>,
}

impl<'a> Exports<'a> {
    /// Comes before any `claim`.
    pub fn reserve(&mut self, space: Space, name: &str) {
        self.owners.insert((space, name.to_owned()), None);
    }

    pub fn claim(&mut self, space: Space, name: &str, owner: Node<'a>) {
        let rival = match self.owners.entry((space, name.to_owned())) {
            Entry::Vacant(free) => {
                free.insert(Some(owner));
                return;
            }
            Entry::Occupied(taken) => *taken.get(),
        };
        if !self.told.insert((Identity::of(owner), rival.map(Identity::of))) {
            return;
        }
        let other = if rival.is_some() { "another definition" } else { "one of the module's own helpers" };
        let what = format!("Both this and {other} would be exported as \"{name}\".");
        let cure = match rival {
            Some(rival) if owner.kind() == Kind::Operation && rival.name().is_empty() => "Give each a name.",
            Some(rival)
                if rival.name() != owner.name() && rival.name().eq_ignore_ascii_case(owner.name()) =>
            {
                "Rename one of them, or keep the names as they are written with --keep-names."
            }
            Some(_) => "Rename one of them.",
            None => "Rename it.",
        };
        let related = Vec::from_iter(rival.map(|rival| (rival, THE_OTHER)));
        self.conflicts
            .push(Finding { related, ..Finding::new(owner, Fault::new(Code::Conflict, what, cure)) });
    }

    /// Exports a type, and for an enum its object too. `local` is its name inside the module, which differs where it
    /// would hide a global such as `Record`. Gives what its statements start with.
    pub fn of_type(&mut self, name: &str, local: &str, owner: Node<'a>) -> &'static str {
        let has_value = owner.kind() == Kind::Enum;
        self.claim(Space::Type, name, owner);
        if has_value {
            self.claim(Space::Value, name, owner);
        }
        if local == name {
            return "export ";
        }
        _ = writeln!(self.renamed, "export {}{{ {local} as {name} }};", if has_value { "" } else { "type " });
        ""
    }

    pub fn write_renamed(&self, out: &mut String) {
        out.extend([self.renamed.as_str(), if self.renamed.is_empty() { "" } else { "\n" }]);
    }
}
