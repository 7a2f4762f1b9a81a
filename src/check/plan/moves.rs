//! Relative paths that lead nowhere because a file has moved, and the checked file that each must mean now.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Planner;
use super::changes::{Change, Changes, Move};
use super::trial::Tolerance;
use super::vet::vet;
use crate::diagnostic::Code;
use crate::fs::paths::{NATIVE, is_relative};
use crate::link::graph::{DefId, ENTRY, Graph, Key, Space};
use crate::load::writer::ImportWriter;
use crate::load::{FileId, Project, Target};
use crate::syntax::Kind;
use crate::syntax::import_line::{EXTENSIONS, Form, Import, has_graphql_extension};
use crate::syntax::members::{BUILT_IN_SCALARS, USUAL_ROOTS};

impl<'p> Planner<'p> {
    pub fn moves(&self) -> Changes<'p> {
        let project = self.project;
        let lost = Vec::from_iter(self.checked.iter().flat_map(|&file| self.lost_imports(file)));
        if lost.is_empty() {
            return Changes::new(project, []);
        }
        let mut by_name: FxHashMap<&str, Vec<FileId>> = FxHashMap::default();
        for &file in &self.checked {
            by_name.entry(NATIVE.name_of(&project.files[file].file.path)).or_default().push(file);
        }
        let mut writer = ImportWriter::new(project, self.reached());
        let moves = lost.into_iter().filter_map(|(file, import)| {
            let name = import.path.rsplit(['/', '\\']).next()?;
            let extensions = if has_graphql_extension(name) { &[""][..] } else { &EXTENSIONS };
            let namesakes =
                extensions.iter().filter_map(|extension| by_name.get(&*format!("{name}{extension}")));
            let (importer, _) = Graph::new(project, file);
            let lacking = lacking(&importer);
            let mut fitting = namesakes.flatten().copied().filter(|&home| {
                home != file && has_what_is_needed(&Graph::new(project, home).0, import, &lacking)
            });
            let home = fitting.next().filter(|_| fitting.next().is_none())?;
            if import.is_whole && brings_what_was_not_meant(project, home, &importer, import, &lacking) {
                return None;
            }
            Some((
                file,
                Change::Move(Move::new(&project.files[file].file, import, writer.path(file, home)?, home)?),
            ))
        });
        let mut changes = Changes::new(project, Vec::from_iter(moves));
        vet(project, &mut changes, Tolerance::AllButErrors);
        changes
    }

    fn lost_imports(&self, file: FileId) -> impl Iterator<Item = (FileId, &'p Import)> + use<'p> {
        let loaded = &self.project.files[file];
        let may_edit = loaded.file.faults.is_empty() && self.may_edit(file);
        loaded.file.imports.iter().zip(&loaded.edges).filter_map(move |(import, edge)| {
            let is_lost = matches!(&edge.target, Target::Failed(fault) if fault.code == Code::NotFound);
            let is_plain = is_relative(&import.path.replace('\\', "/")) && !import.path.contains('*');
            (may_edit && is_lost && is_plain).then_some((file, import))
        })
    }
}

/// The fragments that the entry spreads and the types that its types refer to, where no loaded file has them.
fn lacking<'p>(graph: &Graph<'p>) -> FxHashSet<Key<'p>> {
    let used = graph.files[ENTRY].parsed.tree.root().children().flat_map(|node| {
        let (kind, space) = match node.kind().is_executable() {
            true => (Kind::Spread, Space::Fragment),
            false => (Kind::NamedType, Space::Type),
        };
        node.descendants(kind).map(move |used| (space, used.name()))
    });
    used.filter(|key| graph.lookup(*key).is_none() && !BUILT_IN_SCALARS.contains(&key.1)).collect()
}

/// Every name that the import lists. For a whole file, one of those that the importer lacks, if it lacks any.
fn has_what_is_needed<'p>(home: &Graph<'p>, import: &'p Import, lacking: &FxHashSet<Key<'p>>) -> bool {
    let has = |key: Key<'p>| home.lookup(key).is_some();
    let mut listed = import.items.iter().filter(|item| item.form != Form::Everything).peekable();
    match listed.peek() {
        Some(_) => listed.all(|item| Space::asked_by(item).iter().any(|space| has((*space, &item.name)))),
        None => lacking.is_empty() || lacking.iter().copied().any(has),
    }
}

/// A whole file brings more than what shows it to be the one. Further fragments do no harm, and further types may
/// stand beside one that is asked for. An operation, a root, or a second part of one of the importer's types would be
/// sent or published, so it must be asked for itself.
fn brings_what_was_not_meant<'p>(
    project: &'p Project,
    home: FileId,
    importer: &Graph<'p>,
    import: &'p Import,
    lacking: &FxHashSet<Key<'p>>,
) -> bool {
    let (home, obstacles) = Graph::new(project, home);
    let listed = import.items.iter().filter(|item| item.form != Form::Everything);
    let listed = listed.flat_map(|item| Space::asked_by(item).iter().map(|space| (*space, &*item.name)));
    let asked = FxHashSet::from_iter(listed.chain(lacking.iter().copied()));
    let is_unasked = |def: DefId| {
        let (key, file) = (home.defs[def].key(), home.defs[def].file);
        let is_elsewhere = |rival: DefId| importer.files[importer.defs[rival].file].id != home.files[file].id;
        match key.0 {
            _ if asked.contains(&key) => false,
            Space::Fragment => false,
            Space::Operation => home.route(file, ENTRY, usize::MAX, |id| home.passes_on(id, key)).is_some(),
            Space::Schema => true,
            Space::Type | Space::Directive => {
                asked.is_empty()
                    || USUAL_ROOTS.iter().any(|(_, root)| key == (Space::Type, root))
                    || importer.named(key).any(is_elsewhere)
            }
        }
    };
    // What a file with an error holds cannot be seen.
    (asked.is_empty() && !obstacles.is_empty()) || home.defs.indices().any(is_unasked)
}
