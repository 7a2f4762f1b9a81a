//! Faults at nodes, whose files are looked up only when they are reported.

use crate::diagnostic::{Diagnostic, Fault, Place};
use crate::link::{Output, nearest};
use crate::load::Project;
use crate::syntax::Node;

pub struct Finding<'a> {
    pub at: Node<'a>,
    pub other: Option<Node<'a>>,
    pub fault: Fault,
}

impl Finding<'_> {
    /// The nodes are in `outputs`, or else built in.
    pub fn diagnose<'o>(
        &self,
        project: &Project,
        outputs: impl Iterator<Item = &'o Output> + Clone,
    ) -> Diagnostic {
        let place = |node| place_of(node, project, outputs.clone());
        match place(self.at) {
            Some(at) => Diagnostic::new(&self.fault, &at, self.other.and_then(place).as_ref()),
            None => match self.other.and_then(place) {
                Some(other) => Diagnostic::new(&self.fault, &other, None),
                None => Diagnostic::without_text(&self.fault, ""),
            },
        }
    }
}

fn place_of<'p, 'o>(
    node: Node<'_>,
    project: &'p Project,
    mut outputs: impl Iterator<Item = &'o Output>,
) -> Option<Place<'p>> {
    let file = outputs.find(|output| std::ptr::eq(output.node(project).tree, node.tree))?.origins().of(node);
    Some(project.files[file].file.place(node.start()))
}

/// The start of a cure, or nothing if no name is near.
pub fn did_you_mean<'n>(wanted: &str, names: impl Iterator<Item = &'n str>) -> String {
    nearest(wanted, names).map_or_else(String::new, |name| format!("Did you mean \"{name}\"? "))
}
