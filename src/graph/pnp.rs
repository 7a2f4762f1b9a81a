//! Yarn Plug'n'Play gives paths that only Node's patched `fs` can open: into zip archives, and through
//! `__virtual__` folders that are not on the disk.

use std::path::Path;
use std::sync::OnceLock;

use pnp::fs::{FileType, LruZipCache, VPath, VPathInfo, ZipCache, open_zip_via_read_p};

use super::disk::{self, Miss};
use super::paths::NATIVE;
use crate::diagnostic::{Code, Fault};

/// A file in a zip archive.
pub struct Entry {
    pub archive: String,
    name: String,
}

pub enum Place {
    /// The path that a virtual one stands for.
    Disk(String),
    Archive(Entry),
}

/// Where the file is kept, unless `path` is an ordinary one.
pub fn locate(path: &str) -> Option<Place> {
    let physical = |info: &dyn VPathInfo| NATIVE.resolve("", &info.physical_base_path().to_string_lossy());
    match VPath::from(Path::new(path)).ok()? {
        VPath::Native(_) => None,
        VPath::Virtual(info) => Some(Place::Disk(physical(&info))),
        VPath::Zip(info) => {
            let archive = physical(&info);
            let archive = disk::real_path(&archive).unwrap_or(archive);
            Path::new(&archive).is_file().then_some(Place::Archive(Entry { archive, name: info.zip_path }))
        }
    }
}

const OPEN_ARCHIVES: u64 = 50;

/// The archives that one call has opened.
#[derive(Default)]
pub struct Archives(OnceLock<LruZipCache<Vec<u8>>>);

impl Archives {
    pub fn read(&self, Entry { archive, name }: &Entry) -> Result<Vec<u8>, Miss> {
        let cache = self.0.get_or_init(|| LruZipCache::new(OPEN_ARCHIVES, open_zip_via_read_p));
        let read = cache.act(archive, |zip| match zip.file_type(name) {
            Ok(FileType::File) => Ok(zip.read(name)),
            Ok(FileType::Directory) => Err(Miss::Folder),
            Err(_) => Err(Miss::Absent),
        });
        read.unwrap_or_else(|error| Ok(Err(error)))?.map_err(|error| {
            let what = format!("Cannot read {name} in {archive}: {error}.");
            Miss::Refused(Fault::new(Code::Unreadable, what, "Delete that archive and run \"yarn install\"."))
        })
    }
}
