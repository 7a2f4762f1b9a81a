//! What `gql-import check` does beyond linking: it finds the imports that files lack and those that nothing needs.
//!
//! One entry can excuse an import of another's, and define the fragment that another lacks. So `survey` first looks at
//! every entry, and `plan` then decides which changes are safe. `report` tells of those changes and `fix` makes
//! them, so the two cannot disagree.

mod fix;
mod plan;
mod report;
mod survey;
#[cfg(test)]
mod tests;

pub use fix::fix;
pub use plan::{Terms, claims};
pub use report::check_all;
