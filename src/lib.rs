//! Parses GraphQL and expands `#import`. `tests/layers.rs` lists the modules from the bottom up, and each uses only
//! those below it.

mod binding;
pub mod check;
pub mod diagnostic;
pub mod emit;
pub mod expand;
pub mod fs;
#[cfg(target_family = "wasm")]
mod host;
pub mod link;
pub mod load;
pub mod parallel;
pub mod pluck;
pub mod protocol;
pub mod schema;
pub mod settings;
pub mod syntax;
pub mod typegen;
pub mod validate;
