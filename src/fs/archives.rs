//! Yarn Plug'n'Play gives paths that only Node's patched `fs` can open: into zip archives, and through
//! `__virtual__` folders that are not on the disk.

use std::borrow::Cow;
use std::path::Path;
use std::sync::Arc;

use pnp::fs::{FileType, LruZipCache, VPath, VPathInfo, ZipCache, open_zip_via_read_p};

use super::paths::NATIVE;
use super::{FileSystem, Kind, Miss, within_limit};
use crate::diagnostic::Code;

const OPEN_ARCHIVES: u64 = 50;

/// The files of `below`, and those of Yarn's archives among them.
pub struct Archives {
    below: Arc<dyn FileSystem>,
    opened: LruZipCache<Vec<u8>>,
}

enum Place<'a> {
    /// An ordinary path, or the one that a virtual path stands for.
    Below(Cow<'a, str>),
    Zipped {
        archive: String,
        name: String,
    },
}

impl Archives {
    pub fn new(below: Arc<dyn FileSystem>) -> Self {
        Self { below, opened: LruZipCache::new(OPEN_ARCHIVES, open_zip_via_read_p) }
    }

    /// WebAssembly reads through Node's `fs`, which opens the archives by itself.
    fn locate<'a>(&self, path: &'a str) -> Place<'a> {
        match self.take_apart(path) {
            Place::Zipped { .. } if cfg!(target_family = "wasm") => Place::Below(path.into()),
            place => place,
        }
    }

    fn take_apart<'a>(&self, path: &'a str) -> Place<'a> {
        let physical =
            |info: &dyn VPathInfo| NATIVE.resolve("", &info.physical_base_path().to_string_lossy());
        match VPath::from(Path::new(path)) {
            Ok(VPath::Virtual(info)) => Place::Below(physical(&info).into()),
            Ok(VPath::Zip(info)) => match self.below.real_path(&physical(&info)) {
                Some(real) if self.below.kind(&real) == Some(Kind::File) => {
                    Place::Zipped { archive: real.into_owned(), name: info.zip_path }
                }
                // A folder may be called `a.zip` too.
                _ => Place::Below(path.into()),
            },
            Ok(VPath::Native(_)) | Err(_) => Place::Below(path.into()),
        }
    }
}

fn damaged(archive: &str, name: &str, error: std::io::Error) -> Miss {
    let what = format!("Cannot read {name} in {archive}: {error}.");
    Miss::refused(Code::Unreadable, what, "Delete that archive and run \"yarn install\".")
}

impl FileSystem for Archives {
    fn kind(&self, path: &str) -> Option<Kind> {
        match self.locate(path) {
            Place::Below(path) => self.below.kind(&path),
            Place::Zipped { archive, name } => match self.opened.file_type(archive, name).ok()? {
                FileType::File => Some(Kind::File),
                FileType::Directory => Some(Kind::Folder),
            },
        }
    }

    fn link_target(&self, path: &str) -> Option<String> {
        let Place::Below(path) = self.locate(path) else { return None };
        self.below.link_target(&path)
    }

    fn list(&self, folder: &str) -> Result<Vec<(String, Kind)>, Miss> {
        let (archive, name) = match self.locate(folder) {
            Place::Below(folder) => return self.below.list(&folder),
            Place::Zipped { archive, name } => (archive, name),
        };
        let prefix = format!("{name}/");
        let listed = self.opened.act(&archive, |zip| {
            let files = zip.files.keys().map(|path| (path.as_str(), Kind::File));
            let folders = zip.dirs.iter().map(|path| (path.trim_end_matches('/'), Kind::Folder));
            let inside =
                files.chain(folders).filter_map(|(path, kind)| Some((path.strip_prefix(&prefix)?, kind)));
            inside
                .filter(|(name, _)| !name.contains('/'))
                .map(|(name, kind)| (name.to_owned(), kind))
                .collect()
        });
        listed.map_err(|error| damaged(&archive, &name, error))
    }

    fn read(&self, path: &str, max_bytes: u32) -> Result<Vec<u8>, Miss> {
        let (archive, name) = match self.locate(path) {
            Place::Below(path) => return self.below.read(&path, max_bytes),
            Place::Zipped { archive, name } => (archive, name),
        };
        let read = self.opened.act(&archive, |zip| match zip.file_type(&name) {
            Ok(FileType::File) => Ok(zip.read(&name)),
            Ok(FileType::Directory) => Err(Miss::Folder),
            Err(_) => Err(Miss::Absent),
        });
        let bytes = read.unwrap_or_else(|error| Ok(Err(error)))?;
        within_limit(bytes.map_err(|error| damaged(&archive, &name, error))?, path, max_bytes)
    }

    /// A file in an archive keeps its virtual path, which tells Yarn what its package's peers are.
    fn real_path<'a>(&self, path: &'a str) -> Option<Cow<'a, str>> {
        match self.locate(path) {
            Place::Below(below) => Some(self.below.real_path(&below)?.into_owned().into()),
            Place::Zipped { archive, name } => {
                let is_absent = self.opened.act(archive, |zip| zip.file_type(&name).is_err());
                // A damaged archive is reported when it is read.
                (!is_absent.unwrap_or(false)).then_some(path.into())
            }
        }
    }

    fn archive_of(&self, path: &str) -> Option<String> {
        if let Place::Zipped { archive, .. } = self.take_apart(path) { Some(archive) } else { None }
    }
}
