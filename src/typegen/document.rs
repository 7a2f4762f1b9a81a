//! The operations and fragments of one expansion, and how to read their selections.

use std::cell::OnceCell;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::syntax::selections::{directive, selections};
use crate::syntax::{Kind, Node};

pub fn conditions(selection: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    selection.all(Kind::Directive).filter(|directive| matches!(directive.name(), "skip" | "include"))
}

pub fn is_deferred(selection: Node<'_>) -> bool {
    directive(selection, "defer").is_some()
}

pub struct Document<'a> {
    /// The entry's own come first.
    pub definitions: Vec<Node<'a>>,
    pub own_count: usize,
    fragments: FxHashMap<&'a str, Node<'a>>,
    entangled: OnceCell<FxHashSet<&'a str>>,
}

impl<'a> Document<'a> {
    pub fn new(definitions: impl Iterator<Item = Node<'a>>, own_count: usize) -> Self {
        let definitions = Vec::from_iter(definitions.filter(|node| node.kind().is_executable()));
        let fragments = definitions.iter().filter(|node| node.kind() == Kind::Fragment);
        let fragments = fragments.map(|node| (node.name(), *node)).collect();
        Self { definitions, own_count, fragments, entangled: OnceCell::new() }
    }

    pub fn fragment(&self, name: &str) -> Option<Node<'a>> {
        self.fragments.get(name).copied()
    }

    /// Whether `Rest & Fragment` is the right type wherever this fragment is spread. It is not if the fragment
    /// defers something, or has an object field that must merge with other selections of that field.
    pub fn stands_alone(&self, fragment: &str) -> bool {
        !self.entangled.get_or_init(|| self.find_entangled()).contains(fragment)
    }

    fn find_entangled(&self) -> FxHashSet<&'a str> {
        let merging = self.merging_keys();
        let mut spreaders: FxHashMap<&str, Vec<&str>> = FxHashMap::default();
        let mut found = Vec::new();
        for (&name, &fragment) in &self.fragments {
            let mut stack = Vec::from_iter(selections(fragment));
            while let Some(selection) = stack.pop() {
                match selection.kind() {
                    Kind::Field if merging.contains(selection.name()) => found.push(name),
                    Kind::Field => {}
                    _ if is_deferred(selection) => found.push(name),
                    Kind::Spread => spreaders.entry(selection.name()).or_default().push(name),
                    _ => stack.extend(selections(selection)),
                }
            }
        }
        let mut entangled = FxHashSet::default();
        while let Some(name) = found.pop() {
            if entangled.insert(name) {
                found.extend(spreaders.get(name).into_iter().flatten());
            }
        }
        entangled
    }

    /// The keys that have different selections in different places.
    fn merging_keys(&self) -> FxHashSet<&'a str> {
        let mut firsts = FxHashMap::default();
        let fields = self.definitions.iter().flat_map(|definition| definition.descendants(Kind::Field));
        let differing = fields.filter(|field| {
            let Some(set) = field.first(Kind::SelectionSet) else { return false };
            !firsts.entry(field.name()).or_insert(set).same_as(set)
        });
        differing.map(Node::name).collect()
    }
}
