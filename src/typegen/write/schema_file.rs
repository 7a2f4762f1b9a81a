//! The file of enums and input types that declarations share. It has all of them, so that it is the same whichever
//! documents a run sees.

use rustc_hash::FxHashMap;

use super::check_size;
use super::convention::Convention;
use super::names::TypeNames;
use super::schema_types::SchemaTypes;
use crate::schema::model::{Schema, TypeId};
use crate::syntax::Kind;
use crate::typegen::comment::Comment;
use crate::typegen::{Outcome, Scalars};

pub struct SchemaFile {
    pub text: String,
    pub types: FxHashMap<TypeId, SharedType>,
}

pub struct SharedType {
    pub name: String,
    /// The enums and input types of its fields.
    pub needs: Vec<TypeId>,
}

impl SchemaFile {
    pub fn new<'a>(schema: &'a Schema<'a>, scalars: &'a Scalars) -> Outcome<'a, Self> {
        let is_shared = |id: &TypeId| matches!(schema[*id].kind, Kind::Enum | Kind::InputObject);
        let mut schema_types =
            SchemaTypes::new(schema, scalars, TypeNames::new(scalars, &[]), Convention::Keep);
        let (mut text, mut types) = (String::new(), FxHashMap::default());
        for id in schema.by_name(is_shared) {
            let name = schema_types.name(id).to_owned();
            Comment::of(schema[id].node).write(&mut text, "");
            text.extend(["export type ", &name, " ="]);
            schema_types.write_definition(&mut text, id);
            check_size(text.len(), schema[id].node)?;
            let fields = schema[id].fields.iter().filter_map(|field| field.target);
            let mut needs = Vec::from_iter(fields.filter(is_shared));
            needs.dedup();
            types.insert(id, SharedType { name, needs });
        }
        schema_types.write_helpers(&mut text);
        // Without this, a declaration file exports its helpers too.
        text.push_str("export {};\n");
        Ok(Self { text, types })
    }
}
