//! The text of a declaration file. It has the exports of the module that `lib/module` makes of the same file.

mod inputs;
mod names;
mod results;

use std::fmt::Write;

use rustc_hash::FxHashSet;

use super::comment::Comment;
use super::shape::{ShapeId, Shapes};
use crate::schema::model::Schema;
use crate::syntax::{Kind, Node};
use crate::typegen::Scalars;
use inputs::SchemaTypes;
use names::{TypeNames, is_keyword};
use results::Results;

const DOCUMENT_NODE: &str = "import('graphql').DocumentNode";

/// Clients know a typed document by its `__apiType`, so this needs no package but graphql.
const TYPED_DOCUMENT_NODE: &str =
    "type TypedDocumentNode<Result, Variables> = import('graphql').DocumentNode & {
  __apiType?: (variables: Variables) => Result;
};\n\n";

/// A definition with one of these names is only in `_queries` or `_fragments`.
const MODULE_EXPORTS: [&str; 4] = ["default", "__esModule", "_queries", "_fragments"];

pub struct Typed<'a> {
    pub definition: Node<'a>,
    pub shape: ShapeId,
    /// Whether it is written in the file itself.
    pub is_own: bool,
    /// Whether it is the only operation of the default export.
    pub is_default: bool,
}

struct Export<'a> {
    typed: &'a Typed<'a>,
    result: String,
    /// Only an operation has them.
    variables: Option<String>,
}

impl<'a> Export<'a> {
    fn new(typed: &'a Typed<'a>, names: &mut TypeNames) -> Self {
        let Typed { definition, .. } = typed;
        let is_operation = definition.kind() == Kind::Operation;
        let suffix = if is_operation {
            ["Query", "Mutation", "Subscription"][definition.flag() as usize]
        } else {
            "Fragment"
        };
        let name = definition.first(Kind::Name).map_or("Unnamed", Node::text);
        let result = names.take(&format!("{name}{suffix}"));
        let variables = is_operation.then(|| names.take(&format!("{result}Variables")));
        Self { typed, result, variables }
    }

    fn name(&self) -> &'a str {
        self.typed.definition.name()
    }

    fn document_type(&self) -> String {
        format!("TypedDocumentNode<{}, {}>", self.result, self.variables.as_deref().unwrap_or("unknown"))
    }
}

pub fn declarations<'a>(
    schema: &'a Schema<'a>,
    shapes: &'a Shapes<'a>,
    typed: &'a [Typed<'a>],
    scalars: &'a Scalars,
) -> String {
    let mut names = TypeNames::new(scalars.values());
    let exports = Vec::from_iter(typed.iter().map(|typed| Export::new(typed, &mut names)));
    let roots = exports.iter().map(|each| (each.typed.shape, each.result.as_str()));
    let mut results = Results::new(schema, shapes, SchemaTypes::new(schema, scalars, names), roots);

    let mut out = String::new();
    write_constants(&mut out, &exports);
    for Export { typed, result, variables } in &exports {
        _ = write!(out, "export type {result} = ");
        results.write_root(&mut out, typed.shape, result);
        out.push_str(";\n\n");
        if let Some(variables) = variables {
            _ = write!(out, "export type {variables} = ");
            results.schema_types.write_variables(&mut out, typed.definition);
            out.push_str(";\n\n");
        }
    }
    results.write_shared(&mut out);
    results.schema_types.write_declarations(&mut out);
    out.extend((!exports.is_empty()).then_some(TYPED_DOCUMENT_NODE));
    out.pop();
    out
}

fn write_constants(out: &mut String, exports: &[Export<'_>]) {
    let named = exports.iter().filter(|each| each.typed.is_own && !each.name().is_empty());
    let (operations, fragments): (Vec<_>, Vec<_>) = named.partition(|each| each.variables.is_some());
    // An operation takes the name from a fragment.
    let mut taken = FxHashSet::from_iter(MODULE_EXPORTS);
    for export in operations.iter().chain(&fragments).filter(|each| taken.insert(each.name())) {
        let (name, document) = (export.name(), export.document_type());
        Comment::of(export.typed.definition).write(out, "");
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
    let default = exports.iter().find(|each| each.typed.is_default).map(Export::document_type);
    let default = default.as_deref().unwrap_or(DOCUMENT_NODE);
    _ = writeln!(out, "declare const $default: {default};\nexport default $default;\n");
}
