//! The jobs that link a loaded project. Their reply is one expansion for each entry.

use serde::Deserialize;

use crate::check::{Terms, check_all};
use crate::expand::{ENTRIES_PER_THREAD, link, link_all};
use crate::load::Project;
use crate::parallel;
use crate::protocol::transfer::Transfer;
use crate::schema::{SchemaFiles, combine};
use crate::typegen::{self, declare};

#[derive(Deserialize, Default)]
#[serde(rename_all = "camelCase")]
pub enum Linking {
    #[default]
    Expand,
    /// Adds the lints about imports.
    Check,
    /// Adds TypeScript declarations.
    Types(typegen::Options),
}

/// For `Check` and `Types`, the first `Settings::schema_parts` entries are combined, and warnings stay warnings even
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

    let mut documents = match job {
        Linking::Check => check_all(&project, &Terms { is_strict, ..Terms::default() }),
        _ => link_all(&project),
    };
    schema_files.pass_over(&project, &mut documents);
    if let Linking::Types(options) = job {
        declare(&project, options, &mut parts, &mut documents);
    }
    parts.append(&mut documents);
    Transfer::new(project, &parts)
}
