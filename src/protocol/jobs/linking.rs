//! The jobs that link a loaded project. Their reply is one expansion for each entry.

use serde::Deserialize;

use crate::check::{Terms, check_all};
use crate::expand::{ENTRIES_PER_THREAD, link, link_all};
use crate::load::Project;
use crate::parallel;
use crate::protocol::transfer::Transfer;
use crate::schema::{SchemaFiles, combine};
use crate::typegen::{self, declare};
use crate::validate;

#[derive(Deserialize, Default)]
#[serde(rename_all = "camelCase")]
pub enum Linking {
    #[default]
    Expand,
    /// Adds the faults of each operation, as Apollo Client sends it or else `verbatim`.
    Validate { validation: validate::Options, verbatim: bool },
    /// Adds the lints about imports and, if there is a schema, the faults of each operation and fragment.
    Check(validate::Options),
    /// Adds TypeScript declarations, or one module for all.
    Types(typegen::Options),
}

/// For all but `Expand`, the first `Settings::schema_parts` entries are combined, and warnings stay warnings even
/// with `strict`, so that they hide no other fault.
pub fn link_project(mut project: Project, job: &Linking) -> Transfer {
    if matches!(job, Linking::Expand) {
        let linked = link_all(&project);
        return Transfer::new(project, &linked);
    }
    let is_strict = std::mem::take(&mut project.settings.strict);
    let count = project.settings.schema_parts.min(project.entries.len());
    let mut parts =
        parallel::map(&Vec::from_iter(0..count), ENTRIES_PER_THREAD, |part| link(&project, *part));
    project.entries.drain(..count);
    let schema_files = SchemaFiles::new(&project, &parts);
    combine(&mut project, &mut parts);
    project.index_globs();

    let mut documents = match job {
        Linking::Check(_) => check_all(&project, &Terms { is_strict, ..Terms::default() }),
        _ => link_all(&project),
    };
    schema_files.pass_over(&project, &mut documents);
    let terms = |options| validate::Terms::new(options, project.settings.dialect);
    let mut generated = None;
    match job {
        Linking::Expand => {}
        Linking::Validate { validation, verbatim } => {
            let terms = validate::Terms {
                is_verbatim: *verbatim,
                skips_unreached_fragments: true,
                ..terms(validation)
            };
            validate::report(&project, &terms, &mut parts, &mut documents);
        }
        Linking::Check(options) => validate::report(&project, &terms(options), &mut parts, &mut documents),
        Linking::Types(options) => generated = Some(declare(&project, options, &mut parts, &mut documents)),
    }
    // JavaScript has no use for the schema itself.
    parts.iter_mut().for_each(|part| part.outputs.clear());
    parts.append(&mut documents);
    Transfer::with_types(project, &parts, generated.as_ref())
}
