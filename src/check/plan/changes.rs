//! Changes to the imports of files, and the project as it would be with them.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::edits::{self, Edit};
use crate::load::writer::{Habits, needs_no_quotes};
use crate::load::{Edge, File, FileId, LoadedFile, Overlay, Project, Target};
use crate::syntax::import_line::Import;

/// An import for one fragment that a file lacks.
#[derive(Clone)]
pub struct Addition<'p> {
    /// What the file's spreads call the fragment.
    pub name: &'p str,
    pub home: FileId,
    pub path: String,
    /// What to write in the list of names, or `None` to import the whole file.
    pub item: Option<String>,
    pub habits: Habits<'p>,
}

/// A new path for an import whose file has moved.
#[derive(Clone)]
pub struct Move {
    /// The offset of the import.
    pub at: u32,
    old: Range<usize>,
    pub path: String,
    home: FileId,
}

impl Move {
    /// `None` if the new path could not stand where the old one does.
    pub fn new(file: &File, import: &Import, path: String, home: FileId) -> Option<Self> {
        let (source, at) = (&file.tree.source, import.at as usize);
        let start = at + source[at..import.end as usize].rfind(&import.path)?;
        let fits = match source[..start].chars().next_back()? {
            quote @ ('"' | '\'') => !path.contains(quote),
            _ => needs_no_quotes(&path),
        };
        fits.then(|| Self { at: import.at, old: start..start + import.path.len(), path, home })
    }
}

#[derive(Clone)]
pub enum Change<'p> {
    Move(Move),
    Add(Box<Addition<'p>>),
    /// The whole-file import or the item at this offset.
    Remove(u32),
}

pub struct Changes<'p> {
    project: &'p Project,
    by_file: BTreeMap<FileId, Vec<Change<'p>>>,
}

/// One line for each file to import, in the order of the additions, with the names that it is for.
pub fn lines<'a, 'p: 'a>(additions: impl Iterator<Item = &'a Addition<'p>>) -> Vec<(String, Vec<&'p str>)> {
    let mut places = FxHashMap::default();
    let mut groups: Vec<Vec<&Addition<'p>>> = Vec::new();
    for addition in additions {
        let place = *places.entry((&addition.path, addition.item.is_some())).or_insert(groups.len());
        groups.resize_with(groups.len().max(place + 1), Vec::new);
        groups[place].push(addition);
    }
    let line = |group: Vec<&Addition<'p>>| {
        let items: Option<Vec<&str>> = group.iter().map(|addition| addition.item.as_deref()).collect();
        let names = group.iter().map(|addition| addition.name).collect();
        (group[0].habits.line(&group[0].path, items.as_deref()), names)
    };
    groups.into_iter().map(line).collect()
}

impl<'p> Changes<'p> {
    pub fn new(project: &'p Project, all: impl IntoIterator<Item = (FileId, Change<'p>)>) -> Self {
        let mut by_file: BTreeMap<_, Vec<_>> = BTreeMap::new();
        all.into_iter().for_each(|(file, change)| by_file.entry(file).or_default().push(change));
        Self { project, by_file }
    }

    pub fn is_empty(&self) -> bool {
        self.by_file.is_empty()
    }

    pub fn by_file(&self) -> impl Iterator<Item = (FileId, &[Change<'p>])> {
        self.by_file.iter().map(|(file, changes)| (*file, changes.as_slice()))
    }

    pub fn of(&self, file: FileId) -> &[Change<'p>] {
        self.by_file.get(&file).map_or(&[], Vec::as_slice)
    }

    pub fn take(&mut self, file: FileId, index: usize) -> Change<'p> {
        let changes = self.by_file.entry(file).or_default();
        let change = changes.remove(index);
        if changes.is_empty() {
            self.by_file.remove(&file);
        }
        change
    }

    fn additions(&self, file: FileId) -> impl Iterator<Item = &Addition<'p>> {
        self.of(file)
            .iter()
            .filter_map(|change| if let Change::Add(it) = change { Some(&**it) } else { None })
    }

    pub fn moves(&self, file: FileId) -> impl Iterator<Item = &Move> {
        self.of(file).iter().filter_map(|change| if let Change::Move(it) = change { Some(it) } else { None })
    }

    pub fn new_lines(&self, file: FileId) -> Vec<(String, Vec<&'p str>)> {
        lines(self.additions(file))
    }

    /// In order, and none overlaps another.
    pub fn edits(&self, id: FileId) -> Vec<Edit> {
        let file = &self.project.files[id].file;
        let lines = Vec::from_iter(self.new_lines(id).into_iter().map(|(line, _)| line));
        let removed =
            self.of(id).iter().filter_map(|it| if let Change::Remove(at) = it { Some(*at) } else { None });
        let mut all = edits::removals(file, &removed.collect());
        all.extend(edits::insertion(file, &lines));
        all.extend(self.moves(id).map(|it| Edit { range: it.old.clone(), text: it.path.clone() }));
        all.sort_by_key(|edit| (edit.range.start, edit.range.end));
        all
    }

    /// Every changed file, parsed again from its new text.
    pub fn overlay(&self) -> Overlay {
        let mut overlay = Overlay::default();
        self.by_file.keys().for_each(|file| self.revise(*file, &mut overlay));
        overlay
    }

    /// Brings one file of `overlay` up to date, with each of its copies.
    pub fn revise(&self, id: FileId, overlay: &mut Overlay) {
        let (project, old) = (self.project, &self.project.files[id].file);
        let text = edits::apply(&old.tree.source, &self.edits(id)).into();
        let options = project.settings.parse_options();
        let file = Arc::new(File::parse(old.path.clone(), old.origin.clone(), text, options));
        for copy in project.copies_of(id) {
            let paths = old.imports.iter().map(|import| &import.path);
            let homes = self.additions(id).map(|it| (&it.path, it.home));
            let homes = homes.chain(self.moves(id).map(|it| (&it.path, it.home)));
            let added = homes.map(|(path, home)| (path, Edge::to(Target::File(home))));
            let known: FxHashMap<_, _> = added.chain(paths.zip(project.files[copy].edges.clone())).collect();
            let edges =
                file.imports.iter().map(|import| known.get(&import.path).cloned().unwrap_or_default());
            overlay
                .insert(copy, LoadedFile { edges: edges.collect(), file: Arc::clone(&file), original: id });
        }
    }
}
