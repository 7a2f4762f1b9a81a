//! The only code that touches the disk, apart from the package resolver and Yarn's archives.

use std::fs;
use std::io::{self, ErrorKind, Read};

use super::paths::NATIVE;
use crate::diagnostic::{Code, Fault};

/// Why a path gave no file.
#[derive(Debug, Clone)]
pub enum Miss {
    Absent,
    /// The search goes on, since `./a` may mean `a.graphql` beside the folder `a`.
    Folder,
    Refused(Fault),
}

impl Miss {
    pub fn into_fault(self, path: &str) -> Fault {
        match self {
            Miss::Absent => Fault::new(Code::NotFound, format!("Cannot find {path}."), "Check the path."),
            Miss::Folder => {
                Fault::new(Code::Unreadable, format!("{path} is a folder."), "Name a file in it.")
            }
            Miss::Refused(fault) => fault,
        }
    }
}

pub struct Opened {
    file: fs::File,
    /// The path with every link followed, if that differs from the one opened.
    pub real_path: Option<String>,
}

/// Opens `path` only if no part of it is a link, which proves that it is real at no further cost.
/// Following each part with `realpath` takes twice as long as reading a small file.
#[cfg(target_os = "linux")]
fn open_unless_linked(path: &str, flags: rustix::fs::OFlags) -> Option<io::Result<fs::File>> {
    use rustix::fs::{CWD, Mode, OFlags, ResolveFlags, openat2};
    use rustix::io::Errno;
    match openat2(CWD, path, flags | OFlags::CLOEXEC, Mode::empty(), ResolveFlags::NO_SYMLINKS) {
        Ok(descriptor) => Some(Ok(descriptor.into())),
        Err(absent @ (Errno::NOENT | Errno::NOTDIR)) => Some(Err(absent.into())),
        // A link, an older kernel or a sandbox: the portable way decides.
        Err(_) => None,
    }
}

/// Without `NONBLOCK`, opening a pipe waits for a writer.
#[cfg(unix)]
const READ_FLAGS: rustix::fs::OFlags = rustix::fs::OFlags::NONBLOCK.union(rustix::fs::OFlags::NOCTTY);

fn canonical(path: &str) -> io::Result<String> {
    let real = fs::canonicalize(path)?;
    Ok(real.to_str().map_or_else(|| path.to_owned(), |real| NATIVE.resolve("", real)))
}

fn open_portably(path: &str) -> io::Result<Opened> {
    let mut options = fs::OpenOptions::new();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::custom_flags(&mut options, READ_FLAGS.bits() as i32);
    let real = canonical(path)?;
    let file = options.read(true).open(&real)?;
    Ok(Opened { file, real_path: (real != path).then_some(real) })
}

/// `path` with every link followed, or `None` if that is `path` itself or nothing is there.
pub fn real_path(path: &str) -> Option<String> {
    #[cfg(target_os = "linux")]
    if open_unless_linked(path, rustix::fs::OFlags::PATH).is_some() {
        return None;
    }
    canonical(path).ok().filter(|real| real != path)
}

pub fn open(path: &str) -> Result<Opened, Miss> {
    #[cfg(target_os = "linux")]
    if let Some(opened) = open_unless_linked(path, READ_FLAGS) {
        return opened.map(|file| Opened { file, real_path: None }).map_err(|error| miss(path, &error));
    }
    open_portably(path).map_err(|error| miss(path, &error))
}

fn miss(path: &str, error: &io::Error) -> Miss {
    match error.kind() {
        ErrorKind::NotFound
        | ErrorKind::NotADirectory
        | ErrorKind::InvalidFilename
        | ErrorKind::InvalidInput => Miss::Absent,
        _ if fs::metadata(path).is_ok_and(|metadata| metadata.is_dir()) => Miss::Folder,
        _ => Miss::Refused(Fault::new(
            Code::Unreadable,
            format!("Cannot read {path}: {error}."),
            "Check that it is a regular file, and that this process may read it.",
        )),
    }
}

pub fn too_large(path: &str, max_bytes: u32) -> Fault {
    let what = format!("{path} is larger than the limit of {max_bytes} bytes.");
    Fault::new(
        Code::Limit,
        what,
        "Check that this is the right file, then split it or raise limits.fileBytes.",
    )
}

impl Opened {
    /// Most files are small, and for those one call tells all that `fstat` would: a read at an offset fails on a
    /// folder, a pipe, a socket and a terminal, and the other devices give nothing or fill the buffer.
    #[cfg(target_os = "linux")]
    fn read_small(&self) -> Option<Vec<u8>> {
        const PAGE: usize = 4096;
        let mut buffer = [std::mem::MaybeUninit::uninit(); PAGE];
        let (bytes, _) = rustix::io::pread(&self.file, &mut buffer, 0).ok()?;
        (1..PAGE).contains(&bytes.len()).then(|| bytes.to_vec())
    }

    pub fn read(mut self, path: &str, max_bytes: u32) -> Result<Vec<u8>, Miss> {
        #[cfg(target_os = "linux")]
        if let Some(bytes) = self.read_small().filter(|bytes| bytes.len() <= max_bytes as usize) {
            return Ok(bytes);
        }
        let failed = |error| miss(path, &error);
        let metadata = self.file.metadata().map_err(failed)?;
        if metadata.is_dir() {
            return Err(Miss::Folder);
        }
        if !metadata.is_file() {
            let what = format!("{path} is a pipe, a socket or a device.");
            return Err(Miss::Refused(Fault::new(Code::Unreadable, what, "Only regular files can be read.")));
        }
        if metadata.len() > u64::from(max_bytes) {
            return Err(Miss::Refused(too_large(path, max_bytes)));
        }
        // A read that had room for more and gave the stated size has reached the end: no second call is needed.
        let size = metadata.len() as usize;
        let mut bytes = vec![0; size + 1];
        let first = self.file.read(&mut bytes).unwrap_or(0);
        bytes.truncate(first);
        if first != size {
            self.file.take(u64::from(max_bytes) + 1).read_to_end(&mut bytes).map_err(failed)?;
        }
        if bytes.len() > max_bytes as usize {
            Err(Miss::Refused(too_large(path, max_bytes)))
        } else {
            Ok(bytes)
        }
    }
}
