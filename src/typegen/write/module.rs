//! One module for all documents, with the names that GraphQL Code Generator gives. lib/typegen/module.ts adds the
//! reader, and makes statements of the parts and the documents.

use std::fmt::Write;

use rustc_hash::{FxHashMap, FxHashSet};
use serde::Serialize;

use super::convention::Convention;
use super::exports::{Exports, Space};
use super::names::TypeNames;
use super::results::Results;
use super::schema_types::SchemaTypes;
use super::{MOST_BYTES, TYPED_DOCUMENT_NODE, check_size, outputs, suffix_of};
use crate::emit::minify::minify_into;
use crate::emit::reach::Spreads;
use crate::link::Linked;
use crate::load::{FileId, Project};
use crate::schema::model::{Schema, Type, TypeId};
use crate::syntax::selections::Identity;
use crate::syntax::{Kind, Node, print_into};
use crate::typegen::comment::Comment;
use crate::typegen::document::Document;
use crate::typegen::infer::Inference;
use crate::typegen::{ModuleOptions, Outcome};
use crate::validate::Finding;

/// The values that the reader defines or uses, and those that a compiler adds to CommonJS.
const RESERVED: [&str; 6] = ["readDefinition", "toPart", "toDocument", "JSON", "Object", "Promise"];

/// Code that was written for the generator's class of this name calls `toString`.
const TYPED_DOCUMENT_STRING: &str = "export type TypedDocumentString<Result, Variables> = {
  __apiType?: (variables: Variables) => Result;
  toString(): TypedDocumentString<Result, Variables>;
} & string;\n\n";

#[derive(Serialize, Default)]
pub struct Module {
    /// All the types, the enums' objects and `possibleTypes`.
    pub types: String,
    /// A name and the minified text for each distinct operation and fragment.
    pub parts: Vec<(String, String)>,
    pub documents: Vec<Constant>,
}

#[derive(Serialize)]
pub struct Constant {
    pub comment: String,
    pub name: String,
    pub r#type: String,
    /// Its own part, and then those of the fragments that it needs.
    pub parts: Vec<usize>,
}

pub struct ModuleWriter<'a> {
    project: &'a Project,
    options: &'a ModuleOptions,
    module: Module,
    schema_types: SchemaTypes<'a>,
    exports: Exports<'a>,
    entries: FxHashSet<FileId>,
    part_of_node: FxHashMap<Identity, usize>,
    part_of_text: FxHashMap<String, usize>,
    parts_with_name: FxHashMap<&'a str, usize>,
    /// The parts of each document. Two definitions that come to the same are one.
    written: FxHashSet<Vec<usize>>,
    /// The definitions of files that are only imported, which the first entry to reach them exports.
    adopted: FxHashSet<(FileId, Kind, &'a str)>,
    /// About as many as the parts and the documents will take.
    bytes_of_values: usize,
}

impl<'a> ModuleWriter<'a> {
    pub fn new(
        project: &'a Project,
        schema: &'a Schema<'a>,
        all: &[Linked],
        options: &'a ModuleOptions,
    ) -> Self {
        let convention = if options.keep_names { Convention::Keep } else { Convention::PascalCase };
        let names = TypeNames::new(&options.scalars, &RESERVED);
        let mut exports = Exports::default();
        exports.reserve(Space::Value, "possibleTypes");
        let helpers = outputs::HELPERS.into_iter().filter(|_| options.schema_types);
        for helper in helpers.chain(options.is_text.then_some("TypedDocumentString")) {
            exports.reserve(Space::Type, helper);
        }
        let (module, part_of_node, part_of_text, parts_with_name, written, adopted) = Default::default();
        Self {
            project,
            options,
            module,
            schema_types: SchemaTypes::new(schema, &options.scalars, names, convention),
            exports,
            entries: all.iter().filter_map(|linked| linked.entry).collect(),
            part_of_node,
            part_of_text,
            parts_with_name,
            written,
            adopted,
            bytes_of_values: 0,
        }
    }

    fn size(&self) -> usize {
        self.module.types.len() + self.bytes_of_values
    }

