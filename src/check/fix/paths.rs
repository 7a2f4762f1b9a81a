//! The path by which one file is to import another.
//!
//! Aliases are learnt from the imports that use them: if `@/parts/a.graphql` leads to /app/src/parts/a.graphql,
//! then `@/` may well stand for /app/src. That is a guess, so no path is used before it has been resolved.

use rustc_hash::FxHashMap;

use super::habits::{Habits, is_near, precedents};
use super::is_installed;
use crate::fs::paths::NATIVE;
use crate::link::import_path::relative;
use crate::load::{FileId, Finder, Project, Store};
use crate::syntax::import_line::has_graphql_extension;

/// For a file or a folder, what an import has called it. A folder's name ends in `/`, or is empty.
#[derive(Default)]
struct Aliases<'p>(FxHashMap<&'p str, &'p str>);

impl<'p> Aliases<'p> {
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
    fn spell(&self, path: &str) -> impl Iterator<Item = String> {
        let parent =
            |place: &&str| Some(NATIVE.folder_of(place).len()).filter(|length| *length < place.len());
        let places = std::iter::successors(Some(path), move |place| Some(&path[..parent(place)?]));
        places.filter_map(move |place| {
            let rest = path[place.len()..].trim_start_matches(['/', '\\']).replace('\\', "/");
            Some(format!("{}{rest}", self.0.get(place)?))
        })
    }
}

fn without_extension(path: &str) -> &str {
    path.rsplit_once('.').filter(|_| has_graphql_extension(path)).map_or(path, |(stem, _)| stem)
}

pub struct Paths<'p> {
    project: &'p Project,
    of_project: Aliases<'p>,
    of_files: FxHashMap<FileId, Aliases<'p>>,
    /// `None` for a project that came from no file system.
    finder: Option<Finder>,
}

impl<'p> Paths<'p> {
    pub fn new(project: &'p Project) -> Self {
        let mut of_project = Aliases::default();
        project.files.indices().for_each(|file| of_project.learn(project, file));
        let finder = project.fs.clone().map(|fs| Finder::new(Store::new(fs, project.settings.clone())));
        Self { project, of_project, of_files: FxHashMap::default(), finder }
    }

    pub fn write(&mut self, file: FileId, home: FileId, habits: &Habits<'_>) -> Option<String> {
        let project = self.project;
        let (importer, home) = (&*project.files[file].file, project.files[home].file.path.as_str());
        let mut candidates = Vec::new();
        if is_installed(home) || habits.uses_alias(is_near(importer, home)) {
            let own = self.of_files.entry(file).or_insert_with(|| {
                let mut own = Aliases::default();
                own.learn(project, file);
                own
            });
            candidates.extend(own.spell(home).chain(self.of_project.spell(home)));
        }
        candidates.push(relative(&importer.path, home));
        let mut spellings = candidates.iter().flat_map(|path| {
            (!habits.writes_extensions()).then(|| without_extension(path)).into_iter().chain([path.as_str()])
        });
        let finder = self.finder.as_ref()?;
        spellings
            .find(|path| can_be_written(path) && finder.leads_to(importer, path, home))
            .map(str::to_owned)
    }
}

/// An import line has no escapes.
fn can_be_written(path: &str) -> bool {
    let has_both_quotes = path.contains('"') && path.contains('\'');
    !has_both_quotes && !path.contains(char::is_control)
}
