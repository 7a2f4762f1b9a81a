//! Type definitions: which of them an entry's imports choose, and how several of one name become one.

mod assembly;
mod merge;
pub mod type_defs;

pub use assembly::Assembly;
