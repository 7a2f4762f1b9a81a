//! GraphQL as text and as a flat tree. Nothing here knows of files.

mod comments;
mod dialect;
mod error;
mod foreign;
pub mod import_line;
mod lexer;
pub mod members;
mod names;
mod parser;
mod printer;
pub mod selections;
mod strings;
mod tree;
mod utf16;

pub use comments::comments;
pub use dialect::Dialect;
pub use error::{Problem, SyntaxError};
pub use foreign::tree_from_words;
pub use parser::{DEFAULT_NESTING, MAX_NESTING, ParseOptions, Parsed, is_directive_location, parse};
pub use printer::{print, print_into};
pub use tree::{Kind, Node, Record, Tree};
pub use utf16::{Utf16Map, utf16_len};
