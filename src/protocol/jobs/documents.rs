//! The jobs that work on single documents: `parse`, and the parts of graphql-import-macro's interface.

use std::sync::Arc;

use serde::Serialize;

use super::{CallError, wrong_inputs};
use crate::diagnostic::{Code, Diagnostic, Fault};
use crate::expand::unexpanded;
use crate::fs::FileSystem;
use crate::load::decode::Text;
use crate::load::{self, Input, Loader, Project};
use crate::protocol::transfer::Transfer;
use crate::settings::{Content, Settings};
use crate::syntax::import_line::{Import, read_item};
use crate::syntax::{self, Dialect, ParseOptions, Parsed, Tree};

/// The tree of plain GraphQL.
pub fn parse(Text { text, damage }: Text, name: &str, dialect: Dialect) -> Result<Tree, Box<Diagnostic>> {
    let options =
        ParseOptions { dialect, lone_surrogate: damage.first().copied(), ..ParseOptions::default() };
    let Parsed { tree, error, .. } = syntax::parse(text, options);
    match error {
        Some(error) => Err(Diagnostic::in_text(Fault::from_syntax(error), name, &tree.source)),
        None => Ok(tree),
    }
}

pub fn read_import(fs: Arc<dyn FileSystem>, settings: Settings, from: &str, written: &str) -> Transfer {
    let project = Loader::one_import(fs, settings, from, written);
    let linked = unexpanded(&project, from);
    Transfer::new(project, &[linked])
}

/// A project in which the first document imports the given names from each of the others.
pub fn join(settings: Settings, inputs: Vec<Input>, names: &[Vec<String>]) -> Result<Project, CallError> {
    let detach = |input| {
        let Input::Document(document) = input else { return Err(wrong_inputs()) };
        let mut file = document.into_detached_file(settings.limits.nesting);
        file.imports.clear();
        file.faults.retain(|(_, fault)| fault.code != Code::BadImport);
        Ok(file)
    };
    let mut files = inputs.into_iter().map(detach).collect::<Result<Vec<_>, _>>()?;
    let (entry, imported) = files.split_first_mut().ok_or_else(wrong_inputs)?;
    for (file, names) in imported.iter().zip(names) {
        // What cannot be a name matches nothing, as in graphql-import-macro.
        let items = names.iter().filter_map(|name| read_item(name)).collect();
        entry.imports.push(Import::new(0..0, file.name().to_owned(), Some(items)));
    }
    Ok(Project::from_files(settings, files))
}

#[derive(Serialize)]
pub struct ImportLine {
    from: String,
    imports: Vec<String>,
}

/// Of a text only the comments are read, so it need not parse.
pub fn list_imports(
    settings: &Settings,
    input: Input,
) -> Result<Result<Vec<ImportLine>, Box<Diagnostic>>, CallError> {
    let listed = match input {
        Input::Path(_) => return Err(wrong_inputs()),
        Input::Text { path, text } => {
            load::list_imports(&text.text).map_err(|fault| Diagnostic::in_text(fault, &path, &text.text))
        }
        Input::Document(document) => {
            let file = document.into_detached_file(settings.limits.nesting);
            let refusal = file.refuse_types().filter(|_| settings.content == Content::Executable);
            match refusal.or_else(|| file.faults.first().cloned()) {
                Some(fault) => Err(Diagnostic::in_text(fault, file.name(), &file.tree.source)),
                None => Ok(file.imports),
            }
        }
    };
    let describe = |import: Import| {
        let names = import.items.iter().map(ToString::to_string);
        let imports = if import.is_bare() { vec!["*".to_owned()] } else { names.collect() };
        ImportLine { from: import.path, imports }
    };
    Ok(listed.map(|imports| imports.into_iter().map(describe).collect()))
}
