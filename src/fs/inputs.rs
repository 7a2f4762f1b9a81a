//! Turns the notes of a call into paths that a watcher or a cache can use: each link on the way is listed by
//! itself, and every other path is the real one.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;
use serde::Serialize;

use super::observed::Role;
use super::paths::NATIVE;
use super::{FileSystem, Kind, links};

/// Sorted, so that the order in which threads came upon them does not show. `lib/core/protocol.ts` has the meanings.
#[derive(Debug, Default, Serialize)]
pub struct Inputs {
    pub files: BTreeSet<String>,
    pub missing: BTreeSet<String>,
    pub links: BTreeSet<String>,
    pub folders: BTreeSet<String>,
}

/// Where a path leads, and whether something is there.
type Place = (String, bool);

impl Inputs {
    pub(super) fn from_notes<'a>(
        fs: &dyn FileSystem,
        notes: impl Iterator<Item = &'a (Role, String)>,
    ) -> Self {
        let mut inputs = Self::default();
        let mut folders: FxHashMap<&str, Place> = FxHashMap::default();
        for (role, path) in notes {
            if let Some(archive) = fs.archive_of(path) {
                inputs.files.insert(archive);
                continue;
            }
            let folder = NATIVE.folder_of(path);
            let (real_folder, is_there) = folders.entry(folder).or_insert_with(|| inputs.follow(fs, folder));
            let mut path = NATIVE.resolve(real_folder, NATIVE.name_of(path));
            let mut kind = is_there.then(|| fs.kind(&path)).flatten();
            if kind == Some(Kind::Link) {
                path = inputs.follow(fs, &path).0;
                kind = fs.kind(&path);
            }
            match (role, kind) {
                (Role::Passed, Some(_)) => false,
                (Role::Listed, Some(Kind::Folder)) => inputs.folders.insert(path),
                (_, Some(Kind::File)) => inputs.files.insert(path),
                _ => inputs.missing.insert(path),
            };
        }
        inputs
    }

    /// Adds the links on the way to `path`, and the first name on it that is missing, where a link might appear.
    fn follow(&mut self, fs: &dyn FileSystem, path: &str) -> Place {
        let real = fs.real_path(path);
        if real.as_deref() == Some(path) {
            return (path.to_owned(), true);
        }
        let way = links::follow(fs, path);
        self.links.extend(way.links);
        self.missing.extend(way.first_missing.filter(|_| real.is_none()));
        real.map_or((way.end, false), |real| (real.into_owned(), true))
    }
}
