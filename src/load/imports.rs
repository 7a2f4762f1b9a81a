//! A file's imports, from its comments, its statements and its `@import` directives.

use std::ops::Range;

use crate::diagnostic::{Code, Fault};
use crate::syntax::import_line::{self, Form, Import, Item, is_name};
use crate::syntax::{Kind, Node, comments};

/// Each fault with its offset.
pub type Faults = Vec<(u32, Fault)>;

pub fn read_lines(
    source: &str,
    lines: impl IntoIterator<Item = Range<usize>>,
    faults: &mut Faults,
) -> Vec<Import> {
    let mut imports = Vec::new();
    for line in lines {
        match import_line::read(source, line) {
            None => {}
            Some(Ok(import)) => imports.push(import),
            Some(Err(malformed)) => {
                let what = format!("This import is malformed: expected {}.", malformed.expected);
                let cure = r#"Write #import "./file.graphql", or #import A, B from "./file.graphql"."#;
                faults.push((malformed.at, Fault::new(Code::BadImport, what, cure)));
            }
        }
    }
    imports
}

/// The import comments of a text that need not parse.
pub fn list_imports(source: &str) -> Result<Vec<Import>, (u32, Fault)> {
    let mut faults = Faults::new();
    let imports = read_lines(source, comments(source), &mut faults);
    faults.into_iter().next().map_or(Ok(imports), Err)
}

fn argument<'a>(directive: Node<'a>, name: &str) -> Option<Node<'a>> {
    directive.all(Kind::Argument).find(|argument| argument.name() == name)?.children().nth(1)
}

/// Whether this child of a spread is ours. An `@import` without `from` is someone else's.
pub fn is_import_directive(node: Node<'_>) -> bool {
    node.kind() == Kind::Directive && node.name() == "import" && argument(node, "from").is_some()
}

/// `...B @import(from: "./a", name: "A")` is `#import { A as B } from "./a"`.
pub fn read_directive(spread: Node<'_>, directive: Node<'_>) -> Result<Import, (u32, Fault)> {
    let string =
        |name| argument(directive, name).map(|value| (value.kind() == Kind::String).then(|| value.text()));
    let (at, local) = (directive.start(), spread.name());
    let is_known = |argument: Node<'_>| matches!(argument.name(), "from" | "name");
    match (string("from").flatten(), string("name").unwrap_or(Some(local))) {
        (Some(path), Some(name))
            if !path.is_empty() && is_name(name) && directive.all(Kind::Argument).all(is_known) =>
        {
            let form = if name == local { Form::Plain } else { Form::Renamed(local.to_owned()) };
            let items = vec![Item { at, name: name.to_owned(), form }];
            Ok(Import::new(at..directive.record().end, path.to_owned(), Some(items)))
        }
        _ => {
            let what = "@import takes a path in \"from\" and, if wanted, a fragment's name in \"name\", both as strings.";
            let cure = format!("Write ...{local} @import(from: \"./file.graphql\", name: \"{local}\").");
            Err((at, Fault::new(Code::BadImport, what, cure)))
        }
    }
}
