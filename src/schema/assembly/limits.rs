//! What the `Type.field` imports of one name leave of it, whichever definition wins.
//!
//! The files that import a name rank as rival definitions do: a file hides those that it imports. The fields that
//! the others take add up, and the whole type comes only if the last of them asks for that.

use rustc_hash::{FxHashMap, FxHashSet};

use super::asks::{Follower, named_fields};
use super::mentions::{Mention, lone_definition};
use super::visits::Visits;
use crate::link::graph::{DefId, ENTRY, Graph, Key, ReachedId};
use crate::syntax::members::{Fields, member_name, members};

pub struct Limit<'p> {
    /// What the ranking leaves of the type.
    pub fields: Fields<'p>,
    /// The limiting files that no other limiting file hides.
    pub files: Vec<ReachedId>,
    /// What those take, or add in extensions of their own. Publishing these surprises nobody.
    pub agreed: Fields<'p>,
    /// The first `Type.field` of those files.
    pub mention: Mention<'p>,
    /// The definitions and extensions that any `Type.field` takes from.
    pub sources: Vec<DefId>,
    /// The file that asks for the whole type after every limit, and hides all that set one. Rank and order agree.
    pub lifted_by: Option<ReachedId>,
    /// What the imports that name the type ask of each definition or extension that they lead to.
    asked: FxHashMap<DefId, Fields<'p>>,
}

impl<'p> Limit<'p> {
    /// `mentions` are in visiting order. There is no limit unless one of them names a field.
    pub fn new(
        graph: &Graph<'p>,
        visits: &mut Visits<'_, 'p>,
        key: Key<'p>,
        mentions: &[Mention<'p>],
    ) -> Option<Self> {
        let importer = |mention: &Mention<'p>| graph.imports[mention.import].importer;
        let limiting = || mentions.iter().filter(|mention| mention.field().is_some());
        let mut takes: FxHashMap<ReachedId, Fields<'p>> = FxHashMap::default();
        for (mention, file) in limiting().map(|mention| (mention, importer(mention))) {
            takes.entry(file).or_insert_with(|| added_in(graph, file, key)).add(&mention.fields());
        }
        let files = visits.unhidden(takes.keys().copied().collect());
        let mention = *limiting().find(|mention| files.binary_search(&importer(mention)).is_ok())?;
        let mut agreed = Fields::none();
        files.iter().for_each(|file| _ = agreed.add(&takes[file]));

        let askers = visits.unhidden(mentions.iter().map(importer).collect());
        let last = mentions.last().map(importer);
        let lifted_by = last.filter(|file| askers == [*file] && !takes.contains_key(file));
        let is_entrys = !takes.contains_key(&ENTRY) && defines(graph, ENTRY, key);
        for whole in mentions.iter().filter(|mention| mention.field().is_none()) {
            takes.entry(importer(whole)).and_modify(|fields| *fields = Fields::All);
        }
        // The whole type may come through a file that says both, and that file is to be told.
        let lifted_by = lifted_by.filter(|_| !takes.values().any(Fields::is_all));
        let ranked = mentions.iter().filter(|mention| askers.binary_search(&importer(mention)).is_ok());
        let fields = if is_entrys { Fields::All } else { rank(graph, key, ranked, &takes) };

        let (asked, sources) = match lone_definition(graph, key, mentions) {
            Some(def) => (FxHashMap::default(), vec![def]),
            None => follow(graph, key, mentions),
        };
        Some(Self { fields, files, agreed, mention, sources, lifted_by, asked })
    }

    /// The fields that the limiting imports had to choose from.
    pub fn known(&self, graph: &Graph<'p>) -> FxHashSet<&'p str> {
        self.sources.iter().flat_map(|def| members(graph.node(*def))).map(member_name).collect()
    }

    /// The fields that `def` keeps. Taking the whole type from one file does not widen what is taken from another.
    pub fn fields_of(&self, def: DefId) -> Fields<'p> {
        match (&self.fields, self.asked.get(&def)) {
            (Fields::All, Some(asked @ Fields::Only(_))) => {
                let mut fields = self.agreed.clone();
                fields.add(asked);
                fields
            }
            (fields, _) => fields.clone(),
        }
    }
}

/// What the mentions ask of each definition or extension, and those that the mentions of single fields lead to.
fn follow<'p>(
    graph: &Graph<'p>,
    key: Key<'p>,
    mentions: &[Mention<'p>],
) -> (FxHashMap<DefId, Fields<'p>>, Vec<DefId>) {
    let (mut asked, mut sources) = (FxHashMap::default(), Vec::new());
    let (mut all, mut limiting) = (Follower::default(), Follower::default());
    for mention in mentions {
        let target = graph.imports[mention.import].target;
        for (def, fields) in all.follow(graph, target, key, mention.fields()) {
            asked.entry(def).or_insert_with(Fields::none).add(&fields);
        }
        if mention.field().is_some() {
            sources.extend(limiting.follow(graph, target, key, Fields::All).into_iter().map(|(def, _)| def));
        }
    }
    (asked, sources)
}

fn defines<'p>(graph: &Graph<'p>, file: ReachedId, key: Key<'p>) -> bool {
    graph.named_in(file, key).any(|def| !graph.node(def).is_extension())
}

