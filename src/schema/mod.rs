//! Type definitions: which of them an entry's imports choose, how several of one name become one, and the model of
//! the finished schema.

mod assembly;
mod by_name;
mod combine;
mod merge;
pub mod model;
pub mod type_defs;

pub use assembly::Assembly;
pub use combine::{SchemaFiles, combine};
