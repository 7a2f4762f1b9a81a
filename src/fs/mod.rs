//! The one seam between the core and files. The disk, Yarn's archives and memory stand behind it.
//! Every path that crosses it is absolute and has no `.` or `..`.

mod archives;
mod attributes;
#[cfg(not(target_family = "wasm"))]
mod disk;
#[cfg(target_family = "wasm")]
mod hosted;
mod inputs;
mod links;
mod memory;
mod observed;
pub mod paths;

use std::borrow::Cow;

pub use archives::Archives;
pub use attributes::copy_attributes;
#[cfg(not(target_family = "wasm"))]
pub use disk::Disk;
#[cfg(target_family = "wasm")]
pub use hosted::Disk;
pub use inputs::Inputs;
pub use memory::Memory;
pub use observed::{Observed, Role};

use crate::diagnostic::{Code, Fault};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    File,
    Folder,
    Link,
    /// A pipe, a socket or a device.
    Special,
}

pub trait FileSystem: Send + Sync {
    /// What stands at `path`. A link there is not followed.
    fn kind(&self, path: &str) -> Option<Kind>;

    /// What the link at `path` holds, which may be relative.
    fn link_target(&self, path: &str) -> Option<String>;

    /// The names in a folder, in any order.
    fn list(&self, folder: &str) -> Result<Vec<(String, Kind)>, Miss>;

    /// The bytes of a regular file. It never waits for a pipe, and refuses a larger file without reading it.
    fn read(&self, path: &str, max_bytes: u32) -> Result<Vec<u8>, Miss>;

    /// `path` with every link followed, or `None` if nothing is there.
    fn real_path<'a>(&self, path: &'a str) -> Option<Cow<'a, str>> {
        let way = links::follow(self, path);
        way.first_missing.is_none().then_some(way.end.into())
    }

    /// Like `read`, where that can also prove that no part of `path` is a link. Otherwise `None`.
    fn read_unless_linked(&self, _path: &str, _max_bytes: u32) -> Option<Result<Vec<u8>, Miss>> {
        None
    }

    /// The archive that holds `path`, if one does.
    fn archive_of(&self, _path: &str) -> Option<String> {
        None
    }
}

/// Why a path gave no file.
#[derive(Debug, Clone)]
pub enum Miss {
    Absent,
    Folder,
    Refused(Box<Fault>),
}

impl Miss {
    pub fn refused(code: Code, what: impl Into<String>, cure: impl Into<String>) -> Self {
        Self::Refused(Box::new(Fault::new(code, what, cure)))
    }

    pub fn unreadable(path: &str, reason: impl std::fmt::Display) -> Self {
        let cure = "Check that it is a regular file, and that this process may read it.";
        Self::refused(Code::Unreadable, format!("Cannot read {path}: {reason}."), cure)
    }

    pub fn special(path: &str) -> Self {
        let what = format!("{path} is a pipe, a socket or a device.");
        Self::refused(Code::Unreadable, what, "Only regular files can be read.")
    }

    pub fn too_large(path: &str, max_bytes: u32) -> Self {
        let what = format!("{path} is larger than the limit of {max_bytes} bytes.");
        let cure = "Check that this is the right file, then split it or raise limits.fileBytes.";
        Self::refused(Code::Limit, what, cure)
    }

    pub fn into_fault(self, path: &str) -> Fault {
        match self {
            Miss::Absent => Fault::new(Code::NotFound, format!("Cannot find {path}."), "Check the path."),
            Miss::Folder => Fault::new(
                Code::Unreadable,
                format!("{path} is a folder."),
                "Name a file in it. An import of a folder needs an index.graphql there.",
            ),
            Miss::Refused(fault) => *fault,
        }
    }
}

fn within_limit(bytes: Vec<u8>, path: &str, max_bytes: u32) -> Result<Vec<u8>, Miss> {
    if bytes.len() > max_bytes as usize { Err(Miss::too_large(path, max_bytes)) } else { Ok(bytes) }
}
