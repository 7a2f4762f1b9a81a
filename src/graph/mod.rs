//! Files: finding, reading and parsing them, and who imports whom.

pub mod decode;
mod disk;
mod edges;
mod file;
mod imports;
mod memory;
mod packages;
pub mod paths;
mod pnp;
mod project;
mod resolve;
mod store;

pub use edges::ImportGraph;
pub use file::{File, Origin, first_harmful};
pub use imports::{is_import_directive, list_imports};
pub use memory::UNNAMED;
pub use project::{Answer, Edge, FileId, LoadedFile, Loader, Project, Target};
pub use store::{ForeignDocument, Input, Store};
