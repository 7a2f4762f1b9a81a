use super::draft::{Draft, Origins};
use crate::load::{FileId, Project};
use crate::syntax::Node;

/// One definition of an expansion.
pub enum Output {
    /// A definition of a file, unchanged.
    Whole {
        file: FileId,
        index: u32,
    },
    Built(Box<Draft>),
}

impl Output {
    pub fn origins(&self) -> Origins<'_> {
        match self {
            Output::Whole { file, .. } => Origins::One(*file),
            Output::Built(draft) => Origins::Each(&draft.origins),
        }
    }

    pub fn node<'a>(&'a self, project: &'a Project) -> Node<'a> {
        match self {
            Output::Whole { file, index } => project.files[*file].file.definition(*index),
            Output::Built(draft) => draft.tree.root(),
        }
    }
}
