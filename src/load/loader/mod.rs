//! Loads the files that the entries reach, one level of imports at a time. It never waits: whoever drives it may
//! answer each level's imports, or leave them to the default rules.

mod batch;
mod dialogue;
mod views;

use std::sync::Arc;

use rustc_hash::FxHashMap;

pub use dialogue::Dialogue;

use super::file::File;
use super::input::Input;
use super::project::{Edge, FileId, Project, Target};
use super::resolve::{Finder, Found, Importer, Reached, Search};
use super::store::{Store, TYPICAL_FILES};
use crate::fs::FileSystem;
use crate::parallel::{self, FILES_PER_THREAD};
use crate::settings::Settings;
use batch::Batch;
use views::Views;

/// What a resolver made of one import.
#[derive(Clone)]
pub enum Answer {
    Default,
    Input(Input),
    Thrown(u32),
}

/// An import that has not been followed yet.
struct Unfollowed {
    file: FileId,
    import: usize,
    /// The entry whose count of files grows if this leads to a new one.
    entry: usize,
}

pub struct Loader {
    finder: Finder,
    views: Views,
    entries: Vec<Edge>,
    /// For each entry, the files that it was the first in its view to reach.
    counts: Vec<u32>,
    level: Vec<Unfollowed>,
    /// While several entries share their files.
    batch: Option<Batch>,
}

impl Loader {
    /// Reads the entries.
    pub fn new(fs: Arc<dyn FileSystem>, settings: Settings, inputs: Vec<Input>) -> Self {
        let finder = Finder::new(Store::new(fs, settings));
        let searches = parallel::map_owned(
            Vec::from_iter(inputs.into_iter().enumerate()),
            FILES_PER_THREAD,
            |(at, input)| {
                if at < finder.store.settings.schema_parts {
                    finder.schema_part(input)
                } else {
                    finder.entry(input)
                }
            },
        );
        Self::from_searches(finder, searches)
    }

    fn from_searches(finder: Finder, searches: Vec<Search>) -> Self {
        let mut loader = Self {
            finder,
            views: Views::new(),
            entries: Vec::with_capacity(searches.len()),
            counts: vec![0; searches.len()],
            level: Vec::with_capacity(TYPICAL_FILES),
            batch: (searches.len() > 1).then(|| Batch::new(searches.clone())),
        };
        loader.start(searches);
        loader.prepare_level();
        loader
    }

    fn start(&mut self, entries: Vec<Search>) {
        self.entries.clear();
        for (entry, search) in entries.into_iter().enumerate() {
            let edge = self.edge(search, entry);
            self.entries.push(edge);
        }
    }

    /// A project of what `written` means in the file `from`, without its imports.
    pub fn one_import(fs: Arc<dyn FileSystem>, settings: Settings, from: &str, written: &str) -> Project {
        let finder = Finder::new(Store::new(fs, settings));
        let from = finder.store.absolute(from);
        let real = finder.store.real_place(&from);
        let search = finder.import(Importer::at(&real, (real != from).then_some(&from)), written, &|_| None);
        Self::from_searches(finder, vec![search]).into_project()
    }

    /// The importing file and the path as written, for each import of the next level.
    fn questions(&self) -> impl ExactSizeIterator<Item = (&str, &str)> {
        self.level.iter().map(|next| {
            let file = &self.views.files[next.file].file;
            (file.name(), file.imports[next.import].path.as_str())
        })
    }

    /// Follows one level. It takes the answers in the order of the questions, and the default rules for the rest.
    fn follow(&mut self, answers: Vec<Answer>) {
        let mut level = std::mem::take(&mut self.level);
        let mut answers = answers.into_iter();
        level.retain(|next| {
            let edge = match answers.next() {
                None | Some(Answer::Default) => return true,
                Some(Answer::Thrown(index)) => Edge::to(Target::Thrown(index)),
                Some(Answer::Input(input)) => {
                    let (importer, written) = self.import_of(next);
                    let search = self.finder.answer(importer, written, input);
                    self.edge(search, next.entry)
                }
            };
            self.views.files[next.file].edges[next.import] = edge;
            false
        });
        let searches = parallel::map(&level, FILES_PER_THREAD, |next| {
            let (importer, written) = self.import_of(next);
            self.finder.import(importer, written, &|path| self.views.file_at(next.entry, path))
        });
        for (next, search) in level.iter().zip(searches) {
            self.views.files[next.file].edges[next.import] = self.edge(search, next.entry);
        }
        self.prepare_level();
    }

    /// Loading stops for an entry that is over the limit on files. The linker reports that.
    fn prepare_level(&mut self) {
        self.separate_if_needed();
        let limit = self.finder.store.settings.limits.files;
        self.level.retain(|next| self.counts[next.entry] <= limit);
    }

    fn import_of(&self, next: &Unfollowed) -> (Importer<'_>, &str) {
        let file = &self.views.files[next.file].file;
        (self.finder.importer(file, self.views.link(next.file)), &file.imports[next.import].path)
    }

    /// Follows whatever is left by the default rules.
    pub fn finish(mut self) -> Project {
        while !self.level.is_empty() {
            self.follow(Vec::new());
        }
        self.into_project()
    }

    fn into_project(self) -> Project {
        let mut files = self.views.files;
        for loaded in &mut files {
            for (import, first) in
                first_with_same_path(&loaded.file).filter(|(import, first)| import != first)
            {
                loaded.edges[import] = loaded.edges[first].clone();
            }
        }
        let Store { settings, fs, .. } = self.finder.store;
        Project {
            settings,
            files,
            entries: self.entries,
            inputs: fs.take_inputs(),
            fs: Some(fs.unobserved()),
            copies: Default::default(),
        }
    }

    fn edge(&mut self, Search { result, missing, warning }: Search, entry: usize) -> Edge {
        let target = match result {
            Ok(Found::One(reached)) => Target::File(self.add(reached, entry)),
            Ok(Found::Matches(all)) => {
                Target::Files(all.into_iter().map(|reached| self.add(reached, entry)).collect())
            }
            Err(fault) => Target::Failed(fault),
        };
        Edge { target, missing, warning }
    }

    /// The first file to arrive at a path stands for it, with the first link that led there.
    fn add(&mut self, reached: Reached, entry: usize) -> FileId {
        if let Some(known) = self.views.find(entry, &reached.file) {
            if let Some(batch) = &mut self.batch {
                batch.meet_again(&self.views, known, reached);
            }
            return known;
        }
        let file = self.views.files.next_idx();
        self.counts[entry] += 1;
        self.level.extend(distinct_imports(&reached.file).map(|import| Unfollowed { file, import, entry }));
        self.views.insert(entry, reached)
    }
}

/// Each import's index, and that of the first import with the same path, which is the only one that is followed.
fn first_with_same_path(file: &File) -> impl Iterator<Item = (usize, usize)> {
    const FEW: usize = 8;
    let mut firsts = FxHashMap::default();
    file.imports.iter().enumerate().map(move |(index, import)| {
        if file.imports.len() > FEW {
            return (index, *firsts.entry(&import.path).or_insert(index));
        }
        (index, file.imports[..index].iter().position(|earlier| earlier.path == import.path).unwrap_or(index))
    })
}

fn distinct_imports(file: &File) -> impl Iterator<Item = usize> {
    first_with_same_path(file).filter(|(import, first)| import == first).map(|(import, _)| import)
}
