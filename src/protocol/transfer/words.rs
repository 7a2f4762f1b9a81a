//! Writing trees and tables as the words that JavaScript reads.

use std::cell::OnceCell;
use std::ops::Range;

use crate::link::{Linked, Output};
use crate::load::{FileId, Project};
use crate::syntax::{Kind, Node, Utf16Map, utf16_len};

/// The values that are no slice of a source, of all trees in one string.
#[derive(Default)]
pub struct Cooked {
    pub text: String,
    units: u32,
}

pub fn word_count(node: Node<'_>) -> usize {
    4 * node.records().len()
}

/// Fills the start of `words` with `node`, which is all in one file.
pub fn write_tree(node: Node<'_>, file: FileId, offsets: &Utf16Map, words: &mut [u32], cooked: &mut Cooked) {
    if !offsets.is_identity() || !node.tree.cooked.is_empty() {
        return write_converted(node, |_| (file, offsets), words, cooked);
    }
    for (record, out) in node.records().iter().zip(words.as_chunks_mut().0) {
        *out = [record.tag(file.raw()), record.start, record.end, record.size];
    }
}

/// `origin` gives the file of the record at an index, and that file's offsets.
fn write_converted<'a>(
    node: Node<'_>,
    origin: impl Fn(usize) -> (FileId, &'a Utf16Map),
    words: &mut [u32],
    cooked: &mut Cooked,
) {
    for (index, (record, out)) in node.records().iter().zip(words.as_chunks_mut().0).enumerate() {
        let (file, offsets) = origin(index);
        let (start, end) = if record.kind == Kind::Cooked {
            let (value, start) =
                (&node.tree.cooked[record.start as usize..record.end as usize], cooked.units);
            cooked.text.push_str(value);
            cooked.units += utf16_len(value) as u32;
            (start, cooked.units)
        } else {
            (offsets.to_units(record.start), offsets.to_units(record.end))
        };
        *out = [record.tag(file.raw()), start, end, record.size];
    }
}

pub(super) struct Writer<'a> {
    project: &'a Project,
    pub words: Vec<u32>,
    pub cooked: Cooked,
    offsets: Vec<OnceCell<Utf16Map>>,
    pub needs_source: Vec<bool>,
}

impl<'a> Writer<'a> {
    pub fn new(project: &'a Project, definitions: &[&Output], entry_count: usize) -> Self {
        let file_count = project.files.len();
        let trees = definitions
            .iter()
            .filter(|_| !project.settings.no_tree)
            .map(|output| output.node(project).records().len());
        let mut words = Vec::with_capacity(
            4 * (trees.sum::<usize>() + 2 * definitions.len() + 2 * file_count + 4 * entry_count),
        );
        words.extend([file_count as u32, entry_count as u32, 0, 0]);
        words.extend(project.files.iter().map(|loaded| loaded.file.handle().map_or(0, |handle| handle + 1)));
        let offsets = project.files.iter().map(|_| OnceCell::new()).collect();
        Self { project, words, cooked: Cooked::default(), offsets, needs_source: vec![false; file_count] }
    }

    fn need_source(&mut self, id: FileId) {
        let is_ours = self.project.files[id].file.handle().is_none();
        self.needs_source[id.index()] = is_ours && !self.project.settings.no_tree;
    }

    /// Returns its place in `words`.
    pub fn definition(&mut self, output: &Output, text: Range<u32>) -> u32 {
        const FOLLOWS: u32 = 0;
        const UNWANTED: u32 = 1;
        const FIRST_FOREIGN: u32 = 2;
        let project = self.project;
        let place = self.words.len() as u32;
        let (node, settings) = (output.node(project), &project.settings);
        let (id, tree) = match output {
            Output::Whole { file, index } => {
                (*file, project.files[*file].file.handle().map_or(FOLLOWS, |_| FIRST_FOREIGN + index))
            }
            Output::Built(draft) => (draft.origins[0], FOLLOWS),
        };
        let is_unwanted = settings.no_tree || (settings.only_type_trees && node.kind().is_executable());
        let tree = if is_unwanted { UNWANTED } else { tree };
        self.words.extend([id.raw(), tree, text.start, text.end]);
        if tree != FOLLOWS {
            return place;
        }
        let all_offsets = &self.offsets;
        let origin = |id: FileId| {
            let source = &project.files[id].file.tree.source;
            (id, all_offsets[id.index()].get_or_init(|| Utf16Map::new(source)))
        };
        let start = self.words.len();
        self.words.resize(start + word_count(node), 0);
        let words = &mut self.words[start..];
        if let Output::Built(draft) = output {
            write_converted(node, |index| origin(draft.origins[index]), words, &mut self.cooked);
            draft.origins.iter().for_each(|id| self.need_source(*id));
        } else {
            write_tree(node, id, origin(id).1, words, &mut self.cooked);
            self.need_source(id);
        }
        place
    }

    pub fn entry(&mut self, linked: &Linked, places: impl ExactSizeIterator<Item = u32>) {
        linked.entry.filter(|_| linked.errors.is_empty()).into_iter().for_each(|id| self.need_source(id));
        self.words.extend([linked.entry.map_or(u32::MAX, FileId::raw), places.len() as u32]);
        self.words.extend(places);
        self.words.push(linked.dependencies.len() as u32);
        self.words.extend(linked.dependencies.iter().map(|id| id.raw()));
    }
}