    /// Exports the definitions that are written in an entry, and those that it imports from files that are no entries.
    pub fn add(
        &mut self,
        linked: &'a Linked,
        document: &Document<'a>,
        adds_typename: bool,
    ) -> Outcome<'a, ()> {
        // An earlier entry has the error.
        if self.size() > MOST_BYTES {
            return Ok(());
        }
        let project = self.project;
        let outputs = linked.outputs.iter().filter(|output| output.node(project).kind().is_executable());
        let mut inference = Inference::new(self.schema_types.schema, document, adds_typename);
        let mut spreads = Spreads::new(&document.definitions);
        let mut roots = Vec::new();
        for (place, (output, &definition)) in outputs.zip(&document.definitions).enumerate() {
            if place >= document.own_count && !self.adopts(output.origins().of(definition), definition) {
                continue;
            }
            let reached = spreads.walk(place).into_iter();
            let parts = Vec::from_iter(reached.map(|index| self.part(document.definitions[index])));
            if self.written.insert(parts.clone()) {
                roots.push((definition, inference.shape_of(definition)?, self.constant(definition, parts)));
            }
            check_size(self.size(), definition)?;
        }

        let Some((_, _, first)) = roots.first() else { return Ok(()) };
        let (prefix, out) = (format!("{}$", first.result.1), &mut self.module.types);
        let names = roots.iter().map(|(_, shape, names)| (*shape, names.result.1.as_str()));
        let mut results = Results::new(&inference.shapes, &mut self.schema_types, &prefix, names);
        for (definition, shape, Names { result: (export, result), variables }) in &roots {
            _ = write!(out, "{export}type {result} = ");
            results.write_root(out, *shape, result);
            if let Some((export, variables)) = variables {
                _ = write!(out, "{export}type {variables} = ");
                results.schema_types.write_variables(out, *definition);
            }
            results.write_shared(out);
            check_size(out.len() + self.bytes_of_values, *definition)?;
        }
        Ok(())
    }

    /// A copy that `A as B` has made is no definition of its file.
    fn adopts(&mut self, id: FileId, definition: Node<'a>) -> bool {
        let (file, kind, name) = (&self.project.files[id].file, definition.kind(), definition.name());
        !self.entries.contains(&id)
            && file.named(name).any(|index| file.definition(index).kind() == kind)
            && self.adopted.insert((id, kind, name))
    }

    fn part(&mut self, definition: Node<'a>) -> usize {
        *self.part_of_node.entry(Identity::of(definition)).or_insert_with(|| {
            let (mut printed, mut text) = (String::new(), String::new());
            if !print_into(&mut printed, definition, MOST_BYTES, self.project.settings.dialect) {
                self.bytes_of_values += MOST_BYTES + 1;
            }
            minify_into(&mut text, &printed);
            *self.part_of_text.entry(text).or_insert_with_key(|text| {
                let count = self.parts_with_name.entry(definition.name()).or_default();
                *count += 1;
                let number = if *count > 1 { format!("${count}") } else { String::new() };
                self.bytes_of_values += text.len();
                self.module.parts.push((format!("${}{number}", definition.name()), text.clone()));
                self.module.parts.len() - 1
            })
        })
    }

    /// Adds the document of a definition, and names its types.
    fn constant(&mut self, definition: Node<'a>, parts: Vec<usize>) -> Names {
        let (written, suffix) = (definition.name(), suffix_of(definition));
        let is_operation = definition.kind() == Kind::Operation;
        let is_doubled = written.to_ascii_lowercase().ends_with(&suffix.to_ascii_lowercase());
        let suffix = if self.options.dedupe_suffix && is_doubled { "" } else { suffix };
        let convention = self.schema_types.convention;
        let stem = match (is_operation, written) {
            (true, "") => format!("Unnamed_1_{suffix}"),
            // The generator converts an operation's name twice, so `aB` gives `AbQuery`.
            (true, _) => format!("{}{suffix}", convention.name(written)),
            (false, _) => format!("{written}{suffix}"),
        };
        let constant = if is_operation { format!("{written}Document") } else { format!("{stem}Doc") };
        let name = convention.name(&constant).into_owned();
        self.exports.claim(Space::Value, &name, definition);
        let result = self.type_name(&stem, definition);
        let variables = is_operation.then(|| self.type_name(&format!("{stem}Variables"), definition));

        let wrapper = if self.options.is_text { "TypedDocumentString" } else { "TypedDocumentNode" };
        let r#type = format!("{wrapper}<{}, {}>", result.1, variables.as_ref().map_or("unknown", |it| &it.1));
        let mut comment = String::new();
        Comment::of(definition).write(&mut comment, "");
        self.bytes_of_values += parts.iter().map(|part| self.module.parts[*part].0.len()).sum::<usize>();
        self.module.documents.push(Constant { comment, name, r#type, parts });
        Names { result, variables }
    }

    fn type_name(&mut self, written: &str, owner: Node<'a>) -> (&'static str, String) {
        let name = self.schema_types.convention.name(written);
        let local = self.schema_types.free.take(&name);
        (self.exports.of_type(&name, &local, owner), local)
    }

    pub fn finish(mut self) -> Result<Module, Vec<Finding<'a>>> {
        let schema = self.schema_types.schema;
        if self.options.schema_types {
            outputs::write_scalars(&mut self.module.types, &self.schema_types);
            let is_own =
                |id: &TypeId| schema[*id].kind != Kind::Scalar && !schema[*id].name.starts_with("__");
            schema.by_name(is_own).into_iter().for_each(|id| _ = self.schema_types.name(id));
        }
        let mut next = 0;
        while let Some(&id) = self.schema_types.named.get(next).filter(|_| self.size() <= MOST_BYTES) {
            self.write_type(id);
            check_size(self.size(), schema[id].node).map_err(|finding| vec![*finding])?;
            next += 1;
        }
        let out = &mut self.module.types;
        self.exports.write_renamed(out);
        write_possible_types(out, schema);
        self.schema_types.write_helpers(out);
        if self.options.is_text {
            out.push_str(TYPED_DOCUMENT_STRING);
        } else if !self.module.documents.is_empty() {
            out.push_str(TYPED_DOCUMENT_NODE);
        }
        if self.exports.conflicts.is_empty() { Ok(self.module) } else { Err(self.exports.conflicts) }
    }

    fn write_type(&mut self, id: TypeId) {
        let (types, out) = (&mut self.schema_types, &mut self.module.types);
        let declared = &types.schema[id];
        let (name, local) = (types.convention.name(declared.name), types.name(id).to_owned());
        let export = self.exports.of_type(&name, &local, declared.node);
        Comment::of(declared.node).write(out, "");
        _ = write!(out, "{export}type {local} =");
        if declared.is_composite() {
            outputs::write_composite(out, types, id);
            return outputs::write_arguments(out, types, &mut self.exports, id);
        }
        types.write_definition(out, id);
        if declared.kind == Kind::Enum {
            _ = writeln!(out, "{export}const {local} = {{");
            write_enum_values(out, types.convention, &declared.values);
            out.push_str("} as const;\n\n");
        }
    }
}