/// A file that takes some fields of a type and adds its own means the latter to stay.
fn added_in<'p>(graph: &Graph<'p>, file: ReachedId, key: Key<'p>) -> Fields<'p> {
    let extensions = graph.named_in(file, key).map(|def| graph.node(def)).filter(|node| node.is_extension());
    extensions.flat_map(members).map(member_name).collect()
}

/// What the mentions of the unhidden files come to. `takes` holds what each limiting file lets through.
fn rank<'m, 'p: 'm>(
    graph: &Graph<'p>,
    key: Key<'p>,
    mentions: impl Iterator<Item = &'m Mention<'p>>,
    takes: &FxHashMap<ReachedId, Fields<'p>>,
) -> Fields<'p> {
    let mut offers = FxHashMap::default();
    let (mut single, mut whole, mut last) = (Fields::none(), FxHashSet::default(), ENTRY);
    for mention in mentions {
        let import = &graph.imports[mention.import];
        last = import.importer;
        // Most types are limited by one file, and then nothing narrows them on the way.
        let is_alone = takes.len() == 1 && takes.contains_key(&last);
        let offer = offers
            .entry(import.target)
            .or_insert_with(|| if is_alone { Fields::All } else { offer(graph, import.target, key, takes) });
        match mention.fields().shared_with(offer) {
            Fields::All => _ = whole.insert(last),
            fields => _ = single.add(&fields) | single.add(&added_in(graph, last, key)),
        }
    }
    if whole.contains(&last) { Fields::All } else { single }
}

/// The fields that can be imported from `start`: those that the limits between it and a definition let through.
fn offer<'p>(
    graph: &Graph<'p>,
    start: ReachedId,
    key: Key<'p>,
    takes: &FxHashMap<ReachedId, Fields<'p>>,
) -> Fields<'p> {
    let mut seen: FxHashMap<ReachedId, Fields<'p>> = FxHashMap::default();
    let (mut offered, mut is_limited) = (Fields::none(), false);
    let mut stack = vec![(start, Fields::All)];
    while let Some((file, mut fields)) = stack.pop() {
        if let Some(taken) = takes.get(&file) {
            fields = fields.shared_with(taken);
            is_limited |= !taken.is_all();
        }
        if !seen.entry(file).or_insert_with(Fields::none).add(&fields) {
            continue;
        }
        if defines(graph, file, key) {
            offered.add(&fields);
            continue;
        }
        offered.add(&fields.shared_with(&added_in(graph, file, key)));
        // A file that names the type means that import, and not what a `*` beside it may hold.
        let imports = graph.imports_of(file).iter();
        let names_it = imports.clone().any(|import| named_fields(import.written, key).is_some());
        let onward = imports.filter(|import| {
            if names_it { named_fields(import.written, key).is_some() } else { import.written.is_whole }
        });
        stack.extend(onward.map(|import| (import.target, fields.clone())));
    }
    if is_limited { offered } else { Fields::All }
}
