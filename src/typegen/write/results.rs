//! Shapes as TypeScript. One that is used twice or lies deep gets a name, so that each is written once.

use std::collections::VecDeque;
use std::fmt::Write;

use rustc_hash::{FxHashMap, FxHashSet};

use super::MOST_BYTES;
use super::schema_types::SchemaTypes;
use crate::schema::model::{Schema, TypeId};
use crate::typegen::comment::write_indented;
use crate::typegen::shape::{Object, Property, Shape, ShapeId, Shapes, Value, Variant};

/// The widest indentation of a shape that is written in place. It also bounds the recursion here.
const WIDEST_INDENT: usize = 32;

/// So few properties, or names of types, read better in place than under a name.
const FEW: usize = 4;

/// An object of which nothing is selected. `Record<PropertyKey, never>` would let any field of it be read, and `{}`
/// would let any value pass for it.
const NO_FIELDS: &str = "Record<symbol, never>";

pub struct Results<'r, 'a> {
    schema: &'a Schema<'a>,
    shapes: &'r Shapes<'r>,
    pub schema_types: &'r mut SchemaTypes<'a>,
    /// What the names of shared shapes start with, so that those of two documents differ.
    prefix: &'r str,
    uses: FxHashMap<ShapeId, usize>,
    names: FxHashMap<ShapeId, String>,
    unwritten: VecDeque<ShapeId>,
}

fn is_small(shape: &Shape<'_>) -> bool {
    let is_short = |Variant { types, object }: &Variant<'_>| {
        types.len() <= FEW && object.properties.len() <= FEW && object.deferred.is_empty()
    };
    shape.variants.len() <= 1 && shape.variants.iter().all(is_short) && shape.inner().next().is_none()
}

impl<'r, 'a> Results<'r, 'a> {
    /// `roots` are the shapes of the definitions. Wherever one of them comes up, it goes by the given name.
    pub fn new<'n>(
        shapes: &'r Shapes<'r>,
        schema_types: &'r mut SchemaTypes<'a>,
        prefix: &'r str,
        roots: impl Iterator<Item = (ShapeId, &'n str)> + Clone,
    ) -> Self {
        let uses = shapes.count_uses(roots.clone().map(|(id, _)| id));
        let mut names = FxHashMap::default();
        for (id, name) in roots {
            names.entry(id).or_insert_with(|| name.to_owned());
        }
        Self {
            schema: schema_types.schema,
            shapes,
            schema_types,
            prefix,
            uses,
            names,
            unwritten: VecDeque::new(),
        }
    }

    /// What follows the `=` of the type called `name`, to the end of the statement.
    pub fn write_root(&mut self, out: &mut String, id: ShapeId, name: &str) {
        match self.names.get(&id) {
            Some(known) if known != name => out.push_str(known),
            _ => self.write_shape(out, id, ""),
        }
        out.push_str(";\n\n");
    }

    /// The shapes that have been referred to by a name of ours.
    pub fn write_shared(&mut self, out: &mut String) {
        while let Some(id) = self.unwritten.pop_front() {
            _ = write!(out, "type {} = ", self.names[&id]);
            self.write_shape(out, id, "");
            out.push_str(";\n\n");
        }
    }

    fn refer_to(&mut self, out: &mut String, id: ShapeId, indent: &str, is_part: bool) {
        let shape = &self.shapes[id];
        let is_shared = self.uses[&id] > 1 && !is_small(shape);
        if (is_shared || is_part || indent.len() > WIDEST_INDENT) && !self.names.contains_key(&id) {
            let name = format!("{}{}${}", self.prefix, self.schema[shape.on].name, self.names.len() + 1);
            self.names.insert(id, name);
            self.unwritten.push_back(id);
        }
        match self.names.get(&id) {
            Some(name) => out.push_str(name),
            None => self.write_shape(out, id, indent),
        }
    }

    fn write_shape(&mut self, out: &mut String, id: ShapeId, indent: &str) {
        let Shape { on, variants } = &self.shapes[id];
        if variants.is_empty() {
            out.push_str("never");
        }
        for (place, Variant { types, object }) in variants.iter().enumerate() {
            out.push_str(if place == 0 { "" } else { " | " });
            if !object.names_its_type() {
                self.write_object(out, object, "", indent);
                continue;
            }
            if types.len() == 1 {
                self.write_object(out, object, &self.schema_types.literals(types.iter()), indent);
                continue;
            }
            // A union with a member for each type, which is what `Extract` and `switch` narrow.
            let names = self.type_names(*on, types);
            _ = write!(out, "{{ [$Name in {names}]: ");
            self.write_object(out, object, "$Name", indent);
            _ = write!(out, " }}[{names}]");
        }
    }

    /// Some of the types of `on`. Most of a long list is written as all of them but the rest.
    fn type_names(&mut self, on: TypeId, types: &[TypeId]) -> String {
        let all = &self.schema[on].possible;
        if types.len() <= FEW || types.len() <= all.len() / 2 {
            return self.schema_types.literals(types.iter());
        }
        let (list, chosen) = (self.schema_types.list_of(on), FxHashSet::from_iter(types));
        match self.schema_types.literals(all.iter().filter(|id| !chosen.contains(id))) {
            rest if rest.is_empty() => list,
            rest => format!("Exclude<{list}, {rest}>"),
        }
    }

    fn write_object(&mut self, out: &mut String, object: &Object<'_>, typename: &str, indent: &str) {
        if object.is_empty() {
            return out.push_str(NO_FIELDS);
        }
        let mut joints = std::iter::once("").chain(std::iter::repeat(" & "));
        if !object.properties.is_empty() {
            out.extend(joints.next());
            self.write_properties(out, &object.properties, typename, indent);
        }
        for group in &object.deferred {
            out.extend(joints.next().into_iter().chain(["("]));
            self.write_properties(out, group, typename, indent);
            let absent = Vec::from_iter(group.iter().map(|property| format!("{}?: never", property.key)));
            _ = write!(out, " | {{ {} }})", absent.join("; "));
        }
        for part in &object.parts {
            out.extend(joints.next().into_iter().chain(part.is_optional.then_some("Partial<")));
            self.refer_to(out, part.shape, indent, true);
            out.extend(part.is_optional.then_some(">"));
        }
    }

    fn write_properties(
        &mut self,
        out: &mut String,
        list: &[Property<'_, ShapeId>],
        typename: &str,
        indent: &str,
    ) {
        let inner = [indent, "  "].concat();
        out.push_str("{\n");
        for Property { key, is_optional, required, value, comment } in list {
            if out.len() > MOST_BYTES {
                return;
            }
            write_indented(out, comment, &inner);
            out.extend([inner.as_str(), key, if *is_optional { "?: " } else { ": " }]);
            out.extend(required[1..].iter().map(|_| "Array<"));
            match *value {
                Value::Typename => out.push_str(typename),
                Value::Leaf(id) => out.push_str(self.schema_types.output(id)),
                Value::Object(id) => self.refer_to(out, id, &inner, false),
            }
            for (level, is_required) in required.iter().enumerate().rev() {
                out.extend([if *is_required { "" } else { " | null" }, if level > 0 { ">" } else { ";\n" }]);
            }
        }
        out.extend([indent, "}"]);
    }
}
