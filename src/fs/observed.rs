//! A file system together with notes of what one call asked of it. The notes become the call's inputs: all that
//! could change its result, apart from the GraphQL files, which each expansion lists itself.

use std::ops::Deref;
use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashSet;

use super::{FileSystem, Inputs, Kind};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Role {
    /// A file whose content or presence counts, or which would count if it were there.
    Consulted,
    /// A folder whose names count.
    Listed,
    /// Only the links on the way to it count.
    Passed,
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
        (!notes.is_empty()).then(|| Inputs::from_notes(&*self.fs, notes.iter()))
    }
}
