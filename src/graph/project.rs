//! All that one call loads, for any number of entries. Loading goes level by level and never waits: whoever
//! drives it may answer each level's imports, or leave them to the default rules.

use std::sync::Arc;

use oxc_index::{IndexVec, index_vec};
use rustc_hash::FxHashMap;

use super::disk::Miss;
use super::file::{File, Origin};
use super::paths::NATIVE;
use super::resolve::{Found, Search, folder_of, resolve, take_entry, take_input};
use super::store::{Input, Store};
use crate::diagnostic::Fault;
use crate::parallel;
use crate::settings::Settings;

oxc_index::define_index_type! {
    pub struct FileId = u32;
}

#[derive(Debug, Clone, Default)]
pub enum Target {
    /// Not followed, because every entry that reaches it is over the limit on files.
    #[default]
    Pending,
    File(FileId),
    Failed(Box<Fault>),
    /// The resolver threw; JavaScript knows what by this number.
    Thrown(u32),
}

#[derive(Debug, Clone, Default)]
pub struct Edge {
    pub target: Target,
    /// Where a new or changed file would give another target.
    pub missing: Vec<String>,
}

pub struct LoadedFile {
    pub file: Arc<File>,
    /// One for each of the file's imports.
    pub edges: Vec<Edge>,
    link: Option<String>,
}

pub struct Project {
    pub settings: Settings,
    pub files: IndexVec<FileId, LoadedFile>,
    pub entries: Vec<Edge>,
}

/// What a resolver made of one import.
pub enum Answer {
    Default,
    Input(Input),
    Thrown(u32),
}

struct Request {
    id: FileId,
    import: usize,
    /// The entry whose count of files grows if this leads to a new one.
    entry: usize,
}

/// Reading this many files is worth a thread.
const FILES_PER_THREAD: usize = 24;

pub struct Loader {
    store: Store,
    files: IndexVec<FileId, LoadedFile>,
    /// By the address of the file.
    ids: FxHashMap<usize, FileId>,
    entries: Vec<Edge>,
    /// For each entry, a number of files that it is known to reach.
    counts: Vec<u32>,
    requests: Vec<Request>,
    has_skipped: bool,
}

impl Loader {
    pub fn new(settings: Settings, inputs: Vec<Input>) -> Self {
        let store = Store::new(settings);
        let searches = parallel::map_owned(inputs, FILES_PER_THREAD, |input| {
            (!matches!(input, Input::Path(_)), take_entry(&store, input))
        });
        let counts = vec![0; searches.len()];
        let (files, ids, entries, requests) = Default::default();
        let mut loader = Self { store, files, ids, entries, counts, requests, has_skipped: false };
        for (entry, (is_supplied, search)) in searches.into_iter().enumerate() {
            if is_supplied && let Ok(found) = &search.result {
                loader.store.register(&found.file);
            }
            let edge = loader.edge(search, entry);
            loader.entries.push(edge);
        }
        loader
    }

    /// The importing file and the path as written, for each import of the next level. None are repeated.
    pub fn requests(&self) -> impl ExactSizeIterator<Item = (&str, &str)> {
        self.requests.iter().map(|request| {
            let file = &self.files[request.id].file;
            (file.name(), file.imports[request.import].path.as_str())
        })
    }

    /// Takes one answer for each request, in order; those without one follow the default rules.
    pub fn answer(&mut self, answers: Vec<Answer>) {
        let requests = std::mem::take(&mut self.requests);
        let mut answers = answers.into_iter();
        let mut unanswered = Vec::with_capacity(requests.len());
        for request in requests {
            let edge = match answers.next() {
                None | Some(Answer::Default) => {
                    unanswered.push(request);
                    continue;
                }
                Some(Answer::Thrown(index)) => Edge { target: Target::Thrown(index), missing: Vec::new() },
                Some(Answer::Input(input)) => {
                    let search = self.take_answer(&request, input);
                    self.edge(search, request.entry)
                }
            };
            self.files[request.id].edges[request.import] = edge;
        }
        let searches = parallel::map(&unanswered, FILES_PER_THREAD, |request| {
            let LoadedFile { file, link, .. } = &self.files[request.id];
            resolve(
                &self.store,
                folder_of(&self.store, file),
                link.as_deref(),
                &file.imports[request.import].path,
            )
        });
        for (request, search) in unanswered.iter().zip(searches) {
            self.files[request.id].edges[request.import] = self.edge(search, request.entry);
        }
        self.hold_to_limit();
    }

    /// Follows whatever is left by the default rules.
    pub fn finish(mut self) -> Project {
        while !self.requests.is_empty() {
            self.answer(Vec::new());
        }
        for LoadedFile { file, edges, .. } in &mut self.files {
            for (import, first) in
                first_with_same_path(file).enumerate().filter(|(import, first)| import != first)
            {
                edges[import] = edges[first].clone();
            }
        }
        Project { settings: self.store.settings, files: self.files, entries: self.entries }
    }

