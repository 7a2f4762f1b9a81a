use super::draft::Draft;
use crate::graph::{ModuleId, Project};
use crate::syntax::Node;

/// One definition of an expansion.
pub enum Output {
    /// A definition of a file, unchanged.
    Whole {
        module: ModuleId,
        index: u32,
    },
    Built(Box<Draft>),
}

impl Output {
    pub fn node<'a>(&'a self, project: &'a Project) -> Node<'a> {
        match self {
            Output::Whole { module, index } => project.modules[*module as usize].file.definition(*index),
            Output::Built(draft) => draft.tree.root(),
        }
    }
}
