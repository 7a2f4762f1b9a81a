//! Tries changes out on every entry that reaches them, and drops those that do harm. Two changes may clash only in a
//! third file, so all are tried together.

use super::changes::{Change, Changes};
use super::trial::{Tolerance, Trial};
use crate::expand::ENTRIES_PER_THREAD;
use crate::load::{FileId, GlobIndex, Overlay, Project};
use crate::parallel;

/// A change that was dropped, with its file, and what it would do, as the end of a sentence.
pub type Dropped<'p> = (FileId, Change<'p>, String);

/// The changes are all of one kind.
pub fn vet<'p>(project: &'p Project, changes: &mut Changes<'p>, tolerance: Tolerance) -> Vec<Dropped<'p>> {
    let is_removing = changes.by_file().any(|(_, list)| matches!(list[0], Change::Remove(_)));
    // A new import may bring a glob's files a rival that its index has never seen.
    let globs = project.globs.as_ref().filter(|_| is_removing);
    let (overlay, dropped) = (changes.overlay(), Vec::new());
    let mut vetting = Vetting { project, globs, overlay, changes, is_removing, tolerance, dropped };
    // Dropping a change for the sake of one entry may leave another worse off.
    loop {
        let harmed = vetting.harmed_entries();
        if harmed.is_empty() {
            return vetting.dropped;
        }
        harmed.into_iter().for_each(|entry| vetting.spare(entry));
    }
}

struct Vetting<'c, 'p> {
    project: &'p Project,
    globs: Option<&'p GlobIndex>,
    changes: &'c mut Changes<'p>,
    is_removing: bool,
    overlay: Overlay,
    tolerance: Tolerance,
    dropped: Vec<Dropped<'p>>,
}

impl Vetting<'_, '_> {
    /// The smallest come first, since the search for the culprit is cheapest there.
    fn harmed_entries(&self) -> Vec<FileId> {
        if self.changes.is_empty() {
            return Vec::new();
        }
        let project = self.project;
        let affected = project.with_importers(self.overlay.keys().copied());
        let entries = Vec::from_iter(project.entry_files().filter(|entry| affected[*entry]));
        let sizes = parallel::map(&entries, ENTRIES_PER_THREAD, |&entry| {
            let after = Trial::new(project, entry, Some(&self.overlay), self.globs);
            Trial::new(project, entry, None, self.globs)
                .harm(&after, self.tolerance)
                .map(|_| (after.graph.files.len(), entry))
        });
        let mut harmed = Vec::from_iter(sizes.into_iter().flatten());
        harmed.sort_unstable();
        harmed.into_iter().map(|(_, entry)| entry).collect()
    }

    /// Drops changes until the rest do this entry no harm.
    fn spare(&mut self, entry: FileId) {
        let (project, before) = (self.project, Trial::new(self.project, entry, None, self.globs));
        loop {
            let after = Trial::new(project, entry, Some(&self.overlay), self.globs);
            let Some(harm) = before.harm(&after, self.tolerance) else { return };
            let suspects = self.suspects(&before, &after);
            let harm_of_first = |count: usize| {
                let some =
                    suspects[..count].iter().map(|&(file, at)| (file, self.changes.of(file)[at].clone()));
                let overlay = Changes::new(project, some).overlay();
                before.harm(&Trial::new(project, entry, Some(&overlay), self.globs), self.tolerance)
            };
            let counts = Vec::from_iter(1..suspects.len());
            let culprit = counts.partition_point(|count| harm_of_first(*count).is_none());
            let (harm, (file, at)) = (harm_of_first(culprit + 1).unwrap_or(harm), suspects[culprit]);
            self.dropped.push((file, self.changes.take(file, at), harm));
            self.changes.revise(file, &mut self.overlay);
        }
    }

    /// The file and the index of each change that the entry reaches, in an order in which each relies only on those
    /// before it: additions from the imported files outwards, and removals from the entry inwards.
    fn suspects(&self, before: &Trial<'_>, after: &Trial<'_>) -> Vec<(FileId, usize)> {
        let graph = if self.is_removing { &before.graph } else { &after.graph };
        // Files that the limit has cut off are not in `imports_first`.
        let all = graph.imports_first.iter().copied().chain(graph.files.indices());
        let mut seen = rustc_hash::FxHashSet::default();
        let mut files = Vec::from_iter(all.map(|file| graph.files[file].id).filter(|id| seen.insert(*id)));
        if self.is_removing {
            files.reverse();
        }
        files
            .into_iter()
            .flat_map(|file| (0..self.changes.of(file).len()).map(move |at| (file, at)))
            .collect()
    }
}
