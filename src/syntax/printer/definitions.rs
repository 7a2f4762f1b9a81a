//! Everything that can carry a description.

use super::super::tree::{Children, Kind, Node};
use super::Printer;

impl Printer<'_> {
    #[inline(never)]
    pub(super) fn definition(&mut self, node: Node<'_>) {
        let mut children = node.children();
        let description = children.take_kind(Kind::String);
        if let Some(description) = description {
            self.node(description);
            self.new_line();
        }
        match node.kind() {
            Kind::Operation
                if node.flag() == 0 && description.is_none() && children.comes(Kind::SelectionSet) =>
            {
                self.prefixed("", children.next());
            }
            Kind::Operation => self.operation(node, children),
            Kind::Fragment => {
                self.prefixed("fragment ", children.next());
                self.run("(", &mut children, Kind::VariableDefinition, ", ", ")");
                self.prefixed(" on ", children.next());
                self.directives_and_selections(children);
            }
            Kind::OperationType => {
                self.push(node.operation());
                self.prefixed(": ", children.next());
            }
            Kind::DirectiveDefinition if node.is_extension() => {
                self.prefixed("extend directive @", children.next());
                self.directives(&mut children);
            }
            Kind::DirectiveDefinition => {
                self.prefixed("directive @", children.next());
                self.argument_definitions(&mut children);
                self.directives(&mut children);
                self.joined(if node.flag() == 1 { " repeatable on " } else { " on " }, children, " | ", "");
            }
            Kind::VariableDefinition
            | Kind::FieldDefinition
            | Kind::InputValue
            | Kind::EnumValueDefinition => {
                self.member(children);
            }
            _ => self.type_definition(node, children),
        }
    }

    fn operation(&mut self, node: Node<'_>, mut children: Children<'_>) {
        self.push(node.operation());
        let name = children.take_kind(Kind::Name);
        self.prefixed(" ", name);
        if name.is_none() && children.comes(Kind::VariableDefinition) {
            self.push(" ");
        }
        let mut variables = children.clone();
        if !self.try_one_line(&mut children, Kind::VariableDefinition) {
            self.run("(\n", &mut variables, Kind::VariableDefinition, "\n", "\n)");
        }
        self.directives_and_selections(children);
    }

    /// A name with whichever of arguments, a type, a default and directives it has.
    fn member(&mut self, mut children: Children<'_>) {
        self.prefixed("", children.next());
        self.argument_definitions(&mut children);
        for prefix in [": ", " = "] {
            if !children.comes(Kind::Directive) {
                self.prefixed(prefix, children.next());
            }
        }
        self.directives(&mut children);
    }

    fn argument_definitions(&mut self, children: &mut Children<'_>) {
        let arguments = children.clone();
        if !self.try_one_line(children, Kind::InputValue) {
            self.on_own_lines("(", arguments.take_while(|child| child.kind() == Kind::InputValue), ")");
        }
    }

    /// Takes a run of children, and prints it in parentheses unless one of them needs several lines.
    fn try_one_line(&mut self, children: &mut Children<'_>, kind: Kind) -> bool {
        let start = self.out.len();
        self.run("(", children, kind, ", ", ")");
        let fits = !self.out.as_bytes()[start..].contains(&b'\n');
        if !fits {
            self.out.truncate(start);
        }
        fits
    }

    fn type_definition(&mut self, node: Node<'_>, mut children: Children<'_>) {
        if node.is_extension() {
            self.push("extend ");
        }
        self.push(node.kind().keyword());
        self.prefixed(" ", children.take_kind(Kind::Name));
        if node.kind() != Kind::Union {
            self.run(" implements ", &mut children, Kind::NamedType, " & ", "");
        }
        self.directives(&mut children);
        self.run(" = ", &mut children, Kind::NamedType, " | ", "");
        if children.peek().is_some() {
            self.on_own_lines(" {", children, "}");
        }
    }
}
