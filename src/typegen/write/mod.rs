//! The text of each kind of file: a declaration, the schema file that declarations share, and the one module.

mod convention;
mod declaration;
mod exports;
mod module;
mod names;
mod outputs;
mod results;
mod schema_file;
mod schema_types;

pub use declaration::declaration;
pub use module::{Module, ModuleWriter};
pub use names::is_keyword;
pub use schema_file::SchemaFile;

use super::Outcome;
use crate::diagnostic::{Code, Fault};
use crate::syntax::{Kind, Node};
use crate::validate::Finding;

/// Clients know a typed document by its `__apiType`, so this needs no package but graphql.
const TYPED_DOCUMENT_NODE: &str =
    "type TypedDocumentNode<Result, Variables> = import('graphql').DocumentNode & {
  __apiType?: (variables: Variables) => Result;
};\n\n";

/// For one file. Writers stop early once they have passed it.
const MOST_BYTES: usize = 64 << 20;

/// `at` is the definition that has just been written.
fn check_size(bytes: usize, at: Node<'_>) -> Outcome<'_, ()> {
    if bytes <= MOST_BYTES {
        return Ok(());
    }
    let what = format!("With the types of this, a generated file takes more than {} MiB.", MOST_BYTES >> 20);
    let cure = "Split the documents, or shorten the descriptions that the types repeat.";
    Err(Box::new(Finding::new(at, Fault::new(Code::Limit, what, cure))))
}

/// What follows the name of an operation or a fragment in the name of its type.
fn suffix_of(definition: Node<'_>) -> &'static str {
    match definition.kind() {
        Kind::Operation => ["Query", "Mutation", "Subscription"][definition.flag() as usize],
        _ => "Fragment",
    }
}
