//! The linker's phases for operations and fragments: the graph of one entry, what each name means, what is kept, in
//! which order, and which rival gives way. `expand` runs them.
//!
//! Nothing here recurses over files or spreads: those graphs are as deep as users make them.

pub mod conflicts;
pub mod documents;
pub mod draft;
pub mod finding;
pub mod graph;
pub mod keep;
mod linked;
pub mod order;
pub mod output;
pub mod report;
pub mod scope;
pub mod spreads;
mod suggest;
pub mod unknown;

pub use draft::{Draft, Origins};
pub use linked::Linked;
pub use output::Output;
pub use report::Failure;
pub use suggest::nearest;
