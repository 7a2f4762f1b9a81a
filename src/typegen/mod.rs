//! TypeScript declarations for linked documents. For each entry: `validate` finds what has no type, `infer` works
//! out the shape of each result, and `write` makes the text. Nothing here recurses along spreads.

mod collect;
mod comment;
mod document;
mod finding;
mod guards;
mod infer;
mod questions;
mod shape;
mod validate;
mod write;

use std::collections::BTreeMap;

use serde::Deserialize;

use crate::diagnostic::{Code, Diagnostic, Fault};
use crate::link::{Failure, Linked};
use crate::load::Project;
use crate::parallel;
use crate::schema::model::Schema;
use crate::syntax::Kind;
use document::Document;
use finding::{Finding, did_you_mean};
use infer::Inference;
use validate::Validator;
use write::Typed;

const ENTRIES_PER_THREAD: usize = 16;

/// The TypeScript type of each mapped scalar.
pub type Scalars = BTreeMap<String, String>;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Options {
    /// Whether the client adds `__typename` to every object.
    pub typename: bool,
    /// One for each document, since a module's path is relative to the declaration.
    pub scalars: Vec<Scalars>,
}

/// Gives each document its `declarations` or its errors. `parts` have been combined, and if one has an error, no
/// document gets either.
pub fn declare(project: &Project, options: &Options, parts: &mut [Linked], documents: &mut [Linked]) {
    documents.iter_mut().for_each(regrade_warnings);
    if parts.is_empty() || parts.iter().any(|part| !part.errors.is_empty()) {
        return;
    }
    let outputs = || parts[0].outputs.iter();
    let schema = Schema::new(&Vec::from_iter(outputs().map(|output| output.node(project))));
    let errors = unknown_scalars(project, options, &parts[0], &schema);
    if !errors.is_empty() {
        return parts[0].errors.extend(errors.into_iter().map(Failure::Diagnostic));
    }
    let jobs = Vec::from_iter(documents.iter().zip(&options.scalars));
    let results = parallel::map(&jobs, ENTRIES_PER_THREAD, |(linked, scalars)| {
        let definitions = linked.outputs.iter().map(|output| output.node(project));
        let document = Document::new(definitions, linked.own_executables as usize);
        let diagnose =
            |finding: &Finding<'_>| finding.diagnose(project, linked.outputs.iter().chain(outputs()));
        (linked.entry.is_some() && linked.errors.is_empty()).then(|| {
            declarations(project, &schema, &document, options.typename, scalars)
                .map_err(|findings| Vec::from_iter(findings.iter().map(diagnose)))
        })
    });
    for (linked, result) in documents.iter_mut().zip(results) {
        match result {
            Some(Ok(text)) => linked.declarations = Some(text),
            Some(Err(errors)) => linked.errors.extend(errors.into_iter().map(Failure::Diagnostic)),
            None => {}
        }
    }
}

/// A loop of spreads has no type. An undefined name is an error of its own if a type depends on it.
fn regrade_warnings(linked: &mut Linked) {
    linked.warnings.retain(|warning| warning.code != Code::Undefined);
    let loops = linked.warnings.extract_if(.., |warning| warning.code == Code::SpreadCycle);
    linked.errors.extend(loops.map(Failure::Diagnostic));
}

fn unknown_scalars(
    project: &Project,
    options: &Options,
    first_part: &Linked,
    schema: &Schema<'_>,
) -> Vec<Diagnostic> {
    let known = || schema.types().filter(|each| each.kind == Kind::Scalar).map(|each| each.name);
    let mapped = options.scalars.iter().take(1).flat_map(Scalars::keys);
    Vec::from_iter(mapped.filter(|name| known().all(|each| each != *name)).map(|name| {
        let what = format!("\"{name}\" is mapped to a TypeScript type, but the schema has no such scalar.");
        let cure = format!("{}Correct the name, or drop the mapping.", did_you_mean(name, known()));
        let file = first_part.entry.map_or("", |id| project.files[id].file.name());
        Diagnostic::without_text(&Fault::new(Code::Validation, what, cure), file)
    }))
}

fn declarations<'a>(
    project: &'a Project,
    schema: &'a Schema<'a>,
    document: &'a Document<'a>,
    adds_typename: bool,
    scalars: &Scalars,
) -> Result<String, Vec<Finding<'a>>> {
    Validator::new(project, schema, document).validate()?;
    let operations = document.definitions.iter().filter(|node| node.kind() == Kind::Operation).count();
    let mut inference = Inference::new(schema, document, adds_typename);
    let mut typed = Vec::new();
    for (place, &definition) in document.definitions.iter().enumerate() {
        let is_own = place < document.own_count;
        let is_default = operations == 1 && definition.kind() == Kind::Operation;
        if is_own || is_default {
            let shape = inference.shape_of(definition).map_err(|finding| vec![*finding])?;
            typed.push(Typed { definition, shape, is_own, is_default });
        }
    }
    Ok(write::declarations(schema, &inference.shapes, &typed, scalars))
}
