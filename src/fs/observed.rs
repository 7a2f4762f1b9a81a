//! A file system together with notes of what one call asked of it. The notes become the call's inputs: all that
//! could change its result, apart from the GraphQL files, which each expansion lists itself.

use std::collections::BTreeSet;
use std::ops::Deref;
use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashSet;
use serde::Serialize;

use super::{FileSystem, Kind, links};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Role {
    /// A file whose content or presence counts, or which would count if it were there.
    Consulted,
    /// A folder whose names count.
    Listed,
    /// Only the links on the way to it count.
    Passed,
}

/// Sorted, so that the order in which threads came upon them does not show. `lib/core/outcome.ts` has the meanings.
#[derive(Debug, Default, Serialize)]
pub struct Inputs {
    pub files: BTreeSet<String>,
    pub missing: BTreeSet<String>,
    pub links: BTreeSet<String>,
    pub folders: BTreeSet<String>,
}

pub struct Observed {
    fs: Arc<dyn FileSystem>,
    notes: Mutex<FxHashSet<(Role, String)>>,
}

impl Deref for Observed {
    type Target = dyn FileSystem;

    fn deref(&self) -> &Self::Target {
        &*self.fs
    }
}

impl Observed {
    pub fn new(fs: Arc<dyn FileSystem>) -> Self {
        Self { fs, notes: Mutex::default() }
    }

    pub fn unobserved(&self) -> Arc<dyn FileSystem> {
        Arc::clone(&self.fs)
    }

    pub fn note(&self, role: Role, path: &str) {
        self.notes.lock().unwrap_or_else(PoisonError::into_inner).insert((role, path.to_owned()));
    }

    /// What `path` leads to, through any links.
    pub fn followed_kind(&self, path: &str) -> Option<Kind> {
        match self.kind(path)? {
            Kind::Link => self.kind(&self.real_path(path)?),
            kind => Some(kind),
        }
    }

    /// `None` if nothing was noted, as for relative imports that name their files in full.
    pub fn take_inputs(&self) -> Option<Inputs> {
        let notes = std::mem::take(&mut *self.notes.lock().unwrap_or_else(PoisonError::into_inner));
        let mut inputs = (!notes.is_empty()).then(Inputs::default)?;
        notes.into_iter().for_each(|(role, path)| self.add(role, path, &mut inputs));
        Some(inputs)
    }

    fn add(&self, role: Role, mut path: String, inputs: &mut Inputs) {
        if let Some(archive) = self.archive_of(&path) {
            inputs.files.insert(archive);
            return;
        }
        if !self.is_direct(&path) {
            let way = links::follow(&*self.fs, &path);
            inputs.links.extend(way.links);
            path = self.real_path(&path).map_or(way.end, |real| real.into_owned());
        }
        match (role, self.kind(&path)) {
            (Role::Passed, Some(_)) => false,
            (Role::Listed, Some(Kind::Folder)) => inputs.folders.insert(path),
            (_, Some(Kind::File)) => inputs.files.insert(path),
            _ => inputs.missing.insert(path),
        };
    }

    /// A cheap proof that `path` passes through no link: the nearest part of it that exists is real.
    fn is_direct(&self, path: &str) -> bool {
        const MISSING_FOLDERS: usize = 4;
        let parts = [path].into_iter().chain(super::paths::NATIVE.folders_above(path).take(MISSING_FOLDERS));
        let mut existing = parts.filter(|part| self.kind(part).is_some());
        existing.next().is_some_and(|part| self.real_path(part).is_some_and(|real| real == part))
    }
}
