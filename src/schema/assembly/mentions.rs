//! Where imports name a root, or a type that one of them takes single fields of.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::link::graph::{DefId, Graph, ImportId, Key, Site, Space};
use crate::link::scope::Scope;
use crate::syntax::import_line::{Form, Item};
use crate::syntax::members::Fields;

pub fn fields_of(item: &Item) -> Fields<'_> {
    match &item.form {
        Form::Member(member) => Fields::Only(FxHashSet::from_iter([member.as_str()])),
        _ => Fields::All,
    }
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
