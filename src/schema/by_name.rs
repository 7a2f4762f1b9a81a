//! Joins a list of type definitions by name. `mergeTypeDefs` and a project's schema both come here.

use rustc_hash::{FxHashMap, FxHashSet};

use super::merge::{Conflict, Declarations, Part, Piece, Style, merge, unsound};
use crate::diagnostic::{Code, Diagnostic, Fault, Place};
use crate::link::graph::{Key, Space};
use crate::link::{Draft, Origins, Output};
use crate::load::{File, FileId};
use crate::parallel;
use crate::syntax::members::{Fields, USUAL_ROOTS, member_name, members};
use crate::syntax::{Kind, Node};

/// A definition or an extension.
#[derive(Clone, Copy)]
pub struct Written<'a> {
    /// Which of the schemas that are being joined it belongs to.
    pub item: u32,
    pub node: Node<'a>,
    pub origins: Origins<'a>,
    /// Its index in its file, if it is all from one.
    pub index: u32,
}

impl<'a> Written<'a> {
    /// The definitions of a whole file.
    pub fn all_in(file: &'a File, id: FileId, item: u32) -> impl Iterator<Item = Self> {
        let nodes = file.tree.root().children().zip(0..);
        nodes.map(move |(node, index)| Self { item, node, origins: Origins::One(id), index })
    }

    fn output(self) -> Output {
        match self.origins {
            Origins::One(file) => Output::Whole { file, index: self.index },
            Origins::Each(_) => Output::Built(Box::new(Draft::of(self.node, self.origins))),
        }
    }
}

/// The definitions of each name, in the order in which the names are first seen. The `schema { }` blocks come last.
#[derive(Default)]
pub struct Groups<'a> {
    named: Vec<Vec<Written<'a>>>,
    /// Directives have names of their own.
    places: FxHashMap<(bool, &'a str), usize>,
    schema: Vec<Written<'a>>,
}

pub struct Joining<'a, 'f> {
    pub files: &'f [&'a File],
    pub style: Style,
    /// Which members of a group to keep.
    pub kept: &'f (dyn Fn(&[Written<'a>]) -> Fields<'a> + Sync),
    /// Whether a definition that stands alone is joined too, if it repeats a member.
    pub joins_repeats: bool,
}

/// One definition for each name, and the warnings. Or else the errors.
pub type Joined = Result<(Vec<Output>, Vec<Diagnostic>), Vec<Diagnostic>>;

impl<'a> Groups<'a> {
    /// Operations and fragments are passed over.
    pub fn add(&mut self, written: Written<'a>) {
        match written.node.kind() {
            Kind::Schema => self.schema.push(written),
            kind if kind.is_executable() => {}
            kind => {
                let key = (kind == Kind::DirectiveDefinition, written.node.name());
                let place = *self.places.entry(key).or_insert(self.named.len());
                self.named.resize_with(self.named.len().max(place + 1), Vec::new);
                self.named[place].push(written);
            }
        }
    }

    pub fn lists_no_root(&self) -> bool {
        self.schema.iter().all(|written| members(written.node).next().is_none())
    }

    /// The types with a root's usual name that no `schema { }` lists, each with its operation. An item that has a
    /// `schema { }` and leaves its own `Subscription` out means it: that may well be a type for billing.
    pub fn implied_roots(&self) -> Vec<(&'static str, &'static str)> {
        let listed = || self.schema.iter().flat_map(|written| members(written.node));
        let definitions = self.schema.iter().filter(|written| !written.node.is_extension());
        let explicit: FxHashSet<u32> = definitions.map(|written| written.item).collect();
        let is_implied = |(operation, name): &(&str, &'static str)| {
            let parts = self.places.get(&(false, *name)).map_or(&[][..], |place| &self.named[*place]);
            parts.first().is_some_and(|part| part.node.kind() == Kind::Object)
                && !parts.iter().any(|part| explicit.contains(&part.item))
                && !listed().any(|root| root.operation() == *operation)
        };
        USUAL_ROOTS.into_iter().filter(is_implied).collect()
    }