/// For each type of a definition, what its statement starts with and its name inside the module.
struct Names {
    result: (&'static str, String),
    variables: Option<(&'static str, String)>,
}

fn write_enum_values(out: &mut String, convention: Convention, values: &[Node<'_>]) {
    let names = Vec::from_iter(values.iter().map(|value| value.name()));
    for (key, value) in convention.keys(&names).iter().zip(values) {
        Comment::of(*value).write(out, "  ");
        _ = writeln!(out, "  {}: '{}',", property(key), value.name());
    }
}

/// What Apollo Client's cache needs to match a fragment on an interface or a union.
fn write_possible_types(out: &mut String, schema: &Schema<'_>) {
    out.push_str("export const possibleTypes: { [supertype: string]: string[] } = {\n");
    for id in schema.by_name(|id| matches!(schema[*id].kind, Kind::Interface | Kind::Union)) {
        let Type { name, possible, .. } = &schema[id];
        let mut names = Vec::from_iter(possible.iter().map(|object| format!("'{}'", schema[*object].name)));
        names.sort_unstable();
        _ = writeln!(out, "  {}: [{}],", property(name), names.join(", "));
    }
    out.push_str("};\n\n");
}

/// A key in an object literal.
fn property(key: &str) -> String {
    match key {
        "__proto__" => format!("['{key}']"),
        _ if key.starts_with(|first: char| first.is_ascii_digit()) => format!("'{key}'"),
        _ => key.to_owned(),
    }
}
