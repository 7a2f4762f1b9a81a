//! The linker on projects in memory. Files are named without folder and extension, and the first is the entry.

mod names;
mod order;
mod routes;

use std::sync::Arc;

use super::{Failure, Linked, link};
use crate::diagnostic::Diagnostic;
use crate::fs::Memory;
use crate::fs::paths::NATIVE;
use crate::load::{Input, Loader, Project};
use crate::settings::Settings;
use crate::syntax::print;

pub const FOLDER: &str = if cfg!(windows) { r"C:\app" } else { "/app" };

/// Every file is an entry. A name with a dot keeps its extension, and is no entry.
pub fn load(settings: Settings, files: &[(impl AsRef<str>, impl AsRef<str>)]) -> Project {
    let (mut memory, mut entries) = (Memory::default(), Vec::new());
    for (name, text) in files {
        let is_entry = !name.as_ref().contains('.');
        let path = NATIVE.resolve(FOLDER, name.as_ref()) + if is_entry { ".graphql" } else { "" };
        memory = memory.file(&path, text.as_ref());
        entries.extend(is_entry.then_some(Input::Path(path)));
    }
    Loader::new(Arc::new(memory), Settings { cwd: FOLDER.to_owned(), ..settings }, entries).finish()
}

/// A fragment that selects a field of its own name, so that a copy shows whose body it has.
pub fn fragment(name: &str, spreads: &str) -> String {
    let spreads: String = spreads.split_whitespace().map(|spread| format!(" ...{spread}")).collect();
    format!("fragment {name} on T {{ of{name}{spreads} }}\n")
}

struct Expansion {
    /// The names of the definitions, with spaces between them.
    names: String,
    /// On one line.
    text: String,
    problems: Vec<String>,
}

fn expand_with(settings: Settings, files: &[(impl AsRef<str>, impl AsRef<str>)]) -> Expansion {
    let project = load(settings, files);
    let linked = link(&project, 0);
    let nodes = || linked.outputs.iter().map(|output| output.node(&project));
    let text = Vec::from_iter(nodes().map(print)).join(" ");
    Expansion {
        names: Vec::from_iter(nodes().map(|node| node.name())).join(" "),
        text: Vec::from_iter(text.split_whitespace()).join(" "),
        problems: diagnostics(&linked).map(describe).collect(),
    }
}

fn expand(files: &[(impl AsRef<str>, impl AsRef<str>)]) -> Expansion {
    expand_with(Settings::default(), files)
}

pub fn diagnostics(linked: &Linked) -> impl Iterator<Item = &Diagnostic> {
    let errors = linked.errors.iter().map(|failure| match failure {
        Failure::Diagnostic(diagnostic) => diagnostic,
        other => panic!("{other:?}"),
    });
    errors.chain(&linked.warnings)
}

pub fn describe(Diagnostic { code, file, line, column, .. }: &Diagnostic) -> String {
    format!("{code:?} {}:{line}:{column}", NATIVE.name_of(file).trim_end_matches(".graphql"))
}
