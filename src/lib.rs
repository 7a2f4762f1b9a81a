//! Parses GraphQL and expands `#import`. Modules use only those below them: binding, toolkit, jobs,
//! transfer, types, link, pluck, graph, syntax.

#[cfg(all(feature = "binding", not(test)))]
mod binding;
pub mod diagnostic;
pub mod graph;
pub mod jobs;
pub mod link;
pub mod parallel;
pub mod pluck;
pub mod settings;
pub mod syntax;
pub mod toolkit;
pub mod transfer;
pub mod types;
