//! What a file with an error might need. Its failed import may lead to any file, and its broken text may spread any
//! name that stands in it, so no import that could bring such a name is removed.

use oxc_index::IndexVec;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::check::survey::{Part, Tally};
use crate::load::{File, FileId, LoadedFile, Project};
use crate::syntax::Kind;
use crate::syntax::import_line::Form;

pub struct Doubt<'p> {
    project: &'p Project,
    /// The files whose own imports all stay, and those to which every import stays. `None` if a file could not be read
    /// at all, and so might need anything.
    limits: Option<[IndexVec<FileId, bool>; 2]>,
    cure: String,
}

fn is_damaged(loaded: &LoadedFile) -> bool {
    !loaded.file.faults.is_empty() || loaded.edges.iter().any(|edge| edge.target.leads_nowhere())
}

/// Every run of characters that could be a name.
pub fn words(file: &File) -> impl Iterator<Item = &str> + Clone {
    let pieces = file.tree.source.split(|letter: char| !letter.is_ascii_alphanumeric() && letter != '_');
    pieces.filter(|word| !word.is_empty())
}

impl<'p> Doubt<'p> {
    /// `None` if every file could be read and followed.
    pub fn new(project: &'p Project, tally: &Tally<'p>) -> Option<Self> {
        let reached = project.with_imports(project.entry_files());
        let damaged = Vec::from_iter(
            project.files.indices().filter(|id| reached[*id] && is_damaged(&project.files[*id])),
        );
        let unread = project.entries.iter().find(|entry| entry.target.leads_nowhere());
        let names = match unread.and_then(|entry| entry.missing.last()) {
            Some(path) => path.clone(),
            None if damaged.is_empty() => return None,
            None => project.list_names(damaged.iter().copied()),
        };
        let has_no_text = |id: &FileId| project.files[*id].file.tree.source.is_empty();
        let limits = (unread.is_none() && !damaged.iter().any(has_no_text)).then(|| {
            let failing = project.with_importers(damaged);
            let involved = project.with_imports(project.entry_files().filter(|entry| failing[*entry]));
            let files = project.files.iter().zip(&involved).filter(|(_, is_involved)| **is_involved);
            let asked = files.flat_map(|(loaded, _)| names_asked_for(&loaded.file));
            let holders =
                holders(project, asked.chain(tally.missing.keys().map(|(_, name)| *name)).collect());
            [involved, project.with_importers(holders)]
        });
        let cure = format!("It stays for now, since a file with an error may need it. First mend {names}.");
        Some(Self { project, limits, cure })
    }

    pub fn cure(&self) -> &str {
        &self.cure
    }

    pub fn covers(&self, (file, at): Part) -> bool {
        let Some([involved, wanted]) = &self.limits else { return true };
        let import = self.project.files[file].file.imports.partition_point(|import| import.at <= at) - 1;
        self.project.copies_of(file).any(|copy| {
            involved[copy] || self.project.files[copy].edges[import].target.files().any(|id| wanted[id])
        })
    }
}

fn names_asked_for(file: &File) -> Vec<&str> {
    if !file.faults.is_empty() {
        return words(file).collect();
    }
    let imported = file.imports.iter().flat_map(|import| &import.items).map(|item| item.name.as_str());
    file.spreads.iter().map(|spread| file.tree.node(*spread).name()).chain(imported).collect()
}

/// The files that hold a type, or a fragment that one of these names could lead to.
fn holders<'p>(project: &'p Project, mut names: Vec<&'p str>) -> Vec<FileId> {
    let mut holders = Vec::new();
    // For each fragment or copy: its file, and the names that it needs in turn.
    let mut fragments: FxHashMap<&str, Vec<(FileId, Vec<&str>)>> = FxHashMap::default();
    for (id, LoadedFile { file, .. }) in project.files.iter_enumerated() {
        for node in file.tree.root().children() {
            holders.extend((!node.kind().is_executable()).then_some(id));
            if node.kind() == Kind::Fragment {
                let spreads = node.descendants(Kind::Spread).map(|spread| spread.name());
                fragments.entry(node.name()).or_default().push((id, spreads.collect()));
            }
        }
        for item in file.imports.iter().flat_map(|import| &import.items) {
            if let Form::Renamed(name) = &item.form {
                fragments.entry(name).or_default().push((id, vec![&item.name]));
            }
        }
    }
    let mut seen = FxHashSet::default();
    while let Some(name) = names.pop() {
        for (file, needs) in fragments.get(name).filter(|_| seen.insert(name)).into_iter().flatten() {
            holders.push(*file);
            names.extend(needs);
        }
    }
    holders
}