    pub fn join(self, joining: &Joining<'a, '_>) -> Joined {
        const GROUPS_PER_THREAD: usize = 512;
        let Self { named: mut groups, schema, .. } = self;
        groups.extend((!schema.is_empty()).then_some(schema));
        let declarations = Declarations::new(groups.iter().flatten().map(|written| written.node));
        let (mut outputs, mut warnings, mut errors) = (Vec::new(), Vec::new(), Vec::new());
        for result in parallel::map(&groups, GROUPS_PER_THREAD, |group| joining.join(group, &declarations)) {
            match result {
                Ok((output, more)) => {
                    outputs.push(output);
                    warnings.extend(more);
                }
                Err(error) => errors.push(*error),
            }
        }
        if !errors.is_empty() {
            return Err(errors);
        }
        warnings.extend(joining.check(&groups, &outputs));
        Ok((outputs, warnings))
    }
}

/// The text of a `schema { }` with these roots, or "" for none.
pub fn schema_block(roots: &[(&str, &str)]) -> String {
    let lines = Vec::from_iter(roots.iter().map(|(operation, name)| format!("{operation}: {name}")));
    if lines.is_empty() { String::new() } else { format!("schema {{ {} }}", lines.join(" ")) }
}

fn repeats_a_member(node: Node<'_>) -> bool {
    let mut names = Vec::from_iter(members(node).map(member_name));
    names.sort_unstable();
    names.windows(2).any(|pair| pair[0] == pair[1])
}

impl<'a> Joining<'a, '_> {
    fn place(&self, written: Written<'_>, node: Node<'_>) -> Place<'a> {
        self.files[written.origins.of(node).index()].place(Piece { part: 0, node }.at())
    }

    fn join(
        &self,
        group: &[Written<'a>],
        declarations: &Declarations<'_>,
    ) -> Result<(Output, Vec<Diagnostic>), Box<Diagnostic>> {
        let fields = (self.kept)(group);
        if group.len() == 1 && fields.is_all() && !(self.joins_repeats && repeats_a_member(group[0].node)) {
            return Ok((group[0].output(), Vec::new()));
        }
        let parts = Vec::from_iter(group.iter().map(|it| Part {
            node: it.node,
            origins: it.origins,
            fields: &fields,
        }));
        let place = |piece: Piece<'_>| self.place(group[piece.part], piece.node);
        let explain = |lead: &str, Conflict { what, cure, first, second }: Conflict<'_>| {
            let fault = Fault::new(Code::Conflict, format!("{lead}{what}"), cure);
            Diagnostic::new(&fault, &place(second), Some(&place(first)))
        };
        let mut merged = merge(&parts, parts.len(), self.style, declarations).map_err(|conflict| {
            let (keyword, name) = (group[0].node.kind().keyword(), group[0].node.name());
            let subject = if name.is_empty() { keyword.to_owned() } else { format!("{keyword} \"{name}\"") };
            Box::new(explain(&format!("Unable to merge GraphQL {subject}: "), conflict))
        })?;
        let draft = merged.results.pop().and_then(|(_, draft)| draft);
        let warnings = merged.overruled.into_iter().map(|conflict| explain("", conflict)).collect();
        Ok((draft.map_or_else(|| group[0].output(), |draft| Output::Built(Box::new(draft))), warnings))
    }

    /// Warns of what the definitions of one name break together.
    fn check(&self, groups: &[Vec<Written<'_>>], outputs: &[Output]) -> Vec<Diagnostic> {
        let mut contests: FxHashMap<Key<'_>, [Written<'_>; 2]> = FxHashMap::default();
        for (first, rest) in groups.iter().filter_map(|group| group.split_first()) {
            let differs = |other: &&Written<'_>| other.item != first.item && !other.node.same_as(first.node);
            if let Some(other) = rest.iter().find(differs) {
                contests.insert((Space::of(first.node.kind()), first.node.name()), [*first, *other]);
            }
        }
        if contests.is_empty() {
            return Vec::new();
        }
        let schema = outputs.iter().map(|output| match output {
            Output::Whole { file, index } => self.files[file.index()].definition(*index),
            Output::Built(draft) => draft.tree.root(),
        });
        let explain = |(key, fault)| {
            let [first, other] = contests[&key].map(|written| self.place(written, written.node));
            Diagnostic::new(&fault, &first, Some(&other))
        };
        unsound(&Vec::from_iter(schema), &contests.keys().copied().collect())
            .into_iter()
            .map(explain)
            .collect()
    }
}
