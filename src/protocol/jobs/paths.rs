//! The jobs that answer a question about paths, and link nothing.

use serde::Serialize;

use super::CallError;
use super::toolkit::no_thread;
use crate::diagnostic::Diagnostic;
use crate::fs::Inputs;
use crate::load::{Finder, Input, Project};
use crate::typegen::references::{self, Referrer, Unresolved};

#[derive(Serialize)]
pub struct Resolution {
    /// Empty if the path leads nowhere. Only a glob has several.
    files: Vec<String>,
    inputs: Inputs,
}

/// For a project of `Loader::one_import`.
pub fn resolution(mut project: Project) -> Resolution {
    let files = Vec::from_iter(project.entry_files().map(|id| project.files[id].file.path.clone()));
    let mut inputs = project.inputs.take().unwrap_or_default();
    inputs.files.extend(files.iter().cloned());
    Resolution { files, inputs }
}

#[derive(Serialize, Default)]
pub struct ArbitraryExtensions {
    /// For each file, whether its tsconfig sets `allowArbitraryExtensions`, or `None` if that cannot be read.
    allowed: Vec<Option<bool>>,
    errors: Vec<Diagnostic>,
    warnings: Vec<Diagnostic>,
    inputs: Inputs,
}

/// A fault of a tsconfig is told once, however many files it governs.
pub fn arbitrary_extensions(finder: &Finder, paths: &[String]) -> ArbitraryExtensions {
    let mut reply = ArbitraryExtensions::default();
    let add = |list: &mut Vec<Diagnostic>, new: &Diagnostic| {
        list.extend(list.iter().all(|known| !known.stands_with(new)).then(|| new.clone()));
    };
    for path in paths {
        let verdict = finder.allows_arbitrary_extensions(&finder.store.absolute(path));
        match &verdict {
            Ok((_, Some(warning))) => add(&mut reply.warnings, warning),
            Ok((_, None)) => {}
            Err(error) => add(&mut reply.errors, error),
        }
        reply.allowed.push(verdict.ok().map(|(is_allowed, _)| is_allowed));
    }
    ArbitraryExtensions { inputs: finder.store.fs.take_inputs().unwrap_or_default(), ..reply }
}

pub fn check_references(
    finder: &Finder,
    referrers: &[Referrer],
    inputs: &[Input],
) -> Result<Unresolved, CallError> {
    let paths =
        inputs.iter().filter_map(|input| if let Input::Path(path) = input { Some(&**path) } else { None });
    references::check(finder, referrers, &Vec::from_iter(paths)).ok_or_else(no_thread)
}
