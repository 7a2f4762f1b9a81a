//! Who imports what, as plain data. Nothing is linked.

use serde::Serialize;

use super::project::{Edge, FileId, Project, Target};
use crate::diagnostic::{Code, Diagnostic, Fault};

#[derive(Serialize)]
pub struct ImportGraph<'p> {
    files: Vec<FileNode<'p>>,
    /// For each entry, its index in `files`, unless it could not be read.
    entries: Vec<Option<FileId>>,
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
    target: Option<FileId>,
    /// Where a new file would change the target.
    missing: &'p [String],
}

fn file_of(edge: &Edge) -> Option<FileId> {
    if let Target::File(id) = edge.target { Some(id) } else { None }
}

impl<'p> ImportGraph<'p> {
    pub fn new(project: &'p Project) -> Self {
        let mut errors = Vec::new();
        for edge in &project.entries {
            if let Target::Failed(fault) = &edge.target {
                errors.push(Diagnostic::without_text(fault, edge.missing.last().map_or("", String::as_str)));
            }
        }
        let too_many = Fault::new(Code::Limit, "This import is past the limit on files.", "Import less.");
        let mut files = Vec::with_capacity(project.files.len());
        for loaded in &project.files {
            let file = &loaded.file;
            let mut faults = Vec::from_iter(file.faults.iter().map(|(at, fault)| (*at, fault)));
            let mut imports = Vec::with_capacity(file.imports.len());
            for (import, edge) in file.imports.iter().zip(&loaded.edges) {
                match &edge.target {
                    Target::Failed(fault) => faults.push((import.at, fault)),
                    Target::Pending => faults.push((import.at, &too_many)),
                    Target::File(_) | Target::Thrown(_) => {}
                }
                imports.push(ImportEdge {
                    written: &import.path,
                    target: file_of(edge),
                    missing: &edge.missing,
                });
            }
            errors
                .extend(faults.into_iter().map(|(at, fault)| Diagnostic::new(fault, &file.place(at), None)));
            files.push(FileNode { path: &file.path, imports });
        }
        Self { files, entries: project.entries.iter().map(file_of).collect(), errors }
    }
}
