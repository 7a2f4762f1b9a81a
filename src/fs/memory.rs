//! Files that exist only in memory, for tests and fuzzing.

use std::collections::BTreeMap;

use super::paths::NATIVE;
use super::{FileSystem, Kind, Miss, within_limit};

enum Item {
    File(Vec<u8>),
    Link(String),
    Folder,
}

/// Paths are given from the root, as in `Memory::default().file("/app/a.graphql", "{ a }")`.
#[derive(Default)]
pub struct Memory(BTreeMap<String, Item>);

impl Memory {
    pub fn file(self, path: &str, bytes: impl Into<Vec<u8>>) -> Self {
        self.with(path, Item::File(bytes.into()))
    }

    pub fn link(self, path: &str, target: &str) -> Self {
        self.with(path, Item::Link(target.to_owned()))
    }

    fn with(mut self, path: &str, item: Item) -> Self {
        let path = NATIVE.resolve("", path);
        for folder in NATIVE.folders_above(&path) {
            self.0.insert(folder.to_owned(), Item::Folder);
        }
        self.0.insert(path, item);
        self
    }

    /// What stands at `path`, whose folders may be links.
    fn item(&self, path: &str) -> Option<&Item> {
        self.0.get(path).or_else(|| {
            // `follow` asks only about names in real folders, so this does not come back here.
            let folder = NATIVE
                .folders_above(path)
                .next()
                .filter(|folder| !self.0.get(*folder).is_some_and(Item::is_real))?;
            self.0.get(&NATIVE.resolve(&self.real_path(folder)?, NATIVE.name_of(path)))
        })
    }
}

impl Item {
    fn is_real(&self) -> bool {
        self.kind() != Kind::Link
    }

    fn kind(&self) -> Kind {
        match self {
            Item::File(_) => Kind::File,
            Item::Link(_) => Kind::Link,
            Item::Folder => Kind::Folder,
        }
    }
}

impl FileSystem for Memory {
    fn kind(&self, path: &str) -> Option<Kind> {
        self.item(path).map(Item::kind)
    }

    fn link_target(&self, path: &str) -> Option<String> {
        if let Item::Link(target) = self.item(path)? { Some(target.clone()) } else { None }
    }

    fn list(&self, folder: &str) -> Result<Vec<(String, Kind)>, Miss> {
        let folder = self
            .real_path(folder)
            .filter(|real| self.kind(real) == Some(Kind::Folder))
            .ok_or(Miss::Absent)?;
        let inside = self.0.iter().filter(|(path, _)| NATIVE.folders_above(path).next() == Some(&folder));
        Ok(inside.map(|(path, item)| (NATIVE.name_of(path).to_owned(), item.kind())).collect())
    }

    fn read(&self, path: &str, max_bytes: u32) -> Result<Vec<u8>, Miss> {
        match self.real_path(path).and_then(|real| self.0.get(&*real)) {
            Some(Item::File(bytes)) => within_limit(bytes.clone(), path, max_bytes),
            Some(Item::Folder) => Err(Miss::Folder),
            Some(Item::Link(_)) | None => Err(Miss::Absent),
        }
    }
}
