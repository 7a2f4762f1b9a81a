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
use super::resolve::{Finder, Found, Importer, Party, Reached, Search, Supplied};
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
    /// Who is to be asked about it next.
    party: Party,
}

pub struct Loader {
    finder: Finder,
    views: Views,
    entries: Vec<Edge>,
    /// For each entry, the files that it was the first in its view to reach.
    counts: Vec<u32>,
    /// The imports of the present level that are still open.
    level: Vec<Unfollowed>,
    next_level: Vec<Unfollowed>,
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
            level: Vec::new(),
            next_level: Vec::with_capacity(TYPICAL_FILES),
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

    fn settings(&self) -> &Settings {
        &self.finder.store.settings
    }

    /// Who is to be asked, the importing file and the path as written, for each open import.
    fn questions(&self) -> impl Iterator<Item = (Party, &str, &str)> {
        self.level.iter().map(|next| {
            let file = &self.views.files[next.file].file;
            (next.party, file.name(), file.imports[next.import].path.as_str())
        })
    }

    /// Settles the open imports that have an answer. The answers come in the order of the questions.
    fn take(&mut self, answers: Vec<Answer>) {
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
        self.level = level;
    }

    /// Settles the open imports that a host need not be asked about.
    fn follow_up_to_host(&mut self) {
        self.search_level(Finder::import_before_host);
    }

    /// Settles the open imports by the default rules, and goes on to the next level.
    fn follow(&mut self) {
        self.search_level(|finder, importer, written, supplied| {
            Ok(finder.import(importer, written, supplied))
        });
        self.prepare_level();
    }

    fn search_level(
        &mut self,
        search: impl Fn(&Finder, Importer<'_>, &str, Supplied<'_>) -> Result<Search, Party> + Sync,
    ) {
        let mut level = std::mem::take(&mut self.level);
        let searches = parallel::map(&level, FILES_PER_THREAD, |next| {
            let (importer, written) = self.import_of(next);
            search(&self.finder, importer, written, &|path| self.views.file_at(next.entry, path))
        });
        let mut searches = searches.into_iter();
        level.retain_mut(|next| match searches.next().expect("one search for each import") {
            Ok(search) => {
                self.views.files[next.file].edges[next.import] = self.edge(search, next.entry);
                false
            }
            Err(party) => {
                next.party = party;
                true
            }
        });
        self.level = level;
    }

    /// Loading stops for an entry that is over the limit on files. The linker reports that.
    fn prepare_level(&mut self) {
        self.separate_if_needed();
        std::mem::swap(&mut self.level, &mut self.next_level);
        let limit = self.settings().limits.files;
        self.level.retain(|next| self.counts[next.entry] <= limit);
    }

    fn import_of(&self, next: &Unfollowed) -> (Importer<'_>, &str) {
        let file = &self.views.files[next.file].file;
        (self.finder.importer(file, self.views.link(next.file)), &file.imports[next.import].path)
    }

    /// Follows whatever is left by the default rules.
    pub fn finish(mut self) -> Project {
        while !self.level.is_empty() {
            self.follow();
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
        let uses_host = self.finder.uses_host();
        let Store { settings, fs, .. } = self.finder.store;
        Project {
            settings,
            files,
            entries: self.entries,
            inputs: fs.take_inputs(),
            uses_host,
            fs: Some(fs.unobserved()),
            globs: None,
            copies: Default::default(),
        }
    }

    fn edge(&mut self, Search { result, missing, warning }: Search, entry: usize) -> Edge {
        let target = match result {
            Ok(Found::One(reached)) => Target::File(self.add(reached, entry)),
            Ok(Found::Matches(all, own)) => self.matches(&all, own, entry),
            Err(fault) => Target::Failed(fault),
        };
        Edge { target, missing, warning }
    }

    /// `own` is the place of the importer. The entries of a batch share one list for each glob.
    fn matches(&mut self, all: &Arc<[Reached]>, own: Option<usize>, entry: usize) -> Target {
        let address = Arc::as_ptr(all).addr();
        let Some(batch) = &self.batch else {
            let others =
                all.iter().filter(|found| own.is_none_or(|own| found.file.path != all[own].file.path));
            return Target::Files(others.map(|found| self.add(found.clone(), entry)).collect(), None);
        };
        let known = batch.globs.get(&address).cloned();
        let files = known.unwrap_or_else(|| all.iter().map(|found| self.add(found.clone(), entry)).collect());
        self.batch.iter_mut().for_each(|batch| _ = batch.globs.insert(address, Arc::clone(&files)));
        let importer = own.map(|own| files[own]);
        Target::Files(files, importer)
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
        let unfollowed = |import| Unfollowed { file, import, entry, party: Party::Resolver };
        self.next_level.extend(distinct_imports(&reached.file).map(unfollowed));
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
