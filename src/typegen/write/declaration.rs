//! The text of a declaration file. It has the exports of the module that `lib/module` makes of the same file.

use std::fmt::Write;

use rustc_hash::FxHashSet;

use super::convention::Convention;
use super::names::{TypeNames, is_keyword};
use super::results::Results;
use super::schema_file::SchemaFile;
use super::schema_types::SchemaTypes;
use super::{TYPED_DOCUMENT_NODE, check_size, suffix_of};
use crate::schema::model::Schema;
use crate::syntax::{Kind, Node};
use crate::typegen::comment::Comment;
use crate::typegen::document::Document;
use crate::typegen::infer::Inference;
use crate::typegen::shape::ShapeId;
use crate::typegen::{Declaration, Outcome};
use crate::validate::Finding;

const DOCUMENT_NODE: &str = "import('graphql').DocumentNode";

/// A definition with one of these names is only in `_queries` or `_fragments`.
const MODULE_EXPORTS: [&str; 4] = ["default", "__esModule", "_queries", "_fragments"];

/// A declaration that reaches more of the schema's types than this exports them all, and lists none that it need not.
const MOST_LISTED: usize = 24;

struct Export<'a> {
    definition: Node<'a>,
    shape: ShapeId,
    /// Whether it is written in the file itself.
    is_own: bool,
    /// Whether it is the only operation of the default export.
    is_default: bool,
    result: String,
    /// Only an operation has them.
    variables: Option<String>,
}

impl<'a> Export<'a> {
    fn name(&self) -> &'a str {
        self.definition.name()
    }

    fn document_type(&self) -> String {
        format!("TypedDocumentNode<{}, {}>", self.result, self.variables.as_deref().unwrap_or("unknown"))
    }
}

/// `schema_file` is asked for only if the declaration imports it.
pub fn declaration<'f, 'a: 'f>(
    schema: &'a Schema<'a>,
    document: &Document<'a>,
    adds_typename: bool,
    Declaration { header, scalars, shared: (_, import), .. }: &'a Declaration,
    schema_file: impl FnOnce() -> Result<&'f SchemaFile, &'f Box<Finding<'a>>>,
) -> Outcome<'a, String> {
    let mut inference = Inference::new(schema, document, adds_typename);
    let mut names = TypeNames::new(scalars, &[]);
    let exports = exports_of(document, &mut inference, &mut names)?;
    let mut schema_types = SchemaTypes::new(schema, scalars, names, Convention::Keep);
    let roots = exports.iter().map(|each| (each.shape, each.result.as_str()));
    let mut results = Results::new(&inference.shapes, &mut schema_types, "", roots);

    let mut out = header.clone();
    write_constants(&mut out, &exports);
    for Export { definition, shape, result, variables, .. } in &exports {
        _ = write!(out, "export type {result} = ");
        results.write_root(&mut out, *shape, result);
        if let Some(variables) = variables {
            _ = write!(out, "export type {variables} = ");
            results.schema_types.write_variables(&mut out, *definition);
        }
        results.write_shared(&mut out);
        check_size(out.len(), *definition)?;
    }
    if !schema_types.named.is_empty() {
        write_imports(&mut out, &mut schema_types, &exports, schema_file().map_err(Clone::clone)?, import);
    }
    schema_types.write_helpers(&mut out);
    out.extend((!exports.is_empty()).then_some(TYPED_DOCUMENT_NODE));
    out.pop();
    Ok(out)
}

fn exports_of<'a>(
    document: &Document<'a>,
    inference: &mut Inference<'_, 'a>,
    names: &mut TypeNames,
) -> Outcome<'a, Vec<Export<'a>>> {
    let operations = document.definitions.iter().filter(|node| node.kind() == Kind::Operation).count();
    let mut exports = Vec::new();
    for (place, &definition) in document.definitions.iter().enumerate() {
        let is_operation = definition.kind() == Kind::Operation;
        let (is_own, is_default) = (place < document.own_count, is_operation && operations == 1);
        if is_own || is_default {
            let name = definition.first(Kind::Name).map_or("Unnamed", Node::text);
            let result = names.take(&format!("{name}{}", suffix_of(definition)));
            let variables = is_operation.then(|| names.take(&format!("{result}Variables")));
            let shape = inference.shape_of(definition)?;
            exports.push(Export { definition, shape, is_own, is_default, result, variables });
        }
    }
    Ok(exports)
}

/// Exports each enum and input type that the documents reach. An alias can share its name with a constant, and
/// `export { … } from` cannot.
fn write_imports(
    out: &mut String,
    schema_types: &mut SchemaTypes<'_>,
    exports: &[Export<'_>],
    file: &SchemaFile,
    import: &str,
) {
    let used = schema_types.named.len();
    let mut next = 0;
    while let Some(id) = schema_types.named.get(next).copied() {
        file.types[&id].needs.iter().for_each(|needed| _ = schema_types.name(*needed));
        next += 1;
    }
    let exports_all = next > MOST_LISTED;
    let constants = FxHashSet::from_iter(exports.iter().map(Export::name).chain(MODULE_EXPORTS));
    _ = writeln!(out, "import type * as $schema from {import};");
    if exports_all {
        _ = writeln!(out, "export * from {import};");
    }
    for place in 0..next {
        let id = schema_types.named[place];
        let (own, shared) = (schema_types.name(id), &file.types[&id].name);
        if !exports_all || place < used || own != shared || constants.contains(own) {
            _ = writeln!(out, "export type {own} = $schema.{shared};");
        }
    }
    out.push('\n');
}

fn write_constants(out: &mut String, exports: &[Export<'_>]) {
    let named = exports.iter().filter(|each| each.is_own && !each.name().is_empty());
    let (operations, fragments): (Vec<_>, Vec<_>) = named.partition(|each| each.variables.is_some());
    // An operation takes the name from a fragment.
    let mut taken = FxHashSet::from_iter(MODULE_EXPORTS);
    for export in operations.iter().chain(&fragments).filter(|each| taken.insert(each.name())) {
        let (name, document) = (export.name(), export.document_type());
        Comment::of(export.definition).write(out, "");
        _ = if is_keyword(name) {
            writeln!(out, "declare const ${name}: {document};\nexport {{ ${name} as {name} }};")
        } else {
            writeln!(out, "export declare const {name}: {document};")
        };
    }
    for (constant, list) in [("_queries", operations), ("_fragments", fragments)] {
        _ = write!(out, "export declare const {constant}: {{");
        list.iter().for_each(|each| _ = write!(out, "\n  {}: {};", each.name(), each.document_type()));
        out.push_str(if list.is_empty() { "};\n" } else { "\n};\n" });
    }
    let default = exports.iter().find(|each| each.is_default).map(Export::document_type);
    let default = default.as_deref().unwrap_or(DOCUMENT_NODE);
    _ = writeln!(out, "declare const $default: {default};\nexport default $default;\n");
}
