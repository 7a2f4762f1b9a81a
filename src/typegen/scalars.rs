//! Holds the mappings of scalars against the schema.

use super::Scalars;
use crate::diagnostic::{Code, Fault};
use crate::schema::model::Schema;
use crate::syntax::Kind;
use crate::syntax::members::BUILT_IN_SCALARS;
use crate::validate::{Finding, did_you_mean};

/// The mappings of scalars that the schema lacks.
pub fn unknown(schema: &Schema<'_>, scalars: &Scalars) -> Vec<Fault> {
    let known = || schema.types().filter(|each| each.kind == Kind::Scalar).map(|each| each.name);
    Vec::from_iter(scalars.keys().filter(|name| known().all(|each| each != *name)).map(|name| {
        let what = format!("\"{name}\" is mapped to a TypeScript type, but the schema has no such scalar.");
        let cure = format!("{}Correct the name, or drop the mapping.", did_you_mean(name, known()));
        Fault::new(Code::Validation, what, cure)
    }))
}

/// The custom scalars that have no mapping.
pub fn unmapped<'a>(schema: &Schema<'a>, scalars: &Scalars) -> Vec<Finding<'a>> {
    let custom = schema.types().filter(|it| it.kind == Kind::Scalar && !BUILT_IN_SCALARS.contains(&it.name));
    Vec::from_iter(custom.filter(|it| !scalars.contains_key(it.name)).map(|scalar| {
        let name = scalar.name;
        let what = format!("The scalar \"{name}\" is not mapped to a TypeScript type.");
        let cure = format!("Map it, as with --scalar {name}=string or --scalar {name}=unknown.");
        Finding::new(scalar.node, Fault::new(Code::Validation, what, cure))
    }))
}
