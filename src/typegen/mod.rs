//! TypeScript declarations for linked documents. For each entry: validation and `gaps` find what has no type, `infer` works
//! out the shape of each result, and `write` makes the text. Nothing here recurses along spreads.

mod collect;
mod comment;
mod document;
mod gaps;
mod guards;
mod infer;
mod questions;
mod shape;
mod write;

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;
use serde::Deserialize;

use crate::diagnostic::{Code, Diagnostic, Fault};
use crate::link::{Failure, Linked};
use crate::load::Project;
use crate::parallel;
use crate::schema::model::Schema;
use crate::syntax::Kind;
use crate::validate::{self, Finding, Places, Rule, Terms, Validation, did_you_mean};
use document::Document;
use infer::Inference;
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
    pub validation: validate::Options,
}

/// Gives each document its `declarations` or its errors. Any other fault of validation is a warning. `parts` have been
/// combined, and if one has an error, no document gets any of these.
pub fn declare(project: &Project, options: &Options, parts: &mut [Linked], documents: &mut [Linked]) {
    documents.iter_mut().for_each(regrade_warnings);
    if parts.is_empty() || parts.iter().any(|part| !part.errors.is_empty()) {
        return;
    }
    let schema = Schema::of(project, &parts[0]);
    let errors = unknown_scalars(project, options, &parts[0], &schema);
    if !errors.is_empty() {
        return parts[0].errors.extend(errors.into_iter().map(Failure::Diagnostic));
    }
    let terms = Terms {
        allows_unknown_directives: true,
        ..Terms::new(&options.validation, project.settings.dialect)
    };
    let validation = Validation::new(project, &schema, &terms, documents);
    let places = Places::new(project, &parts[0], documents);
    let has_broken_inputs = gaps::has_broken_inputs(&schema);
    let jobs = Vec::from_iter(documents.iter().zip(&options.scalars).enumerate());
    let results = parallel::map(&jobs, ENTRIES_PER_THREAD, |&(entry, (linked, scalars))| {
        let definitions = linked.outputs.iter().map(|output| output.node(project));
        let document = Document::new(definitions, linked.own_executables as usize);
        (linked.entry.is_some() && linked.errors.is_empty()).then(|| {
            let mut errors = Vec::from_iter(validation.untypable(entry).cloned());
            errors.extend(gaps::undefined_spreads(project, &document));
            errors.extend(
                has_broken_inputs.then(|| gaps::broken_inputs(&schema, &document)).into_iter().flatten(),
            );
            let text = if errors.is_empty() {
                declarations(&schema, &document, options.typename, scalars)
            } else {
                Err(errors)
            };
            text.map_err(|errors| Vec::from_iter(errors.iter().map(|error| places.diagnose(error))))
        })
    });
    let errors = results.iter().flatten().filter_map(|result| result.as_ref().err()).flatten();
    let rivals = FxHashSet::from_iter(errors.filter_map(rivals_in));
    let typable = validation.findings.iter().filter(|(_, finding)| !finding.is_untypable);
    let mut warnings = Vec::from_iter(typable.map(|(entry, finding)| (*entry, places.diagnose(finding))));
    // One key for two fields is an error already.
    let merging = Some(Rule::OverlappingFieldsCanBeMerged.name());
    warnings.retain(|(_, it)| it.rule != merging || rivals_in(it).is_none_or(|pair| !rivals.contains(&pair)));
    warnings.into_iter().for_each(|(entry, warning)| documents[entry].warnings.push(warning));
    for (linked, result) in documents.iter_mut().zip(results) {
        match result {
            Some(Ok(text)) => linked.declarations = Some(text),
            Some(Err(errors)) => linked.errors.extend(errors.into_iter().map(Failure::Diagnostic)),
            None => {}
        }
    }
}

/// The last two places of a fault, in order. For a conflict, they are the fields that differ.
fn rivals_in(diagnostic: &Diagnostic) -> Option<[(String, u32, u32); 2]> {
    let Diagnostic { file, line, column, related, .. } = diagnostic;
    let related = related.iter().rev().map(|it| (it.file.clone(), it.line, it.column));
    let mut places = related.chain([(file.clone(), *line, *column)]);
    let mut pair = [places.next()?, places.next()?];
    pair.sort();
    Some(pair)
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
    schema: &'a Schema<'a>,
    document: &'a Document<'a>,
    adds_typename: bool,
    scalars: &Scalars,
) -> Result<String, Vec<Finding<'a>>> {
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
