//! Gives a draft what Node cannot: the access control list and the extended attributes of the file that it is to
//! replace. This may fill the draft with that file's content, so the new content is written afterwards.

pub use platform::copy_attributes;

#[cfg(target_os = "linux")]
mod platform {
    use std::io;

    use rustix::fs::{XattrFlags, getxattr, listxattr, removexattr, setxattr};
    use rustix::io::Errno;

    /// The most that Linux allows for a value, and for the list of names.
    const MAX_BYTES: usize = 64 << 10;
    /// Checksums of the old content, which the kernel makes anew.
    const OF_CONTENT: [&[u8]; 2] = [b"security.ima", b"security.evm"];

    fn attributes(path: &str) -> io::Result<Vec<(Vec<u8>, Vec<u8>)>> {
        let (mut names, mut value) = (vec![0; MAX_BYTES], vec![0; MAX_BYTES]);
        let length = match listxattr(path, &mut names[..]) {
            Err(Errno::NOTSUP | Errno::NOSYS) => 0,
            length => length?,
        };
        let names = names[..length].split(|byte| *byte == 0);
        let read = |name: &[u8]| {
            let length = getxattr(path, name, &mut value[..])?;
            Ok((name.to_vec(), value[..length].to_vec()))
        };
        names.filter(|name| !name.is_empty() && !OF_CONTENT.contains(name)).map(read).collect()
    }

    /// An access control list is an extended attribute here. The draft may have inherited one from its folder.
    pub fn copy_attributes(from: &str, to: &str) -> io::Result<()> {
        let (wanted, present) = (attributes(from)?, attributes(to)?);
        for (name, _) in present.iter().filter(|(name, _)| wanted.iter().all(|(other, _)| other != name)) {
            removexattr(to, &name[..])?;
        }
        for (name, value) in wanted.iter().filter(|attribute| !present.contains(attribute)) {
            setxattr(to, &name[..], value, XattrFlags::empty())?;
        }
        Ok(())
    }
}

#[cfg(target_os = "macos")]
mod platform {
    use std::fs::File;
    use std::io;

    use rustix::fs::{CopyfileFlags, copyfile_state_alloc, copyfile_state_free, fcopyfile};

    pub fn copy_attributes(from: &str, to: &str) -> io::Result<()> {
        let (from, to) = (File::open(from)?, File::options().write(true).open(to)?);
        let state = copyfile_state_alloc()?;
        // SAFETY: the state has just been made, and is freed once, after its only use.
        unsafe {
            let copied = fcopyfile(&from, &to, state, CopyfileFlags::ACL | CopyfileFlags::XATTR);
            Ok(copied.and(copyfile_state_free(state))?)
        }
    }
}

#[cfg(windows)]
mod platform {
    use std::io;

    use windows_sys::Win32::Foundation::{ERROR_INVALID_FUNCTION, ERROR_NOT_SUPPORTED};
    use windows_sys::Win32::Security::{DACL_SECURITY_INFORMATION, GetFileSecurityW, SetFileSecurityW};

    /// A list is at most 64 KiB, and its descriptor has a short header.
    const MAX_WORDS: usize = 17 << 10;

    /// In the form that takes a long path.
    fn wide(path: &str) -> io::Result<Vec<u16>> {
        use std::os::windows::ffi::OsStrExt;
        let path = std::fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
        Ok(path.as_os_str().encode_wide().chain([0]).collect())
    }

    /// `None` on a drive that has no such lists.
    fn access_list(path: &[u16]) -> io::Result<Option<Vec<u32>>> {
        let (mut words, mut needed) = (vec![0u32; MAX_WORDS], 0);
        let (buffer, bytes) = (words.as_mut_ptr().cast(), (MAX_WORDS * size_of::<u32>()) as u32);
        // SAFETY: the path ends in a zero, and the buffer is as long as the call is told.
        if unsafe { GetFileSecurityW(path.as_ptr(), DACL_SECURITY_INFORMATION, buffer, bytes, &mut needed) }
            != 0
        {
            return Ok(Some(words));
        }
        let error = io::Error::last_os_error();
        let code = error.raw_os_error().map(|code| code as u32);
        if matches!(code, Some(ERROR_INVALID_FUNCTION | ERROR_NOT_SUPPORTED)) { Ok(None) } else { Err(error) }
    }

    /// Copying a file brings its attributes and its alternate streams, but not its access control list.
    pub fn copy_attributes(from: &str, to: &str) -> io::Result<()> {
        let (source, draft) = (wide(from)?, wide(to)?);
        if let Some(mut wanted) = access_list(&source)?
            && access_list(&draft)?.as_ref() != Some(&wanted)
            // SAFETY: the path ends in a zero, and Windows itself has filled in the descriptor.
            && unsafe { SetFileSecurityW(draft.as_ptr(), DACL_SECURITY_INFORMATION, wanted.as_mut_ptr().cast()) } == 0
        {
            return Err(io::Error::last_os_error());
        }
        std::fs::copy(from, to).map(drop)
    }
}

#[cfg(target_family = "wasm")]
mod platform {
    use std::io;

    use crate::host::{Question, ask};

    pub fn copy_attributes(from: &str, to: &str) -> io::Result<()> {
        let failure =
            ask(Question::CopyAttributes, |message| _ = message.text(from).text(to)).optional_text();
        failure.map_or(Ok(()), |reason| Err(io::Error::other(reason)))
    }
}

#[cfg(not(any(target_os = "linux", target_os = "macos", windows, target_family = "wasm")))]
mod platform {
    pub fn copy_attributes(_from: &str, _to: &str) -> std::io::Result<()> {
        Err(std::io::Error::other("they cannot be read on this system"))
    }
}
