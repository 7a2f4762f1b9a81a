//! Who imports what, as plain data. Nothing is linked.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};
use serde::Serialize;

use super::project::{FileId, LoadedFile, Project, Target};
use crate::diagnostic::{Code, Diagnostic, Fault};

#[derive(Serialize)]
pub struct ImportGraph<'p> {
    files: Vec<FileNode<'p>>,
    /// The index in `files` of each entry that could be read.
    entries: Vec<usize>,
    errors: Vec<Diagnostic>,
}

#[derive(Serialize)]
struct FileNode<'p> {
    path: &'p str,
    imports: Vec<ImportEdge<'p>>,
}

#[derive(Serialize)]
struct ImportEdge<'p> {
    written: &'p str,
    /// Empty if the import failed. Only a glob has several.
    targets: Vec<usize>,
    /// Where a new file would change the target.
    missing: &'p [String],
}

impl<'p> ImportGraph<'p> {
    pub fn new(project: &'p Project) -> Self {
        let mut graph = Self { files: Vec::new(), entries: Vec::new(), errors: Vec::new() };
        let mut indices = FxHashMap::default();
        let mut index_of = |files: &mut Vec<FileNode<'p>>, id: FileId| {
            let path = project.files[id].file.path.as_str();
            *indices.entry(path).or_insert_with(|| {
                files.push(FileNode { path, imports: Vec::new() });
                files.len() - 1
            })
        };
        let mut queue = VecDeque::new();
        for edge in &project.entries {
            if let Target::Failed(fault) = &edge.target {
                graph
                    .errors
                    .push(Diagnostic::without_text(fault, edge.missing.last().map_or("", String::as_str)));
            }
            graph.entries.extend(edge.target.files().map(|id| index_of(&mut graph.files, id)));
            queue.extend(edge.target.files());
        }
        // The copies of a file, where entries disagree on its imports, are one node with the imports of all.
        let mut seen = FxHashSet::default();
        while let Some(id) = std::iter::from_fn(|| queue.pop_front()).find(|id| seen.insert(*id)) {
            let (loaded, node) = (&project.files[id], index_of(&mut graph.files, id));
            for (import, edge) in loaded.file.imports.iter().zip(&loaded.edges) {
                let targets = edge.target.files().map(|id| index_of(&mut graph.files, id)).collect();
                graph.files[node].imports.push(ImportEdge {
                    written: &import.path,
                    targets,
                    missing: &edge.missing,
                });
                queue.extend(edge.target.files());
            }
            graph.errors.extend(errors_of(loaded));
        }
        graph
    }
}

fn errors_of(LoadedFile { file, edges, .. }: &LoadedFile) -> Vec<Diagnostic> {
    let too_many = Fault::new(Code::Limit, "This import is past the limit on files.", "Import less.");
    let failed = file.imports.iter().zip(edges).filter_map(|(import, edge)| match &edge.target {
        Target::Failed(fault) => Some((import.at, &**fault)),
        Target::Pending => Some((import.at, &too_many)),
        Target::File(_) | Target::Files(..) | Target::Thrown(_) => None,
    });
    let faults = file.faults.iter().map(|(at, fault)| (*at, fault)).chain(failed);
    faults.map(|(at, fault)| Diagnostic::new(fault, &file.place(at), None)).collect()
}
