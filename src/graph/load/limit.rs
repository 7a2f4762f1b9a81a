//! `limits.files` holds for each entry on its own, though the entries of a batch load their files together.

use rustc_hash::FxHashSet;

use super::{Loader, Unfollowed, distinct_imports};
use crate::graph::project::Target;

impl Loader {
    /// Stops loading for an entry that is over the limit. Another entry may reach what it left, and takes that over.
    pub(super) fn hold_to_limit(&mut self) {
        let limit = self.finder.store.settings.limits.files;
        let before = self.level.len();
        self.level.retain(|next| self.counts[next.entry] <= limit);
        self.has_skipped |= self.level.len() < before;
        if !self.has_skipped {
            return;
        }
        for entry in 0..self.entries.len() {
            if self.counts[entry] <= limit && self.level.is_empty() {
                let (count, unfollowed) = self.survey(entry);
                self.counts[entry] = count;
                self.level.extend(unfollowed.into_iter().filter(|_| count <= limit));
            }
        }
    }

    /// How many files an entry reaches, and which of their imports have not been followed.
    fn survey(&self, entry: usize) -> (u32, Vec<Unfollowed>) {
        let mut stack = self.entries[entry].target.files().to_vec();
        let mut seen = FxHashSet::from_iter(stack.iter().copied());
        let mut unfollowed = Vec::new();
        while let Some(file) = stack.pop() {
            let loaded = &self.views.files[file];
            for import in distinct_imports(&loaded.file) {
                match &loaded.edges[import].target {
                    Target::Pending => unfollowed.push(Unfollowed { file, import, entry }),
                    target => stack.extend(target.files().iter().filter(|next| seen.insert(**next))),
                }
            }
        }
        (seen.len() as u32, unfollowed)
    }
}
