//! TypeScript declarations for linked documents. For each entry: `validate` finds what has no type, `infer` works
//! out the shape of each result, and `write` makes the text. Nothing here recurses along spreads.

mod collect;
mod comment;
mod document;
mod flaw;
mod guards;
mod infer;
mod requests;
mod schema;
mod shape;
mod validate;
mod write;

use rustc_hash::FxHashSet;

use crate::diagnostic::{Code, Diagnostic, Fault};
use crate::link::{Failure, Linked};
use crate::load::{FileId, Project};
use crate::parallel;
use crate::settings::{Scalars, TypesTask};
use crate::syntax::Kind;
use document::Document;
use flaw::{Flaw, did_you_mean};
use infer::Inference;
use schema::Schema;
use validate::Validator;
use write::Typed;

const ENTRIES_PER_THREAD: usize = 16;

/// Gives each document its `declarations` or its errors. If the schema has an error, no document gets either.
pub fn declare(project: &Project, task: &TypesTask, linked: &mut [Linked]) {
    linked.iter_mut().for_each(regrade_warnings);
    let (parts, documents) = linked.split_at_mut(linked.len().saturating_sub(task.scalars.len()));
    pass_over_schema_files(project, parts, documents);
    if parts.iter().any(|part| !part.errors.is_empty()) {
        return;
    }
    let outputs = || parts.iter().flat_map(|part| &part.outputs);
    let schema = Schema::new(&Vec::from_iter(outputs().map(|output| output.node(project))))
        .map_err(|flaws| Vec::from_iter(flaws.iter().map(|flaw| flaw.diagnose(project, outputs()))))
        .and_then(|schema| check_scalars(project, task, &parts[0], schema));
    let schema = match schema {
        Ok(schema) => schema,
        Err(errors) => return parts[0].errors.extend(errors.into_iter().map(Failure::Diagnostic)),
    };
    let jobs = Vec::from_iter(documents.iter().zip(&task.scalars));
    let results = parallel::map(&jobs, ENTRIES_PER_THREAD, |(linked, scalars)| {
        let definitions = linked.outputs.iter().map(|output| output.node(project));
        let document = Document::new(definitions, linked.own_executables as usize);
        let diagnose = |flaw: &Flaw<'_>| flaw.diagnose(project, linked.outputs.iter().chain(outputs()));
        (linked.entry.is_some() && linked.errors.is_empty()).then(|| {
            declarations(project, &schema, &document, task.typename, scalars)
                .map_err(|flaws| Vec::from_iter(flaws.iter().map(diagnose)))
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

/// A loop of spreads has no type. An undefined name may be in another part of the schema, and is an error if used.
fn regrade_warnings(linked: &mut Linked) {
    linked.warnings.retain(|warning| warning.code != Code::Undefined);
    let loops = linked.warnings.extract_if(.., |warning| warning.code == Code::SpreadCycle);
    linked.errors.extend(loops.map(Failure::Diagnostic));
}

/// A folder of documents often holds the schema too. Its files get no declarations, and their faults are told once.
fn pass_over_schema_files(project: &Project, parts: &[Linked], documents: &mut [Linked]) {
    let original = |id: &FileId| project.files[*id].original;
    let read = parts.iter().flat_map(|part| part.entry.iter().chain(&part.dependencies));
    let in_schema = FxHashSet::from_iter(read.map(original));
    let is_schema_alone = |id: FileId| {
        let mut definitions = project.files[id].file.tree.root().children();
        in_schema.contains(&original(&id)) && !definitions.any(|node| node.kind().is_executable())
    };
    for linked in documents.iter_mut().filter(|linked| linked.entry.is_some_and(is_schema_alone)) {
        *linked = Linked::default();
    }
}

fn check_scalars<'a>(
    project: &Project,
    task: &TypesTask,
    first_part: &Linked,
    schema: Schema<'a>,
) -> Result<Schema<'a>, Vec<Diagnostic>> {
    let known = || schema.types().filter(|each| each.kind == Kind::Scalar).map(|each| each.name);
    let mapped = task.scalars.iter().take(1).flat_map(Scalars::keys);
    let errors = Vec::from_iter(mapped.filter(|name| known().all(|each| each != *name)).map(|name| {
        let what = format!("\"{name}\" is mapped to a TypeScript type, but the schema has no such scalar.");
        let cure = format!("{}Correct the name, or drop the mapping.", did_you_mean(name, known()));
        let file = first_part.entry.map_or("", |id| project.files[id].file.name());
        Diagnostic::without_text(&Fault::new(Code::Validation, what, cure), file)
    }));
    if errors.is_empty() { Ok(schema) } else { Err(errors) }
}

fn declarations<'a>(
    project: &'a Project,
    schema: &'a Schema<'a>,
    document: &'a Document<'a>,
    adds_typename: bool,
    scalars: &Scalars,
) -> Result<String, Vec<Flaw<'a>>> {
    Validator::new(project, schema, document).validate()?;
    let operations = document.definitions.iter().filter(|node| node.kind() == Kind::Operation).count();
    let mut inference = Inference::new(schema, document, adds_typename);
    let mut typed = Vec::new();
    for (place, &definition) in document.definitions.iter().enumerate() {
        let is_own = place < document.own_count;
        let is_default = operations == 1 && definition.kind() == Kind::Operation;
        if is_own || is_default {
            let shape = inference.shape_of(definition).map_err(|flaw| vec![*flaw])?;
            typed.push(Typed { definition, shape, is_own, is_default });
        }
    }
    Ok(write::declarations(schema, &inference.shapes, &typed, scalars))
}
