//! Path rules as pure functions of text, so that those of Windows can be tested anywhere.

use std::borrow::Cow;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Style {
    Posix,
    Windows,
}

#[cfg(not(target_family = "wasm"))]
pub const NATIVE: Style = if cfg!(windows) { Style::Windows } else { Style::Posix };

/// One WebAssembly module runs on every system.
#[cfg(target_family = "wasm")]
pub static NATIVE: std::sync::LazyLock<Style> = std::sync::LazyLock::new(|| {
    use crate::host::{Question, ask};
    if ask(Question::IsWindows, |_| {}).number() == 1 { Style::Windows } else { Style::Posix }
});

impl Style {
    fn separator(self) -> char {
        if self == Style::Windows { '\\' } else { '/' }
    }

    pub fn is_separator(self, character: char) -> bool {
        character == '/' || character == self.separator()
    }

    /// The root in its one spelling (`/`, `C:\`, `\\server\share\`, or `\` alone), and the rest.
    pub(super) fn split_root(self, path: &str) -> Option<(Cow<'static, str>, &str)> {
        let separator = |character| self.is_separator(character);
        if self == Style::Posix {
            return path.strip_prefix('/').map(|rest| ("/".into(), rest));
        }
        let drive = |path| {
            let (letter, rest) = str::split_once(path, ':')?;
            let is_drive = matches!(letter.as_bytes(), [byte] if byte.is_ascii_alphabetic());
            is_drive.then_some((
                format!("{}:\\", letter.to_ascii_uppercase()).into(),
                rest.strip_prefix(separator)?,
            ))
        };
        let Some(rooted) = path.strip_prefix(separator) else { return drive(path) };
        let Some(mut share) = rooted.strip_prefix(separator) else { return Some(("\\".into(), rooted)) };
        if let Some(verbatim) = share.strip_prefix('?').and_then(|rest| rest.strip_prefix(separator)) {
            if let Some(found) = drive(verbatim) {
                return Some(found);
            }
            share =
                verbatim.strip_prefix("UNC").and_then(|rest| rest.strip_prefix(separator)).unwrap_or(share);
        }
        let mut parts = share.splitn(3, separator);
        Some((
            format!("\\\\{}\\{}\\", parts.next()?, parts.next().unwrap_or("")).into(),
            parts.next().unwrap_or(""),
        ))
    }

    pub fn is_absolute(self, path: &str) -> bool {
        self.split_root(path).is_some()
    }

    fn root_len(self, normal: &str) -> usize {
        if self == Style::Posix { 1 } else { self.split_root(normal).map_or(0, |(root, _)| root.len()) }
    }

    /// `path` from `folder`, with no `.`, `..` or doubled separator left. `folder` is absolute and already so.
    pub fn resolve(self, folder: &str, path: &str) -> String {
        let mut out = String::with_capacity(folder.len() + path.len() + 12);
        let rest = match self.split_root(path) {
            Some((root, rest)) => {
                let folder_root = (root == "\\").then(|| self.split_root(folder)).flatten();
                out.push_str(folder_root.as_ref().map_or(&root, |(root, _)| root));
                rest
            }
            None => {
                out.push_str(folder);
                path
            }
        };
        let root_len = self.root_len(&out);
        let separator = self.separator() as u8;
        let mut start = 0;
        for end in memchr::memchr2_iter(b'/', separator, rest.as_bytes()).chain([rest.len()]) {
            match &rest[std::mem::replace(&mut start, end + 1)..end] {
                "" | "." => {}
                ".." => out.truncate(self.last_separator(&out).max(root_len)),
                segment => {
                    if out.as_bytes().last() != Some(&separator) {
                        out.push(self.separator());
                    }
                    out.push_str(segment);
                }
            }
        }
        out
    }

    /// Like `resolve`, without a copy where `path` is in that form already.
    pub fn resolve_cow<'a>(self, folder: &str, path: impl Into<Cow<'a, str>>) -> Cow<'a, str> {
        let path = path.into();
        let bytes = path.as_bytes();
        let is_odd = |(before, after): (&u8, &u8)| (*before == b'/') & ((*after == b'/') | (*after == b'.'));
        let is_normal = self == Style::Posix
            && path.starts_with('/')
            && !path.ends_with('/')
            && !bytes.iter().zip(&bytes[1..]).fold(false, |found, pair| found | is_odd(pair));
        if is_normal { path } else { self.resolve(folder, &path).into() }
    }

    fn last_separator(self, path: &str) -> usize {
        path.bytes().rposition(|byte| byte == self.separator() as u8).unwrap_or(0)
    }

    /// The last name of a path that `resolve` gave.
    pub fn name_of(self, path: &str) -> &str {
        path[self.folder_of(path).len()..].trim_start_matches(self.separator())
    }

    /// Its folder, the folder of that, and so on up to the root.
    pub fn folders_above(self, path: &str) -> impl Iterator<Item = &str> {
        let above = move |path| Some(self.folder_of(path)).filter(|folder| folder.len() < str::len(path));
        std::iter::successors(above(path), move |folder| above(folder))
    }

    /// A path that `resolve` gave, for code that knows only Posix paths. A Windows root becomes the first name.
    pub fn to_posix(self, path: &str) -> Cow<'_, str> {
        match self.split_root(path).filter(|_| self == Style::Windows) {
            Some((root, rest)) => {
                format!("/{}/{}", root.trim_end_matches('\\'), rest.replace('\\', "/")).into()
            }
            None => path.into(),
        }
    }

    /// The way back from `to_posix`. Nothing lies above a Windows root, so such a path becomes empty.
    pub fn undo_posix(self, path: &str) -> String {
        if self == Style::Posix {
            return self.resolve("", path);
        }
        let rooted = format!("{}/", path.strip_prefix('/').unwrap_or(path));
        let has_root = self.split_root(&rooted).is_some_and(|(root, _)| root.len() > 1);
        if has_root { self.resolve("", &rooted) } else { String::new() }
    }

    /// The folder of a path that `resolve` gave.
    pub fn folder_of(self, path: &str) -> &str {
        &path[..self.last_separator(path).max(self.root_len(path)).min(path.len())]
    }

    /// Both are real paths, so their case is the disk's own.
    pub fn contains(self, folder: &str, path: &str) -> bool {
        let separator = self.separator();
        path.strip_prefix(folder)
            .is_some_and(|rest| folder.ends_with(separator) || rest.starts_with(separator))
    }
}

