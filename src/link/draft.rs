//! Definitions that the linker makes out of parts of others.

use crate::load::FileId;
use crate::syntax::{Kind, Node, Record, Tree};

/// A tree with no source of its own: every value is cooked, and each record keeps its place in the file it came from.
#[derive(Default)]
pub struct Draft {
    pub tree: Tree,
    /// The file of each record.
    pub origins: Vec<FileId>,
}

/// The file of each node of a definition.
#[derive(Clone, Copy)]
pub enum Origins<'a> {
    One(FileId),
    /// Those of a draft.
    Each(&'a [FileId]),
}

impl Origins<'_> {
    pub fn of(self, node: Node<'_>) -> FileId {
        match self {
            Origins::One(file) => file,
            Origins::Each(files) => files[node.index as usize],
        }
    }
}

pub enum Edit<'a> {
    Keep,
    Remove,
    Rename(&'a str),
}

impl Draft {
    /// Starts a node like `model`. Its children follow, and then `close`.
    pub fn open(&mut self, model: Record, origin: FileId) -> usize {
        self.tree.records.push(Record { size: 1, ..model });
        self.origins.push(origin);
        self.origins.len() - 1
    }

    pub fn close(&mut self, node: usize) {
        self.tree.records[node].size = (self.origins.len() - node) as u32;
    }

    pub fn of(node: Node<'_>, origins: Origins<'_>) -> Self {
        let mut draft = Self::default();
        draft.copy(node, origins);
        draft
    }

    pub fn copy(&mut self, node: Node<'_>, origins: Origins<'_>) {
        self.copy_edited(node, origins, &|_, _| Edit::Keep, Edit::Keep);
    }

    /// `decide` is asked about every node below `node`, with its parent. Recursion is bounded by the nesting limit.
    pub fn copy_edited<'a>(
        &mut self,
        node: Node<'a>,
        origins: Origins<'_>,
        decide: &dyn Fn(Node<'a>, Node<'a>) -> Edit<'a>,
        edit: Edit<'a>,
    ) {
        let text = match edit {
            Edit::Remove => return,
            Edit::Rename(name) => Some(name),
            Edit::Keep => node.kind().has_text().then(|| node.text()),
        };
        let origin = origins.of(node);
        let opened = self.open(node.record(), origin);
        if let Some(text) = text {
            let start = self.tree.cooked.len() as u32;
            self.tree.cooked.push_str(text);
            self.open(
                Record { kind: Kind::Cooked, flag: 0, start, end: self.tree.cooked.len() as u32, size: 1 },
                origin,
            );
        }
        for child in node.children() {
            self.copy_edited(child, origins, decide, decide(node, child));
        }
        self.close(opened);
    }
}
