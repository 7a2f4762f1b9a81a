//! Parses GraphQL and expands `#import`. Modules use only those below them: binding or wasm, jobs,
//! transfer, types, link, pluck, graph, fs, host, syntax.

#[cfg(all(feature = "binding", not(test)))]
mod binding;
pub mod diagnostic;
pub mod fs;
pub mod graph;
#[cfg(target_family = "wasm")]
mod host;
pub mod jobs;
pub mod link;
pub mod parallel;
pub mod pluck;
pub mod settings;
pub mod syntax;
pub mod transfer;
pub mod types;
#[cfg(target_family = "wasm")]
mod wasm;
