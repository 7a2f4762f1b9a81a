//! What the binding's functions do, in plain Rust.

use serde_json::{Value, json};

use crate::diagnostic::{Code, Diagnostic, Fault, Lines};
use crate::graph::decode::Text;
use crate::graph::{self, ForeignDocument, Input, Loader, Project};
use crate::link::{link_all, unexpanded};
use crate::settings::{Content, Settings};
use crate::syntax::import_line::{Import, read_item};
use crate::syntax::{self, Dialect, ParseOptions, Parsed, Tree};
use crate::transfer::Transfer;

pub(crate) fn diagnose((at, fault): (u32, Fault), name: &str, text: &str) -> Diagnostic {
    Diagnostic::new(&fault, &Lines::new(text).place(name, text, at), None)
}

/// The tree of plain GraphQL.
pub fn parse(Text { text, damage }: Text, name: &str, dialect: Dialect) -> Result<Tree, Box<Diagnostic>> {
    let options =
        ParseOptions { dialect, lone_surrogate: damage.first().copied(), ..ParseOptions::default() };
    let Parsed { tree, error, .. } = syntax::parse(text, options);
    match error {
        Some(error) => Err(Box::new(diagnose(Fault::from_syntax(error), name, &tree.source))),
        None => Ok(tree),
    }
}

/// The text of an expansion, from the source of each of its definitions.
pub fn print(sources: Vec<String>) -> String {
    let options = ParseOptions { nesting: syntax::MAX_NESTING, ..ParseOptions::default() };
    Vec::from_iter(
        sources.into_iter().map(|source| syntax::print(syntax::parse(source, options).tree.root())),
    )
    .join("\n\n")
}

/// Finishes loading by the default rules, and links every entry.
pub fn expand(loader: Loader) -> Transfer {
    let project = loader.finish();
    let mut linked = link_all(&project);
    if let Some(task) = &project.settings.types {
        crate::types::declare(&project, task, &mut linked);
    }
    Transfer::new(&project, &linked)
}

pub fn read_import(settings: Settings, from: &str, written: &str) -> Transfer {
    let project = Project::from_import(settings, from, written);
    Transfer::new(&project, &[unexpanded(&project, from)])
}

/// Links `entry` to documents that are already expanded, taking the given names from each.
pub fn link_documents(
    settings: Settings,
    entry: ForeignDocument,
    imported: Vec<(ForeignDocument, Vec<String>)>,
) -> Transfer {
    let detach = |document: ForeignDocument| {
        let mut file = document.into_detached_file(settings.limits.nesting);
        file.imports.clear();
        file.faults.retain(|(_, fault)| fault.code != Code::BadImport);
        file
    };
    let mut entry = detach(entry);
    let mut files = Vec::new();
    for (document, names) in imported {
        let file = detach(document);
        // What cannot be a name matches nothing, as in graphql-import-macro.
        let items = names.iter().filter_map(|name| read_item(name)).collect();
        entry.imports.push(Import::new(0..0, file.name().to_owned(), Some(items)));
        files.push(file);
    }
    let project = Project::from_files(settings, entry, files);
    Transfer::new(&project, &link_all(&project))
}

/// `{ imports }` or `{ error }`. Of a text only the comments are read, so it need not parse.
pub fn list_imports(settings: &Settings, input: Input) -> Value {
    let listed = match input {
        Input::Path(_) => unreachable!("only texts and documents are listed"),
        Input::Text { path, text } => {
            graph::list_imports(&text.text).map_err(|fault| diagnose(fault, &path, &text.text))
        }
        Input::Document(document) => {
            let file = document.into_detached_file(settings.limits.nesting);
            let refusal = file.refuse_types().filter(|_| settings.content == Content::Executable);
            match refusal.or_else(|| file.faults.first().cloned()) {
                Some(fault) => Err(diagnose(fault, file.name(), &file.tree.source)),
                None => Ok(file.imports),
            }
        }
    };
    let describe = |import: &Import| {
        let names = if import.is_bare() {
            vec!["*".to_owned()]
        } else {
            import.items.iter().map(ToString::to_string).collect()
        };
        json!({ "from": import.path, "imports": names })
    };
    match listed {
        Ok(imports) => json!({ "imports": Vec::from_iter(imports.iter().map(describe)) }),
        Err(error) => json!({ "error": error }),
    }
}
