//! The types of the schema that one file names, and the text of variables, enums and input types.

use std::fmt::Write;

use rustc_hash::FxHashMap;

use super::convention::Convention;
use super::names::TypeNames;
use crate::schema::model::{Field, Reference, Schema, Type, TypeId};
use crate::syntax::{Kind, Node};
use crate::typegen::Scalars;
use crate::typegen::comment::Comment;

/// `Array<T> | T` names `T` twice, which doubles the text with each level of a nested list.
const ONE_OR_MANY: &str = "type $OneOrMany<Item, Absent = never> = Array<Item | Absent> | Item;\n\n";

/// Written out, each member of this union would name every field.
const ONE_OF: &str = "type $OneOf<Fields> = {
  [Chosen in keyof Fields]: { [Key in Chosen]: Fields[Key] } & { [Key in Exclude<keyof Fields, Chosen>]?: never };
}[keyof Fields];\n\n";

pub struct SchemaTypes<'a> {
    pub schema: &'a Schema<'a>,
    pub scalars: &'a Scalars,
    pub free: TypeNames,
    pub convention: Convention,
    /// The types that have a name in the file, in the order in which they got it.
    pub named: Vec<TypeId>,
    names: FxHashMap<TypeId, String>,
    /// The interfaces and unions whose list of types is referred to.
    listed: Vec<TypeId>,
    has_nested_list: bool,
    has_one_of: bool,
}

pub fn has_default(input: Node<'_>) -> bool {
    let mut rest =
        input.children().skip_while(|child| !(Kind::NamedType..=Kind::NonNullType).contains(&child.kind()));
    rest.nth(1).is_some_and(|child| child.kind() != Kind::Directive)
}

/// The type of a scalar that is not mapped, in a result.
pub fn default_type(scalar: &str) -> &'static str {
    match scalar {
        "String" | "ID" => "string",
        "Int" | "Float" => "number",
        "Boolean" => "boolean",
        _ => "unknown",
    }
}

impl<'a> SchemaTypes<'a> {
    pub fn new(
        schema: &'a Schema<'a>,
        scalars: &'a Scalars,
        free: TypeNames,
        convention: Convention,
    ) -> Self {
        let (named, names, listed, has_nested_list, has_one_of) = Default::default();
        Self { schema, scalars, free, convention, named, names, listed, has_nested_list, has_one_of }
    }

    /// The name of any type but a scalar. Whoever writes the file must define all that are `named`.
    pub fn name(&mut self, id: TypeId) -> &str {
        self.names.entry(id).or_insert_with(|| {
            self.named.push(id);
            self.free.take(&self.convention.name(self.schema[id].name))
        })
    }

    /// A scalar or an enum, as a result has it.
    pub fn output(&mut self, id: TypeId) -> &str {
        match self.schema[id] {
            Type { kind: Kind::Scalar, name, .. } => {
                self.scalars.get(name).map_or(default_type(name), |mapping| &mapping.output)
            }
            _ => self.name(id),
        }
    }

    /// The names of object types, as a union of strings.
    pub fn literals<'t>(&self, types: impl Iterator<Item = &'t TypeId>) -> String {
        Vec::from_iter(types.map(|id| format!("'{}'", self.schema[*id].name))).join(" | ")
    }

    /// A name for the `literals` of all the types of an interface or a union.
    pub fn list_of(&mut self, id: TypeId) -> String {
        if !self.listed.contains(&id) {
            self.listed.push(id);
        }
        format!("{}$Types", self.schema[id].name)
    }

    /// Without the `null` of its outermost level. With `coerces`, one item may stand for a list.
    fn input(&mut self, reference: &Reference<'_>, coerces: bool) -> String {
        let (schema, name) = (self.schema, reference.named.name());
        let mut text = match (schema.id(name).map(|id| (id, schema[id].kind)), self.scalars.get(name)) {
            (Some((id, Kind::Enum | Kind::InputObject)), _) => self.name(id),
            (_, Some(mapping)) => &mapping.input,
            _ if name == "ID" => "string | number",
            // A document that reaches a type which the schema lacks has an error.
            _ => default_type(name),
        }
        .to_owned();
        for (depth, is_required) in reference.required[1..].iter().rev().enumerate() {
            let absent = if *is_required { "" } else { " | null | undefined" };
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
        let (mark, absent) = match reference.required[0] {
            false => ("?", " | null | undefined"),
            true if has_default(node) => ("?", " | undefined"),
            true => ("", ""),
        };
        let text = self.input(reference, node.kind() == Kind::VariableDefinition);
        Comment::of(node).write(out, "  ");
        out.extend(["  ", name, mark, ": ", &text, absent, ";\n"]);
    }

    /// What follows the `=` of an operation's variables, to the end of the statement.
    pub fn write_variables(&mut self, out: &mut String, operation: Node<'_>) {
        if operation.first(Kind::VariableDefinition).is_none() {
            return out.push_str("{ [key: string]: never };\n\n");
        }
        out.push_str("{\n");
        for node in operation.all(Kind::VariableDefinition) {
            if let (Some(variable), Some(reference)) = (node.first(Kind::Variable), Reference::of(node)) {
                self.write_input(out, variable.name(), node, &reference);
            }
        }
        out.push_str("};\n\n");
    }

    /// What follows the `=` of an enum or an input type, to the end of the statement.
    pub fn write_definition(&mut self, out: &mut String, id: TypeId) {
        let Type { kind, values, fields, is_one_of, .. } = &self.schema[id];
        if *kind == Kind::Enum {
            write_enum(out, values);
        } else if *is_one_of && !fields.is_empty() {
            self.has_one_of = true;
            out.push_str(" $OneOf<{\n");
            for Field { node, reference, .. } in fields {
                Comment::of(*node).write(out, "  ");
                _ = writeln!(out, "  {}: {};", node.name(), self.input(reference, false));
            }
            out.push_str("}>");
        } else {
            out.push_str(" {\n");
            fields.iter().for_each(|it| self.write_input(out, it.node.name(), it.node, &it.reference));
            out.push('}');
        }
        out.push_str(";\n\n");
    }

    /// The types of our own that the file has used.
    pub fn write_helpers(&self, out: &mut String) {
        for &id in &self.listed {
            let Type { name, possible, .. } = &self.schema[id];
            _ = writeln!(out, "type {name}$Types = {};\n", self.literals(possible.iter()));
        }
        out.extend(self.has_nested_list.then_some(ONE_OR_MANY));
        out.extend(self.has_one_of.then_some(ONE_OF));
    }
}

fn write_enum(out: &mut String, values: &[Node<'_>]) {
    if values.is_empty() {
        out.push_str(" never");
    }
    for value in values {
        out.push('\n');
        Comment::of(*value).write(out, "  ");
        out.extend(["  | '", value.name(), "'"]);
    }
}
