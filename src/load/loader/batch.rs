//! A batch gives what single calls give. Its entries share their files, which is right unless they disagree about
//! one, and in that rare case each is loaded again with a view of its own. No file is read a second time for that.
//!
//! Say `a/deck.graphql` and `b/deck.graphql` are links to one file that imports `./hull.graphql`, and there is a
//! hull beside each link. An entry in `a` means one hull, and an entry in `b` the other.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Loader;
use super::views::Views;
use crate::load::project::FileId;
use crate::load::resolve::{Reached, Search};

pub struct Batch {
    entries: Vec<Search>,
    /// For a file that was reached in several ways, each link but the first. `None` is its real path.
    other_links: FxHashSet<(FileId, Option<String>)>,
    /// Whether a caller or a resolver supplied another file for a path than the one that stands there.
    has_rivals: bool,
    /// The files of each glob, by the address of its matches, which the finder keeps.
    pub globs: FxHashMap<usize, Arc<[FileId]>>,
}

impl Batch {
    pub fn new(entries: Vec<Search>) -> Self {
        Self { entries, other_links: FxHashSet::default(), has_rivals: false, globs: FxHashMap::default() }
    }

    pub fn meet_again(&mut self, views: &Views, known: FileId, Reached { file, link }: Reached) {
        let first = &views.files[known].file;
        self.has_rivals |= !Arc::ptr_eq(first, &file)
            && (first.tree.source != file.tree.source || first.handle().is_some() != file.handle().is_some());
        if link.as_deref() != views.link(known) {
            self.other_links.insert((known, link));
        }
    }
}

impl Loader {
    /// `limits.files` holds for each entry on its own, so a batch that passes it as a whole is loaded apart too.
    pub(super) fn separate_if_needed(&mut self) {
        let is_over_limit = self.views.files.len() > self.finder.store.settings.limits.files as usize;
        let Some(batch) = self.batch.take_if(|_| is_over_limit || self.next_level.is_empty()) else { return };
        let link_matters =
            |(file, link): &(FileId, Option<String>)| self.link_matters(*file, link.as_deref());
        if is_over_limit
            || batch.has_rivals
            || batch.other_links.iter().any(link_matters)
            || self.has_sought_a_supplied_file()
        {
            self.views.separate();
            self.next_level.clear();
            self.counts.fill(0);
            self.start(batch.entries);
        }
    }

    fn link_matters(&self, id: FileId, other_link: Option<&str>) -> bool {
        let file = &self.views.files[id].file;
        file.imports.iter().any(|import| {
            let search = |link| self.finder.import(self.finder.importer(file, link), &import.path, &|_| None);
            !search(self.views.link(id)).ends_like(&search(other_link))
        })
    }

    /// A file that is not on disk is there only for the entries that it was supplied to.
    fn has_sought_a_supplied_file(&self) -> bool {
        let edges = self.views.files.iter().flat_map(|loaded| &loaded.edges);
        edges.flat_map(|edge| &edge.missing).any(|path| self.views.file_at(0, path).is_some())
    }
}
