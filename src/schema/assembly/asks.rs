//! Which type definitions the import lines ask for, and which of their fields.

use std::collections::hash_map::Entry;

use rustc_hash::{FxHashMap, FxHashSet};

use super::mentions::{Mentions, fields_of, lone_definition};
use crate::link::graph::{DefId, Graph, ImportId, Key, ReachedId, Space, brings};
use crate::link::scope::Scope;
use crate::syntax::import_line::Import;
use crate::syntax::members::Fields;

pub type Asked<'p> = (DefId, Fields<'p>);

/// What a line's names, leaving `*` aside, ask of `key`.
pub fn named_fields<'p>(import: &'p Import, key: Key<'_>) -> Option<Fields<'p>> {
    import.items.iter().filter(|item| brings(item, key)).map(fields_of).reduce(|mut all, more| {
        all.add(&more);
        all
    })
}

/// The fields of `key` that a file gets by this import, and so can pass on.
pub fn passed_on<'p>(import: &'p Import, key: Key<'_>) -> Option<Fields<'p>> {
    if import.is_whole { Some(Fields::All) } else { named_fields(import, key) }
}

/// Follows a request for a type through the files that pass it on. It remembers what it has asked of each
/// file, so many requests together cost no more than the graph for each name.
#[derive(Default)]
pub struct Follower<'p> {
    asked: FxHashMap<(ReachedId, Key<'p>), Fields<'p>>,
}

impl<'p> Follower<'p> {
    /// The definitions and extensions that this request adds to the earlier ones, in import order.
    pub fn follow(
        &mut self,
        graph: &Graph<'p>,
        start: ReachedId,
        key: Key<'p>,
        fields: Fields<'p>,
    ) -> Vec<Asked<'p>> {
        let mut found = Vec::new();
        let mut stack = vec![(start, fields)];
        while let Some((file, fields)) = stack.pop() {
            match self.asked.entry((file, key)) {
                Entry::Vacant(first) => _ = first.insert(fields.clone()),
                Entry::Occupied(mut earlier) => {
                    if !earlier.get_mut().add(&fields) {
                        continue;
                    }
                }
            }
            found.extend(graph.named_in(file, key).map(|def| (def, fields.clone())));
            for import in graph.imports_of(file).iter().rev() {
                let passed = passed_on(import.written, key);
                stack.extend(passed.map(|passed| (import.target, passed.shared_with(&fields))));
            }
        }
        found
    }
}

/// Definitions and extensions that were asked for, by name and in the order of asking.
#[derive(Default)]
pub struct Requests<'p> {
    by_key: FxHashMap<Key<'p>, Vec<Asked<'p>>>,
    /// For each definition, its last place in its list.
    places: FxHashMap<DefId, usize>,
    follower: Follower<'p>,
    whole_files: FxHashSet<ReachedId>,
}

impl<'p> Requests<'p> {
    pub fn of(&self, key: Key<'p>) -> &[Asked<'p>] {
        self.by_key.get(&key).map_or(&[], Vec::as_slice)
    }

    pub fn fields(&self, graph: &Graph<'p>, def: DefId) -> Option<&Fields<'p>> {
        Some(&self.of(graph.defs[def].key())[*self.places.get(&def)?].1)
    }

    pub fn defs(&self) -> impl Iterator<Item = DefId> {
        self.places.keys().copied()
    }

    pub fn add(&mut self, graph: &Graph<'p>, (def, fields): Asked<'p>) {
        let list = self.by_key.entry(graph.defs[def].key()).or_default();
        match self.places.entry(def) {
            Entry::Occupied(place) => _ = list[*place.get()].1.add(&fields),
            Entry::Vacant(place) => {
                place.insert(list.len());
                list.push((def, fields));
            }
        }
    }

    /// Like `add`, but fields that are asked for later also come later.
    pub fn append(&mut self, graph: &Graph<'p>, asked: Asked<'p>) {
        if self.fields(graph, asked.0) != Some(&Fields::All) {
            self.places.remove(&asked.0);
            self.add(graph, asked);
        }
    }

    pub fn add_file(&mut self, graph: &Graph<'p>, file: ReachedId) {
        if self.whole_files.insert(file) {
            let types = graph.files[file].defs.clone().filter(|def| !graph.defs[*def].space.is_executable());
            types.for_each(|def| self.add(graph, (def, Fields::All)));
        }
    }

    pub fn follow(
        &mut self,
        graph: &Graph<'p>,
        start: ReachedId,
        key: Key<'p>,
        fields: Fields<'p>,
    ) -> Vec<Asked<'p>> {
        self.follower.follow(graph, start, key, fields)
    }

    /// Whether requests for `key` have come to this file, and all were for single fields.
    pub fn is_limited_in(&self, file: ReachedId, key: Key<'p>) -> bool {
        self.follower.asked.get(&(file, key)).is_some_and(|fields| !fields.is_all())
    }

    /// Adds all that an import asks for in `merge`.
    pub fn add_import(
        &mut self,
        scope: &Scope<'_, 'p>,
        graph: &Graph<'p>,
        id: ImportId,
        mentions: &Mentions<'p>,
    ) {
        let import = &graph.imports[id];
        if import.written.is_whole {
            self.add_file(graph, import.target);
        }
        // Most names have one definition, which the scope has already found.
        let is_plain =
            |key: Key<'p>| !mentions.is_limited(key) && graph.lookup(key).is_none_or(|(_, count)| count == 1);
        let named = scope.named_by(id).iter().filter(|def| !graph.defs[**def].space.is_executable());
        named
            .filter(|def| is_plain(graph.defs[**def].key()))
            .for_each(|def| self.add(graph, (*def, Fields::All)));
        for item in &import.written.items {
            for key in [Space::Type, Space::Directive].map(|space| (space, item.name.as_str())) {
                if !brings(item, key) || is_plain(key) {
                    continue;
                }
                if let Some(def) = lone_definition(graph, key, mentions.of(key)) {
                    if scope.named_by(id).contains(&def) {
                        self.add(graph, (def, fields_of(item)));
                    }
                } else {
                    self.follow(graph, import.target, key, fields_of(item))
                        .into_iter()
                        .for_each(|asked| self.add(graph, asked));
                }
            }
        }
    }
}