    fn take_answer(&self, request: &Request, input: Input) -> Search {
        let importer = &self.files[request.id].file;
        let beside = NATIVE.resolve(folder_of(&self.store, importer), &importer.imports[request.import].path);
        let is_supplied = !matches!(input, Input::Path(_));
        let mut search = take_input(&self.store, input, &beside);
        if is_supplied && let Ok(found) = &mut search.result {
            // A name such as "virtual:a" is no place on disk, so it is neither inside nor outside the root.
            let is_on_disk = found.file.origin == Origin::Path || NATIVE.is_absolute(found.file.name());
            if is_on_disk && let Err(Miss::Refused(fault)) = self.store.check_root(&found.file.path) {
                return Search::failed(fault);
            }
            found.file = self.store.register(&found.file);
        }
        search
    }

    fn edge(&mut self, Search { result, missing }: Search, entry: usize) -> Edge {
        let target = match result {
            Ok(found) => Target::File(self.intern(found, entry)),
            Err(fault) => Target::Failed(Box::new(fault)),
        };
        Edge { target, missing }
    }

    fn intern(&mut self, Found { file, link }: Found, entry: usize) -> FileId {
        let next = self.files.next_idx();
        let id = *self.ids.entry(Arc::as_ptr(&file) as usize).or_insert(next);
        if id == next {
            self.counts[entry] += 1;
            self.requests.extend(distinct_imports(&file).map(|import| Request { id, import, entry }));
            self.files.push(LoadedFile { edges: vec![Edge::default(); file.imports.len()], file, link });
        }
        id
    }

    /// Stops loading for an entry that is over the limit. Another entry may reach what it left, and takes that over.
    fn hold_to_limit(&mut self) {
        let limit = self.store.settings.limits.files;
        let before = self.requests.len();
        self.requests.retain(|request| self.counts[request.entry] <= limit);
        self.has_skipped |= self.requests.len() < before;
        if !self.has_skipped || !self.requests.is_empty() {
            return;
        }
        for entry in 0..self.entries.len() {
            if self.counts[entry] <= limit && self.requests.is_empty() {
                let (count, pending) = self.survey(entry);
                self.counts[entry] = count;
                self.requests.extend(pending.into_iter().filter(|_| count <= limit));
            }
        }
    }

    /// How many files an entry reaches, and which of their imports have not been followed.
    fn survey(&self, entry: usize) -> (u32, Vec<Request>) {
        let Target::File(start) = self.entries[entry].target else { return (0, Vec::new()) };
        let mut seen = rustc_hash::FxHashSet::from_iter([start]);
        let (mut stack, mut pending) = (vec![start], Vec::new());
        while let Some(id) = stack.pop() {
            let LoadedFile { file, edges, .. } = &self.files[id];
            for import in distinct_imports(file) {
                match edges[import].target {
                    Target::File(next) if seen.insert(next) => stack.push(next),
                    Target::Pending => pending.push(Request { id, import, entry }),
                    _ => {}
                }
            }
        }
        (seen.len() as u32, pending)
    }
}

/// For each import, the first one with the same path, which is the only one that is resolved.
fn first_with_same_path(file: &File) -> impl Iterator<Item = usize> {
    let mut firsts = FxHashMap::default();
    let is_short = file.imports.len() <= 8;
    file.imports.iter().enumerate().map(move |(index, import)| {
        if is_short {
            return file.imports[..index]
                .iter()
                .position(|earlier| earlier.path == import.path)
                .unwrap_or(index);
        }
        *firsts.entry(&import.path).or_insert(index)
    })
}

fn distinct_imports(file: &File) -> impl Iterator<Item = usize> {
    first_with_same_path(file).enumerate().filter(|(import, first)| import == first).map(|(import, _)| import)
}

impl Project {
    /// Files with no entry among them. Their imports lead nowhere.
    pub fn unlinked(settings: Settings, files: Vec<File>) -> Self {
        let loaded = |file| LoadedFile { file: Arc::new(file), edges: Vec::new(), link: None };
        Self { settings, files: files.into_iter().map(loaded).collect(), entries: Vec::new() }
    }

    /// A project of one entry whose imports, in order, lead to `imported`. Nothing is resolved or read.
    pub fn from_files(settings: Settings, entry: File, imported: Vec<File>) -> Self {
        let to = |index| Edge { target: Target::File(FileId::new(index)), missing: Vec::new() };
        let loaded = |file, edges| LoadedFile { file: Arc::new(file), edges, link: None };
        let mut files = index_vec![loaded(entry, (1..=imported.len()).map(to).collect())];
        files.extend(imported.into_iter().map(|file| loaded(file, Vec::new())));
        Self { settings, files, entries: vec![to(0)] }
    }

    /// A project of the one file that `written` means in the file `from`, without its imports.
    pub fn from_import(settings: Settings, from: &str, written: &str) -> Self {
        let mut loader = Loader::new(settings, Vec::new());
        let from = loader.store.absolute(from);
        let real = super::disk::real_path(&from);
        let folder = NATIVE.folder_of(real.as_ref().unwrap_or(&from));
        let search = resolve(&loader.store, folder, real.is_some().then_some(&from), written);
        loader.counts.push(0);
        let entries = vec![loader.edge(search, 0)];
        Self { settings: loader.store.settings, files: loader.files, entries }
    }
}
