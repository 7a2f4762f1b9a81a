//! Finds what a generated file names and TypeScript would not find. With `skipLibCheck` it takes such a thing for
//! `any`, and says nothing.

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use super::write::is_keyword;
use crate::diagnostic::{Code, Diagnostic, Fault};
use crate::fs::paths::NATIVE;
use crate::load::Finder;
use crate::pluck::typescript::{exports, globals, references};
use crate::pluck::{Stack, map_with_stack};
use crate::validate::did_you_mean;

/// The globals that scalars are usually mapped to. They need no search.
const WELL_KNOWN: &str = "Array ArrayBuffer BigInt Blob Boolean Date Exclude Extract File Lowercase Map NonNullable \
    Number Object Omit Partial Pick Promise PropertyKey Readonly ReadonlyArray Record RegExp Required Set String URL \
    Uint8Array Uppercase globalThis undefined";

/// A file that is about to be generated, which stands for all in its part of the project.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Referrer {
    file: String,
    needs_graphql: bool,
    /// Each scalar with one of its types, as that file has it.
    types: Vec<(String, String)>,
}

#[derive(Serialize, Default)]
#[serde(rename_all = "camelCase")]
pub struct Unresolved {
    /// Each scalar whose type does not parse, with the reason.
    unparsed: Vec<(String, String)>,
    warnings: Vec<Diagnostic>,
    /// Whether a file that declares globals could answer one of the warnings.
    seeks_globals: bool,
}

/// A warning, and the global that would answer it.
type Lack = (Fault, Option<String>);

/// `declaring` are the files to look in for globals. Gives `None` if no thread can be started.
pub fn check(finder: &Finder, referrers: &[Referrer], declaring: &[&str]) -> Option<Unresolved> {
    let mut unresolved = Unresolved::default();
    let mut lacks = Vec::new();
    for Referrer { file, needs_graphql, types } in referrers {
        let folder = NATIVE.folder_of(file);
        if *needs_graphql && finder.typescript_module(folder, "graphql").is_none() {
            let what =
                "The package \"graphql\" cannot be found from this folder, so every document here is any.";
            let cure = "Add graphql to the dependencies of the package that holds this file, and install it.";
            lacks.push((file, (Fault::new(Code::NotFound, what, cure), None)));
        }
        let found = on_stack(types, |stack, (scalar, text)| lacks_of(finder, stack, folder, scalar, text))?;
        for ((scalar, _), found) in types.iter().zip(found) {
            match found {
                Ok(found) => lacks.extend(found.into_iter().map(|lack| (file, lack))),
                Err(reason) => unresolved.unparsed.push((scalar.clone(), reason)),
            }
        }
    }
    let sought = FxHashSet::from_iter(lacks.iter().filter_map(|(_, (_, global))| global.as_deref()));
    let declared = on_stack(declaring, |stack, path| {
        let code = finder.store.read_text(path).map(|read| read.text).unwrap_or_default();
        let is_mentioned = sought.iter().any(|name| code.contains(name.trim_matches('"')));
        if is_mentioned { globals(stack, path, &code) } else { Vec::new() }
    })?;
    let declared = FxHashSet::from_iter(declared.into_iter().flatten());
    let mut told = FxHashSet::default();
    for (file, (fault, global)) in lacks {
        // Whether a module is found depends on the folder. The other faults are the same in each.
        let is_new = fault.code == Code::NotFound || told.insert(fault.what.clone());
        if is_new && global.as_ref().is_none_or(|name| !declared.contains(name)) {
            unresolved.seeks_globals |= global.is_some();
            unresolved.warnings.push(Diagnostic::without_text(&fault, file));
        }
    }
    Some(unresolved)
}

/// Most runs have nothing to parse, and start no thread.
fn on_stack<T: Sync, R: Send>(items: &[T], work: impl Fn(Stack, &T) -> R + Sync) -> Option<Vec<R>> {
    if items.is_empty() { Some(Vec::new()) } else { map_with_stack(items, work) }
}

fn lacks_of(
    finder: &Finder,
    stack: Stack,
    folder: &str,
    scalar: &str,
    text: &str,
) -> Result<Vec<Lack>, String> {
    let found = references(stack, text)?;
    let fault = |code, reason: String, cure: String| {
        Fault::new(code, format!("The scalar \"{scalar}\" would be any: {reason}."), cure)
    };
    let is_unknown = |name: &String| !WELL_KNOWN.split(' ').any(|known| known == name);
    let unknown = Vec::from_iter(found.globals.into_iter().filter(is_unknown));
    if let Some(word) = unknown.iter().find(|name| is_keyword(name)) {
        return Err(format!("\"{word}\" is a reserved word"));
    }
    let mut lacks = Vec::from_iter(unknown.into_iter().map(|name| {
        let cure = format!(
            "{}Map it to the module that exports the type, as in {scalar}=./src/scalars#{name}. \
            For a global that a package declares, write globalThis.{name}.",
            did_you_mean(&name, ["string", "number", "boolean", "unknown", "Date"].into_iter())
        );
        (fault(Code::Undefined, format!("nothing declares the global type \"{name}\""), cure), Some(name))
    }));
    for (module, name) in found.imports {
        let Some(path) = finder.typescript_module(folder, &module) else {
            let reason = format!("no types of the module \"{module}\" can be found from this folder");
            let cure = "Correct the name, or install the package and its types.".to_owned();
            lacks.push((fault(Code::NotFound, reason, cure), Some(format!("\"{module}\""))));
            continue;
        };
        let exported = finder.store.read_text(&path).ok().and_then(|code| exports(stack, &path, &code.text));
        if let (Some(name), Some(exported)) = (name, exported)
            && !exported.contains(&name)
        {
            let near = did_you_mean(&name, exported.iter().map(String::as_str));
            let reason = format!("the module \"{module}\" does not export \"{name}\"");
            lacks.push((
                fault(Code::UnknownName, reason, near + "Correct the name, or export the type."),
                None,
            ));
        }
    }
    Ok(lacks)
}
