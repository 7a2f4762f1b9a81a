//! Every file of one call, each read and parsed once, whichever thread asks first.

use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use rustc_hash::FxHashMap;

use super::decode::{Text, decode};
use super::disk::{self, Miss};
use super::file::{File, Origin};
use super::memory::UNNAMED;
use super::packages::Packages;
use super::paths::NATIVE;
use super::pnp::{self, Archives, Place};
use crate::diagnostic::{Code, Fault};
use crate::settings::Settings;
use crate::syntax::tree_from_words;

/// A caller's `DocumentNode`, flattened.
pub struct ForeignDocument {
    pub handle: u32,
    pub name: Option<String>,
    pub source: String,
    pub words: Vec<u32>,
    pub cooked: String,
}

pub enum Input {
    Path(String),
    Text { path: String, text: Text },
    Document(ForeignDocument),
}

impl ForeignDocument {
    pub fn into_file(self, path: String, nesting: u32) -> File {
        let parsed = tree_from_words(&self.words, self.source, self.cooked, nesting);
        File::new(path, Origin::Foreign { handle: self.handle, name: self.name }, parsed)
    }

    /// For a document that stands alone, and has no place on disk.
    pub fn into_detached_file(self, nesting: u32) -> File {
        self.into_file(UNNAMED.to_owned(), nesting)
    }
}

/// The longest string that V8 can hold is a little over this.
const MAX_FILE_BYTES: u32 = 500 << 20;

type Slot = Arc<OnceLock<Result<Arc<File>, Miss>>>;

enum Source {
    Disk(disk::Opened),
    Archive(pnp::Entry),
}

pub struct Store {
    pub settings: Settings,
    pub packages: Packages,
    archives: Archives,
    root: Option<String>,
    /// By real path, or by the key of a file in memory behind a NUL, which no path holds.
    slots: Mutex<FxHashMap<String, Slot>>,
}

impl Store {
    pub fn new(mut settings: Settings) -> Self {
        settings.cwd = NATIVE.resolve("", &settings.cwd);
        settings.limits.file_bytes = settings.limits.file_bytes.min(MAX_FILE_BYTES);
        let root = settings.root.as_ref().map(|root| {
            let root = NATIVE.resolve(&settings.cwd, root);
            disk::real_path(&root).unwrap_or(root)
        });
        let packages = Packages::new(settings.pnp_manifest.as_deref());
        Self { settings, packages, archives: Archives::default(), root, slots: Mutex::default() }
    }

    pub fn absolute(&self, path: &str) -> String {
        NATIVE.resolve(&self.settings.cwd, path)
    }

    fn slots(&self) -> MutexGuard<'_, FxHashMap<String, Slot>> {
        self.slots.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn slot(&self, key: &str) -> Slot {
        Arc::clone(self.slots().entry(key.to_owned()).or_default())
    }

    pub fn check_root(&self, real_path: &str) -> Result<(), Miss> {
        match &self.root {
            Some(root) if !NATIVE.contains(root, real_path) && root != real_path => {
                Err(Miss::Refused(Fault::new(
                    Code::OutsideRoot,
                    format!("{real_path} is outside the root, {root}."),
                    "Move the file inside the root, or widen the root option.",
                )))
            }
            _ => Ok(()),
        }
    }

    /// The file at an absolute path.
    pub fn read(&self, path: &str) -> Result<Arc<File>, Miss> {
        if let Some(known) = self.slots().get(path).and_then(|slot| slot.get()) {
            return known.clone();
        }
        let (real_path, source) = self.open(path)?;
        let path = real_path.as_deref().unwrap_or(path);
        let load = || {
            Ok(Arc::new(match decode(self.bytes(path, source)?) {
                Ok(text) => File::parse(path.to_owned(), Origin::Path, text, self.settings.parse_options()),
                Err(fault) => File::undecodable(path.to_owned(), fault),
            }))
        };
        self.slot(path).get_or_init(load).clone()
    }

    /// The text of a file that need not be GraphQL.
    pub fn read_text(&self, path: &str) -> Result<Text, Fault> {
        let path = self.absolute(path);
        let bytes = self.open(&path).and_then(|(_, source)| self.bytes(&path, source));
        decode(bytes.map_err(|miss| miss.into_fault(&path))?)
    }

    /// Finds a file inside the root. With it comes its real path, if that is not `path`.
    fn open(&self, path: &str) -> Result<(Option<String>, Source), Miss> {
        let (real_path, opened) = match disk::open(path) {
            Err(Miss::Absent) if self.settings.pnp_manifest.is_some() => {
                match pnp::locate(path).ok_or(Miss::Absent)? {
                    Place::Disk(physical) => {
                        let mut opened = disk::open(&physical)?;
                        (opened.real_path.take().or(Some(physical)), opened)
                    }
                    // The file keeps its virtual path, which tells Yarn what its package's peers are.
                    Place::Archive(entry) => {
                        self.check_root(&entry.archive)?;
                        return Ok((None, Source::Archive(entry)));
                    }
                }
            }
            opened => opened.map(|mut opened| (opened.real_path.take(), opened))?,
        };
        self.check_root(real_path.as_deref().unwrap_or(path))?;
        Ok((real_path, Source::Disk(opened)))
    }

    fn bytes(&self, path: &str, source: Source) -> Result<Vec<u8>, Miss> {
        let max_bytes = self.settings.limits.file_bytes;
        match source {
            Source::Disk(opened) => opened.read(path, max_bytes),
            Source::Archive(entry) => match self.archives.read(&entry)? {
                bytes if bytes.len() > max_bytes as usize => {
                    Err(Miss::Refused(disk::too_large(path, max_bytes)))
                }
                bytes => Ok(bytes),
            },
        }
    }

    pub fn parse_text(&self, path: String, origin: Origin, text: Text) -> Result<Arc<File>, Miss> {
        let limits = self.settings.limits;
        if text.text.len() > limits.file_bytes as usize {
            return Err(Miss::Refused(disk::too_large(&path, limits.file_bytes)));
        }
        Ok(Arc::new(File::parse(path, origin, text.without_mark(), self.settings.parse_options())))
    }

    pub fn in_memory(&self, key: &str, text: &str) -> Result<Arc<File>, Miss> {
        let parse = || self.parse_text(key.to_owned(), Origin::Memory, text.to_owned().into());
        self.slot(&format!("\0{key}")).get_or_init(parse).clone()
    }

    /// Lets a file that the caller supplied stand for its path, and returns whichever file does.
    pub fn register(&self, file: &Arc<File>) -> Arc<File> {
        let first = |key: &str| self.slot(key).get_or_init(|| Ok(Arc::clone(file))).clone().ok();
        let known = first(&file.path).unwrap_or_else(|| Arc::clone(file));
        let is_foreign = |file: &File| matches!(file.origin, Origin::Foreign { .. });
        // A resolver may give one name to documents that have nothing to do with each other.
        if is_foreign(&known) && is_foreign(file) && known.tree.source != file.tree.source {
            return first(&format!("{}\0{}", file.path, file.tree.source)).unwrap_or(known);
        }
        known
    }
}
