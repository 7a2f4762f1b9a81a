//! What all the entries of one check show together. The order in which they are added makes no difference.

use rustc_hash::{FxHashMap, FxHashSet};

use super::missing::Borrowed;
use super::survey::Survey;
use crate::check::fix::is_installed;
use crate::link::graph::{Graph, ReachedId};
use crate::load::FileId;

/// What can be removed on its own: a whole-file import, or one item of a list. This is its file and its offset.
pub type Part = (FileId, u32);

/// A fragment that a file spreads, and neither defines nor imports.
#[derive(Clone, Copy)]
pub struct Lack {
    /// The offset of the first such spread.
    pub at: u32,
    /// Whether some entry happens to load a fragment of that name.
    pub is_lent: bool,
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
    pub lacks: FxHashMap<(FileId, &'p str), Lack>,
    sightings: FxHashMap<(FileId, u32), Sighting<'p>>,
    by_entry: FxHashMap<usize, Vec<Borrowed<'p>>>,
}

impl<'p> Tally<'p> {
    pub(super) fn add(&mut self, entry: usize, graph: &Graph<'p>, survey: &Survey<'p>) {
        self.needed.extend(&survey.needed);
        // An installed package is not the reader's to edit.
        let is_editable = |file: ReachedId| !is_installed(&graph.files[file].parsed.path);
        for spread in survey.unsupplied.iter().filter(|spread| is_editable(spread.site.file)) {
            let (file, at) = (&graph.files[spread.site.file], spread.site.at);
            let lack = self.lacks.entry((file.id, spread.name)).or_insert(Lack { at, is_lent: false });
            *lack = Lack { at: lack.at.min(at), is_lent: lack.is_lent || spread.body.is_some() };

            let Some(body) = spread.body else { continue };
            let rank = (file.depth, entry);
            if self.sightings.get(&(file.id, at)).is_none_or(|known| rank < known.rank) {
                let spread = Borrowed { site: spread.site, name: spread.name, body };
                self.sightings.insert((file.id, at), Sighting { rank, spread });
            }
        }
    }

    pub(super) fn finish(mut self) -> Self {
        for Sighting { rank: (_, entry), spread } in self.sightings.values() {
            self.by_entry.entry(*entry).or_default().push(*spread);
        }
        for spreads in self.by_entry.values_mut() {
            spreads.sort_unstable_by_key(|spread| (spread.site.file, spread.site.at));
        }
        self
    }

    pub fn is_needed(&self, part: Part) -> bool {
        self.needed.contains(&part)
    }

    pub(super) fn is_borrowed(&self, file: FileId, at: u32) -> bool {
        self.sightings.contains_key(&(file, at))
    }

    /// The borrowed spreads that this entry is to report.
    pub(super) fn borrowed_in(&self, entry: usize) -> &[Borrowed<'p>] {
        self.by_entry.get(&entry).map_or(&[], Vec::as_slice)
    }
}
