//! Following a path one name at a time, to learn which links it passes through.

use super::paths::NATIVE;
use super::{FileSystem, Kind};

/// As many as Linux follows before it takes them for a loop.
const MAX_LINKS: usize = 40;

pub struct Way {
    /// The real path of each link itself, in the order met.
    pub links: Vec<String>,
    /// Where the path leads, or would lead if the missing names were there.
    pub end: String,
    pub first_missing: Option<String>,
}

pub fn follow(fs: &(impl FileSystem + ?Sized), path: &str) -> Way {
    let (root, mut names) = split(path);
    let mut way = Way { links: Vec::new(), end: root.unwrap_or_default(), first_missing: None };
    while let Some(name) = names.pop() {
        let next = NATIVE.resolve(&way.end, &name);
        match fs.kind(&next) {
            Some(Kind::Link) if way.links.len() < MAX_LINKS => {
                let (root, target) = split(&fs.link_target(&next).unwrap_or_default());
                way.end = root.map_or(way.end, |root| NATIVE.resolve(&next, &root));
                way.links.push(next);
                names.extend(target);
            }
            None | Some(Kind::Link) => {
                names.reverse();
                return Way {
                    end: NATIVE.resolve(&next, &names.join("/")),
                    first_missing: Some(next),
                    ..way
                };
            }
            Some(_) => way.end = next,
        }
    }
    way
}

/// The root of a path, if it has one, and its names, last first.
fn split(path: &str) -> (Option<String>, Vec<String>) {
    let (root, rest) =
        NATIVE.split_root(path).map_or((None, path), |(root, rest)| (Some(root.into_owned()), rest));
    let names = rest.rsplit(|character| NATIVE.is_separator(character)).filter(|name| !name.is_empty());
    (root, names.map(str::to_owned).collect())
}
