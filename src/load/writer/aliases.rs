//! Aliases, as learnt from the imports that use them: if `@/parts/a.graphql` leads to /app/src/parts/a.graphql, then
//! `@/` may well stand for /app/src.

use rustc_hash::FxHashMap;

use super::habits::precedents;
use crate::fs::paths::NATIVE;
use crate::load::{FileId, Project};
use crate::syntax::import_line::has_graphql_extension;

/// For a file or a folder, what an import has called it. A folder's name ends in `/`, or is empty.
#[derive(Default)]
pub struct Aliases<'p>(FxHashMap<&'p str, &'p str>);

impl<'p> Aliases<'p> {
    pub fn of_files(project: &'p Project, files: &[FileId]) -> Self {
        let mut aliases = Self::default();
        files.iter().for_each(|file| aliases.learn(project, *file));
        aliases
    }

    fn learn(&mut self, project: &'p Project, file: FileId) {
        for precedent in precedents(project, file).filter(|precedent| precedent.is_aliased()) {
            let Some(target) = precedent.target else { continue };
            let (mut place, mut written) = (target.path.as_str(), precedent.written.path.as_str());
            self.0.entry(place).or_insert(written);
            while !written.is_empty() {
                let start = written.trim_end_matches('/').rfind('/').map_or(0, |slash| slash + 1);
                let folder = NATIVE.folder_of(place);
                let (name, called) = (
                    place[folder.len()..].trim_start_matches(['/', '\\']),
                    written[start..].trim_end_matches('/'),
                );
                if name != called && without_extension(name) != called {
                    break;
                }
                (place, written) = (folder, &written[..start]);
                self.0.entry(place).or_insert(written);
            }
        }
    }

    /// The ways to write `path`, those from the nearest folder first.
    pub fn spell(&self, path: &str) -> impl Iterator<Item = String> {
        let parent =
            |place: &&str| Some(NATIVE.folder_of(place).len()).filter(|length| *length < place.len());
        let places = std::iter::successors(Some(path), move |place| Some(&path[..parent(place)?]));
        places.filter_map(move |place| {
            let rest = path[place.len()..].trim_start_matches(['/', '\\']).replace('\\', "/");
            Some(format!("{}{rest}", self.0.get(place)?))
        })
    }
}

pub fn without_extension(path: &str) -> &str {
    path.rsplit_once('.').filter(|_| has_graphql_extension(path)).map_or(path, |(stem, _)| stem)
}
