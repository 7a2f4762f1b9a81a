//! The text that graphql 16's `print` gives, or 17's in that dialect. Servers hold hashes of it, so it must never change.

mod definitions;
mod strings;
mod values;

use super::dialect::Dialect;
use super::tree::{Children, Kind, Node, Record};
use super::utf16::utf16_len;

/// Arguments go on lines of their own when they would end past this many UTF-16 units.
const MAX_LINE: usize = 80;

/// Prints any node, in the default dialect.
pub fn print(node: Node<'_>) -> String {
    let mut out = String::new();
    print_into(&mut out, node, usize::MAX, Dialect::default());
    out
}

/// Appends a node's text. Indentation can make a text a thousand times its source, so this gives up, leaving
/// `out` as it was and returning false, if `out` would grow past `max_len`.
pub fn print_into(out: &mut String, node: Node<'_>, max_len: usize, dialect: Dialect) -> bool {
    let start = out.len();
    Printer { out, depth: 0, max_len, is_17: dialect.graphql17 }.node(node);
    let fits = out.len() <= max_len;
    out.truncate(if fits { out.len() } else { start });
    fits
}

struct Printer<'o> {
    out: &'o mut String,
    depth: usize,
    max_len: usize,
    is_17: bool,
}

impl Printer<'_> {
    #[inline(always)]
    fn push(&mut self, text: &str) {
        self.out.push_str(text);
    }

    #[inline]
    fn new_line(&mut self) {
        // A copy of a fixed length is one instruction, and cutting it back is another.
        const SHALLOW: &str = "\n                               ";
        let end = self.out.len() + 1 + 2 * self.depth;
        if 2 * self.depth < SHALLOW.len() {
            self.push(SHALLOW);
            return self.out.truncate(end);
        }
        self.push("\n");
        if self.out.len() <= self.max_len {
            (0..self.depth).for_each(|_| self.push("  "));
        }
    }

    fn node(&mut self, node: Node<'_>) {
        let mut children = node.children();
        match node.kind() {
            Kind::Name | Kind::Int | Kind::Float | Kind::EnumValue => self.push(node.text()),
            Kind::String if node.flag() == 1 => self.block_string(node.text()),
            Kind::String => self.string(node.text()),
            Kind::Boolean => self.push(if node.flag() == 1 { "true" } else { "false" }),
            Kind::Null => self.push("null"),
            Kind::Variable => self.joined("$", children, "", ""),
            Kind::List | Kind::ObjectValue if self.is_17 => self.wrapped_value(node),
            Kind::List | Kind::ListType => self.joined("[", children, ", ", "]"),
            Kind::ObjectValue => self.joined("{", children, ", ", "}"),
            Kind::Argument | Kind::ObjectField => self.joined("", children, ": ", ""),
            Kind::NamedType => self.push(node.name()),
            Kind::NonNullType => self.joined("", children, "", "!"),
            Kind::SelectionSet if self.is_17 && children.peek().is_none() => self.push("{}"),
            Kind::SelectionSet => self.selection_set(children),
            Kind::Field => self.field(children),
            Kind::Directive => {
                self.prefixed("@", children.next());
                self.run("(", &mut children, Kind::Argument, ", ", ")");
            }
            Kind::Spread => {
                let line_start = self.out.len();
                self.prefixed("...", children.next());
                self.arguments(line_start, &mut children);
                self.directives(&mut children);
            }
            Kind::InlineFragment => {
                self.push("...");
                self.prefixed(" on ", children.take_kind(Kind::NamedType));
                self.directives_and_selections(children);
            }
            Kind::Document => self.joined("", children, "\n\n", ""),
            _ => self.definition(node),
        }
    }

    /// Most of a document is fields that have nothing but a name, so those are printed in this loop.
    fn selection_set(&mut self, selections: Children<'_>) {
        self.push("{");
        self.depth += 1;
        for selection in selections {
            self.new_line();
            match selection.record() {
                Record { kind: Kind::Field, size: 2, .. } => {
                    self.push(selection.tree.node(selection.index + 1).text())
                }
                Record { kind: Kind::Field, .. } => self.field(selection.children()),
                _ => self.node(selection),
            }
        }
        self.depth -= 1;
        self.new_line();
        self.push("}");
    }

    fn field(&mut self, mut children: Children<'_>) {
        let line_start = self.out.len();
        self.prefixed("", children.next());
        self.prefixed(": ", children.take_kind(Kind::Name));
        self.arguments(line_start, &mut children);
        self.directives_and_selections(children);
    }

    #[inline]
    fn arguments(&mut self, line_start: usize, children: &mut Children<'_>) {
        if children.comes(Kind::Argument) {
            let arguments = children.clone();
            let inline_start = self.out.len();
            self.run("(", children, Kind::Argument, ", ", ")");
            if self.is_too_long(line_start) {
                self.out.truncate(inline_start);
                self.on_own_lines("(", arguments.take_while(|child| child.kind() == Kind::Argument), ")");
            }
        }
    }

    /// graphql-js measures a field before it indents it.
    fn is_too_long(&self, from: usize) -> bool {
        let text = &self.out[from..];
        text.len() > MAX_LINE && utf16_len(text) > MAX_LINE + text.matches('\n').count() * 2 * self.depth
    }

    fn directives_and_selections(&mut self, mut children: Children<'_>) {
        self.directives(&mut children);
        // graphql 16 leaves out an empty selection set, which only a caller's own tree can hold.
        self.prefixed(" ", children.next().filter(|set| self.is_17 || set.record().size > 1));
    }

    #[inline]
    fn directives(&mut self, children: &mut Children<'_>) {
        self.run(" ", children, Kind::Directive, " ", "");
    }

    #[inline(always)]
    fn prefixed(&mut self, prefix: &str, node: Option<Node<'_>>) {
        if let Some(node) = node {
            self.push(prefix);
            if node.kind() == Kind::Name { self.push(node.text()) } else { self.node(node) }
        }
    }

    fn joined<'a>(
        &mut self,
        open: &str,
        nodes: impl Iterator<Item = Node<'a>>,
        separator: &str,
        close: &str,
    ) {
        self.push(open);
        for (position, node) in nodes.enumerate() {
            self.prefixed(if position == 0 { "" } else { separator }, Some(node));
        }
        self.push(close);
    }

    /// The next children, as long as they are of `kind`; nothing at all if there is none.
    #[inline]
    fn run(&mut self, open: &str, children: &mut Children<'_>, kind: Kind, separator: &str, close: &str) {
        if children.comes(kind) {
            self.joined(open, std::iter::from_fn(|| children.take_kind(kind)), separator, close);
        }
    }

    fn on_own_lines<'a>(&mut self, open: &str, nodes: impl Iterator<Item = Node<'a>>, close: &str) {
        self.push(open);
        self.depth += 1;
        for node in nodes {
            self.new_line();
            self.node(node);
        }
        self.depth -= 1;
        self.new_line();
        self.push(close);
    }
}