/// Whether an import path, with forward slashes, starts from its own file.
pub fn is_relative(specifier: &str) -> bool {
    matches!(specifier.as_bytes(), [b'.'] | [b'.', b'.'] | [b'.', b'/', ..] | [b'.', b'.', b'/', ..])
}

/// What is left of `specifier` after the alias `key`, which must cover whole segments.
pub fn strip_alias<'a>(specifier: &'a str, key: &str) -> Option<&'a str> {
    let rest = specifier.strip_prefix(key.strip_suffix('/').unwrap_or(key)).filter(|_| !key.is_empty())?;
    (rest.is_empty() || rest.starts_with('/')).then(|| rest.trim_start_matches('/'))
}

#[cfg(test)]
mod tests {
    use super::Style::{Posix, Windows};
    use super::*;

    #[test]
    fn resolves_posix_paths() {
        for (folder, path, expected) in [
            ("/app/src", "./a.graphql", "/app/src/a.graphql"),
            ("/app/src", "../x//./a", "/app/x/a"),
            ("/app", "../../../a", "/a"),
            ("/app", "/other/../a", "/a"),
            ("/", "a", "/a"),
            ("/app", r"odd\name", r"/app/odd\name"),
        ] {
            assert_eq!(Posix.resolve(folder, path), expected);
        }
    }

    #[test]
    fn resolves_windows_paths() {
        for (folder, path, expected) in [
            (r"C:\app\src", "./a.graphql", r"C:\app\src\a.graphql"),
            (r"C:\app\src", r"..\..\..\a", r"C:\a"),
            (r"C:\app", "d:/x/a", r"D:\x\a"),
            (r"C:\app", "/x/a", r"C:\x\a"),
            (r"C:\app", r"\\?\D:\x\a", r"D:\x\a"),
            (r"C:\app", r"\\?\UNC\host\share\a", r"\\host\share\a"),
            (r"C:\app", "//host/share/x/../a", r"\\host\share\a"),
            (r"\\host\share\app", "../../../a", r"\\host\share\a"),
            (r"\\host\share\app", r"\a", r"\\host\share\a"),
            (r"C:\app", "require:a", r"C:\app\require:a"),
        ] {
            assert_eq!(Windows.resolve(folder, path), expected);
        }
    }

    #[test]
    fn windows_paths_survive_posix_code() {
        for (path, posix) in
            [(r"C:\app\a", "/C:/app/a"), (r"\\host\share\a", r"/\\host\share/a"), (r"C:\", "/C:/")]
        {
            assert_eq!(Windows.to_posix(path), posix);
            assert_eq!(Windows.undo_posix(posix), path);
        }
        assert_eq!(["/C:", "/", "/node_modules"].map(|path| Windows.undo_posix(path)), [r"C:\", "", ""]);
    }

    #[test]
    fn finds_folders() {
        assert_eq!(Posix.folder_of("/app/a"), "/app");
        assert_eq!(Posix.folder_of("/a"), "/");
        assert_eq!(Windows.folder_of(r"C:\a"), r"C:\");
        assert_eq!(Windows.folder_of(r"C:\app\a"), r"C:\app");
        assert_eq!(Windows.folder_of(r"\\host\share\a"), r"\\host\share\");
    }

    #[test]
    fn containment_and_aliases_go_by_whole_segments() {
        assert!(Posix.contains("/app", "/app/a") && Posix.contains("/", "/a"));
        assert!(!Posix.contains("/app", "/apple/a"));
        assert!(Windows.contains(r"C:\", r"C:\a") && !Windows.contains(r"C:\app", r"C:\apple\a"));
        assert_eq!(strip_alias("~/a/b", "~"), Some("a/b"));
        assert_eq!(strip_alias("@parts/a", "@parts/"), Some("a"));
        assert_eq!(strip_alias("@parts", "@parts"), Some(""));
        assert_eq!(strip_alias("@partsx/a", "@parts"), None);
    }
}
