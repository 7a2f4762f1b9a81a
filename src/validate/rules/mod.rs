//! One file for each part of the specification's section on validation. The linker has the part on documents, and the
//! rules about the names and the loops of fragments.

pub mod arguments;
pub mod deprecated;
pub mod directives;
pub mod fields;
pub mod fragments;
pub mod incremental;
pub mod merging;
pub mod operations;
pub mod values;
pub mod variables;
