//! The machine's own files.

use std::borrow::Cow;
use std::fs::{self, File, FileType};
use std::io::{self, ErrorKind, Read};

use super::paths::NATIVE;
use super::{FileSystem, Kind, Miss, links, within_limit};

pub struct Disk;

/// Without `NONBLOCK`, opening a pipe waits for a writer.
#[cfg(unix)]
const READ_FLAGS: rustix::fs::OFlags = rustix::fs::OFlags::NONBLOCK.union(rustix::fs::OFlags::NOCTTY);

impl FileSystem for Disk {
    fn kind(&self, path: &str) -> Option<Kind> {
        fs::symlink_metadata(path).ok().map(|metadata| kind_of(metadata.file_type()))
    }

    fn link_target(&self, path: &str) -> Option<String> {
        fs::read_link(path).ok()?.into_os_string().into_string().ok()
    }

    fn list(&self, folder: &str) -> Result<Vec<(String, Kind)>, Miss> {
        let describe = |entry: io::Result<fs::DirEntry>| {
            let entry = entry?;
            Ok((entry.file_name().to_string_lossy().into_owned(), kind_of(entry.file_type()?)))
        };
        let entries = fs::read_dir(folder).and_then(|entries| entries.map(describe).collect());
        entries
            .map_err(|error| if is_absent(&error) { Miss::Absent } else { Miss::unreadable(folder, error) })
    }

    fn read(&self, path: &str, max_bytes: u32) -> Result<Vec<u8>, Miss> {
        let mut options = fs::OpenOptions::new();
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::custom_flags(&mut options, READ_FLAGS.bits() as i32);
        read_opened(options.read(true).open(path), path, max_bytes)
    }

    fn real_path<'a>(&self, path: &'a str) -> Option<Cow<'a, str>> {
        #[cfg(target_os = "linux")]
        if let Some(opened) = open_unless_linked(path, rustix::fs::OFlags::PATH) {
            return opened.ok().map(|_| path.into());
        }
        match fs::canonicalize(path) {
            Ok(real) => Some(real.to_str().map_or(path.into(), |real| NATIVE.resolve("", real).into())),
            Err(error) if is_absent(&error) && !cfg!(windows) => None,
            // `canonicalize` fails on RAM disks and some network drives of Windows (rust-lang/rust#79449).
            // Elsewhere this is a folder that may not be entered or a loop of links, which reading then reports.
            Err(_) => match fs::metadata(path) {
                Ok(_) => Some(links::follow(self, path).end.into()),
                Err(error) => (!is_absent(&error)).then_some(path.into()),
            },
        }
    }

    #[cfg(target_os = "linux")]
    fn read_unless_linked(&self, path: &str, max_bytes: u32) -> Option<Result<Vec<u8>, Miss>> {
        open_unless_linked(path, READ_FLAGS).map(|opened| read_opened(opened, path, max_bytes))
    }
}

fn kind_of(kind: FileType) -> Kind {
    match (kind.is_symlink(), kind.is_dir(), kind.is_file()) {
        (true, ..) => Kind::Link,
        (_, true, _) => Kind::Folder,
        (.., true) => Kind::File,
        _ => Kind::Special,
    }
}

fn is_absent(error: &io::Error) -> bool {
    use ErrorKind::{InvalidFilename, InvalidInput, NotADirectory, NotFound};
    matches!(error.kind(), NotFound | NotADirectory | InvalidFilename | InvalidInput)
}

fn miss(path: &str, error: io::Error) -> Miss {
    if is_absent(&error) {
        Miss::Absent
    } else if fs::metadata(path).is_ok_and(|metadata| metadata.is_dir()) {
        Miss::Folder
    } else {
        Miss::unreadable(path, error)
    }
}

/// Opens `path` only if no part of it is a link, which proves that it is real at no further cost.
/// Following each part with `realpath` takes twice as long as reading a small file.
#[cfg(target_os = "linux")]
fn open_unless_linked(path: &str, flags: rustix::fs::OFlags) -> Option<io::Result<File>> {
    use rustix::fs::{CWD, Mode, OFlags, ResolveFlags, openat2};
    use rustix::io::Errno;
    match openat2(CWD, path, flags | OFlags::CLOEXEC, Mode::empty(), ResolveFlags::NO_SYMLINKS) {
        Ok(descriptor) => Some(Ok(descriptor.into())),
        Err(absent @ (Errno::NOENT | Errno::NOTDIR)) => Some(Err(absent.into())),
        // A link, an older kernel or a sandbox: the portable way decides.
        Err(_) => None,
    }
}

/// Most files are small, and for those one call tells all that `fstat` would: a read at an offset fails on a
/// folder, a pipe, a socket and a terminal, and the other devices give nothing or fill the buffer.
#[cfg(target_os = "linux")]
fn read_small(file: &File) -> Option<Vec<u8>> {
    const PAGE: usize = 4096;
    let mut buffer = [std::mem::MaybeUninit::uninit(); PAGE];
    let (bytes, _) = rustix::io::pread(file, &mut buffer, 0).ok()?;
    (1..PAGE).contains(&bytes.len()).then(|| bytes.to_vec())
}

fn read_opened(opened: io::Result<File>, path: &str, max_bytes: u32) -> Result<Vec<u8>, Miss> {
    let failed = |error| miss(path, error);
    let mut file = opened.map_err(failed)?;
    #[cfg(target_os = "linux")]
    if let Some(bytes) = read_small(&file) {
        return within_limit(bytes, path, max_bytes);
    }
    let metadata = file.metadata().map_err(failed)?;
    match kind_of(metadata.file_type()) {
        Kind::Folder => return Err(Miss::Folder),
        Kind::Link | Kind::Special => return Err(Miss::special(path)),
        Kind::File if metadata.len() > u64::from(max_bytes) => return Err(Miss::too_large(path, max_bytes)),
        Kind::File => {}
    }
    // A read that had room for more and gave the stated size has reached the end: no second call is needed.
    let size = metadata.len() as usize;
    let mut bytes = vec![0; size + 1];
    let first = file.read(&mut bytes).unwrap_or(0);
    bytes.truncate(first);
    if first != size {
        file.take(u64::from(max_bytes) + 1).read_to_end(&mut bytes).map_err(failed)?;
    }
    within_limit(bytes, path, max_bytes)
}
