//! The text that Apollo Client sends for a plain definition: the printed one, with `__typename` added.
//! `lib/cli/operations/client.ts` covers the others, in five times the time.

use crate::syntax::{Kind, Node};

/// Whether Apollo Client adds `__typename` and does nothing else, and every version of graphql prints the same.
fn is_plain(node: Node<'_>, printed: &str) -> bool {
    let has = |kind| node.descendants(kind).next().is_some();
    let has_default_list =
        node.all(Kind::VariableDefinition).any(|variable| variable.first(Kind::List).is_some());
    node.kind().is_executable()
        && ![Kind::Directive, Kind::String, Kind::ObjectValue].into_iter().any(has)
        && !has_default_list
        && !node.descendants(Kind::Name).any(|name| name.text().starts_with("__"))
        && !node.descendants(Kind::SelectionSet).any(|set| set.record().size == 1)
        && !printed.contains("(\n")
}

/// Appends nothing for a definition that is not plain.
pub fn with_typenames_into(out: &mut String, node: Node<'_>, printed: &str) {
    if !is_plain(node, printed) {
        return;
    }
    for line in printed.split_inclusive('\n') {
        let indent = &line[..line.len() - line.trim_start().len()];
        let is_root_of_operation = indent.is_empty() && node.kind() == Kind::Operation;
        if line.trim() == "}" && !is_root_of_operation {
            out.extend([indent, "  __typename\n"]);
        }
        out.push_str(line);
    }
}
