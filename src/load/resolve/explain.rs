//! Why an import gave no GraphQL file, and what to do about it.

use std::ops::Range;
use std::sync::Arc;

use crate::diagnostic::{Code, Diagnostic, Fault};
use crate::fs::paths::{NATIVE, is_relative};
use crate::fs::{Kind, Miss, Observed, Role};
use crate::load::file::File;
use crate::syntax::import_line::has_graphql_extension;

const SCRIPT_ENDINGS: [&str; 8] = [".js", ".jsx", ".mjs", ".cjs", ".ts", ".tsx", ".mts", ".cts"];

pub const NO_SCRIPTS: &str = "Imports are expanded before any code runs, so they cannot read a script. \
    Move its GraphQL into a .graphql file, and import that file here and in the script.";

pub fn is_script(path: &str) -> bool {
    SCRIPT_ENDINGS.iter().any(|ending| path.ends_with(ending))
}

/// graphql-tag's loader turned an import into `require`, so people have imported scripts that export a document.
pub fn refuse_script(file: Arc<File>) -> Result<Arc<File>, Miss> {
    match file.faults.first() {
        Some((_, fault)) if is_script(&file.path) => {
            Err(Miss::refused(fault.code, format!("{} is a script, not GraphQL.", file.path), NO_SCRIPTS))
        }
        _ => Ok(file),
    }
}

/// What a search came across on its way.
#[derive(Default)]
pub struct Clues {
    pub missing: Vec<String>,
    pub missing_beside_link: Range<usize>,
    /// The folders that stood where a file was looked for.
    pub folders: Vec<String>,
    /// Why a package or a tsconfig that exists did not give the file.
    pub reason: Option<String>,
    pub warning: Option<Arc<Diagnostic>>,
    /// The first place that a tsconfig sent the path to.
    pub mapped: Option<String>,
}

impl Clues {
    pub fn explain(&self, fs: &Observed, written: &str) -> Fault {
        if let Some(folder) = self.folders.first() {
            return Miss::Folder.into_fault(folder);
        }
        let is_local = is_relative(written) || NATIVE.is_absolute(written);
        // A login or a query may hold a key, so neither the URL nor a path that was made of it is repeated.
        if written.contains("://") || (!is_local && written.contains('?')) {
            let cure = "An import never fetches a URL. Save the file and import that.";
            return Fault::new(
                Code::NotFound,
                "Cannot find a file for this import, which reads as a URL.",
                cure,
            );
        }
        let cure = match (&self.reason, self.missing.first()) {
            (Some(reason), _) => format!("{}.", reason.trim_end_matches('.')),
            (None, Some(first))
                if let Some(script) = script_at(fs, self.mapped.as_ref().unwrap_or(first)) =>
            {
                format!("There is only {script}. {NO_SCRIPTS}")
            }
            (None, Some(first)) if is_local => format!("There is no file at {first}. Check the path."),
            (None, Some(first))
                if let Some(mapped) = self.mapped.as_ref().filter(|mapped| *mapped != first) =>
            {
                format!(
                    "It is not at {first}, in a package, or at {mapped}, where a tsconfig sends it. Check the path."
                )
            }
            (None, first) => format!(
                "{} Check the path, install the package, or map the path with the alias or tsconfig option.",
                first.map_or("No package has it.".to_owned(), |first| format!(
                    "It is neither at {first} nor in a package."
                ))
            ),
        };
        Fault::new(Code::NotFound, format!("Cannot find \"{written}\"."), cure)
    }
}

/// The script that `require` would have taken for a path without an ending.
fn script_at(fs: &Observed, path: &str) -> Option<String> {
    let mut scripts = SCRIPT_ENDINGS
        .iter()
        .filter(|_| !has_graphql_extension(path))
        .map(|ending| format!("{path}{ending}"));
    scripts.find(|script| {
        fs.note(Role::Consulted, script);
        fs.followed_kind(script) == Some(Kind::File)
    })
}
