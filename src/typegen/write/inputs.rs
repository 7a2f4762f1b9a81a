//! Variables, and the scalars, enums and input types that a declaration file names.

use std::collections::VecDeque;
use std::fmt::Write;

use rustc_hash::FxHashMap;

use super::names::TypeNames;
use crate::schema::model::{Field, Reference, Schema, Type, TypeId};
use crate::syntax::{Kind, Node};
use crate::typegen::Scalars;
use crate::typegen::comment::Comment;

const ABSENT: &str = " | null | undefined";

/// `Array<T> | T` names `T` twice, which doubles the text with each level of a nested list.
const ONE_OR_MANY: &str = "type $OneOrMany<Item, Absent = never> = Array<Item | Absent> | Item;\n\n";

pub struct SchemaTypes<'a> {
    schema: &'a Schema<'a>,
    scalars: &'a Scalars,
    free: TypeNames,
    names: FxHashMap<TypeId, String>,
    unwritten: VecDeque<TypeId>,
    has_nested_list: bool,
}

fn has_default(input: Node<'_>) -> bool {
    let mut rest =
        input.children().skip_while(|child| !(Kind::NamedType..=Kind::NonNullType).contains(&child.kind()));
    rest.nth(1).is_some_and(|child| child.kind() != Kind::Directive)
}

impl<'a> SchemaTypes<'a> {
    pub fn new(schema: &'a Schema<'a>, scalars: &'a Scalars, free: TypeNames) -> Self {
        let (names, unwritten) = Default::default();
        Self { schema, scalars, free, names, unwritten, has_nested_list: false }
    }

    /// A scalar or an enum, as a result has it.
    pub fn output(&mut self, id: TypeId) -> &str {
        let Type { name, kind, .. } = self.schema[id];
        if kind != Kind::Scalar {
            return self.names.entry(id).or_insert_with(|| {
                self.unwritten.push_back(id);
                self.free.take(name)
            });
        }
        match (self.scalars.get(name), name) {
            (Some(mapped), _) => mapped,
            (None, "String" | "ID") => "string",
            (None, "Int" | "Float") => "number",
            (None, "Boolean") => "boolean",
            (None, _) => "unknown",
        }
    }

    /// Without the `null` of its outermost level. With `coerces`, one item may stand for a list.
    fn input(&mut self, reference: &Reference<'_>, coerces: bool) -> String {
        let mut text = match reference.named.name() {
            "ID" if !self.scalars.contains_key("ID") => "string | number".to_owned(),
            name => self.output(self.schema.id(name).expect("validation finds every input type")).to_owned(),
        };
        for (depth, is_required) in reference.required[1..].iter().rev().enumerate() {
            let absent = if *is_required { "" } else { ABSENT };
            self.has_nested_list |= coerces && depth > 0;
            text = match (coerces, depth, is_required) {
                (false, ..) => format!("Array<{text}{absent}>"),
                (true, 0, _) => format!("Array<{text}{absent}> | {text}"),
                (true, _, true) => format!("$OneOrMany<{text}>"),
                (true, _, false) => format!("$OneOrMany<{text}, null | undefined>"),
            };
        }
        text
    }

    fn write_input(&mut self, out: &mut String, name: &str, node: Node<'_>, reference: &Reference<'_>) {
        let is_required = reference.required[0];
        let mark = if is_required && !has_default(node) { "" } else { "?" };
        let text = self.input(reference, node.kind() == Kind::VariableDefinition);
        Comment::of(node).write(out, "  ");
        _ = writeln!(out, "  {name}{mark}: {text}{};", if is_required { "" } else { ABSENT });
    }

    pub fn write_variables(&mut self, out: &mut String, operation: Node<'_>) {
        if operation.first(Kind::VariableDefinition).is_none() {
            return out.push_str("{ [key: string]: never }");
        }
        out.push_str("{\n");
        for node in operation.all(Kind::VariableDefinition) {
            if let (Some(variable), Some(reference)) = (node.first(Kind::Variable), Reference::of(node)) {
                self.write_input(out, variable.name(), node, &reference);
            }
        }
        out.push('}');
    }

    /// Every type that has been named, and those that they name.
    pub fn write_declarations(mut self, out: &mut String) {
        while let Some(id) = self.unwritten.pop_front() {
            let declared = &self.schema[id];
            Comment::of(declared.node).write(out, "");
            _ = write!(out, "export type {} =", self.names[&id]);
            match declared.kind {
                Kind::Enum => write_enum(out, &declared.values),
                _ if declared.is_one_of && !declared.fields.is_empty() => {
                    self.write_one_of(out, &declared.fields)
                }
                _ => {
                    out.push_str(" {\n");
                    for Field { node, reference } in &declared.fields {
                        self.write_input(out, node.name(), *node, reference);
                    }
                    out.push('}');
                }
            }
            out.push_str(";\n\n");
        }
        if self.has_nested_list {
            out.push_str(ONE_OR_MANY);
        }
    }

    fn write_one_of(&mut self, out: &mut String, fields: &[Field<'_>]) {
        for (chosen, Field { node, reference }) in fields.iter().enumerate() {
            out.push_str("\n  | {\n");
            Comment::of(*node).write(out, "      ");
            _ = writeln!(out, "      {}: {};", node.name(), self.input(reference, false));
            for (_, other) in fields.iter().enumerate().filter(|(place, _)| *place != chosen) {
                _ = writeln!(out, "      {}?: never;", other.node.name());
            }
            out.push_str("    }");
        }
    }
}

fn write_enum(out: &mut String, values: &[Node<'_>]) {
    if values.is_empty() {
        out.push_str(" never");
    }
    for value in values {
        out.push('\n');
        Comment::of(*value).write(out, "  ");
        _ = write!(out, "  | '{}'", value.name());
    }
}
