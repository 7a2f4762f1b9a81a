//! The result of linking one entry.

use super::output::Output;
use super::report::Failure;
use crate::diagnostic::Diagnostic;
use crate::load::FileId;

#[derive(Default)]
pub struct Linked {
    pub entry: Option<FileId>,
    /// Empty if there is an error.
    pub outputs: Vec<Output>,
    /// How many of the leading operations and fragments are written in the entry.
    pub own_executables: u32,
    pub dependencies: Vec<FileId>,
    /// Where the files of its imports were looked for in vain.
    pub missing: Vec<String>,
    pub errors: Vec<Failure>,
    pub warnings: Vec<Diagnostic>,
    /// TypeScript for the entry, which `typegen::declare` adds. It is empty if its file holds it already.
    pub declarations: Option<String>,
}
