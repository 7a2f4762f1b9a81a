//! The lints and the fixes, on projects in memory.

mod fixes;
mod globs;
mod lints;

use super::{Terms, check_all};
use crate::diagnostic::Diagnostic;
use crate::expand::tests::{FOLDER, describe, diagnostics, fragment, load};
use crate::settings::Settings;

/// What `check` finds in all files, each once.
fn check(files: &[(impl AsRef<str>, impl AsRef<str>)]) -> Vec<Diagnostic> {
    let all = check_all(&load(Settings::default(), files), &Terms::default());
    let mut found = Vec::from_iter(all.iter().flat_map(diagnostics).cloned());
    found.sort_by_key(describe);
    found.dedup_by_key(|diagnostic| describe(diagnostic));
    found
}
