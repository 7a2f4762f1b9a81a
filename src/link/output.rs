use super::draft::Draft;
use crate::graph::ModuleId;

/// One definition of an expansion.
pub enum Output {
    /// A definition of a file, unchanged.
    Whole {
        module: ModuleId,
        index: u32,
    },
    Built(Box<Draft>),
}
