//! TypeScript for linked documents. For each entry: validation and `gaps` find what has no type, `infer` works out the
//! shape of each result, and `write` makes the text. Nothing here recurses along spreads.

mod collect;
mod comment;
mod document;
mod gaps;
mod guards;
mod infer;
mod options;
mod questions;
pub mod references;
mod scalars;
mod shape;
mod typing;
mod write;

use serde::Serialize;

pub use options::{Declaration, Mapping, ModuleOptions, Options, Scalars, Target};
pub use write::Module;

use crate::diagnostic::{Code, Diagnostic};
use crate::link::{Failure, Linked};
use crate::load::Project;
use crate::schema::model::Schema;
use crate::validate::{Finding, Places, Terms, Validation};
use typing::Typing;

type Outcome<'a, T> = Result<T, Box<Finding<'a>>>;

/// What a call makes besides the declarations of its documents.
#[derive(Serialize, Default)]
pub struct Generated {
    /// The text of each schema file that a declaration imports.
    pub shared: Vec<Option<String>>,
    /// Absent if any document has an error.
    pub module: Option<Module>,
    /// About the mappings of scalars.
    pub warnings: Vec<Diagnostic>,
}

/// Gives each document its `declarations` or its errors. Any other fault of validation is a warning. `parts` have been
/// combined, and if one has an error, no document gets any of these.
pub fn declare(
    project: &Project,
    options: &Options,
    parts: &mut [Linked],
    documents: &mut [Linked],
) -> Generated {
    documents.iter_mut().for_each(regrade_warnings);
    let mut generated = Generated::default();
    if parts.is_empty() || parts.iter().any(|part| !part.errors.is_empty()) {
        return generated;
    }
    let schema = Schema::of(project, &parts[0]);
    let places = Places::new(project, &parts[0], documents);
    if let Some(mapped) = options.target.scalars() {
        let file = parts[0].entry.map_or("", |id| project.files[id].file.name());
        let unknown = scalars::unknown(&schema, mapped);
        generated.warnings.extend(unknown.iter().map(|fault| Diagnostic::without_text(fault, file)));
        let unmapped = if options.strict_scalars { scalars::unmapped(&schema, mapped) } else { Vec::new() };
        let errors = Vec::from_iter(unmapped.iter().map(|it| Failure::Diagnostic(places.diagnose(it))));
        if !errors.is_empty() {
            parts[0].errors = errors;
            return generated;
        }
    }
    let terms = Terms {
        allows_unknown_directives: true,
        ..Terms::new(&options.validation, project.settings.dialect)
    };
    let validation = Validation::new(project, &schema, &terms, documents);
    let typing = Typing {
        project,
        schema: &schema,
        documents,
        validation: &validation,
        places: &places,
        adds_typename: options.typename,
        has_broken_inputs: gaps::has_broken_inputs(&schema),
    };
    let (results, errors) = match &options.target {
        Target::Declarations { documents, shared } => {
            (typing.declarations(documents, shared, &mut generated), Vec::new())
        }
        Target::Module(options) => typing.module(options, &mut generated),
    };
    let warnings = typing.warnings(&results);

    parts[0].errors.extend(errors.into_iter().map(Failure::Diagnostic));
    warnings.into_iter().for_each(|(entry, warning)| documents[entry].warnings.push(warning));
    for (linked, result) in documents.iter_mut().zip(results) {
        match result {
            Ok(text) => linked.declarations = text,
            Err(errors) => linked.errors.extend(errors.into_iter().map(Failure::Diagnostic)),
        }
    }
    generated
}

/// A loop of spreads has no type. An undefined name is an error of its own if a type depends on it.
fn regrade_warnings(linked: &mut Linked) {
    linked.warnings.retain(|warning| warning.code != Code::Undefined);
    let loops = linked.warnings.extract_if(.., |warning| warning.code == Code::SpreadCycle);
    linked.errors.extend(loops.map(Failure::Diagnostic));
}
