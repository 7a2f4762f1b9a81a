//! Which type definitions the import lines ask for, and which of their fields.

use std::collections::hash_map::Entry;

use rustc_hash::{FxHashMap, FxHashSet};

use super::super::graph::{DefId, Graph, ImportId, Key, ReachedId, Site, Space, brings};
use super::super::merge::Fields;
use super::super::scope::Scope;
use crate::syntax::import_line::{Form, Import, Item};

pub type Asked<'p> = (DefId, Fields<'p>);

fn fields_of(item: &Item) -> Fields<'_> {
    match &item.form {
        Form::Member(member) => Fields::Only(FxHashSet::from_iter([member.as_str()])),
        _ => Fields::All,
    }
}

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

/// `Type`, `Type.*` or `Type.field` in an import.
#[derive(Clone, Copy)]
pub struct Mention<'p> {
    pub import: ImportId,
    pub item: &'p Item,
    /// For a mention of the whole type, the first definition or extension that it leads to.
    pub found: Option<DefId>,
}

impl<'p> Mention<'p> {
    pub fn field(&self) -> Option<&'p str> {
        if let Form::Member(field) = &self.item.form { Some(field) } else { None }
    }

    pub fn fields(&self) -> Fields<'p> {
        fields_of(self.item)
    }

    pub fn site(&self, graph: &Graph<'_>) -> Site {
        Site { file: graph.imports[self.import].importer, at: self.item.at }
    }
}

/// The only definition of a type that only one file names. Nothing can limit it on the way, so the way need not be
/// followed: through an index of a thousand files, that would cost a thousand steps for each type.
pub fn lone_definition<'p>(graph: &Graph<'p>, key: Key<'p>, mentions: &[Mention<'p>]) -> Option<DefId> {
    /// This is asked once for each mention, so it must not read many.
    const FEW: usize = 64;
    let (def, 1) = graph.lookup(key)? else { return None };
    let importer = |mention: &Mention<'p>| graph.imports[mention.import].importer;
    let is_few = mentions.len() <= FEW;
    (is_few && mentions.iter().all(|mention| importer(mention) == importer(&mentions[0]))).then_some(def)
}

/// What imports say of types by name.
#[derive(Default)]
pub struct Mentions<'p> {
    names: FxHashSet<&'p str>,
    /// The types that some import takes single fields of, in visiting order.
    limited: Vec<&'p str>,
    /// For those and for the roots: whether it is limited, and its mentions in visiting order.
    by_name: FxHashMap<&'p str, (bool, Vec<Mention<'p>>)>,
}

impl<'p> Mentions<'p> {
    pub fn new(
        graph: &Graph<'p>,
        scope: &Scope<'_, 'p>,
        imports: &[ImportId],
        roots: impl Iterator<Item = Key<'p>>,
    ) -> Self {
        let mut mentions = Self::default();
        mentions.by_name.extend(roots.map(|(_, name)| (name, Default::default())));
        let items =
            || imports.iter().flat_map(|id| graph.imports[*id].written.items.iter().map(|item| (*id, item)));
        for (_, item) in items() {
            mentions.names.insert(&item.name);
            if matches!(item.form, Form::Member(_)) {
                let (is_limited, _) = mentions.by_name.entry(&item.name).or_default();
                mentions.limited.extend((!std::mem::replace(is_limited, true)).then_some(item.name.as_str()));
            }
        }
        for (import, item) in items().filter(|(_, item)| Space::asked_by(item).contains(&Space::Type)) {
            let Some((_, list)) = mentions.by_name.get_mut(item.name.as_str()) else { continue };
            let mut mention = Mention { import, item, found: None };
            if mention.field().is_none() {
                let is_it = |def: &DefId| graph.defs[*def].key() == (Space::Type, item.name.as_str());
                mention.found = scope.named_by(import).iter().copied().find(is_it);
            }
            // Asking for a type where there is none must not lift a limit.
            list.extend((mention.field().is_some() || mention.found.is_some()).then_some(mention));
        }
        mentions
    }

    pub fn has(&self, name: &str) -> bool {
        self.names.contains(name)
    }

    pub fn is_limited(&self, (space, name): Key<'p>) -> bool {
        space == Space::Type
            && !self.limited.is_empty()
            && self.by_name.get(name).is_some_and(|entry| entry.0)
    }

    pub fn limited(&self) -> impl Iterator<Item = Key<'p>> {
        self.limited.iter().map(|name| (Space::Type, *name))
    }

    /// Of a root or a limited type.
    pub fn of(&self, (_, name): Key<'p>) -> &[Mention<'p>] {
        self.by_name.get(name).map_or(&[], |(_, mentions)| mentions)
    }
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
