//! The forms in which a caller or a resolver names a file or supplies one.

use super::decode::Text;
use super::file::{File, Origin};
use super::memory::UNNAMED;
use crate::syntax::tree_from_words;

#[derive(Clone)]
pub enum Input {
    Path(String),
    Text { path: String, text: Text },
    Document(ForeignDocument),
}

/// A caller's `DocumentNode`, flattened.
#[derive(Clone)]
pub struct ForeignDocument {
    pub handle: u32,
    pub name: Option<String>,
    pub source: String,
    pub words: Vec<u32>,
    pub cooked: String,
}

impl ForeignDocument {
    pub fn into_file(self, path: String, nesting: u32) -> File {
        let parsed = tree_from_words(&self.words, self.source, self.cooked, nesting);
        File::new(path, Origin::Foreign { handle: self.handle, name: self.name }, parsed)
    }

    /// For a document that stands alone, and has no place on disk.
    pub fn into_detached_file(self, nesting: u32) -> File {
        self.into_file(UNNAMED.to_owned(), nesting)
    }
}
