//! What files may need that a survey cannot see. A failed import may lead to any file, and a broken text may spread
//! any name that stands in it. Another project, or a file that is excluded, is no part of the survey at all.

use oxc_index::IndexVec;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::check::survey::{Tally, survey_all};
use crate::load::{File, FileId, LoadedFile, Project};
use crate::settings::Claim;
use crate::syntax::Kind;
use crate::syntax::import_line::Form;

/// What the entries may need of files that another call checks. `who` stands for one of them in a message, and `unread`
/// are the paths that may hold further entries and could not be searched.
pub fn claims(project: &Project, who: &str, unread: &[String]) -> Vec<Claim> {
    if let Some(path) = unread.first() {
        return vec![of_unread(path)];
    }
    let reached = project.with_imports(project.entry_files());
    let of_sound = Claim {
        cure: format!("It stays, since {who} may need it."),
        ..of_files(project, &reached, Vec::new())
    };
    let of_damaged = of_damage(project, || unsupplied(&survey_all(project, &|_| false, |_| ()).1));
    [of_sound].into_iter().chain(of_damaged).collect()
}

/// The fragments that some file spreads and does not import.
pub fn unsupplied<'p>(tally: &Tally<'p>) -> Vec<&'p str> {
    tally.missing.keys().map(|(_, name)| *name).collect()
}

/// `None` if every file could be read and followed.
pub fn of_damage<'p>(project: &'p Project, unsupplied: impl FnOnce() -> Vec<&'p str>) -> Option<Claim> {
    let unread = project.entries.iter().find(|entry| entry.target.leads_nowhere());
    if let Some(path) = unread.and_then(|entry| entry.missing.last()) {
        return Some(of_unread(path));
    }
    let reached = project.with_imports(project.entry_files());
    let damaged =
        Vec::from_iter(project.files.indices().filter(|id| reached[*id] && is_damaged(&project.files[*id])));
    if damaged.is_empty() {
        return None;
    }
    let names = project.list_names(damaged.iter().copied());
    if damaged.iter().any(|id| project.files[*id].file.tree.source.is_empty()) {
        return Some(of_unread(&names));
    }
    let failing = project.with_importers(damaged);
    let involved = project.with_imports(project.entry_files().filter(|entry| failing[*entry]));
    Some(Claim { is_damaged: true, cure: first_mend(&names), ..of_files(project, &involved, unsupplied()) })
}

fn of_unread(names: &str) -> Claim {
    Claim { names: None, reached: Vec::new(), is_damaged: true, cure: first_mend(names) }
}

fn first_mend(names: &str) -> String {
    format!("It stays for now, since a file with an error may need it. First mend {names}.")
}

fn of_files<'p>(project: &'p Project, is_reached: &IndexVec<FileId, bool>, mut names: Vec<&'p str>) -> Claim {
    let files = || project.files.indices().filter(|id| is_reached[*id]).map(|id| &project.files[id].file);
    names.extend(files().flat_map(|file| names_asked_for(file)));
    Claim {
        names: Some(follow(project, names).names.into_iter().map(str::to_owned).collect()),
        reached: files().map(|file| file.path.clone()).collect(),
        ..Claim::default()
    }
}

fn is_damaged(loaded: &LoadedFile) -> bool {
    !loaded.file.faults.is_empty() || loaded.edges.iter().any(|edge| edge.target.leads_nowhere())
}

/// Every run of characters that could be a name.
pub fn words(file: &File) -> impl Iterator<Item = &str> + Clone {
    let pieces = file.tree.source.split(|letter: char| !letter.is_ascii_alphanumeric() && letter != '_');
    pieces.filter(|word| !word.is_empty())
}

fn names_asked_for(file: &File) -> Vec<&str> {
    if !file.faults.is_empty() {
        return words(file).collect();
    }
    let imported = file.imports.iter().flat_map(|import| &import.items).map(|item| item.name.as_str());
    file.spreads.iter().map(|spread| file.tree.node(*spread).name()).chain(imported).collect()
}

/// Where some names could lead.
pub struct Followed<'p> {
    /// They, and all that their definitions need in turn.
    pub names: FxHashSet<&'p str>,
    /// The files that hold a type, or a definition with one of those names.
    pub holders: Vec<FileId>,
}

pub fn follow<'p>(project: &'p Project, mut names: Vec<&'p str>) -> Followed<'p> {
    let mut holders = Vec::new();
    // For each operation, fragment or copy: its file, and the names that it needs in turn.
    let mut definitions: FxHashMap<&str, Vec<(FileId, Vec<&str>)>> = FxHashMap::default();
    for (id, LoadedFile { file, .. }) in project.files.iter_enumerated() {
        for node in file.tree.root().children() {
            if node.kind().is_executable() {
                let spreads = node.descendants(Kind::Spread).map(|spread| spread.name());
                definitions.entry(node.name()).or_default().push((id, spreads.collect()));
            } else {
                holders.push(id);
            }
        }
        for item in file.imports.iter().flat_map(|import| &import.items) {
            if let Form::Renamed(name) = &item.form {
                definitions.entry(name).or_default().push((id, vec![&item.name]));
            }
        }
    }
    let mut seen = FxHashSet::default();
    while let Some(name) = names.pop() {
        for (file, needs) in seen.insert(name).then(|| definitions.get(name)).flatten().into_iter().flatten()
        {
            holders.push(*file);
            names.extend(needs);
        }
    }
    Followed { names: seen, holders }
}
