//! Files: finding, reading and parsing them, and who imports whom.

pub mod decode;
mod edges;
mod file;
mod glob_index;
mod imports;
mod input;
mod introspection;
mod loader;
mod memory;
mod project;
mod resolve;
mod store;
pub mod writer;

pub use edges::ImportGraph;
pub use file::{File, Origin, first_harmful};
pub use glob_index::GlobIndex;
pub use imports::{is_import_directive, list_imports};
pub use input::{ForeignDocument, Input};
pub use loader::{Answer, Dialogue, Loader};
pub use memory::UNNAMED;
pub use project::{Edge, FileId, LoadedFile, Overlay, Project, Target};
pub use resolve::Finder;
pub use store::Store;
pub use writer::is_installed;
