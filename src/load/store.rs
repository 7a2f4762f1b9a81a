//! The files that one call has read and parsed, by their real paths.

use std::borrow::Cow;
use std::hash::BuildHasher;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::decode::{Text, decode};
use super::file::{File, Origin};
use super::introspection::read_introspection;
use crate::diagnostic::{Code, Fault};
use crate::fs::paths::NATIVE;
use crate::fs::{Archives, FileSystem, Miss, Observed, Role};
use crate::settings::Settings;

/// The longest string that V8 can hold is a little over this.
const MAX_FILE_BYTES: u32 = 500 << 20;

/// Room for this many files spares most expansions from growing their tables.
pub(super) const TYPICAL_FILES: usize = 7;

pub struct Store {
    pub settings: Settings,
    pub fs: Arc<Observed>,
    root: Option<String>,
    files: Mutex<HashTable<Arc<File>>>,
}

pub(super) fn hash_path(path: &str) -> u64 {
    FxBuildHasher.hash_one(path)
}

impl Store {
    pub fn new(fs: Arc<dyn FileSystem>, mut settings: Settings) -> Self {
        settings.cwd = NATIVE.resolve_cow("", settings.cwd).into_owned();
        settings.limits.file_bytes = settings.limits.file_bytes.min(MAX_FILE_BYTES);
        let fs = if settings.pnp_manifest.is_some() { Arc::new(Archives::new(fs)) } else { fs };
        let files = Mutex::new(HashTable::with_capacity(TYPICAL_FILES));
        let mut store = Self { settings, fs: Arc::new(Observed::new(fs)), root: None, files };
        store.root = store.settings.root.as_ref().map(|root| store.real_place(&store.absolute(root)));
        store
    }

    pub fn absolute(&self, path: &str) -> String {
        NATIVE.resolve(&self.settings.cwd, path)
    }

    /// The real path of something that is not read, and need not exist.
    pub fn real_place(&self, path: &str) -> String {
        let real = self.fs.real_path(path);
        if real.as_deref() != Some(path) {
            self.fs.note(Role::Passed, path);
        }
        real.map_or_else(|| path.to_owned(), Cow::into_owned)
    }

    fn is_in_root(&self, path: &str) -> bool {
        self.root.as_ref().is_none_or(|root| root == path || NATIVE.contains(root, path))
    }

    pub fn check_root(&self, real_path: &str) -> Result<(), Miss> {
        let Some(root) = &self.root else { return Ok(()) };
        let archive = self.fs.archive_of(real_path);
        let place = archive.as_deref().unwrap_or(real_path);
        if self.is_in_root(place) {
            return Ok(());
        }
        let cure = "Move the file inside the root, or widen the root option.";
        Err(Miss::refused(Code::OutsideRoot, format!("{place} is outside the root, {root}."), cure))
    }

    /// The GraphQL file at an absolute path.
    pub fn read(&self, path: &str) -> Result<Arc<File>, Miss> {
        let file = self.load(path);
        match &file {
            Ok(file) if file.path == path && self.settings.pnp_manifest.is_none() => {}
            Ok(_) => self.fs.note(Role::Passed, path),
            Err(_) => self.fs.note(Role::Consulted, path),
        }
        file
    }

    fn load(&self, path: &str) -> Result<Arc<File>, Miss> {
        if let Some(known) = self.known(path, false) {
            return Ok(known);
        }
        let max_bytes = self.settings.limits.file_bytes;
        if let Some(bytes) =
            self.is_in_root(path).then(|| self.fs.read_unless_linked(path, max_bytes)).flatten()
        {
            return Ok(self.keep(self.parse_bytes(path, bytes?)));
        }
        let real = self.real_path_in_root(path)?;
        match self.known(&real, false) {
            Some(known) => Ok(known),
            None => Ok(self.keep(self.parse_bytes(&real, self.fs.read(&real, max_bytes)?))),
        }
    }

    fn real_path_in_root<'a>(&self, path: &'a str) -> Result<Cow<'a, str>, Miss> {
        let real = self.fs.real_path(path).ok_or(Miss::Absent)?;
        self.check_root(&real).map(|()| real)
    }

    /// The text of a file that need not be GraphQL.
    pub fn read_text(&self, path: &str) -> Result<Text, Fault> {
        let (path, max_bytes) = (self.absolute(path), self.settings.limits.file_bytes);
        let bytes = match self.root {
            None => self.fs.read(&path, max_bytes),
            Some(_) => self.real_path_in_root(&path).and_then(|real| self.fs.read(&real, max_bytes)),
        };
        decode(bytes.map_err(|miss| miss.into_fault(&path))?)
    }

    /// The result of an introspection query, which is read unless `text` is given.
    pub fn introspection(&self, path: &str, text: Option<Text>) -> Result<File, Miss> {
        let real = self.real_place(path);
        let read = || self.fs.read(path, self.settings.limits.file_bytes).map(decode);
        Ok(match text.map_or_else(read, |text| Ok(Ok(text.without_mark())))? {
            Ok(text) => read_introspection(real, text, self.settings.parse_options()),
            Err(fault) => File::undecodable(real, fault),
        })
    }

    fn parse_bytes(&self, path: &str, bytes: Vec<u8>) -> File {
        match decode(bytes) {
            Ok(text) => File::parse(path.to_owned(), Origin::Path, text, self.settings.parse_options()),
            Err(fault) => File::undecodable(path.to_owned(), fault),
        }
    }

    pub fn parse_text(&self, path: String, origin: Origin, text: Text) -> Result<File, Miss> {
        let max_bytes = self.settings.limits.file_bytes;
        if text.text.len() > max_bytes as usize {
            return Err(Miss::too_large(&path, max_bytes));
        }
        Ok(File::parse(path, origin, text.without_mark(), self.settings.parse_options()))
    }

    /// One of `importSchema`'s in-memory files.
    pub fn in_memory(&self, key: &str, text: &str) -> Result<Arc<File>, Miss> {
        match self.known(key, true) {
            Some(known) => Ok(known),
            None => Ok(self.keep(self.parse_text(key.to_owned(), Origin::Memory, text.to_owned().into())?)),
        }
    }

    fn files(&self) -> MutexGuard<'_, HashTable<Arc<File>>> {
        self.files.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn known(&self, path: &str, in_memory: bool) -> Option<Arc<File>> {
        self.files().find(hash_path(path), |known| known.stands_at(path, in_memory)).cloned()
    }

    /// If two threads parse one file at the same moment, both get the file of the first to finish.
    fn keep(&self, file: File) -> Arc<File> {
        let is_same = |known: &Arc<File>| known.stands_at(&file.path, file.is_in_memory());
        let mut files = self.files();
        let slot = files.entry(hash_path(&file.path), is_same, |known| hash_path(&known.path));
        Arc::clone(slot.or_insert_with(|| Arc::new(file)).get())
    }
}
