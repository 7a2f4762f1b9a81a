//! What all the entries of one check show together. The order in which they are added makes no difference.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::study::Survey;
use crate::link::graph::{ENTRY, Graph, ReachedId, Site};
use crate::load::{FileId, is_installed};

/// What can be removed on its own: a whole-file import, or one item of a list. This is its file and its offset.
pub type Part = (FileId, u32);

/// The file in which a fragment is written, and its name there.
pub type Home<'p> = (FileId, &'p str);

/// A fragment that a file spreads, and neither defines nor imports.
pub struct Missing<'p> {
    /// The offset of the first such spread.
    pub at: u32,
    /// The fragments that it means all the same, in the entries that happen to load one.
    pub lenders: BTreeSet<Home<'p>>,
}

/// A spread that works only because another file's import loads its fragment.
#[derive(Clone, Copy)]
pub struct Borrowed<'p> {
    pub site: Site,
    pub name: &'p str,
}

/// Of the entries that meet a borrowed spread, the one with the shortest chain of imports to it reports it.
struct Sighting<'p> {
    /// The length of that chain, and the entry.
    rank: (usize, usize),
    spread: Borrowed<'p>,
}

#[derive(Default)]
pub struct Tally<'p> {
    needed: FxHashSet<Part>,
    /// The parts of the entries' own imports that no entry needs.
    pub unused: BTreeSet<Part>,
    pub missing: FxHashMap<(FileId, &'p str), Missing<'p>>,
    sightings: FxHashMap<(FileId, u32), Sighting<'p>>,
    by_entry: FxHashMap<usize, Vec<Borrowed<'p>>>,
}

impl<'p> Tally<'p> {
    pub(super) fn add(&mut self, entry: usize, graph: &Graph<'p>, survey: &Survey<'p>) {
        self.needed.extend(&survey.needed);
        self.unused.extend(survey.suspects.iter().map(|suspect| (graph.files[ENTRY].id, suspect.site.at)));
        // An installed package is not the reader's to edit.
        let is_editable = |file: ReachedId| !is_installed(&graph.files[file].parsed.path);
        for spread in survey.unsupplied.iter().filter(|spread| is_editable(spread.site.file)) {
            let (file, at) = (&graph.files[spread.site.file], spread.site.at);
            let new = Missing { at, lenders: BTreeSet::new() };
            let missing = self.missing.entry((file.id, spread.name)).or_insert(new);
            missing.at = missing.at.min(at);

            let Some(body) = spread.body.map(|body| &graph.defs[body]) else { continue };
            missing.lenders.insert((graph.files[body.file].id, body.name));
            let rank = (file.depth, entry);
            if self.sightings.get(&(file.id, at)).is_none_or(|known| rank < known.rank) {
                let spread = Borrowed { site: spread.site, name: spread.name };
                self.sightings.insert((file.id, at), Sighting { rank, spread });
            }
        }
    }

    pub(super) fn finish(mut self) -> Self {
        self.unused.retain(|part| !self.needed.contains(part));
        for Sighting { rank: (_, entry), spread } in self.sightings.values() {
            self.by_entry.entry(*entry).or_default().push(*spread);
        }
        for spreads in self.by_entry.values_mut() {
            spreads.sort_unstable_by_key(|spread| (spread.site.file, spread.site.at));
        }
        self
    }

    pub fn is_borrowed(&self, file: FileId, at: u32) -> bool {
        self.sightings.contains_key(&(file, at))
    }

    /// The borrowed spreads that this entry is to report.
    pub fn borrowed_in(&self, entry: usize) -> &[Borrowed<'p>] {
        self.by_entry.get(&entry).map_or(&[], Vec::as_slice)
    }
}
