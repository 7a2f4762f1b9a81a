//! In WebAssembly, the machine's files as `node:fs` gives them.

use std::borrow::Cow;

use super::paths::NATIVE;
use super::{FileSystem, Kind, Miss};
use crate::host::{Question, Value, ask, ask_about};

pub struct Disk;

impl FileSystem for Disk {
    fn kind(&self, path: &str) -> Option<Kind> {
        kind_of(ask_about(Question::Kind, path))
    }

    fn link_target(&self, path: &str) -> Option<String> {
        ask_about(Question::LinkTarget, path).optional_text()
    }

    fn list(&self, folder: &str) -> Result<Vec<(String, Kind)>, Miss> {
        let describe = |entry: Value| {
            let [name, kind] = entry.array();
            Some((name.text(), kind_of(kind)?))
        };
        match ask_about(Question::List, folder) {
            Value::List(entries) => Ok(entries.into_iter().filter_map(describe).collect()),
            other => Err(miss(other, folder, 0)),
        }
    }

    fn read(&self, path: &str, max_bytes: u32) -> Result<Vec<u8>, Miss> {
        content(ask(Question::Read, |message| _ = message.text(path).number(max_bytes)), path, max_bytes)
    }

    fn real_path<'a>(&self, path: &'a str) -> Option<Cow<'a, str>> {
        let real = ask_about(Question::RealPath, path).optional_text()?;
        Some(if real == path { path.into() } else { NATIVE.resolve("", &real).into() })
    }

    fn read_unless_linked(&self, path: &str, max_bytes: u32) -> Option<Result<Vec<u8>, Miss>> {
        match ask(Question::ReadUnlessLinked, |message| _ = message.text(path).number(max_bytes)) {
            Value::Number(kind) if kind == Kind::Link as u32 => None,
            answer => Some(content(answer, path, max_bytes)),
        }
    }
}

fn kind_of(answer: Value) -> Option<Kind> {
    let Value::Number(number) = answer else { return None };
    [Kind::File, Kind::Folder, Kind::Link, Kind::Special].into_iter().find(|kind| *kind as u32 == number)
}

fn content(answer: Value, path: &str, max_bytes: u32) -> Result<Vec<u8>, Miss> {
    if let Value::Bytes(bytes) = answer { Ok(bytes) } else { Err(miss(answer, path, max_bytes)) }
}

/// In place of content, the host gives the system's complaint, or the kind of what it did not read.
fn miss(answer: Value, path: &str, max_bytes: u32) -> Miss {
    if let Value::Text(reason) = answer {
        return Miss::unreadable(path, reason);
    }
    match kind_of(answer) {
        None => Miss::Absent,
        Some(Kind::File) => Miss::too_large(path, max_bytes),
        Some(Kind::Folder) => Miss::Folder,
        Some(Kind::Link | Kind::Special) => Miss::special(path),
    }
}
