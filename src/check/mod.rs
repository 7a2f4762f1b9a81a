//! What `gql-import check` does beyond linking: the lints about imports, and the edits that mend them.

mod fix;
mod lint;
#[cfg(test)]
mod tests;

pub use fix::fix;
pub use lint::check_all;
